// What a build asks of its extensions.

import { compile } from "../compile/compile.ts";
import { PLATFORM_NAMES } from "../compile/product/summary.ts";
import type { Diagnostic, Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Message } from "../diagnostics/message.ts";
import type { AmendableTables, Extension, LibraryTarget, Reporter } from "../extensibility/extension.ts";
import { hasUserExtension } from "../extensibility/load.ts";
import { rowsWithoutTable } from "../extensibility/messages.ts";
import type { Database } from "../formats/msi/database.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import { leavesReferencesOpen } from "../link/link.ts";
import type { Linked, LinkOptions } from "../link/linked.ts";
import { isEntry, traitsOf } from "../object/entry-kinds.ts";
import type { Localization } from "../object/localization.ts";
import { lostSection, type Platform, type Section } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import { DEFAULT_WIX_VERSION } from "../object/wix-version.ts";
import { preprocess } from "../preprocess/preprocess.ts";
import { standardTable } from "../schema/standard-tables.ts";
import type { BuildContext } from "./context.ts";

const PLATFORMS: ReadonlyMap<string, Platform> = new Map(
  Object.entries(PLATFORM_NAMES).map(([platform, name]) => [name, platform as Platform]),
);

/** The package as extensions see it. Its platform is the summary's, which v3's Package element can set. */
export function libraryTarget({ options }: BuildContext, sections: readonly Section[]): LibraryTarget {
  const entry = sections.find(isEntry);
  const template = entry?.rows.find(({ table, fields }) =>
    table === "_SummaryInformation" && fields.PropertyId === SUMMARY.template
  );
  const variables = new Map<string, string>();
  for (const { rows } of sections) {
    for (const { table, fields, access } of rows) {
      if (table !== "WixVariable") continue;
      const name = String(fields.WixVariable);
      if (!variables.has(name) || !(fields.Overridable || access === "virtual")) {
        variables.set(name, String(fields.Value ?? ""));
      }
    }
  }
  return {
    dialect: entry?.dialect ?? "v4",
    wix: options.wix ?? DEFAULT_WIX_VERSION,
    platform: PLATFORMS.get(String(template?.fields.Value).split(";")[0]) ?? entry?.platform ?? "x86",
    isModule: entry !== undefined && traitsOf(entry).isMerged,
    variables: new Map([...variables, ...Object.entries(options.bindVariables ?? {})]),
  };
}

/** Runs a hook. If it fails, that is reported, and `instead` stands for its result. */
async function attempt<Result>(
  { diagnostics }: BuildContext,
  hook: () => Result | Promise<Result>,
  instead: Result,
): Promise<Result> {
  try {
    return await hook();
  } catch (thrown) {
    diagnostics.reportFailure(thrown);
    return instead;
  }
}

/** The fragments of one extension. */
export async function compileLibrary(
  context: BuildContext,
  extension: Extension,
  target: LibraryTarget,
): Promise<Section[]> {
  const { host, diagnostics } = context;
  const { platform: arch, wix } = target;
  const elements = context.extensions.flatMap((loaded) => loaded.elements ?? []);
  const attributes = context.extensions.flatMap((loaded) => loaded.attributes ?? []);
  return (await extension.library?.(target) ?? []).flatMap(({ name, text, defines }) => {
    const tree = preprocess({ file: name, text }, { host, defines, arch, wix }, diagnostics);
    const sections = compile(
      tree,
      { arch, wix, extensions: elements, attributes, library: extension.name },
      diagnostics,
    );
    return sections.map((section) => ({ ...section, extension: true }));
  });
}

/** The extensions' fragments. They are compiled only if the project leaves some reference open. */
export async function extensionSections(context: BuildContext, sections: readonly Section[]): Promise<Section[]> {
  const withLibrary = context.extensions.filter(({ library }) => library !== undefined);
  if (withLibrary.length === 0 || !leavesReferencesOpen(sections)) return [];
  const target = libraryTarget(context, sections);
  const libraries: Section[][] = [];
  for (const extension of withLibrary) {
    const lost = [lostSection(extension.name)];
    libraries.push(await attempt(context, () => compileLibrary(context, extension, target), lost));
  }
  return libraries.flat();
}

/** The sections after each extension has had its say. */
export async function prepared(context: BuildContext, sections: readonly Section[]): Promise<readonly Section[]> {
  const preparing = context.extensions.filter(({ prepare }) => prepare !== undefined);
  if (preparing.length === 0) return sections;
  const target = libraryTarget(context, sections);
  let offered = sections;
  for (const extension of preparing) {
    const lost = [...offered, lostSection(extension.name)];
    offered = await attempt(context, () => extension.prepare!(offered, target), lost);
  }
  return offered;
}

/** The linker's share of a build's options. */
export function linkOptions({ options, extensions, diagnostics }: BuildContext): LinkOptions {
  const explaining = new Set(extensions);
  function explainMissing(kind: string, id: string): Message | undefined {
    for (const extension of explaining) {
      try {
        const message = extension.explainMissing?.(kind, id);
        if (message !== undefined) return message;
      } catch (thrown) {
        diagnostics.reportFailure(thrown);
        // Asked again, it would only repeat its fault for each reference.
        explaining.delete(extension);
      }
    }
    return undefined;
  }
  return { wix: options.wix, explainMissing };
}

/** The extensions' strings. Undefined if some cannot be had, since each use of them would then be an error too. */
export async function extensionLocalizations(
  context: BuildContext,
  target: LibraryTarget,
  cultures: readonly string[],
): Promise<Localization[] | undefined> {
  const { extensions } = context;
  const each = await Promise.all(
    extensions.map((extension) => attempt(context, () => extension.localizations?.(cultures, target) ?? [], undefined)),
  );
  return each.every((localizations) => localizations !== undefined) ? each.flat() : undefined;
}

/** The bytes behind `ext:NAME`. */
export async function extensionFile(context: BuildContext, name: string): Promise<Uint8Array | undefined> {
  for (const extension of context.extensions) {
    // After a fault, an empty file lets the binder go on without calling it missing.
    const bytes = await attempt(context, () => extension.file?.(name), new Uint8Array());
    if (bytes !== undefined) return bytes;
  }
  return undefined;
}

/** The binder passes over a table that it does not know. Names that start with `Wix` or `_` are its working data. */
function warnOfUndefinedTables(diagnostics: Diagnostics, { definitions }: Linked, tables: TableSet): void {
  for (const [name, rows] of tables.all) {
    const isKnown = /^(Wix|_)/.test(name) || definitions.has(name) || standardTable(name) !== undefined;
    if (!isKnown && rows.length > 0) diagnostics.report(rowsWithoutTable(name), rows[0].place);
  }
}

/** Lets each extension change the linked rows. */
export async function amend(
  context: BuildContext,
  target: LibraryTarget,
  linked: Linked,
  tables: TableSet,
  cultures: readonly string[],
  diagnostics: Diagnostics,
): Promise<void> {
  const { extensions } = context;
  const amendable: AmendableTables = {
    rows: ((table: string) => tables.all.get(table) ?? []) as AmendableTables["rows"],
    replace: (table, rows) => tables.replace(table, rows),
  };
  const report = diagnostics.report.bind(diagnostics);
  for (const extension of extensions) {
    await attempt(context, () => extension.amend?.(amendable, { target, cultures, report }), undefined);
  }
  if (hasUserExtension(context.options.extensions)) warnOfUndefinedTables(diagnostics, linked, tables);
}

function reporterOf(diagnostics: Diagnostics): Reporter {
  return {
    get all(): readonly Diagnostic[] {
      return diagnostics.all;
    },
    get errorCount(): number {
      return diagnostics.errorCount;
    },
    get failed(): boolean {
      return diagnostics.failed;
    },
    report: (message, place) => diagnostics.report(message, place),
    attempt: (work, place) => diagnostics.attempt(work, place),
    reportFailure: (thrown, place) => diagnostics.reportFailure(thrown, place),
  };
}

/** Gives each extension its last look at the tables. */
export async function checkWithExtensions(
  context: BuildContext,
  database: Database,
  diagnostics: Diagnostics,
): Promise<void> {
  const reporter = reporterOf(diagnostics);
  for (const extension of context.extensions) {
    await attempt(context, () => extension.check?.(database, reporter), undefined);
  }
}
