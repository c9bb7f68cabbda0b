// For each rule, packages that break it and like ones that do not. Microsoft's own checks judge them too.

import type { Database, Table } from "../../../lib/formats/msi/database.ts";
import { NULL_GUID } from "../../../lib/object/section.ts";
import { STANDARD_ACTIONS } from "../../../lib/schema/actions.ts";
import { defineTable, type TypeCode } from "../../../lib/schema/definition.ts";
import type { Severity } from "../../../lib/validate/rule.ts";
import { cabinetOf } from "../formats/cab/cabinets.ts";
import { databaseOf, guid, type Rows } from "../../support/database.ts";

/** A sound little package. A case's rows replace those with the same key, and the rest are added. */
const BASE: Rows = {
  Property: [
    ["ProductCode", guid(1)],
    ["UpgradeCode", guid(2)],
    ["ProductName", "App"],
    ["ProductVersion", "2.0.0"],
    ["ProductLanguage", "1033"],
    ["Manufacturer", "Acme"],
    ["ALLUSERS", "1"],
  ],
  Directory: [["TARGETDIR", null, "SourceDir"], ["ProgramFilesFolder", "TARGETDIR", "PFiles"], [
    "APP",
    "ProgramFilesFolder",
    "App",
  ]],
  Component: [["C", guid(3), "APP", 0, null, "F"]],
  File: [["F", "C", "app.exe", 1, null, null, 512, 1]],
  Feature: [{ Feature: "Main", Level: 1 }],
  FeatureComponents: [["Main", "C"]],
  Media: [[1, 9, null, "#a.cab"]],
  InstallExecuteSequence: Object.entries({
    CostInitialize: 800,
    FileCost: 900,
    CostFinalize: 1000,
    InstallValidate: 1400,
    InstallInitialize: 1500,
    InstallFiles: 4000,
    RegisterUser: 6000,
    RegisterProduct: 6100,
    PublishFeatures: 6300,
    PublishProduct: 6400,
    InstallFinalize: 6600,
  }).map(([action, number]) => [action, null, number]),
};
const MODULE: Rows = {
  ModuleSignature: [["M", 1033, "1.0"]],
  Directory: BASE.Directory,
  Component: BASE.Component,
  File: BASE.File,
  ModuleComponents: [["C", "M", 1033]],
  FeatureComponents: [],
  CustomAction: [],
};

interface Extras {
  summary?: Record<number, string | number>;
  /** Keys of the base's rows to leave out. */
  drop?: string[];
  rest?: Partial<Database>;
  /** Tables that are not standard. */
  tables?: Table[];
}
export type Change = Rows | Extras | (Extras & Record<string, unknown>);

/** The sound package, or for a module's rule the sound module, with a change. */
export function changed(rule: string, change: Change): Database {
  const { summary, drop = [], rest, tables: own = [], ...rows } = change as Extras;
  const [base, added] = [databaseOf(rule.startsWith("ICEM") ? MODULE : BASE), databaseOf(rows as Rows, summary, rest)];
  const tables = new Map([...base.tables, ...added.tables]);
  for (const [name, table] of tables) {
    const key = (row: readonly unknown[]) => row.filter((_, position) => table.columns[position].key).join();
    const all = [
      ...base.tables.get(name)?.rows.filter((row) => !drop.includes(key(row))) ?? [],
      ...added.tables.get(name)?.rows ?? [],
    ];
    tables.set(name, { ...table, rows: [...new Map(all.map((row) => [key(row), row])).values()] });
  }
  for (const table of own) tables.set(table.name, table);
  return { ...added, tables };
}

const component = (
  attributes: number,
  keyPath: string | null = "F",
  folder = "APP",
  condition: string | null = null,
) => ({ Component: [["C", guid(3), folder, attributes, condition, keyPath]] });
const second = (folder: string, name: string, condition: string | null = null, attributes = 0) => ({
  Component: [["D", guid(4), folder, attributes, condition, "G"]],
  File: [["G", "D", name, 1, null, null, 512, 2]],
});
const file = (cells: Record<string, string | number | null>) => ({
  File: [{ File: "F", Component_: "C", FileName: "app.exe", Sequence: 1, ...cells }],
});
const property = (name: string, value: string) => ({ Property: [[name, value]] });
const value = (root: number, text: string | null = "v", name: string | null = "n", key = "Software\\Acme") => ({
  Registry: [["R", root, key, name, text, "C"]],
});
const action = (type: number, number: number, source: string | null = "B", table = "InstallExecuteSequence") => ({
  CustomAction: [["A", type, source]],
  [table]: [["A", null, number]],
});
const step = (name: string, number: number, condition: string | null = null) => ({
  InstallExecuteSequence: [[name, condition, number]],
});
const sequence = (numbers: Record<string, number>) => Object.entries(numbers).map(([name, at]) => [name, null, at]);
const steps = (numbers: Record<string, number>) => ({ InstallExecuteSequence: sequence(numbers) });
const admin = (without = "") => ({
  AdminExecuteSequence: Object.entries(STANDARD_ACTIONS.AdminExecuteSequence).filter(([name]) => name !== without)
    .map(([name, { sequence }]) => [name, null, sequence]),
});
const custom = (key: TypeCode, other: TypeCode = "S72") => ({
  tables: [{ ...defineTable("Mine", { Id: [key, { key: true }], Other: [other] }), rows: [["a", "F"]] }],
});
const sddl = (text: string) => ({ MsiLockPermissionsEx: [["P", "F", "File", text]] });
const substitution = (text: string) => ({ ModuleSubstitution: [["File", "F", "FileName", text]] });
const moduleAction = (...place: (string | number | null)[]) => ({
  CustomAction: [["A", 51]],
  ModuleInstallExecuteSequence: [["A", ...place]],
});
const under = (system: string, id = "Sub") => ({ Directory: [[system, "TARGETDIR", "."], [id, system, "Sub"]] });
const shortcut = (target: string, folder = "APP", icon: string | null = null) => ({
  Shortcut: [{ Shortcut: "S", Directory_: folder, Name: "App", Component_: "C", Target: target, Icon_: icon }],
});
const control = (Type: string, cells: Record<string, string | number | null> = {}) => ({
  Dialog_: "D",
  Control: "K",
  Type,
  Attributes: 3,
  ...cells,
});
const event = (name: string, argument: string) => ({ ControlEvent: [["D", "K", name, argument, "1"]] });
const upgrade = (min: string | null, max: string | null, attributes = 0, name = "OLD") => ({
  Upgrade: [[guid(2), min, max, null, attributes, null, name]],
  ...property("SecureCustomProperties", name),
});
const klass = (cells: Record<string, string>) => ({
  Class: [{ CLSID: guid(5), Context: "LocalServer32", Component_: "C", Feature_: "Main", ...cells }],
});
const launch = (condition: string) => ({ LaunchCondition: [[condition, "No"]] });
const described = (table: string, column: string, cells = {}) => ({
  _Validation: [{ Table: table, Column: column, Nullable: "Y", ...cells }],
});
const isolated = { IsolatedComponent: [["D", "C"]], FeatureComponents: [["Main", "D"]] };
const radio = { Control: [control("RadioButtonGroup", { Property: "P" })], RadioButton: [["P", 1, "Yes"]] };
const menu = { ...under("ProgramMenuFolder"), ...shortcut("[#F]", "Sub") };
const ordered = (...names: string[]) => ({
  ...second("APP", "b"),
  rest: {
    streams: new Map([["MergeModule.CABinet", cabinetOf(Object.fromEntries(names.map((name) => [name, "x"])))]]),
  },
});
const ring = (...pairs: [string, string | null][]) => ({
  Dialog: [{ Dialog: "D", Control_First: "A" }],
  Control: pairs.map(([Control, Control_Next]) => control("Text", { Control, Control_Next })),
});

function standardDialogs(without = "") {
  const buttons = [
    ...["Ignore", "Exit", "Retry"].map((name) => ["FilesInUse", name, name]),
    ...["Abort", "Cancel", "Ignore", "No", "Ok", "Retry", "Yes"].map((name) => ["Err", name[0], `Error${name}`]),
  ].filter(([, , result]) => result !== without);
  return {
    Dialog: [{ Dialog: "FilesInUse" }, { Dialog: "Err", Attributes: 0x10003, Control_First: "ErrorText" }],
    Control: [
      control("ListBox", { Dialog_: "FilesInUse", Property: "FileInUseProcess" }),
      control("Text", { Dialog_: "Err", Control: "ErrorText" }),
      ...buttons.map(([Dialog_, Control]) => control("PushButton", { Dialog_, Control })),
    ],
    ControlEvent: buttons.map(([dialog, id, result]) => [dialog, id, "EndDialog", result, "1"]),
    ListBox: [],
    InstallUISequence: [["Done", null, -1], ["Left", null, -2], ["Failed", null, -3]].filter(([name]) =>
      name !== without
    ),
  };
}

/** A rule, what it gives for the first change, that change, and a like one that it must accept. */
// deno-fmt-ignore
export const CASES: [string, Severity, Change, Change][] = [
  ["ICE02", "error", { ...second("APP", "b"), Component: [["D", guid(4), "APP", 0, null, "F"]] }, second("APP", "b")],
  ["ICE03", "error", file({ FileName: "a long name.txt" }), file({ FileName: "ALONG~1.TXT|a long name.txt" })],
  ["ICE03", "error", file({ Version: "1.70000" }), { File: [["G", "C", "b", 1, "F", null, 0, 2]] }],
  ["ICE03", "error", file({ Sequence: 0 }), file({ Language: "1033,0" })],
  ["ICE03", "error", component(0, "F", "NOWHERE"), { ...component(4, "R"), ...value(2) }],
  ["ICE03", "error", { Component: [["C", guid(3).toLowerCase(), "APP", 0, null, "F"]] }, { Component: [["C", null, "APP", 0, null, "F"]] }],
  ["ICE03", "error", launch("A == 1"), launch("A = 1\r\n\tAND B")],
  ["ICE03", "error", { Directory: [["Root", null, "."]] }, { Directory: [["Sub", "APP", ".:SRC~1|source name"]] }],
  ["ICE03", "error", action(1, 1), { ...action(1, 1), Binary: [["B"]] }],
  ["ICE03", "error", shortcut("C:\\app.exe"), shortcut("Main")],
  ["ICE03", "error", value(2, "v", "n", "\\Software"), value(2, "[\\[]x[\\]]")],
  ["ICE03", "error", { ...value(2, null), ...described("Registry", "Value", { Nullable: "N" }) }, value(2, null)],
  ["ICE03", "error", described("File", "FileName", { Set: "a;b" }), described("File", "FileName", { Set: "a;b", Category: "Filename" })],
  ["ICE03", "warning", property("P".repeat(73), "1"), property("P".repeat(72), "1")],
  ["ICE03", "doubt", value(2, "[#Nope]"), value(2, "[#F]")],
  ["ICE03", "doubt", value(2, "[APP"), value(2, "[APP]")],
  ["ICE03", "error", { BindImage: [["F", "[APP];C:\\a?b"]] }, { BindImage: [["F", "[APP]sub;C:\\lib;\\\\server\\share"]] }],
  ["ICE03", "doubt", { BindImage: [["F", "[APP];lib"]] }, { BindImage: [["F", "[APP]"]] }],
  ["ICE03", "error", { DrLocator: [["S", null, "C:\\a\\PROJEC~1|C:\\a\\Project"]] }, { DrLocator: [["S", null, "PROJEC~1|Project Status"], ["T", null, "[%Path(x)]\\a"], ["U", null, "\\temp"]] }],
  ["ICE03", "error", described("File", "FileName", { Category: "Colour" }), described("File", "FileName", { Category: "Text" })],
  ["ICE03", "doubt", described("File", "Language", { Category: "Colour" }), described("File", "Language", { Category: "Language" })],
  ["ICE03", "error", described("File", "FileSize", { MinValue: 5, MaxValue: 0 }), described("File", "FileSize", { MinValue: 0, MaxValue: 5 })],
  ["ICE03", "doubt", described("File", "Language", { KeyTable: "Media", KeyColumn: 9 }), described("File", "Language", { KeyTable: "Absent", KeyColumn: 9 })],
  ["ICE03", "error", custom("l72"), custom("s72")],
  ["ICE04", "error", file({ Sequence: 10 }), file({ Sequence: 9 })],
  ["ICE05", "error", { drop: ["Manufacturer"] }, { drop: ["ALLUSERS"] }],
  ["ICE06", "warning", described("File", "Colour"), described("Absent", "Colour")],
  ["ICE07", "warning", { Font: [["F"]] }, { Font: [["F"]], ...under("FontsFolder"), ...component(0, "F", "FontsFolder") }],
  ["ICE08", "error", { Component: [["D", guid(3), "APP"]] }, { Component: [["D", null, "APP"], ["E", null, "APP"]] }],
  ["ICE09", "warning", component(0, "F", "SystemFolder"), component(16, "F", "SystemFolder")],
  ["ICE09", "warning", component(0, "F", "System64Folder"), component(0, "F", "WindowsFolder")],
  ["ICE10", "error", { Feature: [{ Feature: "Main", Attributes: 4 }, { Feature: "Sub", Feature_Parent: "Main", Attributes: 8 }] }, { Feature: [{ Feature: "Main", Attributes: 8 }, { Feature: "Sub", Feature_Parent: "Main", Attributes: 4 }] }],
  ["ICE11", "doubt", action(39, 1, guid(1)), action(39, 1, guid(7))],
  ["ICE12", "error", action(35, 999, "APP"), action(35, 1001, "APP")],
  ["ICE12", "error", action(51, 1001, "APP"), action(51, 1001, "OTHER")],
  ["ICE13", "error", { Dialog: [["D"]], ...step("D", 5) }, { Dialog: [["D"]], InstallUISequence: [["D", null, 5]] }],
  ["ICE14", "error", { Feature: [{ Feature: "Main", Attributes: 2 }] }, { Feature: [{ Feature: "Sub", Feature_Parent: "Main", Attributes: 2 }] }],
  ["ICE15", "error", { MIME: [["a/b", "x"]], Extension: [["x", "C"]] }, { MIME: [["a/b", "x"], ["a/c", "x"]], Extension: [["x", "C", null, "a/b"]] }],
  ["ICE15", "error", { MIME: [["a/b", "y"], ["a/c", "y"]], Extension: [["x", "C", null, "a/b"], ["y", "C", null, "a/c"]] }, { MIME: [["a/b", "y"]], Extension: [["x", "C", null, "a/b"], ["y", "C", null, "a/b"]] }],
  ["ICE16", "error", property("ProductName", "n".repeat(260)), property("ProductName", "n".repeat(259))],
  ["ICE16", "error", { ...property("ProductName", "n".repeat(64)), summary: { 14: 200 } }, { ...property("ProductName", "n".repeat(63)), summary: { 14: 200 } }],
  ["ICE17", "error", { Control: [control("PushButton")] }, { Control: [control("PushButton", { Attributes: 1 })] }],
  ["ICE17", "error", { Control: [control("Bitmap", { Text: "Pic" })] }, { Control: [control("Bitmap", { Text: "[Pic]" })] }],
  ["ICE17", "warning", { Control: [control("ListBox", { Property: "P" })] }, { Control: [control("ListBox", { Property: "FileInUseProcess" })] }],
  ["ICE18", "error", { Component: [["D", guid(4), "APP"]] }, { Component: [["D", guid(4), "APP"]], RemoveFile: [["X", "D", null, "APP", 2]] }],
  ["ICE18", "error", { Component: [["D", guid(4), "ProgramFilesFolder"]] }, { Component: [["D", guid(4), "TARGETDIR"]] }],
  ["ICE19", "error", { ...shortcut("Main"), ...component(4, "R") }, { ...shortcut("Main"), ...component(0, null) }],
  ["ICE19", "error", { ...klass({}), ...component(0, null) }, klass({})],
  ["ICE20", "error", standardDialogs("Retry"), standardDialogs()],
  ["ICE20", "error", standardDialogs("ErrorYes"), { Dialog: [["D"]], ...property("LIMITUI", "1") }],
  ["ICE20", "error", standardDialogs("Left"), { Dialog: [] }],
  ["ICE21", "error", second("APP", "b"), { ...second("APP", "b"), FeatureComponents: [["Main", "D"]] }],
  ["ICE22", "error", { PublishComponent: [[guid(5), "q", "C", null, "Other"]] }, { PublishComponent: [[guid(5), "q", "C", null, "Main"]] }],
  ["ICE23", "error", ring(["A", "B"], ["B", null]), ring(["A", "B"], ["B", "A"], ["C", null])],
  ["ICE23", "error", ring(["A", "B"], ["B", "A"], ["C", "A"]), ring(["A", null], ["B", null])],
  ["ICE23", "error", ring(["A", "B"], ["B", "C"], ["C", "B"]), ring(["A", "A"])],
  ["ICE24", "error", property("ProductVersion", "1.0-beta"), property("ProductVersion", "255.255.65535.1")],
  ["ICE24", "doubt", property("ProductVersion", "2026.3.1"), property("ProductLanguage", "0")],
  ["ICE25", "warning", { ModuleSignature: [["N", 0, "1.0"]], ModuleDependency: [["M", 0, "N", 0, "2.0"]] }, { ModuleSignature: [["N", 1033, "2.0"]], ModuleDependency: [["M", 0, "N", 9, "2.0"]] }],
  ["ICE25", "error", { ModuleSignature: [["N", 1033, "1.0"]], ModuleExclusion: [["M", 0, "N", 0]] }, { ModuleSignature: [["N", 1033, "1.0"]], ModuleExclusion: [["M", 0, "N", -1033]] }],
  ["ICE26", "error", { drop: ["FileCost"] }, { drop: ["InstallFiles"] }],
  ["ICE26", "error", step("ExecuteAction", 1300), step("AppSearch", 50)],
  ["ICE26", "error", admin("InstallAdminPackage"), admin()],
  ["ICE26", "error", admin("InstallFiles"), { AdminExecuteSequence: [] }],
  ["ICE26", "error", step("InstallAdminPackage", 3900), step("RemoveFiles", 3500)],
  ["ICE27", "error", step("Typo", 5), action(51, 5)],
  ["ICE27", "error", step("AppSearch", 1001), steps({ AppSearch: 50, CCPSearch: 1001, RMCCPSearch: 1002 })],
  ["ICE27", "error", steps({ RemoveExistingProducts: 1401, FindRelatedProducts: 1450 }), steps({ FindRelatedProducts: 25, RemoveExistingProducts: 1401 })],
  ["ICE27", "error", step("LaunchConditions", 1001), step("LaunchConditions", 799)],
  ["ICE27", "error", step("ResolveSource", 1001), step("ResolveSource", 801)],
  ["ICE27", "error", step("InstallFiles", 6700), step("RemoveExistingProducts", 6700)],
  ["ICE27", "error", step("RemoveExistingProducts", 799), step("RemoveExistingProducts", 1401)],
  ["ICE27", "error", step("RemoveFiles", 4100), step("RemoveFiles", 3500)],
  ["ICE27", "error", step("CreateShortcuts", 3900), step("CreateShortcuts", 4500)],
  ["ICE27", "error", step("PublishProduct", 6299), step("PublishProduct", 6301)],
  ["ICE27", "error", { ...step("DuplicateFiles", 4210), drop: ["InstallFiles"] }, { ...step("CreateShortcuts", 4500), drop: ["InstallFiles"] }],
  ["ICE27", "error", step("AppSearch", 0), step("ScheduleReboot", -1)],
  ["ICE27", "error", { drop: ["InstallFinalize"] }, {}],
  ["ICE27", "error", { AdvtExecuteSequence: sequence({ CostInitialize: 1, CostFinalize: 2, InstallValidate: 3, InstallFinalize: 5 }) }, { AdvtExecuteSequence: sequence({ CostInitialize: 1, CostFinalize: 2, InstallValidate: 3 }) }],
  ["ICE27", "doubt", step("ProcessComponents", 1450), step("ProcessComponents", 1600)],
  ["ICE27", "doubt", step("RegisterTypeLibraries", 3900), step("RegisterTypeLibraries", 5500)],
  ["ICE28", "error", step("ForceReboot", 6200), step("ForceReboot", 6450)],
  ["ICE29", "error", { Binary: [["b".repeat(55) + "1"], ["b".repeat(55) + "2"]] }, { Binary: [["b".repeat(54) + "1"], ["b".repeat(54) + "2"]] }],
  ["ICE30", "error", { ...second("Same", "APP.EXE"), Directory: [["Same", "APP", "."]] }, { ...second("Sub", "app.exe"), Directory: [["Sub", "APP", "Sub"]] }],
  ["ICE30", "error", second("APP", "app.exe|another name.exe", "X"), { ...second("Same", "app.exe"), Directory: [["Same", "APP", "."]], ...action(51, 1, "Same") }],
  ["ICE30", "warning", { ...second("APP", "app.exe"), Component: [["C", guid(3), "APP", 0, "X", "F"], ["D", guid(4), "APP", 0, "NOT X", "G"]] }, second("APP", "b")],
  ["ICE30", "error", { File: [["G", "C", "APP.EXE", 1, null, null, 0, 2]] }, { File: [["G", "C", "b", 1, null, null, 0, 2]] }],
  ["ICE31", "error", { Control: [control("Text", { Text: "{\\Big}Hi" })] }, { Control: [control("Text", { Text: "{&Big}Hi" })], TextStyle: [["Big"]] }],
  ["ICE31", "warning", { Control: [control("Text", { Text: "Hi {\\Big}" })] }, { Control: [control("ScrollableText", { Text: "{\\rtf1{\\b}}" })] }],
  ["ICE32", "error", described("File", "Language", { KeyTable: "File", KeyColumn: 1 }), described("File", "Version", { KeyTable: "File", KeyColumn: 1 })],
  ["ICE32", "error", { ...custom("s72", "l72"), ...described("Mine", "Other", { KeyTable: "File", KeyColumn: 1 }) }, { ...custom("s72", "S72"), ...described("Mine", "Other", { KeyTable: "File", KeyColumn: 1 }) }],
  ["ICE33", "warning", value(0, "v", null, `CLSID\\${guid(5)}`), value(0, "v", null, `TypeLib\\${guid(5)}`)],
  ["ICE33", "warning", value(2, "v", null, "Software\\Classes\\A.B\\shell\\open\\command"), value(0, "v", "Other", ".x")],
  ["ICE34", "error", { ...radio, ...property("P", "Maybe") }, { ...radio, ...property("P", "Yes") }],
  ["ICE35", "error", { Media: [[1, 9]] }, { Media: [[1, 9]], summary: { 15: 0 } }],
  ["ICE35", "warning", component(1), component(2)],
  ["ICE36", "warning", { Icon: [["a.ico"]] }, { Icon: [["a.ico"]], ...property("ARPPRODUCTICON", "a.ico") }],
  ["ICE38", "error", { ...under("AppDataFolder"), ...component(0, "F", "Sub") }, { ...under("AppDataFolder"), ...component(4, "R", "Sub"), ...value(1) }],
  ["ICE39", "error", { summary: { 7: "x86_64;1033" } }, { summary: { 7: "Arm64;1033,1031" } }],
  ["ICE39", "warning", file({ Attributes: 0x4000 }), { ...file({ Attributes: 0x4000 }), summary: { 15: 0 } }],
  ["ICE40", "warning", property("REINSTALLMODE", "amus"), { RemoveIniFile: [{ Action: 4, Value: "tag" }] }],
  ["ICE41", "error", klass({ Feature_: "Other" }), klass({})],
  ["ICE42", "doubt", klass({ Context: "InprocServer32" }), klass({ Argument: "/embed" })],
  ["ICE42", "error", klass({ Context: "InProcServer32" }), klass({})],
  ["ICE42", "error", { ...klass({ Context: "InprocServer32", Argument: "/embed" }), ...file({ FileName: "a.dll" }) }, { ...klass({ Context: "InprocServer32" }), ...file({ FileName: "a.dll" }) }],
  ["ICE43", "error", menu, { ...menu, ...component(4, "R"), ...value(1) }],
  ["ICE43", "error", menu, shortcut("[#F]")],
  ["ICE44", "error", event("NewDialog", "Gone"), event("NewDialog", "[Next]")],
  ["ICE44", "error", { Dialog: [["D"]], ...event("SpawnDialog", "Gone") }, { Dialog: [["D"]], ...event("SpawnDialog", "D") }],
  ["ICE45", "error", file({ Attributes: 0x1000 }), file({ Attributes: 0x607 })],
  ["ICE45", "error", component(0x1000), component(0xf00)],
  ["ICE45", "warning", { ...component(0x200), summary: { 14: 150 } }, { ...component(0x100), summary: { 14: 150 } }],
  ["ICE45", "error", upgrade(null, "1.0", 8), upgrade(null, "1.0", 0x707)],
  ["ICE45", "error", { ServiceInstall: [{ ErrorControl: 4 }] }, { ServiceInstall: [{ ErrorControl: 0x8001, StartType: 4 }] }],
  ["ICE45", "warning", { Control: [control("Text", { Attributes: 8 })] }, { Control: [control("Edit", { Attributes: 0x200008 })] }],
  ["ICE46", "doubt", value(2, "[Productname]"), value(2, "[ProductName]")],
  ["ICE47", "warning", { FeatureComponents: Array.from({ length: 1599 }, (_, n) => ["Main", `C${n}`]) }, { FeatureComponents: Array.from({ length: 1598 }, (_, n) => ["Main", `C${n}`]) }],
  ["ICE48", "warning", property("APP", "C:\\App\\"), property("APP", "\\\\server\\share\\")],
  ["ICE49", "warning", value(2, "#1", null), value(2, "##1", null)],
  ["ICE50", "error", { ...shortcut("Main", "APP", "Logo"), Icon: [["Logo"]] }, { ...shortcut("Main", "APP", "Logo.exe"), Icon: [["Logo.exe"]] }],
  ["ICE51", "error", { Font: [["F"]] }, { Font: [["F"]], ...file({ FileName: "a.ttf" }) }],
  ["ICE52", "warning", { AppSearch: [["Found", "S"]] }, { AppSearch: [["FOUND", "S"]] }],
  ["ICE53", "error", value(2, "v", "n", "Software\\Policies\\Microsoft\\Windows\\Installer"), value(2, "v", "n", "Software\\Classes\\Installer\\Dependencies\\App")],
  ["ICE53", "doubt", value(2, "v", "n", "Software\\Classes\\Installer\\Products"), value(2)],
  ["ICE54", "warning", { File: [["F", "C", "a", 1, "G"], ["G", "C", "b", 1, "1.0"]] }, { File: [["G", "C", "b", 1, "F"]] }],
  ["ICE55", "error", { LockPermissions: [["Gone", "File", null, "U", 1]] }, { LockPermissions: [["F", "File", null, "U", 1]] }],
  ["ICE56", "error", { Directory: [["APP", null, "SourceDir"]] }, { Directory: [["EmptyRoot", null, "Other"]] }],
  ["ICE57", "error", value(1), value(-1)],
  ["ICE57", "error", { ...menu, ...component(4, "R"), ...value(-1) }, { ...menu, ...component(4, "R", "Sub"), ...value(1) }],
  ["ICE57", "warning", { ...component(4, "R"), ...value(1) }, { ...component(4, "R"), ...value(1), drop: ["F"] }],
  ["ICE58", "warning", { Media: Array.from({ length: 81 }, (_, n) => [n + 1]), summary: { 14: 110 } }, { Media: Array.from({ length: 81 }, (_, n) => [n + 1]), summary: { 14: 150 } }],
  ["ICE59", "error", { ...shortcut("Other"), Feature: [["Other"]] }, shortcut("Main")],
  ["ICE60", "warning", file({ Version: "1.0" }), { ...file({ Version: "1.0" }), Font: [["F"]] }],
  ["ICE60", "error", { ...file({ Version: "1.0", Language: "0" }), MsiFileHash: [["F"]] }, { MsiFileHash: [["F"]] }],
  ["ICE61", "warning", upgrade(null, "2.0.0", 0x200), upgrade(null, "2.0.0")],
  ["ICE61", "error", upgrade("1.5", "1.0"), upgrade("2.0.0", null, 2)],
  ["ICE61", "error", { ...upgrade(null, "1.0"), Property: [] }, upgrade(null, "1.0")],
  ["ICE61", "error", upgrade(null, "1.0", 0, "Old"), upgrade("1.0", "1.0", 0x300)],
  ["ICE61", "error", upgrade("1.0.0.1", "1.0.0.5", 0x100), upgrade("1.0.0", "1.0.1")],
  ["ICE61", "error", upgrade(null, null, 2), upgrade("0.0.0", null, 2)],
  ["ICE61", "doubt", { ...upgrade(null, "1.0"), drop: ["UpgradeCode"] }, { drop: ["UpgradeCode"] }],
  ["ICE62", "error", { ...isolated, ...second("APP", "b") }, { ...isolated, ...second("APP", "b", null, 8) }],
  ["ICE62", "warning", { Component: [["D", guid(4), "APP", 8, null, "G"], ["E", guid(5), "APP", 0, null, "H"]], File: [["G", "D"], ["H", "E"]], IsolatedComponent: [["D", "C"], ["D", "E"]], FeatureComponents: [["Main", "D"], ["Main", "E"]] }, {}],
  ["ICE63", "warning", step("RemoveExistingProducts", 4100), step("RemoveExistingProducts", 1501)],
  ["ICE63", "warning", step("RemoveExistingProducts", 6599), step("RemoveExistingProducts", 799)],
  ["ICE63", "warning", step("RemoveExistingProducts", 6499), { InstallExecuteSequence: [["InstallExecute", null, 6500], ["RemoveExistingProducts", null, 6501]] }],
  ["ICE63", "warning", { CustomAction: [["A", 51]], InstallExecuteSequence: [["A", null, 1501], ["RemoveExistingProducts", null, 1502]] }, step("RemoveExistingProducts", 6601)],
  ["ICE64", "error", under("ProgramMenuFolder"), { ...under("ProgramMenuFolder"), RemoveFile: [["X", "C", null, "Sub", 2]] }],
  ["ICE65", "error", { Environment: [["E", "=PATH", "[~];dir;"]] }, { Environment: [["E", "=PATH", "[APP];[~]"]] }],
  ["ICE66", "warning", { Shortcut: [{ DisplayResourceId: 1 }], summary: { 14: 301 } }, { Shortcut: [{}], summary: { 14: 301 } }],
  ["ICE66", "doubt", { MsiShortcutProperty: [[]], summary: { 14: 200 } }, { MsiShortcutProperty: [[]] }],
  ["ICE67", "warning", { ...shortcut("[#G]"), ...second("APP", "b", null, 2) }, { ...shortcut("[#G]"), ...second("APP", "b") }],
  ["ICE68", "error", action(1027, 1), action(3073, 1)],
  ["ICE68", "warning", action(2049, 1), action(1, 1)],
  ["ICE69", "error", { ...value(2, "[#G]"), ...second("APP", "b") }, value(2, "[#F] [$C]")],
  ["ICE69", "warning", { ...value(2, "[$D]"), ...second("APP", "b"), FeatureComponents: [["Main", "D"]] }, value(2, "[APP]b")],
  ["ICE70", "error", value(2, "#12xz"), value(2, "#[PORT]")],
  ["ICE70", "error", value(2, "#xz3"), value(2, "#%[APP]")],
  ["ICE71", "error", { Media: [[2]], drop: ["1"] }, { Media: [[2]] }],
  ["ICE72", "error", action(1, 5, "B", "AdvtExecuteSequence"), action(51, 5, "B", "AdvtExecuteSequence")],
  ["ICE73", "warning", property("UpgradeCode", "{8FC70042-88A0-4B41-82B8-8905D4AA904C}"), {}],
  ["ICE73", "warning", property("UpgradeCode", "{1AA03E10-2B19-11D2-B2EA-006097C99860}"), property("ProductCode", "{1AA03E10-2B19-11D2-B2EA-006097C99860}")],
  ["ICE74", "warning", { drop: ["UpgradeCode"] }, {}],
  ["ICE74", "error", property("FASTOEM", "1"), {}],
  ["ICE75", "error", action(18, 999, "F"), action(18, 4001, "F")],
  ["ICE76", "error", { FileSFPCatalog: [["F"]] }, { FileSFPCatalog: [["F"]], ...component(16) }],
  ["ICE77", "error", action(1025, 6601), action(1025, 6599)],
  ["ICE78", "error", { AdvtUISequence: [["CostInitialize"]] }, { AdvtUISequence: [] }],
  ["ICE79", "error", launch("&C = 3"), launch("&Main = 3 AND $C = 3")],
  ["ICE80", "error", { ...under("CommonAppDataFolder"), ...component(256, "F", "Sub") }, { ...under("ProgramFiles64Folder"), ...component(256, "F", "Sub"), summary: { 7: "x64;1033" } }],
  ["ICE80", "error", { ...component(256), summary: { 7: "x64;1033" } }, { summary: { 7: "x64;1033", 14: 200 } }],
  ["ICE80", "error", { summary: { 7: "Arm64;1033", 14: 200 } }, { summary: { 7: "Arm64;1033" } }],
  ["ICE80", "error", { summary: { 7: "Intel;1031" } }, { summary: { 7: "Intel;1031,1033" } }],
  ["ICE81", "error", { MsiDigitalSignature: [["Media", "1", "K"]] }, { MsiDigitalSignature: [["Media", "1", "K"]], MsiDigitalCertificate: [["K"]], Media: [[1, 9, null, "a.cab"]] }],
  ["ICE82", "error", { drop: ["RegisterUser"] }, {}],
  ["ICE82", "warning", step("A", 4000), step("A", 4001)],
  ["ICE83", "error", { MsiAssembly: [["C", "Main", "F", null, 0]], ...step("MsiPublishAssemblies", 6250) }, { MsiAssembly: [["C", "Main", "F", null, 0]], InstallExecuteSequence: [["MsiPublishAssemblies"], ["MsiUnpublishAssemblies"]] }],
  ["ICE84", "warning", step("RegisterProduct", 6100, "X"), step("InstallFiles", 4000, "X")],
  ["ICE84", "doubt", step("PublishFeatures", 6300, "X"), {}],
  ["ICE85", "error", { MoveFile: [["M", "C", "a|b"]] }, { MoveFile: [["M", "C", "long name*.log"]] }],
  ["ICE86", "warning", launch("AdminUser"), launch('Privileged OR X = "AdminUser"')],
  ["ICE87", "warning", property("ADDLOCAL", "ALL"), property("INSTALLLEVEL", "3")],
  ["ICE88", "warning", { IniFile: [{ DirProperty: "NOWHERE" }] }, { IniFile: [{ DirProperty: "WindowsFolder" }] }],
  ["ICE89", "error", { ProgId: [["A", "A.1"]] }, { ProgId: [["A", "A.1"], ["A.1"]] }],
  ["ICE90", "warning", { ...under("ProgramMenuFolder", "MENU"), ...shortcut("Main", "MENU") }, menu],
  ["ICE91", "warning", { ...under("AppDataFolder"), ...component(0, "F", "Sub") }, { ...under("AppDataFolder"), ...component(0, "F", "Sub"), drop: ["ALLUSERS"], summary: { 15: 10 } }],
  ["ICE92", "error", { Component: [["C", null, "APP", 16]] }, component(16)],
  ["ICE93", "warning", { CustomAction: [["InstallFiles", 1]] }, action(1, 1)],
  ["ICE94", "warning", { ...shortcut("[#F]"), MsiAssembly: [["C", "Main"]] }, { ...shortcut("[#F]"), MsiAssembly: [["C", "Main", "F", "F"]] }],
  ["ICE94", "warning", { ...shortcut("[APP]"), MsiAssembly: [["C", "Main"]] }, { ...shortcut("Main"), MsiAssembly: [["C", "Main"]] }],
  ["ICE95", "warning", { Control: [control("Billboard", { Width: 9, Height: 9 })], BBControl: [{ X: 5, Width: 5 }] }, { Control: [control("Billboard", { Width: 10, Height: 9 })], BBControl: [{ X: 5, Width: 5 }] }],
  ["ICE95", "warning", { Control: [control("Billboard", { Width: 9, Height: 9 }), control("Billboard", { Control: "L", Width: 99, Height: 4 })], BBControl: [{ Height: 5 }] }, { Control: [control("Billboard", { Width: 9, Height: 9 })], BBControl: [{ Height: 5 }] }],
  ["ICE96", "warning", { AdvtExecuteSequence: [["PublishProduct"]] }, { AdvtExecuteSequence: [["PublishProduct"], ["PublishFeatures"]] }],
  ["ICE97", "error", { ...second("APP", "b"), IsolatedComponent: [["S", "C"], ["S", "D"]] }, { ...second("TARGETDIR", "b"), IsolatedComponent: [["S", "C"], ["S", "D"]] }],
  ["ICE98", "error", { ODBCDataSource: [["S", "C", "Sales (old)"]] }, { ODBCDataSource: [["S", "C", "Sales 2"]] }],
  ["ICE99", "error", under("WindowsVolume"), under("WindowsFolder")],
  ["ICE100", "error", { MsiEmbeddedUI: [["A", "a.dll", 1, 1], ["B", "b.dll", 1, 1]] }, { MsiEmbeddedUI: [["A", "a.dll", 1, 1], ["B", "b.xml", 0, 0]] }],
  ["ICE100", "error", { MsiEmbeddedUI: [["A", "a.dll", 1, 0]] }, { MsiEmbeddedUI: [["A", "a.dll", 1, 1]] }],
  ["ICE101", "error", { Feature: [["f".repeat(39)]] }, { Feature: [["f".repeat(38)]] }],
  ["ICE102", "error", { MsiServiceConfig: [{ ConfigType: 3, Argument: "2" }] }, { MsiServiceConfig: [{ ConfigType: 6, Argument: "SeDebugPrivilege[~]SeTcbPrivilege" }] }],
  ["ICE102", "error", { MsiServiceConfigFailureActions: [{ ResetPeriod: 1, Actions: "1[~]1", DelayActions: "5" }] }, { MsiServiceConfigFailureActions: [{ ResetPeriod: 1, Actions: "1[~]1", DelayActions: "5[~]5" }] }],
  ["ICE103", "error", { Dialog: [["D"]], Control: [control("PushButton")], ...event("MsiPrint", "1") }, { Dialog: [["D"]], Control: [control("PushButton"), control("ScrollableText", { Control: "T" })], ...event("MsiPrint", "1") }],
  ["ICE104", "error", { ...sddl("D:"), LockPermissions: [["F", "File"]] }, sddl("D:")],
  ["ICE104", "error", sddl("D:(A;;GA;;;<Acme\\Ann)"), sddl("D:(A;;GA;;;<[%USERDOMAIN]\\[%USERNAME]>)")],
  ["ICE104", "doubt", sddl("Everyone"), sddl("O:BAD:(A;;GA;;;BA)")],
  ["ICE105", "warning", { ...value(2), Property: [["ALLUSERS", "2"], ["MSIINSTALLPERUSER", "1"]] }, { ...value(-1), Property: [["ALLUSERS", "2"], ["MSIINSTALLPERUSER", "1"]] }],
  ["ICE105", "doubt", { ...value(2), drop: ["ALLUSERS"], summary: { 15: 10 } }, value(2)],
  ["ICE105", "warning", { SelfReg: [["F"]], Property: [["ALLUSERS", "2"], ["MSIINSTALLPERUSER", "1"]] }, { SelfReg: [["F"]] }],
  ["ICEM02", "error", { ModuleDependency: [["Other", 1033]] }, { ModuleDependency: [["M", 1033]] }],
  ["ICEM02", "error", { ModuleDependency: [["M", 1033, "M", 1033]] }, { ModuleDependency: [["M", 1033, "M", 1031]] }],
  ["ICEM02", "error", { ModuleExclusion: [["M", 1033, "M", 1033]] }, { ModuleExclusion: [["M", 1033, "N", 1033]] }],
  ["ICEM03", "error", { ModuleInstallExecuteSequence: [["A", null, "A", 1]] }, { ModuleInstallExecuteSequence: [["A", null, "B", 1], ["B", null, "InstallFiles", 1], ["InstallFiles", 4000]] }],
  ["ICEM04", "error", { ModuleInstallUISequence: [] }, { ModuleInstallUISequence: [], InstallUISequence: [] }],
  ["ICEM05", "error", second("APP", "b"), { ...second("APP", "b"), ModuleComponents: [["D", "M", 1033]] }],
  ["ICEM06", "error", shortcut("Main"), shortcut(NULL_GUID)],
  ["ICEM06", "error", { Condition: [["Main", 1, "X"]] }, klass({ Feature_: NULL_GUID })],
  ["ICEM07", "error", ordered("G", "F"), ordered("F", "G")],
  ["ICEM07", "error", ordered("F"), ordered("F", "Extra", "G")],
  ["ICEM08", "error", { ModuleDependency: [["M", 1033, "N", 1033, "1.0"]], ModuleExclusion: [["M", 1033, "N", 1033]] }, { ModuleDependency: [["M", 1033, "N", 1033, "2.0"]], ModuleExclusion: [["M", 1033, "N", 0, null, "1.9"]] }],
  ["ICEM09", "warning", component(0, "F", "ProgramFilesFolder"), component(0, "F", "ProgramFilesFolder.F844F0E3_8CB4_4A0F_973E_31C4F9338382")],
  ["ICEM10", "error", property("ProductName", "x"), property("Mine", "x")],
  ["ICEM10", "error", property("UpgradeCode", guid(2)), {}],
  ["ICEM11", "error", { ModuleConfiguration: [["Item"]] }, { ModuleConfiguration: [["Item"]], ModuleIgnoreTable: [["ModuleConfiguration"]] }],
  ["ICEM12", "error", { ModuleInstallExecuteSequence: [["InstallFiles", null, "B", 1]] }, { ModuleInstallExecuteSequence: [["InstallFiles", 4000]] }],
  ["ICEM12", "error", moduleAction(null, null, null), moduleAction(null, "InstallFiles", 1)],
  ["ICEM12", "warning", moduleAction(4001, null, null), moduleAction(1, null, null)],
  ["ICEM13", "warning", { MsiAssembly: [["C"]], MsiAssemblyName: [["C", "name", "policy.1.0.Acme"]] }, { MsiAssembly: [["C"]], MsiAssemblyName: [["C", "name", "Policy.Engine"]] }],
  ["ICEM14", "error", { ...substitution("[=Other]"), ModuleConfiguration: [["Item"]] }, { ...substitution("[=Item]"), ModuleConfiguration: [["Item"]] }],
  ["ICEM14", "error", { ...substitution("[=]"), ModuleConfiguration: [["Item"]] }, {}],
  ["ICEM14", "warning", substitution("[=Item]"), {}],
];
