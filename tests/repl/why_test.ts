import { assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { DISK } from "../../lib/system/disk.ts";
import { complete } from "../../repl/complete.ts";
import { Workspace } from "../../repl/workspace.ts";
import { buildFiles, tempFolder, v4Package, writeFiles } from "../support/build.ts";
import { drive, driveShop } from "./drive.ts";

const FILES = {
  "a.txt": "a",
  "p.wxs": v4Package(String.raw`<Property Id="PORT" Value="80" />
<Property Id="OFFICE"><RegistrySearch Id="S" Root="HKLM" Key="Software\Acme\Office" Name="Major" Type="raw" /></Property>
<SetProperty Id="PORT" Value="443" After="AppSearch" Sequence="execute" Condition="SECURE" />
<Launch Condition="PORT &gt; 0" Message="Not [PORT]." />
<Feature Id="Core"><Component Id="C" Directory="INSTALLFOLDER"><File Id="F" Source="a.txt" Name="Read Me.txt" />
<RegistryValue Root="HKLM" Key="Software\Acme\My App" Name="Port" Value="[PORT] [#F]" /></Component></Feature>
<Feature Id="Addin" Level="0"><Level Value="1" Condition="OFFICE &gt;= 16" /></Feature>
<CustomAction Id="Wipe" Directory="INSTALLFOLDER" ExeCommand="wipe" Execute="deferred" />
<InstallExecuteSequence><Custom Action="Wipe" Before="RemoveFiles" Condition="&amp;Core = 2 AND NOT UPGRADINGPRODUCTCOD" /></InstallExecuteSequence>`),
};

const ANSWERS = [
  [":why PORT", /its default: "80"\n.*action SetPORT: "443"\n.*InstallExecuteSequence \d+, if SECURE\n/],
  [":why PORT", /Conditions that read it:\n.*launch condition +PORT > 0\nFormatted[^]*Value of Registry HKLM/],
  [":refs OFFICE", /AppSearch: HKLM\\Software\\Acme\\Office\\Major.*"#16"[^]*level 1 of Feature Addin +OFFICE >= 16/],
  [":why UPGRADINGPRODUCTCOD", /Nothing in the tables sets it.*\nDid you mean 'UPGRADINGPRODUCTCODE'\?[^]*action Wipe/],
  [":why Wipe", /\n {2}install +skipped[^]*REMOVE=Core +runs[^]*\n {2}uninstall +runs/],
  [":why Action:InstallFiles", /is a standard action[^]*InstallExecuteSequence 4000 +no condition/],
  [":refs Wipe", /InstallExecuteSequence 3499 +&Core = 2/],
  [":why Addin", /level 0, which disables it[^]*level 1 if +OFFICE >= 16/],
  [":refs Core", /action Wipe in InstallExecuteSequence +&Core = 2/],
  [":why read me.TXT", /File:F is in the package[^]*Feature:Core[^]*It goes to C:\\.*Read Me.txt[^]*\[PORT\] \[#F\]/],
  [':refs "Read Me.txt"', /Value of Registry/],
  [String.raw`:why HKEY_LOCAL_MACHINE\SOFTWARE\acme`, /My App\\Port +Component:C writes "\[PORT\] \[#F\]"/],
  [String.raw`:refs HKLM\Software\WOW6432Node\Acme\Office\Major`, /is searched for OFFICE\n$/],
];

Deno.test(":why and :refs answer alike from sources and from their package", async () => {
  using folder = tempFolder();
  const built = await buildFiles(folder, FILES);
  for (const source of [`${folder}/p.wxs`, built.output]) {
    const typed = ANSWERS.flatMap(([line]) => ['"next"', line]);
    const { code, output } = await drive(typed, { sources: [source], bindPaths: [{ path: `${folder}` }] });
    assertEquals(code, 0, output);
    const answers = output.split(/^true\n/m).slice(1);
    ANSWERS.forEach(([line, expected], index) => assertMatch(answers[index], expected, `${line}\n${answers[index]}`));
    assertEquals(/p\.wxs\(\d+\) +action SetPORT/.test(output), source !== built.output);
  }
});

Deno.test(":why adds what the last simulation found", async () => {
  using folder = tempFolder();
  writeFiles(folder, FILES);
  const after = async (line) => {
    const options = { sources: [`${folder}/p.wxs`], bindPaths: [{ path: `${folder}` }] };
    return (await drive([":simulate install SECURE=1", line], options)).output.split(
      "In the last :simulate (install):\n",
    )[1];
  };
  assertMatch(
    await after(":why PORT"),
    /"80"[^]*execute sequence +SetPORT +"443" +\S+p.wxs\(\d+\)\n +at the end +"443"/,
  );
  assertMatch(await after(":why SECURE"), /the command line +"1"/);
  assertMatch(await after(":why OFFICE"), /AppSearch +finds nothing at HK.*Acme.Office.Major/);
  assertMatch(
    await after(String.raw`:why HKLM\Software\Acme`),
    /My App.Port +install +"443 C:.*\n.*search for OFFICE +finds nothing/,
  );
  assertMatch(await after(":why Addin"), /stays absent +disabled by level 0/);
  assertMatch(await after(":why SetPORT"), /runs .*PORT = "443"/);
  assertMatch(await after(":why Read Me.txt"), /Read Me.txt +install[^]*Feature:Core +absent → local/);
  assertMatch(await after(String.raw`:why HKLM\Software\Acme\My App`), /Component:C +absent → local/);
});

Deno.test(":why answers on a project that does not link, and finds files that are left out", async () => {
  const { code, output } = await driveShop([":why PORT", ":why DropDatabase", ":why guide.txt", ":why reports.txt"]);
  assertEquals(code, 0, output);
  assertMatch(output, /Target of CustomAction CreateDatabase/);
  assertMatch(output, /InstallExecuteSequence before RemoveFiles +&Server = 2\nIts scenarios can be told once/);
  assertMatch(output, /is left out: its Fragment at parts.wxs\(24\)/);
  assertMatch(output, /reports.txt is left out by the preprocessor/);
  assertNotMatch(output, /In each scenario/);
});

Deno.test(":why and :refs fail on a name that stands for nothing", async () => {
  for (const [line, expected] of [[":why PORTT", "Did you mean 'Property:PORT'?"], [":refs HKLM\\X", "names no key"]]) {
    const { code, output } = await driveShop([line]);
    assertEquals(code, 1);
    assertStringIncludes(output, expected);
  }
});

Deno.test("Tab completes all that :why and :help take", async () => {
  using folder = tempFolder();
  writeFiles(folder, FILES);
  const options = { sources: [`${folder}/p.wxs`], bindPaths: [{ path: `${folder}` }] };
  using workspace = new Workspace(DISK, options, true);
  await workspace.load(options);
  const cases = [
    ["OFF", ["OFFICE"]],
    [":set SECU", ["SECURE"]],
    [":why SECU", ["SECURE"]],
    [":refs Property:OF", ["Property:OFFICE"]],
    [":why Action:Wi", ["Action:Wipe"]],
    [":why InstallFil", ["InstallFiles"]],
    [":why Addi", ["Addin"]],
    [":why Read M", ["Read Me.txt"]],
    [String.raw`:why HKLM\Software\Acme\My A`, [String.raw`HKLM\Software\Acme\My App`]],
    [":help RegistryV", ["RegistryValue"]],
    [":help util:CloseA", ["util:CloseApplication"]],
    [":help WIX0094", ["WIX0094"]],
    [":help ICE38", ["ICE38"]],
  ];
  for (const [line, expected] of cases) assertEquals((await complete(workspace, line))[0], expected, line);
});
