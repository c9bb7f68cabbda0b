// Reading, exporting and extracting packages that WiX built on Windows, judged by msitools and cabextract.

import { assert, assertEquals } from "@std/assert";
import { Diagnostics } from "../../lib/diagnostics/diagnostics.ts";
import { assemblyIdentity } from "../../lib/formats/assembly/identity.ts";
import { fileSource, memorySource, readAll } from "../../lib/formats/byte-source.ts";
import { memorySink, readCabinet } from "../../lib/formats/cab/read.ts";
import { compoundFileBytes } from "../../lib/formats/cfb/write.ts";
import { makeTransform } from "../../lib/formats/msi/transform.ts";
import { databaseBytes, databaseStorage } from "../../lib/formats/msi/write.ts";
import { exportableTables, exportTable, exportTables } from "../../lib/inspect/export.ts";
import { extractFiles } from "../../lib/inspect/extract.ts";
import { emptyDatabase, importTables } from "../../lib/inspect/import.ts";
import { packCabinets } from "../../lib/pack/pack.ts";
import { DISK } from "../../lib/system/disk.ts";
import { nameOf } from "../../lib/system/windows-path.ts";
import { spanningSet } from "../lib/formats/cab/cabinets.ts";
import { tempFolder, writeFiles } from "../support/build.ts";
import { databaseOf, openDatabase, plainTables, streamOf } from "../support/database.ts";
import { committed } from "../support/output.ts";
import { assertStrict, runTool, sharedPath, toolOutput } from "./support/tools.ts";

const FOLDER = sharedPath("conformance/packages");
const PACKAGES = [...Deno.readDirSync(FOLDER)].map(({ name }) => name).filter((name) => /\.ms[im]$/.test(name)).sort();
const WITH_CABINETS = /^(lock-permissions|embedded-lzx|external-cab|basic-product|hello-world|per-user)/;
const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes);
const lines = (output: string) => output.split("\n").filter((line) => line !== "");

for (const name of PACKAGES) {
  const path = `${FOLDER}/${name}`;

  Deno.test(`${name} exports as msiinfo does, and msibuild and wick read each other's files`, async () => {
    using folder = tempFolder();
    const cwd = folder.path;
    const database = openDatabase(path);
    const tables = lines(await toolOutput("msiinfo", ["tables", path]));
    assertEquals(tables.toSorted(), ["_ForceCodepage", "_SummaryInformation", ...database.tables.keys()].sort());
    for (const table of tables) {
      const theirs = (await toolOutput("msiinfo", ["export", path, table], { cwd })).replace(/\0$/, "");
      assertEquals(text(exportTable(database, table).idt), theirs, table);
      writeFiles(folder, { [`${table}.idt`]: theirs });
    }
    const imported = await importTables(DISK, emptyDatabase(), [cwd]);
    assertEquals([plainTables(imported), imported.codepage], [plainTables(database), database.codepage]);

    const files = committed((transaction) =>
      exportTables(
        transaction,
        database,
        exportableTables(database).filter((table) => !/^_St/.test(table)),
        `${cwd}/ours`,
      )
    );
    await toolOutput("msibuild", ["../built.msi", "-i", ...files], { cwd: `${cwd}/ours` });
    assertEquals(plainTables(openDatabase(`${cwd}/built.msi`)), plainTables(database));
  });

  if (!WITH_CABINETS.test(name)) continue;
  Deno.test(`${name} gives the files that msiextract gives`, async () => {
    using folder = tempFolder();
    const theirs = lines(await toolOutput("msiextract", ["-C", `${folder.path}/theirs`, path]));
    const ours = extractFiles(DISK, openDatabase(path), path, `${folder.path}/ours`, new Diagnostics()).map((file) =>
      file.path
    );
    const contents = (side: string, paths: string[]) =>
      paths.map((each) => `${nameOf(each)} ${Deno.readFileSync(`${folder.path}/${side}/${each}`)}`).sort();
    assert(ours.length > 0);
    assertEquals(contents("ours", ours), contents("theirs", theirs));
  });
}

Deno.test("a module's files come from its own cabinet, which msiextract cannot open", () => {
  using folder = tempFolder();
  const path = `${FOLDER}/merge-module.msm`;
  const files = extractFiles(DISK, openDatabase(path), path, folder.path, new Diagnostics());
  assertEquals(files.map((file) => [file.path, Deno.statSync(`${folder.path}/${file.path}`).size]), [
    ["Program Files/WiX Toolset Test Directory/MergeModule.wxs", 0],
    ["MergeModule.wxs", 0],
  ]);
});

Deno.test("every package, written again, passes strict.py", async () => {
  using folder = tempFolder();
  writeFiles(
    folder,
    Object.fromEntries(PACKAGES.map((name) => [name, databaseBytes(openDatabase(`${FOLDER}/${name}`))])),
  );
  await assertStrict(...PACKAGES.map((name) => `${folder.path}/${name}`));
});

Deno.test("msibuild reads line breaks and other scripts in our IDT files", async () => {
  using folder = tempFolder();
  const database = databaseOf(
    { Property: [["A", "one\r\ntwo"], ["B", "Привет"]], Binary: [["b", streamOf("bytes")]] },
    {},
    { codepage: 1251 },
  );
  await toolOutput("msibuild", [
    "a.msi",
    "-i",
    ...committed((transaction) => exportTables(transaction, database, exportableTables(database), folder.path)),
  ], {
    cwd: folder.path,
  });
  assertEquals(plainTables(openDatabase(`${folder.path}/a.msi`)), plainTables(database));
});

Deno.test("msiinfo reads long strings, wide references, each kind of code page, and a DIFAT", async () => {
  using folder = tempFolder();
  const path = `${folder.path}/a.msi`;
  const many = Array.from({ length: 66000 }, (_, n) => [`P${n}`, "x"]);
  for (
    const [codepage, word, sectors] of [[1250, "Łódź", 512], [932, "インストール", 4096], [936, "安装", 512], [
      65001,
      "é😀",
      4096,
    ]] as const
  ) {
    const Property = [...codepage === 1250 ? many : [], ["Long", word.repeat(40000)], ["Last", word]];
    const streams = new Map([["big", memorySource(new Uint8Array(codepage === 1250 ? 16 << 20 : 1))]]);
    Deno.writeFileSync(
      path,
      compoundFileBytes(databaseStorage(databaseOf({ Property }, {}, { codepage, streams })), sectors),
    );
    assert(
      (await toolOutput("msiinfo", ["export", path, "Property"])).endsWith(
        `Long\t${word.repeat(40000)}\r\nLast\t${word}\r\n`,
      ),
      `${codepage}`,
    );
    if (codepage === 1250) await assertStrict(path);
  }
});

Deno.test("an instance transform has the bytes that Windows gave it", () => {
  const database = openDatabase(`${FOLDER}/instance-transforms.msi`);
  const property = database.tables.get("Property")!;
  const values = {
    Instance: "Instance1",
    ProductCode: "{1F9B1809-273F-4036-AB02-26D19171D5AE}",
    ProductName: "Instance 1",
  };
  const rows = [...Object.entries(values), ...property.rows.filter(([name]) => !(name in values))];
  const ours = makeTransform(database, {
    ...database,
    tables: new Map(database.tables).set("Property", { ...property, rows }),
  }, database.summary);
  const plain = (
    { classId, streams },
  ) => [
    classId,
    new Map([...streams].filter(([name]) => name[0] !== "\x05").map(([name, source]) => [name, [...readAll(source)]])),
  ];
  assertEquals(plain(ours), plain(database.storages.get("Instance1")!));
});

Deno.test("a program unpacks as cabextract unpacks it, at each compression", async () => {
  using folder = tempFolder();
  const program = Deno.readFileSync((await toolOutput("which", ["bash"])).trim());
  writeFiles(folder, { program });
  const members = [{ name: "a", path: `${folder.path}/program`, size: program.length, modified: new Date() }];
  const plans = (["none", "mszip", "low", "medium", "high"] as const).map((level) => ({ name: level, level, members }));
  for (const cabinet of (await packCabinets(plans, { host: DISK, scratchFolder: () => folder.path })).cabinets) {
    writeFiles(folder, { "a.cab": readAll(cabinet) });
    let ours = new Uint8Array();
    readCabinet(cabinet, "a.cab").extract(() => memorySink((bytes) => ours = bytes));
    const theirs = (await runTool("cabextract", ["-p", `${folder.path}/a.cab`])).bytes;
    assertEquals([Buffer.compare(ours, theirs), Buffer.compare(ours, program)], [0, 0]);
  }
});

Deno.test("cabextract reads the tests' spanning set as wick does", async () => {
  using folder = tempFolder();
  writeFiles(folder, spanningSet());
  assertEquals(await toolOutput("cabextract", ["-p", `${folder.path}/one.cab`]), "ABCDEFGHZ");
});

Deno.test("mono's assemblies have the names under which they are cached", () => {
  const gac = "/usr/lib/mono/gac";
  const names = [...Deno.readDirSync(gac)].map(({ name }) => name).filter((name) => name.startsWith("System"));
  assert(names.length > 0);
  for (const name of names) {
    for (const entry of Deno.readDirSync(`${gac}/${name}`)) {
      const identity = assemblyIdentity(fileSource(DISK, `${gac}/${name}/${entry.name}/${name}.dll`))!;
      assertEquals(
        `${identity.name}/${identity.version}__${identity.publicKeyToken!.toLowerCase()}`,
        `${name}/${entry.name}`,
      );
    }
  }
});
