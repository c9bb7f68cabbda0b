import { assertEquals } from "@std/assert";
import { diffPackages } from "../../../lib/compare/diff.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { databaseOf, guid, type Rows, streamOf } from "../../support/database.ts";
import { cabinetOf } from "../formats/cab/cabinets.ts";

const diff = (before: Rows, after: Rows) =>
  diffPackages({ database: databaseOf(before) }, { database: databaseOf(after, { 9: guid(10) }) });
const sequence = (numbers: Record<string, number>) => ({
  InstallExecuteSequence: Object.entries(numbers).map(([name, number]) => [name, null, number]),
});
const file = (key: string, name: string, size = 1, number = 1) => [key, "C", name, size, null, null, null, number];

Deno.test("package codes and sequence numbers are no difference", () => {
  const before = { ...sequence({ A: 1, B: 2 }), File: [file("a", "a", 1, 1)], MsiFileHash: [["a"]], Media: [[1, 1]] };
  assertEquals(
    diff(before, { ...before, ...sequence({ A: 10, B: 20 }), File: [file("a", "a", 1, 7)], Media: [[1, 7]], Icon: [] })
      .same,
    true,
  );
});

Deno.test("only the action that changed its place is listed", () => {
  const { tables } = diff(
    sequence({ A: 1, B: 2, C: 3, D: 4, End: -1 }),
    sequence({ B: 10, C: 20, D: 30, A: 40, End: -2 }),
  );
  assertEquals(tables[0].rows.map(({ key, values }) => [key, values[0].before, values[0].after]), [["A", 1, 40], [
    "End",
    -1,
    -2,
  ]]);
});

Deno.test("files are matched by path and compared by size and hash", () => {
  const { files, tables } = diff(
    { File: [file("a", "gone"), file("b", "grown"), file("c", "edited")], MsiFileHash: [["c", 0, 1]] },
    { File: [file("b", "grown", 2), file("c", "edited"), file("d", "new")], MsiFileHash: [["c", 0, 2]] },
  );
  assertEquals(files.map(({ path, change }) => `${change} ${path.slice(11)}`), [
    "changed edited",
    "removed gone",
    "changed grown",
    "added new",
  ]);
  assertEquals(tables, []);
});

Deno.test("a file without a hash is compared by its bytes, or counted as unverified", () => {
  const side = (content: string) => ({
    stored: { host: DISK, path: "a.msi" },
    database: databaseOf({ File: [file("a", "a.dll")], Media: [[1, 1, null, "#a.cab"]] }, {}, {
      streams: new Map([["a.cab", cabinetOf({ a: content })]]),
    }),
  });
  assertEquals([diffPackages(side("1"), side("1")).same, diffPackages(side("1"), side("2")).files.length], [true, 1]);
  assertEquals(diffPackages({ database: side("1").database }, side("2")).unverifiedFiles, 1);
});

Deno.test("the product, features and streams are each listed once", () => {
  const { product, features, tables } = diff(
    {
      Property: [["ProductVersion", "1.0"]],
      Feature: [["A", null, "Old"]],
      Binary: [["same", streamOf("1")], ["other", streamOf("1")]],
    },
    {
      Property: [["ProductVersion", "1.1"]],
      Feature: [["A", null, "New"]],
      Binary: [["same", streamOf("1")], ["other", streamOf("2")]],
    },
  );
  assertEquals(product, [{ name: "version", before: "1.0", after: "1.1" }]);
  assertEquals(features, [{ key: "A", change: "changed", values: [{ name: "Title", before: "Old", after: "New" }] }]);
  assertEquals(tables.map(({ table, rows }) => [table, rows.map(({ key }) => key)]), [["Binary", ["other"]]]);
});
