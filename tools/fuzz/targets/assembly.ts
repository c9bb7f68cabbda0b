import { assemblyIdentity } from "../../../lib/formats/assembly/identity.ts";
import { memorySource } from "../../../lib/formats/byte-source.ts";
import { sampleAssembly } from "../sample-assembly.ts";

export default {
  name: "assembly",
  samples: (): Promise<Uint8Array[]> => Promise.resolve([sampleAssembly(1)]),
  run(bytes: Uint8Array): void {
    assemblyIdentity(memorySource(bytes));
  },
};
