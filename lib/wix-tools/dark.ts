import { carryOut, DECOMPILE_FLAGS, decompileOptionsFrom, sourcePathFor } from "../commands/decompile.ts";
import { WIX3_FLAGS } from "../flags/build.ts";
import { UsageFailure } from "../flags/command.ts";
import { unexpectedArgument } from "../flags/messages.ts";
import { warningPolicyFrom } from "../flags/values.ts";
import type { Host } from "../system/host.ts";
import { nameOf, nativePath } from "../system/windows-path.ts";
import type { VoicedCommand } from "../terminal/run-command.ts";
import { runWix3Tool, wix3Tool } from "./wix3-tool.ts";

export const COMMAND = {
  ...wix3Tool("dark", "Decompiler", "DARK"),
  usage: "[flags] PACKAGE [SOURCE] [@RESPONSE-FILE]",
  summary: "Turns an .msi or .msm back into WiX v3 source.",
  flags: {
    ...DECOMPILE_FLAGS,
    ...WIX3_FLAGS,
    ext: { ...WIX3_FLAGS.ext, help: "Give back this extension's elements, in place of its tables and actions" },
    xml: { names: ["-xo"], help: "'wick export' writes a package's tables as text.", refused: true },
    unused: { names: ["-notidy", "-sdet"], help: "", inert: true },
  },
  examples: ["dark -x files app.msi app.wxs"],
} as const satisfies VoicedCommand;

export function run(host: Host, args: string[]): Promise<number> {
  return runWix3Tool(host, COMMAND, args, ({ flags, operands: [path, ...outputs] }) => {
    const [output = sourcePathFor(nameOf(path)), extra] = flags.out === undefined ? outputs : [flags.out, ...outputs];
    if (extra !== undefined) throw new UsageFailure(unexpectedArgument(extra, "Name one package and one source."));
    return carryOut(host, {
      ...decompileOptionsFrom(flags, path),
      dialect: "v3",
      extensions: flags.ext,
      sourceRoot: flags.extract,
      output: nativePath(/[\\/]$/.test(output) ? output + sourcePathFor(nameOf(path)) : output),
      warnings: warningPolicyFrom(flags),
      voice: COMMAND.voice,
    });
  });
}
