import { COMMAND } from "../../../lib/commands/build.ts";
import { buildOptionsFrom } from "../../../lib/flags/build.ts";
import { parseFlags } from "../../../lib/flags/parse.ts";
import { splitResponseFile } from "../../../lib/flags/response-file.ts";
import { DISK } from "../../../lib/system/disk.ts";

const SAMPLE =
  '# flags\r\n-d "A=b \\"c\\"" -dB=%NONE% --arch=x64 -sw1076 -wx -dcl:high /ct 2 -b n=dir -culture a;b -- -a.wxs';

export default {
  name: "command-line",
  samples: (): Promise<Uint8Array[]> => Promise.resolve([new TextEncoder().encode(SAMPLE)]),
  run(bytes: Uint8Array): void {
    const parsed = parseFlags(DISK, COMMAND, splitResponseFile(DISK, new TextDecoder().decode(bytes), "flags.rsp"));
    if (parsed !== undefined) buildOptionsFrom(DISK, parsed.flags, []);
  },
};
