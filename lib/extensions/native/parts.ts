import {
  type Database,
  didYouMean,
  type Extension,
  generationOf,
  type LibrarySource,
  type LibraryTarget,
  type Reporter,
  rowsOf,
  type Section,
  WIX_VERSIONS,
} from "../../mod.ts";
import type { ActionsByRules, ActionSet, Processor } from "./actions.ts";
import { entryPointsOf, PUBLIC_ENTRY_POINTS } from "./entry-points.ts";
import { laidOut, withEnsuredTables } from "./layout.ts";
import { withProjectTexts, withSecretsHidden } from "./library-rows.ts";
import { actionFragments, librarySource } from "./library.ts";
import { entryPointNotSupported } from "./messages.ts";
import { customActionDll, type DllMode, isCustomActionDll } from "./mod.ts";
import { withCurrentNames } from "./other-names.ts";
import { EXTENSION_RULES, type ExtensionRules } from "./rules.ts";
import { extensionStrings } from "./strings.ts";
import type { ExtensionTable } from "./tables.ts";

/** The bits of a custom action's type that say what it runs, and their value for a DLL in the Binary table. */
const KIND_BITS = 0x37;
const DLL_IN_BINARY = 1;

/** An extension whose work the DLL does. */
export interface NativeExtension {
  readonly name: string;
  readonly actions: ActionsByRules;
  readonly tables: readonly ExtensionTable[];
  readonly strings?: {
    readonly texts: Readonly<Record<string, string>>;
    cultures(rules: ExtensionRules): readonly string[];
  };
  /** The part of its library that needs no DLL. */
  library?(rules: ExtensionRules): LibrarySource;
  /** Adds what the rows of its tables imply. It sees them as objects have them. */
  complete?(sections: readonly Section[], rules: ExtensionRules): readonly Section[] | Promise<readonly Section[]>;
}

function rulesFor({ dialect, wix }: LibraryTarget): ExtensionRules {
  return EXTENSION_RULES[generationOf(dialect, wix)];
}

/** The extension's actions under each set of names that a WiX from 4 on has for them. */
function everyNaming(actions: ActionsByRules): ActionSet[] {
  const sets = WIX_VERSIONS.map((wix) => actions(EXTENSION_RULES[wix]));
  return [...new Map(sets.map((set) => [set.v4Prefix, set])).values()];
}

async function prepare(
  extension: NativeExtension,
  given: readonly Section[],
  target: LibraryTarget,
): Promise<readonly Section[]> {
  const { name, actions, tables } = extension;
  const hasWixRows = given.some(({ rows }) => rows.some(({ table }) => table === "WixForeignRow"));
  const adopted = hasWixRows ? (await import("./wix-rows.ts")).withWixRows(given, tables) : given;
  const offered = withEnsuredTables(adopted, tables, target.wix);
  if (!offered.some((section) => section.library === name || section.tables.length > 0)) return offered;
  let sections = await extension.complete?.(offered, rulesFor(target)) ?? offered;
  const set = actions(EXTENSION_RULES[target.wix]);
  for (const other of everyNaming(actions)) {
    if (other.v4Prefix !== set.v4Prefix) sections = withCurrentNames(sections, set, other);
  }
  sections = withProjectTexts(sections, name);
  sections = withSecretsHidden(sections, name, tables.map(({ inObjects }) => inObjects[target.dialect].name));
  for (const table of tables) {
    for (const dialect of ["v3", "v4"] as const) sections = laidOut(sections, table, dialect, target.wix);
  }
  return sections;
}

function dllFile(name: string): Promise<Uint8Array> | undefined {
  const match = /^wick-ca-(x86|x64|arm64)-([345W])\.dll$/.exec(name);
  return match ? customActionDll(match[1] as Processor, match[2] as DllMode) : undefined;
}

/** A project or a merge module may bring WiX's own DLL under the same Id. */
function holdsOurDll(database: Database, binary: string): boolean {
  const data = rowsOf(database, "Binary").find(({ Name }) => Name === binary)?.Data;
  return typeof data === "object" && data !== null && isCustomActionDll(data.read(0, data.size));
}

/** A call to a function of WiX's DLL that ours lacks would otherwise fail only at install. */
function checkEntryPoints(sets: readonly ActionSet[], database: Database, reporter: Reporter): void {
  const exported = entryPointsOf(sets);
  const places = database.tables.get("CustomAction")?.places;
  for (const [index, { Type, Source, Target }] of rowsOf(database, "CustomAction").entries()) {
    const entry = String(Target ?? "");
    if ((Number(Type) & KIND_BITS) !== DLL_IN_BINARY || typeof Source !== "string" || exported.has(entry)) {
      continue;
    }
    if (!sets.some(({ v3Binary, v4Binary }) => Source.startsWith(v3Binary) || Source.startsWith(v4Binary))) continue;
    if (!holdsOurDll(database, Source)) continue;
    const cure = didYouMean(entry, PUBLIC_ENTRY_POINTS) ?? `It has ${PUBLIC_ENTRY_POINTS.join(", ")}.`;
    reporter.report(entryPointNotSupported(entry, Source, cure), places?.[index]);
  }
}

/** The parts of an extension that put the DLL, its actions, tables and strings into packages. */
export function nativeParts(extension: NativeExtension): Extension {
  const { name, actions, strings, library } = extension;
  return {
    name,
    library: (target) => [
      librarySource(`${name}/actions.wxs`, actionFragments(actions(rulesFor(target)), target)),
      ...library ? [library(rulesFor(target))] : [],
    ],
    prepare: (sections, target) => prepare(extension, sections, target),
    localizations: (cultures, target) =>
      strings ? [extensionStrings(name, strings.texts, strings.cultures(rulesFor(target)), cultures)] : [],
    file: dllFile,
    decompile: async (context) => (await import("../decompile/mod.ts")).elementsFor(name, context),
    check: (database, reporter) => checkEntryPoints(everyNaming(actions), database, reporter),
  };
}
