import { memorySource } from "../../../lib/formats/byte-source.ts";
import { readCompoundFile } from "../../../lib/formats/cfb/read.ts";
import { compoundFileBytes } from "../../../lib/formats/cfb/write.ts";
import { COLUMNS_CATALOG, decodeColumnType, TABLES_CATALOG } from "../../../lib/formats/msi/column-type.ts";
import type { Cell, Database, Table } from "../../../lib/formats/msi/database.ts";
import { applyTransform } from "../../../lib/formats/msi/transform-apply.ts";
import { makeTransform } from "../../../lib/formats/msi/transform.ts";

const [KEY, TEXT, NUMBER, STREAM] = [0x2d48, 0x1dff, 0x1104, 0x1900];
const DATA = { name: "Data", columns: [KEY, TEXT, NUMBER].map((type, at) => decodeColumnType(`C${at}`, type)) };
const BLOBS = { name: "Blobs", columns: [KEY, STREAM].map((type, at) => decodeColumnType(`C${at}`, type)) };

function databaseOf(...tables: Table[]): Database {
  const byName = new Map(tables.map((table) => [table.name, table]));
  return { codepage: 1252, tables: byName, summary: new Map(), streams: new Map(), storages: new Map() };
}

/** The catalogs are given as tables, so that the writer of rows also writes changes to the schema. */
function withRows(data: Cell[][], blobs: Cell[][], tables: Cell[][] = [], columns: Cell[][] = []): Database {
  return databaseOf(
    { ...DATA, rows: data },
    { ...BLOBS, rows: blobs },
    { ...TABLES_CATALOG, rows: tables },
    { ...COLUMNS_CATALOG, rows: columns },
  );
}

const ROWS = [["a", "one", 1], ["b", "two", null], ["c", null, -3]];
const BASE = databaseOf({ ...DATA, rows: ROWS }, { ...BLOBS, rows: [] });

export default {
  name: "transform",
  samples: (): Uint8Array[] =>
    [
      withRows([["a", "één", 1], ["c", null, 4], ["d", "new", 5]], [["x", memorySource(Uint8Array.of(1, 2))]]),
      withRows(ROWS, [], [["New"]], [["New", 1, "Id", KEY], ["Data", 4, "More", TEXT]]),
    ].map((after) => compoundFileBytes(makeTransform(withRows(ROWS, []), after, new Map([[1, 1252], [16, 0x1f]])))),
  run(bytes: Uint8Array): void {
    const { tables } = applyTransform(BASE, readCompoundFile(memorySource(bytes), "fuzz.mst"), "fuzz.mst");
    for (const { name, columns, rows } of tables.values()) {
      const whole = rows.every((row) => row.length === columns.length && row.every((cell) => cell !== undefined));
      if (!whole) throw new Error(`A row of ${name} lacks a cell.`);
    }
  },
};
