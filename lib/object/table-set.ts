import type { Place } from "../diagnostics/place.ts";
import type { RowFields } from "./row-fields.ts";
import type { Fields, Row, RowOf } from "./section.ts";

/** Rows by table, for a stage to work on. The rows it starts from are never changed: an update makes a new row. */
export class TableSet {
  readonly #rows = new Map<string, Row[]>();

  constructor(rows: ReadonlyMap<string, readonly Row[]> = new Map()) {
    for (const [table, list] of rows) this.#rows.set(table, list.slice());
  }

  get all(): ReadonlyMap<string, readonly Row[]> {
    return this.#rows;
  }

  /** Whether the table exists, with or without rows. */
  has(table: string): boolean {
    return this.#rows.has(table);
  }

  rows<Table extends keyof RowFields>(table: Table): readonly RowOf<Table>[] {
    return (this.#rows.get(table) ?? []) as unknown as RowOf<Table>[];
  }

  /** The table's own list of rows, which is made if need be. */
  ensure(table: string): Row[] {
    let list = this.#rows.get(table);
    if (list === undefined) {
      list = [];
      this.#rows.set(table, list);
    }
    return list;
  }

  add<Table extends keyof RowFields>(table: Table, fields: RowFields[Table], place: Place): void {
    this.ensure(table).push({ table, fields: fields as Fields, place });
  }

  /** Gives each row the fields that `change` returns for it, if any. */
  update<Table extends keyof RowFields>(
    table: Table,
    change: (fields: RowFields[Table], place: Place) => Partial<RowFields[Table]> | undefined,
  ): void {
    this.updateAny(table, change as (fields: Fields, place: Place) => Fields | undefined);
  }

  /** {@linkcode TableSet.update} for a table that is not known by name. */
  updateAny(table: string, change: (fields: Fields, place: Place) => Fields | undefined): void {
    const list = this.#rows.get(table) ?? [];
    for (let index = 0; index < list.length; index++) {
      const { fields, place } = list[index];
      const changes = change(fields, place);
      if (changes !== undefined) list[index] = { table, fields: { ...fields, ...changes }, place };
    }
  }

  /** Puts other rows in place of a table's. No rows do not make an absent table exist. */
  replace(table: string, rows: readonly Row[]): void {
    if (rows.length > 0 || this.has(table)) this.#rows.set(table, rows.slice());
  }

  /** Drops the rows that `drop` picks; the table stays. */
  remove<Table extends keyof RowFields>(table: Table, drop: (fields: RowFields[Table]) => boolean): void {
    const list = this.#rows.get(table);
    if (list !== undefined) this.#rows.set(table, list.filter((row) => !drop(row.fields as RowFields[Table])));
  }

  /** Takes a table away, with any rows. */
  drop(table: string): void {
    this.#rows.delete(table);
  }

  /** A property's value, if it has one. */
  property(name: string): string | undefined {
    return this.rows("Property").find(({ fields }) => fields.Property === name)?.fields.Value;
  }

  /** Sets a property, adding its row at `place` if there is none. */
  setProperty(name: string, value: string, place: Place): void {
    if (this.rows("Property").some(({ fields }) => fields.Property === name)) {
      this.update("Property", (fields) => fields.Property === name ? { Value: value } : undefined);
    } else {
      this.add("Property", { Property: name, Value: value }, place);
    }
  }
}
