import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { FOREIGN_ROWS } from "../object/foreign-row.ts";
import type { TableSet } from "../object/table-set.ts";
import { foreignRows } from "./messages.ts";

/** Reports each kind of linked row that WiX compiled and no extension took over: the package would lack its work. */
export function refuseForeignRows(tables: TableSet, diagnostics: Diagnostics): void {
  for (const [kind, [first]] of Map.groupBy(tables.all.get(FOREIGN_ROWS) ?? [], ({ fields }) => String(fields.Kind))) {
    diagnostics.report(foreignRows(kind), first.place);
  }
  tables.drop(FOREIGN_ROWS);
}
