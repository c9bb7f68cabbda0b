// MSBuild is the judge of wick's evaluation. Each test is one run of it, on one generated project.

import { assertEquals } from "@std/assert";
import { foreignOutputs } from "../../../lib/project/foreign.ts";
import { DISK } from "../../../lib/system/disk.ts";
import JUDGED from "../../../testdata/msbuild/functions.json" with { type: "json" };
import { tempFolder, writeFiles } from "../../support/build.ts";
import { toolOutput } from "../support/tools.ts";
import { wix314Path } from "../support/wix314.ts";
import { bothAnswers, DOTNET_ENV, xmlText } from "./msbuild.ts";

const group = (values, condition = "") =>
  `<PropertyGroup Condition="${condition}">${
    Object.entries(values).map(([name, value]) => `<${name}>${xmlText(value)}</${name}>`).join("\n")
  }</PropertyGroup>`;

async function assertSameProperties(files, names: string[], args: string[] = []) {
  const { msbuild, wick } = await bothAnswers(files, ["p/a.wixproj", ...args, `-getProperty:${names.join(",")}`]);
  // WiX's targets write a backslash in some paths.
  const plain = ({ Properties }) => JSON.parse(JSON.stringify(Properties).replace(/(\\\\|\/)+/g, "/"));
  assertEquals(plain(wick), plain(msbuild));
  return msbuild.Properties;
}

Deno.test("MSBuild gives the recorded value of each property function", async () => {
  const named = Object.fromEntries(JUDGED.values.map(([expression], at) => [`P${at}`, expression]));
  const project = `<Project>${group(JUDGED.properties)}${group(named)}</Project>`;
  const values = await assertSameProperties({ "p/a.wixproj": project }, Object.keys(named));
  assertEquals(Object.values(values), JUDGED.values.map(([, value]) => value));
});

function pairs(operands: string[], operators: string[]) {
  return operands.flatMap((left) => operands.flatMap((right) => operators.map((sign) => `${left} ${sign} ${right}`)));
}

Deno.test("conditions hold where MSBuild's do", async () => {
  const numbers = ["1", "'1.0'", "'01'", "0x10", "16", "1.10", "1.9", "'1.9.0'", "'1.10.0'", "'1.09.0'", "-1", "$(N)"];
  const words = [
    "''",
    "'$(None)'",
    "true",
    "'On'",
    "'!false'",
    "NO",
    "Debug",
    "'$(C)'",
    "'a%3Bb'",
    "'a;b'",
    "'1'",
    "' 1'",
  ];
  const tests = ["true", "false", "!$(On)", "Exists('a.wixproj')", "(false or true)"];
  const conditions = [
    ...pairs(numbers, ["==", "!=", "<", "<=", ">", ">="]),
    ...pairs(words, ["==", "!="]),
    ...pairs(pairs(tests, ["and", "OR"]).filter((_, at) => at % 5 === 0), ["And", "or"]),
    ...[
      "''",
      "' '",
      "'.'",
      "'..\\p\\'",
      "'none'",
      "'a.wixproj;none'",
      "' a.wixproj '",
      "$(MSBuildThisFile)",
      "'*.wixproj'",
    ]
      .map((path) => `exists(${path})`),
    ...["''", "'a'", "'a/'", "'a\\'"].map((path) => `HasTrailingSlash(${path})`),
    "$(C.StartsWith('De'))",
    "!$([System.String]::IsNullOrEmpty('$(C)'))",
    "'$(C.Replace(`e`, `,`))' == 'D,bug'",
    "'$(None)' != '' and $(None) > 1",
  ];
  const body = conditions.map((each, at) => `<P${at} Condition="${xmlText(each)}">yes</P${at}>`).join("\n");
  const project = `<Project>${
    group({ N: "1.5", C: "Debug", On: "yes" })
  }<PropertyGroup>${body}</PropertyGroup></Project>`;
  const names = conditions.map((_, at) => `P${at}`);
  const { msbuild, wick } = await bothAnswers({ "a.wixproj": project }, ["a.wixproj", `-getProperty:${names}`]);
  const held = ({ Properties }) => conditions.filter((_, at) => Properties[`P${at}`] === "yes");
  assertEquals(held(wick), held(msbuild));
});

const note = (word: string) => `<Project>${group({ Order: `$(Order) ${word}` })}</Project>`;

Deno.test("imports, choices and global properties come in MSBuild's order", async () => {
  const reserved = ["", "Directory", "DirectoryNoRoot", "Name", "Extension", "FullPath"].map((part) =>
    `$(MSBuildThisFile${part})`
  );
  const values = {
    Where: "$(MSBuildProjectFile)|$(MSBuildProjectDirectory)|$(MSBuildProjectName)|$(MSBuildStartupDirectory)",
    Fixed: "changed",
    Local: "$(Local)+",
    Above: "$([MSBuild]::GetDirectoryNameOfFileAbove($(MSBuildThisFileDirectory), 'parts/a.props'))",
    Nearest: "$([MSBuild]::GetPathOfFileAbove('VERSION'))",
    Read: "$([System.IO.File]::ReadAllText('VERSION').Trim())",
    Folders: "$([System.IO.Directory]::GetDirectories('parts'))",
    Unclosed: "$(Order",
  };
  await assertSameProperties(
    {
      "p/a.wixproj": `<Project TreatAsLocalProperty="Local">
        <Import Project="..\\parts\\*.props" /><Import Project="../parts/**/*.targets;../none/*.props" />
        <ImportGroup Condition="false"><Import Project="none.props" /></ImportGroup>
        <Import Project="wix.props" /><Import Project="Microsoft.Mine.props" Condition="Exists('Microsoft.Mine.props')" />
        <Choose><When Condition="$(Order.Contains('z'))">${group({ Chosen: "1" })}</When>
          <Otherwise><Choose><When Condition="'$(Fixed)' == 'given'">${
        group({ Chosen: "2" })
      }</When></Choose></Otherwise></Choose>
        ${group(values)}</Project>`,
      "p/wix.props": note("own"),
      "p/Microsoft.Mine.props": note("mine"),
      "Directory.Build.props": note("unasked"),
      "Directory.Build.rsp": "# a comment\n-p:Auto=%MSBuildThisFileDirectory%x -p:Fixed=rsp\n-nologo\n",
      "VERSION": "1.2.3\n",
      "parts/B.props": note("b"),
      "parts/a.props": `<Project><Import Project="deep/c.targets" />${
        group({ Order: "$(Order) a", Here: reserved.join("|") })
      }</Project>`,
      "parts/deep/c.targets": note("c"),
      "parts/deep/d.targets": note("d"),
    },
    ["Order", "Chosen", "Here", "Auto", "A", "B", "Q", ...Object.keys(values)],
    ["-p:Fixed=given;Local=l", "/property:A=1,B=x%3By", '-p:Q="a;b=c"'],
  );
});

Deno.test("items and wildcards are MSBuild's", async () => {
  const items = `
    <All Include="**/*.wxs" Exclude="old\\**;**/.*/**" />
    <Some Include="ui/**;..\\shared\\?.wxi;none/*;plain.txt; ;a%2A.wxs" Exclude="**\\b.*" Kind="%(Extension)" />
    <Some Update="ui/deep/*"><Kind Condition="'%(Filename)' == 'c'">deep %(Kind)</Kind></Some>
    <Some Remove="PLAIN.TXT" Condition="'@(All)' != '' and @(All->Count()) > 2" />
    <Copy Include="@(Some);@(Never)" Exclude="@(All)" More="$([System.String]::Copy('%(Filename)').ToUpper())" />
    <Form Include="@(All->'%(RecursiveDir)%(Filename).$(E)')" />
    <Late Include="$(Listed)" Joined="@(All->'%(Filename)', '+')" />
    <Word Include="b;A;a;c" Size="big" /><Word Include="d" Size="" />
    <Call Include="@(Word->Distinct()->Reverse());@(Word->WithMetadataValue('size', 'BIG')->ToUpper())" />
    <Call Include="@(Word->HasMetadata('Size')->ClearMetadata());@(Word->Metadata('Size'));@(Word->Replace('d', 'e'))" />
    <Call Include="@(Word->AnyHaveMetadataValue('Size', 'small'));@(Word, '-')" />`;
  const files = [
    "a.wxs",
    "Z.wxs",
    "ui/b.wxs",
    "ui/deep/c.wxs",
    "ui/deep/e.txt",
    "old/d.wxs",
    ".git/f.wxs",
    "../shared/s.wxi",
  ];
  const { msbuild, wick } = await bothAnswers({
    "p/a.wixproj": `<Project>${group({ Listed: "@(Some->'%(Filename)')" })}<ItemGroup>${items}</ItemGroup>${
      group({ E: "obj" })
    }
      <ItemDefinitionGroup><Some><Kind>usual</Kind><Tag>t</Tag></Some><Copy><Tag>own</Tag></Copy></ItemDefinitionGroup></Project>`,
    ...Object.fromEntries(files.map((name) => [`p/${name}`, ""])),
  }, ["p/a.wixproj", "-getItem:All,Some,Copy,Form,Late,Call"]);
  const names = ["Identity", "FullPath", "Filename", "RelativeDir", "Kind", "Tag", "More", "Joined", "Size"];
  const shown = ({ Items }) =>
    Object.entries(Items).flatMap(([type, list]) =>
      list.map((item) => [type, ...names.map((name) => item[name])].join("|"))
    );
  assertEquals(shown(wick), shown(msbuild));
});

Deno.test("a WiX 3 project has the properties that WiX 3.14's own targets give it", async () => {
  const derived = [
    "OutDir",
    "OutputPath",
    "IntermediateOutputPath",
    "InstallerPlatform",
    "PlatformName",
    "ProjectDir",
    "ProjectPath",
    "TargetDir",
    "TargetExt",
    "TargetFileName",
    "TargetName",
    "TargetPath",
    "WixTargetsImported",
  ];
  const own = {
    OutputName: "App",
    OutputType: "Module",
    TargetExt: ".x",
    OutputPath: "..\\out\\$(Configuration)",
    CustomBeforeWixTargets: "$(MSBuildThisFileDirectory)before.targets",
    CustomAfterWixTargets: "$(MSBuildThisFileDirectory)after.targets",
  };
  await assertSameProperties(
    {
      "p/a.wixproj": `<Project>${group(own)}<Import Project="$(WixTargetsPath)" />
        ${group({ Order: "$(Order) last", Late: "$(TargetPath)", OutputName: "TooLate" })}</Project>`,
      "p/a.wixproj.user": note("user"),
      "p/before.targets": note("before:$(TargetName)"),
      "p/after.targets": note("after:$(TargetName)"),
      "Directory.Build.props": note("props"),
      "Directory.Build.targets": note("targets"),
    },
    ["Order", "Late", ...derived],
    [`-p:WixTargetsPath=${wix314Path("wix.targets")}`, "-p:Configuration=Release;Platform=x64"],
  );
});

Deno.test("a C# project's output is looked for where the .NET SDK puts it", async () => {
  const variants = [
    { OutputType: "Exe", AssemblyName: "Other.Name", RuntimeIdentifier: "win-x64" },
    { OutputType: "WinExe", TargetFramework: "net48", Platform: "x64" },
    { OutputType: "Exe", TargetFramework: "net48", OutputPath: "..\\out", AppendTargetFrameworkToOutputPath: "false" },
    { TargetFramework: "NET8.0-Windows", BaseOutputPath: "..\\b", Configuration: "Release" },
    { OutDir: "..\\all", GenerateProjectSpecificOutputFolder: "true", TargetExt: ".plugin" },
    {
      Platform: "x64",
      AppendPlatformToOutputPath: "false",
      RuntimeIdentifier: "win-x64",
      AppendRuntimeIdentifierToOutputPath: "false",
    },
    { RuntimeIdentifier: "win-x86", TargetFrameworks: "net8.0;net48" },
  ];
  using folder = tempFolder();
  const paths = variants.map((_, at) => `${folder}/p${at}/App.csproj`);
  writeFiles(folder, {
    ...Object.fromEntries(variants.map((values, at) => [
      `p${at}/App.csproj`,
      `<Project Sdk="Microsoft.NET.Sdk">${group({ TargetFramework: "net8.0", ...values })}
        <Target Name="Tell" Returns="$(TargetPath)" /></Project>`,
    ])),
    "p6/Directory.Build.props": `<Project>${group({ UseArtifactsOutput: "true" })}</Project>`,
    "all.proj": `<Project><Target Name="Ask"><MSBuild Projects="${paths.join(";")}" Targets="Tell">
      <Output TaskParameter="TargetOutputs" ItemName="Path" /></MSBuild></Target></Project>`,
  });
  const args = ["msbuild", "all.proj", "-nodeReuse:false", "-t:Ask", "-getItem:Path"];
  const { Items } = JSON.parse(await toolOutput("dotnet", args, { cwd: folder.path, env: DOTNET_ENV }));
  assertEquals(
    paths.flatMap((path) => foreignOutputs(DISK, path, {}).paths),
    Items.Path.map(({ FullPath }) => FullPath),
  );
});
