import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import type { TableSet } from "../object/table-set.ts";
import type { FileFacts } from "../pack/plan.ts";
import { plainVersion } from "./identity.ts";
import { unknownBindVariable, versionPartAbsent } from "./messages.ts";
import type { BindRules } from "./rules.ts";
import { fillVariables } from "./variable-text.ts";
import { resolveCells } from "./variables.ts";

const VERSION_PARTS = ["Major", "Minor", "Build", "Revision"];

/** Where the values of `!(bind.)` come from. */
export interface BindSources {
  readonly factsOf: (source: string) => FileFacts;
  /** By `assemblyName.FileId`, `assemblyFullName.FileId` and the like. */
  readonly assemblies: ReadonlyMap<string, string>;
}

/** Resolves `!(bind.)` in the given tables. As in WiX, the whole name ignores case. */
export function resolveBindVariables(
  tables: TableSet,
  delayed: ReadonlySet<string>,
  sources: BindSources,
  rules: BindRules,
  diagnostics: Diagnostics,
): void {
  if (delayed.size === 0) return;
  const names: string[] = [];
  const getters = new Map<string, () => string | undefined>();
  const define = (name: string, get: () => string | undefined): void => {
    names.push(name);
    getters.set(name.toLowerCase(), get);
  };
  for (const { fields: { Property, Value } } of tables.rows("Property")) {
    if (Value !== undefined) define(`property.${Property}`, () => Value);
  }
  const absent = rules.absentFileFactsAreEmpty ? "" : undefined;
  for (const { fields: { File, Source, Version, Language } } of tables.rows("File")) {
    define(`fileVersion.${File}`, () => sources.factsOf(Source).version ?? Version ?? absent);
    define(`fileLanguage.${File}`, () => sources.factsOf(Source).language ?? Language ?? absent);
  }
  for (const [name, value] of sources.assemblies) define(name, () => value);

  const quietly = (text: string): string =>
    fillVariables(text, ["bind"], ({ name, fallback }) => getters.get(name.toLowerCase())?.() ?? fallback);
  const versionRow = tables.rows("Property").find(({ fields }) => fields.Property === "ProductVersion");
  if (versionRow !== undefined) {
    const text = diagnostics.attempt(() => quietly(versionRow.fields.Value ?? ""), versionRow.place) ?? "";
    const version = rules.finishesVersions ? plainVersion(text) : text;
    if (!version.includes("!(")) {
      define("property.ProductVersion", () => version);
      const parts = version.split(".").map((part) => String(Number(part)));
      const warned = new Set<string>();
      const missing = (part: string): string | undefined => {
        if (!rules.absentVersionPartsAreNegative) return undefined;
        // WiX refuses to take a version of one part apart.
        if (parts.length === 1) return "0";
        if (!warned.has(part)) diagnostics.report(versionPartAbsent(version, part), versionRow.place);
        warned.add(part);
        return "-1";
      };
      VERSION_PARTS.forEach((part, index) =>
        define(`property.ProductVersion.${part}`, () => parts[index] ?? missing(part))
      );
    }
  }

  resolveCells(
    tables,
    delayed,
    (text, place) =>
      diagnostics.attempt(() =>
        fillVariables(text, ["bind"], ({ name, fallback }) => {
          const value = getters.get(name.toLowerCase())?.() ?? fallback;
          if (value !== undefined) return value;
          const suggestion = diagnostics.failed ? undefined : didYouMean(name, names);
          diagnostics.report(unknownBindVariable(name, suggestion), place);
        }), place) ?? text,
  );
}
