import { mergeModule, sampleModule } from "../sample-module.ts";

export default {
  name: "module",
  samples: async (): Promise<Uint8Array[]> => [await sampleModule()],
  run: mergeModule,
};
