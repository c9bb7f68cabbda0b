import { Failure } from "../diagnostics/message.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { UsageFailure } from "../flags/command.ts";
import { columns } from "../flags/help.ts";
import { commandRequired } from "../flags/messages.ts";
import { DISK } from "../system/disk.ts";
import { nameOf } from "../system/windows-path.ts";
import { internalError } from "../terminal/messages.ts";
import type { CommandTable } from "../terminal/run-command.ts";
import { print, printMessage } from "../terminal/terminal.ts";
import { VERSION } from "../version.ts";
import { COMMANDS, TOOLS } from "./commands.ts";

function overview(): string {
  const list = (table: CommandTable): string =>
    columns(Object.entries(table).map(([name, { summary }]) => [name.padEnd(11), summary]));
  return `wick ${VERSION} builds Windows Installer packages from WiX source, on any system.

Usage: wick COMMAND [flags] [FILE...]

Commands:
${list(COMMANDS)}

With the command lines of WiX's own tools:
${list(TOOLS)}

Examples:
  wick init hello
  wick build product.wxs -arch x64 -d Version=1.2.0 -o app.msi
  wick simulate app.msi --scenario uninstall

'wick COMMAND --help' lists a command's flags. On a terminal, 'wick' alone opens the REPL.`;
}

/** The words that the program's own name stands for, if it was started under that of a WiX tool. */
async function invokedTool(): Promise<string[]> {
  const path = DISK.variable("WICK_INVOKED_AS") || Deno.execPath();
  const name = nameOf(path).toLowerCase().replace(/\.exe$/, "");
  if (name === "wix") return [name, ...(await import("../commands/self.ts")).notedVersionFlag(DISK, path)];
  return Object.hasOwn(TOOLS, name) ? [name] : [];
}

async function dispatch([name, ...args]: string[]): Promise<number> {
  if (name === undefined && Deno.stdin.isTerminal() && Deno.stdout.isTerminal()) return dispatch(["repl"]);
  if (name === "help" && args.length > 0) return dispatch([...args, "--help"]);
  if (name === undefined || /^(--?help|-h|[-/]\?|help)$/.test(name)) {
    print(overview());
    return 0;
  }
  if (/^(--?version|-V|version)$/.test(name)) {
    print(`wick ${VERSION}`);
    return 0;
  }
  const known = { ...COMMANDS, ...TOOLS };
  if (Object.hasOwn(known, name)) return (await known[name].load()).run(DISK, args, known);
  const meantBuild = /\.(wxs|wixproj)$/i.test(name) || name.startsWith("-");
  const cure = meantBuild
    ? "To build, write 'wick build' before the files and flags."
    : didYouMean(name, Object.keys(known));
  printMessage(commandRequired("wick", name, cure ?? "'wick --help' lists the commands."));
  return 2;
}

/** Runs wick with a command line, and returns its exit status. Nothing that goes wrong prints a stack trace. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    return await dispatch([...await invokedTool(), ...args]);
  } catch (thrown) {
    if (thrown instanceof Failure) printMessage(thrown.reason, thrown.place);
    else printMessage(internalError(String(thrown)));
    if (DISK.variable("WICK_DEBUG") && thrown instanceof Error) print(thrown.stack, "stderr");
    return thrown instanceof UsageFailure ? 2 : 1;
  }
}
