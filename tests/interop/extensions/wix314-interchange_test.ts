// What WiX 3.14.1 makes with its extensions, in wick's hands: objects, libraries, packages and merge modules.

import { assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { decompile } from "../../../lib/decompile/decompile.ts";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { databaseBytes } from "../../../lib/formats/msi/write.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { ALL_EXTENSIONS, everyTable } from "../../lib/extensions/every-table.ts";
import { extensionSource } from "../../lib/extensions/native/sources.ts";
import { bindFiles, buildFiles, rows, tempFolder, writeFiles } from "../../support/build.ts";
import { openDatabase } from "../../support/database.ts";
import { withRows } from "../../support/merge.ts";
import { install, uninstall } from "../support/wine.ts";
import { wix314Database } from "../support/wix314-database.ts";
import { wix314Objects } from "../support/wix314.ts";
import { testEach, testPackage, V3_KINDS, V4_KINDS, wineFolder } from "./packages.ts";

async function linked(name: string, content: string | Uint8Array, options = {}) {
  using folder = tempFolder();
  writeFiles(folder, { [name]: content });
  return await bindFiles({ "a.txt": "a" }, { sources: [`${folder}/${name}`], extensions: ALL_EXTENSIONS, ...options });
}

function contents({ database, diagnostics }) {
  assertEquals(diagnostics.filter(({ level }) => level === "error").map(({ text }) => text), []);
  const code = rows(database, "Property").find(([id]) => id === "ProductCode")[1];
  return Object.fromEntries([...database.tables].map(([name, { columns }]) => [
    name,
    { columns, rows: rows(database, name).map((row) => row.join(" | ").replaceAll(code, "*")).sort() },
  ]));
}

for (const arch of ["x86", "x64"] as const) {
  Deno.test(`${arch}: WiX 3.14's object and library of every extension table link as their source does`, async () => {
    const source = everyTable("v3", arch);
    const expected = contents(await linked("a.wxs", source, { arch }));
    const objects = await wix314Objects({ "a.wxs": source }, { arch, extensions: ALL_EXTENSIONS });
    assertEquals(Object.keys(objects), ["a.wixobj", "all.wixlib"]);
    for (const [name, bytes] of Object.entries(objects)) {
      assertEquals(contents(await linked(name, bytes)), expected, name);
    }
  });
}

Deno.test("rows of what wick lacks are errors that name their table, and only where they are linked", async () => {
  const fragments = `<Fragment xmlns:iis="http://schemas.microsoft.com/wix/IIsExtension"
    xmlns:sql="http://schemas.microsoft.com/wix/SqlExtension">
    <ComponentGroup Id="Server" Directory="INSTALLFOLDER"><Component Id="Server" Guid="${crypto.randomUUID()}">
      <iis:WebAppPool Id="Pool" Name="Pool" /><sql:SqlDatabase Id="Data" Database="Data" Server="." CreateOnInstall="yes" />
    </Component></ComponentGroup></Fragment>`;
  const extensions = ["WixIIsExtension", "WixSqlExtension"];
  const wxs = `<Wix xmlns="http://schemas.microsoft.com/wix/2006/wi">${fragments}</Wix>`;
  const { "all.wixlib": library } = await wix314Objects({ "server.wxs": wxs }, { extensions });
  const refused = async (body: string) => {
    using folder = tempFolder();
    writeFiles(folder, { "a.wxs": extensionSource("v3", "", body), "server.wixlib": library });
    const sources = [`${folder}/a.wxs`, `${folder}/server.wixlib`];
    const { database, diagnostics } = await bindFiles({ "a.txt": "a" }, { sources, extensions, arch: "x64" });
    const tables = diagnostics.filter(({ code }) => code === 182).map(({ text }) => /'(\w+)'/.exec(text)[1]);
    return [database !== undefined, ...tables.sort()];
  };
  assertEquals(await refused(""), [true]);
  const reference = '<Feature Id="Server"><ComponentGroupRef Id="Server" /></Feature>';
  assertEquals(await refused(reference), [false, "IIsAppPool", "SqlDatabase"]);
});

Deno.test("WiX 3.14's package of every extension table decompiles to elements", async () => {
  const database = await wix314Database({ "a.wxs": everyTable("v3"), "a.txt": "a" }, { extensions: ALL_EXTENSIONS });
  const options = { path: "a.msi", findsExtensions: true };
  const { source, builds, differences } = await decompile(DISK, database, options, new Diagnostics());
  assertEquals([builds, ...differences.map(({ text }) => text)], [true]);
  assertNotMatch(source, /<(CustomTable|CustomAction|Error|ProgressText|RegistrySearch|RemoveFile|Custom) /);
});

const FOLDER = "C:\\wick-merged";
const edit = (name: string) =>
  `<util:XmlFile Id="Edit" File="${FOLDER}\\${name}.xml" Action="setValue" ElementPath="/a" Name="by" Value="${name}" />`;

const MODULE =
  `<Wix xmlns="http://schemas.microsoft.com/wix/2006/wi" xmlns:util="http://schemas.microsoft.com/wix/UtilExtension">
  <Module Id="Part" Language="1033" Version="1.0.0.0">
  <Package Id="11111111-2222-3333-4444-555555555555" Manufacturer="Example" InstallerVersion="200" />
  <Directory Id="TARGETDIR" Name="SourceDir"><Component Id="Part" Guid="11111111-2222-3333-4444-555555555556">
    <RegistryValue Root="HKLM" Key="Software\\Wick Merged" Type="string" Value="1" KeyPath="yes" />
    ${edit("module")}
    <util:XmlConfig Id="Add" File="${FOLDER}\\config.xml" Action="create" Node="element" On="install" ElementPath="/a" Name="b" />
  </Component></Directory></Module></Wix>`;

const MERGE = `<DirectoryRef Id="INSTALLFOLDER"><Merge Id="Part" SourceFile="m.msm" Language="1033" DiskId="1" />
    </DirectoryRef><Feature Id="Part"><MergeRef Id="Part" /></Feature>`;

const MODULE_DLL = "WixCA.11111111_2222_3333_4444_555555555555";

let module: Promise<Uint8Array>;

testEach(
  V3_KINDS,
  "a module by WiX 3.14 and the package share XmlFile, and XmlConfig runs in WiX's DLL",
  async (kind) => {
    module ??= wix314Database({ "m.wxs": MODULE }, { extensions: ["WixUtilExtension"] }).then(databaseBytes);
    using folder = await wineFolder(FOLDER);
    writeFiles(folder.host, { "module.xml": "<a/>", "package.xml": "<a/>", "config.xml": "<a/>" });
    await using product = await testPackage(kind, edit("package"), MERGE, { "m.msm": await module });
    const sources = new Map(
      rows(openDatabase(product.msi), "CustomAction").map(([action, , source]) => [action, source]),
    );
    assertEquals(
      ["SchedXmlFile", "ExecXmlFile", "SchedXmlConfig", "ExecXmlConfig"].map((action) => sources.get(action)),
      ["WixCA", "WixCA", MODULE_DLL, MODULE_DLL],
    );
    const text = (name: string) => Deno.readTextFileSync(`${folder.host}/${name}.xml`);

    await install(product.msi);
    for (const name of ["module", "package"]) assertMatch(text(name), new RegExp(`<a by="${name}"`));
    assertMatch(text("config"), /<b\/>/);
    await uninstall(product.msi);
  },
);

// No DLL of a later WiX is at hand. This module has WiX's rows, and bytes that would fail any action that ran in them.
testEach(V4_KINDS.slice(1), "the package's DLL works on a module's XmlFile rows too", async (kind) => {
  using build = tempFolder();
  const guid = "11111111-2222-3333-4444-555555555557";
  const source =
    `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs" xmlns:util="http://wixtoolset.org/schemas/v4/wxs/util">
    <Module Id="Part" Language="1033" Version="1.0" Guid="${guid}"><Directory Id="Here">
    <Component Id="Part" Guid="${guid}">${edit("module")}</Component></Directory></Module></Wix>`;
  const options = { extensions: ["WixUtilExtension"], arch: kind.arch, output: "m.msm" };
  const built = openDatabase((await buildFiles(build, { "m.wxs": source }, options)).output);
  const bytes = databaseBytes(withRows(built, { Binary: rows(built, "Binary").map(([id]) => `${id}|No DLL`) }));
  using folder = await wineFolder(FOLDER);
  writeFiles(folder.host, { "module.xml": "<a/>", "package.xml": "<a/>" });
  await using product = await testPackage(kind, edit("package"), MERGE, { "m.msm": bytes });

  await install(product.msi);
  for (const name of ["module", "package"]) {
    assertMatch(Deno.readTextFileSync(`${folder.host}/${name}.xml`), new RegExp(`<a by="${name}"`));
  }
});

Deno.test("WiX 3.14's object with a Tag is an error that names its table", async () => {
  const tag =
    '<Tag xmlns="http://schemas.microsoft.com/wix/TagExtension" Regid="wick.test" InstallDirectory="INSTALLFOLDER" />';
  const extensions = ["WixTagExtension"];
  const objects = await wix314Objects({ "a.wxs": extensionSource("v3", "", tag, { arch: "x86" }) }, { extensions });
  const { diagnostics, database } = await linked("a.wixobj", objects["a.wixobj"], { extensions });
  assertEquals([database, diagnostics[0].code], [undefined, 182]);
  assertMatch(diagnostics[0].text, /'WixProductTag'/);
});
