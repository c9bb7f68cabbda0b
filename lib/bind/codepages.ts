import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { about, Failure } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import { codepageNumber, fittingCodepage, isAscii, loadCodepage, unencodable, UTF8 } from "../formats/msi/codepage.ts";
import type { Table } from "../formats/msi/database.ts";
import { textOutsideCodepage } from "../formats/msi/messages.ts";
import { cultureFacts } from "../localize/cultures.ts";
import { unknownCodepage } from "../localize/messages.ts";
import type { Localized } from "../localize/select.ts";
import type { Localization } from "../object/localization.ts";
import { codepageChosen } from "./messages.ts";
import type { BindRules } from "./rules.ts";

/** The code page that WiX presumes. */
export const WESTERN = 1252;
const MAX_REPORTED = 20;

/** Code pages in order of preference: `authored` must fit, while a `presumed` one may give way. */
export interface CodepageChoice {
  /** Beats both where every text fits it. */
  readonly preferred?: number;
  readonly authored?: number;
  readonly presumed: number;
}

/** A code page by its number or name. */
export function parseCodepage(text: string): number {
  const codepage = codepageNumber(text);
  if (codepage === undefined) throw new Failure(unknownCodepage(text));
  return codepage;
}

/** The code page that a .wxl file gives, or that its culture implies. */
export function impliedCodepage(file: Localization | undefined): number | undefined {
  return file && (file.codepage ?? cultureFacts(file.culture)?.codepage);
}

/** In v3 a .wxl file's code page, even an extension's, beats the product's; in v4+ it is the other way round. */
export function databaseCodepage(
  written: number | undefined,
  localized: Localized,
  rules: BindRules,
): CodepageChoice {
  const own = written || undefined;
  const { files, fallbacks, leading } = localized;
  if (rules.codepageWinner === "package") {
    const presumed = written !== undefined ? 0 : impliedCodepage(leading) ?? UTF8;
    return { authored: own ?? files.find((file) => file === leading)?.codepage, presumed };
  }
  const first = (list: readonly Localization[]): number | undefined => list.find(({ codepage }) => codepage)?.codepage;
  const preferred = first(files) === undefined ? first(fallbacks) : undefined;
  return { preferred, authored: first(files) ?? own, presumed: first(fallbacks) ?? 0 };
}

function wideTexts(tables: ReadonlyMap<string, Table>): Map<string, Place | undefined> {
  const texts = new Map<string, Place | undefined>();
  for (const { rows, places } of tables.values()) {
    for (let index = 0; index < rows.length; index++) {
      for (const cell of rows[index]) {
        if (typeof cell === "string" && !isAscii(cell) && !texts.has(cell)) texts.set(cell, places?.[index]);
      }
    }
  }
  return texts;
}

/** The database's code page. An authored one that does not fit is an error; otherwise one that fits is chosen. */
export async function settleCodepage(
  tables: ReadonlyMap<string, Table>,
  { preferred, authored, presumed }: CodepageChoice,
  diagnostics: Diagnostics,
): Promise<number> {
  if (preferred !== undefined && authored !== undefined) {
    await loadCodepage(preferred);
    if ([...wideTexts(tables).keys()].every((text) => unencodable(text, preferred) === undefined)) return preferred;
  }
  const codepage = authored ?? presumed;
  await loadCodepage(codepage);
  if (codepage === UTF8) return codepage;
  const texts = wideTexts(tables);
  const misfits = [...texts].filter(([text]) => codepage === 0 || unencodable(text, codepage) !== undefined);
  if (misfits.length === 0) return codepage;
  const fitting = fittingCodepage([...texts.keys()]) ?? UTF8;
  if (authored === undefined) {
    // WiX builds Western text under code page 0, so that needs no remark.
    const [text, place] = misfits[0];
    if (codepage !== 0 || fitting !== WESTERN) {
      diagnostics.report(about({ value: text }, codepageChosen(`'${text.slice(0, 60)}'`, codepage, fitting)), place);
    }
    return fitting;
  }
  for (const [text, place] of misfits.slice(0, MAX_REPORTED)) {
    const character = unencodable(text, codepage)!;
    const start = text.indexOf(character);
    const part = { value: text, start, end: start + character.length };
    diagnostics.report(about(part, textOutsideCodepage(text, character, codepage, fitting)), place);
  }
  return codepage;
}
