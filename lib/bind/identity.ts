import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Place } from "../diagnostics/place.ts";
import type { Database } from "../formats/msi/database.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import { cultureFacts } from "../localize/cultures.ts";
import type { Localized } from "../localize/select.ts";
import { traitsOf } from "../object/entry-kinds.ts";
import type { Section } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import { invalidProductVersion } from "../object/version-messages.ts";
import { records } from "../schema/records.ts";
import { culturePassedOver, moduleVersionInvalid, unknownProductLanguage } from "./messages.ts";
import type { BindRules } from "./rules.ts";

/** Gives the GUID for a `*` code; `purpose` tells the codes of one package apart. */
export type CodeMaker = (purpose: string) => string;

/** New random codes. */
export const randomCode: CodeMaker = () => `{${crypto.randomUUID().toUpperCase()}}`;

/** The product code and package code of a package, for a further language of it. */
export function codesOf(database: Database): CodeMaker {
  const product = records(database, "Property").find(({ Property }) => Property === "ProductCode")?.Value;
  const codes = new Map([["product", product], ["package", String(database.summary.get(SUMMARY.packageCode))]]);
  return (purpose) => codes.get(purpose) ?? randomCode(purpose);
}

/** A summary property as authored. */
export function summaryValue(tables: TableSet, id: number): string | undefined {
  return tables.rows("_SummaryInformation").find(({ fields }) => fields.PropertyId === id)?.fields.Value;
}

/** Replaces the `*` of the product code, the package code and each instance's product code. */
export function assignCodes(tables: TableSet, makeCode: CodeMaker): void {
  tables.update(
    "Property",
    ({ Property, Value }) => Property === "ProductCode" && Value === "*" ? { Value: makeCode("product") } : undefined,
  );
  tables.update(
    "_SummaryInformation",
    ({ PropertyId, Value }) =>
      PropertyId === SUMMARY.packageCode && Value === "*" ? { Value: makeCode("package") } : undefined,
  );
  tables.update(
    "WixInstanceTransforms",
    ({ Id, ProductCode }) => ProductCode === "*" ? { ProductCode: makeCode(`instance ${Id}`) } : undefined,
  );
}

/** A v4+ package without a Language takes that of its leading localization, else 0. */
export function assignLanguage(
  tables: TableSet,
  entry: Section,
  localized: Localized,
  rules: BindRules,
  diagnostics: Diagnostics,
): void {
  if (!rules.localizationGivesDefaults || !traitsOf(entry).getsDefaults) return;
  let language = tables.property("ProductLanguage");
  if (!language) {
    const culture = localized.leading?.culture ?? "";
    const passedOver = culture === "" ? localized.files.find((file) => file.culture !== "") : undefined;
    if (passedOver !== undefined) diagnostics.report(culturePassedOver(passedOver.culture), entry.place);
    const facts = cultureFacts(culture);
    if (facts === undefined && culture !== "") diagnostics.report(unknownProductLanguage(culture), entry.place);
    language = String(facts?.lcid ?? 0);
    tables.setProperty("ProductLanguage", language, entry.place);
  }
  tables.update(
    "_SummaryInformation",
    ({ PropertyId, Value }) =>
      PropertyId === SUMMARY.template && Value.endsWith(";") ? { Value: Value + language } : undefined,
  );
}

function withinLimits(version: string, limits: readonly number[]): boolean {
  const parts = version.split(".");
  return parts.length <= limits.length && parts.every((part, index) => /^\d+$/.test(part) && +part <= limits[index]);
}

const isProductVersion = (text: string): boolean => withinLimits(text, [255, 255, 65535, 0xffffffff]);

/** v4+ allows a `v` in front of a version, and drops it. */
export function plainVersion(version: string): string {
  return /^v/i.test(version) && isProductVersion(version.slice(1)) ? version.slice(1) : version;
}

/** Tidies and checks v4+ versions, once their variables are known. */
export function finishVersions(tables: TableSet, diagnostics: Diagnostics): void {
  const reported = new Set<string>();
  const finish = (text: string | undefined, place: Place): string | undefined => {
    if (!text) return text;
    const version = plainVersion(text);
    if (!isProductVersion(version) && !reported.has(version)) diagnostics.report(invalidProductVersion(version), place);
    reported.add(version);
    return version;
  };
  tables.update(
    "Property",
    ({ Property, Value }, place) => Property === "ProductVersion" ? { Value: finish(Value, place) } : undefined,
  );
  tables.update("Upgrade", ({ VersionMin, VersionMax }, place) => ({
    VersionMin: finish(VersionMin, place),
    VersionMax: finish(VersionMax, place),
  }));
  tables.update("ModuleSignature", ({ Version }, place) => {
    const version = Version.replace(/^v/i, "");
    if (!withinLimits(version, [65535, 65535, 65535, 65535])) diagnostics.report(moduleVersionInvalid(Version), place);
    const [major, minor = 0, build = 0, revision = 0] = version.split(".").map(Number);
    return { Version: [major, minor, build, revision].join(".") };
  });
}
