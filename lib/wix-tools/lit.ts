import { buildSources } from "../driver/build.ts";
import type { BuildOptions } from "../driver/options.ts";
import { BUILD_FLAGS, WIX3_FLAGS } from "../flags/build.ts";
import { UsageFailure } from "../flags/command.ts";
import { outputNeeded } from "../flags/messages.ts";
import { bindPathFrom, filesFrom, warningPolicyFrom } from "../flags/values.ts";
import type { Host } from "../system/host.ts";
import type { VoicedCommand } from "../terminal/run-command.ts";
import { showBuild } from "../terminal/show-build.ts";
import { runWix3Tool, wix3Tool } from "./wix3-tool.ts";

export const COMMAND = {
  ...wix3Tool("lit", "Library Tool", "LIT"),
  usage: "[flags] OBJECT... [@RESPONSE-FILE]",
  summary: "Gathers .wixobj, .wixlib and .wxl files into one .wixlib.",
  flags: {
    out: { names: ["-o", "-out"], value: "FILE", help: "The library; by default named after the one input" },
    bindFiles: { names: ["-bf"], help: "Put the payload files inside the library" },
    bindPath: BUILD_FLAGS.bindPath,
    loc: BUILD_FLAGS.loc,
    pedantic: BUILD_FLAGS.pedantic,
    ...WIX3_FLAGS,
    unused: { names: ["-ss", "-sv"], help: "", inert: true },
  },
  examples: ["lit -bf -b dist -out shared.wixlib files.wixobj registry.wixobj"],
} as const satisfies VoicedCommand;

export function run(host: Host, args: string[]): Promise<number> {
  return runWix3Tool(host, COMMAND, args, async ({ flags, operands }) => {
    const options: BuildOptions = {
      sources: filesFrom(host, operands),
      localizations: filesFrom(host, flags.loc),
      output: flags.out,
      outputType: "library",
      bindFiles: flags.bindFiles,
      bindPaths: flags.bindPath.map(bindPathFrom),
      extensions: flags.ext,
      pedantic: flags.pedantic,
      warnings: warningPolicyFrom(flags),
    };
    if (flags.out === undefined && options.sources.length > 1) throw new UsageFailure(outputNeeded("Add -out FILE."));
    return (await showBuild((all) => buildSources(host, all), options, COMMAND)).ok ? 0 : 1;
  });
}
