import type { RowFields } from "../../../object/row-fields.ts";
import type { Row, RowOf } from "../../../object/section.ts";
import type { AmendableTables } from "../../../extensibility/extension.ts";
import { LIBRARY_NAME } from "../files.ts";

/** Whether a row comes from the stock dialogs rather than from the project. */
export function isStock({ place }: Pick<Row, "place">): boolean {
  return place.file.endsWith(LIBRARY_NAME);
}

/** The rows of a table that wick declares, typed. */
export function rowsOf<Table extends keyof RowFields>(tables: AmendableTables, table: Table): readonly RowOf<Table>[] {
  return tables.rows(table) as unknown as readonly RowOf<Table>[];
}
