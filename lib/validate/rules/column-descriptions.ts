// The part of ICE03 that judges a column's description, and not its cells.

import { KNOWN_CATEGORIES } from "../categories.ts";
import type { CheckedColumn } from "../column-rules.ts";
import { doubt, error, type Fault } from "../rule.ts";
import type { Subject } from "../subject.ts";

/** Microsoft's rule meets these faults while it checks a cell, and so misses them in a column without values. */
export function* checkDescription(subject: Subject, checked: CheckedColumn): Generator<Fault> {
  const { table, column, position, category, min, max, keyTables, keyColumn, listed } = checked;
  const name = `${table.name}.${column.name}`;
  const at = { place: table.places?.[0] };
  const report = (): typeof error => table.rows.some((row) => row[position] !== null) ? error : doubt;
  if (column.key && column.localizable) {
    yield report()(
      at,
      `The key column ${name} is localizable, so a translation would make new rows.`,
      "Make it not localizable.",
    );
  }
  if (!listed) return;
  if (category !== "" && !KNOWN_CATEGORIES.has(category)) {
    yield (column.type === "string" ? report() : doubt)(
      at,
      `_Validation gives ${name} the unknown category '${category}', so its cells cannot be checked.`,
      "Use one of Windows Installer's column data types, such as Text.",
    );
  }
  if (typeof min === "number" && typeof max === "number" && max < min) {
    yield (column.type === "integer" ? report() : doubt)(
      at,
      `_Validation gives ${name} the range from ${min} down to ${max}, which no value fits.`,
      "Swap the bounds.",
    );
  }
  for (const keyTable of keyTables) {
    if (keyColumn <= (subject.database.tables.get(keyTable)?.columns.length ?? Infinity)) continue;
    yield doubt(
      at,
      `_Validation has ${name} refer to column ${keyColumn} of ${keyTable}, which has fewer columns.`,
      "Correct the KeyColumn.",
    );
  }
}
