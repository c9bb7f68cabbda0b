import { assertEquals } from "@std/assert";
import { Machine } from "../../../../lib/machine/machine.ts";
import { simulate } from "../../../../lib/mod.ts";
import { rows } from "../../../support/build.ts";
import { bindAddIn } from "../add-in-sources.ts";
import { DIALECTS } from "../native/sources.ts";

Deno.test("an IDE's action links its own search and no other, in the 32-bit registry", async () => {
  for (const dialect of DIALECTS) {
    const { database, diagnostics } = await bindAddIn(dialect, "", '<CustomActionRef Id="VS90Setup" />', {
      arch: "x64",
    });
    assertEquals(diagnostics, []);
    assertEquals(rows(database, "CustomAction"), [["VS90Setup", "3186", "VS90DEVENV", "/setup", ""]]);
    assertEquals(rows(database, "RegLocator"), [
      ["VS90DevEnvSearch", "2", "SOFTWARE\\Microsoft\\VisualStudio\\9.0\\Setup\\VS", "EnvironmentPath", "2"],
    ]);
  }
});

Deno.test("the search for instances comes by itself in v3, and is missed with a warning in v4", async () => {
  const reference = '<PropertyRef Id="VS2019DEVENV" />';
  const cases = [
    ["v3", reference, ["VSFindInstances"], []],
    ["v4", `${reference}<vs:FindVisualStudio />`, ["Wix4VSFindInstances_X86"], []],
    ["v4", `${reference}<vs:FindVisualStudio Id="Find" />`, ["Wix4VSFindInstances_X86"], [9258]],
    ["v4", reference, [], [9841]],
    ["v4", `${reference}<SetProperty Id="VS2019_ROOT_FOLDER" Value="C:" Before="AppSearch" />`, [
      "SetVS2019_ROOT_FOLDER",
    ], []],
  ] as const;
  for (const [dialect, body, actions, codes] of cases) {
    const { database, diagnostics } = await bindAddIn(dialect, "", body);
    assertEquals([rows(database, "CustomAction").map(([id]) => id), diagnostics.map(({ code }) => code)], [
      actions,
      codes,
    ]);
  }
});

Deno.test("a simulation finds Visual Studio in its usual folder, and IIS by its key", async () => {
  const body = '<PropertyRef Id="VS2022DEVENV" /><vs:FindVisualStudio /><PropertyRef Id="IISMINORVERSION" />';
  const { database } = await bindAddIn("v4", "", body);
  const machine = new Machine();
  const devenv = "C:\\Program Files\\Microsoft Visual Studio\\2022\\Community\\Common7\\IDE\\devenv.exe";
  machine.editFile(devenv);
  machine.registry.put({
    key: "HKLM\\Software\\WOW6432Node\\Microsoft\\InetStp",
    name: "MajorVersion",
    type: "dword",
    value: 10,
  });
  const { properties } = await simulate(database, { machine });
  assertEquals([properties.VS2022DEVENV, properties.IISMAJORVERSION], [devenv, "#10"]);
});

Deno.test("a VSIX package has WiX 6's actions", async () => {
  const { database } = await bindAddIn("v4", '<vs:VsixPackage File="Text" PackageId="P" Vital="no" Permanent="yes" />');
  assertEquals(
    rows(database, "CustomAction").filter(([id]) => id.startsWith("v")).map((row) => row.join(" | ")).sort(),
    [
      'vimkOYAA.R0cQJs2Y3_tFyuSfBqNcY | 3186 | VS_VSIX_INSTALLER_PATH | /q  "[#Text]" /admin | ',
      'viudgpAZgqSGuFj4MaqsxpQrERxBd0 | 1138 | VS_VSIX_INSTALLER_PATH | /q  "[#Text]" | ',
    ],
  );
});

Deno.test("the faults of a VSIX package have WiX's numbers, and what wick lacks names itself", async () => {
  const cases = [
    ['<vs:VsixPackage PackageId="P" />', "", [10]],
    ['<vs:VsixPackage File="Text" PackageId="P" Target="Pro" />', "", [10]],
    ['<File Id="B" Source="a.txt" Name="b"><vs:VsixPackage File="Text" PackageId="P" /></File>', "", [62]],
    ['<vs:VsixPackage File="Text" PackageId="P" VsixInstallerPathProperty="NONE" />', "", [94]],
    ["", '<CustomActionRef Id="CA_HxMerge_VSIPCC_VSCC" />', [9851]],
    ["", '<SetProperty Id="A" Value="1" After="ConfigureIIs" Sequence="execute" />', [9851]],
    [
      "",
      '<InstallExecuteSequence><Custom Action="A" After="ConfigureIIs" /></InstallExecuteSequence><CustomAction Id="A" Error="E" />',
      [9851],
    ],
    ["", '<PropertyRef Id="VS2021DEVENV" />', [94]],
  ] as const;
  for (const [resources, body, codes] of cases) {
    assertEquals((await bindAddIn("v3", resources, body)).errors, codes, resources + body);
  }
});
