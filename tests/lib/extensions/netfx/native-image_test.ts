import { assertEquals } from "@std/assert";
import { Machine } from "../../../../lib/machine/machine.ts";
import { simulate } from "../../../../lib/mod.ts";
import { bindFiles, rows } from "../../../support/build.ts";
import { ADD_INS, addInSource, bindAddIn, component } from "../add-in-sources.ts";

const image = (attributes: string) =>
  component("C", `<File Id="A" Source="a.txt" Name="a.dll"><netfx:NativeImage ${attributes} /></File>`);

Deno.test("a native image has WiX 6's row and actions", async () => {
  const { database, diagnostics } = await bindAddIn("v4", "", image(""), { arch: "arm64" });
  assertEquals(diagnostics, []);
  assertEquals(rows(database, "Wix4NetFxNativeImage"), [["nnibc1M4j2I4u6VaLpUbAB8Y9kTHBs", "A", "3", "8", "", ""]]);
  assertEquals(rows(database, "CustomAction").map(([id, type]) => `${id} ${type}`).sort(), [
    "Wix4NetFxExecuteNativeImageCommitInstall_A64 3649",
    "Wix4NetFxExecuteNativeImageCommitUninstall_A64 3649",
    "Wix4NetFxExecuteNativeImageInstall_A64 3137",
    "Wix4NetFxExecuteNativeImageUninstall_A64 3137",
    "Wix4NetFxScheduleNativeImage_A64 1",
  ]);
});

Deno.test("a native image's faults have WiX's numbers", async () => {
  const cases = [
    ["v3", "", [10]],
    ["v3", 'Id="N" Platform="x64"', [107]],
    ["v4", 'Platform="x64"', [9840]],
    ["v4", 'Priority="4"', [123]],
    ["v4", 'AppBaseDirectory="Nowhere"', [94]],
    ["v4", 'AssemblyApplication="Nothing"', [94]],
  ] as const;
  for (const [dialect, attributes, codes] of cases) {
    const { diagnostics } = await bindAddIn(dialect, "", image(attributes));
    assertEquals(diagnostics.map(({ code }) => code), codes, attributes);
  }
});

Deno.test("in a module, a native image's Ids and the Ids in its paths get the suffix", async () => {
  const module = `<Module Id="M" Language="1033" Version="1.0.0" Guid="11111111-2222-3333-4444-555555555555">
    <Directory Id="INSTALLFOLDER" Name="M" />
    ${image('AppBaseDirectory="INSTALLFOLDER" AssemblyApplication="[#A]"').replace(' Feature="All"', "")}</Module>`;
  const source = addInSource("v4", "").replace(/<Package .*<\/Package>/s, () => module);
  const { database } = await bindFiles({ "a.wxs": source, "a.txt": "a" }, { extensions: ADD_INS });
  const suffix = ".11111111_2222_3333_4444_555555555555";
  assertEquals(rows(database, "Wix4NetFxNativeImage")[0].slice(4), [`[#A${suffix}]`, `INSTALLFOLDER${suffix}`]);
});

Deno.test("a simulated ASP.NET Core needs its base runtime", async () => {
  const check = '<netfx:DotNetCompatibilityCheck Property="NET" RuntimeType="aspnet" Platform="x64" Version="8.0.0" />';
  const { database } = await bindAddIn("v4", "", check);
  const machine = new Machine();
  const results = [];
  for (const runtime of ["AspNetCore.App\\8.0.11", "NETCore.App\\6.0.36", "NETCore.App\\8.0.11"]) {
    machine.folders.put({ path: `C:\\Program Files\\dotnet\\shared\\Microsoft.${runtime}` });
    results.push((await simulate(database, { machine })).properties.NET);
  }
  assertEquals(results, ["12290", "12290", "0"]);
});
