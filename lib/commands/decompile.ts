import { decompile, type DecompileOptions } from "../decompile/decompile.ts";
import { Diagnostics, type WarningPolicy } from "../diagnostics/diagnostics.ts";
import { WARNING_FLAGS, WIX_GENERAL_FLAGS } from "../flags/build.ts";
import { type Command, UsageFailure } from "../flags/command.ts";
import { unexpectedArgument } from "../flags/messages.ts";
import { missingOperand } from "../flags/operands.ts";
import { warningPolicyFrom } from "../flags/values.ts";
import { loadDatabase } from "../formats/msi/read.ts";
import { storedFiles } from "../inspect/payload.ts";
import { absolutePath } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { Transaction } from "../system/transaction.ts";
import { nativePath } from "../system/windows-path.ts";
import { runCommand } from "../terminal/run-command.ts";
import { printDiagnostics, type Voice, write } from "../terminal/terminal.ts";
import { wouldOverwrite } from "./messages.ts";

/** The flags that `wick decompile`, `wix msi decompile` and `dark` share. */
export const DECOMPILE_FLAGS = {
  out: { names: ["-o", "-out"], value: "FILE", help: "The .wxs file to write" },
  extract: { names: ["-x"], value: "FOLDER", help: "Extract the files, binaries and icons into this folder" },
  noUi: { names: ["-sui"], help: "Leave out dialogs and their texts" },
  noCustomTables: { names: ["-sct"], help: "Leave out custom tables" },
  numbered: { names: ["-sras"], help: "Place actions by number, not before or after others" },
} as const;

export const COMMAND = {
  name: "wick decompile",
  usage: "[flags] PACKAGE",
  summary: "Turns an .msi or .msm back into source, and says what a build of that source would not reproduce.",
  flags: {
    ...DECOMPILE_FLAGS,
    out: { ...DECOMPILE_FLAGS.out, help: "The .wxs file to write; by default the source is printed" },
    dialect: {
      names: ["--dialect"],
      value: "NAME",
      choices: ["v3", "v4"],
      help: "Write for WiX v3, or v4 and later; by default, whichever gives the package back best",
    },
    ext: {
      names: ["-ext"],
      value: "NAME",
      repeat: true,
      help: "Give back this extension's elements. 'wick decompile' tries the built-in ones by itself",
    },
    raw: {
      names: ["--raw"],
      help: "Write the built-in extensions' tables, actions and DLLs out as the package has them",
    },
    ...WARNING_FLAGS,
    ...WIX_GENERAL_FLAGS,
  },
  examples: ["wick decompile app.msi -x files -o back.wxs && wick build back.wxs -b files"],
} as const satisfies Command;

/** One run of the decompiler, whichever command line asked for it. */
export interface Request extends Omit<DecompileOptions, "extractTo"> {
  /** The folder for files and streams. */
  readonly extractTo?: string;
  /** Without one, the source goes to standard output. */
  readonly output?: string;
  readonly warnings: WarningPolicy;
  readonly voice?: Voice;
}

/** Decompiles, prints the messages and writes the source. Returns the exit status. */
export async function carryOut(host: Host, { output, warnings, voice, ...options }: Request): Promise<number> {
  if (output !== undefined && absolutePath(host, output) === absolutePath(host, options.path)) {
    throw new UsageFailure(wouldOverwrite(output, "Name another file after -o."));
  }
  const diagnostics = new Diagnostics(warnings);
  const database = await loadDatabase(host, options.path);
  const sourceName = output ?? "<source>";
  using transaction = new Transaction(host, storedFiles(host, database, options.path));
  const extractTo = options.extractTo === undefined ? undefined : { transaction, folder: options.extractTo };
  const { source } = await decompile(host, database, { ...options, extractTo, sourceName }, diagnostics);
  printDiagnostics(diagnostics.all, { ...voice, sources: { [sourceName]: source, [options.path]: "" } });
  if (diagnostics.failed) return 1;
  if (output !== undefined) transaction.add(output, (write) => write(new TextEncoder().encode(source)));
  transaction.commit();
  if (output === undefined) write(source);
  return 0;
}

/** The options that {@linkcode DECOMPILE_FLAGS} stand for. */
export function decompileOptionsFrom(
  flags: { extract?: string; noUi: boolean; noCustomTables: boolean; numbered: boolean },
  path: string,
): Omit<Request, "warnings"> {
  const { extract, noUi, noCustomTables, numbered } = flags;
  return { path: nativePath(path), extractTo: extract && nativePath(extract), noUi, noCustomTables, numbered };
}

/** A package's path with the ending of a source. */
export function sourcePathFor(path: string): string {
  return path.replace(/(\.[^./\\]*)?$/, ".wxs");
}

function runAs(host: Host, asWix: boolean, args: string[]): Promise<number> {
  const command = asWix ? { ...COMMAND, name: "wix msi decompile" } : COMMAND;
  return runCommand(host, command, args, ({ flags, operands: [path, extra] }) => {
    if (path === undefined) throw missingOperand(command, "The package");
    if (extra !== undefined) {
      throw new UsageFailure(unexpectedArgument(extra, "Name one package, and the source after -o."));
    }
    const output = flags.out ?? (asWix ? sourcePathFor(path) : undefined);
    return carryOut(host, {
      ...decompileOptionsFrom(flags, path),
      dialect: flags.dialect ?? (asWix ? "v4" : undefined),
      extensions: flags.ext,
      findsExtensions: !asWix && !flags.raw,
      sourceRoot: asWix ? flags.extract : undefined,
      output: output && nativePath(output),
      warnings: warningPolicyFrom(flags),
    });
  });
}

/** `wix msi decompile`: v4+ source beside the package, naming extracted files by the path given to `-x`. */
export function runAsWix(host: Host, args: string[]): Promise<number> {
  return runAs(host, true, args);
}

export function run(host: Host, args: string[]): Promise<number> {
  return runAs(host, false, args);
}
