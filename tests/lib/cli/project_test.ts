import { assertEquals, assertStringIncludes } from "@std/assert";
import { rows, runWick, tempFolder, v3Product, writeFiles } from "../../support/build.ts";
import { openDatabase } from "../../support/database.ts";
import { watchOneChange } from "./support.ts";
import { nativeSlashes } from "../../support/system.ts";

const FILES = {
  "dist/Release/app.txt": "app",
  "setup/app.wixproj": `<Project>
    <PropertyGroup><LinkerAdditionalOptions>-cultures:de-de -loc de.wxl -sh -dWord=bound</LinkerAdditionalOptions></PropertyGroup>
    <ItemGroup><Compile Include="a.wxs;files.wxs" /></ItemGroup>
    <Import Project="$(WixTargetsPath)" />
    <Target Name="BeforeBuild">
      <PropertyGroup><DefineConstants>Dist=..\\dist\\$(Configuration)</DefineConstants></PropertyGroup>
      <HeatDirectory OutputFile="files.wxs" Directory="..\\dist\\$(Configuration)" ComponentGroupName="G"
        DirectoryRefId="INSTALLFOLDER" PreprocessorVariable="var.Dist" AutogenerateGuids="true" />
    </Target></Project>`,
  "setup/a.wxs": v3Product(
    '<Property Id="WORDS" Value="!(loc.A) !(wix.Word)" /><Feature Id="G"><ComponentGroupRef Id="G" /></Feature>',
  ),
  "setup/de.wxl": `<WixLocalization xmlns="http://schemas.microsoft.com/wix/2006/localization" Culture="de-de">
    <String Id="A">Wort</String></WixLocalization>`,
  "setup/files.wxs": "stale",
};
const ARGS = ["setup/app.wixproj", "-c", "Release"];

Deno.test("a WiX 3 project harvests anew in BeforeBuild, and gives light its flags", async () => {
  using folder = tempFolder();
  writeFiles(folder, FILES);
  const result = await runWick(["build", ...ARGS, "-sval"], { cwd: folder.path });
  assertEquals(result, { code: 0, stdout: nativeSlashes("app.wixproj -> setup/bin/Release/app.msi\n"), stderr: "" });
  const database = openDatabase(`${folder}/setup/bin/Release/app.msi`);
  assertEquals(rows(database, "File").map((row) => row[2]), ["app.txt"]);
  assertEquals(rows(database, "Property").find(([name]) => name === "WORDS")[1], "Wort bound");
  assertEquals(database.tables.has("MsiFileHash"), false);
});

Deno.test("simulate and the REPL take a project, and write nothing into it", async () => {
  using folder = tempFolder();
  writeFiles(folder, FILES);
  const cwd = folder.path;
  const simulated = await runWick(["simulate", ...ARGS, "--json"], { cwd });
  assertEquals(JSON.parse(simulated.stdout).files.map(({ path }) => path.split("\\").at(-1)), ["app.txt"]);
  const stdin = '$(Dist)\nWORDS = "Wort bound"\n:reload\n:define Dist = other\n$(Dist)\n';
  const { code, stdout } = await runWick(["repl", ...ARGS], { cwd, stdin });
  assertEquals(code, 0);
  assertStringIncludes(stdout, "Loaded app.wixproj.\n..\\dist\\Release\ntrue\nLoaded app.wixproj.\n");
  assertEquals(stdout.endsWith("\nother\n"), true);
  assertEquals(Deno.readTextFileSync(`${folder}/setup/files.wxs`), "stale");
});

Deno.test("--watch builds again when a file comes into a harvested folder that was empty", async () => {
  using folder = tempFolder();
  writeFiles(folder, FILES);
  Deno.mkdirSync(`${folder}/dist/Release/a/b`, { recursive: true });
  const counts = await watchOneChange(
    ["build", ...ARGS, "-sval"],
    folder.path,
    () => writeFiles(folder, { "dist/Release/a/b/new.txt": "new" }),
    () => rows(openDatabase(`${folder}/setup/bin/Release/app.msi`), "File").length,
  );
  assertEquals(counts, [1, 2]);
});
