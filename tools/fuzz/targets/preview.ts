import { previewPage } from "../../../lib/dialogs/html/page.ts";
import { memorySource } from "../../../lib/formats/byte-source.ts";
import { readDatabase } from "../../../lib/formats/msi/read.ts";
import { samplePackages } from "../sample-packages.ts";

const hasDialogs = (bytes: Uint8Array): boolean => readDatabase(memorySource(bytes), "sample.msi").tables.has("Dialog");

export default {
  name: "preview",
  samples: async (): Promise<Uint8Array[]> => (await samplePackages()).filter(hasDialogs),
  async run(bytes: Uint8Array): Promise<void> {
    await previewPage([{ language: "", database: readDatabase(memorySource(bytes), "fuzz.msi") }], new Map());
  },
};
