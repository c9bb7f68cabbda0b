import { buildSources } from "../driver/build.ts";
import { validationFrom } from "../flags/build.ts";
import { UsageFailure } from "../flags/command.ts";
import { LIGHT_FLAGS, linkerOptionsFrom } from "../flags/light.ts";
import { outputNeeded } from "../flags/messages.ts";
import type { Host } from "../system/host.ts";
import type { VoicedCommand } from "../terminal/run-command.ts";
import { showBuild } from "../terminal/show-build.ts";
import { runWix3Tool, wix3Tool } from "./wix3-tool.ts";

export const COMMAND = {
  ...wix3Tool("light", "Linker", "LGHT"),
  usage: "[flags] OBJECT... [@RESPONSE-FILE]",
  summary: "Links .wixobj and .wixlib files into an .msi or .msm, and validates it. A patch becomes a .wixmsp.",
  flags: LIGHT_FLAGS,
  examples: ["light -ext WixUIExtension -cultures:en-us -b dist -out app.msi obj/*.wixobj"],
} as const satisfies VoicedCommand;

export function run(host: Host, args: string[]): Promise<number> {
  // -xo asks for XML in place of a database, which a .wixmsp is anyway.
  const isForPyro = args.some((word) => /\.wixmsp$/i.test(word));
  const words = args.filter((word) => !isForPyro || !/^[-/]xo$/.test(word));
  return runWix3Tool(host, COMMAND, words, async ({ flags, operands }) => {
    const common = linkerOptionsFrom(host, { flags, operands });
    if (flags.out === undefined && common.sources.length > 1) throw new UsageFailure(outputNeeded("Add -out FILE."));
    const options = { ...common, output: flags.out, validate: !flags.skipValidation && validationFrom(flags) };
    const surroundings = { isLight: true, debugDatabase: !flags.noPdb && (flags.pdb ?? true) };
    return (await showBuild((all) => buildSources(host, all, surroundings), options, COMMAND)).ok ? 0 : 1;
  });
}
