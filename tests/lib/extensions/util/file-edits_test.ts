// XmlFile, XmlConfig, EventManifest, TouchFile and FormatFile. The rows and Ids are those of WiX 4, 5 and 6.

import { assertEquals } from "@std/assert";
import type { Database } from "../../../../lib/formats/msi/database.ts";
import { bindFiles, rows, tempFolder, writeFiles } from "../../../support/build.ts";
import { bindWithExtensions, type Dialect, DIALECTS, EXTENSIONS, extensionSource } from "../native/sources.ts";
import { checkoutPath } from "../../../support/system.ts";

const STORED = checkoutPath("testdata/format-1-extensions");

const lines = (database: Database, table: string, pattern = /./) =>
  rows(database, table).map((row) => row.join("|")).filter((line) => pattern.test(line)).sort();

const TEMPLATED = `<Binary Id="Template" SourceFile="a.txt" /><Component Directory="INSTALLFOLDER" Feature="All">
  <File Id="Made" Name="made" Source="a.txt"><util:FormatFile BinaryRef="Template" /></File></Component>`;

Deno.test("v4 has WiX's rows, Ids and sequence numbers", async () => {
  const resources = `<util:XmlFile File="[#Text]" ElementPath="/a" Name="b" Action="createElement" Permanent="yes"
      SelectionLanguage="XPath" PreserveModifiedDate="yes" Sequence="2" />
    <util:XmlConfig Id="New" File="f" ElementPath="/a" Action="create" Node="element" On="install" Name="n">
      <util:XmlConfig File="f" ElementId="New" Name="k" Value="v" /></util:XmlConfig>
    <util:TouchFile Path="p" /><util:TouchFile Path="p" OnUninstall="yes" Nonvital="yes" />`;
  const { database, diagnostics } = await bindWithExtensions("v4", resources, TEMPLATED);
  assertEquals(diagnostics, []);
  const tables = ["Wix4XmlFile", "Wix4XmlConfig", "Wix4TouchFile", "Wix4FormatFile"];
  assertEquals([
    ...tables.flatMap((table) => lines(database, table)),
    ...lines(database, "InstallExecuteSequence", /^Wix4/),
  ], [
    "uxfY6APJzHQRl9NXCYqaeA8eC9hjMU|[#Text]|/a|b||69889|Main|2",
    "New|f||/a||n||273|Main|",
    "uxcmZdoWpra2pggoOJOA2efGHAhe7w|f|New|||k|v|0|Main|",
    "tfCqcirvv398.iCDbQfPib35BeIBg|Main|p|51",
    "tfKnSecttNPC_Njr7_RSAXJ_uiMsA|Main|p|20",
    "Template|Made",
    "Wix4SchedFormatFiles_X64||4002",
    "Wix4SchedXmlConfig_X64|VersionNT > 400|4212",
    "Wix4SchedXmlFile_X64|VersionNT > 400|4211",
    "Wix4TouchFileDuringInstall_X64||4001",
    "Wix4TouchFileDuringUninstall_X64||3499",
  ]);
});

Deno.test("two edits that WiX would give one Id get two", async () => {
  const attribute = (name: string) => `<util:XmlConfig File="f" ElementId="New" Name="${name}" Value="v" />`;
  const resources = `<util:XmlConfig Id="New" File="f" ElementPath="/a" Action="create" Node="element" On="install"
    Name="n">${attribute("a")}${attribute("b")}</util:XmlConfig>`;
  const { database, diagnostics } = await bindWithExtensions("v4", resources);
  assertEquals([diagnostics, rows(database, "Wix4XmlConfig").length], [[], 3]);
});

Deno.test("FormatFile's text stays out of the log if the package has a hidden property", async () => {
  for (const [property, type] of [["", 3073], ['<Property Id="KEY" Hidden="yes" />', 3073 | 0x2000]] as const) {
    const { database } = await bindWithExtensions("v4", "", TEMPLATED + property);
    assertEquals(lines(database, "CustomAction", /^Wix4Exec/)[0].split("|")[1], `${type}`);
  }
});

const config = (attributes: string, content = "", id = "C") =>
  `<util:XmlConfig Id="${id}" File="f" ${attributes}>${content}</util:XmlConfig>`;
const CREATE = 'ElementPath="/a" Action="create" Node="element" On="install" Name="n"';

const MESSAGES: [string, number[], Dialect?][] = [
  ['<util:XmlFile Id="A" File="f" ElementPath="/a" Action="createElement" />', [37]],
  ['<util:XmlFile Id="A" File="f" ElementPath="/a" />', [107], "v3"],
  ['<util:XmlFile File="f" ElementPath="/a" Action="setValue" />', [10], "v3"],
  ['<util:XmlFile Id="A" File="f" ElementPath="/a" Action="deleteValue" Value="v" />', [9811]],
  [config(""), [44]],
  [config('ElementId="C" ElementPath="/a"'), [35]],
  [config('ElementId="C" On="install"'), [36]],
  [config('ElementId="Absent"'), [94]],
  [config(CREATE, config('ElementId="C" Node="value"', "", "D")), [62]],
  [config(CREATE, config('ElementId="C"', config('ElementId="C"', "", "E"), "D")), [5]],
  [config(`${CREATE} Value="v"`, "text"), [68], "v3"],
  [config(CREATE, config('ElementPath="C" Name="k"', "", "D")), [], "v3"],
  [config(CREATE, config('ElementPath="C" Name="k"', "", "D")), [9810], "v4"],
  [config('ElementPath="/a" Action="create" Node="value"'), [9810]],
  [config('ElementPath="/a" Action="delete" Node="element" On="install"'), [9810]],
  [config('ElementPath="/a" Action="create" Node="value" On="install" VerifyPath="b"'), [9811]],
  [config('ElementPath="/a" Action="delete" Node="document" On="install"'), [9812]],
];

for (const dialect of DIALECTS) {
  Deno.test(`${dialect}: what WiX refuses gets its error, and what its action passes over gets advice`, async () => {
    for (const [resources, codes, only = dialect] of MESSAGES) {
      if (only !== dialect) continue;
      const { diagnostics } = await bindWithExtensions(dialect, resources);
      assertEquals(diagnostics.map(({ code }) => code), codes, resources);
    }
  });

  const [stored, prefix] = dialect === "v3" ? ["manifest-v3.wixobj", ""] : ["manifest-v4.wixlib", "Wix4"];
  Deno.test(`${stored} of release f852a78 gets WiX's columns and XmlFile rows, beside new ones`, async () => {
    using folder = tempFolder();
    const edit = '<util:XmlFile Id="New" File="f" ElementPath="/a" Action="setValue" />';
    const body = '<Feature Id="Old"><ComponentRef Id="Old" /></Feature>';
    writeFiles(folder, { "a.wxs": extensionSource(dialect, edit, body, { arch: "x86" }) });
    const options = { sources: [`${folder}/a.wxs`, `${STORED}/${stored}`], extensions: EXTENSIONS };
    const { database, diagnostics } = await bindFiles({ "a.txt": "a", "a.man": "<a/>" }, options);
    assertEquals(diagnostics, []);
    assertEquals(lines(database, `${prefix}EventManifest`), ["Old|[#OldManifest]"]);
    assertEquals(lines(database, `${prefix}XmlFile`), [
      "Config_OldManifestMessageFile|[#OldManifest]|/*/*/*/*[\\[]@messageFileName[\\]]|messageFileName|[INSTALLFOLDER]m.dll|4100|Old|",
      "Config_OldManifestResourceFile|[#OldManifest]|/*/*/*/*[\\[]@resourceFileName[\\]]|resourceFileName|[INSTALLFOLDER]r.dll|4100|Old|",
      "New|f|/a|||0|Main|",
    ]);
    assertEquals(lines(database, "InstallExecuteSequence", /ManifestRegister/)[0].split("|")[2], "4212");
  });
}
