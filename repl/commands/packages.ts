// wick's commands on packages, run on what is loaded. They take the same flags here as on the command line.

import { Diagnostics } from "../../lib/diagnostics/diagnostics.ts";
import { buildSources } from "../../lib/driver/build.ts";
import { alterationWords } from "../../lib/flags/alterations.ts";
import { nameOf } from "../../lib/system/windows-path.ts";
import { printDiagnostics } from "../../lib/terminal/terminal.ts";
import { counted, printLine } from "../../lib/views/layout.ts";
import type { Call, ReplCommand } from "../command.ts";
import { requireDatabase } from "../require.ts";
import { LoadedPackage, LoadedSources } from "../subject.ts";
import type { Workspace } from "../workspace.ts";

const CLI_COMMANDS = {
  inspect: () => import("../../lib/commands/inspect.ts"),
  validate: () => import("../../lib/commands/validate.ts"),
  diff: () => import("../../lib/commands/diff.ts"),
  extract: () => import("../../lib/commands/extract.ts"),
  export: () => import("../../lib/commands/export.ts"),
  import: () => import("../../lib/commands/import.ts"),
  decompile: () => import("../../lib/commands/decompile.ts"),
};

type Name = keyof typeof CLI_COMMANDS;

/** The loaded package's path. Sources are built into a temporary folder, once until they change. */
async function packagePath(workspace: Workspace): Promise<string | undefined> {
  const subject = workspace.loaded();
  if (subject instanceof LoadedPackage) return subject.path;
  if (workspace.builtPath !== undefined) return workspace.builtPath;
  await requireDatabase(workspace);
  // A path that ends in a separator lets the build choose the name and the ending.
  const result = await buildSources(workspace.host, {
    ...subject.options,
    validate: false,
    output: `${workspace.scratch.folder()}/`,
  });
  if (!result.ok) printDiagnostics(result.diagnostics);
  workspace.builtPath = result.output;
  return result.output;
}

/** Whether a command that reads this many packages names too few, and is not just asking for help. */
function needsLoaded(words: readonly string[], packages: number): boolean {
  const isValue = (at: number): boolean => /^--?(o|out|output|patch)$/.test(words[at - 1] ?? "");
  const named = words.filter((word, at) => !word.startsWith("-") && !isValue(at) && /\.ms[imp]$/i.test(nameOf(word)));
  return named.length < packages && !words.some((word) => /^(-h|--?help|-\?)$/.test(word));
}

/** Runs a command of wick's. The loaded package fills in for one that is not named. */
async function runOnLoaded(name: Name, { workspace, words }: Call): Promise<boolean> {
  const packages = name === "diff" ? 2 : 1;
  let args = [...words];
  if (needsLoaded(words, packages)) {
    const path = await packagePath(workspace);
    if (path === undefined) return false;
    // What is loaded is the new side of a comparison.
    args = packages === 2 ? [...words, path] : [path, ...words];
    if (workspace.subject instanceof LoadedPackage) args.unshift(...alterationWords(workspace.subject.alterations));
  }
  return await (await CLI_COMMANDS[name]()).run(workspace.host, args) === 0;
}

/** Sources are validated as tables, whose rows still know their source lines. */
async function validateSources(workspace: Workspace): Promise<boolean> {
  const database = await requireDatabase(workspace);
  const { validate } = await import("../../lib/validate/validate.ts");
  const { warnings, validate: rules } = workspace.buildOptions;
  const diagnostics = new Diagnostics(warnings);
  validate(database, typeof rules === "object" ? rules : {}, diagnostics);
  workspace.print(diagnostics.all);
  const { all, errorCount, failed } = diagnostics;
  printLine(
    [failed ? "red" : "green", "validate: "],
    `${counted(errorCount, "error")}, ${counted(all.length - errorCount, "warning")}`,
  );
  return !failed;
}

/** Tables go into a named package or the loaded one, which is then read anew. A build of sources would not keep them. */
async function importTables(call: Call): Promise<boolean> {
  const { workspace, words, misuse } = call;
  if (needsLoaded(words, 1) && workspace.subject instanceof LoadedSources) {
    throw misuse("Name the package to import into.");
  }
  const ok = await runOnLoaded("import", call);
  if (ok && workspace.subject instanceof LoadedPackage) await workspace.load(workspace.options);
  return ok;
}

function packageCommand(name: Name, usage: string, summary: string): ReplCommand {
  return {
    name,
    usage,
    summary,
    details: `It works on what is loaded, unless you name a package. :${name} --help lists the flags.`,
    completes: usage.includes("TABLE") ? "table" : "path",
    run: (call) => runOnLoaded(name, call),
  };
}

export const PACKAGE_COMMANDS: readonly ReplCommand[] = [
  packageCommand("inspect", "[TABLE]...", "Show the package's summary, a table or a stream"),
  {
    ...packageCommand("validate", "[FLAG]...", "Check it against the ICE rules"),
    run: (call) =>
      call.words.length === 0 && call.workspace.subject instanceof LoadedSources
        ? validateSources(call.workspace)
        : runOnLoaded("validate", call),
  },
  packageCommand("diff", "OLD.msi [FLAG]...", "Compare an older package with it"),
  packageCommand("extract", "[FLAG]...", "Unpack its files"),
  packageCommand("export", "[TABLE]...", "Write its tables as text"),
  { ...packageCommand("import", "FILE.idt...", "Read tables from text into a built package"), run: importTables },
  packageCommand("decompile", "[FLAG]...", "Turn it back into source"),
];
