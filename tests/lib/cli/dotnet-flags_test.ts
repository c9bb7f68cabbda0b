import { assertEquals, assertStringIncludes } from "@std/assert";
import { propertiesFrom } from "../../../lib/flags/build.ts";
import { runWick, tempFolder, v4Package, writeFiles } from "../../support/build.ts";

const PROJECT = '<?xml version="1.0"?><!-- <Wix> --><Project Sdk="WixToolset.Sdk/5.0.2" />';
const SOURCE = v4Package('<Feature Id="F"><File Source="a.wxs" /></Feature>');

async function run(line: string, files = {}) {
  using folder = tempFolder();
  writeFiles(folder, { "a.wixproj": PROJECT, "a.wxs": SOURCE, ...files });
  const result = await runWick(["build", ...line.split(" "), "-sval"], { cwd: folder.path });
  return { ...result, stdout: result.stdout.replaceAll("\\", "/") };
}

Deno.test("a project is built with the flags of dotnet build and of MSBuild", async () => {
  const cases = [
    ["a.wixproj -o fresh -v minimal --no-restore --tl off", "a.wixproj -> fresh/a.msi\n"],
    [
      "-v:q /t:Clean;Rebuild /m -nr:false -r a.wixproj /p:Configuration=Release,Platform=x64",
      "a.wixproj -> bin/x64/Release/a.msi\n",
    ],
    ["--verbosity d --output=out/b.msi .", "a.wixproj -> out/b.msi\n"],
    ["setup.xml", "setup.xml -> bin/Debug/setup.msi\n"],
    ["-t:Restore", ""],
    ["-r win-x64 --sc -getProperty:RuntimeIdentifier", "win-x64\n"],
  ];
  for (const [line, stdout] of cases) {
    assertEquals(await run(line, { "setup.xml": PROJECT }), { code: 0, stdout, stderr: "" }, line);
  }
});

Deno.test("what wick cannot do for such a command line is named", async () => {
  const cases = [
    ["a.wixproj -t:Pack", 2, "'Pack'"],
    ["a.wixproj -bl", 0, "WIX9325"],
    ["a.wxs -t:Build", 2, "'-t' is not expected"],
    ["app.csproj", 1, "WIX9320"],
  ];
  for (const [line, status, words] of cases) {
    const { code, stderr } = await run(line, { "app.csproj": '<Project Sdk="Microsoft.NET.Sdk" />' });
    assertEquals(code, status, line);
    assertStringIncludes(stderr, words);
  }
});

Deno.test("-p parts its properties as MSBuild does, but keeps a list whole", () => {
  assertEquals(propertiesFrom(["A=1;B=2,C=3;", 'D="x;E=y";Cultures=en-US;de-DE']), {
    A: "1",
    B: "2",
    C: "3",
    D: "x;E=y",
    Cultures: "en-US;de-DE",
  });
});
