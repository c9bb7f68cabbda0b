import { Failure } from "../../../lib/diagnostics/message.ts";
import { concatenate, memorySource } from "../../../lib/formats/byte-source.ts";
import { readZip } from "../../../lib/formats/zip/read.ts";
import { damagedObjectFile } from "../../../lib/object/file/messages.ts";
import { storedZip } from "../sample-zip.ts";
import { testdata, Workshop } from "../workshop.ts";

const LIBRARIES = ["core.wix6", "com.wix6", "ui.wix6", "system.wix6", "module.wix6", "default-upgrade.wix5"];

async function sectionsOf(library: Uint8Array): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  const members = readZip(memorySource(library), (reason) => {
    throw new Failure(damagedObjectFile(reason));
  });
  await members.get("wix-ir.json")!.extract((bytes) => parts.push(bytes));
  // Without bound files, the JSON needs nothing beside it.
  const text = new TextDecoder().decode(concatenate(parts)).replace(/"embed":"true","path":"[^"]*"/g, '"path":"a.txt"');
  return new TextEncoder().encode(text);
}

export default {
  name: "wix-library",
  /** Whole libraries try the zip reader. A checksum would keep changes from the JSON, so that also comes bare. */
  async samples(): Promise<Uint8Array[]> {
    const libraries = LIBRARIES.map((name) => Deno.readFileSync(testdata(`wix-libraries/${name}.wixlib`)));
    return [...libraries.slice(-2), ...await Promise.all(libraries.map(sectionsOf))];
  },
  async run(bytes: Uint8Array): Promise<void> {
    using workshop = new Workshop();
    workshop.write("a.txt", Uint8Array.of(1));
    const isZip = String.fromCharCode(bytes[0], bytes[1]) === "PK";
    const library = workshop.write("fuzz.wixlib", isZip ? bytes : storedZip({ "wix-ir.json": bytes }));
    await workshop.build([library], "product.msi");
  },
};
