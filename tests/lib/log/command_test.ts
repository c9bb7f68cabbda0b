import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { run } from "../../../lib/commands/log.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { inFolder } from "../../../lib/system/in-folder.ts";
import { captured, drive, driveShop } from "../../repl/drive.ts";
import { tempFolder, v4Package, writeFiles } from "../../support/build.ts";
import { DEFERRED_FAILURE, doing, ended, ran, returned, server, silentLog, utf16 } from "../../support/logs.ts";

const SOURCE = v4Package(`<Launch Condition="NOT BLOCKED" Message="Blocked by [BLOCKED]." />
<CustomAction Id="Configure" Directory="INSTALLFOLDER" ExeCommand="a.exe" Execute="deferred" />
<CustomAction Id="Migrate" Directory="INSTALLFOLDER" ExeCommand="b.exe" />
<InstallExecuteSequence>
<Custom Action="Migrate" After="CostFinalize" Condition="MODE = &quot;new&quot; AND NOT APITOKEN" />
<Custom Action="Configure" After="InstallFiles" /></InstallExecuteSequence>
<Feature Id="Main"><Component Id="Core" Directory="INSTALLFOLDER"><RegistryValue Root="HKLM" Key="K" Value="1" /></Component></Feature>`);

async function wickLog(lines, ...args) {
  using folder = tempFolder();
  writeFiles(folder, { "a.log": utf16(lines), "p.wxs": SOURCE });
  return await captured(() => run(inFolder(DISK, String(folder)), args));
}

const json = async (lines) =>
  JSON.parse((await wickLog(lines, "a.log", "p.wxs", "--json")).output.replace(/^[^]*?^\{/m, "{"));

Deno.test("the report is what the manual shows", async () => {
  const lines = DEFERRED_FAILURE.map((line) => line.replace("上不 Zugriff für Jürgen", "Command failed"));
  const { result, output } = await wickLog(lines, "a.log", "p.wxs");
  assertEquals(result, 0);
  assertStringIncludes(output, "p.wxs(6): CustomAction Configure");
  assertStringIncludes(Deno.readTextFileSync(new URL("../../../docs/logs.md", import.meta.url)), output);
});

Deno.test("a skip is explained by the values of its moment, and set against the simulator", async () => {
  const change = (from, to) =>
    server(`PROPERTY CHANGE: Modifying MODE property. Its current value is '${from}'. Its new value: '${to}'.`);
  const body = [
    ran("CostFinalize"),
    change("new", "old"),
    server("Skipping action: Migrate (condition is false)"),
    change("old", "new"),
  ];
  const report = await json(silentLog(body, 0, { commandLine: "MODE=new", properties: { MODE: "new" } }));
  assertEquals(report.package.skipped.map(({ name, why, place }) => [name, why, place.line]), [[
    "Migrate",
    'MODE is "old"',
    9,
  ]]);
  assertEquals(report.package.differences.map(({ name, log }) => [name, log]), [["Migrate", 'skipped: MODE is "old"']]);
});

Deno.test("a secret that decides a condition is masked", async () => {
  const log = silentLog([server("Skipping action: Migrate (condition is false)")], 0, {
    commandLine: "MODE=new APITOKEN=zq",
    properties: { MODE: "new", APITOKEN: "zq" },
  });
  const report = await json(log);
  assertMatch(report.package.skipped[0].why, /^APITOKEN is /);
  assertEquals(report.package.differences, []);
  assert(!JSON.stringify(report).includes("zq"));
});

Deno.test("a launch condition is traced to its line, and another version is pointed out", async () => {
  const body = [doing("LaunchConditions"), server("Product: Test -- Blocked by x."), ended("LaunchConditions", 3)];
  const report = await json(silentLog(body, 1603, { properties: { BLOCKED: "x", ProductVersion: "2.0" } }));
  assertEquals([report.package.origin.key, report.package.origin.place.line], ["NOT BLOCKED", 5]);
  assertEquals(report.package.mismatches, ["ProductVersion is 2.0 in the log, and 1.0.0 in the package."]);
});

Deno.test("a log's text cannot steer the terminal", async () => {
  const log = silentLog([doing("A"), "error \x1b[2J\x9b", returned("A\x07", 1)], 1603, {
    properties: { ProductName: "\x1b]0;x" },
  });
  for (const flags of [[], ["--json"]]) {
    const { output } = await wickLog(log, "a.log", ...flags);
    assertEquals([..."\x1b\x9b\x07"].filter((control) => output.includes(control)), []);
    assertMatch(output, /\\(x|u00)1b/);
  }
});

Deno.test("bad input gets a numbered error", async () => {
  const cases = [[["p.wxs"], 1, 9960], [["b.log"], 1, 9961], [["."], 1, 9961], [["a.log", "--codepage", "7"], 1, 9963]];
  for (const [args, status, number] of cases) {
    const { result, output } = await wickLog(DEFERRED_FAILURE, ...args);
    assertEquals(result, status);
    assertStringIncludes(output, `WIX${number}`);
  }
  for (const flags of [["--run", "0"], ["-d", "A=1"]]) assertEquals((await wickLog([], "a.log", ...flags)).result, 2);
});

Deno.test(":load puts a log's properties and states at the prompt, and keeps the project", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "a.log": utf16(DEFERRED_FAILURE), "p.wxs": SOURCE });
  const load = `:load ${folder}/a.log`;
  const conditions = [
    'MODE = "server" AND &Main = 3 AND ?Core = 3 AND $Core = -1',
    'DB_PASSWORD = "hunter22"',
    "NOT VersionNT64",
  ];
  const tree = (await driveShop([":tree"])).output.replace(/.*\n/, "");
  const { code, output } = await driveShop([load, ...conditions, ":tree", ":props", ":state"]);
  assertEquals(code, 0);
  assertStringIncludes(output, "Loaded a.log: 6 properties, 1 feature, 1 component\n");
  assertStringIncludes(output, `true\ntrue\ntrue\n${tree}`);
  assertMatch(output, /DB_PASSWORD +"\*\*\*" +from the log/);
  assert(!output.includes("hunter22"));
  assertMatch((await drive([`${load} ${folder}/p.wxs`, ":simulate", 'MODE = "server"'])).output, /false\n$/);
  assertMatch((await drive([load, ":set MODE=x", 'MODE = "x" AND &Main = 3'])).output, /true\n$/);
  assertMatch((await drive([`${load} ${folder}/./a.log`])).output, /WIX9964/);
});
