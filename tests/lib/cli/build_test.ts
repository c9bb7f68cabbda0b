import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { renderProgress } from "../../../lib/terminal/progress.ts";
import { rows, runWick, tempFolder, v4Package, writeFiles } from "../../support/build.ts";
import { openDatabase } from "../../support/database.ts";
import { spawn, watchOneChange } from "./support.ts";
import { nativeSlashes } from "../../support/system.ts";

const property = (path, name) => rows(openDatabase(path), "Property").find(([key]) => key === name)?.[1];

Deno.test("a failed build shows the line and leaves earlier output alone", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "a.wxs": v4Package('<Property Id="A" Value="$(Verison)" />'), "a.msi": "earlier" });
  const { code, stderr } = await runWick(["build", "a.wxs", "-d", "Version=1"], { cwd: folder.path });
  assertEquals([code, Deno.readTextFileSync(`${folder}/a.msi`)], [1, "earlier"]);
  assertMatch(
    stderr,
    /^a\.wxs\(5\) : error WIX0150: .*\n {4}5 \| <Property.*\n {6}\| {25}\^~{9}\n {4}Did you mean '\$\(Version\)'\?\n$/,
  );
});

Deno.test("a misspelt command gets a suggestion and status 2", async () => {
  const { code, stderr } = await runWick(["biuld"]);
  assertEquals([code, stderr], [
    2,
    "wick : error WIX0016: 'biuld' is not a command of wick.\n    Did you mean 'build'?\n",
  ]);
});

Deno.test("the project that init writes builds with its own task, and is never overwritten", async () => {
  using folder = tempFolder();
  const cwd = `${folder}/R&D $tool's`;
  assertEquals((await runWick(["init", cwd], { env: { PATH: "" } })).code, 0);
  const task = await new Deno.Command(Deno.execPath(), {
    args: ["task", "-q", "build", "-d", "Version=2.0.0", "--validate"],
    cwd,
  }).output();
  assertEquals([task.code, new TextDecoder().decode(task.stderr)], [0, ""]);
  const msi = `${cwd}/out/R-D-tool-s.msi`;
  assertEquals([property(msi, "ProductName"), property(msi, "ProductVersion")], ["R&D $tool's", "2.0.0"]);
  assertEquals(rows(openDatabase(msi), "File").length, 1);
  assertStringIncludes((await runWick(["init"], { cwd })).stderr, "WIX9204");
});

Deno.test("a .wixproj builds from its own folder, after the library that it refers to, with its harvest", async () => {
  using folder = tempFolder();
  writeFiles(folder, {
    "dist/sub/app.txt": "app",
    "lib/lib.wixproj":
      '<Project Sdk="WixToolset.Sdk"><PropertyGroup><OutputType>Library</OutputType></PropertyGroup></Project>',
    "lib/a.wxs":
      '<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs"><Fragment><Property Id="LIB" Value="$(Configuration)" /></Fragment></Wix>',
    "setup/app.wixproj": `<Project Sdk="WixToolset.Sdk">
      <PropertyGroup><DefineConstants>Dist=..\\dist;A=project;B=project</DefineConstants>
        <CompilerAdditionalOptions>-d "C=more flags"</CompilerAdditionalOptions></PropertyGroup>
      <ItemGroup><ProjectReference Include="..\\lib\\lib.wixproj" />
        <HarvestDirectory Include="..\\dist" ComponentGroupName="G" DirectoryRefId="INSTALLFOLDER" PreprocessorVariable="var.Dist" /></ItemGroup></Project>`,
    "setup/a.wxs": v4Package(
      '<PropertyRef Id="LIB" /><Property Id="ABC" Value="$(A) $(B) $(C)" /><Feature Id="F"><ComponentGroupRef Id="G" /></Feature>',
    ),
  });
  const result = await runWick(
    ["build", "setup/app.wixproj", "-p:Configuration=Release;Platform=x64", "-d", "B=line"],
    { cwd: folder.path },
  );
  assertEquals(result, {
    code: 0,
    stdout: nativeSlashes(
      "lib.wixproj -> lib/bin/x64/Release/lib.wixlib\napp.wixproj -> setup/bin/x64/Release/app.msi\n",
    ),
    stderr: "",
  });
  const msi = `${folder}/setup/bin/x64/Release/app.msi`;
  assertEquals([property(msi, "LIB"), property(msi, "ABC")], ["Release", "project line more flags"]);
  assertEquals(rows(openDatabase(msi), "File").map((row) => row[2]), ["app.txt"]);
});

Deno.test("a .wixproj is validated unless -sval, and plain sources only with --validate", async () => {
  using folder = tempFolder();
  writeFiles(folder, {
    "a.wixproj": '<Project Sdk="WixToolset.Sdk" />',
    "a.wxs": v4Package('<Component Directory="AppDataFolder"><File Source="a.wixproj" /></Component>'),
  });
  const lines = [["a.wixproj"], ["a.wixproj", "-sval"], ["a.wxs"], ["a.wxs", "--validate"]];
  const results = await Promise.all(lines.map((args) => runWick(["build", ...args], { cwd: folder.path })));
  assertEquals(results.map(({ code, stderr }) => [code, stderr.includes("ICE38")]), [
    [1, true],
    [0, false],
    [0, false],
    [1, true],
  ]);
});

Deno.test("a closed pipe ends output quietly", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "a.wxs": v4Package('<Property Id="A" Value="1" />'.repeat(20_000)) });
  const child = spawn(["preprocess", "a.wxs"], folder.path);
  await child.stdout.cancel();
  assertEquals([await new Response(child.stderr).text(), (await child.status).code], ["", 0]);
});

Deno.test("--watch builds again when an included file changes", async () => {
  using folder = tempFolder();
  const part = (value) => ({ "part.wxi": `<Include><Property Id="A" Value="${value}" /></Include>` });
  writeFiles(folder, { "a.wxs": v4Package("<?include part.wxi?>"), ...part("1") });
  const seen = await watchOneChange(
    ["build", "a.wxs"],
    folder.path,
    () => writeFiles(folder, part("2")),
    () => property(`${folder}/a.msi`, "A"),
  );
  assertEquals(seen, ["1", "2"]);
});

Deno.test("the progress bar shows the share and the megabytes", () => {
  assertEquals(renderProgress(50 << 20, 200 << 20), "Packing [======                  ] 25% 50/200 MB");
});

Deno.test("ICE38 points a harvested file to PerUser", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "h/a.txt": "a", "a.wxs": v4Package('<Files Directory="AppDataFolder" Include="h\\**" />') });
  assertStringIncludes((await runWick(["build", "a.wxs", "--validate"], { cwd: folder.path })).stderr, "<wick:PerUser");
});

Deno.test("a script may accept WiX's terms first", async () => {
  assertEquals(await runWick(["wix", "eula", "accept", "wix7"]), { code: 0, stdout: "", stderr: "" });
});
