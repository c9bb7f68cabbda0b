import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { previewPage } from "../dialogs/html/page.ts";
import { type Edition, editionsOf, languageOf } from "../dialogs/languages.ts";
import { isProjectFile } from "../driver/is-project-file.ts";
import type { BuildOptions } from "../driver/options.ts";
import { BUILD_FLAGS, buildOptionsFrom, PROJECT_FLAGS, projectOptionsFrom } from "../flags/build.ts";
import { type Command, type FlagValues, UsageFailure } from "../flags/command.ts";
import { unexpectedArgument } from "../flags/messages.ts";
import { missingOperand, packageAmong } from "../flags/operands.ts";
import { assignmentMap, isAssignment } from "../flags/simulation.ts";
import { loadDatabase } from "../formats/msi/read.ts";
import { cultureFacts } from "../localize/cultures.ts";
import type { OpenedProject } from "../project/build.ts";
import { absolutePath } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { Scratch } from "../system/scratch.ts";
import { replaceFile } from "../system/transaction.ts";
import { nameOf, nativePath } from "../system/windows-path.ts";
import { runCommand } from "../terminal/run-command.ts";
import { printDiagnostics } from "../terminal/terminal.ts";
import { counted, printLine } from "../views/layout.ts";

export const COMMAND = {
  name: "wick preview",
  usage: "[flags] FILE... [NAME=VALUE]...",
  summary: "Draws every dialog of a package, or of what sources would build, into one HTML page.\n" +
    "It warns of text that will not fit, and of pages that cannot be reached or left.\n" +
    "For a .wixproj, the projects that it refers to are built, and the extension modules that it names are run.",
  examples: [
    "wick preview app.msi",
    "wick preview product.wxs -ext WixToolset.UI.wixext -culture de-DE -o de.html",
    "wick preview app.msi -culture 1031 Installed=1",
  ],
  flags: {
    out: { names: ["-o", "-out"], value: "FILE", help: "Write the page here; by default the first file's name, .html" },
    ...BUILD_FLAGS,
    ...PROJECT_FLAGS,
  },
} as const satisfies Command;

type GivenFlags = FlagValues<typeof COMMAND.flags>;

interface Subject {
  readonly editions: readonly Edition[];
  /** The files that the page must not replace. */
  readonly inputs: readonly string[];
}

const FLAGS_FOR_PACKAGES = ["culture", "sw", "wx"];

async function fromPackage(host: Host, path: string, flags: GivenFlags, options: BuildOptions): Promise<Subject> {
  const given = (Object.keys(BUILD_FLAGS) as (keyof typeof BUILD_FLAGS)[])
    .filter((key) => !FLAGS_FOR_PACKAGES.includes(key))
    .find((key) => Array.isArray(flags[key]) ? flags[key].length > 0 : flags[key]);
  if (given !== undefined) {
    const cure = `It is for sources, and ${path} is already built.`;
    throw new UsageFailure(unexpectedArgument(BUILD_FLAGS[given].names[0], cure));
  }
  const database = await loadDatabase(host, path);
  const languages = (options.cultures ?? []).map((name) =>
    database.storages.has(name) ? name : String(cultureFacts(name.toLowerCase())?.lcid ?? name)
  );
  return { editions: await editionsOf(database, languages), inputs: [path] };
}

async function fromSources(host: Host, named: BuildOptions, scratch: Scratch): Promise<Subject | undefined> {
  const opened: OpenedProject | undefined = named.sources.some((path) => isProjectFile(host, path))
    ? await (await import("../terminal/show-project.ts")).showProjectOpening(host, named, scratch)
    : { host, options: named };
  if (opened === undefined) return undefined;
  const { bindSources } = await import("../driver/build.ts");
  const editions: Edition[] = [];
  const inputs = new Set(named.sources);
  for (const cultures of opened.cultureGroups ?? [named.cultures ?? []]) {
    const { database, diagnostics, inputs: read } = await bindSources(opened.host, { ...opened.options, cultures });
    printDiagnostics(diagnostics, { host: opened.host });
    if (database === undefined) return undefined;
    if (opened.options.languages?.length) editions.push(...await editionsOf(database, []));
    else editions.push({ language: cultures[0] || languageOf(database), database });
    for (const path of read) inputs.add(absolutePath(opened.host, path));
  }
  return { editions, inputs: [...inputs] };
}

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ flags, operands }) => {
    const files = operands.filter((word) => !isAssignment(word));
    if (files.length === 0) throw missingOperand(COMMAND, "The package or source");
    const properties = assignmentMap("A property", operands.filter(isAssignment));
    const named = buildOptionsFrom(host, flags, files);
    const options = { ...named, ...projectOptionsFrom(flags, named.sources, host) };
    const path = packageAmong(options.sources);
    using scratch = new Scratch(host);
    const subject = await (path ? fromPackage(host, path, flags, options) : fromSources(host, options, scratch));
    if (subject === undefined) return 1;
    const { html, dialogs, findings } = await previewPage(subject.editions, properties);
    const diagnostics = new Diagnostics(options.warnings);
    for (const { message, place } of findings) diagnostics.report(message, place);
    printDiagnostics(diagnostics.all);
    if (diagnostics.failed) return 1;
    const output = nativePath(flags.out ?? `${nameOf(options.sources[0]).replace(/\.[^.]*$/, "")}.html`);
    replaceFile(host, output, html, subject.inputs);
    const { length } = subject.editions;
    printLine(`${counted(dialogs, "dialog")}${length > 1 ? ` in ${length} languages` : ""} drawn in ${output}`);
    return 0;
  });
}
