import { assertEquals } from "@std/assert";
import { buildProject } from "../../../lib/project/build.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { rows, tempFolder, v4Package, writeFiles } from "../../support/build.ts";
import { openDatabase } from "../../support/database.ts";
import { plan, properties, sdk, wxl } from "./support.ts";

const csharp = (body) => `<Project Sdk="Microsoft.NET.Sdk">${properties(body)}</Project>`;
const referring = (metadata, more = "") => ({
  "setup/setup.wixproj": sdk(
    `${more}<ItemGroup><ProjectReference Include="..\\App\\App.csproj" ${metadata} /></ItemGroup>`,
  ),
  "App/App.csproj": csharp("<TargetFrameworks>net48;net8.0</TargetFrameworks>"),
});
const named = ({ bindPaths }) => bindPaths.filter(({ name }) => name).map(({ name, path }) => `${name}=${path}`);

Deno.test("a reference's metadata choose its outputs and the names of their bind paths", () => {
  const cases = [
    ['TargetFrameworks="net8.0"', ["App.net8.0=/App/bin/Debug/net8.0/"]],
    ['SetTargetFramework="TargetFramework=net8.0"', ["App=/App/bin/Debug/net8.0/"]],
    ["", []],
    [
      'BindName="My" TargetFrameworks="net48|;net8.0" RuntimeIdentifiers="win-x86,win-x64"',
      [
        "My.net48=/App/bin/Debug/net48/",
        "My.net8.0.win_x86=/App/bin/Debug/net8.0/win-x86/",
        "My.net8.0.win_x64=/App/bin/Debug/net8.0/win-x64/",
      ],
    ],
    [
      'Configurations="Debug|AnyCPU;Release" Platforms="x64" TargetFrameworks="net48"',
      ["App.Debug.AnyCPU.net48=/App/bin/Debug/net48/", "App.Release.x64.net48=/App/bin/x64/Release/net48/"],
    ],
    ['AdditionalProperties="TargetFramework=net8.0;OutDir=o"', ["App=/App/o/"]],
    ['Properties="TargetFramework=net48" SetConfiguration="Configuration=Other"', ["App=/App/bin/Debug/net48/"]],
    ['Publish="true" TargetFrameworks="net8.0"', ["App.net8.0=/setup/obj/Debug/publish/App/net8.0"]],
    ['PublishDir="..\\pub"', ["App=/pub"]],
    ['Publish="true" BindPath="mine"', ["App=/setup/mine"]],
    ['BuildReference="false"', []],
    ['OutputItemType="Other"', []],
  ];
  assertEquals(cases.map(([metadata]) => [metadata, named(plan(referring(metadata)))]), cases);
  const without = plan(referring('TargetFrameworks="net48" GlobalPropertiesToRemove="platform"'), { Platform: "x64" });
  assertEquals(named(without), ["App.net48=/App/bin/Debug/net48/"]);
  assertEquals(plan(referring('Publish="true"')).codes, [9324]);
  assertEquals(plan(referring("")).codes, [9327]);
});

Deno.test("several outputs of one reference are a list, and each has a variable", () => {
  const { defines } = plan({
    "setup/setup.wixproj": sdk('<ItemGroup><ProjectReference Include="../m/Module.proj" /></ItemGroup>'),
    "m/Module.proj": sdk(properties("<OutputType>Module</OutputType>")),
    "m/de.wxl": wxl("de-DE"),
    "m/en.wxl": wxl("en-US"),
  });
  assertEquals(["TargetDir", "TargetPath", "de_DE.TargetPath"].map((name) => defines[`Module.${name}`]), [
    "/m/bin/Debug/",
    "/m/bin/Debug/de-DE/Module.msm;/m/bin/Debug/en-US/Module.msm",
    "/m/bin/Debug/de-DE/Module.msm",
  ]);
});

async function buildWith(run, metadata) {
  using folder = tempFolder();
  const version = properties("<Id>$([System.Guid]::NewGuid())</Id>");
  writeFiles(folder, {
    ...referring(metadata, version),
    "elsewhere/App.dll": "1234",
    "setup/a.wxs": v4Package('<Feature Id="F"><File Source="$(App.TargetPath)" /></Feature>'),
  });
  const host = { ...DISK, run: (invocation) => run(invocation, folder.path) };
  const result = await buildProject(host, {
    sources: [`${folder}/setup/setup.wixproj`],
    buildReferences: true,
    validate: false,
  });
  const sizes = result.ok && rows(openDatabase(result.output), "File").map((row) => row[3]);
  return { sizes, codes: result.diagnostics.map(({ code }) => code) };
}

const finished = (status, text) =>
  Promise.resolve({ status, stdout: new TextEncoder().encode(text), stderr: new Uint8Array() });

Deno.test("dotnet is run once for a reference, with values as text, and its answer is what is packaged", async () => {
  const calls = [];
  const result = await buildWith(({ args }, folder) => {
    calls.push(args.filter((each) => /^-(t|p:(A|TargetF))/.test(each)));
    return finished(
      0,
      JSON.stringify({ Properties: { TargetPath: `${folder}/elsewhere/App.dll` } }),
    );
  }, 'TargetFrameworks="net8.0" AdditionalProperties="A=1,B=&quot;2%3B;Id=$(Id)"');
  assertEquals(result, { sizes: ["4"], codes: [] });
  assertEquals(calls, [["-t:Build", "-p:A=1%2cB=%222%3B", "-p:TargetFramework=net8.0"]]);
});

Deno.test("a dotnet that is missing, fails or says nothing stops the build", async () => {
  const runs = [
    () => Promise.reject(new Error("not found")),
    () => finished(1, "a.cs: error CS1"),
    () => finished(0, "null"),
  ];
  const results = await Promise.all(runs.map((run) => buildWith(run, "")));
  assertEquals(results.map(({ codes }) => codes), [[9321], [9322], [9322]]);
});
