import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Database } from "../formats/msi/database.ts";
import { duplicatePrimaryKey } from "../formats/msi/messages.ts";
import { rowKey } from "../formats/msi/stream-name.ts";

/**
 * Reports every two rows that share a key. The writer finds the first such pair at no cost as it sorts, so this
 * is only for a build that has failed anyway.
 */
export function reportDuplicateKeys({ tables }: Database, diagnostics: Diagnostics): void {
  for (const table of tables.values()) {
    const keyCount = table.columns.filter(({ key }) => key).length;
    const firsts = new Map<string, number>();
    table.rows.forEach((row, index) => {
      const key = JSON.stringify(row.slice(0, keyCount));
      const first = firsts.get(key);
      if (first === undefined) {
        firsts.set(key, index);
        return;
      }
      const other = table.places?.[index];
      const related = other && [{ text: "The other row is here.", place: other }];
      diagnostics.report({ ...duplicatePrimaryKey(table.name, rowKey(table, row)), related }, table.places?.[first]);
    });
  }
}
