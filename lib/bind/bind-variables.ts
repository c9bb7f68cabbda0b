import { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Place } from "../diagnostics/place.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { pathFields } from "../object/path-fields.ts";
import type { RowOf } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import type { FileFacts } from "../pack/plan.ts";
import type { Gaps } from "./gaps.ts";
import { plainVersion } from "./identity.ts";
import type { BindJob } from "./job.ts";
import { unknownBindVariable, versionPartAbsent } from "./messages.ts";
import type { Payloads } from "./payloads.ts";
import { packageAttribute } from "./values/slots.ts";
import { fillVariables, type VariableUse } from "./variable-text.ts";
import { defaultOf, fillCell, type GivenValue, resolveCells, variableReporter } from "./variables.ts";

const VERSION_PARTS = ["Major", "Minor", "Build", "Revision"];

type Giver = Omit<GivenValue, "value">;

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
  { linked, generation, rules, filled, unfiltered: diagnostics }: BindJob,
  gaps: Gaps,
): void {
  if (delayed.size === 0) return;
  const names: string[] = [];
  const getters = new Map<string, () => string | undefined>();
  const givers = new Map<string, Giver>();
  const define = (name: string, giver: Giver, get: () => string | undefined): void => {
    names.push(name);
    givers.set(name.toLowerCase(), giver);
    getters.set(name.toLowerCase(), get);
  };
  function propertyGiver({ fields: { Property }, place }: RowOf<"Property">): Giver {
    const attribute = packageAttribute(Property, generation === 3);
    const giver = attribute === undefined ? "a Property" : `${generation === 3 ? "Product" : "Package"}/@${attribute}`;
    return { giver, place, written: filled.writtenProperty(Property) };
  }
  for (const row of tables.rows("Property")) {
    const { Property, Value } = row.fields;
    if (Value !== undefined) define(`property.${Property}`, propertyGiver(row), () => Value);
  }
  const absent = rules.absentFileFactsAreEmpty ? "" : undefined;
  const { payloads } = sources;
  const generated = new Set(tables.rows("WixPackageTag").map(({ fields }) => fields.File_));
  /** In lower case, the files of which an error has kept the facts from being read. */
  const unread = new Set<string>();
  for (const { fields: { File, Source, Version, Language, AssemblyType }, place } of tables.rows("File")) {
    const isMissing = payloads.isMissing(Source);
    const isUnnamed = AssemblyType !== undefined && diagnostics.failed &&
      !sources.assemblies.has(`assemblyname.${File}`);
    if ((isMissing && !generated.has(File)) || isUnnamed) unread.add(File.toLowerCase());
    if (isMissing && !generated.has(File)) continue;
    const facts = (): FileFacts => isMissing ? {} : payloads.factsOf(Source);
    const giver = { giver: "the File", place };
    define(`fileVersion.${File}`, giver, () => facts().version ?? Version ?? absent);
    define(`fileLanguage.${File}`, giver, () => facts().language ?? Language ?? absent);
  }
  for (const [name, value] of sources.assemblies) define(name, { giver: "the assembly" }, () => value);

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
      const giver = propertyGiver(versionRow);
      define("property.ProductVersion", giver, () => version);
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
        define(`property.ProductVersion.${part}`, giver, () => parts[index] ?? missing(part))
      );
    }
  }

  const report = variableReporter(diagnostics);
  const follows = (name: string): boolean =>
    unread.has(name.slice(name.indexOf(".") + 1).toLowerCase()) ||
    (versionIsUnknown && (gaps.any || diagnostics.failed) && /^property\.ProductVersion\./i.test(name));

  const undefinedOnes: string[] = [];

  function lookUp(use: VariableUse, place: Place): string | undefined {
    const { name, spelling } = use;
    const value = getters.get(name.toLowerCase())?.();
    const given = value === undefined ? defaultOf(use) : { ...givers.get(name.toLowerCase())!, value };
    if (given !== undefined) {
      filled.origins.add({ ...given, spelling });
      return given.value;
    }
    if (!follows(name) && !gaps.isUnknown(spelling)) {
      report(unknownBindVariable(name, diagnostics.failed ? undefined : didYouMean(name, names)), use, place);
    }
    undefinedOnes.push(spelling);
    return undefined;
  }

  resolveCells(tables, delayed, ({ table, column, text, place }) => {
    // The files have been found by now, so what looks like a variable in a path is a part of a real name.
    if (pathFields(table, linked.definitions).some(({ name }) => name === column)) return text;
    return fillCell(text, place, ["bind"], (use) => lookUp(use, place), gaps, diagnostics);
  });
  for (const spelling of undefinedOnes) gaps.loseVariables(spelling);
}
