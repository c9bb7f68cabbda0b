import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { rows, runWick, tempFolder, v3Product, v4Package, writeFiles } from "../../support/build.ts";
import { openDatabase } from "../../support/database.ts";
import { toolOutput } from "../support/tools.ts";
import { DOTNET_ENV } from "./msbuild.ts";

const FRAMEWORK = `net${(await toolOutput("dotnet", ["--version"])).split(".")[0]}.0`;
const csharp = (properties: string) =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>${properties}</PropertyGroup></Project>`;
const setup = (references: string) =>
  `<Project Sdk="WixToolset.Sdk/6.0.2"><ItemGroup>${references}</ItemGroup></Project>`;

/** The processes whose environment has this text. */
function processesWith(mark: string) {
  return [...Deno.readDirSync("/proc")].map(({ name }) => name).filter((name) => {
    try {
      return /^\d+$/.test(name) && Deno.readTextFileSync(`/proc/${name}/environ`).includes(mark);
    } catch {
      return false;
    }
  });
}

Deno.test("one command goes from C# to an installer, and leaves nothing running", async () => {
  using folder = tempFolder();
  writeFiles(folder, {
    "app/App.csproj": csharp(
      `<TargetFramework>${FRAMEWORK}</TargetFramework><OutputType>Exe</OutputType><Version>3.2.1</Version>
      <FileVersion>3.2.1.100</FileVersion>`,
    ),
    "app/main.cs": 'System.Console.WriteLine("hello");',
    // Only MSBuild can work this name out.
    "lib/Lib.csproj": csharp(`<TargetFrameworks>${FRAMEWORK};${FRAMEWORK}-windows</TargetFrameworks>
      <AssemblyName>Lib$(MSBuildRuntimeType)</AssemblyName>`),
    "lib/a.cs": "public class A {}",
    "setup/setup.wixproj": setup(`<ProjectReference Include="..\\app\\App.csproj" Publish="true" />
      <ProjectReference Include="..\\lib\\Lib.csproj" TargetFrameworks="${FRAMEWORK}-windows" />`),
    "setup/a.wxs": v4Package(`<Property Id="LIB" Value="$(Lib.TargetPath)" />
      <Feature Id="All"><Files Include="!(bindpath.App)\\**" /><File Source="$(Lib.TargetPath)" /></Feature>`),
  });
  const env = { ...DOTNET_ENV, WICK_TEST_MARK: folder.path };
  const result = await runWick(["build", "setup", "-c", "Release", "--build-references", "-sval"], {
    cwd: folder.path,
    env,
  });
  assertEquals(processesWith(`WICK_TEST_MARK=${folder.path}`), []);
  const lines = [
    "App.csproj -> setup/obj/Release/publish/App",
    `Lib.csproj -> lib/bin/Release/${FRAMEWORK}-windows/LibCore.dll`,
    "setup.wixproj -> setup/bin/Release/setup.msi",
  ];
  assertEquals(result, { code: 0, stdout: `${lines.join("\n")}\n`, stderr: "" });
  const msi = `${folder}/setup/bin/Release/setup.msi`;
  const versions = new Map(rows(openDatabase(msi), "File").map((row) => [row[2].split("|").at(-1), row[4]]));
  assertEquals([versions.get("App.dll"), versions.get("LibCore.dll")], ["3.2.1.100", "1.0.0.0"]);
  assert(versions.has("App.exe") && !versions.has("App"), `a launcher for Windows among ${[...versions.keys()]}`);

  // A real assembly is at hand here, with a file version that is longer than its own.
  writeFiles(folder, {
    "old/old.wixproj": '<Project><ItemGroup><Compile Include="a.wxs" /></ItemGroup></Project>',
    "old/a.wxs": v3Product(`<Feature Id="F"><Component Directory="INSTALLFOLDER">
      <File Id="A" Source="../setup/obj/Release/publish/App/App.dll" Assembly=".net" AssemblyApplication="A" KeyPath="yes" />
      </Component></Feature>`),
  });
  for (const [exact, version] of [["false", "3.2.1.000"], ["true", "3.2.1.0"]]) {
    const switches = `-p:SetMsiAssemblyNameFileVersion=true;ExactAssemblyVersions=${exact}`;
    assertEquals((await runWick(["build", "old", "-sval", switches], { cwd: folder.path })).stderr, "");
    const names = rows(openDatabase(`${folder}/old/bin/Debug/old.msi`), "MsiAssemblyName");
    assertEquals(names.find(([, name]) => name === "version")[2], version);
  }
});

Deno.test("a reference that does not compile fails the build, with the compiler's words", async () => {
  using folder = tempFolder();
  writeFiles(folder, {
    "lib/Lib.csproj": csharp(`<TargetFramework>${FRAMEWORK}</TargetFramework>`),
    "lib/a.cs": "class {",
    "setup/setup.wixproj": setup('<ProjectReference Include="../lib/Lib.csproj" />'),
    "setup/a.wxs": v4Package(""),
  });
  const { code, stderr } = await runWick(["build", "setup", "--build-references"], {
    cwd: folder.path,
    env: DOTNET_ENV,
  });
  assertEquals(code, 1);
  assertStringIncludes(stderr, "setup.wixproj(1) : error WIX9322");
  assertStringIncludes(stderr, "a.cs(1,7): error CS1001");
});
