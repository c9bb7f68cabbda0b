import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { about } from "../diagnostics/message.ts";
import { fittingCodepage, fitToCodepage, loadCodepage, unencodable } from "../formats/msi/codepage.ts";
import type { Summary } from "../formats/msi/database.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import type { Localized } from "../localize/select.ts";
import { notAnInteger } from "../object/cell-messages.ts";
import type { Section } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import type { Generation } from "../object/wix-version.ts";
import { VERSION } from "../version.ts";
import { impliedCodepage, parseCodepage, WESTERN } from "./codepages.ts";
import { codepageChosen, summaryTextLost } from "./messages.ts";
import { type BindRules, bindRules } from "./rules.ts";

const NUMBERS: readonly number[] = [
  SUMMARY.installerVersion,
  SUMMARY.sourceFlags,
  SUMMARY.transformFlags,
  SUMMARY.security,
];
const MAX_CODEPAGE = 32767;

function localizedCodepage({ leading }: Localized, rules: BindRules): number | undefined {
  const file = rules.localizationGivesDefaults ? leading : undefined;
  const codepage = file?.summaryCodepage ?? impliedCodepage(file);
  return codepage && codepage <= MAX_CODEPAGE ? codepage : undefined;
}

/** The summary information, in a code page that holds its texts: the database's, if its own does not. */
export async function makeSummary(
  tables: TableSet,
  entry: Section,
  generation: Generation,
  localized: Localized,
  databaseCodepage: number,
  time: Date,
  diagnostics: Diagnostics,
): Promise<Summary> {
  const summary = new Map<number, string | number | Date>();
  const texts = new Map<number, string>();
  let codepage = localizedCodepage(localized, bindRules(generation)) ?? WESTERN;
  for (const { fields: { PropertyId: id, Value }, place } of tables.rows("_SummaryInformation")) {
    if (id === SUMMARY.codepage) codepage = diagnostics.attempt(() => parseCodepage(Value), place) ?? codepage;
    else if (!NUMBERS.includes(id)) texts.set(id, Value);
    else if (/^\d+$/.test(Value)) summary.set(id, Number(Value));
    else diagnostics.report(notAnInteger("_SummaryInformation", String(id), Value), place);
  }
  await loadCodepage(codepage);
  const misfit = [...texts.values()].find((text) => unencodable(text, codepage || WESTERN) !== undefined);
  if (misfit !== undefined) {
    const all = [...texts.values()];
    const isAnsi = databaseCodepage > 0 && databaseCodepage <= MAX_CODEPAGE;
    const sharesPage = isAnsi && all.every((text) => unencodable(text, databaseCodepage) === undefined);
    const fitting = sharesPage ? databaseCodepage : fittingCodepage(all);
    const message = fitting === undefined
      ? summaryTextLost(misfit, codepage)
      : codepageChosen(`the summary text '${misfit}'`, codepage, fitting);
    diagnostics.report(about({ value: misfit }, message), entry.place);
    codepage = fitting ?? codepage;
  }
  for (const [id, text] of texts) if (text !== "") summary.set(id, fitToCodepage(text, codepage || WESTERN));
  const wholeSeconds = new Date(Math.floor(time.getTime() / 1000) * 1000);
  summary.set(SUMMARY.codepage, codepage).set(SUMMARY.created, wholeSeconds).set(SUMMARY.lastSaved, wholeSeconds);
  // `wick diff --upgrade` reads from here whose rules a package follows.
  summary.set(SUMMARY.application, `wick ${VERSION}${generation === 3 ? "" : ` (WiX ${generation})`}`);
  return new Map([...summary].sort(([a], [b]) => a - b));
}
