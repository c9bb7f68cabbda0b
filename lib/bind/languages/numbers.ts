// Each language of a package needs a number of its own: Windows chooses the transform by it.

import type { Diagnostics } from "../../diagnostics/diagnostics.ts";
import { Failure } from "../../diagnostics/message.ts";
import type { Linked } from "../../link/linked.ts";
import { cultureFacts } from "../../localize/cultures.ts";
import { TableSet } from "../../object/table-set.ts";
import { mayHoldVariable } from "../variable-text.ts";
import { cultureWithoutNumber, languageReplaced } from "./messages.ts";

function numberOf(culture: string): string {
  const facts = cultureFacts(culture.toLowerCase());
  if (facts === undefined) throw new Failure(cultureWithoutNumber(culture));
  return String(facts.lcid);
}

/** The rows for each culture. Unless the source takes its Language from a variable, that is the culture's own. */
export function rowsInLanguages(linked: Linked, cultures: readonly string[], diagnostics: Diagnostics): Linked[] {
  const common = new TableSet(linked.rows);
  const written = common.property("ProductLanguage");
  if (mayHoldVariable(written)) return cultures.map(() => linked);
  const { place } = linked.entry;
  const numbers = cultures.map(numberOf);
  if (Number(written) > 0 && written !== numbers[0]) {
    diagnostics.report(languageReplaced(written!, cultures[0], numbers[0]), place);
  }
  // A row that finds older versions in the one language of the source must now find those in any of the package's.
  const ownCode = common.property("UpgradeCode");
  common.update(
    "Upgrade",
    ({ UpgradeCode, Language }) =>
      UpgradeCode === ownCode && written && String(Language) === written
        ? { Language: [...new Set([written, ...numbers])].join(",") }
        : undefined,
  );
  return numbers.map((number) => {
    const tables = new TableSet(common.all);
    tables.setProperty("ProductLanguage", number, place);
    return { ...linked, rows: tables.all };
  });
}
