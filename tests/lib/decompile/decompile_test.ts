import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { decompile } from "../../../lib/decompile/decompile.ts";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { Failure } from "../../../lib/diagnostics/message.ts";
import { memorySource } from "../../../lib/formats/byte-source.ts";
import type { Cell, Database } from "../../../lib/formats/msi/database.ts";
import { standardTable } from "../../../lib/schema/standard-tables.ts";
import { DISK } from "../../../lib/system/disk.ts";
import fuzz from "../../../tools/fuzz/targets/decompile.ts";
import { bindFiles, buildFiles, rows, tempFolder, v3Product, v4Package } from "../../support/build.ts";
import { openDatabase } from "../../support/database.ts";
import { committed } from "../../support/output.ts";
import { GUID, inComponent } from "../compile/bound.ts";

async function bound(source: string, options = {}) {
  const { database, errors } = await bindFiles({ "p.wxs": source, "a.txt": "a" }, options);
  assertEquals(errors, []);
  return database;
}

function withRows(database: Database, name: string, added: Cell[][]): Database {
  const { columns, rows = [] } = database.tables.get(name) ?? { columns: standardTable(name)!.columns };
  return { ...database, tables: new Map(database.tables).set(name, { name, columns, rows: [...rows, ...added] }) };
}

async function back(database: Database, { path = "p.msi", extractTo: folder, ...options } = {}) {
  const diagnostics = new Diagnostics();
  const result = await committed((transaction) =>
    decompile(DISK, database, { path, extractTo: folder && { transaction, folder }, ...options }, diagnostics)
  );
  return { ...result, flat: result.source.replace(/\n */g, ""), warnings: diagnostics.all };
}

Deno.test("values are grouped by key, and generated Ids and short names are left out", async () => {
  const { flat, warnings, dialect } = await back(
    await bound(v4Package(inComponent(`<RegistryValue Root="HKLM" Key="K" Name="a" Type="integer" Value="1" />
      <RegistryValue Root="HKLM" Key="K" Name="b" Type="multiString" Action="append" Value="x" />
      <Shortcut Id="S" Name="A long name" Target="[#F]" />`))),
  );
  assertEquals([dialect, warnings], ["v4", []]);
  assertStringIncludes(
    flat,
    '<File Id="F" Name="a.txt" Source="SourceDir\\File\\F" KeyPath="yes">' +
      '<Shortcut Id="S" Directory="INSTALLFOLDER" Name="A long name" /></File>' +
      '<RegistryKey Root="HKLM" Key="K"><RegistryValue Name="a" Type="integer" Value="1" />' +
      '<RegistryValue Name="b" Type="multiString" Action="append"><MultiStringValue Value="x" /></RegistryValue></RegistryKey>',
  );
  assertStringIncludes(flat, "<MajorUpgrade DowngradeErrorMessage=");
});

Deno.test("sequences say only what is not standard, by neighbour unless numbers are asked for", async () => {
  const database = await bound(
    v3Product(`<CustomAction Id="A" Property="P" Value="1" /><CustomAction Id="B" Error="No" />
    <InstallExecuteSequence><Custom Action="A" Before="B">V &lt; 2</Custom><Custom Action="B" Before="InstallFinalize" />
    <RegisterUser Suppress="yes" /></InstallExecuteSequence>`),
  );
  assertStringIncludes(
    (await back(database, { dialect: "v3" })).flat,
    '<InstallExecuteSequence><Custom Action="A" Before="B">V &lt; 2</Custom><Custom Action="B" Before="InstallFinalize" />' +
      '<RegisterUser Suppress="yes" /></InstallExecuteSequence></Product>',
  );
  assertStringIncludes(
    (await back(database, { dialect: "v4", numbered: true })).flat,
    '<Custom Action="A" Sequence="6598" Condition="V &lt; 2" />',
  );
});

Deno.test("text that looks like variables or markup stays text", async () => {
  const texts = [
    "$(var.A) $$(B) $$$",
    "!(loc.A) !!(wix.B) !(bind.C.D) !(E)",
    "$(loc.A)",
    "<?error ?>]]>&\"'",
    " a\tb\r\n",
  ];
  const added = texts.map((text, index) => [`P${index}`, text]);
  const database = withRows(await bound(v4Package("")), "Property", added);
  const errors = withRows(database, "Error", texts.map((text, index) => [index, text]));
  for (const dialect of ["v3", "v4"] as const) {
    const rebuilt = await bound((await back(errors, { dialect })).source);
    assertEquals(rows(rebuilt, "Property").filter(([name]) => /^P\d/.test(name)), added);
    assertEquals(rows(rebuilt, "Error").map(([, text]) => text), texts);
  }
});

Deno.test("what the source cannot say is reported", async () => {
  let database = withRows(await bound(v4Package("")), "Property", [["P", "a\x1b[2Jb"]]);
  database = { ...database, streams: new Map([["Extra", memorySource(new Uint8Array(1))]]) };
  const { source, differences, warnings } = await back(database, { dialect: "v4" });
  assertStringIncludes(source, '<Property Id="P" Value="a?[2Jb" />');
  assertEquals(differences.map(({ text }) => text), [
    "in Property 'P', Value is 'a\x1b[2Jb' and will be 'a?[2Jb'",
    "the stream 'Extra' will be missing",
  ]);
  assertEquals(warnings.map(({ code }) => code), [1064, 1064]);
});

Deno.test("a source that does not build is reported with its line", async () => {
  const { builds, warnings, source } = await back(withRows(await bound(v4Package("")), "Property", [["1 bad", "x"]]));
  assertEquals([builds, warnings.map(({ code }) => code)], [false, [9952]]);
  assertStringIncludes(source.split("\n")[warnings[0].place!.line - 1], '"1 bad"');
});

Deno.test("v4+ keeps a row that no element can hold, and v3 reports it", async () => {
  const database = withRows(await bound(v4Package("")), "CustomAction", [["Nested", 7, "Inner", null, null]]);
  const current = await back(database, { dialect: "v4" });
  assertEquals(current.differences, []);
  assertStringIncludes(current.flat, '<CustomTable Id="CustomAction"><Row><Data Column="Action" Value="Nested" />');
  assertEquals((await back(database, { dialect: "v3" })).differences[0].text, "CustomAction 'Nested' will be missing");
});

Deno.test("no name in a package writes outside the folder, or over another", async () => {
  using folder = tempFolder();
  const names = ["../../up", "C:\\abs", "aux", "same", "SAME"];
  const streams = names.map((name) => [name, memorySource(new TextEncoder().encode(name))]);
  await back(withRows(await bound(v4Package("")), "Binary", streams), { extractTo: `${folder}/out` });
  assertEquals([...Deno.readDirSync(folder.path)].map(({ name }) => name), ["out"]);
  const written = [...Deno.readDirSync(`${folder}/out/Binary`)].map(({ name }) => `${folder}/out/Binary/${name}`);
  assertEquals(written.map((path) => Deno.readTextFileSync(path)).sort(), names.sort());
});

Deno.test("a v4+ source for x64 refuses to build for another platform", async () => {
  const { source, platform } = await back(await bound(v4Package(inComponent("")), { arch: "x64" }));
  assertEquals(platform, "x64");
  assertEquals((await bindFiles({ "p.wxs": source, "File/F": "a" })).errors, [250]);
  assertEquals(
    rows((await bindFiles({ "p.wxs": source, "File/F": "a" }, { arch: "x64" })).database, "Component")[0][3],
    "256",
  );
});

Deno.test("a module loses its GUID from identifiers, and keeps shared ones shared", async () => {
  const { flat, warnings } = await back(
    await bound(
      `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs"><Module Id="M" Guid="${GUID}" Language="0" Version="1.0.0.0">
      <Property Id="SHARED" SuppressModularization="yes" /><CustomAction Id="A" Property="OWN" Value="[SHARED][OWN]" />
    </Module></Wix>`,
    ),
  );
  assertEquals(warnings, []);
  assertStringIncludes(flat, '<Property Id="SHARED" SuppressModularization="yes" />');
  assertStringIncludes(flat, '<CustomAction Id="A" Property="OWN" Value="[SHARED][OWN]" />');
});

Deno.test("a module's extracted files and streams keep its GUID, if their rows have it", async () => {
  using folder = tempFolder();
  const source =
    `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs"><Module Id="M" Guid="${GUID}" Language="0" Version="1.0.0.0">
      <Binary Id="Own" SourceFile="a.txt" /><Binary Id="Shared" SourceFile="a.txt" SuppressModularization="yes" />
      <Icon Id="App.ico" SourceFile="a.txt" />
      <Directory Id="D"><Component Guid="${GUID}"><File Id="F" Source="a.txt" /></Component></Directory>
    </Module></Wix>`;
  const { output } = await buildFiles(folder, { "m.wxs": source, "a.txt": "a" }, { output: "m.msm" });
  const { flat, warnings } = await back(openDatabase(output), { path: output, extractTo: folder.path });
  const suffix = GUID.replace(/[{}]/g, "").replaceAll("-", "_").toUpperCase();
  assertEquals(warnings, []);
  for (const path of [`Binary/Own.${suffix}`, "Binary/Shared", `File/F.${suffix}`, `Icon/App.${suffix}.ico`]) {
    assertEquals(Deno.statSync(`${folder}/${path}`).size, 1);
    assertStringIncludes(flat, `="SourceDir\\${path.replace("/", "\\")}"`);
  }
});

Deno.test("directories nested past the XML reader's limit come back", async () => {
  const chain = Array.from(
    { length: 700 },
    (_, index) => [`D${index}`, index ? `D${index - 1}` : "INSTALLFOLDER", "."],
  );
  const { builds, differences } = await back(withRows(await bound(v4Package("")), "Directory", chain));
  assertEquals([builds, differences], [true, []]);
});

Deno.test("a database that is no package is refused", async () => {
  const empty = { codepage: 0, tables: new Map(), summary: new Map(), streams: new Map(), storages: new Map() };
  const failure = await assertRejects(() => back(empty), Failure);
  assertEquals(failure.reason.code, 9950);
});

Deno.test("damaged tables never crash the decompiler", async () => {
  let seed = 1;
  const random = () => {
    seed = seed * 48271 % 2147483647;
    return seed & 0xff;
  };
  for (let run = 0; run < 40; run++) {
    await fuzz.run(Uint8Array.from({ length: 41 }, random)).catch((thrown) =>
      assert(thrown instanceof Failure, thrown.stack)
    );
  }
});
