import { Failure } from "../../lib/diagnostics/message.ts";
import { buildSources } from "../../lib/driver/build.ts";
import type { BuildOptions } from "../../lib/driver/options.ts";
import { ALTERATION_FLAGS, alterationsFrom } from "../../lib/flags/alterations.ts";
import { BUILD_FLAGS, buildOptionsFrom, PROJECT_FLAGS, projectOptionsFrom } from "../../lib/flags/build.ts";
import { parseFlags } from "../../lib/flags/parse.ts";
import type { Database } from "../../lib/formats/msi/database.ts";
import { nameOf } from "../../lib/system/windows-path.ts";
import { printDiagnostics } from "../../lib/terminal/terminal.ts";
import { counted, printLine } from "../../lib/views/layout.ts";
import { writeXml } from "../../lib/xml/write.ts";
import { namesFile } from "../breakpoints.ts";
import { type Build, type Stage, STAGES } from "../build.ts";
import type { ReplCommand } from "../command.ts";
import { filesAt, isLogFile } from "../loadable.ts";
import { notFound } from "../messages.ts";
import { requireStage } from "../require.ts";
import { LoadedPackage } from "../subject.ts";
import { isStock } from "../symbol-names.ts";
import type { LoadOptions, Workspace } from "../workspace.ts";

function describeTables({ tables }: Database): string {
  const count = (table: string, noun: string): string => counted(tables.get(table)?.rows.length ?? 0, noun);
  return `${count("Feature", "feature")}, ${count("Component", "component")}, ${count("File", "file")}, ${
    counted(tables.size, "table")
  }`;
}

function summaryOf(build: Build, stage: Stage): string {
  const own = (build.made.graph?.sections ?? build.sections).filter((section) => !isStock(section));
  switch (stage) {
    case "preprocess":
      return [
        counted(build.traces.length, "source"),
        ...build.included.size > 0 ? [counted(build.included.size, "include")] : [],
        counted(build.traces.reduce((sum, trace) => sum + trace.instructionCount, 0), "instruction"),
        ...build.skipped.length > 0 ? [`${counted(build.skipped.length, "element")} skipped`] : [],
      ].join(", ");
    case "compile":
      return `${counted(own.length, "section")}, ${
        counted(own.reduce((sum, { rows }) => sum + rows.length, 0), "row")
      }`;
    case "link": {
      const linked = own.filter((section) => build.made.graph?.linked.has(section)).length;
      const unresolved = build.made.graph?.unresolved.length;
      return `${linked} of ${counted(own.length, "section")} linked${
        unresolved ? `, ${counted(unresolved, "reference")} unresolved` : ""
      }`;
    }
    case "bind":
      return build.made.bound === undefined ? "no tables" : describeTables(build.made.bound.database);
  }
}

/** Prints what a stage reported, and sums it up. */
export function printStage(build: Build, stage: Stage): void {
  const fresh = build.newDiagnostics();
  printDiagnostics(fresh, { host: build.context.host });
  if (build.failedAt === undefined) return printLine(["green", `${stage}: `], summaryOf(build, stage));
  // After a failure, later stages only look for more errors.
  const errors = build.failedAt === stage
    ? build.diagnostics.errorCount
    : fresh.filter(({ level }) => level === "error").length;
  if (errors === 0) return;
  printLine(["red", `${stage} failed with ${counted(errors, "error")}: `], summaryOf(build, stage));
  if (stage === "link" && build.made.graph?.unresolved.length) {
    printLine(["dim", ":unresolved lists them, and :why Kind:Id tells where one went."]);
  }
}

async function runStage(workspace: Workspace, stage: Stage): Promise<boolean> {
  const sources = workspace.sources();
  const build = sources.cursor.hasRun(stage) || sources.cursor.failedAt ? sources.rewind() : sources.cursor;
  while (!build.hasRun(stage)) {
    const event = await build.finishStage();
    if (event?.kind === "stage") printStage(build, event.stage);
  }
  return build.failedAt === undefined;
}

/** Loads files, and says what can be done with them. `defines` join the variables only if that succeeds. */
export async function load(
  workspace: Workspace,
  options: LoadOptions,
  defines: BuildOptions["defines"] = {},
): Promise<void> {
  const { host } = workspace;
  const files = options.sources.flatMap((path) => filesAt(host, path));
  const logs = files.filter((path) => isLogFile(host, path));
  const sources = files.filter((path) => !logs.includes(path));
  if (logs.length === 0) return await loadSubject(workspace, { ...options, sources }, defines);
  const { readOneLog, useLog } = await import("../log.ts");
  const log = readOneLog(host, logs);
  if (sources.length > 0) await loadSubject(workspace, { ...options, sources }, defines);
  useLog(workspace, logs[0], log);
}

async function loadSubject(
  workspace: Workspace,
  options: LoadOptions,
  defines: BuildOptions["defines"],
): Promise<void> {
  const { host } = workspace;
  await workspace.load(options, defines);
  const { subject, interactive, options: { sources } } = workspace;
  const folder = workspace.host.workingFolder();
  if (folder !== host.workingFolder()) printLine(["dim", `Paths now start at ${folder}.`]);
  const names = sources.length > 4 ? counted(sources.length, "file") : sources.map(nameOf).join(", ");
  if (subject instanceof LoadedPackage) return printLine(`Loaded ${names}: ${describeTables(subject.database)}`);
  printLine(`Loaded ${names}.`, [
    "dim",
    interactive ? " :bind runs every stage, and :step goes one step at a time." : "",
  ]);
}

/** Flags after `:load` are added to those in force. */
function withFlags(current: BuildOptions, added: BuildOptions): BuildOptions {
  const given = ([, value]: [string, unknown]): boolean =>
    typeof value === "object" && value !== null
      ? Object.values(value).some((item) => !Array.isArray(item) || item.length > 0)
      : Boolean(value);
  return { ...current, ...Object.fromEntries(Object.entries(added).filter(given)) };
}

const STAGE_SUMMARIES: Readonly<Record<Stage, string>> = {
  preprocess: "Carry out the sources' instructions",
  compile: "Run up to sections and rows",
  link: "Run up to the link",
  bind: "Run up to the finished tables, writing nothing",
};

export const STAGE_COMMANDS: readonly ReplCommand[] = [
  {
    name: "load",
    usage: "FILE...",
    summary: "Load sources, objects, a folder of sources, a .wixproj, a built package or a log",
    details: "It takes the flags of wick build too, as in :load product.wxs -arch x64 -ext WixUIExtension.\n" +
      "Each replaces the same flag given earlier. Files that change on disk are read anew by themselves.\n" +
      "For a built package, --transform applies an .mst file or an embedded transform such as :1031.",
    completes: "path",
    async run({ workspace, words, misuse }) {
      const { host } = workspace;
      const flags = { ...BUILD_FLAGS, ...PROJECT_FLAGS, ...ALTERATION_FLAGS };
      const parsed = parseFlags(host, { name: ":load", flags }, words);
      if (parsed === undefined || parsed.operands.length === 0) throw misuse(":load needs FILE.");
      const added = buildOptionsFrom(host, parsed.flags, parsed.operands);
      const files = added.sources.flatMap((path) => filesAt(host, path));
      if (words.length > parsed.operands.length && files.every((path) => isLogFile(host, path))) {
        throw misuse("A log takes no flags.");
      }
      const forProject = projectOptionsFrom(parsed.flags, files, host);
      const options = withFlags(workspace.options, { ...added, ...forProject });
      // A transform is for one package, so it does not stay in force.
      await load(workspace, { ...options, alterations: alterationsFrom(parsed.flags) }, added.defines);
    },
  },
  {
    name: "reload",
    summary: "Read the loaded files anew, and start from the top",
    run({ workspace }) {
      workspace.loaded();
      return load(workspace, workspace.options);
    },
  },
  ...STAGES.map((stage): ReplCommand => ({
    name: stage,
    summary: STAGE_SUMMARIES[stage],
    run: ({ workspace }) => runStage(workspace, stage),
  })),
  {
    name: "build",
    usage: "[FILE]",
    summary: "Build the package, module or library",
    completes: "path",
    async run({ workspace, words: [output] }) {
      const result = await buildSources(workspace.host, { ...workspace.sources().options, output });
      printDiagnostics(result.diagnostics);
      if (result.ok) {
        printLine(
          ["green", "build: "],
          `wrote ${result.output}`,
          result.database ? `, ${describeTables(result.database)}` : "",
        );
      }
      return result.ok;
    },
  },
  {
    name: "xml",
    usage: "[FILE]",
    summary: "Print the sources as the preprocessor leaves them",
    completes: "path",
    async run({ workspace, words: [file] }) {
      const { made } = await requireStage(workspace.sources(), "preprocess");
      const chosen = [...made.sources].filter(([path]) => file === undefined || namesFile(file, path));
      if (chosen.length === 0) {
        throw new Failure(notFound("loaded source", file ?? "*.wxs"));
      }
      for (const [path, { tree }] of chosen) {
        printLine(["dim", `<!-- ${path} -->`]);
        for (const line of writeXml(tree!, { declaration: false }).trimEnd().split("\n")) printLine(line);
      }
    },
  },
];
