// One package in many languages: the first language's tables, a transform for each other one under its number, and
// all the numbers in the summary. Windows then applies the transform of the user's language by itself.

import type { Diagnostics } from "../../diagnostics/diagnostics.ts";
import { UTF8 } from "../../formats/msi/codepage.ts";
import type { Database, Storage } from "../../formats/msi/database.ts";
import { SUMMARY } from "../../formats/msi/summary.ts";
import { decodeTransform } from "../../formats/msi/transform-read.ts";
import { CONFLICTS, PRESETS, propertyOf, transformSummary } from "../../formats/msi/transform-summary.ts";
import { encodeTransform } from "../../formats/msi/transform-write.ts";
import { type Transform, transformBetween } from "../../formats/msi/transform.ts";
import type { Edition } from "./agreement.ts";
import { nothingTranslated } from "./messages.ts";

/** No transform needs leave to change the code page, and Wine would pass over an embedded one that had it. */
const FLAGS = PRESETS.language & ~CONFLICTS.changeCodepage;

function languageOf(database: Database): string {
  return propertyOf(database, "ProductLanguage");
}

/** The database with these languages in its summary. */
export function listingLanguages(database: Database, languages: readonly string[] = [languageOf(database)]): Database {
  const [platform] = String(database.summary.get(SUMMARY.template) ?? "").split(";");
  return {
    ...database,
    summary: new Map(database.summary).set(SUMMARY.template, `${platform};${languages.join(",")}`),
  };
}

/** The code page that the languages have in common, or else UTF-8. Code page 0 is ASCII, which fits any. */
function commonCodepage(editions: readonly Edition[]): number {
  const pages = [...new Set(editions.map(({ database }) => database.codepage))].filter((page) => page !== 0);
  return pages.length > 1 ? UTF8 : pages[0] ?? 0;
}

function translatesSomething({ tables }: Transform): boolean {
  return tables.some(({ name, rows }) =>
    name !== "Upgrade" && rows.some(({ cells }) => name !== "Property" || cells[0] !== "ProductLanguage")
  );
}

/** The first edition's database, with a transform for each of the others. */
export function embedLanguages(editions: readonly Edition[], diagnostics: Diagnostics): Database {
  const [{ database: base, culture: baseCulture }, ...others] = editions;
  const codepage = commonCodepage(editions);
  const stored = (transform: Transform): Storage => encodeTransform({ ...transform, codepage });
  // These are the transforms of instances.
  const storages = new Map(
    base.storages.entries().map(([name, each]) => [name, stored(decodeTransform(each, base, name))]),
  );
  for (const { database, culture } of others) {
    const transform = transformBetween(base, database, transformSummary(base, database, FLAGS));
    if (!translatesSomething(transform)) diagnostics.report(nothingTranslated(baseCulture, culture));
    storages.set(languageOf(database), stored(transform));
  }
  return { ...listingLanguages(base, editions.map(({ database }) => languageOf(database))), codepage, storages };
}
