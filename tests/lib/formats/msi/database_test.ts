import { assert, assertEquals, assertMatch } from "@std/assert";
import * as fc from "fast-check";
import { memorySource, readAll, wordsOf } from "../../../../lib/formats/byte-source.ts";
import { compoundFileBytes } from "../../../../lib/formats/cfb/write.ts";
import type { Database } from "../../../../lib/formats/msi/database.ts";
import { readDatabase } from "../../../../lib/formats/msi/read.ts";
import { decodeStreamName, encodeStreamName, TABLE_MARK } from "../../../../lib/formats/msi/stream-name.ts";
import { makeTransform } from "../../../../lib/formats/msi/transform.ts";
import { databaseBytes, databaseStorage } from "../../../../lib/formats/msi/write.ts";
import { defineTable } from "../../../../lib/schema/definition.ts";
import { databaseOf, failureOf, plainTables, streamOf } from "../../../support/database.ts";
import { arbitraryTable } from "./arbitrary.ts";

function read(bytes: Uint8Array) {
  const breaches: string[] = [];
  return { ...readDatabase(memorySource(bytes), "a.msi", (breach) => breaches.push(breach)), breaches };
}

function assertRoundTrip(database: Database) {
  const back = read(databaseBytes(database));
  assertEquals([back.breaches, back.codepage, back.summary], [[], database.codepage, database.summary]);
  assertEquals(JSON.stringify(plainTables(back)), JSON.stringify(plainTables(database)));
  return back;
}

const tableStream = (storage, name: string) => readAll(storage.streams.get(encodeStreamName(name, TABLE_MARK)));
const custom = (spec, rows) => databaseOf({}, {}, { tables: new Map([["T", { ...defineTable("T", spec), rows }]]) });

Deno.test("any tables come back as they were written, with sorted rows and true reference counts", () => {
  const text = fc.string({ unit: "binary", minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(
      arbitraryTable("One", text),
      arbitraryTable("Two", fc.constantFrom("a", "b", "One", "\ufeffa")),
      (one, two) => {
        const tables = [one, two];
        assertRoundTrip(
          databaseOf({}, {}, { codepage: 65001, tables: new Map(tables.map((table) => [table.name, table])) }),
        );
      },
    ),
    { seed: 1, numRuns: 100 },
  );
});

Deno.test("the summary, loose streams and their names come back", () => {
  const summary = new Map<number, string | number | Date>([[1, 1251], [2, "Привет"], [3, ""], [4, "abcd"], [
    12,
    new Date("2024-02-29T12:00:01Z"),
  ], [15, 10]]);
  const streams = new Map([["my-cab 1.cab", streamOf("cab")], ["\x05DigitalSignature", streamOf("signed")]]);
  assertEquals(
    [...assertRoundTrip(databaseOf({}, {}, { summary, streams })).streams.keys()].sort(),
    [...streams.keys()].sort(),
  );
});

Deno.test("a stream's name is packed two characters to a unit", () => {
  assertEquals(encodeStreamName("File", TABLE_MARK), "\u4840\u430f\u422f");
  assertEquals(decodeStreamName(encodeStreamName("a-b.c_9 é")), "a-b.c_9 é");
  assertEquals(encodeStreamName("x".repeat(62)).length, 31);
  assertEquals(failureOf(() => encodeStreamName("x".repeat(63))).reason.code, 13);
});

Deno.test("string cells widen to three bytes with the 65,536th string, and counts stop at 65,535", () => {
  // The table's name, its two columns' names and the shared value are strings too.
  const withStrings = (count: number) =>
    custom({ K: ["s72", { key: true }], V: ["s72"] }, Array.from({ length: count - 4 }, (_, n) => [`k${n}`, "shared"]));
  assertEquals(tableStream(databaseStorage(withStrings(0xffff)), "_Tables").length, 2);
  assertEquals(tableStream(databaseStorage(withStrings(0x10000)), "_Tables").length, 3);
  const large = withStrings(0x10008);
  assertEquals([...wordsOf(tableStream(databaseStorage(large), "_StringPool")).subarray(0, 3)], [
    0x80000000 + 1252,
    0x10002,
    0xffff0006,
  ]);
  assertRoundTrip(large);
});

Deno.test("a string of 65,536 bytes or more has its length in a word of its own", () => {
  const database = databaseOf({ Property: [["A", "x".repeat(0xffff)], ["B", "é".repeat(140000)]] });
  assertEquals([...wordsOf(tableStream(databaseStorage(database), "_StringPool")).subarray(1, 6)], [
    0x10001,
    0x1ffff,
    0x10001,
    0x10000,
    140000,
  ]);
  assertRoundTrip(database);
});

Deno.test("what a package cannot hold is refused by number", () => {
  const key = { K: ["s72", { key: true }] };
  const cases: [Database, number, RegExp][] = [
    [custom(key, [["a"], ["b"], ["a"]]), 130, /two rows with the key 'a'/],
    [custom({ ...key, V: ["s9"] }, [["a", ""]]), 9605, /needs a value/],
    [custom({ ...key, V: ["i2"] }, [["a", -32768]]), 9605, /from -32767 to 32767/],
    [custom({ ...key, V: ["i4"] }, [["a", "1"]]), 9605, /not an integer/],
    [custom({ ...key, A: ["v0"], B: ["v0"] }, [["a", streamOf("1"), streamOf("2")]]), 9605, /one stream only/],
    [custom({ V: ["s9"] }, []), 9606, /no primary key/],
    [custom({ V: ["s9"], ...key }, []), 9606, /follows one that is no key/],
    [custom(key, [["安装"]]), 311, /U\+5B89.*1252/],
    [databaseOf({}, { 1: 65001 }), 349, /65001/],
    [databaseOf({}, { 14: "new" }), 9607, /not a number/],
    [databaseOf({ Binary: [["a"]] }, {}, { streams: new Map([["Binary.a", streamOf("")]]) }), 9601, /two streams/],
  ];
  for (const [database, code, cause] of cases) {
    const { reason } = failureOf(() => databaseBytes(database));
    assertEquals(reason.code, code);
    assertMatch(reason.text, cause);
  }
});

function tampered(table: string, change: (bytes: Uint8Array) => Uint8Array | number) {
  const storage = databaseStorage(databaseOf({ Property: [["A", "1"], ["B", "2"]] }));
  const bytes = tableStream(storage, table).slice();
  const changed = change(bytes);
  const streams = new Map(storage.streams).set(
    encodeStreamName(table, TABLE_MARK),
    memorySource(typeof changed === "number" ? bytes : changed),
  );
  return compoundFileBytes({ ...storage, streams });
}

Deno.test("unsorted rows, false counts and repeated strings are heard", () => {
  assertEquals(read(tampered("Property", (bytes) => bytes.with(0, 3).with(2, 1))).breaches, [
    "the rows of Property do not ascend by their stored keys",
  ]);
  assertEquals(read(tampered("_StringPool", (bytes) => bytes[6] = 2)).breaches, [
    "the string 'A' has the reference count 2 and 1 uses",
  ]);
  assertEquals(read(tampered("_StringData", (bytes) => bytes[3] = bytes[1])).breaches, [
    "the string '1' is in the pool twice",
  ]);
});

Deno.test("tables and pools with false sizes are refused", () => {
  const cases: [Uint8Array, RegExp][] = [
    [tampered("Property", (bytes) => bytes.subarray(1)), /whole rows/],
    [tampered("Property", () => new Uint8Array(16_000_004)), /claims 4000001 rows/],
    [tampered("Property", (bytes) => bytes[1] = 9), /not in the pool/],
    [tampered("_StringPool", (bytes) => bytes.fill(0, 4, 6).fill(255, 8, 12)), /more text than/],
    [tampered("_Columns", (bytes) => bytes[6] = 9), /columns of the table 'Property' are missing/],
  ];
  for (const [bytes, cause] of cases) assertMatch(failureOf(() => read(bytes)).message, cause);
});

Deno.test("a transform holds a mask, the key and the changed cells of each row", () => {
  const before = databaseOf({
    Property: [["Same", "1"], ["Changed", "1"], ["Gone", "1"]],
    Media: [[1, 5]],
    Icon: [["a"]],
  });
  const after = databaseOf({
    Property: [["Same", "1"], ["Changed", "2"], ["New", "2"]],
    Media: [[1, 6]],
    Icon: [["a"]],
  });
  const transform = makeTransform(before, after, after.summary);
  assertEquals(new TextDecoder().decode(tableStream(transform, "_StringData")), "Changed2NewGone");
  assertEquals([...tableStream(transform, "Property")], [2, 0, 1, 0, 2, 0, 1, 2, 3, 0, 2, 0, 0, 0, 4, 0]);
  assertEquals([...tableStream(transform, "Media")], [2, 0, 1, 0x80, 6, 0, 0, 0x80]);
  assert(!transform.streams.has(encodeStreamName("Icon", TABLE_MARK)));
  assertMatch(failureOf(() => read(compoundFileBytes(transform))).message, /it is a transform/);
});
