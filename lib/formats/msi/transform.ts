// A transform as a value, and the one between two databases. transform-write.ts describes its bytes.

import { Failure } from "../../diagnostics/message.ts";
import { type ByteSource, sameBytes } from "../byte-source.ts";
import { encodeColumnType, typeCode } from "./column-type.ts";
import type { Cell, Column, Database, Storage, Summary, Table } from "./database.ts";
import { isSystemStream, rowKey } from "./stream-name.ts";
import { columnsDiffer } from "./transform-messages.ts";
import { encodeTransform, MASK_BITS } from "./transform-write.ts";

/** What a transform does to one row. */
export interface RowChange {
  readonly kind: "insert" | "update" | "delete";
  /** By column. The keys are always there, and a cell that the change leaves alone is undefined. */
  readonly cells: readonly (Cell | undefined)[];
}

/** What a transform does to one table. */
export interface TableChange {
  readonly name: string;
  readonly kind: "add" | "alter" | "drop";
  /** All the columns that it has afterwards. */
  readonly columns: readonly Column[];
  /** Those that the transform defines: all of a new table's, or the last of an old one's. */
  readonly addedColumns: readonly Column[];
  readonly rows: readonly RowChange[];
}

/** An .mst, or a storage in a package or a patch. */
export interface Transform {
  readonly codepage: number;
  readonly summary: Summary;
  readonly tables: readonly TableChange[];
  /** New streams that are no table's cell, such as a further cabinet, by decoded name. */
  readonly streams: ReadonlyMap<string, ByteSource>;
}

/** Whether two cells hold the same value. */
export function sameCell(a: Cell, b: Cell): boolean {
  if (a === b || (a ?? "") === (b ?? "")) return true;
  return typeof a === "object" && typeof b === "object" && a !== null && b !== null && sameBytes(a, b);
}

function* rowChanges(oldRows: Table["rows"], after: Table): Generator<RowChange> {
  const { columns } = after;
  const change = (kind: RowChange["kind"], row: readonly Cell[], isWritten: (at: number) => boolean): RowChange => ({
    kind,
    cells: columns.map(({ key }, position) => key || isWritten(position) ? row[position] ?? null : undefined),
  });
  const unmatched = new Map(oldRows.map((row) => [rowKey(after, row, "\0"), row]));
  for (const row of after.rows) {
    const key = rowKey(after, row, "\0");
    const old = unmatched.get(key);
    unmatched.delete(key);
    if (old !== undefined) {
      const differs = columns.map(({ key }, position) => !key && !sameCell(old[position], row[position]));
      if (!differs.includes(true)) continue;
      if (differs.lastIndexOf(true) < MASK_BITS) {
        yield change("update", row, (position) => differs[position]);
        continue;
      }
      yield change("delete", old, () => false);
    }
    yield change("insert", row, () => true);
  }
  for (const row of unmatched.values()) yield change("delete", row, () => false);
}

function described(column: Column): string {
  return `'${column.name}' (${typeCode(column)}${column.key ? ", key" : ""})`;
}

/** The columns that `after` has beyond those of `before`. A transform can change the columns in no other way. */
function columnsAdded(before: Table, after: Table): Column[] {
  const refuse = (why: string): never => {
    throw new Failure(columnsDiffer(after.name, why));
  };
  before.columns.forEach((old, position) => {
    const column = after.columns.at(position) ?? refuse(`the column '${old.name}' is gone`);
    if (column.name !== old.name || encodeColumnType(column) !== encodeColumnType(old)) {
      refuse(`column ${position + 1} was ${described(old)} and is now ${described(column)}`);
    }
  });
  const added = after.columns.slice(before.columns.length);
  const key = added.find((column) => column.key);
  return key === undefined ? added : refuse(`the new column '${key.name}' is a key`);
}

function tableChange(name: string, before: Table | undefined, after: Table | undefined): TableChange | undefined {
  if (after === undefined) return { name, kind: "drop", columns: [], addedColumns: [], rows: [] };
  if (before === after) return undefined;
  const { columns } = after;
  const addedColumns = before === undefined ? columns : columnsAdded(before, after);
  const rows = [...rowChanges(before?.rows ?? [], after)];
  if (rows.length + addedColumns.length === 0) return undefined;
  return { name, kind: before === undefined ? "add" : "alter", columns, addedColumns, rows };
}

/**
 * The transform that turns the tables of `before` into those of `after`. It cannot replace or remove a stream that is
 * no cell, such as a cabinet, and holds no storages. A column that is removed or redefined is a {@linkcode Failure}.
 */
export function transformBetween(before: Database, after: Database, summary: Summary): Transform {
  const names = new Set([...before.tables.keys(), ...after.tables.keys()]);
  return {
    codepage: after.codepage,
    summary,
    tables: [...names].flatMap((name) => tableChange(name, before.tables.get(name), after.tables.get(name)) ?? []),
    streams: new Map([...after.streams].filter(([name]) => !before.streams.has(name) && !isSystemStream(name))),
  };
}

/** {@linkcode transformBetween}, as a storage to embed or write. */
export function makeTransform(before: Database, after: Database, summary: Summary): Storage {
  return encodeTransform(transformBetween(before, after, summary));
}
