import { assertEquals, assertStringIncludes } from "@std/assert";
import { runWick, tempFolder, v4Package, writeFiles } from "../../support/build.ts";
import { adviceOn, codesOn, launch, pointedAt, v4Module } from "./support.ts";

const OWN = `<Property Id="SERVERPORT" Value="80" /><Property Id="PORT1" Value="1" /><Property Id="SITE_A" Value="1" />
  <Property Id="MODE" Value="1" /><SetProperty Id="SkipSetup" Value="1" After="AppSearch" />`;

Deno.test("a property that is one slip from a known one is named with it", async () => {
  const cases = [
    ["UPGRADINGPRODUCTCOD", 9760, "UPGRADINGPRODUCTCODE"],
    ["UpgradingProductCod", 9760, "UPGRADINGPRODUCTCODE"],
    ["Instaled", 9760, "Installed"],
    ["Priviledged", 9760, "Privileged"],
    ["REMVOE", 9760, "REMOVE"],
    ["VersionNT46", 9760, "VersionNT64"],
    ["MsiNTSuiteSmallBusines", 9760, "MsiNTSuiteSmallBusiness"],
    ["WIX_UPGRADE_DETECTEF", 9760, "WIX_UPGRADE_DETECTED"],
    ["SERVER_PORT", 9760, "SERVERPORT"],
    ["INSTALFOLDER", 9760, "INSTALLFOLDER"],
    ["MDOE", 9760, "MODE"],
    ["SKIPSETUP", 9714, "SkipSetup"],
  ];
  for (const [name, code, known] of cases) {
    const found = await adviceOn(v4Package(OWN + launch(`Installed OR NOT ${name}`)));
    assertEquals(found.map((advice) => [advice.code, pointedAt(advice)]), [[code, name]]);
    assertStringIncludes(found[0].cure, `Write ${known}.`);
  }
});

Deno.test("a property that may be meant draws no advice", async () => {
  const body = `${OWN}<Property Id="SERVERPORTS" Secure="yes" />
    <CustomTable Id="Probe"><Column Id="Result" Type="string" Width="72" PrimaryKey="yes" />
      <Row><Data Column="Result" Value="SERVERSORT" /></Row></CustomTable>`;
  const names = "PORT2 OR SITE_B OR CODE OR INSTALLER OR REMOTE OR PRODUCTLANGUAGE OR SERVERPORTS OR SERVERSORT";
  assertEquals(await codesOn(v4Package(body + launch(names))), []);
});

Deno.test("a module's names are judged without their suffix", async () => {
  const found = await adviceOn(v4Module("", "NOT Instaled AND NOT INSTALLED AND Msix64 AND VersionNT64"));
  assertEquals(found.map((advice) => [advice.code, pointedAt(advice)]), [
    [9760, "Instaled"],
    [9714, "INSTALLED"],
    [9767, "Msix64"],
  ]);
});

Deno.test("a dialog set's own conditions draw no advice", async () => {
  const body = `<File Source="a.txt" /><Property Id="WIXUI_EXITDIALOGOPTIONALTEX" Value="1" />
    <ui:WixUI Id="WixUI_Minimal" xmlns:ui="http://wixtoolset.org/schemas/v4/wxs/ui" />`;
  assertEquals(await codesOn(v4Package(body), { extensions: ["WixToolset.UI.wixext"] }), []);
});

Deno.test("the caret is under the token, and -sw silences the advice", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "a.txt": "a", "p.wxs": v4Package(launch("VersionNT < 603 OR Instaled")) });
  const { stderr } = await runWick(["build", "p.wxs", "-wx"], { cwd: folder.path });
  const lines = stderr.split("\n");
  const carets = lines.findIndex((line) => line.includes("^"));
  assertEquals(lines[carets - 1].slice(lines[carets].indexOf("^"), lines[carets].trimEnd().length), "Instaled");
  assertEquals((await runWick(["build", "p.wxs", "-sw9760"], { cwd: folder.path })).stderr.includes("9760"), false);
});
