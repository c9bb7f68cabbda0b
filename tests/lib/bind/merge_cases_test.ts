// The rows in EXPECTED are mergemod.dll's, as tests/interop/merge shows, but where wick builds what it refuses.
import { assertEquals } from "@std/assert";
import type { Database } from "../../../lib/formats/msi/database.ts";
import { memorySource } from "../../../lib/formats/byte-source.ts";
import { encodeStreamName, TABLE_MARK } from "../../../lib/formats/msi/stream-name.ts";
import { buildFiles, tempFolder } from "../../support/build.ts";
import { MERGE_CASES } from "../../support/merge-cases.ts";
import { buildCase, shownRows } from "../../support/merge.ts";

const greeting = (language: number) => [`Property`, /^Greeting/, `Greeting|in ${language}`] as const;
const actions = (rows: string) => ["InstallExecuteSequence", /~|^([XY]|InstallFiles)\|/, rows] as const;
const data = (rows: string) => ["Data", /./, rows] as const;
const binaries = (rows: string) => ["Binary", /./, rows] as const;

/** For a case: a table, the rows of it to look at, those rows, and the numbers of all the warnings. */
const EXPECTED: Record<string, readonly [string, RegExp, string, ...number[]]> = {
  "folders: standard": actions("ProgramFilesFolder~||1, SystemFolder~||1"),
  "folders: unmodularized": ["Directory", /^In[RS]/, "InRoot~|INSTALLFOLDER|A, InSelf~|INSTALLFOLDER|B"],
  "folders: own action": ["CustomAction", /./, "SystemFolder~|51|SystemFolder~|[SystemFolder]", 1056],
  "actions: before": actions("A~||1801, InstallFiles||4000"),
  "actions: chains": actions("A~||4002, B~||4003, C~||4001, D~||1802, E~||1801, F~||1803, InstallFiles||4000"),
  "actions: crowded": actions("A~||5001, B~||4000, InstallFiles||5000, X||6001, Y||3999"),
  "actions: first": actions("A~||1, First~||2"),
  "actions: no base": [...actions(""), 1055],
  "actions: already there": [...actions("A~||4701, InstallFiles|C|4000, X||4700"), 1055],
  "actions: two modules": actions("A~1||4001, A~||4002, B~1||1802, B~||1801, InstallFiles||4000"),
  "actions: plain table": actions(""),
  "actions: in a table that the package lacks": ["AdminUISequence", /./, "SystemFolder~||1", 1008, 1008, 1008, 1008],
  "tables: more columns": ["Error", /./, "1|x|y, 2|own"],
  "tables: own feature rows": ["FeatureComponents", /./, "A|C~, B|C~"],
  "tables: a component in two modules": ["FeatureComponents", /./, "A|Same, B|Same"],
  "tables: ignored": data(""),
  "tables: ignored folders": ["Directory", /~/, "SystemFolder~|INSTALLFOLDER|Sys"],
  "feature: any column": data("a|B, b|x{00000000-0000-0000-0000-000000000000}"),
  "exclusion: all but the primary language": ["ModuleExclusion", /./, "Part~1|1033|Part~|-9"],
  "exclusion: primary language": ["ModuleExclusion", /./, "Part~1|1033|Part~|9", 9525],
  "text: without data": data("r0|old|255, r1|old|255"),
  "text: backslashes": data("r0|C:\\bin|255, r1|a;=|255, r2|[=A]|255, r3|[P]C:|255"),
  "text: backslashes in values": data("r0|a\\\\b\\;c|255, r1|C:\\x\\\\y;z=1,2%|255"),
  "text: unknown data": [...data("r0|a|255"), 9520],
  "text: unclosed": [...data("r0|x[=A|255"), 9520, 9525],
  "text: required without default": [...data("r0|x|255"), 9520],
  "text: the feature": data("r0|B|255, r1|B|255"),
  "integer": data("r0|old|5, r1|old|-7, r2|n8|255, r3|old|55"),
  "bitfield": data("r0|old|253, r1|old|237"),
  "bitfield: into text": [...data("r0|n6|255"), 9520],
  "key: parts": data("r0|a|255, r1|b;c|255, r2|p\\-q=|255"),
  "key: missing part": [...data("r0|x|255"), 9520, 9525],
  "rows: by several keys": ["Pairs", /./, "a;b|c\\|new, n|new|new!", 9520],
  "rows: folders": ["Directory", /~/, "A~|INSTALLFOLDER|A, B~|INSTALLFOLDER|B, C~|A~|C"],
  "rows: missing": [...data("a|old"), 9520, 9527, 9527],
  "orphan: replaced": binaries("Other|o"),
  "orphan: default given": binaries("Default|d, Other|o"),
  "orphan: one of two replaced": binaries("Default|d, Other|o"),
  "orphan: one of two with the attribute": binaries("Default|d, Other|o"),
  "orphan: one unused": binaries("Other|o"),
  "platform: Arm64 in x64": ["ModuleSignature", /./, "Part~|1033|1.0.0.0", 9528],
  "language: transform": greeting(1031),
  "language: neutral": greeting(0),
  "language: exact before primary": greeting(1033),
  "language: primary before neutral": greeting(9),
  "language: own primary": greeting(9),
  "language: listed only": [...greeting(1033), 9526],
};

for (const [name, [table, wanted, rows, ...expectedWarnings]] of Object.entries(EXPECTED)) {
  Deno.test(`merging, ${name}`, async () => {
    using folder = tempFolder();
    const { errors, warnings, database } = await buildCase(MERGE_CASES[name], folder.path);
    assertEquals([errors, warnings], [[], expectedWarnings]);
    assertEquals(shownRows(database, table).filter((row) => wanted.test(row)).join(", "), rows);
  });
}

Deno.test("what cannot be merged is an error", async () => {
  const refused = {
    "tables: retyped column": 9522,
    "exclusion: of a later module": 186,
    "text: undeclared item": 9521,
    "rows: missing column": 9521,
    "platform: Itanium in x64": 345,
    "language: primary asked": 189,
  };
  for (const [name, code] of Object.entries(refused)) {
    using folder = tempFolder();
    assertEquals((await buildCase(MERGE_CASES[name], folder.path)).errors, [code], name);
  }
});

Deno.test("a damaged language transform is an error", async () => {
  using folder = tempFolder();
  const [module] = MERGE_CASES["language: transform"].modules;
  const edit = (plain: Database) => {
    const whole = module.edit!(plain);
    const [[name, transform]] = whole.storages;
    const streams = new Map(transform.streams)
      .set(encodeStreamName("Property", TABLE_MARK), memorySource(Uint8Array.of(2, 0, 1)));
    return { ...whole, storages: new Map([[name, { ...transform, streams }]]) };
  };
  assertEquals((await buildCase({ modules: [{ ...module, edit }] }, folder.path)).errors, [188]);
});

Deno.test("a variable's value reaches a module as it is", async () => {
  using folder = tempFolder();
  const [module] = MERGE_CASES["text: unknown data"].modules;
  const own = '<WixVariable Id="V" Value="50%, or 5%41" />';
  const { database } = await buildCase({ modules: [{ ...module, data: { A: "!(wix.V)" } }], own }, folder.path);
  assertEquals(shownRows(database, "Data"), ["r0|50%, or 5%41|255"]);
});

Deno.test("a substitution can change an action", async () => {
  using folder = tempFolder();
  const rows = {
    ModuleInstallExecuteSequence: ["InstallFiles|4000", "X~||InstallFiles|1|old"],
    ModuleConfiguration: ["When|0"],
    ModuleSubstitution: ["ModuleInstallExecuteSequence|X~|Condition|[=When]"],
  };
  const { database } = await buildCase({ modules: [{ rows, data: { When: "new" } }] }, folder.path);
  assertEquals(shownRows(database, "InstallExecuteSequence").at(-1), "X~|new|4001");
});

Deno.test("WiX 3 drops a module's actions from a sequence that the package leaves empty", async () => {
  using folder = tempFolder();
  const { own, modules } = MERGE_CASES["actions: in a table that the package lacks"];
  await buildCase({ modules }, folder.path);
  const { database, warnings } = await buildFiles(folder, {
    "v3.wxs": `<Wix xmlns="http://schemas.microsoft.com/wix/2006/wi">
      <Product Id="*" Name="P" Language="1033" Version="1.0" Manufacturer="M" UpgradeCode="7C1D5B0E-2A3F-4B6C-8D9E-0F1A2B3C4D5E">
      <Package InstallerVersion="500" Compressed="yes" /><Media Id="1" Cabinet="a.cab" EmbedCab="yes" />
      <Directory Id="TARGETDIR" Name="SourceDir"><Merge Id="M" Language="1033" DiskId="1" SourceFile="m0.msm" /></Directory>
      <Feature Id="F" Level="1"><MergeRef Id="M" /></Feature>${own}</Product></Wix>`,
  });
  assertEquals([database.tables.has("AdminUISequence"), warnings.filter((code) => code === 1009)], [false, [1009]]);
  assertEquals(shownRows(database, "InstallUISequence").filter((row) => row.includes("~")), ["SystemFolder~||1"]);
});
