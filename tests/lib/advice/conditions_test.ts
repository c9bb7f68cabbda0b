import { assertEquals, assertStringIncludes } from "@std/assert";
import { adviseOfConditions } from "../../../lib/advice/conditions.ts";
import { KnownNames } from "../../../lib/condition/known-names.ts";
import { parseCondition } from "../../../lib/condition/parse.ts";
import { canBeTrue } from "../../../lib/condition/satisfiable.ts";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { bindFiles, v4Package } from "../../support/build.ts";
import { databaseOf } from "../simulate/tables.ts";

const BASE = {
  Feature: [{ Feature: "Server" }],
  Component: [{ Component: "Core" }],
  Directory: [{ Directory: "INSTALLDIR" }, { Directory: "Tools" }],
  Property: [{ Property: "PORT", Value: "80" }, { Property: "ProductVersion", Value: "9.1.0" }],
};

function check(tables, policy) {
  const diagnostics = new Diagnostics(policy);
  const database = databaseOf({ ...BASE, ...tables });
  adviseOfConditions({ database, names: new KnownNames(database), isWhole: true, mayLack: () => false }, diagnostics);
  return diagnostics.all;
}

function sequence(Condition, Sequence = 2000) {
  return [
    { Action: "LaunchConditions", Sequence: 100 },
    { Action: "CostFinalize", Sequence: 1000 },
    { Action: "Start", Condition, Sequence },
  ];
}

const onAction = (condition, number) => check({ InstallExecuteSequence: sequence(condition, number) });
const codes = (found) => found.map(({ code }) => code);

Deno.test("each mistake draws its own advice", () => {
  const cases = [
    ["PORT == 80", 9710, "Write = "],
    ["&Sever = 3", 9711, "'Server'"],
    ["$Server = 3", 9711, "&Server"],
    ["!Installed", 9711, "NOT Installed"],
    ["$Core = 1", 9713, "3 (local)"],
    ["NOT INSTALLED", 9714, "Write Installed"],
    ["Port = 80", 9714, "Write PORT"],
    ["InstallDir", 9714, "Write INSTALLDIR"],
    ['PYTHON >= "3.10"', 9715, "whole numbers"],
    ['ProductVersion < "10.0"', 9715, "whole numbers"],
    ["Installed AND NOT Installed", 9716, "AND that should be OR"],
  ];
  for (const [condition, code, cure] of cases) {
    const found = onAction(condition);
    assertEquals(codes(found), [code], condition);
    assertStringIncludes(found[0].cure, cure);
    assertStringIncludes(found[0].text, "action Start");
  }
});

Deno.test("usual conditions draw none", () => {
  const conditions = [
    "0",
    "1 = 0",
    "1 AND NOT 1",
    'NOT Installed OR REMOVE ~= "all"',
    "(&Server = 3) AND NOT (!Server = 3)",
    "&Server = 1 OR $Core > 1",
    'VersionMsi >= "3.01" AND MsiNetAssemblySupport >= "2.0.50727"',
    'ProductVersion >= "8.0"',
    'NETFRAMEWORK45 >= "#378389"',
    "TOOLS = 1",
    "FROM_THE_COMMAND_LINE",
  ];
  for (const condition of conditions) assertEquals(onAction(condition), [], condition);
});

Deno.test("states are advised against only before CostFinalize", () => {
  const launch = { LaunchCondition: [{ Condition: "!Server = 3" }] };
  assertEquals(codes(onAction("&Server = 3", 900)), [9712]);
  assertEquals(codes(onAction("&Server = 3", -1)), []);
  assertEquals(codes(check({ ...launch, InstallExecuteSequence: sequence(null) })), [9712]);
  const late = [{ Action: "CostFinalize", Sequence: 1000 }, { Action: "LaunchConditions", Sequence: 1001 }];
  assertEquals(codes(check({ ...launch, InstallExecuteSequence: late })), []);
  assertEquals(codes(check({ Component: [{ Component: "Core", Condition: "&Server = 3" }] })), [9712]);
  assertEquals(codes(check({ Component: [{ Component: "Core", Condition: "!Server = 3" }] })), []);
});

Deno.test("a merge module may name features and components that it does not hold", () => {
  const inModule = (Condition) =>
    codes(check({
      Feature: [],
      ModuleSignature: [{ ModuleID: "Module.1A2B" }],
      ModuleComponents: [],
      ModuleInstallExecuteSequence: [{ Action: "Start.1A2B", Condition }],
    }));
  assertEquals(inModule("&Server = 3 AND $Other.3C4D = 3"), []);
  assertEquals(inModule("$Lost.1A2B = 3"), [9711]);
});

Deno.test("one condition in two sequences is advised once, and -wx leaves it a warning", () => {
  const found = check({ InstallExecuteSequence: sequence("A != 1"), InstallUISequence: sequence("A != 1") }, {
    asErrors: "all",
  });
  assertEquals(found.map(({ level }) => level), ["warning"]);
});

Deno.test("a build gives advice with its line, and none about the stock dialogs", async () => {
  for (const set of ["Mondo", "Advanced"]) {
    const body = `<Launch Condition="VersionNT != 0" Message="No." /><Feature Id="F" />
      <Property Id="ApplicationFolderName" Value="App" /><Property Id="WixAppFolder" Value="WixPerMachineFolder" />
      <ui:WixUI Id="WixUI_${set}" xmlns:ui="http://wixtoolset.org/schemas/v4/wxs/ui" />`;
    const source = v4Package(body).replace("INSTALLFOLDER", "APPLICATIONFOLDER");
    const { errors, diagnostics } = await bindFiles({ "p.wxs": source }, { extensions: ["WixToolset.UI.wixext"] });
    const advice = diagnostics.filter(({ code }) => code >= 9710 && code < 9720);
    assertEquals([errors, advice.map(({ code, place }) => [code, place.line])], [[], [[9710, 5]]]);
  }
});

Deno.test("a condition is called impossible only when it is", () => {
  const possible = (text) => canBeTrue(parseCondition(text).tree);
  for (
    const text of [
      'A = "x" AND A = "y"',
      "A > 5 AND A < 6",
      "A = 1 AND NOT A",
      "&F = 5",
      '&F = "3"',
      '1 = "1"',
      "%a AND NOT %A",
    ]
  ) {
    assertEquals(possible(text), false, text);
  }
  for (
    const text of [
      "A > 5 AND A < 7",
      'A = 5 AND A <> "5"',
      'A > 5 AND A < "3"',
      'A ~= "x" AND A <> "x"',
      "A >< 1 AND A >< 2",
      "NOT A AND A <> 0",
    ]
  ) {
    assertEquals(possible(text), true, text);
  }
});
