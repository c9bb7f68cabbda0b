import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { importMachine } from "../../../lib/machine/files.ts";
import { Machine } from "../../../lib/machine/machine.ts";
import { machineText } from "../../../lib/machine/stored.ts";
import { readMachine, simulate } from "../../../lib/mod.ts";
import { drive } from "../../repl/drive.ts";
import { bindFiles, runWick, tempFolder, UPGRADE_CODE, writeFiles } from "../../support/build.ts";
import { bytesOf, failureOf } from "../../support/database.ts";
import { checkoutPath } from "../../support/system.ts";

const FOLDER = "C:\\Program Files (x86)\\M P\\";
const KEY = "HKLM\\Software\\WOW6432Node\\M";
const CONFIG = '<Component Id="Config"><File Source="a.txt" /></Component>';

function source(body, { version = "1.0.0", schedule = "afterInstallValidate" } = {}) {
  return `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs" xmlns:util="http://wixtoolset.org/schemas/v4/wxs/util"
    xmlns:netfx="http://wixtoolset.org/schemas/v4/wxs/netfx">
    <Package Name="P" Manufacturer="M" Version="${version}" UpgradeCode="${UPGRADE_CODE}">
    <MajorUpgrade DowngradeErrorMessage="No." Schedule="${schedule}" />${body}</Package></Wix>`;
}

async function built(body, options) {
  const files = { "p.wxs": source(body, options), "a.txt": "a", "b.txt": "b" };
  const { database, diagnostics } = await bindFiles(files, { extensions: ["WixUtilExtension", "WixNetFxExtension"] });
  assert(database, JSON.stringify(diagnostics));
  return database;
}

function machineOf(content) {
  const machine = new Machine();
  const bytes = content instanceof Uint8Array ? content : bytesOf(JSON.stringify({ format: 1, ...content }));
  importMachine(machine, bytes, "m");
  return machine;
}

const findings = (run) => run.findings.map(({ kind, name }) => [kind, name]);
const action = (id, execute, after, condition = "NOT Installed") =>
  `<CustomAction Id="${id}" Directory="INSTALLFOLDER" ExeCommand="x" Execute="${execute}" />
  <InstallExecuteSequence><Custom Action="${id}" After="${after}" Condition="${condition}" /></InstallExecuteSequence>`;
const ACTIONS = action("Undo", "rollback", "InstallFiles") + action("Do", "deferred", "Undo") +
  action("Bare", "deferred", "Do") + action("Fails", "deferred", "Bare") + action("Late", "rollback", "Fails");

Deno.test("both formats of export are read with their types, and a fault names its line", () => {
  const body = (hex) =>
    `\r\n[HKEY_LOCAL_MACHINE\\Software\\M]\r\n@="a\\\\\\"b"\r\n"D"=dword:00000010\r\n"M"=hex(7):${hex}\r\n"G"="x"\r\n"G"=-\r\n`;
  const exports = [
    bytesOf(`REGEDIT4\r\n${body("61,00,\\\r\n  62,00,00")}`),
    Buffer.from(`\ufeffWindows Registry Editor Version 5.00\r\n${body("61,00,00,00,62,00,00,00,00,00")}`, "utf16le"),
  ];
  for (const bytes of exports) {
    assertEquals([...machineOf(bytes).registry].map(({ value }) => value), ['a\\"b', 16, ["a", "b"]]);
  }
  const { reason, place } = failureOf(() => machineOf(bytesOf('REGEDIT4\n[HKCU\\A]\n"N"=word:1')));
  assertEquals([reason.code, place.line], [9724, 3]);
  assertMatch(failureOf(() => machineOf({ files: [{ path: "C:\\a", modifed: true }] })).reason.text, /'modified'/);
  assertEquals(failureOf(() => machineOf({ format: 2 })).reason.code, 9726);
});

Deno.test("a search gives Windows' prefixes, and a miss says where it looked", async () => {
  const database = await built(
    `${CONFIG}<Property Id="V"><RegistrySearch Root="HKLM" Key="Software\\M" Name="V" Type="raw" /></Property>
    <Property Id="F"><DirectorySearch Id="d" Path="[WindowsFolder]" Depth="1"><FileSearch Name="x.dll" MinVersion="2.0" /></DirectorySearch></Property>`,
  );
  const run = (content) => simulate(database, { machine: machineOf(content) });
  const found = async (type, value) => (await run({ registry: [{ key: KEY, name: "v", type, value }] })).properties.V;
  assertEquals([await found("dword", 16), await found("string", "#a"), await found("binary", "0A")], [
    "#16",
    "##a",
    "#x0A",
  ]);
  const dll = (version) => ({ path: "C:\\Windows\\a\\x.dll", version });
  assertEquals((await run({ files: [dll("2.1")] })).properties.F, "C:\\Windows\\a\\x.dll");
  const missed = await run({
    registry: [{ key: "HKLM\\Software\\M", name: "V", type: "dword", value: 1 }],
    files: [dll("1.0")],
  });
  assertMatch(
    missed.assumptions.map(({ text }) => text).join(),
    /WOW6432Node\\M\\V; the 64-bit view has 1.*1\.0 is too low/,
  );
});

Deno.test("what becomes of an edited file in an upgrade depends on the schedule and on NeverOverwrite", async () => {
  async function upgrade(body, schedule) {
    const { machine } = await simulate(await built(body));
    machine.editFile(`${FOLDER}a.txt`);
    const stored = machineOf(bytesOf(machineText(machine)));
    const run = await simulate(await built(body, { version: "2.0.0", schedule }), { machine: stored });
    assertEquals([run.scenario, [...run.machine.products].map(({ version }) => version)], ["upgrade", ["2.0.0"]]);
    return [run.findings.map(({ kind }) => kind), run.machine.files.get(`${FOLDER}a.txt`)?.modified];
  }
  assertEquals(await upgrade(CONFIG, "afterInstallValidate"), [["changesLost"], undefined]);
  assertEquals(await upgrade(CONFIG, "afterInstallExecute"), [[], true]);
  assertEquals(await upgrade(CONFIG.replace(">", ' NeverOverwrite="yes">'), "afterInstallValidate"), [
    ["lost"],
    undefined,
  ]);
});

Deno.test("a higher version stays, and keeps its companion, unless REINSTALLMODE forces it", async () => {
  const database = await built(
    `<Component Guid="${UPGRADE_CODE}"><RegistryValue Root="HKLM" Key="K" Value="1" KeyPath="yes" />
    <File Id="A" Source="a.txt" DefaultVersion="2.0.0.0" DefaultLanguage="0" /><File Source="b.txt" CompanionFile="A" /></Component>`,
  );
  async function changes(version, properties) {
    const files = [{ path: `${FOLDER}a.txt`, version, language: "0" }, { path: `${FOLDER}b.txt`, modified: true }];
    return (await simulate(database, { machine: machineOf({ files }), properties })).files.map(({ change }) => change);
  }
  assertEquals(await changes("3.0"), ["keep", "keep"]);
  assertEquals(await changes("2.0"), ["keep", "reinstall"]);
  assertEquals(await changes("1.0"), ["reinstall", "reinstall"]);
  assertEquals(await changes("3.0", { REINSTALLMODE: "amus" }), ["reinstall", "reinstall"]);
});

Deno.test("an uninstall takes its resources back, and names what it leaves", async () => {
  const database = await built(`<Component Permanent="yes"><File Source="b.txt" /></Component>
    <Component><File Source="a.txt"><Shortcut Name="A" Directory="DesktopFolder" /></File>
    <RegistryValue Root="HKLM" Key="Software\\M" Name="N" Type="integer" Value="7" /><RemoveFile Name="*.tmp" On="uninstall" />
    <Environment Id="E" Name="PATH" Value="[INSTALLFOLDER]" Part="last" Action="set" System="yes" />
    <ServiceInstall Name="S" Type="ownProcess" Start="auto" ErrorControl="normal" /></Component>`);
  const first = await simulate(database, {
    machine: machineOf({ environment: [{ scope: "system", name: "Path", value: "C:\\X" }] }),
  });
  assertEquals(first.registry.map(({ key, name, value, change }) => [key, name, value, change]), [[
    KEY,
    "N",
    7,
    "install",
  ]]);
  assertEquals([first.environment[0].value, first.shortcuts[0].target], [`C:\\X;${FOLDER}`, `${FOLDER}a.txt`]);
  for (const name of ["x.tmp", "x.log"]) first.machine.editFile(FOLDER + name);
  const last = await simulate(database, { machine: first.machine, scenario: "uninstall" });
  assertEquals(
    findings(last),
    [`${FOLDER}b.txt`, "the service S", `${FOLDER}x.log`].map((name) => ["leftBehind", name]),
  );
  const { registry, shortcuts, products, environment } = last.machine;
  assertEquals([registry.size, shortcuts.size, products.size, environment.get("system", "PATH").value], [
    0,
    0,
    0,
    "C:\\X",
  ]);
});

Deno.test("a failure runs the script backwards, and what is not undone is said", async () => {
  const database = await built(CONFIG + ACTIONS);
  const failed = await simulate(database, { fail: ["Fails"] });
  assertEquals([failed.stop.action, failed.machine.files.size, failed.files], ["Fails", 0, []]);
  assertEquals(failed.rollback.map(({ name }) => name), ["Undo", "InstallFiles", "ProcessComponents"]);
  assertEquals(findings(failed), [["notUndone", "Bare"]]);
  const kept = await simulate(database, { fail: ["Fails"], properties: { DISABLEROLLBACK: "1" } });
  assertEquals([kept.rollback, kept.machine.files.size], [[], 1]);
  for (const [schedule, left] of [["afterInstallValidate", 0], ["afterInstallInitialize", 1]]) {
    const { machine } = await simulate(await built(CONFIG + ACTIONS, { schedule }), {
      scenario: "upgrade",
      fail: ["Fails"],
    });
    assertEquals([machine.products.size, machine.files.size], [left, left]);
  }
  assertEquals((await simulate(database, { scenario: "upgrade", fail: ["InstallFiles"] })).stop.action, "InstallFiles");
  assertEquals((await assertRejects(() => simulate(database, { fail: ["Fail"] }))).reason.code, 9727);
});

Deno.test("the built-in extensions' actions have their effects", async () => {
  const database = await built(
    `<netfx:DotNetCompatibilityCheck Property="NET" RuntimeType="core" Platform="x64" Version="8.0.0" />
    <Launch Condition="NET = 0" Message="No .NET." /><Property Id="DATA" Value="C:\\Data" />
    <Component><File Source="a.txt" /><util:RemoveFolderEx Property="DATA" On="uninstall" />
    <util:InternetShortcut Name="Home" Target="https://example.com" Type="url" /></Component>`,
  );
  const having = (version) =>
    machineOf({ folders: [{ path: `C:\\Program Files\\dotnet\\shared\\Microsoft.NETCore.App\\${version}` }] });
  const result = async (machine) => (await simulate(database, { machine })).properties.NET;
  assertEquals([await result(), await result(having("8.0.4")), await result(having("9.0.0"))], ["0", "0", "12290"]);
  const { machine, shortcuts } = await simulate(database);
  assertEquals(shortcuts.map(({ path }) => path), [`${FOLDER}Home.url`]);
  machine.editFile("C:\\Data\\deep\\x");
  const after = (await simulate(database, { machine, scenario: "uninstall" })).machine;
  assertEquals([after.files.size, after.shortcuts.size], [0, 0]);
});

Deno.test("states and folders are as Windows has them", async () => {
  const database = await built(
    `${CONFIG}<Component Id="Late" Condition="REINSTALL"><File Source="b.txt" /></Component>`,
  );
  const removal = await simulate(database, { scenario: "uninstall" });
  assertEquals([removal.facts.componentFolder("Config"), removal.properties.System16Folder], ["", undefined]);
  assertEquals(
    (await simulate(database, { scenario: "repair" })).components.find(({ name }) => name === "Late").after,
    2,
  );
  assertEquals((await simulate(database, { ui: true })).properties.Preselected, "1");
});

Deno.test("a stored machine carries an install from one command to the next", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "p.wxs": source(CONFIG), "a.txt": "a" });
  const run = (...args) => runWick(["simulate", "p.wxs", "--json", ...args], { cwd: folder.path });
  assertEquals((await run("--save-machine", "m.json", "INSTALLFOLDER=D:\\P")).code, 0);
  const { files } = JSON.parse((await run("--machine", "m.json", "--scenario", "uninstall")).stdout);
  assertEquals(files.map(({ path, change }) => [path, change]), [["D:\\P\\a.txt", "remove"]]);
  assertEquals((await run("--save-machine", "a.txt")).code, 1);
});

Deno.test("at the prompt the machine lasts, and a condition sees the frame that an install is paused in", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "p.wxs": source(CONFIG + ACTIONS), "a.txt": "a" });
  const typed = [
    ":simulate",
    ":machine edit a.txt",
    ":break RemoveFiles",
    ":simulate upgrade",
    "UPGRADINGPRODUCTCODE",
    ":frames",
    ":delete",
    ":break Do",
    ":continue",
    ":continue",
    "UPGRADINGPRODUCTCODE",
    ":step",
    ":continue",
    "ProductName",
    ":continue",
  ];
  const { code, output } = await drive(typed, { sources: [`${folder}/p.wxs`], bindPaths: [{ path: folder.path }] });
  assertEquals([code, output.match(/^(true|false)$/gm)], [0, ["true", "false", "false"]], output);
  assertMatch(output, /^execute sequence of P 0\.9\.0, run by RemoveExistingProducts$/m);
  assertMatch(output, /Do goes into the script[^]*In the script of P 1\.0\.0[^]*changes lost +C:.*a\.txt/);
});

Deno.test("the test that init writes passes, and fails once an upgrade loses the user's changes", async () => {
  using folder = tempFolder();
  await runWick(["init"], { cwd: folder.path });
  const test = () => new Deno.Command(Deno.execPath(), { args: ["task", "test"], cwd: folder.path }).output();
  const passed = await test();
  assert(passed.success, new TextDecoder().decode(passed.stderr));
  const text = Deno.readTextFileSync(`${folder}/product.wxs`);
  writeFiles(folder, { "product.wxs": text.replace("afterInstallExecute", "afterInstallValidate") });
  assertMatch(new TextDecoder().decode((await test()).stdout), /changesLost/);
});

Deno.test("the prompt saves a machine over none of its inputs", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "p.wxs": source(CONFIG), "a.txt": "a", "m.reg": "REGEDIT4\n" });
  const typed = [
    `:machine load ${folder}/m.reg`,
    `:machine save ${folder}/a.txt`,
    `:simulate --save-machine ${folder}/m.reg`,
  ];
  const { output } = await drive(typed, { sources: [`${folder}/p.wxs`], bindPaths: [{ path: folder.path }] });
  assertEquals(output.match(/error WIX\d+/g).length, 2);
  assertEquals(["a.txt", "m.reg"].map((name) => Deno.readTextFileSync(`${folder}/${name}`)), ["a", "REGEDIT4\n"]);
});

// That file stands for what users have stored, so it is never made anew.
Deno.test("a machine stored in format 1 opens, and its product can be removed", async () => {
  const machine = await readMachine(checkoutPath("testdata/machine-1/suite.json"));
  const [{ package: database }] = machine.products;
  const { files, machine: after } = await simulate(database, { machine, scenario: "uninstall" });
  assert(machine.files.size > 2);
  assertEquals([files.length, after.products.size], [machine.files.size, 0]);
});
