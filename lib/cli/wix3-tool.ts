import { WIX_RELEASES } from "../object/wix-version.ts";
import { VERSION } from "../version.ts";
import { WARNING_FLAGS } from "./build-flags.ts";
import { type Command, type Flags, missingOperand, type Parsed, runCommand } from "./flags.ts";
import { print } from "./terminal.ts";

/** The flags that all of WiX 3's tools take. */
export const WIX3_FLAGS = {
  ext: { names: ["-ext"], value: "NAME", repeat: true, help: "Load an extension, by its name or its DLL's path" },
  ...WARNING_FLAGS,
  nologo: { names: ["-nologo"], help: "Leave out the first lines of output" },
  verbose: { names: ["-v"], help: "", inert: true },
} as const satisfies Flags;

/** What makes a command look like one of WiX 3's tools. Programs read the version from the banner's first line. */
export function wix3Tool(
  name: string,
  role: string,
  prefix: string,
): Required<Pick<Command, "name" | "voice" | "banner" | "slashes">> {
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
  command: Command<Table>,
  args: readonly string[],
  action: (parsed: Parsed<Table>) => number | Promise<number>,
): Promise<number> {
  return runCommand(command, args.length === 0 ? ["--help"] : args, (parsed) => {
    printLogo(command, { nologo: parsed.flags.nologo === true });
    if (parsed.operands.length === 0) throw missingOperand(command, "The input");
    return action(parsed);
  });
}
