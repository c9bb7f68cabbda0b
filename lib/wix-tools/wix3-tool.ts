import type { Command, Flags, Parsed } from "../flags/command.ts";
import { missingOperand } from "../flags/operands.ts";
import { WIX_RELEASES } from "../object/wix-version.ts";
import type { Host } from "../system/host.ts";
import { runCommand, type VoicedCommand } from "../terminal/run-command.ts";
import { print } from "../terminal/terminal.ts";
import { VERSION } from "../version.ts";

/** What makes a command look like one of WiX 3's tools. Programs read the version from the banner's first line. */
export function wix3Tool(
  name: string,
  role: string,
  prefix: string,
): Required<Pick<VoicedCommand, "name" | "voice" | "banner" | "slashes">> {
  return {
    name,
    voice: { tool: `${name}.exe`, prefix, stream: "stdout" },
    banner: `Windows Installer XML Toolset ${role} version ${
      WIX_RELEASES[3]
    }\nThis is wick-${VERSION}, standing in for it.`,
    slashes: true,
  };
}

/** Prints the banner, unless `-nologo` was given. */
export function printLogo(command: Command, flags: { readonly nologo: boolean }): void {
  if (!flags.nologo) print(`${command.banner}\n`);
}

/** Runs one of WiX 3's tools: the help when there are no arguments, and otherwise the banner and then the action. */
export function runWix3Tool<Table extends Flags>(
  host: Host,
  command: VoicedCommand<Table>,
  args: readonly string[],
  action: (parsed: Parsed<Table>) => number | Promise<number>,
): Promise<number> {
  return runCommand(host, command, args.length === 0 ? ["--help"] : args, (parsed) => {
    printLogo(command, { nologo: parsed.flags.nologo === true });
    if (parsed.operands.length === 0) throw missingOperand(command, "The input");
    return action(parsed);
  });
}
