import { assert, assertEquals, assertMatch } from "@std/assert";
import { actionLineOf, errorNumberOf } from "../../../lib/log/forms.ts";
import { failureOf } from "../../support/database.ts";
import {
  client,
  DEFERRED_FAILURE,
  doing,
  ended,
  inScript,
  ran,
  reportOf,
  returned,
  script,
  server,
  silentLog,
  utf16,
  utf8,
} from "../../support/logs.ts";

const verdict = (lines, options = {}) => {
  const { result, outcome, failedAction } = reportOf(lines, options);
  return [result, outcome, failedAction];
};
const codes = ({ cause }) => cause.codes.map(({ code }) => code);
const upTo = (lines, text) => lines.slice(0, lines.findIndex((line) => line.includes(text)) + 1);
const from = (lines, text) => lines.slice(lines.findIndex((line) => line.includes(text)));

Deno.test("a deferred action is the cause, and not InstallFinalize, an ignored action or one of the rollback", () => {
  const report = reportOf(DEFERRED_FAILURE);
  assertEquals(verdict(DEFERRED_FAILURE), [1603, "failed", "Configure"]);
  assertEquals([report.operation, report.product, report.ui], ["install", "Test", "silent"]);
  assertEquals(report.cause.during, "InstallFinalize");
  assertEquals(DEFERRED_FAILURE[report.cause.line - 1], report.cause.message);
  assertEquals(codes(report), [1603, 0x80070005]);
  assertEquals(report.rollback, { actions: ["Configure", "Undo", "InstallFiles"], customActions: ["Undo"] });
  assertEquals(report.ignored.map(({ name }) => name), ["Optional"]);
  assertEquals(report.slowest.slice(0, 2), [{ name: "InstallFiles", seconds: 30 }, { name: "Configure", seconds: 5 }]);
});

Deno.test("a log that is cut off says what it still can, and no more", () => {
  assertEquals(verdict(upTo(DEFERRED_FAILURE, "CustomAction Configure")), [null, "failed", "Configure"]);
  const early = upTo(DEFERRED_FAILURE, "Name=InstallFiles");
  assertEquals(verdict(early), [null, "unknown", null]);
  assertEquals(reportOf(early).cause.action, "InstallFiles");
  assertEquals(verdict(from(DEFERRED_FAILURE, "WixQuietExec")), [1603, "failed", "Configure"]);
  assertEquals(verdict(from(DEFERRED_FAILURE, "Name=Undo")), [1603, "failed", null]);
  assertEquals(verdict(utf16(upTo(DEFERRED_FAILURE, "MainEngineThread")).slice(0, -8)), [null, "failed", "Configure"]);
});

Deno.test("action lines and errors are known in any language", () => {
  for (
    const line of [
      "Aktion beendet um 9:32:59: A.b. Rückgabewert 3.",
      "Fin de l'action 9:32:59 : A.b. Valeur renvoyée : 3.",
      "Действие закончено 9:32:59: A.b. Код возврата 3.",
      "操作结束 9:32:59: A.b。返回值 3。",
      "アクション終了 9:32:59: A.b。 戻り値 3。",
      "Művelet vége: 9:32:59: A.b. Visszatérési érték: 3.",
      "การกระทำสิ้นสุด 9:32:59: A.b ค่าที่ส่งกลับ 3",
    ]
  ) assertEquals(actionLineOf(line), { kind: "end", name: "A.b", time: 34_379_000, value: 3 }, line);
  assertEquals(actionLineOf("Action 9:32:59: Web. Setting up version 3.").kind, "progress");
  for (const text of ["Fehler 1920. x", "Hiba: 1920. x", "错误 1920。x", "Ошибка 1920. x"]) {
    assertEquals(errorNumberOf(text), 1920);
  }
  const report = reportOf([
    inScript("StartServices"),
    server("Продукт: Тест — Ошибка 1920. Не удалось"),
    "Действие закончено 9:32:59: InstallFinalize. Код возврата 3.",
    server(
      "Windows Installer 已安装产品。产品名称: 测试。产品版本: 1.2.3。产品语言: 2052。制造商: 例。安装成功或错误状态: 1603。",
    ),
  ]);
  assertEquals([report.result, report.failedAction, report.version, codes(report)], [1603, "StartServices", "1.2.3", [
    1920,
  ]]);
});

Deno.test("success is success, whatever is printed on the way", () => {
  const noise = [doing("Probe"), returned("Probe", 1603), ended("Probe", 3), ran("CostFinalize")];
  for (const code of [0, 1641, 3010]) assertEquals(verdict(silentLog(noise, code)), [code, "succeeded", null]);
  const later = silentLog([...noise, doing("Check"), ended("Check", 3)], 1603);
  assertEquals(verdict(later), [1603, "failed", "Check"]);
});

Deno.test("a cancel has no failed action, and a refusal has no action at all", () => {
  const cancel = silentLog([doing("WelcomeDlg", client), "DEBUG: Error 2826:  Too wide", ended("WelcomeDlg", 2)], 1602);
  assertEquals(verdict(cancel), [1602, "cancelled", null]);
  assertEquals([reportOf(cancel).cause.action, reportOf(cancel).cause.message], ["WelcomeDlg", null]);
  const refused = [server("Note: 1: 2203 2: C:\\a.msi 3: -2147287038 "), server("MainEngineThread is returning 2")];
  assertEquals(verdict(refused), [2, "failed", null]);
  assertEquals(codes(reportOf(refused)), [2203, 0x80030002]);
});

Deno.test("the end of an action may be logged after the next has begun", () => {
  const log = silentLog([
    doing("LaunchConditions"),
    server("Product: Test -- Windows 12 is needed."),
    server("Doing action: OnError"),
    ended("LaunchConditions", 3),
  ], 1603);
  assertEquals([reportOf(log).failedAction, reportOf(log).cause.message], [
    "LaunchConditions",
    "Windows 12 is needed.",
  ]);
});

Deno.test("of a row of internal errors, the first is the cause", () => {
  const internal = (
    code,
  ) => [server(`Note: 1: ${code} `), server(`Product: Test -- Unexpected. The code is ${code}. Sorry`)];
  const log = silentLog([doing("InstallFinalize"), internal(2503), internal(2502), ended("InstallFinalize", 3)], 1603);
  assertEquals(codes(reportOf(log)), [2503]);
});

Deno.test("a failure in the old version's removal is laid at its door, unless the upgrade goes on", () => {
  const old = (text) => server(text, undefined, "F0");
  const removal = [
    doing("RemoveExistingProducts"),
    old("******* RunEngine:"),
    old("Command Line: UPGRADINGPRODUCTCODE={A} REMOVE=ALL"),
    doing("INSTALL", old),
    doing("OldCleanup", old),
    returned("OldCleanup", -1073741515),
    ended("OldCleanup", 3),
    ended("INSTALL", 3),
    ["ProductName = Test", "ProductVersion = 0.9", "UPGRADINGPRODUCTCODE = {A}"].map((text) => `Property(N): ${text}`),
  ];
  const failed = silentLog([...removal, returned("", 1603), ended("RemoveExistingProducts", 3)], 1603);
  for (const log of [failed, from(failed, "Doing action: OldCleanup")]) {
    const { operation, replaces, failedAction, cause, version } = reportOf(log);
    assertEquals([operation, replaces, version, failedAction, cause.nested], [
      "upgrade",
      ["0.9"],
      "1.0.0",
      "OldCleanup",
      "Test 0.9",
    ]);
    assertMatch(cause.codes[0].meaning, /DLL/);
  }
  const { failedAction, cause } = reportOf(
    silentLog([...removal, ended("RemoveExistingProducts", 1), doing("New"), ended("New", 3)], 1603),
  );
  assertEquals([failedAction, cause.nested], ["New", null]);
});

Deno.test("a script that never starts blames no action in it", () => {
  const log = silentLog([
    ran("InstallFiles"),
    doing("InstallFinalize"),
    script(1),
    server("Product: Test -- Error 1925. No rights."),
    ended("InstallFinalize", 3),
    script(2),
    inScript("ProcessComponents"),
  ], 1603);
  assertEquals([reportOf(log).failedAction, codes(reportOf(log))], ["InstallFinalize", [1925]]);
});

Deno.test("of several runs in a file, the last is read unless another is asked for", () => {
  const bytes = Uint8Array.from([...utf8(["a wrapper's line"]), ...utf16(DEFERRED_FAILURE), ...utf8(silentLog([], 0))]);
  assertEquals(verdict(bytes), [0, "succeeded", null]);
  assertEquals(reportOf(bytes).runs.map(({ result }) => result), [1603, 0]);
  assert(reportOf(bytes).notes.includes("Run 1 failed."));
  assertEquals(verdict(bytes, { run: 1 }), [1603, "failed", "Configure"]);
  assertMatch(failureOf(() => reportOf(bytes, { run: 3 })).message, /has no run 3/);
});

Deno.test("time goes on past midnight", () => {
  const log = [inScript("Slow", "23:59:58:000"), inScript("Next", "00:00:03:500")];
  assertEquals(reportOf(log).slowest, [{ name: "Slow", seconds: 5.5 }]);
});

Deno.test("secrets and names are masked wherever they turn up", () => {
  const lines = [
    server("Executing op: CustomActionSchedule(Action=A,ActionType=3073,Source=B,Target=C,CustomActionData=opaque1)"),
    server('Executing op: CustomActionSchedule(Action=A,Source=B,Target="C:\\a b.exe" opaque2,)'),
    server("Executing op: RegAddValue(Name=N,Value=opaque3,)"),
    "Login failed for jdoe@example.com with s3cr3t word and marked-one on BOX-17",
    "Error: tool --token opaque4 Pwd=opaque5; https://u:opaque6@example.com S-1-5-21-11-22-33-1001",
    "cannot open C:\\Users\\Jane Doe\\a.txt as JDOE",
  ];
  const properties = { LogonUser: "jdoe", ComputerName: "BOX-17", ODD: "marked-one", MsiHiddenProperties: "ODD" };
  for (const line of lines) {
    const log = silentLog([doing("A"), line, returned("A", 1), ended("A", 3)], 1603, {
      commandLine: "SVCPASSWORD=s3cr3t word",
      properties,
    });
    const report = reportOf(log);
    assert(report.cause.lines.some(({ line: number }) => log[number - 1] === line), line);
    assertEquals(JSON.stringify(report).match(/opaque\d|jdoe|s3cr3t|marked-one|BOX-17|Jane|Doe\b|1001/gi), null);
  }
});

Deno.test("text that is no log is refused", () => {
  for (const lines of [[], ["Server started 10:00:00: Listening."]]) {
    assertMatch(failureOf(() => reportOf(lines)).message, /holds no line of a Windows Installer log/);
  }
});

Deno.test("an ignored action's output, a year and open handles are not the cause", () => {
  const log = silentLog([
    doing("InstallFinalize"),
    "Exec:  Error 0x80070002: nothing to stop",
    "CustomAction Stop returned actual error code 1603 but will be translated to success due to continue marking",
    "Found SQL Server 2019.",
    "Setup:  Error 0x80070005: no way in",
    "DEBUG: Error 2769:  Custom Action Setup did not close 1 MSIHANDLEs.",
    returned("Setup", 1603),
    ended("InstallFinalize", 3),
  ], 1603);
  assertEquals([reportOf(log).cause.message, codes(reportOf(log))], ["Setup:  Error 0x80070005: no way in", [
    1603,
    0x80070005,
  ]]);
});

Deno.test("a program's arguments are masked in a translated message", () => {
  const log = silentLog([
    doing("Tool"),
    returned("Tool", 2),
    server("Note: 1: 1722 2: Tool 3: C:\\ 4: tool.exe sa opaque "),
    server("Produkt: Test -- Fehler 1722. Aktion: Tool, Befehl: tool.exe sa opaque "),
    ended("Tool", 3),
  ], 1603);
  assertEquals(reportOf(log).cause.message, "Fehler 1722. Aktion: Tool, Befehl: tool.exe ***");
  assert(!JSON.stringify(reportOf(log)).includes("opaque"));
});

Deno.test("with dialogs, the server's failure is the cause, with or without the engine's lines", () => {
  const progress = (name) => `Action 10:00:02: ${name}. Working`;
  const log = [
    doing("INSTALL", client),
    ran("WelcomeDlg", client),
    doing("ExecuteAction", client),
    server("******* RunEngine:"),
    doing("INSTALL"),
    ran("InstallFiles"),
    ran("StartServices"),
    doing("InstallFinalize"),
    [inScript("InstallFiles"), progress("InstallFiles"), inScript("StartServices"), progress("StartServices")],
    "Error 1920. Service 'A' (A) did not start.",
    ended("InstallFinalize", 3),
    [script(2), progress("Rollback"), inScript("InstallFiles")],
    ended("INSTALL", 3),
    client("Back from server. Return value: 1603"),
    ended("ExecuteAction", 3),
    doing("FatalError", client),
    ended("FatalError", 2),
    ended("INSTALL", 3),
  ].flat();
  for (const lines of [log, log.filter((line) => !line.startsWith("MSI"))]) {
    const report = reportOf(lines);
    assertEquals([report.outcome, report.failedAction, codes(report), report.runs.length], ["failed", "StartServices", [
      1920,
    ], 1]);
    assert(report.rollback !== null);
  }
});
