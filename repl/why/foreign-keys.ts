import type { Cell } from "../../lib/views/layout.ts";
import { type Inquiry, printPart } from "./inquiry.ts";
import { columnRules, rowAt, rowTitle } from "./rows.ts";

/** A built package has no references, so this prints the rows that hold a row's key. It says whether there are any. */
export function printForeignKeys(inquiry: Inquiry, keyTable: string, id: string): boolean {
  const rulesOf = columnRules(inquiry.database);
  const rows = [...inquiry.database.tables.values()].flatMap((table) =>
    table.columns.flatMap((column, position) => {
      if (!rulesOf(table, column).keyTable?.split(";").includes(keyTable)) return [];
      return table.rows.flatMap((cells, index): Cell[][] =>
        cells[position] === id ? [[`${column.name} of ${rowTitle(rowAt(table, index))}`]] : []
      );
    })
  );
  printPart(inquiry, "Rows that name it:", rows);
  return rows.length > 0;
}
