// What a build asks of its extensions.

import { compile } from "../compile/compile.ts";
import { PLATFORM_NAMES } from "../compile/product/summary.ts";
import type { AmendableTables, Extension, LibraryTarget } from "../extensions/extension.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import { leavesReferencesOpen } from "../link/link.ts";
import type { LinkOptions } from "../link/linked.ts";
import { isEntry, traitsOf } from "../object/entry-kinds.ts";
import type { Platform, Section } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import { DEFAULT_WIX_VERSION } from "../object/wix-version.ts";
import { preprocess } from "../preprocess/preprocess.ts";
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

async function compileLibrary(context: BuildContext, extension: Extension, target: LibraryTarget): Promise<Section[]> {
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
  for (const extension of withLibrary) libraries.push(await compileLibrary(context, extension, target));
  return libraries.flat();
}

/** The sections after each extension has had its say. */
export function prepared(context: BuildContext, sections: readonly Section[]): readonly Section[] {
  const preparing = context.extensions.filter(({ prepare }) => prepare !== undefined);
  if (preparing.length === 0) return sections;
  const target = libraryTarget(context, sections);
  return preparing.reduce((offered, extension) => extension.prepare!(offered, target), sections);
}

/** The linker's share of a build's options. */
export function linkOptions({ options, extensions }: BuildContext): LinkOptions {
  return {
    wix: options.wix,
    explainMissing: (kind, id) => extensions.map((extension) => extension.explainMissing?.(kind, id)).find(Boolean),
  };
}

/** The bytes behind `ext:NAME`. */
export async function extensionFile({ extensions }: BuildContext, name: string): Promise<Uint8Array | undefined> {
  for (const extension of extensions) {
    const bytes = await extension.file?.(name);
    if (bytes !== undefined) return bytes;
  }
  return undefined;
}

/** Lets each extension change the linked rows. */
export async function amend(
  { extensions, cultures, diagnostics }: BuildContext,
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
