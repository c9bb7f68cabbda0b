import { assert, assertEquals, assertRejects } from "@std/assert";
import { Failure } from "../../../lib/diagnostics/message.ts";
import { readAll } from "../../../lib/formats/byte-source.ts";
import { makeTransform } from "../../../lib/formats/msi/transform.ts";
import { exportableTables, exportTables } from "../../../lib/inspect/export.ts";
import { emptyDatabase, importTables } from "../../../lib/inspect/import.ts";
import { allStreams } from "../../../lib/inspect/pseudo-tables.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { tempFolder, writeFiles } from "../../support/build.ts";
import { committed } from "../../support/output.ts";
import { databaseOf, plainTables, streamOf } from "../../support/database.ts";

const PROPERTY = "Property\tValue\ns72\tl0\nProperty\tProperty\n";

Deno.test("a whole package comes back from its export, in either form", async () => {
  const rows = {
    Property: [["A", "Привет\r\nмир"]],
    Binary: [["logo", streamOf("1")], ["LOGO", streamOf("2")], ["..", streamOf("3")]],
    Icon: [],
  };
  const plain = databaseOf(rows, { 1: 1251, 3: "Тема" }, { codepage: 1251 });
  const database = {
    ...plain,
    summary: new Map(plain.summary).set(12, new Date(2024, 1, 29, 13, 5, 9)),
    streams: new Map([["a.cab", streamOf("cab")]]),
    storages: new Map([["Second", makeTransform(plain, databaseOf({ ...rows, Property: [] }), plain.summary)]]),
  };
  const streamsOf = (each) => new Map(Array.from(allStreams(each), ([name, source]) => [name, [...readAll(source)]]));
  for (const windows of [false, true]) {
    using folder = tempFolder();
    committed((transaction) =>
      exportTables(transaction, database, exportableTables(database), folder.path, { windows })
    );
    assert(Deno.statSync(`${folder.path}/Binary/${windows ? "logo.ibd" : "Binary.logo"}`).isFile);
    const back = await importTables(DISK, emptyDatabase(), [folder.path]);
    assertEquals([plainTables(back), back.codepage, back.summary, streamsOf(back)], [
      plainTables(database),
      1251,
      database.summary,
      streamsOf(database),
    ]);
  }
});

Deno.test("an import replaces its table, keeps the others, drops a signature and gives a neutral package a code page", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "p.idt": `${PROPERTY}B\tŁódź\n` });
  const before = databaseOf({ Property: [["A", "1"]], Media: [[1]] }, {}, {
    codepage: 0,
    streams: new Map([["\x05DigitalSignature", streamOf("x")]]),
  });
  const after = await importTables(DISK, before, [`${folder.path}/p.idt`]);
  assertEquals([after.tables.get("Property")!.rows, after.tables.get("Media"), after.codepage, after.streams.size], [
    [["B", "Łódź"]],
    before.tables.get("Media"),
    1250,
    0,
  ]);
});

Deno.test("a stream cell cannot name a file outside its table's folder", async () => {
  using folder = tempFolder();
  writeFiles(folder, {
    "other": "x",
    "Binary/own": "x",
    "Binary.idt": "Name\tData\ns72\tv0\nBinary\tName\na\town\nb\t../other\n",
  });
  const failure = await assertRejects(() => importTables(DISK, emptyDatabase(), [folder.path]), Failure);
  assertEquals([failure.reason.code, failure.place.line], [136, 5]);
});
