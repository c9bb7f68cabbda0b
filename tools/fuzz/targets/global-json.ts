import { sdkVersionIn } from "../../../lib/project/wix-version.ts";

const SAMPLE = `// A comment.
{ "sdk": { "version": "8.0.100", "paths": [".dotnet", 1e3, null, true] }, /* Another. */
  "msbuild-sdks": { "WixToolset.Sdk": "6.0.2\\u002d", }, }`;

export default {
  name: "global-json",
  samples: (): Promise<Uint8Array[]> => Promise.resolve([new TextEncoder().encode(SAMPLE)]),
  run(bytes: Uint8Array): void {
    sdkVersionIn(new TextDecoder().decode(bytes), "global.json");
  },
};
