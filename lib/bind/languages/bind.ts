// Binds one source in several cultures, and makes one package of the results.

import type { Diagnostics } from "../../diagnostics/diagnostics.ts";
import { Failure } from "../../diagnostics/message.ts";
import { SUMMARY } from "../../formats/msi/summary.ts";
import type { Linked } from "../../link/linked.ts";
import { normalCultures } from "../../localize/select.ts";
import type { Localization } from "../../object/localization.ts";
import { TableSet } from "../../object/table-set.ts";
import { fixedBuildTime } from "../../system/build-time.ts";
import type { Host } from "../../system/host.ts";
import type { Bound } from "../bind.ts";
import { summaryValue } from "../identity.ts";
import type { SeriesOptions } from "../options.ts";
import { BindSeries } from "../series.ts";
import { checkAgreement, checkLanguages, type Edition } from "./agreement.ts";
import { embedLanguages, listingLanguages } from "./embed.ts";
import { onlyPackagesHaveLanguages } from "./messages.ts";
import { rowsInLanguages } from "./numbers.ts";
import { voicesOf } from "./voices.ts";

/** What it takes to bind a package in several languages. */
export interface LanguageJob {
  readonly host: Host;
  /** As `BuildOptions` has them. */
  readonly languages: readonly string[];
  /** The cultures that fill the gaps of every language. */
  readonly fallbacks: readonly string[];
  readonly localizations: readonly Localization[];
  bind(linked: Linked, cultures: readonly string[], part: SeriesOptions, to: Diagnostics): Promise<Bound | undefined>;
}

/** What the other languages add to the package, for codes that come from its contents. */
function translationInputs({ languages, localizations }: LanguageJob): string {
  return JSON.stringify([languages, localizations], (key, value) => key === "place" ? undefined : value);
}

/** Whether the package code came from the contents, and no file has been written with it. */
function mayRenewCode(host: Host, linked: Linked): boolean {
  const tables = new TableSet(linked.rows);
  const isGenerated = summaryValue(tables, SUMMARY.packageCode) === "*";
  return fixedBuildTime(host) !== undefined && isGenerated && !tables.has("WixPackageTag");
}

/** One package in all the languages; undefined after an error. The first language's payloads serve them all. */
export async function bindLanguages(
  linked: Linked,
  job: LanguageJob,
  diagnostics: Diagnostics,
): Promise<Bound | undefined> {
  const { entry } = linked;
  if (entry.type !== "product") throw new Failure(onlyPackagesHaveLanguages(entry.type), entry.place);
  const faultsBefore = diagnostics.faultCount;
  const cultures = job.languages.map((group) => group.split(/[;,]/)[0].trim());
  const rows = rowsInLanguages(linked, cultures, diagnostics);
  const voiceOf = voicesOf(diagnostics);
  const series = new BindSeries();
  const editions: Edition[] = [];
  for (const [index, culture] of cultures.entries()) {
    const base = editions.at(0);
    const part = base ? { series, base } : { series, alsoCounts: translationInputs(job) };
    const asked = normalCultures([job.languages[index], ...job.fallbacks]);
    const bound = await job.bind(rows[index], asked, part, voiceOf(base && culture));
    // The other languages would mostly repeat the errors of the first.
    if (bound === undefined && base === undefined) return undefined;
    if (bound === undefined) continue;
    editions.push({ ...bound, culture, database: listingLanguages(bound.database) });
    if (base !== undefined) checkAgreement(job.host, base, editions.at(-1)!, diagnostics);
  }
  checkLanguages(editions, entry.place, diagnostics);
  if (diagnostics.faultCount > faultsBefore) return undefined;

  let database = embedLanguages(editions, diagnostics);
  if (mayRenewCode(job.host, linked)) database = (await import("./package-code.ts")).withCodeOfAll(database);
  const translations = new Map(editions.slice(1).map((edition) => [edition.culture, edition.database]));
  return { database, layout: editions[0].layout, translations };
}
