import { memorySource } from "../../../lib/formats/byte-source.ts";
import { readCompoundFile } from "../../../lib/formats/cfb/read.ts";
import { compoundFileBytes } from "../../../lib/formats/cfb/write.ts";
import { decodeColumnType } from "../../../lib/formats/msi/column-type.ts";
import type { Cell, Database, Table } from "../../../lib/formats/msi/database.ts";
import { applyTransform } from "../../../lib/formats/msi/transform-apply.ts";
import { readTransformSummary } from "../../../lib/formats/msi/transform-read.ts";
import { CHECKS, checkTransformFits, PRESETS, transformSummary } from "../../../lib/formats/msi/transform-summary.ts";
import { makeTransform } from "../../../lib/formats/msi/transform.ts";

const [KEY, TEXT, NUMBER, STREAM] = [0x2d48, 0x1dff, 0x1104, 0x1900];
const BYTES = memorySource(Uint8Array.of(1, 2));

function tableOf(name: string, types: readonly number[], rows: Cell[][]): Table {
  return { name, columns: types.map((type, at) => decodeColumnType(`C${at}`, type)), rows };
}

const PROPERTIES = tableOf("Property", [KEY, TEXT], [
  ["ProductCode", "{AAAAAAAA-0000-4000-8000-000000000001}"],
  ["UpgradeCode", "{AAAAAAAA-0000-4000-8000-000000000002}"],
  ["ProductVersion", "1.2.3"],
  ["ProductLanguage", "1033"],
]);

function databaseOf(...tables: Table[]): Database {
  return {
    codepage: 1252,
    tables: new Map([PROPERTIES, ...tables].map((table) => [table.name, table])),
    summary: new Map<number, string | number>([[1, 1252], [7, "Intel;1033"]]),
    streams: new Map(),
    storages: new Map(),
  };
}

const BASE = databaseOf(
  tableOf("Data", [KEY, TEXT, NUMBER], [["a", "one", 1], ["b", "two", null], ["c", null, -3]]),
  tableOf("Blobs", [KEY, STREAM], []),
);

const OTHER_ROWS = databaseOf(
  tableOf("Data", [KEY, TEXT, NUMBER], [["a", "één", 1], ["c", null, 4], ["d", "new", 5]]),
  tableOf("Blobs", [KEY, STREAM], [["x", BYTES]]),
);

const OTHER_SCHEMA = {
  ...databaseOf(tableOf("Data", [KEY, TEXT, NUMBER, TEXT], [["a", "one", 1, "日本"]]), tableOf("New", [KEY], [["n"]])),
  codepage: 932,
  streams: new Map([["more.cab", BYTES]]),
};

const FLAGS = PRESETS.patch | PRESETS.language | CHECKS.language;

export default {
  name: "transform",
  samples: (): Uint8Array[] =>
    [OTHER_ROWS, OTHER_SCHEMA].map((after) =>
      compoundFileBytes(makeTransform(BASE, after, transformSummary(BASE, after, FLAGS)))
    ),
  run(bytes: Uint8Array): void {
    const storage = readCompoundFile(memorySource(bytes), "fuzz.mst");
    checkTransformFits(BASE, readTransformSummary(storage, "fuzz.mst"), "fuzz.mst");
    for (const { name, columns, rows } of applyTransform(BASE, storage, "fuzz.mst").tables.values()) {
      const whole = rows.every((row) => row.length === columns.length && row.every((cell) => cell !== undefined));
      if (!whole) throw new Error(`A row of ${name} lacks a cell.`);
    }
  },
};
