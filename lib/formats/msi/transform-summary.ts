// A transform's summary says which products it is for, and which conflicts to pass over.

import { Failure } from "../../diagnostics/message.ts";
import type { Database, Summary } from "./database.ts";
import { SUMMARY } from "./summary.ts";
import { transformDoesNotFit } from "./transform-messages.ts";

/** The conflicts that can be passed over: the low word of the flags. */
export const CONFLICTS = {
  addExistingRow: 0x01,
  deleteMissingRow: 0x02,
  addExistingTable: 0x04,
  deleteMissingTable: 0x08,
  updateMissingRow: 0x10,
  changeCodepage: 0x20,
} as const;

export const EVERY_CONFLICT = 0x3f;

/** What must hold of the package: the high word of the flags. A relation has the package's version on its left. */
export const CHECKS = {
  language: 0x001_0000,
  product: 0x002_0000,
  platform: 0x004_0000,
  majorVersion: 0x008_0000,
  minorVersion: 0x010_0000,
  updateVersion: 0x020_0000,
  less: 0x040_0000,
  lessOrEqual: 0x080_0000,
  equal: 0x100_0000,
  greaterOrEqual: 0x200_0000,
  greater: 0x400_0000,
  upgradeCode: 0x800_0000,
} as const;

/** WiX's flags for each kind of transform. */
export const PRESETS = { language: 0x0002_003f, instance: 0x0222_003f, patch: 0x0922_001f } as const;

/** In a transform, these ids hold the platform and language after the change, and the products' codes. */
const NEW_TEMPLATE = SUMMARY.lastSavedBy;
const PRODUCT_CODES = SUMMARY.packageCode;
const READ_ONLY = 4;
const OLDEST_INSTALLER = 100;
const GUID_LENGTH = 38;

/** A row of the Property table, or nothing as the empty text. */
export function propertyOf({ tables }: Database, name: string): string {
  return String(tables.get("Property")?.rows.find(([key]) => key === name)?.[1] ?? "");
}

/** The summary of the transform between two packages. `flags` has {@linkcode CHECKS} and {@linkcode CONFLICTS}. */
export function transformSummary(before: Database, after: Database, flags: number): Summary {
  const both = [before, after];
  const products = both.map((each) => propertyOf(each, "ProductCode") + propertyOf(each, "ProductVersion"));
  const installers = both.map(({ summary }) => Number(summary.get(SUMMARY.installerVersion)) || OLDEST_INSTALLER);
  const summary = new Map(after.summary)
    .set(SUMMARY.template, before.summary.get(SUMMARY.template) ?? "")
    .set(NEW_TEMPLATE, after.summary.get(SUMMARY.template) ?? "")
    .set(PRODUCT_CODES, [...products, propertyOf(before, "UpgradeCode")].join(";"))
    .set(SUMMARY.installerVersion, Math.max(...installers))
    .set(SUMMARY.transformFlags, flags)
    .set(SUMMARY.security, READ_ONLY);
  for (const id of [SUMMARY.lastPrinted, SUMMARY.lastSaved, SUMMARY.sourceFlags]) summary.delete(id);
  return summary;
}

/** What a transform's summary says of the package that it was made from. */
export interface TransformTarget {
  readonly flags: number;
  readonly languages: readonly string[];
  readonly productCode: string;
  readonly version: string;
  readonly upgradeCode: string;
}

export function targetOf(summary: Summary): TransformTarget {
  const [product, , upgradeCode = ""] = String(summary.get(PRODUCT_CODES) ?? "").split(";");
  const codeLength = product.startsWith("{") ? GUID_LENGTH : 0;
  return {
    flags: Number(summary.get(SUMMARY.transformFlags) ?? 0),
    languages: String(summary.get(SUMMARY.template) ?? "").split(";")[1]?.match(/\d+/g) ?? [],
    productCode: product.slice(0, codeLength),
    version: product.slice(codeLength),
    upgradeCode,
  };
}

const RELATIONS: readonly { bit: number; words: string; holds(order: number): boolean }[] = [
  { bit: CHECKS.less, words: "below ", holds: (order) => order < 0 },
  { bit: CHECKS.lessOrEqual, words: "up to ", holds: (order) => order <= 0 },
  { bit: CHECKS.equal, words: "equal to ", holds: (order) => order === 0 },
  { bit: CHECKS.greaterOrEqual, words: "from ", holds: (order) => order >= 0 },
  { bit: CHECKS.greater, words: "above ", holds: (order) => order > 0 },
];

const VERSION_FIELDS = [CHECKS.majorVersion, CHECKS.minorVersion, CHECKS.updateVersion];

/** Whether the flags say both which fields of the version to compare and how, or neither. */
export function hasWholeVersionCheck(flags: number): boolean {
  const fields = VERSION_FIELDS.filter((bit) => flags & bit).length;
  return fields <= 1 && fields === RELATIONS.filter(({ bit }) => flags & bit).length;
}

function versionMisfit(own: string, { flags, version }: TransformTarget): string | undefined {
  const count = VERSION_FIELDS.findLastIndex((bit) => flags & bit) + 1;
  const fieldsOf = (text: string): number[] => Array.from({ length: count }, (_, at) => +text.split(".")[at] || 0);
  const wanted = fieldsOf(version);
  const order = fieldsOf(own).map((field, at) => field - wanted[at]).find((difference) => difference !== 0) ?? 0;
  const broken = count > 0 && RELATIONS.find(({ bit, holds }) => flags & bit && !holds(order));
  return broken ? `it is for versions ${broken.words}${wanted.join(".")}, and this is ${own}` : undefined;
}

/** Why Windows Installer would not apply a transform with this summary to the package, if it would not. */
export function whyTransformMisfits(database: Database, summary: Summary): string | undefined {
  if (summary.size === 0) return "it has no summary information";
  const target = targetOf(summary);
  const { flags, languages } = target;
  const codes = [
    [CHECKS.product, "ProductCode", target.productCode],
    [CHECKS.upgradeCode, "UpgradeCode", target.upgradeCode],
  ] as const;
  for (const [bit, name, wanted] of codes) {
    const own = propertyOf(database, name);
    if (flags & bit && own.toUpperCase() !== wanted.toUpperCase()) {
      return `it is for the ${name} ${wanted || "(none)"}, and this package has ${own || "none"}`;
    }
  }
  const language = propertyOf(database, "ProductLanguage");
  const fitsLanguage = languages.length === 0 || languages.some((each) => +each === 0 || +each === +language);
  if (flags & CHECKS.language && !fitsLanguage) {
    return `it is for the language ${languages.join(", ")}, and this package's is ${language}`;
  }
  return versionMisfit(propertyOf(database, "ProductVersion"), target);
}

/** Refuses a transform whose own checks the package does not pass. */
export function checkTransformFits(database: Database, summary: Summary, name: string): void {
  const why = whyTransformMisfits(database, summary);
  if (why !== undefined) throw new Failure(transformDoesNotFit(name, why));
}
