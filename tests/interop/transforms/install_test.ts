// Wine exits with 0 even if it passes over a transform, so these tests look at what was installed.

import { assertEquals, assertMatch } from "@std/assert";
import { decodeColumnType } from "../../../lib/formats/msi/column-type.ts";
import { databaseBytes } from "../../../lib/formats/msi/write.ts";
import { buildFiles, tempFolder, v4Package } from "../../support/build.ts";
import { runIn } from "../../support/commands.ts";
import { openDatabase } from "../../support/database.ts";
import { assertStrict, toolOutput } from "../support/tools.ts";
import { existsInWine, hostPath, install, readRegistry, uninstall, winePath } from "../support/wine.ts";
import { NEW, OLD } from "./sources.ts";

const PROGRAMS = "C:\\Program Files (x86)";
const installed = (path: string) => Deno.readTextFileSync(hostPath(`${PROGRAMS}\\${path}`));

/** Gives the Registry table a further column, which shifts every later row of a transform if it is misread. */
function addColumn(path: string) {
  const database = openDatabase(path);
  const { name, columns, rows } = database.tables.get("Registry")!;
  const wider = { name, columns: [...columns, decodeColumnType("Note", 0x1104)], rows: rows.map((row) => [...row, 7]) };
  Deno.writeFileSync(path, databaseBytes({ ...database, tables: new Map(database.tables).set(name, wider) }));
}

Deno.test("Wine installs a package with a transform between two builds, and then an administrator's", async () => {
  using folder = tempFolder();
  const { output } = await buildFiles(folder, OLD, { output: "old.msi" });
  addColumn((await buildFiles(folder, NEW, { output: "new.msi" })).output);
  for (const line of ["transform old.msi new.msi -o new.mst", "transform old.msi SERVER=サーバー -o site.mst"]) {
    assertMatch((await runIn(folder, line)).output, /^\w+.mst: changes/);
  }
  const properties = { TRANSFORMS: ["new.mst", "site.mst"].map((name) => winePath(`${folder}/${name}`)).join(";") };
  await install(output, properties);
  try {
    assertEquals(await readRegistry("HKLM\\Software\\Wow6432Node\\WickTransform"), {
      Server: "サーバー",
      Script: "new",
      Kept: "after",
      Inserted: "Größe",
    });
    assertEquals(["a.txt", "b.txt"].map((name) => installed(`WickTransform\\${name}`)), ["first", "second"]);
    assertMatch(installed("WickTransform\\t.ini"), /\[S\]\s+K=V/);
  } finally {
    await uninstall(output, properties);
  }
  assertEquals(existsInWine(`${PROGRAMS}\\WickTransform\\b.txt`), false);
});

const FOLDERS = { "en-US": "Café", "de-DE": "Zubehör", "ru-RU": "Папка", "ja-JP": "補助" };

Deno.test("Wine installs one package in each of its languages, from the one cabinet", async () => {
  using folder = tempFolder();
  const files = {
    "p.wxs": v4Package(`<Component Subdirectory="Middle"><File Source="a.txt" /></Component>
      <DirectoryRef Id="INSTALLFOLDER"><Directory Id="Own" Name="!(loc.Folder)"><Component><File Source="b.txt" />
        </Component></Directory></DirectoryRef>
      <Component><RegistryValue Root="HKLM" Key="Software\\WickLanguages" Name="Text" Value="!(loc.Folder) [ProductLanguage]" /></Component>
      <Component Condition="ProductLanguage = 1041"><File Source="b.txt" Name="japanese.txt" /></Component>`)
      .replace('Name="Test" />', 'Name="WickLanguages" />'),
    ...Object.fromEntries(
      Object.entries(FOLDERS).map(([culture, name]) => [
        `${culture}.wxl`,
        `<WixLocalization xmlns="http://wixtoolset.org/schemas/v4/wxl" Culture="${culture}">
        <String Id="Folder" Value="${name}" /></WixLocalization>`,
      ]),
    ),
    "a.txt": "first",
    "b.txt": "second",
  };
  const { output, diagnostics } = await buildFiles(folder, files, { languages: Object.keys(FOLDERS) });
  assertEquals(diagnostics, []);
  await assertStrict(output);
  assertMatch(await toolOutput("msiinfo", ["suminfo", output]), /Template: Intel;1033,1031,1049,1041/);
  for (const [language, name] of [[1033, FOLDERS["en-US"]], [1049, FOLDERS["ru-RU"]], [1041, FOLDERS["ja-JP"]]]) {
    const properties = language === 1033 ? {} : { TRANSFORMS: `:${language}` };
    await install(output, properties);
    try {
      assertEquals(await readRegistry("HKLM\\Software\\Wow6432Node\\WickLanguages"), { Text: `${name} ${language}` });
      assertEquals(["Middle\\a.txt", `${name}\\b.txt`].map((path) => installed(`WickLanguages\\${path}`)), [
        "first",
        "second",
      ]);
      assertEquals(existsInWine(`${PROGRAMS}\\WickLanguages\\japanese.txt`), language === 1041);
    } finally {
      await uninstall(output, properties);
    }
  }
});
