// A transform holds a stream for each changed table. Unlike a table's it goes row by row, and each row starts with
// a mask: 0 deletes the row, an odd one inserts it, and any other has a bit for each changed column. Changes to the
// schema are rows of `_Tables` and `_Columns`.

import { type ByteSource, memorySource } from "../byte-source.ts";
import { cellWidth, COLUMNS_CATALOG, encodeColumnType, TABLES_CATALOG } from "./column-type.ts";
import type { Cell, Storage, Table } from "./database.ts";
import { cellStreams, storeCells } from "./store-table.ts";
import { encodeStreamName, SUMMARY_STREAM, TABLE_MARK, TRANSFORM_CLASS } from "./stream-name.ts";
import { StringPool } from "./string-pool.ts";
import { encodeSummary } from "./summary.ts";
import type { RowChange, TableChange, Transform } from "./transform.ts";

/** A later column cannot be updated: its row is deleted and inserted again. */
export const MASK_BITS = 16;

type ChangedRows = Pick<TableChange, "name" | "columns" | "rows">;

/** One row of a transform: its mask, and as a table of one row the cells that follow the mask. */
interface StoredChange {
  readonly mask: number;
  readonly written: Table;
  readonly values: Uint32Array;
}

function catalogChanges(tables: readonly TableChange[]): ChangedRows[] {
  const tableRows = tables.flatMap(({ name, kind }): RowChange[] =>
    kind === "alter" ? [] : [{ kind: kind === "add" ? "insert" : "delete", cells: [name] }]
  );
  const columnRows = tables.flatMap(({ name, kind, columns, addedColumns }) =>
    addedColumns.map((column): RowChange => {
      // Windows leaves the columns of a new table without numbers.
      const number = kind === "add" ? null : columns.findIndex((each) => each.name === column.name) + 1;
      return { kind: "insert", cells: [name, number, column.name, encodeColumnType(column)] };
    })
  );
  const nullable = COLUMNS_CATALOG.columns.map((column) => ({ ...column, nullable: true }));
  return [{ ...TABLES_CATALOG, rows: tableRows }, { ...COLUMNS_CATALOG, columns: nullable, rows: columnRows }];
}

function storeChange({ name, columns }: ChangedRows, { kind, cells }: RowChange, pool: StringPool): StoredChange {
  const isWritten = (_: unknown, position: number): boolean =>
    kind === "insert" || columns[position].key || (kind === "update" && cells[position] !== undefined);
  let mask = kind === "insert" ? columns.length << 8 | 1 : 0;
  if (kind === "update") {
    for (const [position, { key }] of columns.entries()) {
      if (!key && cells[position] !== undefined) mask |= 1 << position;
    }
    if (mask === 0 || mask >>> MASK_BITS !== 0) throw new Error(`No mask describes an update of ${name}.`);
  }
  const row = columns.map((_, position): Cell => cells[position] ?? null).filter(isWritten);
  const written = { name, columns: columns.filter(isWritten), rows: [row] };
  return { mask, written, values: storeCells(written, pool) };
}

function changeBytes(changes: readonly StoredChange[], referenceWidth: number): Uint8Array {
  const bytes: number[] = [];
  for (const { mask, written, values } of changes) {
    bytes.push(mask & 0xff, mask >> 8);
    written.columns.forEach((column, position) => {
      const width = cellWidth(column, referenceWidth);
      for (let byte = 0; byte < width; byte++) bytes.push(values[position] >>> byte * 8 & 0xff);
    });
  }
  return new Uint8Array(bytes);
}

/** A transform as a storage to embed, or to write as a compound file. */
export function encodeTransform(transform: Transform): Storage {
  const pool = new StringPool();
  const stored = [...catalogChanges(transform.tables), ...transform.tables].filter(({ rows }) => rows.length > 0)
    .map((table) => ({ name: table.name, changes: table.rows.map((row) => storeChange(table, row, pool)) }));

  // Like Windows, leave a transform neutral where it can be: it then applies to a package in any code page.
  const streams = new Map<string, ByteSource>(pool.streams(pool.neutral ? 0 : transform.codepage));
  streams.set(SUMMARY_STREAM, memorySource(encodeSummary(transform.summary)));
  for (const { name, changes } of stored) {
    for (const { written } of changes) {
      for (const [stream, source] of cellStreams(written)) streams.set(encodeStreamName(stream), source);
    }
    streams.set(encodeStreamName(name, TABLE_MARK), memorySource(changeBytes(changes, pool.referenceWidth)));
  }
  for (const [name, source] of transform.streams) streams.set(encodeStreamName(name), source);
  return { classId: TRANSFORM_CLASS, streams, storages: new Map() };
}
