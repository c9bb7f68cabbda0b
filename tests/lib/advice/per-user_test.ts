import { assertEquals, assertStringIncludes } from "@std/assert";
import { v3Product, v4Package } from "../../support/build.ts";
import { adviceOn, codesOn, GUID } from "./support.ts";

const FILE = '<File Source="a.txt" />';
const MACHINE_VALUE = '<RegistryValue Root="HKLM" Key="Software\\Acme" Value="1" />';

function installing(contents, { scope = "perUser", folder = "LocalAppDataFolder", attributes = "", more = "" } = {}) {
  const component =
    `<Component Id="C" Directory="INSTALLFOLDER" Guid="${GUID}" ${attributes}>${FILE}${contents}</Component>`;
  return v4Package(component + more, `Scope="${scope}"`).replace("ProgramFiles6432Folder", folder);
}

Deno.test("a per-user package is told of each thing that needs an administrator", async () => {
  const cases = [
    [installing("", { folder: "ProgramFiles6432Folder" }), "INSTALLFOLDER under ProgramFilesFolder"],
    [installing("", { folder: "SystemFolder" }), "SystemFolder"],
    [installing(MACHINE_VALUE), "HKLM\\Software\\Acme"],
    [installing('<RemoveRegistryKey Root="HKLM" Key="A" Action="removeOnInstall" />'), "HKLM\\A"],
    [installing('<ServiceInstall Name="S" Type="ownProcess" Start="auto" ErrorControl="normal" />'), "service S"],
    [installing('<ServiceControl Name="Spooler" Stop="install" />'), "service Spooler"],
    [installing('<Environment Name="PATH" Value="a" Action="set" System="yes" />'), "variable PATH"],
    [installing('<IniFile Name="a.ini" Section="A" Key="B" Value="C" Action="addLine" />'), "WindowsFolder"],
    [installing('<ODBCDataSource Id="D" Name="D" DriverName="X" Registration="machine" />'), "data source D"],
    [installing(MACHINE_VALUE, { scope: "perUserOrMachine", folder: "ProgramFiles6432Folder" }), "HKLM"],
    [
      v3Product(`<Feature Id="F"><Component Id="C" Directory="INSTALLFOLDER">${FILE}</Component></Feature>`)
        .replace("perMachine", "perUser"),
      "ProgramFilesFolder",
    ],
  ];
  for (const [source, text] of cases) {
    const found = await adviceOn(source);
    assertEquals(found.map(({ code }) => code), [9769], text);
    assertStringIncludes(found[0].text, text);
  }
});

Deno.test("many of one kind share a message", async () => {
  const found = await adviceOn(installing(MACHINE_VALUE + MACHINE_VALUE.replace("Acme", "Other")));
  assertEquals(found.map(({ text }) => text.endsWith("The same goes for 1 more.")), [true]);
});

Deno.test("what a user may do, or what a condition guards, draws no advice", async () => {
  const sources = [
    installing(`${MACHINE_VALUE.replace("HKLM", "HKMU")}<Environment Name="A" Value="a" Action="set" />`),
    installing("", { folder: "PerUserProgramFilesFolder" }),
    installing("", { folder: "CommonAppDataFolder" }),
    installing(MACHINE_VALUE, { scope: "perMachine", folder: "SystemFolder" }),
    installing(MACHINE_VALUE, { scope: "perUserOrMachine", attributes: 'Condition="ALLUSERS = 1"' }),
    installing(MACHINE_VALUE, { more: '<Launch Condition="Privileged" Message="No." />' }),
    installing("", {
      folder: "ProgramFilesFolder",
      more: '<SetDirectory Id="INSTALLFOLDER" Value="[LocalAppDataFolder]A" />',
    }),
  ];
  for (const source of sources) assertEquals(await codesOn(source), [], source);
});
