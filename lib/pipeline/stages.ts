import { bind, type Bound } from "../bind/bind.ts";
import type { BindOptions } from "../bind/options.ts";
import { checkConditions } from "../condition/check.ts";
import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { AmendableTables, LibraryTarget } from "../extensions/extension.ts";
import type { Database } from "../formats/msi/database.ts";
import { link } from "../link/link.ts";
import type { Linked, LinkOptions } from "../link/linked.ts";
import { selectLocalizations } from "../localize/select.ts";
import { generationOf } from "../object/wix-version.ts";
import type { Section } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import { type Inputs, readInputs } from "./inputs.ts";
import { extensionSections, libraryTarget, prepared } from "./libraries.ts";
import type { BuildOptions } from "./options.ts";
import { openProject, type Project } from "./project.ts";

export { compileTree, type Inputs, isSourceFile, preprocessOptions, readInputs } from "./inputs.ts";
export { openProject, type Project } from "./project.ts";
export type { Bound };

/** The project's sections with each `Files` element expanded. */
export async function harvested(
  { options, diagnostics, filesRead }: Project,
  sections: readonly Section[],
): Promise<readonly Section[]> {
  if (!sections.some(({ rows }) => rows.some(({ table }) => table === "WixHarvestFiles"))) return sections;
  const { harvestFiles } = await import("../harvest/files.ts");
  const { bindPaths, wix } = options;
  return harvestFiles(sections, { bindPaths, wix, onFolder: (folder) => void filesRead.add(folder) }, diagnostics);
}

/** All that the linker is offered: the project's sections, then the extensions'. */
export async function sectionsToLink(project: Project, inputs: Inputs): Promise<Section[]> {
  const own = await harvested(project, inputs.sections);
  const sections = prepared(project, [...own, ...await extensionSections(project, own)]);
  project.lap("harvest and libraries");
  return sections;
}

/** What the project's extensions add to a link. */
export function linkOptions({ options, extensions }: Project): LinkOptions {
  return {
    wix: options.wix,
    explainMissing: (kind, id) => extensions.map((extension) => extension.explainMissing?.(kind, id)).find(Boolean),
  };
}

async function extensionFile({ extensions }: Project, name: string): Promise<Uint8Array | undefined> {
  for (const extension of extensions) {
    const bytes = await extension.file?.(name);
    if (bytes !== undefined) return bytes;
  }
  return undefined;
}

async function amend(
  { extensions, cultures, diagnostics }: Project,
  target: LibraryTarget,
  tables: TableSet,
): Promise<void> {
  const amendable: AmendableTables = {
    rows: (table) => tables.all.get(table) ?? [],
    replace: (table, rows) => tables.replace(table, rows),
  };
  const report = diagnostics.report.bind(diagnostics);
  for (const extension of extensions) await extension.amend?.(amendable, { target, cultures, report });
}

/** Binds and checks. Cabinets are made only if `pack` says how. */
export async function bindLinked(
  project: Project,
  linked: Linked,
  inputs: Inputs,
  pack?: BindOptions["pack"],
): Promise<Bound | undefined> {
  const { options, extensions, cultures, diagnostics } = project;
  const errorsBefore = diagnostics.errorCount;
  const target = libraryTarget(project, extensions.length > 0 ? inputs.sections : []);
  const fallbacks = await Promise.all(extensions.map((extension) => extension.localizations?.(cultures, target) ?? []));
  const generation = generationOf(linked.entry.dialect, options.wix);
  const bound = await bind(linked, {
    ...options,
    localized: selectLocalizations(inputs.localizations, fallbacks.flat(), cultures, generation, diagnostics),
    variables: options.bindVariables,
    scratch: project.scratch,
    pack,
    extensionFile: extensions.length > 0 ? (name) => extensionFile(project, name) : undefined,
    amend: (tables) => amend(project, target, tables),
    onRead: (path) => void project.filesRead.add(path),
    onStep: (name) => project.lap(`bind: ${name}`),
  }, diagnostics);
  if (bound === undefined) return undefined;
  checkConditions(bound.database, diagnostics);
  for (const extension of extensions) extension.check?.(bound.database, diagnostics);
  project.lap("check conditions");
  return diagnostics.errorCount > errorsBefore ? undefined : bound;
}

/** Runs every stage up to binding, stopping at the first that reports an error. */
export async function runStages(project: Project, pack?: BindOptions["pack"]): Promise<Bound | undefined> {
  const { diagnostics } = project;
  const errorsBefore = diagnostics.errorCount;
  const inputs = await readInputs(project);
  if (diagnostics.errorCount > errorsBefore) return undefined;
  const sections = await sectionsToLink(project, inputs);
  if (diagnostics.errorCount > errorsBefore) return undefined;
  const { linked } = link(sections, diagnostics, linkOptions(project));
  project.lap("link");
  return linked && await bindLinked(project, linked, inputs, pack);
}

/** The tables that a build would give, without compressing or writing anything. */
export async function bindProject(options: BuildOptions, diagnostics: Diagnostics): Promise<Database | undefined> {
  using project = await openProject(options, diagnostics);
  try {
    return project && (await runStages(project))?.database;
  } catch (thrown) {
    diagnostics.reportFailure(thrown);
    return undefined;
  }
}
