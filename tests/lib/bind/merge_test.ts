import { assertEquals, assertStringIncludes } from "@std/assert";
import { buildFiles, tempFolder, v4Package } from "../../support/build.ts";
import { namedRows } from "../../support/named-rows.ts";

const GUID = "0B0F3A5E-1C53-4E0B-8A53-9F6B2D1C7E44";
const SUFFIX = `.${GUID.replaceAll("-", "_")}`;
const FILE = `<Directory Id="Here"><Component Id="C" Guid="5D0E7C0A-43B9-4D0F-9A3C-2E1F6B8A7D55">
  <Shortcut Id="S" Name="S" Advertise="yes" /><File Id="M" Source="m.txt" /></Component></Directory>`;

async function merged(body: string, { merge = "", attributes = 'Language="1033"', own = "", arch = "x86" } = {}) {
  using folder = tempFolder();
  const module =
    `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs"><Module Id="Part" Language="1033" Version="1.0" Guid="${GUID}">
    <SummaryInformation Manufacturer="Example" />${body}</Module></Wix>`;
  assertEquals(
    (await buildFiles(folder, { "m.wxs": module, "m.txt": "M" }, { output: "part.msm", arch: arch as "x86" })).errors,
    [],
  );
  const result = await buildFiles(folder, {
    "p.wxs": v4Package(
      `<DirectoryRef Id="INSTALLFOLDER"><Merge Id="Part" ${attributes} SourceFile="part.msm">${merge}</Merge></DirectoryRef>
      <Feature Id="A"><MergeRef Id="Part" /></Feature><Feature Id="B"><MergeRef Id="Part" Primary="yes" /></Feature>${own}`,
    ),
  });
  const table = (name: string) =>
    namedRows(result.database, name, (cell) => typeof cell === "string" ? cell.replaceAll(SUFFIX, "~") : cell);
  return { ...result, table };
}

Deno.test("a module's components join every feature, and its folders the Merge element's", async () => {
  const { table, diagnostics } = await merged(FILE);
  assertEquals(diagnostics, []);
  assertEquals(table("FeatureComponents"), [{ Feature_: "A", Component_: "C~" }, { Feature_: "B", Component_: "C~" }]);
  assertEquals(table("Directory").filter(({ Directory }) => Directory.includes("~")), [{
    Directory: "Here~",
    Directory_Parent: "INSTALLFOLDER",
    DefaultDir: ".",
  }]);
  assertEquals(table("Shortcut")[0].Target, "B");
  assertEquals(table("File"), [{
    File: "M~",
    Component_: "C~",
    FileName: "m.txt",
    FileSize: 1,
    Attributes: 512,
    Sequence: 1,
  }]);
  assertEquals(table("Media"), [{ DiskId: 1, LastSequence: 1, Cabinet: "#cab1.cab" }]);
  assertEquals(table("ModuleInstallExecuteSequence"), []);
});

Deno.test("a module's actions are numbered beside their base, unless the package suppresses them", async () => {
  const body = `${FILE}<SetProperty Id="X" Value="1" After="CostFinalize" Sequence="execute" />
    <SetProperty Id="Y" Value="1" After="SetX" Sequence="execute" /><StandardDirectory Id="SystemFolder" />`;
  const { table, warnings } = await merged(body, {
    own: `<InstallExecuteSequence><RemoveShortcuts Suppress="yes" /></InstallExecuteSequence>`,
  });
  const steps = table("InstallExecuteSequence").filter(({ Action }) => /~|Shortcuts/.test(Action));
  assertEquals(steps.sort((a, b) => a.Sequence - b.Sequence), [
    { Action: "SystemFolder~", Sequence: 1 },
    { Action: "SetX~", Sequence: 1001 },
    { Action: "SetY~", Sequence: 1002 },
    { Action: "CreateShortcuts", Sequence: 4500 },
  ]);
  assertEquals(table("CustomAction").find(({ Action }) => Action === "SystemFolder~"), {
    Action: "SystemFolder~",
    Type: 51,
    Source: "SystemFolder~",
    Target: "[SystemFolder]",
  });
  assertEquals(warnings, [1009]);
});

Deno.test("configuration fills text and bit fields, and an unknown item is advice", async () => {
  const body = `${FILE}<Property Id="P" Value="unset" />
    <Configuration Name="Word" Format="Text" DefaultValue="default" /><Substitution Table="Property" Row="P" Column="Value" Value="a\\;[=Word]" />
    <Configuration Name="Bits" Format="Bitfield" ContextData="3;On=1" DefaultValue="5" /><Substitution Table="File" Row="M" Column="Attributes" Value="[=Bits]" />`;
  const { table } = await merged(body, { merge: `<ConfigurationData Name="Word" Value="100%" />` });
  assertEquals(table("Property").at(-1), { Property: "P~", Value: "a;100%" });
  assertEquals(table("File")[0].Attributes, 513);
  const { diagnostics: [{ code, level, cure }] } = await merged(body, {
    merge: `<ConfigurationData Name="Wort" Value="x" />`,
  });
  assertEquals([code, level, cure], [9520, "warning", "Did you mean 'Word'?"]);
});

Deno.test("a row that clashes keeps the package's value, with a warning", async () => {
  const { table, warnings } = await merged(`<Property Id="REBOOT" Value="Force" />`, {
    own: `<Property Id="REBOOT" Value="Suppress" />`,
  });
  assertEquals(table("Property").filter(({ Property }) => Property === "REBOOT"), [{
    Property: "REBOOT",
    Value: "Suppress",
  }]);
  assertEquals(warnings, [1056]);
});

Deno.test("a module for another platform or language is explained", async () => {
  const { diagnostics: [{ code, text }] } = await merged(FILE, { arch: "x64" });
  assertEquals(code, 345);
  assertStringIncludes(text, "a module for x64, and this package is for x86");
  assertEquals((await merged(FILE, { attributes: 'Language="1031"' })).errors, [189]);
});

Deno.test("a condition is modularized name by name", async () => {
  const { table } = await merged(
    FILE.replace('Id="C"', `Id="C" Condition='NOT(A) or $C=3 and %X and "B" and Installed'`),
  );
  assertEquals(table("Component")[0].Condition, 'NOT(A~) or $C~=3 and %X and "B" and Installed');
});

Deno.test("a GUID that a module shares with the package is advice, since WiX builds it", async () => {
  const own =
    `<Component Feature="A" Guid="5D0E7C0A-43B9-4D0F-9A3C-2E1F6B8A7D55"><File Name="own" Source="m.txt" /></Component>`;
  const { errors, warnings } = await merged(FILE, { own });
  assertEquals([errors, warnings], [[], [9524, 9524]]);
});
