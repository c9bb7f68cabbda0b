// The patch's own small database: its metadata, its families and its summary.

import { summaryValue } from "../bind/identity.ts";
import type { BindJob } from "../bind/job.ts";
import { codepageNumber } from "../formats/msi/codepage.ts";
import { isSequence, SUPERSEDES } from "../formats/msi/patch.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import { propertyOf } from "../formats/msi/transform-summary.ts";
import { isLinkTable } from "../object/field-shapes.ts";
import type { TableSet } from "../object/table-set.ts";
import { buildTime } from "../system/build-time.ts";
import type { Baseline } from "./baselines.ts";
import * as say from "./messages.ts";
import { irreversibleRows } from "./rules.ts";

const NEEDS_INSTALLER_3_1 = "5";
const READ_ONLY = "4";
const MAX_ANSI_CODEPAGE = 32767;

/** Objects to rows that only a package can have, which a linked fragment may have brought. */
export function refuseOtherTables({ diagnostics }: BindJob, tables: TableSet): void {
  for (const [table, rows] of tables.all) {
    if (isLinkTable(table) || table === "Media" || table === "MsiPatchMetadata") continue;
    for (const { place } of rows) diagnostics.report(say.tableNotForPatches(table), place);
  }
}

/** A standard row of the metadata. */
export function metadata(tables: TableSet, name: string): string | undefined {
  return tables.rows("MsiPatchMetadata").find(({ fields }) => !fields.Company && fields.Property === name)?.fields
    .Value;
}

/** Holds a patch that is marked as removable to that. One without a source is so marked wherever it can be. */
export function settleRemoval({ diagnostics, entry }: BindJob, tables: TableSet, baselines: readonly Baseline[]): void {
  const allowed = metadata(tables, "AllowRemoval");
  const obstacles = baselines.flatMap(({ row: { place }, difference }) =>
    irreversibleRows(difference).map((row) => ({ ...row, place, baseline: difference.before.path }))
  );
  if (allowed === undefined && tables.rows("WixPatch")[0].fields.Sourceless) {
    if (obstacles.length > 0) diagnostics.report(say.madePermanent(obstacles[0].table, obstacles[0].key));
    tables.add("MsiPatchMetadata", { Property: "AllowRemoval", Value: obstacles.length > 0 ? "0" : "1" }, entry.place);
  } else if (allowed === "1" && obstacles.length > 0) {
    for (const { table, key, baseline, place } of obstacles) {
      diagnostics.report(say.rowNotRemovable(table, key, baseline), place);
    }
    diagnostics.report(say.patchNotRemovable(), entry.place);
  }
}

/** Adds the rows of the families, and the time. */
export function addImpliedRows({ diagnostics, entry, options }: BindJob, tables: TableSet): void {
  for (const { fields: { PatchFamily, ProductCode, Sequence, Supersede }, place } of tables.rows("WixPatchFamily")) {
    if (!isSequence(Sequence)) {
      const message = say.unusableSequence(PatchFamily, Sequence);
      diagnostics.report(
        tables.rows("WixPatch")[0].fields.Sourceless ? message : { ...message, level: "advice" },
        place,
      );
    }
    const Attributes = Supersede ? SUPERSEDES : 0;
    tables.add("MsiPatchSequence", { PatchFamily, ProductCode, Sequence, Attributes }, place);
  }
  const Value = buildTime(options.host).toISOString().replace(/^\d\d(..)-(..)-(..)T(..:..).*/, "$2-$3-$1 $4");
  tables.add("MsiPatchMetadata", { Property: "CreationTimeUTC", Value }, entry.place);
}

function targetCodes(tables: TableSet, baselines: readonly Baseline[]): string[] {
  const own = baselines.map(({ difference }) => propertyOf(difference.before.database, "ProductCode").toUpperCase());
  const authored = tables.rows("WixPatchTarget").map(({ fields }) => fields.ProductCode);
  return [...new Set((authored.length === 0 ? ["*"] : authored).flatMap((code) => code === "*" ? own : [code]))];
}

/** Completes the summary's rows, from the metadata wherever the author has given none. */
export function addSummaryRows(
  { entry }: BindJob,
  tables: TableSet,
  baselines: readonly Baseline[],
  code: string,
  storages: readonly string[],
): void {
  tables.update(
    "_SummaryInformation",
    ({ PropertyId, Value }) => PropertyId === SUMMARY.subject && Value === "*" ? { Value: code } : undefined,
  );
  const codepage = codepageNumber(entry.codepage ?? "0") ?? 0;
  const values = [
    [SUMMARY.codepage, String(codepage > MAX_ANSI_CODEPAGE ? 0 : codepage)],
    [SUMMARY.title, metadata(tables, "DisplayName")],
    [SUMMARY.subject, metadata(tables, "Description")],
    [SUMMARY.author, metadata(tables, "ManufacturerName")],
    [SUMMARY.comments, tables.rows("WixPatch")[0].fields.Comments],
    // WiX falls back on the name only where that is the title too.
    [SUMMARY.comments, tables.has("_SummaryInformation") ? undefined : metadata(tables, "DisplayName")],
    [SUMMARY.template, targetCodes(tables, baselines).join(";")],
    [SUMMARY.lastSavedBy, storages.map((name) => `:${name}`).join(";")],
    [SUMMARY.packageCode, code],
    [SUMMARY.sourceFlags, NEEDS_INSTALLER_3_1],
    [SUMMARY.security, READ_ONLY],
  ] as const;
  for (const [PropertyId, Value] of values) {
    if (Value === undefined || summaryValue(tables, PropertyId) !== undefined) continue;
    tables.add("_SummaryInformation", { PropertyId, Value }, entry.place);
  }
}
