import type { Row } from "../../object/section.ts";
import { symbolId } from "../../object/symbols.ts";
import type { TableSet } from "../../object/table-set.ts";

/** The package's rows by key, kept from one module to the next. Merging only appends, so each row is filed once. */
export class RowIndex {
  readonly #indexes = new Map<string, { readonly rows: Map<string, Row>; filed: number }>();

  constructor(readonly tables: TableSet) {}

  /** The rows that a table has now, by these columns joined with `/`. */
  rowsBy(table: string, keys: readonly string[]): ReadonlyMap<string, Row> {
    const name = [table, ...keys].join("\0");
    const index = this.#indexes.get(name) ?? { rows: new Map(), filed: 0 };
    this.#indexes.set(name, index);
    const rows = this.tables.all.get(table) ?? [];
    for (const row of rows.slice(index.filed)) index.rows.set(symbolId(row, keys), row);
    index.filed = rows.length;
    return index.rows;
  }
}
