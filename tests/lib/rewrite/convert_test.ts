import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { assertKeeps, product, UTIL, V3, workshop } from "./support.ts";

const OLD = `<?xml version="1.0" encoding="utf-8"?>
<!-- The installer. -->
<Wix ${V3}>
\t<Product Id="*" Name="N" Language="1033" Version="1.0.0" Manufacturer="M &#169;"
\t\tCodepage="1252" UpgradeCode="6F330B47-2577-43AD-9095-1861BA25889B">
\t\t<Package InstallScope='perMachine'/>
\t\t<MajorUpgrade DowngradeErrorMessage="No."/>
\t\t<Media Id="1"/>

\t\t<Directory Id="TARGETDIR" Name="SourceDir">
\t\t\t<!-- Programs. -->
\t\t\t<Directory Id="ProgramFilesFolder">
\t\t\t\t<Component Id="C"
\t\t\t\t           Win64="no"
\t\t\t\t           Feature="F">
\t\t\t\t\t<Condition><!-- Why. --><![CDATA[A < "1"]]></Condition>
\t\t\t\t\t<File Name="a-b.txt" Source="a.txt"/>
\t\t\t\t</Component>
\t\t\t</Directory>
\t\t</Directory>
\t\t<Feature Id="F" Absent="disallow"/>
\t</Product>
</Wix>`.replaceAll("\n", "\r\n");

const NEW = `<?xml version="1.0" encoding="utf-8"?>
<!-- The installer. -->
<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs">
\t<Package Name="N" Language="1033" Version="1.0.0" Manufacturer="M &#169;"
\t\tCodepage="1252" UpgradeCode="6F330B47-2577-43AD-9095-1861BA25889B" InstallerVersion="100" Compressed="no" Scope="perMachine">
\t\t<MajorUpgrade DowngradeErrorMessage="No." IgnoreLanguage="yes"/>
\t\t<Media Id="1"/>

\t\t<!-- Programs. -->
\t\t<StandardDirectory Id="ProgramFilesFolder">
\t\t\t<Component Id="C"
\t\t\t           Bitness="always32"
\t\t\t           Feature="F"
\t\t\t           Condition='A &lt; "1"'>
\t\t\t\t<!-- Why. -->
\t\t\t\t<File Id="a_b.txt" Name="a-b.txt" Source="a.txt"/>
\t\t\t</Component>
\t\t</StandardDirectory>
\t\t<Feature Id="F" AllowAbsent="no"/>
\t</Package>
</Wix>`.replaceAll("\n", "\r\n");

const setter = (id, place = 'After="AppSearch"') => `<SetProperty Id="${id}" Value="1" ${place} Sequence="execute" />`;

Deno.test("a conversion keeps comments and layout, writes old defaults out, and is done once", async () => {
  using at = workshop(OLD);
  const dry = await at.run("convert --dry-run p.wxs");
  assertStringIncludes(dry.output, '-\t\t<Feature Id="F" Absent="disallow"/>');
  assertEquals([dry.code, at.read()], [0, OLD]);
  assertStringIncludes((await at.run("convert p.wxs")).output, "still upgrades: it has the same 1 component, 1 file");
  assertEquals(at.read(), NEW);
  assertStringIncludes((await at.run("convert p.wxs")).output, "There is nothing to convert.");
});

Deno.test("folders keep their places, sources, disks and GUIDs", async () => {
  const folders = `<Media Id="2" Cabinet="b.cab" EmbedCab="yes" />
    <Directory Id="TARGETDIR" Name="SourceDir" DiskId="2">
      <Directory Id="ProgramFilesFolder" Name="PFiles"><Directory Id="APP" Name="App">
        <Directory Id="Same"><Component Id="C"><File Id="b.txt" /></Component></Directory>
        <Directory Id="FontsFolder"><Component Id="D"><File Source="a.txt" /></Component></Directory>
      </Directory></Directory>
    </Directory>
    <SetDirectory Id="APP" Value="C:\\">X</SetDirectory>`;
  const source = product({ folders, components: '<ComponentRef Id="C" /><ComponentRef Id="D" />' });
  const files = { "p.wxs": source, "PFiles/App/b.txt": "b" };
  const { output, text } = await assertKeeps(files, ["Component", "Media", "CustomAction"]);
  assertStringIncludes(output, "WIX9159");
  assertMatch(text, /<\/StandardDirectory>\s+<StandardDirectory Id="FontsFolder">/);
});

Deno.test("a fragment that only a standard folder linked stays in the package", async () => {
  const folders = '<DirectoryRef Id="ProgramFilesFolder"><Directory Id="APP" Name="App" /></DirectoryRef>';
  const fragment = `<Fragment><Property Id="KEPT" Value="1" />
    <Directory Id="TARGETDIR" Name="SourceDir"><Directory Id="ProgramFilesFolder" /></Directory></Fragment></Wix>`;
  await assertKeeps(product({ folders }).replace("</Wix>", fragment), ["Property"]);
});

Deno.test("old registry elements, scripts and texts keep their rows", async () => {
  const components = `<Component Id="C" Directory="APP">
    <Registry Root="HKLM" Key="K" Action="createKeyAndRemoveKeyOnUninstall">
      <Registry Key="Sub" Name="N" Type="multiString" KeyPath="yes"><RegistryValue>a</RegistryValue><RegistryValue> b</RegistryValue></Registry>
    </Registry>
    <Registry Root="HKLM" Key="Old" Action="removeKeyOnInstall" />
    <RegistryKey Root="HKCU" Key="L" Action="create" /></Component>`;
  const rest = `<CustomAction Id="Run" Script="jscript"><![CDATA[ if (1 < 2) a = "$$"; ]]></CustomAction>
    <InstallExecuteSequence><Custom Action="Run" After="InstallFiles">A</Custom></InstallExecuteSequence>`;
  const { text } = await assertKeeps(product({ components, rest }), [
    "Component",
    "Registry",
    "RemoveRegistry",
    "CustomAction",
  ]);
  assertStringIncludes(text, 'ScriptSourceFile="$(sys.SOURCEFILEDIR)Run.js"');
});

Deno.test("a localization keeps its strings", async () => {
  const wxl =
    `<WixLocalization xmlns="http://schemas.microsoft.com/wix/2006/localization" Culture="de-DE" Codepage="1252">
    <String Id="A"> "ä"\r\n&amp; </String><String Id="B"></String></WixLocalization>`;
  const files = { "p.wxs": product({ rest: '<Property Id="P" Value="$(loc.A)!(loc.B)" />' }), "de.wxl": wxl };
  await assertKeeps(files, ["Property"], [{ localizations: ["de.wxl"] }], "-loc de.wxl");
});

Deno.test("the extensions' elements, actions and binaries get their new names", async () => {
  const namespaces = `${UTIL} xmlns:dep="http://schemas.microsoft.com/wix/DependencyExtension"`;
  const components = `<Component Id="C" Directory="APP" Guid="6F330B47-2577-43AD-9095-1861BA25889C">
    <RegistryValue Root="HKLM" Key="K" Type="string" Value="1"><util:PermissionEx User="Users" GenericAll="yes" /></RegistryValue>
    <dep:Provides Key="P" /></Component>`;
  const rest = `<util:CloseApplication Id="App" Target="a.exe">A</util:CloseApplication>
    <UIRef Id="WixUI_Minimal" /><PropertyRef Id="WIX_DIR_HISTORY" /><CustomActionRef Id="WixBroadcastSettingChange" />
    <SetProperty Id="QtExecCmdLine" Value="a" Before="Quiet" Sequence="execute" />
    <CustomAction Id="Quiet" BinaryKey="WixCA" DllEntry="CAQuietExec" />
    <InstallExecuteSequence>
      <Custom Action="WixCloseApplications" Before="InstallValidate" /><Custom Action="Quiet" After="WixCloseApplications" />
    </InstallExecuteSequence>
    <InstallUISequence><Show Dialog="ExitDialog" OnExit="success">B</Show></InstallUISequence>`;
  using at = workshop(product({ namespaces, components, rest }));
  const { code, output } = await at.run("convert p.wxs");
  assertEquals(code, 0, output);
  assertStringIncludes(output, "still upgrades");
  for (
    const expected of [
      'GenericAll="yes" Inheritable="no"',
      '<Provides Key="P" dep:Check="yes" />',
      'Target="a.exe" Condition="A" />',
      '<ui:WixUI Id="WixUI_Minimal" /><util:QueryWindowsDirectories /><util:BroadcastSettingChange />',
      '<SetProperty Id="WixQuietExecCmdLine" Value="a" Before="Quiet" Sequence="execute" Action="SetQtExecCmdLine" />',
      'BinaryRef="Wix4UtilCA_X86" DllEntry="WixQuietExec"',
      'Action="override Wix4CloseApplications_$(sys.BUILDARCHSHORT)"',
      'After="Wix4CloseApplications_$(sys.BUILDARCHSHORT)"',
      '<Show Dialog="override ExitDialog" OnExit="success" Condition="B" />',
    ]
  ) assertStringIncludes(at.read(), expected);
});

Deno.test("a platform that only the Package named becomes -arch, and components keep their bitness", async () => {
  using at = workshop(
    product({ summary: '<Package Platform="x64" InstallerVersion="200" InstallScope="perMachine" />' }),
  );
  const before = await at.tables(["Component"]);
  assertStringIncludes((await at.run("convert p.wxs")).output, "must now have -arch x64");
  assertEquals(await at.tables(["Component"], { arch: "x64" }), before);
  assertStringIncludes((await at.run("build p.wxs")).output, "Build this package with -arch x64.");
});

Deno.test("what cannot be converted is marked and listed", async () => {
  const rest = '<CustomAction Id="S" Script="vbscript">a = "$(sys.BUILDARCH)"</CustomAction>';
  using at = workshop({ "p.wxs": product({ rest }), "b.wxs": `<Wix ${V3}>\n<Bundle /></Wix>` });
  const { code, output } = await at.run("convert p.wxs b.wxs");
  assertEquals(code, 1);
  assertMatch(output, /p.wxs\(13\) : error WIX9153[^]*b.wxs\(2\) : error WIX9153/);
  assertMatch(at.read(), /<!-- TODO\(convert\): a script .* -->\n {4}<CustomAction/);
  assertNotMatch(output, /still upgrades/);
});

Deno.test("the proof fails where the package changes, and warns where actions change places", async () => {
  const components = `<Component Id="C" Directory="APP"><File Source="a.txt">
    <Class Id="6F330B47-2577-43AD-9095-1861BA25889C" Context="LocalServer32" Handler="1" /></File></Component>`;
  const rest = `${setter("B")}<?ifndef Pro?>${setter("A")}<?endif?>`;
  using at = workshop(product({ components, rest }));
  const { code, output } = await at.run("convert p.wxs");
  assertEquals(code, 1);
  assertMatch(output, /WIX9161.*InprocHandler.*'ole.dll in C', and is now 'ole2.dll in C'/);
  assertStringIncludes(output, "'SetA' ran before 'SetB'");
});

Deno.test("sources that do not build with their flags stay, unless that is forced; payloads may be missing", async () => {
  const source = product({ rest: '<PropertyRef Id="ABSENT" />' });
  using at = workshop({ "p.wxs": source, "q.wxs": product({}).replace("a.txt", "unbuilt.exe"), "x.xml": "<A />" });
  assertEquals([(await at.run("convert p.wxs -d A=1")).code, at.read()], [1, source]);
  assertEquals([(await at.run("convert p.wxs x.xml")).code, at.read()], [1, source]);
  const forced = await at.run("convert p.wxs -d A=1 --force");
  assert(forced.code === 0 && forced.output.includes("WIX9162") && at.read() !== source);
  assertMatch((await at.run("convert q.wxs -d A=1")).output, /still upgrades[^]*without 1 missing payload/);
});

Deno.test("a project becomes one of WiX's SDK, with its sources", async () => {
  const project =
    `<Project ToolsVersion="4.0" DefaultTargets="Build" InitialTargets="EnsureWixToolsetInstalled" xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
  <PropertyGroup>
    <OutputName>app</OutputName>
    <SchemaVersion>2.0</SchemaVersion>
  </PropertyGroup>
  <ItemGroup>
    <Compile Include="..\\p.wxs" />
    <WixExtension Include="WixVSExtension">
      <HintPath>$(WixExtDir)\\WixVSExtension.dll</HintPath>
    </WixExtension>
  </ItemGroup>
  <Import Project="$(WixTargetsPath)" Condition=" '$(WixTargetsPath)' != '' " />
  <Target Name="EnsureWixToolsetInstalled"><Error Text="No." Condition="false" /></Target>
  <Target Name="AfterBuild" />
</Project>`;
  using at = workshop({ "p.wxs": product({}), "s/p.wixproj": project, "s/a.txt": "a", "s/stray.wxs": "<Stray />" });
  const { code, output } = await at.run("convert s/p.wixproj -p:Platform=x64");
  assertEquals(code, 0, output);
  assertStringIncludes(output, "still upgrades");
  assertStringIncludes(at.read(), "<StandardDirectory");
  assertEquals(
    at.read("s/p.wixproj"),
    `<Project Sdk="WixToolset.Sdk/6.0.2">
  <PropertyGroup>
    <OutputName>app</OutputName>
    <EnableDefaultItems>false</EnableDefaultItems>
  </PropertyGroup>
  <ItemGroup>
    <Compile Include="..\\p.wxs" />
    <PackageReference Include="WixToolset.VisualStudio.wixext" Version="6.0.2" />
  </ItemGroup>
  <Target Name="OwnAfterBuild" AfterTargets="AfterBuild" />
</Project>`,
  );
});

Deno.test("wix convert takes only the named files, and exits with their number", async () => {
  using at = workshop({ "p.wxs": product({ rest: "<?include i.wxi?>" }), "i.wxi": "<Include />", "d/q.wxs": OLD });
  assertEquals([(await at.run("wix convert -n -r *.wxs")).code, at.read("d/q.wxs")], [2, OLD]);
  assertEquals((await at.run("wix convert --custom-table msi -r *.wxs")).code, 2);
  assertEquals([at.read("d/q.wxs"), at.read("i.wxi")], [NEW, "<Include />"]);
  assertEquals((await at.run("wix convert -r *.wxs")).code, 0);
});

Deno.test("actions that are scheduled against the same one keep their order", async () => {
  const rest = setter("C") + setter("A") + setter("B") + setter("Z", 'After="SetA"') +
    ["Y", "X"].map((id) => setter(id, 'Before="SetB"')).join("");
  const { output } = await assertKeeps(product({ rest }), ["CustomAction"]);
  assertNotMatch(output, /WIX9164/);
});

Deno.test("a GUID under WindowsVolume and a working folder that is a property still build", async () => {
  const folders = `<Directory Id="TARGETDIR" Name="SourceDir">
    <Directory Id="WindowsVolume"><Directory Id="APP" Name="App" /></Directory></Directory>`;
  const components = `<Component Id="C" Directory="APP">
    <File Source="a.txt"><Shortcut Id="S" Name="S" Directory="APP" WorkingDirectory="HOME" /></File></Component>`;
  await assertKeeps(product({ folders, components }), ["Component", "Shortcut"]);
});

Deno.test("an overriding variable says so, and a property that check boxes share is defined", async () => {
  const box = (id, attribute) =>
    `<Control Id="${id}" Type="CheckBox" ${attribute}="BOX" X="1" Y="1" Width="9" Height="9" />`;
  const rest = `<WixVariable Id="V" Value="1" /><Property Id="P" Value="!(wix.V)" /><PropertyRef Id="Z" />
    <UI><Dialog Id="D" Width="99" Height="99">${box("A", "Property")}${box("B", "CheckBoxPropertyRef")}</Dialog></UI>`;
  const fragment =
    '<Fragment><Property Id="Z" Value="1" /><WixVariable Id="V" Value="2" Overridable="yes" /></Fragment></Wix>';
  const { text } = await assertKeeps(product({ rest }).replace("</Wix>", fragment), ["Control", "CheckBox"]);
  assertStringIncludes(text, '<WixVariable Id="override V" Value="1" />');
});

Deno.test("a variable of the stock dialogs is overridden", async () => {
  const rest = `<UIRef Id="WixUI_Advanced" /><WixVariable Id="WixUISupportPerUser" Value="0" />
    <Property Id="ApplicationFolderName" Value="App" /><Property Id="WixAppFolder" Value="WixPerMachineFolder" />`;
  using at = workshop(product({ rest }).replaceAll('"APP"', '"APPLICATIONFOLDER"'));
  assertStringIncludes((await at.run("convert p.wxs -ext WixUIExtension")).output, "still upgrades");
  assertStringIncludes(at.read(), '<WixVariable Id="override WixUISupportPerUser" Value="0" />');
});
