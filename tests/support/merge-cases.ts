// Kinds of module, for the unit tests and for the comparison with mergemod.dll.
import { SUMMARY } from "../../lib/formats/msi/summary.ts";
import { makeTransform } from "../../lib/formats/msi/transform.ts";
import type { Database } from "../../lib/formats/msi/database.ts";
import { type MergeCase, type Rows, type TestModule, withRows } from "./merge.ts";

const NULL_GUID = "{00000000-0000-0000-0000-000000000000}";
const COMPONENT = `<Directory Id="MergeRedirectFolder"><Directory Id="Sub" Name="Sub">
  <Component Id="C" Guid="6B1D3C52-7A41-4E0B-9C11-2F5A8D7E1023"><File Id="F" Source="m.txt" /></Component>
  </Directory></Directory>`;
const KEY = { key: true } as const;
const DATA = { Data: { Id: ["s72", KEY], Text: ["S255"], Number: ["I4"] } } as const;
const PAIRS = { Pairs: { One: ["s72", KEY], Two: ["S72", KEY], Text: ["S255"] } } as const;
/** A module is configured only if its `Merge` element has some data. */
const ANY_DATA = { Unused: "x" };
const OWN_ERROR = '<UI><Error Id="2" Message="own" /></UI>';

const one = (module: TestModule, own?: string): MergeCase => ({ modules: [module], own });
const actions = (rows: string[], own?: string) => one({ rows: { ModuleInstallExecuteSequence: rows } }, own);
const ownAction = (id: string, where: string) =>
  `<CustomAction Id="${id}" Property="P" Value="v" /><InstallExecuteSequence><Custom Action="${id}" ${where} /></InstallExecuteSequence>`;

/** A module with those items, and rows `r0`, `r1`... of Data, in which each `Column|Template` is substituted. */
function configurable(items: string[], substitutions: string[], data: Record<string, string> = ANY_DATA): MergeCase {
  const rows = {
    ModuleConfiguration: items,
    Data: substitutions.map((_, index) => `r${index}|old|255`),
    ModuleSubstitution: substitutions.map((rest, index) => `Data|r${index}|${rest}`),
  };
  return one({ columns: DATA, rows, data });
}

function orphans(attributes: number[], data: Record<string, string> = ANY_DATA, used = attributes.length): MergeCase {
  const rows = {
    Binary: ["Default|d", "Other|o"],
    ModuleConfiguration: attributes.map((bits, index) => `K${index}|1|Binary||Default|${bits}`),
    Data: attributes.map((_, index) => `r${index}|Default`),
    ModuleSubstitution: attributes.slice(0, used).map((_, index) => `Data|r${index}|Text|[=K${index}]`),
  };
  return one({ columns: DATA, rows, data });
}

/** A module in language `own` that lists `listed`, and has a transform to each of `transforms`. */
function multilingual(own: number, listed: string, transforms: number[], language: number): MergeCase {
  const rows = (id: number): Rows => ({ Property: [`Greeting|in ${id}`] });
  const speaking = (module: Database, id: number): Database => {
    const signature = module.tables.get("ModuleSignature")!;
    const changed = { ...signature, rows: signature.rows.map(([name, , version]) => [name, id, version]) };
    return withRows({ ...module, tables: new Map(module.tables).set(signature.name, changed) }, rows(id));
  };
  const edit = (plain: Database): Database => {
    const module = speaking(plain, own);
    const summary = new Map(module.summary).set(SUMMARY.template, `Intel;${listed}`);
    const storages = transforms.map((id) =>
      [`MergeModule.Lang${id}`, makeTransform(module, speaking(module, id), new Map([[1, 1252], [16, 0]]))] as const
    );
    return { ...module, summary, storages: new Map(storages) };
  };
  return one({ edit, language });
}

function platforms(template: string, arch?: MergeCase["arch"]): MergeCase {
  const edit = (module: Database) => ({ ...module, summary: new Map(module.summary).set(SUMMARY.template, template) });
  return { modules: [{ edit }], arch };
}

const NO_ADMIN_UI = `<AdminUISequence>${
  ["CostInitialize", "FileCost", "CostFinalize", "ExecuteAction"].map((id) => `<${id} Suppress="yes" />`).join("")
}</AdminUISequence>`;

const excluding = (rule: string): TestModule => ({ rows: { ModuleExclusion: [`Part~|1033|${rule}`] } });

export const MERGE_CASES: Record<string, MergeCase> = {
  "empty": one({}),
  "a component": one({ body: COMPONENT }),
  "two modules": { modules: [{ body: COMPONENT }, { body: COMPONENT.replace("1023", "1024") }] },
  "folders: standard": one({
    rows: { Directory: ["SystemFolder~|TARGETDIR|Sys", "ProgramFilesFolder~|TARGETDIR|PF", "Sub~|SystemFolder~|Sub"] },
  }),
  "folders: like standard": one({
    rows: {
      Directory: [
        "SystemFolderX~|TARGETDIR|A",
        "WindowsVolume~|TARGETDIR|B",
        "System64Folder~|TARGETDIR|C",
        "systemfolder~|TARGETDIR|D",
      ],
    },
  }),
  "folders: unmodularized": one({
    rows: {
      Directory: [
        "SystemFolder|TARGETDIR|Sys",
        "Root~||Root",
        "Self~|Self~|Self",
        "InRoot~|Root~|A",
        "InSelf~|Self~|B",
        "Stray~|Absent|C",
        "InOwn~|INSTALLFOLDER|D",
      ],
    },
  }),
  "folders: in two modules": {
    modules: [0, 1].map(() => ({ rows: { Directory: ["SystemFolder~|TARGETDIR|Sys", "FontsFolder~|TARGETDIR|F"] } })),
  },
  "folders: own action": one({
    rows: {
      Directory: ["SystemFolder~|TARGETDIR|Sys"],
      CustomAction: ["SystemFolder~|51|P|mine"],
      ModuleInstallExecuteSequence: ["SystemFolder~||CostFinalize|0", "CostFinalize|1000"],
    },
  }),
  "actions: numbered": actions(["WriteRegistryValues|5000", "InstallFiles|4100", "Own~|4000", "Cond~|4500|||A"]),
  "actions: after": actions(["InstallFiles|4000", "A~||InstallFiles|1|C"]),
  "actions: before": actions(["InstallFiles|4000", "A~||InstallFiles|0"]),
  "actions: siblings": actions([
    "InstallFiles|4000",
    ...["A", "B", "C"].map((id) => `${id}~||InstallFiles|1`),
    ...["D", "E", "F"].map((id) => `${id}~||InstallFiles|0`),
  ]),
  "actions: chains": actions([
    "InstallFiles|4000",
    "A~||InstallFiles|1",
    "B~||A~|1",
    "C~||A~|0",
    "D~||InstallFiles|0",
    "E~||D~|0",
    "F~||D~|1",
  ]),
  "actions: crowded": actions(
    ["InstallFiles|4000", "A~||InstallFiles|1", "B~||InstallFiles|0"],
    ownAction("X", 'After="InstallFiles"') + ownAction("Y", 'Before="InstallFiles"'),
  ),
  "actions: new base": actions(["CreateShortcuts|4500", "A~||CreateShortcuts|1"]),
  "actions: base only in the package": actions(["A~||InstallFiles|1"]),
  "actions: no base": actions(["A~||Nowhere|1"]),
  "actions: first": actions(["First~|1", "A~||First~|0"]),
  "actions: already there": actions(
    ["InstallFiles|4000|||C", "X||InstallFiles|0", "A~||X|1"],
    ownAction("X", 'Sequence="4700"'),
  ),
  "actions: on exit": one({ rows: { ModuleInstallUISequence: ["Exit~|-1"], ModuleAdminUISequence: ["Z~|5"] } }),
  "actions: two modules": {
    modules: [0, 1].map(() => ({
      rows: { ModuleInstallExecuteSequence: ["InstallFiles|4000", "A~||InstallFiles|1", "B~||InstallFiles|0"] },
    })),
  },
  "actions: in a table that the package lacks": one(
    { rows: { Directory: ["SystemFolder~|TARGETDIR|Sys"] } },
    NO_ADMIN_UI,
  ),
  "actions: in no table": one({ rows: { ModuleAdminUISequence: [], AdminUISequence: [] } }, NO_ADMIN_UI),
  "actions: plain table": one({ rows: { InstallExecuteSequence: ["Plain~||4321"] } }),
  "conflict: equal": one({ rows: { Property: ["P|v"] } }, '<Property Id="P" Value="v" />'),
  "conflict: different": one({ rows: { Property: ["P|w", "Q|q"] } }, '<Property Id="P" Value="v" />'),
  "conflict: streams": one(
    { rows: { Binary: ["Same|M", "Other|NN", "New|n"] } },
    '<Binary Id="Same" SourceFile="m.txt" /><Binary Id="Other" SourceFile="m.txt" />',
  ),
  "conflict: secure properties": one(
    { rows: { Property: ["SecureCustomProperties|Q~"] } },
    '<Property Id="P" Secure="yes" />',
  ),
  "tables: custom and empty": one({
    columns: { ...DATA, ...PAIRS },
    rows: { Data: ["a|b|3"], Pairs: [], Registry: [] },
  }),
  "tables: other widths": one({
    columns: { Error: { Error: ["i2", KEY], Message: ["L255"] } },
    rows: { Error: ["1|x"] },
  }),
  "tables: more columns": one({
    columns: { Error: { Error: ["i2", KEY], Message: ["L0"], More: ["S72"] } },
    rows: { Error: ["1|x|y"] },
  }, OWN_ERROR),
  "tables: more columns, new": one({
    columns: { Error: { Error: ["i2", KEY], Message: ["L0"], More: ["S72"] } },
    rows: { Error: ["1|x|y"] },
  }),
  "tables: fewer columns": one({ columns: { Error: { Error: ["i2", KEY] } }, rows: { Error: ["1"] } }, OWN_ERROR),
  "tables: renamed column": one(
    { columns: { Error: { Error: ["i2", KEY], Text: ["L0"] } }, rows: { Error: ["1|x"] } },
    OWN_ERROR,
  ),
  "tables: retyped column": one({
    columns: { Error: { Error: ["i2", KEY], Message: ["I2"] } },
    rows: { Error: ["1|5"] },
  }, OWN_ERROR),
  "tables: wider column": one({
    columns: { Error: { Error: ["i4", KEY], Message: ["S255"] } },
    rows: { Error: ["1|x"] },
  }, OWN_ERROR),
  "tables: own feature rows": one({
    body: COMPONENT,
    rows: { FeatureComponents: ["Other|C~"], Feature: ["Other||||0|1||0"] },
  }),
  "tables: ignored components": one({
    body: COMPONENT.replace(/<File.*?>/, ""),
    rows: { ModuleIgnoreTable: ["Component", "ModuleSignature"] },
  }),
  "tables: configuration not ignored": one({
    rows: { ModuleConfiguration: ["A|0"], ModuleSubstitution: ["Property|P|Value|[=A]"] },
  }),
  "tables: a component in two modules": {
    modules: [0, 1].map(() => ({
      rows: { Component: ["Same|{6B1D3C52-7A41-4E0B-9C11-2F5A8D7E1023}|INSTALLFOLDER|0"] },
    })),
  },
  "tables: ignored": one({
    columns: DATA,
    rows: { Data: ["a"], Property: ["Q|q"], ModuleIgnoreTable: ["Data", "Property"] },
  }),
  "tables: ignored sequence": one({
    rows: { ModuleInstallExecuteSequence: ["Own~|4001"], ModuleIgnoreTable: ["ModuleInstallExecuteSequence"] },
  }),
  "tables: ignored plain sequence": one({
    rows: { ModuleInstallExecuteSequence: ["Own~|4001"], ModuleIgnoreTable: ["InstallExecuteSequence"] },
  }),
  "tables: ignored folders": one({
    rows: { Directory: ["SystemFolder~|TARGETDIR|Sys"], ModuleIgnoreTable: ["Directory"] },
  }),
  "feature: any column": one({
    columns: { ...DATA, ...PAIRS },
    rows: {
      Data: [`a|${NULL_GUID}`, `b|x${NULL_GUID}`],
      Pairs: [`${NULL_GUID}|k`],
      ControlEvent: [`D|C|AddLocal|${NULL_GUID}|1`],
    },
  }),
  "feature: standard columns": one({
    body: COMPONENT,
    rows: {
      Shortcut: [`S~|Sub~|S|C~|${NULL_GUID}`],
      PublishComponent: [`${NULL_GUID}|q|C~||${NULL_GUID}`],
      MsiAssembly: [`C~|${NULL_GUID}`],
    },
  }),
  "dependency: missing": one({ rows: { ModuleDependency: ["Part~|1033|Absent|0"] } }),
  "exclusion: of an earlier module": { modules: [{}, excluding("Part~0|0")] },
  "exclusion: of a later module": { modules: [excluding("Part~1|1033"), {}] },
  "exclusion: other language": { modules: [{}, excluding("Part~0|1031")] },
  "exclusion: primary language": { modules: [{}, excluding("Part~0|9")] },
  "exclusion: all but this language": { modules: [{}, excluding("Part~0|-1033")] },
  "exclusion: all but another language": { modules: [{}, excluding("Part~0|-1031")] },
  "exclusion: all but the primary language": { modules: [{}, excluding("Part~0|-9")] },
  "exclusion: of a neutral module": { modules: [multilingual(0, "0", [], 0).modules[0], excluding("Part~0|1033")] },
  "exclusion: of a primary module": { modules: [multilingual(9, "9", [], 9).modules[0], excluding("Part~0|1033")] },
  "exclusion: all but, of a neutral module": {
    modules: [multilingual(0, "0", [], 0).modules[0], excluding("Part~0|-1033")],
  },
  "exclusion: of itself": one(excluding("Part~|0")),
  "exclusion: within versions": { modules: [{}, excluding("Part~0|0|1.0|1.0")] },
  "exclusion: later versions": { modules: [{}, excluding("Part~0|0|1.1")] },
  "exclusion: earlier versions": { modules: [{}, excluding("Part~0|0||0.9")] },
  "text: default and given": configurable(["A|0|||a", "B|0|||b"], [
    "Text|[=A]",
    "Text|<[=A][=B]>",
    "Text|plain",
    "Text|",
  ], { B: "given" }),
  "text: without data": configurable(["A|0|||a"], ["Text|[=A]", "Text|plain"], {}),
  "text: unclosed": configurable(["A|0|||a"], ["Text|x[=A"]),
  "text: with a part number": configurable(["A|0|||a;b"], ["Text|[=A;1]"]),
  "text: with a later part number": configurable(["A|0|||a;b"], ["Text|[=A;2]"]),
  "text: backslashes": configurable(
    ["A|0|||a"],
    ["Text|[=A]\\\\bin", "Text|\\a\\;\\=", "Text|\\[=A]", "Text|[P][=A]"],
    { A: "C:" },
  ),
  "text: backslashes in values": configurable(["A|0|||a\\\\b\\;c", "B|0"], ["Text|[=A]", "Text|[=B]"], {
    B: "C:\\x\\\\y;z=1,2%",
  }),
  "text: trailing backslash": configurable(["A|0|||a"], ["Text|[=A]\\"]),
  "text: bare separators": configurable(["A|0|||a;b"], ["Text|x;y=[=A]"]),
  "text: empty": configurable(["A|0|||a", "B|0"], ["Text|[=B]", "Text|x[=B]"]),
  "text: required without default": configurable(["A|0||||2"], ["Text|x[=A]"]),
  "text: into a number": configurable(["A|0|||12"], ["Number|[=A]", "Number|-[=A]3", "Number|+7", "Number|"]),
  "text: not a number": configurable(["A|0|||x"], ["Number|[=A]"]),
  "text: the feature": configurable(["A|0"], ["Text|[=A]", `Text|${NULL_GUID}`], { A: NULL_GUID }),
  "text: unknown data": configurable(["A|0|||a"], ["Text|[=A]"], { Stranger: "x" }),
  "text: undeclared item": configurable(["A|0|||a"], ["Text|[=B]"]),
  "integer": configurable(["A|2|||5", "B|2|||6", "C|2|||7"], [
    "Number|[=A]",
    "Number|[=B]",
    "Text|n[=C]",
    "Number|[=A][=A]",
  ], { B: "-007", C: "08" }),
  "bitfield": configurable(["A|3||3;x=1;y=2|1", "B|3||48;x=16|16"], ["Number|[=A]", "Number|[=A][=B]"], { B: "288" }),
  "bitfield: given": configurable(["A|3||-2147483647;x=1|0"], ["Number|[=A]"], { A: "6" }),
  "bitfield: beside an integer": configurable(["A|3||3;x=1|1", "B|2|||4"], ["Number|[=A][=B]", "Number|[=B][=A]"]),
  "bitfield: into text": configurable(["A|3||3;x=1|6"], ["Text|n[=A]"]),
  "key: parts": configurable(["A|1|Pairs||a;b\\;c", "B|1|Pairs||x;y"], [
    "Text|[=A]",
    "Text|[=A;2]",
    "Text|[=B;1]-[=B;2]",
  ], { B: "p\\\\;q\\=" }),
  "key: missing part": configurable(["A|1|Pairs||a"], ["Text|x[=A;3]"]),
  "rows: by several keys": one({
    columns: PAIRS,
    data: ANY_DATA,
    rows: {
      Pairs: ["a;b|c\\|old", "n||old"],
      ModuleConfiguration: ["A|0|||new"],
      ModuleSubstitution: ["Pairs|a\\;b;c\\\\|Text|[=A]", "Pairs|n;|Two|[=A]", "Pairs|n;|Text|[=A]!"],
    },
  }),
  "rows: missing": one({
    columns: DATA,
    data: ANY_DATA,
    rows: {
      Data: ["a|old"],
      ModuleConfiguration: ["A|0|||a"],
      ModuleSubstitution: ["Data|b|Text|[=A]", "Absent|b|Text|[=A]"],
    },
  }),
  "rows: missing column": one({
    columns: DATA,
    data: ANY_DATA,
    rows: { Data: ["a|old"], ModuleConfiguration: ["A|0|||a"], ModuleSubstitution: ["Data|a|Absent|[=A]"] },
  }),
  "rows: folders": one({
    data: { D: "TARGETDIR" },
    rows: {
      Directory: ["A~|TARGETDIR|A", "B~|A~|B", "C~|TARGETDIR|C"],
      ModuleConfiguration: ["D|1|Directory||A~"],
      ModuleSubstitution: [
        "Directory|B~|Directory_Parent|[=D]",
        "Directory|C~|Directory_Parent|A~",
      ],
    },
  }),
  "orphan: replaced": orphans([1], { K0: "Other" }),
  "orphan: default": orphans([1]),
  "orphan: default given": orphans([1], { K0: "Default" }),
  "orphan: without the attribute": orphans([0], { K0: "Other" }),
  "orphan: one of two replaced": orphans([1, 1], { K0: "Other" }),
  "orphan: both replaced": orphans([1, 1], { K0: "Other", K1: "Other" }),
  "orphan: one of two with the attribute": orphans([1, 0], { K0: "Other", K1: "Other" }),
  "orphan: one unused": orphans([1, 1], { K0: "Other" }, 1),
  "orphan: one unused, without the attribute": orphans([1, 0], { K0: "Other" }, 1),
  "orphan: all unused": orphans([1, 1], { K0: "Other" }, 0),
  "platform: x86 in x64": platforms("Intel;1033", "x64"),
  "platform: x64 in x86": platforms("x64;1033"),
  "platform: x64 in Arm64": platforms("x64;1033", "arm64"),
  "platform: Arm64 in x86": platforms("Arm64;1033"),
  "platform: Arm64 in x64": platforms("Arm64;1033", "x64"),
  "platform: Itanium in x86": platforms("Intel64;1033"),
  "platform: Itanium in x64": platforms("Intel64;1033", "x64"),
  "platform: Arm in x86": platforms("Arm;1033"),
  "platform: AMD64 in x86": platforms("AMD64;1033"),
  "language: own": multilingual(1033, "1033,1031", [1031], 1033),
  "language: transform": multilingual(1033, "1033,1031", [1031], 1031),
  "language: primary": multilingual(1031, "1031,9", [9], 1033),
  "language: neutral": multilingual(1031, "1031,0", [0], 1033),
  "language: exact before primary": multilingual(1031, "1031,0,9,1033", [0, 9, 1033], 1033),
  "language: primary before neutral": multilingual(1031, "1031,0,9", [0, 9], 1033),
  "language: own primary": multilingual(9, "9,1033", [1033], 1033),
  "language: own neutral": multilingual(0, "0,1031", [1031], 1031),
  "language: neutral module": multilingual(0, "0", [], 1031),
  "language: neutral asked": multilingual(1033, "1033", [], 0),
  "language: neutral asked and held": multilingual(1033, "1033,0", [0], 0),
  "language: primary asked": multilingual(1033, "1033", [], 9),
  "language: absent": multilingual(1033, "1033", [], 1031),
  "language: listed only": multilingual(1033, "1033,1031", [], 1031),
  "language: not listed": multilingual(1033, "1033", [1031], 1031),
};
