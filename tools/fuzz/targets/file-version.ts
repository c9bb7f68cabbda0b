import { memorySource } from "../../../lib/formats/byte-source.ts";
import { versionFacts } from "../../../lib/pack/file-facts.ts";
import { sampleFont } from "../../../tests/lib/formats/font/sample.ts";
import { samplePe, versionResource } from "../../../tests/lib/formats/pe/sample.ts";

export default {
  name: "file-version",
  samples(): Promise<Uint8Array[]> {
    const resource = versionResource([1, 2, 3, 4], [1033, 1031]);
    return Promise.resolve([
      samplePe({ 0: resource }),
      samplePe({ 1031: resource, 1033: resource }, true),
      sampleFont([1, 5, "Version 1.0"], [3, 1, "Sans"], [3, 5, "Version 2.37"]),
    ]);
  },
  run(bytes: Uint8Array): void {
    versionFacts(memorySource(bytes));
  },
};
