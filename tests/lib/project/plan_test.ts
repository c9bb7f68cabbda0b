import { assertEquals } from "@std/assert";
import { evaluateCondition } from "../../../lib/project/condition.ts";
import { Properties } from "../../../lib/project/properties.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { foldedPath } from "../../../lib/system/windows-path.ts";
import { plan, properties, sdk, target, wix3, wxl } from "./support.ts";

Deno.test("conditions follow MSBuild", () => {
  const known = new Properties(DISK, "/none/a.wixproj", { A: "Debug", N: "10", Dir: "x\\", On: "true" });
  const holds = (condition) => evaluateCondition(condition, known, (text) => known.expand(text));
  for (
    const condition of [
      " '$(a)|$(None)' == 'DEBUG|' ",
      "$(N) > 9 AND '1.10.0' >= '1.9.0'",
      "false and false or $(On)",
      "!Exists('$(Dir)') and HasTrailingSlash($(Dir))",
      "'$(None)' == '' or $(None) > 1",
      "$(A.StartsWith('De')) and '$(A.Replace('ug', ',').ToUpper())' == 'DEB,'",
    ]
  ) assertEquals([holds(condition), holds(`!(${condition})`)], [true, false], condition);
});

Deno.test("an SDK project takes its files by default, and builds once for each culture", () => {
  const found = plan({
    "Directory.Build.props": `<Project>${
      properties("<Version>1.2</Version><Root>$(MSBuildThisFileDirectory)</Root>")
    }</Project>`,
    "setup/setup.wixproj": sdk(
      `${
        properties(
          `<OutputName>App-$(Platform)</OutputName><Version>9</Version><SuppressIces>ICE03; ICE61</SuppressIces>
      <DefineConstants>V=$(Version);List=a%3Bb;Flag;Root=$(Root)</DefineConstants>`,
        )
      }
      <ItemGroup><Compile Remove="old\\**" /><PackageReference Include="WixToolset.UI.wixext" Version="5.0.2" />
      <BindPath Include="..\\dist" BindName="app" /><BindVariable Include="A=1" /></ItemGroup>`,
    ),
    ...Object.fromEntries(
      ["a.wxs", "ui/B.WXS", "old/c.wxs", "obj/d.wxs", ".git/e.wxs"].map((name) => [`setup/${name}`, ""]),
    ),
    "setup/de.wxl": wxl("de-DE"),
    "setup/en.wxl": wxl("en-US"),
  }, { Platform: "x64", Configuration: "Release", version: "3" });
  assertEquals(found.sources, ["/setup/a.wxs", "/setup/ui/B.WXS"]);
  assertEquals(found.targets, ["/setup/bin/x64/Release/de-DE/App-x64.msi", "/setup/bin/x64/Release/en-US/App-x64.msi"]);
  const { V, List, Flag, Root, ProjectDir } = found.defines;
  assertEquals([V, List, Flag, Root, ProjectDir], ["3", "a;b", "", "/", "/setup/"]);
  assertEquals(
    [found.arch, found.extensions, found.bindPaths, found.bindVariables, found.validate.suppress, found.codes],
    ["x64", ["WixToolset.UI.wixext"], [{ path: "/dist", name: "app" }], { A: "1" }, ["ICE03", "ICE61"], [9326]],
  );
});

Deno.test("a WiX 3 project lists its files, and the tasks that are not run are named", () => {
  const found = plan({
    "setup/setup.wixproj": `<Project xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
      ${
      properties(`<Configuration Condition=" '$(Configuration)' == '' ">Release</Configuration><Platform>x86</Platform>
        <OutputType>Module</OutputType><Cultures>en-US,en</Cultures><PostBuildEvent>sign $(TargetPath)</PostBuildEvent>`)
    }
      <Choose><When Condition="'$(Configuration)' == 'Debug'">${properties("<OutputPath>wrong</OutputPath>")}</When>
        <Otherwise>${
      properties("<OutputPath>bin\\$(Configuration)\\</OutputPath><SuppressValidation>True</SuppressValidation>")
    }</Otherwise></Choose>
      <ItemGroup><Compile Include="A.wxs" /><Compile Include="b.wxs" Condition="false" />
        <WixExtension Include="WixUtilExtension"><HintPath>$(WixExtDir)\\WixUtilExtension.dll</HintPath></WixExtension>
        <HarvestDirectory Include="..\\dist"><ComponentGroupName>G</ComponentGroupName><SuppressRootDirectory>true</SuppressRootDirectory></HarvestDirectory></ItemGroup>
      <Import Project="$(WixTargetsPath)" /><Target Name="EnsureWixToolsetInstalled"><Error /></Target>
      <Target Name="BeforeBuild"><Exec Command="x" /></Target></Project>`,
    "setup/a.wxs": "",
    "setup/b.wxs": "",
  });
  assertEquals(found.sources.map(foldedPath), ["/setup/a.wxs", "/setup/obj/Release/_G_dir.wxs"].map(foldedPath));
  assertEquals([found.targets, found.validate, found.codes], [["/setup/bin/Release/setup.msm"], false, [9246, 9246]]);
  const { path, hashing, withoutRoot, autoGuids } = found.harvests[0].options;
  assertEquals([path, hashing, withoutRoot, autoGuids], ["/dist", "v3", true, true]);
});

Deno.test("a reference gives the variables of that project's output", () => {
  const references = ["app\\My App.csproj", "old\\old.csproj", "ca\\ca.vcxproj", "lib\\lib.wixproj"];
  const { defines, sources, bindPaths, codes } = plan({
    "setup/setup.wixproj": sdk(
      `<ItemGroup>${references.map((name) => `<ProjectReference Include="..\\${name}" />`).join("")}</ItemGroup>`,
    ),
    "app/My App.csproj": `<Project Sdk="Microsoft.NET.Sdk">${
      properties("<OutputType>Exe</OutputType><TargetFramework>net8.0</TargetFramework>")
    }</Project>`,
    "old/old.csproj": `<Project>${
      properties(
        "<OutputType>WinExe</OutputType><AssemblyName>Old.Tool</AssemblyName><OutputPath>out\\$(Configuration)</OutputPath>",
      )
    }</Project>`,
    "ca/ca.vcxproj": `<Project><Import Project="$(VCTargetsPath)\\Microsoft.Cpp.props" />${
      properties("<ConfigurationType>DynamicLibrary</ConfigurationType>")
    }</Project>`,
    "lib/lib.wixproj": sdk(properties("<OutputType>Library</OutputType>")),
  }, { Configuration: "Release" });
  assertEquals(
    ["My_App.TargetPath", "My App.TargetDir", "old.TargetPath", "ca.TargetPath", "ca.ProjectDir"].map((name) =>
      defines[name]
    ),
    [
      "/app/bin/Release/net8.0/My App.dll",
      "/app/bin/Release/net8.0/",
      "/old/out/Release/Old.Tool.exe",
      "/ca/Release/ca.dll",
      "/ca/",
    ],
  );
  assertEquals([sources, bindPaths[1].name, codes], [["/lib/bin/Release/lib.wixlib"], "My App", [9247, 9247, 9247]]);
});

Deno.test("what only MSBuild can work out is an error exactly when the build needs it", () => {
  const stamp = "<Stamp>$([MSBuild]::GetVsInstallRoot())</Stamp>";
  const codes = (body, fixed?) => plan({ "setup/setup.wixproj": sdk(body) }, fixed).codes;
  assertEquals(codes(properties(stamp)), []);
  assertEquals(codes(properties(`${stamp}<DefineConstants>S=$(Stamp)</DefineConstants>`)), [9241]);
  assertEquals(codes(properties(`${stamp}<DefineConstants>S=$(Stamp)</DefineConstants>`), { Stamp: "26" }), []);
  assertEquals(codes(properties(`${stamp}<DefineConstants Condition="$(Stamp) > 1">S</DefineConstants>`)), [9241]);
  assertEquals(codes(`${properties(stamp)}<ItemGroup><A Include="$(Stamp)" /></ItemGroup>`), []);
  const copied = '<ItemGroup><A Include="$(Stamp)" /><Compile Include="@(A)" /></ItemGroup>';
  assertEquals(codes(properties(stamp) + copied), [9241]);
});

Deno.test("a project that cannot be built gets a numbered error at its line", () => {
  const cases = [
    [properties("<OutputType>Bundle</OutputType>"), 9243],
    [properties("<A Condition=\"'a' = 'b'\" />"), 9240],
    [properties(`<A Condition="${"(".repeat(9000)}" />`), 9240],
    [properties(`<A>x</A>${"<A>$(A)$(A)</A>".repeat(60)}`), 9244],
    [
      `${
        properties("<EnableProjectHarvesting>true</EnableProjectHarvesting>")
      }<ItemGroup><HarvestProject Include="a" /></ItemGroup>`,
      9242,
    ],
    ['<Import Project="none.props" />', 103],
    ['<ItemGroup><Compile Include="none.wxs" /></ItemGroup>', 103],
    ['<ItemGroup><ProjectReference Include="setup.wixproj" /></ItemGroup>', 9245],
    ["<PropertyGrup />", 9242],
    [properties("<OutputName>$([System.Version]::Parse('x'))</OutputName>"), 9241],
    [`<ItemGroup><A Include="a" />${'<A Include="@(A)" />'.repeat(40)}</ItemGroup>`, 9244],
  ];
  for (const [body, code] of cases) {
    const { codes, line } = plan({ "setup/setup.wixproj": sdk(`\n${body}`) });
    assertEquals([codes, line], [[code], 2], body.slice(0, 60));
  }
});

const append = (word) => properties(`<DefineConstants>$(DefineConstants)${word}</DefineConstants>`);

Deno.test("targets that precede the compiler set properties, in MSBuild's order", () => {
  const order = (text) => {
    const { defines, codes } = plan({ "setup/setup.wixproj": text });
    return [defines.Order, codes];
  };
  const start = properties("<DefineConstants>Order=</DefineConstants>");
  const targets = target('Name="Late" BeforeTargets="Build"', append("x")) +
    target('Name="D" AfterTargets="BeforeBuild"', append("d")) +
    target('Name="BeforeBuild" DependsOnTargets="A"', append("c")) +
    target('Name="B" BeforeTargets="BeforeBuild"', append("b")) +
    target('Name="Off" BeforeTargets="BeforeBuild" Condition="false"', append("y")) +
    target('Name="A" DependsOnTargets="BeforeBuild"', append("a"));
  assertEquals(order(wix3(start, targets)), ["abcd", [9246]]);
  // The SDK's own BeforeBuild is read last, and replaces the project's.
  assertEquals(order(sdk(start + targets)), ["bd", [9246, 9246, 9246]]);
});

Deno.test("a HeatDirectory task writes a source of the project, once for each item that it names", () => {
  const found = plan({
    "setup/setup.wixproj": wix3(
      `${properties("<Name>first</Name><OutputName>S</OutputName>")}
      <ItemGroup><Compile Include="$(Name).wxs;A.wxs" /><Site Include="..\\a.proj;..\\b.proj" /></ItemGroup>`,
      target(
        'Name="BeforeBuild"',
        `${properties("<Name>second</Name><TargetName>$(OutputName)-2</TargetName>")}
        <HeatDirectory OutputFile="%(Site.Filename).wxs" Directory="%(Site.RootDir)%(Site.Directory)$(Name)"
          AutoGenerateGuids="true" SuppressRootDirectory="True" Condition="'%(Site.Extension)' == '.proj'" />
        <ItemGroup><Compile Include="b.wxs" /></ItemGroup>`,
      ),
    ),
    "setup/first.wxs": "",
  });
  assertEquals(found.sources, ["/setup/first.wxs", "/setup/a.wxs", "/setup/b.wxs"]);
  assertEquals(
    found.harvests.map(({ output, options }) => [output, options.path, options.autoGuids, options.oneFragment]),
    [["/setup/a.wxs", "/second", true, false], ["/setup/b.wxs", "/second", true, false]],
  );
  assertEquals([found.targets, found.codes], [["/setup/bin/Debug/S-2.msi"], []]);
});

Deno.test("what a task that is not run would give is never taken to be empty", () => {
  const project = (task, value) => ({
    "setup/setup.wixproj": wix3("", target('Name="BeforeBuild"', task + append(`V=${value}`))),
  });
  const exec = '<Exec Command="git"><Output TaskParameter="ConsoleOutput" PropertyName="V" /></Exec>';
  assertEquals(plan(project(exec, "$(V)")).codes, [9246, 9241]);
  assertEquals(plan(project(exec, "$(V)"), { V: "2" }).defines.V, "2");
  const identity =
    '<GetAssemblyIdentity AssemblyFiles="none.dll"><Output TaskParameter="Assemblies" ItemName="A" /></GetAssemblyIdentity>';
  assertEquals(plan(project(identity, "%(A.Version)")).codes, [103]);
  assertEquals(plan(project(identity.replace("none.dll", "setup.wixproj"), "%(A.Version)")).codes, [9246, 9241]);
});

Deno.test("a version can be read from a file and cut", () => {
  const { defines } = plan({
    "setup/setup.wixproj": sdk(properties(
      `<Full>$([System.IO.File]::ReadAllText('..\\VERSION').Trim())</Full>
      <DefineConstants>V=$(Full.Split('-')[0])</DefineConstants>`,
    )),
    "VERSION": "1.2.3-beta\n",
  });
  assertEquals(defines.V, "1.2.3");
});

Deno.test("a reference is taken for the platform that it has, and stops no build that does not need it", () => {
  const newer = `<PropertyGroup Condition="'$(VisualStudioVersion)' >= '15.0'"><X>1</X></PropertyGroup>`;
  const references = ["any.csproj", "both.csproj", "ca.vcxproj", "odd.csproj"];
  const { defines, codes } = plan({
    "setup/setup.wixproj": wix3(`<ItemGroup><ProjectReference Include="${references.join(";")}" /></ItemGroup>`, ""),
    "setup/any.csproj": `<Project>${newer}</Project>`,
    "setup/both.csproj": `<Project Sdk="x">${properties("<Platforms>AnyCPU;x86</Platforms>")}</Project>`,
    "setup/ca.vcxproj": "<Project />",
    "setup/odd.csproj": '<Project><Import Project="restored.props" /></Project>',
    "setup/bin/Debug/any.dll": "",
  }, { Platform: "x86" });
  assertEquals(
    [defines["any.TargetDir"], defines["both.TargetDir"], defines["ca.Platform"], defines["odd.TargetDir"], codes],
    ["/setup/bin/Debug/", "/setup/bin/x86/Debug/", "Win32", undefined, [9247, 9247, 9247, 9249]],
  );
});

Deno.test("a property's item list is expanded when the build reads it", () => {
  const project = (type) => ({
    "setup/setup.wixproj": sdk(
      `${properties(`<All>@(${type}->'%(Identity)=%(Value)')</All><DefineConstants>Debug;$(All)</DefineConstants>`)}
      <ItemGroup><Constant Include="A" Value="1" /><Constant Include="B" Value="$(Configuration)" /></ItemGroup>`,
    ),
  });
  const { A, B, Debug } = plan(project("Constant")).defines;
  assertEquals([A, B, Debug], ["1", "Debug", ""]);
  assertEquals(plan(project("ReferencePath")).codes, [9241]);
  const [[path, text]] = Object.entries(project("Constant"));
  assertEquals(plan({ [path]: text.replace("$(All)", "$(All.ToUpper())") }).codes, [9241]);
});

Deno.test("an SDK project may give Platform a default, which the command line still beats", () => {
  const files = {
    "setup/setup.wixproj": sdk(properties(`<Platform Condition="'$(Platform)' == ''">x64</Platform>`)),
    "setup/a.wxs": "",
  };
  assertEquals([plan(files).arch, plan(files, { Platform: "ARM64" }).arch], ["x64", "arm64"]);
});
