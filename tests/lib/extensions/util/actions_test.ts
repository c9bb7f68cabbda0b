import { assertEquals } from "@std/assert";
import { Machine } from "../../../../lib/machine/machine.ts";
import { simulate } from "../../../../lib/mod.ts";
import { bindFiles, rows } from "../../../support/build.ts";
import {
  bindWithExtensions,
  type Dialect,
  DIALECTS,
  EXTENSIONS,
  extensionSource,
  filledRows,
} from "../native/sources.ts";

async function bound(resources: string, body = "") {
  const { database, errors } = await bindWithExtensions("v4", resources, body);
  assertEquals(errors, []);
  return database;
}

Deno.test("each action element gives WiX 6's action, type, condition and place", async () => {
  const database = await bound(
    "",
    `<UI><util:BroadcastSettingChange /></UI><util:ExitEarlyWithSuccess /><util:FailWhenDeferred />
    <util:WaitForEventDeferred /><util:QueryWindowsDirectories />`,
  );
  const places = new Map(rows(database, "InstallExecuteSequence").map(([action, ...place]) => [action, place]));
  assertEquals(
    rows(database, "CustomAction").map(([id, type, , entry]) => [id, type, entry, ...places.get(id)!].join("|")).sort(),
    [
      "Wix4BroadcastSettingChange_X64|65|WixBroadcastSettingChange||6601",
      "Wix4ExitEarlyWithSuccess_X64|1|WixExitEarlyWithSuccess|NEWERVERSIONDETECTED AND VersionNT > 400|26",
      "Wix4FailWhenDeferred_X64|1025|WixFailWhenDeferred|WIXFAILWHENDEFERRED=1 AND VersionNT > 400|6599",
      "Wix4QueryOsDirs_X64|257|WixQueryOsDirs|VersionNT > 400 OR (VersionNT = 400 AND ServicePackLevel > 3)|51",
      "Wix4WaitForEventDeferred_X64|1025|WixWaitForEvent||1501",
    ],
  );
});

Deno.test("RestartResource and RemoveRegistryKey have WiX 6's Ids and cells", async () => {
  const database = await bound(
    `<util:RestartResource Path="[#Text]" /><util:RemoveRegistryKey Root="HKLM" Key="Software\\K" Condition="A" />`,
    '<util:RestartResource ServiceName="S" />',
  );
  assertEquals(rows(database, "Wix4RestartResource").sort(), [[
    "wrr_66WCm8A2O_hN0_2MHFOBvlWkts",
    "Main",
    "[#Text]",
    "1",
  ], ["wrrtNJB_Pe1dkHxWB2GHPWBgK1oobM", "", "S", "3"]]);
  assertEquals(rows(database, "Wix4RemoveRegistryKeyEx"), [[
    "rrxzSqmQu2ck49w.7AAKLxuIHoekhM",
    "Main",
    "2",
    "Software\\K",
    "2",
    "A",
  ]]);
  assertEquals(["Registry", "RemoveRegistry"].map((table) => database.tables.has(table)), [true, true]);
});

Deno.test("RestartResource needs one resource, and of two takes the last", async () => {
  for (const dialect of DIALECTS) {
    assertEquals((await bindWithExtensions(dialect, "<util:RestartResource />")).errors, [44]);
  }
  const { database, diagnostics } = await bindWithExtensions("v4", '<util:RestartResource ServiceName="S" Path="p" />');
  assertEquals(diagnostics.map(({ code }) => code), [9830]);
  assertEquals(filledRows(database, "Wix4RestartResource").map((row) => [row.Resource, row.Attributes]), [["p", "1"]]);
});

Deno.test("a bundle's searches link their fragments and leave nothing in a package", async () => {
  const fragments = `<Fragment><Property Id="SHARED" Value="1" /><util:FileSearchRef Id="Later" /></Fragment>
    <Fragment><Property Id="REACHED" Value="1" /><util:FileSearch Id="Later" Variable="V" Path="a" After="First" /></Fragment>
    <Fragment><util:RegistrySearch Id="First" Variable="V" Root="HKLM" Key="K" /></Fragment>
    <Fragment><util:ProductSearch Variable="V" UpgradeCode="11111111-2222-3333-4444-555555555555" /></Fragment></Wix>`;
  const bind = (dialect: Dialect, body: string) =>
    bindFiles({ "a.wxs": extensionSource(dialect, "", body).replace("</Wix>", fragments), "a.txt": "a" }, {
      arch: "x64",
      extensions: EXTENSIONS,
    });
  for (const [dialect, warning] of [["v3", 9831], ["v4", 1150]] as const) {
    assertEquals((await bind(dialect, "")).diagnostics, []);
    const { database, diagnostics } = await bind(dialect, '<PropertyRef Id="SHARED" />');
    assertEquals(diagnostics.map(({ code }) => code), [warning, warning]);
    assertEquals([rows(database, "Property").some(([id]) => id === "REACHED"), database.tables.has("WixSearch")], [
      true,
      false,
    ]);
    assertEquals((await bind(dialect, '<util:FileSearchRef Id="Later" />')).errors, [5]);
  }
});

Deno.test("a simulation knows the queried properties, and removes keys but never their parent", async () => {
  const database = await bound(
    `<RegistryValue Root="HKLM" Key="K"
      Value="[WIX_DIR_COMMON_DOCUMENTS]|[WIX_DIR_PROFILE]|[WIX_DIR_MYMUSIC]|[WIX_SUITE_BLADE][WIX_SUITE_SINGLEUSERTS]" />
    <util:RemoveRegistryKey Root="HKLM" Key="Acme\\Old" On="install" />
    <util:RemoveRegistryKey Root="HKLM" Key="Acme\\[UNSET]" On="install" />`,
    "<util:QueryWindowsDirectories /><util:QueryWindowsSuiteInfo />",
  );
  const machine = new Machine();
  for (const name of ["Old", "Kept"]) {
    machine.registry.put({ key: `HKLM\\Acme\\${name}`, name: "V", type: "string", value: "1" });
  }
  const { registry } = (await simulate(database, { machine })).machine;
  assertEquals([...registry].map(({ key }) => key).sort(), ["HKLM\\Acme\\Kept", "HKLM\\K"]);
  assertEquals(
    registry.get("HKLM\\K", "")?.value,
    "C:\\Users\\Public\\Documents|C:\\Users\\User|C:\\Users\\User\\Music|1",
  );
});

Deno.test("a simulation fails or ends early where the package asks for it", async () => {
  const database = await bound("", "<util:ExitEarlyWithSuccess /><util:FailWhenDeferred />");
  const outcome = async (properties: Record<string, string>) => {
    const { stop, machine } = await simulate(database, { properties });
    return [stop?.action, [...machine.files].length > 0, [...machine.products].length];
  };
  assertEquals(await outcome({}), [undefined, true, 1]);
  assertEquals(await outcome({ WIXFAILWHENDEFERRED: "1" }), ["Wix4FailWhenDeferred_X64", false, 0]);
  assertEquals(await outcome({ NEWERVERSIONDETECTED: "1" }), [undefined, false, 0]);
});
