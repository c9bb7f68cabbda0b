import { assertEquals } from "@std/assert";
import { bindFiles, rows, v4Package } from "../../support/build.ts";
import { compileSource, GUID, inComponent, inDirectory, inFragment } from "./compiled.ts";

const VALUE = `Root="HKLM" Key="Software\\Acme" Name="Path" Type="string" Value="v"`;

Deno.test("the key path is the explicit one, or else the first that does not decline", () => {
  const keyPath = (body: string) => inComponent("v3", body).cells("Component", "KeyPath Attributes");
  assertEquals(keyPath(`<File Source="a" KeyPath="no" /><File Source="b" /><File Source="c" />`), ["b 0"]);
  assertEquals(keyPath(`<File Source="a" /><RegistryValue ${VALUE} KeyPath="yes" />`), [
    "reg36CD6ABEC61CC12D1732287255EE1DEE 4",
  ]);
  assertEquals(keyPath(`<File Source="a" CompanionFile="b" /><CreateFolder />`), ["- 0"]);
  assertEquals(inComponent("v3", `<File Source="a" KeyPath="yes" /><File Source="b" KeyPath="yes" />`).errors, [42]);
});

Deno.test("a component without an Id takes its key path's", () => {
  const body =
    `<DirectoryRef Id="INSTALLFOLDER"><Component Feature="F"><File Source="data\\test.txt" /></Component></DirectoryRef>`;
  assertEquals(inFragment("v3", body).cells("File", "File Component_"), ["test.txt test.txt"]);
  const id = "filcV1yrx0x8wJWj4qMzcH21jwkPko";
  assertEquals(inFragment("v4", body).cells("File", "File Component_"), [`${id} ${id}`]);
  assertEquals(inFragment("v4", body).memberships, [`Feature:F>${id}!`]);
});

Deno.test("only v4+ defaults the Id beside a fixed GUID", () => {
  const body = `<Component Guid="${GUID}"><File Source="a" /></Component>`;
  assertEquals([inDirectory("v3", body).errors, inDirectory("v4", body).errors], [[330], []]);
});

Deno.test("no GUID is generated for files with a registry key path", () => {
  assertEquals(
    inDirectory("v4", `<Component Id="C"><RegistryValue ${VALUE} /><File Source="a" /></Component>`).errors,
    [230],
  );
});

Deno.test("bitness follows the platform unless it is authored", () => {
  const body =
    `<File Id="A" Source="a" /><Component Id="B" Bitness="always32" Permanent="yes"><File Source="b" /></Component>`;
  assertEquals(inDirectory("v4", body, { arch: "arm64" }).cells("Component", "Component Attributes"), [
    "A 256",
    "B 16",
  ]);
});

Deno.test("a naked file makes its component, and only it may describe one", () => {
  const { cells } = inFragment("v4", `<File Source="LockPermissions_src.wxs" Condition="INSTALLCOOLFONTS" />`);
  const id = "nkf88TB7NualpER94lroZ5_cgKEJZk";
  assertEquals(cells("Component", "Component ComponentId Directory_ Condition KeyPath"), [
    `${id} * INSTALLFOLDER INSTALLCOOLFONTS ${id}`,
  ]);
  assertEquals(inComponent("v4", `<File Source="a" Condition="1" Directory="X" />`).errors, [62, 62]);
});

Deno.test("a file's source comes from the directories around it", () => {
  const { cells } = inDirectory(
    "v3",
    `<Directory Id="A" Name="My App" DiskId="2"><Directory Id="B" Name="x" SourceName="bin">
      <Component Id="C1" Guid=""><File Id="a.txt" /></Component></Directory>
      <Directory Id="E" FileSource="other"><Component Id="C2" Guid=""><File Name="b.txt" /></Component></Directory></Directory>`,
  );
  assertEquals(cells("File", "Source DiskId"), ["My App\\bin\\a.txt 2", "other\\b.txt 2"]);
  assertEquals(cells("Directory", "DefaultDir").slice(1), ["x:bin", "."]);
});

Deno.test("v3 makes short names while compiling", () => {
  const { cells } = inFragment(
    "v3",
    `<DirectoryRef Id="ProgramFilesFolder"><Directory Id="D" Name="MsiPackage">
      <Component Id="Component1"><File Source="TextFile1.txt" /><File Name="same.txt" ShortName="SAME.TXT" /></Component>
    </Directory></DirectoryRef>`,
  );
  assertEquals(cells("Directory", "DefaultDir"), ["ykd0udtb|MsiPackage"]);
  assertEquals(cells("File", "FileName"), ["v6wrl67k.txt|TextFile1.txt", "same.txt"]);
});

Deno.test("a subdirectory is defined once in a section", () => {
  const { cells } = inFragment(
    "v4",
    `<File Source="a" Subdirectory="Blargh" /><File Source="b" Subdirectory="Blargh\\" />`,
  );
  assertEquals(cells("Directory", "Directory Directory_Parent DefaultDir"), [
    "dRmny_KvyDONxhM5Hhb1TRAHxI2Y INSTALLFOLDER Blargh",
  ]);
  assertEquals(inFragment("v4", `<ComponentGroup Id="G" Subdirectory="a" />`).errors, [37]);
});

Deno.test("fonts and assemblies add their rows", () => {
  const { cells, references } = inComponent(
    "v4",
    `<File Id="F" Source="f" TrueType="yes" /><File Id="A" Source="a" KeyPath="yes" Assembly="win32" AssemblyManifest="M">
      <AssemblyName Id="name" Value="Acme" /></File>`,
  );
  assertEquals(cells("Font", "File_ FontTitle"), ["F -"]);
  assertEquals(cells("MsiAssembly", "Component_ File_Manifest Attributes"), ["C M 1"]);
  assertEquals(cells("MsiAssemblyName", "Component_ Name Value"), ["C name Acme"]);
  assertEquals(references.includes("File:M"), true);
});

Deno.test("v3 takes any text as the Id of a fragment or a group", () => {
  const body =
    `<Fragment Id="a-b"><ComponentGroup Id="c d" /><FeatureGroup Id="e-f"><ComponentGroupRef Id="c d" /></FeatureGroup></Fragment>`;
  assertEquals(compileSource("v3", body).memberships, ["FeatureGroup:e-f>c d"]);
  assertEquals(compileSource("v4", body).errors.filter((code) => code === 14).length, 4);
});

Deno.test("features are numbered among their siblings, and own what is inside them", () => {
  const { cells, memberships } = inFragment(
    "v4",
    `<Feature Id="A" Display="expand" AllowAbsent="no"><Feature Id="B" /><ComponentRef Id="C" /></Feature>
    <Feature Id="H" Display="hidden" /><Feature Id="N" Display="7" /><Feature Id="Z"><FeatureRef Id="B" IgnoreParent="yes" /></Feature>`,
  );
  assertEquals(cells("Feature", "Feature Display Attributes"), ["B 2 0", "A 1 16", "H 0 0", "N 7 0", "Z 8 0"]);
  assertEquals(memberships, ["Feature:A>B", "Feature:A>C"]);
});

Deno.test("a .NET assembly's Attributes cell is 0 in v3 and null in v4+", () => {
  const file = `<File Id="F" Source="a.dll" Assembly=".net" KeyPath="yes" />`;
  assertEquals(inComponent("v3", file).cells("MsiAssembly", "Attributes"), ["0"]);
  assertEquals(inComponent("v4", file).cells("MsiAssembly", "Attributes"), ["-"]);
});

Deno.test("a reference prefers a component with that Id to one that takes it from its key path", async () => {
  const fragment = (component) => `<Fragment>${component}</Fragment>`;
  const borrowing = fragment('<Component Directory="INSTALLFOLDER"><File Id="Same" Source="b.txt" /></Component>');
  const named = fragment('<Component Id="Same" Directory="INSTALLFOLDER"><File Id="A" Source="a.txt" /></Component>');
  const linkedFiles = async (fragments) => {
    const source = v4Package('<Feature Id="F"><ComponentRef Id="Same" /></Feature>').replace(
      "</Wix>",
      `${fragments}</Wix>`,
    );
    const { database, errors } = await bindFiles({ "p.wxs": source, "a.txt": "a", "b.txt": "b" });
    assertEquals(errors, []);
    return rows(database, "File").map(([id]) => id);
  };
  assertEquals(await linkedFiles(borrowing + named), ["A"]);
  assertEquals(await linkedFiles(borrowing), ["Same"]);
});
