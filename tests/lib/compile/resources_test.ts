import { assertEquals } from "@std/assert";
import { inComponent, inDirectory, inFragment } from "./compiled.ts";
import { v4Id } from "./bound.ts";

Deno.test("registry values are spelt as the table needs", () => {
  const value = (attributes: string, inside = "") => `<RegistryValue Name="n" ${attributes}>${inside}</RegistryValue>`;
  const { cells } = inComponent(
    "v4",
    `<RegistryKey Root="HKMU" Key="a\\"><RegistryKey Key="b" ForceDeleteOnUninstall="yes">${
      value(`Value="#1"`) + value(`Type="integer" Value="1"`) + value(`Type="binary"`) +
      value(`Type="expandable" Value="%A%"`) + value(`Type="multiString" Value="x"`) +
      value(`Type="multiString" Action="append"`, `<MultiString Value="x" /><MultiString /><MultiString Value="y" />`)
    }</RegistryKey></RegistryKey>`,
  );
  assertEquals(new Set(cells("Registry", "Root Key")), new Set(["-1 a\\b"]));
  assertEquals(cells("Registry", "Value"), ["-", "##1", "#1", "#x", "#%%A%", "[~]x[~]", "[~]x[~][~]y"]);
});

Deno.test("a key is removed through the table that acts at that time", () => {
  const { cells } = inComponent(
    "v3",
    `<RemoveRegistryKey Root="HKCU" Key="old" Action="removeOnInstall" />
    <RemoveRegistryKey Root="HKCU" Key="own" Action="removeOnUninstall" />
    <Registry Root="HKCU" Key="legacy" Name="n" Action="remove" />`,
  );
  assertEquals(cells("RemoveRegistry", "Key Name"), ["old -", "legacy n"]);
  assertEquals(cells("Registry", "Key Name"), ["own -"]);
});

Deno.test("registry mistakes are refused", () => {
  const errors = (body: string) => inComponent("v3", body).errors;
  assertEquals(errors(`<RegistryKey Root="HKCU" Key="a"><RegistryKey Root="HKLM" Key="b" /></RegistryKey>`), [64]);
  assertEquals(errors(`<RegistryValue Root="HKCU" Key="a" Type="string" Name="-" Value="" />`), [119]);
  assertEquals(errors(`<RegistryValue Root="HKCU" Key="a" Type="string" Action="append" Value="v" />`), [38]);
  assertEquals(errors(`<RegistryKey Root="HKCU" Key="a"><Permission User="u" Read="yes" /></RegistryKey>`)[0], 255);
});

Deno.test("a shortcut opens what it stands in", () => {
  const { cells } = inComponent(
    "v4",
    `<Shortcut Id="A" Name="a" /><CreateFolder Directory="X"><Shortcut Id="B" Name="b" Directory="D" /></CreateFolder>
    <File Id="F" Source="f" KeyPath="yes"><Shortcut Name="daname" Directory="INSTALLFOLDER"><Icon Id="i.ico" SourceFile="i" /></Shortcut>
    <Shortcut Id="E" Name="e" Directory="D" Advertise="yes" /></File>`,
  );
  assertEquals(cells("Shortcut", "Shortcut Target Icon_"), [
    "A [D] -",
    "B [X] -",
    "sctzJpBYlrhdx4Mm9Xh41X0KPWYiX0 [#F] i.ico",
    "E {00000000-0000-0000-0000-000000000000} -",
  ]);
});

Deno.test("CopyFile duplicates our own files and moves others", () => {
  const { cells } = inComponent(
    "v3",
    `<File Id="F" Source="f"><CopyFile Id="A" DestinationDirectory="X" /></File>
    <CopyFile Id="B" SourceProperty="P" SourceName="*.log" DestinationProperty="Q" Delete="yes" />`,
  );
  assertEquals(cells("DuplicateFile", "FileKey File_ DestFolder"), ["A F X"]);
  assertEquals(cells("MoveFile", "FileKey SourceFolder SourceName DestFolder Options"), ["B P *.log Q 1"]);
});

Deno.test("environment changes carry their signs", () => {
  const { cells } = inComponent(
    "v3",
    `<Environment Id="A" Name="PATH" Value="[D]" Action="set" Part="last" System="yes" />
    <Environment Id="B" Name="X" Action="remove" Permanent="yes" />`,
  );
  assertEquals(cells("Environment", "Name Value"), ["=-*PATH [~];[D]", "!X "]);
});

Deno.test("a module's configuration keeps variables readable and separators apart", () => {
  const { cells } = inDirectory(
    "v4",
    `<Merge Id="M" Language="0" SourceFile="m.msm"><ConfigurationData Name="a" Value="1=2,3%" />
    <ConfigurationData Name="b" Value="!(loc.Name)" /></Merge>`,
  );
  assertEquals(cells("WixMerge", "Directory_ DiskId ConfigurationData"), ["D 1 a=1%3D2%2C3%25,b=!(loc.Name)"]);
});

Deno.test("a cabinet template needs a place for the number", () => {
  assertEquals(inFragment("v4", `<MediaTemplate CabinetTemplate="data.cab" />`).errors, [358]);
  assertEquals(inFragment("v3", `<Media Id="1" Cabinet="a.cab" EmbedCab="yes" />`).cells("Media", "Cabinet"), [
    "#a.cab",
  ]);
});

Deno.test("a shortcut property's Id hashes its key upper-cased one letter at a time", () => {
  const body = '<Shortcut Id="S" Name="S"><ShortcutProperty Key="straße.ı.é" Value="v" /></Shortcut>';
  assertEquals(inComponent("v4", body).cells("MsiShortcutProperty", "MsiShortcutProperty"), [
    v4Id("scp", "S|STRAßE.ı.É"),
  ]);
});
