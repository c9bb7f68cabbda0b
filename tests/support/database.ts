import { Failure } from "../../lib/diagnostics/message.ts";
import { memorySource, readAll } from "../../lib/formats/byte-source.ts";
import type { Cell, Database, Table } from "../../lib/formats/msi/database.ts";
import { openSource, readDatabase } from "../../lib/formats/msi/read.ts";
import { standardTable } from "../../lib/schema/standard-tables.ts";
import { DISK } from "../../lib/system/disk.ts";
import { assertThrows } from "@std/assert";

/** Standard tables' rows, each as its cells in order or by column name. */
export type Rows = Record<string, (Cell[] | Record<string, Cell>)[]>;

export const guid = (n: number) => `{AAAAAAAA-0000-4000-8000-${String(n).padStart(12, "0")}}`;
export const bytesOf = (text: string) => new TextEncoder().encode(text);
export const streamOf = (text: string) => memorySource(bytesOf(text));

/** A database of standard tables. Cells that are left out are null, or where that is not allowed 0 or "x". */
export function databaseOf(
  rows: Rows,
  summary: Record<number, string | number> = {},
  rest: Partial<Database> = {},
): Database {
  const tables = Object.entries(rows).map(([name, given]): [string, Table] => {
    const { columns } = standardTable(name)!;
    const fill = (row: Cell[] | Record<string, Cell>) =>
      columns.map((column, position) => {
        const cell = Array.isArray(row) ? row[position] : row[column.name];
        if (cell !== undefined || column.nullable) return cell ?? null;
        return column.type === "integer" ? 0 : column.type === "stream" ? streamOf("x") : "x";
      });
    return [name, { name, columns, rows: given.map(fill) }];
  });
  const properties = Object.entries({ 1: 1252, 7: "Intel;1033", 9: guid(9), 14: 500, 15: 2, ...summary });
  return {
    codepage: 1252,
    tables: new Map(tables),
    summary: new Map(properties.map(([id, value]) => [Number(id), value])),
    streams: new Map(),
    storages: new Map(),
    ...rest,
  };
}

/** Tables as plain data, with rows in one order, for comparing. */
export function plainTables(database: Database) {
  const plain = (cell: Cell) => typeof cell === "object" && cell ? [...readAll(cell)] : cell;
  return Object.fromEntries(
    [...database.tables.values()].map(({ name, columns, rows }) => [name, {
      columns: columns.map((
        { name, type, width, key, nullable, localizable },
      ) => [name, type, width, key, nullable, localizable]),
      rows: rows.map((row) => JSON.stringify(row.map(plain))).sort(),
    }]),
  );
}

/** The Failure that `work` must throw. */
export function failureOf(work: () => unknown): Failure {
  return assertThrows(work, Failure) as Failure;
}

export function openDatabase(path: string) {
  return readDatabase(openSource(DISK, path), path);
}
