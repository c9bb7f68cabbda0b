import { assertEquals, assertMatch } from "@std/assert";
import * as fc from "fast-check";
import { memorySource } from "../../../../lib/formats/byte-source.ts";
import { readCompoundFile } from "../../../../lib/formats/cfb/read.ts";
import { compoundFileBytes } from "../../../../lib/formats/cfb/write.ts";
import { decodeColumnType } from "../../../../lib/formats/msi/column-type.ts";
import { applyTransform } from "../../../../lib/formats/msi/transform-apply.ts";
import { decodeTransform } from "../../../../lib/formats/msi/transform-read.ts";
import {
  CHECKS,
  CONFLICTS,
  transformSummary,
  whyTransformMisfits,
} from "../../../../lib/formats/msi/transform-summary.ts";
import { makeTransform } from "../../../../lib/formats/msi/transform.ts";
import { databaseOf, failureOf, guid, plainTables, streamOf } from "../../../support/database.ts";
import { arbitraryTable } from "./arbitrary.ts";

const withTables = (tables, codepage = 65001) =>
  databaseOf({}, {}, { codepage, tables: new Map(tables.flatMap((table) => table ? [[table.name, table]] : [])) });

function throughBytes(before, after, flags = 0) {
  const bytes = compoundFileBytes(makeTransform(before, after, transformSummary(before, after, flags)));
  return readCompoundFile(memorySource(bytes), "t.mst");
}

const TEXT = fc.oneof(fc.constantFrom("a", "b", "1", "é"), fc.string({ unit: "grapheme", minLength: 1, maxLength: 5 }));

/** A table before and after. Either may be absent; the old one may lack last columns, and rows come, go and change. */
function tablePair(name) {
  const fates = fc.array(fc.nat(), { minLength: 20, maxLength: 20 });
  return fc.tuple(arbitraryTable(name, TEXT), fates, fc.nat(3), fc.nat(5)).map(([table, fate, fewer, presence]) => {
    const { columns, rows } = table;
    const width = Math.max(columns.length - fewer, columns.filter(({ key }) => key).length);
    const mixed = (row, at) =>
      row.map((cell, place) => columns[place].key || fate[at] >> place + 2 & 1 ? cell : rows.at(at - 1)[place]);
    const oldRows = rows.map(mixed).filter((_, at) => fate[at] % 4 !== 0).map((row) => row.slice(0, width));
    return [
      presence !== 0 && { name, columns: columns.slice(0, width), rows: oldRows },
      presence !== 1 && { name, columns, rows: rows.filter((_, at) => fate[at] % 4 !== 1) },
    ];
  });
}

Deno.test("applying the transform from A to B gives B, without any conflict", () => {
  fc.assert(
    fc.property(fc.tuple(...["One", "Two", "Three"].map(tablePair)), (pairs) => {
      const [before, after] = [0, 1].map((side) => withTables(pairs.map((pair) => pair[side])));
      assertEquals(plainTables(applyTransform(before, throughBytes(before, after), "t.mst")), plainTables(after));
    }),
    { numRuns: 300 },
  );
});

const tableOf = (types, rows) => ({
  name: "T",
  columns: types.map((type, at) => decodeColumnType(`C${at}`, type)),
  rows,
});
const [KEY, STRING, SHORT] = [0x2d48, 0x1dff, 0x1502];

Deno.test("a change beyond the 16th column is a delete and an insert", () => {
  const wide = (last) => withTables([tableOf([KEY, ...Array(19).fill(SHORT)], [["k", ...Array(18).fill(1), last]])]);
  const storage = throughBytes(wide(1), wide(2));
  assertEquals(decodeTransform(storage, wide(1), "t").tables[0].rows.map(({ kind }) => kind), ["delete", "insert"]);
  assertEquals(plainTables(applyTransform(wide(1), storage, "t")), plainTables(wide(2)));
});

Deno.test("a transform with over 65535 strings has wide string cells", () => {
  const [before, after] = [0, 66000].map((length) =>
    withTables([tableOf([KEY], Array.from({ length }, (_, at) => [`k${at}`]))])
  );
  assertEquals(applyTransform(before, throughBytes(before, after), "t").tables.get("T")!.rows.at(-1), ["k65999"]);
});

Deno.test("a column that is removed, retyped or a new key cannot be expressed", () => {
  const before = withTables([tableOf([KEY, STRING], [])]);
  const cases = [[[KEY], /'C1' is gone/], [[KEY, SHORT], /\(S255\) and is now 'C1' \(I2\)/], [
    [KEY, STRING, KEY],
    /'C2' is a key/,
  ]] as const;
  for (const [types, words] of cases) {
    const { reason } = failureOf(() => throughBytes(before, withTables([tableOf(types, [])])));
    assertEquals(reason.code, 279);
    assertMatch(reason.text, words);
  }
});

Deno.test("a new stream is carried, and neither a changed one nor a signature", () => {
  const streams = (entries) => databaseOf({}, {}, { streams: new Map(entries.map((name) => [name, streamOf(name)])) });
  const storage = throughBytes(streams(["old.cab"]), streams(["old.cab", "new.cab", "\x05DigitalSignature"]));
  assertEquals([...applyTransform(streams([]), storage, "t").streams.keys()], ["new.cab"]);
});

Deno.test("text in another code page is a conflict, and the result's code page holds all text", () => {
  const texts = (codepage, ...rows) => withTables([tableOf([KEY], rows.map((text) => [text]))], codepage);
  const japanese = (flags) => throughBytes(texts(1252), texts(932, "日本"), flags);
  assertMatch(failureOf(() => applyTransform(texts(1252), japanese(0), "t")).message, /932, and the package's is 1252/);
  assertEquals(applyTransform(texts(0), japanese(0), "t").codepage, 932);
  assertEquals(applyTransform(texts(1252, "é"), japanese(CONFLICTS.changeCodepage), "t").codepage, 65001);
  assertEquals(applyTransform(texts(1251), throughBytes(texts(1252), texts(932, "ascii")), "t").codepage, 1251);
});

Deno.test("a package must pass the checks that the summary asks for, and no others", () => {
  const own = { ProductCode: guid(1), UpgradeCode: guid(2), ProductVersion: "2.5.7.1", ProductLanguage: "1033" };
  const product = (changes) => databaseOf({ Property: Object.entries({ ...own, ...changes }) });
  const fits = (flags, changes) =>
    whyTransformMisfits(product(changes), transformSummary(product({}), product({}), flags)) === undefined;
  const others = {
    product: { ProductCode: guid(3) },
    upgradeCode: { UpgradeCode: guid(3) },
    language: { ProductLanguage: "1031" },
  };
  for (const check of Object.keys(others)) {
    for (const [broken, changes] of Object.entries(others)) {
      assertEquals(fits(CHECKS[check], changes), check !== broken);
    }
  }
  const passing = (flags) =>
    ["1.9.9", "2.4.9", "2.5.6", "2.5.7", "2.5.10", "2.10", "10"].filter((ProductVersion) =>
      fits(flags, { ProductVersion })
    )
      .join(" ");
  assertEquals(passing(CHECKS.updateVersion | CHECKS.equal), "2.5.7");
  assertEquals(passing(CHECKS.minorVersion | CHECKS.equal), "2.5.6 2.5.7 2.5.10");
  assertEquals(passing(CHECKS.majorVersion | CHECKS.less), "1.9.9");
  assertEquals(passing(CHECKS.updateVersion | CHECKS.lessOrEqual), "1.9.9 2.4.9 2.5.6 2.5.7");
  assertEquals(passing(CHECKS.updateVersion | CHECKS.greaterOrEqual), "2.5.7 2.5.10 2.10 10");
  assertEquals(passing(CHECKS.minorVersion | CHECKS.greater), "2.10 10");
  assertMatch(whyTransformMisfits(product({}), new Map())!, /no summary/);
});
