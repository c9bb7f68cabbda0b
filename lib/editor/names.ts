// The names that may stand where a symbol, a string or a variable is wanted.

import { installerProperties } from "../condition/installer-properties.ts";
import { SymbolTable } from "../link/symbol-table.ts";
import type { LocalizedString } from "../object/localization.ts";
import { SYSTEM_VARIABLES } from "../preprocess/built-ins.ts";
import { STANDARD_ACTIONS, UNNUMBERED_ACTIONS } from "../schema/actions.ts";
import { isStandardDirectory, PLATFORM_DIRECTORIES, SYSTEM_DIRECTORIES } from "../schema/directories.ts";
import type { Analysis } from "./analysis.ts";
import type { Markup } from "./markup.ts";
import type { Site } from "./site.ts";
import { definersOf, fits, kindTitle, roleOf } from "./symbol-kinds.ts";
import { variablesAt } from "./variables.ts";

/** Names, each with a few words on what it is. The first for a name counts. */
export type Names = Iterable<readonly [name: string, detail: string]>;

function* described(names: Iterable<string>, detail: string): Names {
  for (const name of names) yield [name, detail];
}

/** What the text defines now, which is more than the build sees after a fault or in a skipped branch. */
function* writtenDefinitions(markups: readonly Markup[], wanted: string): Names {
  const definers = definersOf(wanted);
  for (const { tags } of markups) {
    for (const tag of tags) {
      for (const { name, value } of definers.has(tag.name) ? tag.attributes : []) {
        const role = roleOf(tag, name);
        if (!role?.defines || !fits(role.kind, wanted) || value.includes("$(")) continue;
        yield [value.slice(value.lastIndexOf(" ") + 1), tag.name];
      }
    }
  }
}

function* linkerSymbols(symbols: ReadonlyMap<string, ReadonlyMap<string, unknown>> | undefined, wanted: string): Names {
  for (const [kind, byId] of symbols ?? []) if (fits(kind, wanted)) yield* described(byId.keys(), kindTitle(kind));
}

function standardNames({ grammar: { dialect } }: Site, wanted: string): Names {
  const others = ["TARGETDIR", "PerUserProgramFilesFolder", "WindowsVolume", ...PLATFORM_DIRECTORIES.keys()];
  const folders = [...SYSTEM_DIRECTORIES.keys(), ...others].filter((id) => isStandardDirectory(id, dialect));
  const actions = [...Object.values(STANDARD_ACTIONS).flatMap(Object.keys), ...UNNUMBERED_ACTIONS];
  if (wanted === "Directory") return described(dialect === "v4" ? folders : [], "standard folder");
  if (wanted === "Property") return described(installerProperties(), "Windows Installer's property");
  return described(wanted === "Action" ? actions : [], "standard action");
}

/** Every culture's version of every string: the project's, and then those of its extensions. */
export async function stringsOf(analysis: Analysis): Promise<(LocalizedString & { culture: string })[]> {
  return [...analysis.made.localizations, ...await analysis.extensionStrings()]
    .flatMap(({ culture, strings }) => strings.map((each) => ({ ...each, culture })));
}

/** The names of a kind, the project's own first. */
export async function namesOfKind(site: Site, wanted: string): Promise<Names[]> {
  const { workspace, markup, offset, analysis } = site;
  if (wanted === "sys") return [described(SYSTEM_VARIABLES, "system variable")];
  if (wanted === "env") return [described(Object.keys(workspace.documents.disk.variables()), "environment variable")];
  const written = writtenDefinitions(workspace.markups(analysis ? [analysis] : [], markup.file), wanted);
  if (analysis === undefined) return [written, standardNames(site, wanted)];
  if (wanted === "variable") {
    return [Array.from(variablesAt(analysis, markup, offset), ([name, { value }]) => [name, value])];
  }
  if (wanted === "string") return [(await stringsOf(analysis)).map(({ id, value }) => [id, value]), written];
  const given = wanted === "WixVariable" ? Object.entries(analysis.project.options.bindVariables ?? {}) : [];
  const hasLibraries = !/Component|Feature|^File$/.test(wanted);
  return [
    written,
    given,
    linkerSymbols(analysis.made.graph?.symbols, wanted),
    standardNames(site, wanted),
    hasLibraries ? linkerSymbols(new SymbolTable(await analysis.libraries()).byKind, wanted) : [],
  ];
}
