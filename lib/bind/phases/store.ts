// The phases that turn finished rows into a database, and check it.

import { advise } from "../../advice/advise.ts";
import type { ByteSource } from "../../formats/byte-source.ts";
import type { Database } from "../../formats/msi/database.ts";
import { missingCell } from "../../object/cell-messages.ts";
import type { TableSet } from "../../object/table-set.ts";
import { buildTime } from "../../system/build-time.ts";
import { type CodepageChoice, settleCodepage } from "../codepages.ts";
import { reportDuplicateKeys } from "../duplicate-keys.ts";
import type { Gaps } from "../gaps.ts";
import { dropEmptyProperties } from "../implied-rows.ts";
import type { BindJob } from "../job.ts";
import type { Payloads } from "../payloads.ts";
import { makeSummary } from "../summary.ts";
import { toTables } from "../to-tables.ts";
import type { Merged } from "./gather.ts";

/** Types the cells, chooses the code page, and adds the summary and the instances' transforms. */
export async function makeDatabase(
  { entry, generation, rules, options: { host, localized }, diagnostics }: BindJob,
  tables: TableSet,
  payloads: Payloads,
  { definitions }: Merged,
  codepages: CodepageChoice,
  streams: ReadonlyMap<string, ByteSource>,
  gaps: Gaps,
): Promise<Database> {
  dropEmptyProperties(tables, rules);
  // A row inside a lost element lacks what that would have handed down.
  const ofCells = diagnostics.unless(({ code }) => gaps.lacksRows && code === missingCell.code);
  const stored = toTables(tables, definitions, payloads, ofCells);
  const draft: Database = { codepage: 0, tables: stored, summary: new Map(), streams, storages: new Map() };
  // The code page may have been in what is lost.
  if (gaps.lacksRows || gaps.lacksStrings) return draft;
  const codepage = await settleCodepage(stored, codepages, diagnostics);
  const summary = await makeSummary(tables, entry, generation, localized, codepage, buildTime(host), diagnostics);
  const database = { ...draft, codepage, summary };
  if (diagnostics.failed) reportDuplicateKeys(database, diagnostics);
  if (diagnostics.failed || !tables.has("WixInstanceTransforms")) return database;
  const { instanceTransforms } = await import("../instances.ts");
  return { ...database, storages: instanceTransforms(database, tables) };
}

/** Warns of values from variables that their attributes would not take as literals. */
export async function checkItsValues(job: BindJob, gaps: Gaps): Promise<void> {
  if (job.filled.any && !gaps.lacksRows) (await import("../values/check.ts")).checkFilledValues(job, gaps);
}

/** Warns of what builds but cannot work. */
export function giveAdvice({ options, diagnostics }: BindJob, database: Database, gaps: Gaps): Promise<void> {
  return advise(database, {
    isWhole: !gaps.any,
    mayLack: (kind, id) => gaps.mayLack(kind, id),
    extensionSources: options.extensionSources,
  }, diagnostics);
}
