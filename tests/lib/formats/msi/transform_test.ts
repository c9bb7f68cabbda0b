import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { Failure } from "../../../../lib/diagnostics/message.ts";
import { memorySource } from "../../../../lib/formats/byte-source.ts";
import { COLUMNS_CATALOG, TABLES_CATALOG } from "../../../../lib/formats/msi/column-type.ts";
import type { Database, Storage } from "../../../../lib/formats/msi/database.ts";
import { encodeStreamName, TABLE_MARK } from "../../../../lib/formats/msi/stream-name.ts";
import { applyTransform } from "../../../../lib/formats/msi/transform-apply.ts";
import { CONFLICTS } from "../../../../lib/formats/msi/transform-summary.ts";
import { MAX_CHANGES } from "../../../../lib/formats/msi/transform-read.ts";
import { makeTransform } from "../../../../lib/formats/msi/transform.ts";
import fuzz from "../../../../tools/fuzz/targets/transform.ts";
import { type Rows, shownRows, shownTables, withRows } from "../../../support/merge.ts";

const EMPTY: Database = {
  codepage: 1252,
  tables: new Map(),
  summary: new Map(),
  streams: new Map(),
  storages: new Map(),
};
/** In a transform, the columns of a new table have no numbers. */
const COLUMNS = { ...COLUMNS_CATALOG, columns: COLUMNS_CATALOG.columns.map((each) => ({ ...each, nullable: true })) };
const WITH_CATALOGS = {
  ...EMPTY,
  tables: new Map([TABLES_CATALOG, COLUMNS].map((table) => [table.name, { ...table, rows: [] }])),
};

function between(before: Rows, after: Rows, ignored = 0) {
  const summary = new Map([[1, 1252], [16, ignored]]);
  return makeTransform(withRows(WITH_CATALOGS, before), withRows(WITH_CATALOGS, after), summary);
}

function withBytes(transform: Storage, table: string, bytes: ArrayLike<number>) {
  const stream = memorySource(Uint8Array.from(bytes));
  return { ...transform, streams: new Map(transform.streams).set(encodeStreamName(table, TABLE_MARK), stream) };
}

function assertRefused(rows: Rows, transform: Storage, code: number, text: string) {
  const { reason } = assertThrows(() => applyTransform(withRows(EMPTY, rows), transform, "t.mst"), Failure);
  assertEquals(reason.code, code);
  assertStringIncludes(reason.text, text);
}

Deno.test("a transform inserts, changes and deletes rows, with texts, numbers, nulls and streams", () => {
  const before = { Error: ["1|same", "2|old", "3|gone", "4|cleared"], Binary: ["A|old"], Media: ["1|70000|P"] };
  const after = { Error: ["1|same", "2|né", "4", "-5|added"], Binary: ["A|new", "B|added"], Media: ["1|-70000|P"] };
  const applied = applyTransform(withRows(EMPTY, before), between(before, after), "t.mst");
  assertEquals(shownTables(applied), shownTables(withRows(EMPTY, after)));
});

Deno.test("a transform adds and drops tables, and adds columns", () => {
  const transform = between({ _Tables: ["Binary"] }, {
    _Tables: ["New"],
    _Columns: [`New||Id|${0x2d48}`, `Error|3|More|${0x1502}`],
  });
  assertEquals(shownTables(applyTransform(withRows(EMPTY, { Error: ["1|a"], Binary: [] }), transform, "t.mst")), [
    "Error (Error i2, Message L0, More I2)",
    "Error: 1|a",
    "New (Id s72)",
  ]);
});

Deno.test("a conflict is an error, unless the transform's summary passes over it", () => {
  const conflicts: [keyof typeof CONFLICTS, Rows, Rows, string][] = [
    ["addExistingRow", { Error: [] }, { Error: ["1|new"] }, "1|new"],
    ["deleteMissingRow", { Error: ["2|a"] }, { Error: [] }, "1|own"],
    ["updateMissingRow", { Error: ["2|a"] }, { Error: ["2|b"] }, "1|own"],
    ["addExistingTable", {}, { _Tables: ["Error"] }, "1|own"],
    ["deleteMissingTable", { _Tables: ["Absent"] }, {}, "1|own"],
  ];
  const own = { Error: ["1|own"] };
  for (const [name, before, after, row] of conflicts) {
    assertRefused(own, between(before, after, 0x1f & ~CONFLICTS[name]), 9661, "'t.mst' cannot be applied");
    const applied = applyTransform(withRows(EMPTY, own), between(before, after, CONFLICTS[name]), "t.mst");
    assertEquals(shownRows(applied, "Error"), [row], name);
  }
});

Deno.test("a damaged or foreign transform is refused", () => {
  const none = between({}, {}, 0x1f);
  const own = { Error: [], Binary: [] };
  assertRefused(own, withBytes(none, "Error", [1, 2, 1]), 9660, "in the middle of a row");
  assertRefused(own, withBytes(none, "Error", [1, 3]), 9660, "a column that the table 'Error' lacks");
  assertRefused(own, withBytes(none, "Error", [1, 2, 1, 0x80, 9, 0]), 9660, "not in its pool");
  assertRefused(own, withBytes(none, "Binary", [1, 2, 0, 0, 1, 0]), 9660, "lacks the stream");
  assertRefused(own, withBytes(none, "Error", new Uint8Array(4 * (MAX_CHANGES + 1))), 9660, "the most that wick reads");
  assertRefused(own, withBytes(none, "Other", [0, 0]), 9661, "the missing table 'Other'");
  assertRefused(own, between({}, { _Tables: ["New"] }), 9661, "without a key");
  assertRefused(own, between({}, { _Columns: [`Error|9|More|${0x1502}`] }), 9661, "no place for 'More'");
});

Deno.test("the fuzzer's samples apply", () => {
  assertEquals(fuzz.samples().map(fuzz.run).length, 2);
});
