import { assertEquals } from "@std/assert";
import type { Database } from "../../../../lib/formats/msi/database.ts";
import { bindFiles, rows, tempFolder, writeFiles } from "../../../support/build.ts";
import { type Dialect, EXTENSIONS, extensionSource } from "./sources.ts";
import { checkoutPath } from "../../../support/system.ts";

const STORED = checkoutPath("testdata/format-1-extensions");

const NEW_ROWS = `<util:InternetShortcut Id="New" Name="New" Target="t" />
  <fw:FirewallException Id="New" Name="New" Port="1" Scope="any" />
  <ServiceInstall Id="New" Name="New" Type="ownProcess" Start="auto" ErrorControl="normal">
    <util:ServiceConfig FirstFailureActionType="none" SecondFailureActionType="none" ThirdFailureActionType="none" />
  </ServiceInstall>`;

async function linkedWith(part: string, dialect: Dialect, wix: 4 | 7) {
  using folder = tempFolder();
  const body = '<Feature Id="Old"><ComponentGroupRef Id="Old" /></Feature>';
  writeFiles(folder, { "a.wxs": extensionSource(dialect, NEW_ROWS, body, { arch: "x86" }) });
  const sources = [`${folder}/a.wxs`, `${STORED}/${part}`];
  const { database, diagnostics } = await bindFiles({ "a.txt": "a" }, { sources, wix, extensions: EXTENSIONS });
  assertEquals(diagnostics, []);
  return database;
}

/** The tables that extensions fill or add to. An old row keeps the profile that it spelt out, and has a later short name. */
function extensionRows(database: Database) {
  return [...database.tables].filter(([name]) => /^Wix|^Se|Sequence|Action|RemoveFile|Error/.test(name))
    .map(([name, { columns }]) => ({
      name,
      columns,
      rows: rows(database, name).map((row) =>
        row.join().replace(/[^,]+\|/, "").replace("-2147483648,Old", "2147483647,Old")
      ).sort(),
    })).sort((a, b) => a.name.localeCompare(b.name));
}

for (const [dialect, part, wix] of [["v3", "v3.wixobj", 7], ["v4", "v4.wixlib", 7], ["v4", "v4.wixlib", 4]] as const) {
  Deno.test(`${part} of release f852a78 links beside new rows as its source does, with --wix ${wix}`, async () => {
    const old = await linkedWith(part, dialect, wix);
    assertEquals(extensionRows(old), extensionRows(await linkedWith(`${dialect}.wxs`, dialect, wix)));
    assertEquals(rows(old, "RemoveFile").map(([id]) => id).sort(), ["New", "OldSite"]);
  });
}
