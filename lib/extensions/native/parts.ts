import { didYouMean } from "../../diagnostics/suggest.ts";
import { readAll } from "../../formats/byte-source.ts";
import type { Database } from "../../formats/msi/database.ts";
import type { Section } from "../../object/section.ts";
import { generationOf, WIX_VERSIONS } from "../../object/wix-version.ts";
import { records } from "../../schema/records.ts";
import type { Extension, LibrarySource, LibraryTarget, Reporter } from "../../extensibility/extension.ts";
import type { ActionsByRules, ActionSet, Processor } from "./actions.ts";
import { ENTRY_POINTS, PUBLIC_ENTRY_POINTS } from "./entry-points.ts";
import { laidOut } from "./layout.ts";
import { actionFragments, librarySource } from "./library.ts";
import { withProjectTexts, withSecretsHidden } from "./library-rows.ts";
import { entryPointNotSupported } from "./messages.ts";
import { customActionDll, type DllMode, isCustomActionDll } from "./mod.ts";
import { withCurrentNames } from "./other-names.ts";
import { EXTENSION_RULES, type ExtensionRules } from "./rules.ts";
import { extensionStrings } from "./strings.ts";
import type { ExtensionTable } from "./tables.ts";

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
  complete?(sections: readonly Section[], rules: ExtensionRules): readonly Section[];
}

function rulesFor({ dialect, wix }: LibraryTarget): ExtensionRules {
  return EXTENSION_RULES[generationOf(dialect, wix)];
}

/** The extension's actions under each set of names that a WiX from 4 on has for them. */
function everyNaming(actions: ActionsByRules): ActionSet[] {
  const sets = WIX_VERSIONS.map((wix) => actions(EXTENSION_RULES[wix]));
  return [...new Map(sets.map((set) => [set.v4Prefix, set])).values()];
}

function prepare(extension: NativeExtension, offered: readonly Section[], target: LibraryTarget): readonly Section[] {
  const { name, actions, tables } = extension;
  if (!offered.some((section) => section.library === name || section.tables.length > 0)) return offered;
  let sections = extension.complete?.(offered, rulesFor(target)) ?? offered;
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

/** A call to a function of WiX's DLL that ours lacks would otherwise fail only at install. */
function checkEntryPoints(sets: readonly ActionSet[], database: Database, diagnostics: Reporter): void {
  const [TYPE_BITS, DLL_IN_BINARY] = [0x37, 1];
  for (const { Type, Source, Target, place } of records(database, "CustomAction")) {
    if ((Type & TYPE_BITS) !== DLL_IN_BINARY || Source === null || ENTRY_POINTS.includes(Target ?? "")) continue;
    if (!sets.some(({ v3Binary, v4Binary }) => Source.startsWith(v3Binary) || Source.startsWith(v4Binary))) continue;
    // A project or a merge module may bring WiX's own DLL under the same Id.
    const dll = records(database, "Binary").find(({ Name }) => Name === Source)?.Data;
    if (!dll || !isCustomActionDll(readAll(dll))) continue;
    const cure = didYouMean(Target ?? "", PUBLIC_ENTRY_POINTS) ?? `It has ${PUBLIC_ENTRY_POINTS.join(", ")}.`;
    diagnostics.report(entryPointNotSupported(Target ?? "", Source, cure), place);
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
    check: (database, diagnostics) => checkEntryPoints(everyNaming(actions), database, diagnostics),
  };
}
