import type { Cell, Database, Table } from "../formats/msi/database.ts";
import type { Fields } from "../object/section.ts";

function fieldsOf({ columns }: Table, cells: readonly Cell[]): Fields {
  return Object.fromEntries(
    columns.map(({ name }, at) => [name, typeof cells[at] === "object" ? undefined : cells[at]]),
  );
}

/** A package from which rows are taken away as extensions are found to make them. */
export class RemainingRows {
  readonly #tables: Map<string, Table>;
  readonly #fields = new WeakMap<Table, Fields[]>();
  /** How many rows have been taken. */
  takenCount = 0;
  /** The tables that are gone, or have lost rows. */
  readonly touched: Set<string> = new Set();

  constructor(readonly whole: Database) {
    this.#tables = new Map(whole.tables);
  }

  get database(): Database {
    return { ...this.whole, tables: this.#tables };
  }

  rows(name: string): readonly Fields[] {
    const table = this.#tables.get(name);
    if (table === undefined) return [];
    if (!this.#fields.has(table)) this.#fields.set(table, table.rows.map((cells) => fieldsOf(table, cells)));
    return this.#fields.get(table)!;
  }

  /** Takes the rows that `which` picks, or without it the whole table. An empty table stays, since no row makes it. */
  take(name: string, which?: (fields: Fields) => boolean): readonly Fields[] {
    const rows = this.rows(name);
    const isTaken = rows.map((fields) => which?.(fields) ?? true);
    if (!isTaken.includes(true)) return [];
    const table = this.#tables.get(name)!;
    if (which === undefined) this.#tables.delete(name);
    else this.#tables.set(name, { ...table, rows: table.rows.filter((_, index) => !isTaken[index]) });
    const taken = rows.filter((_, index) => isTaken[index]);
    this.takenCount += taken.length;
    this.touched.add(name);
    return taken;
  }

  /** The names in a property that lists others. */
  listed(list: string): string[] {
    return String(this.rows("Property").find(({ Property }) => Property === list)?.Value ?? "").split(";");
  }

  /** Takes names out of such a list. */
  unlist(list: string, names: ReadonlySet<unknown>): void {
    const table = this.#tables.get("Property");
    if (table === undefined) return;
    const Value = this.listed(list).filter((name) => !names.has(name)).join(";");
    const rows = table.rows.flatMap((row) => row[0] !== list ? [row] : Value ? [[list, Value]] : []);
    this.#tables.set("Property", { ...table, rows });
    if (rows.length < table.rows.length) this.touched.add("Property");
  }
}
