import { ALTERATION_FLAGS, alterationsFrom } from "../lib/flags/alterations.ts";
import { BUILD_FLAGS, buildOptionsFrom, PROJECT_FLAGS, projectOptionsFrom } from "../lib/flags/build.ts";
import type { Command } from "../lib/flags/command.ts";
import type { Host } from "../lib/system/host.ts";
import { runCommand } from "../lib/terminal/run-command.ts";

export const COMMAND = {
  name: "wick repl",
  usage: "[flags] [FILE...]",
  summary:
    "Opens a prompt for trying conditions, stepping through a build and simulating an install. :help lists its commands.",
  examples: ["wick repl product.wxs parts.wxs -arch x64", "echo ':why Component:Common' | wick repl product.wxs"],
  flags: { ...BUILD_FLAGS, ...PROJECT_FLAGS, ...ALTERATION_FLAGS },
} as const satisfies Command;

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ flags, operands }) => {
    const options = buildOptionsFrom(host, flags, operands);
    const { startRepl } = await import("./mod.ts");
    return await startRepl(host, {
      ...options,
      ...projectOptionsFrom(flags, options.sources, host),
      alterations: alterationsFrom(flags),
    });
  });
}
