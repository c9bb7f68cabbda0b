import { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Place } from "../diagnostics/place.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import type { TableSet } from "../object/table-set.ts";
import type { FileFacts } from "../pack/plan.ts";
import type { Gaps } from "./gaps.ts";
import { plainVersion } from "./identity.ts";
import { unknownBindVariable, versionPartAbsent } from "./messages.ts";
import type { Payloads } from "./payloads.ts";
import type { BindRules } from "./rules.ts";
import { fillVariables, type VariableUse } from "./variable-text.ts";
import { fillCell, resolveCells, variableReporter } from "./variables.ts";

const VERSION_PARTS = ["Major", "Minor", "Build", "Revision"];

/** Where the values of `!(bind.)` come from. */
export interface BindSources {
  readonly payloads: Payloads;
  /** By `assemblyName.FileId`, `assemblyFullName.FileId` and the like. */
  readonly assemblies: ReadonlyMap<string, string>;
}

/** Resolves `!(bind.)` in the given tables. As in WiX, the whole name ignores case. */
export function resolveBindVariables(
  tables: TableSet,
  delayed: ReadonlySet<string>,
  sources: BindSources,
  rules: BindRules,
  gaps: Gaps,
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
  const { payloads } = sources;
  const generated = new Set(tables.rows("WixPackageTag").map(({ fields }) => fields.File_));
  /** In lower case, the files of which an error has kept the facts from being read. */
  const unread = new Set<string>();
  for (const { fields: { File, Source, Version, Language, AssemblyType } } of tables.rows("File")) {
    const isMissing = payloads.isMissing(Source);
    const isUnnamed = AssemblyType !== undefined && diagnostics.failed &&
      !sources.assemblies.has(`assemblyname.${File}`);
    if ((isMissing && !generated.has(File)) || isUnnamed) unread.add(File.toLowerCase());
    if (isMissing && !generated.has(File)) continue;
    const facts = (): FileFacts => isMissing ? {} : payloads.factsOf(Source);
    define(`fileVersion.${File}`, () => facts().version ?? Version ?? absent);
    define(`fileLanguage.${File}`, () => facts().language ?? Language ?? absent);
  }
  for (const [name, value] of sources.assemblies) define(name, () => value);

  const quietly = (text: string): string =>
    fillVariables(text, ["bind"], ({ name, fallback }) => getters.get(name.toLowerCase())?.() ?? fallback);
  const versionRow = tables.rows("Property").find(({ fields }) => fields.Property === "ProductVersion");
  let versionIsUnknown = false;
  if (versionRow !== undefined) {
    // A fault in it is reported below, with those of the other cells.
    const text = new Diagnostics().attempt(() => quietly(versionRow.fields.Value ?? "")) ?? "!(";
    const version = rules.finishesVersions ? plainVersion(text) : text;
    versionIsUnknown = version.includes("!(");
    if (!versionIsUnknown) {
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

  const report = variableReporter(diagnostics);
  const follows = (name: string): boolean =>
    unread.has(name.slice(name.indexOf(".") + 1).toLowerCase()) ||
    (versionIsUnknown && (gaps.any || diagnostics.failed) && /^property\.ProductVersion\./i.test(name));

  const undefinedOnes: string[] = [];

  function lookUp(use: VariableUse, place: Place): string | undefined {
    const { name, fallback, spelling } = use;
    const value = getters.get(name.toLowerCase())?.() ?? fallback;
    if (value !== undefined) return value;
    if (!follows(name) && !gaps.isUnknown(spelling)) {
      report(unknownBindVariable(name, diagnostics.failed ? undefined : didYouMean(name, names)), use, place);
    }
    undefinedOnes.push(spelling);
    return undefined;
  }

  resolveCells(
    tables,
    delayed,
    (text, place) => fillCell(text, place, ["bind"], (use) => lookUp(use, place), gaps, diagnostics),
  );
  for (const spelling of undefinedOnes) gaps.loseVariables(spelling);
}
