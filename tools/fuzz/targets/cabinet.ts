import { memorySource, readAll, viewOf } from "../../../lib/formats/byte-source.ts";
import { readIndex } from "../../../lib/formats/cab/read-index.ts";
import { memorySink, readCabinet } from "../../../lib/formats/cab/read.ts";
import { packCabinets } from "../../../lib/pack/pack.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { fromFileUrl } from "../../../lib/system/std-path.ts";

const FILES = ["../../LICENSE", "../../../lib/formats/cab/encoder.wasm", "../../../lib/schema/tables/system.ts"];

/** With its checksums a changed block never reaches the decoders. Zero stands for none. */
function withoutChecksums(cabinet: Uint8Array): Uint8Array {
  const bytes = cabinet.slice();
  for (const { position, blocks } of readIndex(memorySource(bytes), "sample").folders) {
    for (let at = position, left = blocks; left > 0; left--, at += 8 + viewOf(bytes).getUint16(at + 4, true)) {
      bytes.fill(0, at, at + 4);
    }
  }
  return bytes;
}

export default {
  name: "cabinet",
  async samples(): Promise<Uint8Array[]> {
    const members = FILES.map((file, index) => {
      const path = fromFileUrl(new URL(file, import.meta.url));
      return { name: `file${index}`, path, size: Deno.statSync(path).size, modified: new Date(2020, 0) };
    });
    const plans = (["none", "mszip", "low", "high"] as const).map((level) => ({ name: level, level, members }));
    const { cabinets } = await packCabinets(plans, { host: DISK, scratchFolder: Deno.makeTempDirSync, threads: 1 });
    return cabinets.map((cabinet) => withoutChecksums(readAll(cabinet)));
  },
  run(bytes: Uint8Array): void {
    const source = memorySource(bytes);
    readCabinet(source, "fuzz.cab", () => source).extract((member) =>
      memorySink(({ length }) => {
        if (length !== member.size) throw new Error(`${member.name} gave ${length} of ${member.size} bytes.`);
      })
    );
  },
};
