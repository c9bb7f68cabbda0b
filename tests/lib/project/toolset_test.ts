// What WiX's own targets do with a project's properties and items.

import { assertEquals } from "@std/assert";
import { plan, properties, sdk, target, wix3, wxl } from "./support.ts";

const of = (project, files = {}, fixed = {}) => plan({ "setup/setup.wixproj": project, ...files }, fixed);
const note = (word) =>
  `<Project>${properties(`<DefineConstants>$(DefineConstants)${word}</DefineConstants>`)}</Project>`;

Deno.test("each kind of project reads the user's files that its targets would, in their order", () => {
  const files = {
    "Directory.Build.props": note("p"),
    "Directory.Packages.props": note("n"),
    "Directory.Build.targets": note("t"),
    "setup/setup.wixproj.user": note("u"),
    "setup/before": note("b"),
    "setup/after": note("a"),
  };
  const own = properties(`<DefineConstants>$(DefineConstants)_</DefineConstants>
    <CustomBeforeWixTargets>before</CustomBeforeWixTargets><CustomAfterWixTargets>after</CustomAfterWixTargets>`);
  const common = '<Import Project="$(MSBuildExtensionsPath)\\$(MSBuildToolsVersion)\\Microsoft.Common.props" />';
  const order = (project) => Object.keys(of(project, files).defines).find((name) => name.includes("_"));
  assertEquals([sdk(own), wix3(own, ""), wix3(common + own, "")].map(order), ["pn_buta", "_uba", "pn_uba"]);
});

Deno.test("what follows WiX's targets sees the output's path, and is too late to change it", () => {
  const late = properties("<OutputName>Late</OutputName><DefineConstants>P=$(TargetPath)</DefineConstants>");
  const { defines, targets } = of(wix3(properties("<OutputName>App</OutputName>"), late));
  assertEquals([defines.P, targets], ["/setup/bin/Debug/App.msi", ["/setup/bin/Debug/App.msi"]]);
});

Deno.test("WiX 3's own switches count there, and in a later project only warn", () => {
  const switches = properties(
    "<ExactAssemblyVersions>true</ExactAssemblyVersions><BackwardsCompatibleGuidGeneration>true</BackwardsCompatibleGuidGeneration>",
  );
  const seen = ({ exactAssemblyVersions, compatibleGuids, codes }) => [exactAssemblyVersions, compatibleGuids, codes];
  assertEquals(seen(of(wix3(switches, ""))), [true, true, []]);
  assertEquals(seen(of(sdk(switches))), [undefined, undefined, [9323, 9323]]);
  for (const name of ["SuppressMsiAssemblyTableProcessing", "CustomBinder", "PreprocessToFile", "SuppressFiles"]) {
    assertEquals(of(wix3(properties(`<${name}>true</${name}>`), "")).codes, [9242], name);
  }
});

Deno.test("from WiX 7 on, RuntimeIdentifier chooses the platform", () => {
  const seen = (version, fixed) => {
    const { arch, defines, codes } = of(`<Project Sdk="WixToolset.Sdk/${version}" />`, {}, fixed);
    return [arch, defines?.Platform, codes];
  };
  assertEquals(seen("7.0.0", { RuntimeIdentifier: "win10-arm64" }), ["arm64", "arm64", []]);
  assertEquals(seen("6.0.2", { RuntimeIdentifier: "win-x64" }), ["x86", "AnyCPU", []]);
  assertEquals(seen("7.0.0", { RuntimeIdentifier: "linux-x64" })[2], [9243]);
  assertEquals(seen("7.0.0", { RuntimeIdentifier: "win-x64", InstallerPlatform: "x86" })[2], [9243]);
});

Deno.test("bind paths, bind variables, extensions and libraries come from where WiX takes them", () => {
  const body =
    properties(`<BindPath>p</BindPath><BindInputPaths>b</BindInputPaths><ReferencePaths>..\\libs</ReferencePaths>
    <WixExtension>WixUIExtension</WixExtension>`) +
    `<ItemGroup><BindPath Include="i" /><LinkerBindInputPaths Include="l" /><BindVariable Include="a=b" Name="N" />
    <WixLibrary Include="common" /></ItemGroup>`;
  const [later, third] = [sdk(body), wix3(body, "")].map((project) => of(project, { "libs/common.wixlib": "" }));
  assertEquals(later.bindPaths.map(({ path }) => path), ["/setup/i", "/setup/p", "/setup/b", "/setup/l"]);
  assertEquals([later.bindVariables, later.sources], [{ N: "a=b" }, ["/libs/common.wixlib"]]);
  assertEquals([third.bindPaths.map(({ path }) => path), third.extensions], [["l", "i", "p"], ["WixUIExtension"]]);
});

Deno.test("a .wxl file without a culture makes a package of its own", () => {
  const { targets } = of(sdk(""), { "setup/a.wxl": "<WixLocalization />", "setup/b.wxl": wxl("de-DE") });
  assertEquals(targets, ["/setup/bin/Debug/setup.msi", "/setup/bin/Debug/de-DE/setup.msi"]);
});

Deno.test("properties give a harvest's metadata their defaults, and its flags are never passed over", () => {
  const body = (metadata) =>
    properties(
      `<HarvestDirectoryDirectoryRefId>D</HarvestDirectoryDirectoryRefId><HarvestTransforms>all.xsl</HarvestTransforms>
      <FipsCompliant>true</FipsCompliant>`,
    ) + `<ItemGroup><HarvestDirectory Include="dist" ${metadata} /></ItemGroup>`;
  const seen = (metadata) => {
    const { directoryRef, transforms, hashing } = of(wix3(body(metadata), "")).harvests[0].options;
    return [directoryRef, transforms, hashing];
  };
  assertEquals(seen(""), ["D", ["/setup/all.xsl"], "v3-fips"]);
  assertEquals(seen('DirectoryRefId="E" Transforms="own.xsl"'), ["E", ["/setup/own.xsl"], "v3-fips"]);
  assertEquals(seen('AdditionalOptions="-nologo -dr F -t 2.xsl"'), [
    "F",
    ["/setup/all.xsl", "/setup/2.xsl"],
    "v3-fips",
  ]);
  assertEquals(of(sdk(body('AdditionalOptions="-suid -ext a.dll"'))).codes.at(-1), 9242);
});

Deno.test("a target changes the items of each batch, and a harvest's output can be an item", () => {
  const steps = `<ItemGroup><Part Condition="'%(Kind)' == 'x'"><Value>@(Part->Count())</Value></Part>
      <Part Remove="@(Part)" Condition="'%(Filename)' == 'B'" /></ItemGroup>
    <HeatFile File="a" OutputFile="obj\\f.wxs"><Output TaskParameter="OutputFile" ItemName="Compile" /></HeatFile>
    ${properties("<DefineConstants>@(Part->'%(Identity)=%(Value)')</DefineConstants>")}`;
  const { defines: { A, B, C }, sources, codes } = of(sdk(
    `${properties("<CoreCompileDependsOn>Mine</CoreCompileDependsOn>")}
    <ItemGroup><Part Include="A;B" Kind="x" /><Part Include="C" Value="c" /></ItemGroup>${
      target('Name="Mine"', steps)
    }`,
  ));
  assertEquals([A, B, C, sources, codes], ["2", undefined, "c", ["/setup/obj/f.wxs"], []]);
});

Deno.test("WiX's SDK is known when it is imported by its path, and a user's file of a like name is read", () => {
  const files = {
    "sdk/Sdk.props": `<Project>${properties("<WixSdkPropsImported>true</WixSdkPropsImported>")}</Project>`,
    "setup/wix.props": note("Own"),
    "setup/a.wxs": "",
  };
  const imports = '<Import Project="$(Props)" /><Import Project="wix.props" />';
  const { sources, defines, codes } = of(wix3(imports, ""), files, { Props: "../sdk/Sdk.props" });
  assertEquals([sources, defines.Own, codes], [["/setup/a.wxs"], "", []]);
});
