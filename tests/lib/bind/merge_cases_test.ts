// The rows in EXPECTED are mergemod.dll's, as tests/interop/merge shows, but where wick builds what it refuses.
import { assertEquals } from "@std/assert";
import type { Database } from "../../../lib/formats/msi/database.ts";
import { memorySource } from "../../../lib/formats/byte-source.ts";
import { encodeStreamName, TABLE_MARK } from "../../../lib/formats/msi/stream-name.ts";
import { buildFiles, tempFolder } from "../../support/build.ts";
import { MERGE_CASES } from "../../support/merge-cases.ts";
import { buildCase, mergedRows } from "../../support/merge.ts";

/** What a case gives: the rows of one table, of which `keys` picks some by their first cell, and all its warnings. */
interface Expected {
  table: string;
  keys?: RegExp;
  rows: object[];
  warnings?: number[];
}

const greeting = (language: number, warnings?: number[]) => ({
  table: "Property",
  keys: /^Greeting/,
  rows: [{ Property: "Greeting", Value: `in ${language}` }],
  warnings,
});
const actions = (rows: object[], warnings?: number[]) => ({
  table: "InstallExecuteSequence",
  keys: /~|^([XY]|InstallFiles)$/,
  rows,
  warnings,
});
const data = (rows: object[], warnings?: number[]) => ({ table: "Data", rows, warnings });
const binaries = (rows: object[]) => ({ table: "Binary", rows });

const EXPECTED: Record<string, Expected> = {
  "folders: standard": actions([{ Action: "ProgramFilesFolder~", Sequence: 1 }, {
    Action: "SystemFolder~",
    Sequence: 1,
  }]),
  "folders: unmodularized": {
    table: "Directory",
    keys: /^In[RS]/,
    rows: [{ Directory: "InRoot~", Directory_Parent: "INSTALLFOLDER", DefaultDir: "A" }, {
      Directory: "InSelf~",
      Directory_Parent: "INSTALLFOLDER",
      DefaultDir: "B",
    }],
  },
  "folders: own action": {
    table: "CustomAction",
    rows: [{ Action: "SystemFolder~", Type: 51, Source: "SystemFolder~", Target: "[SystemFolder]" }],
    warnings: [1056],
  },
  "actions: before": actions([{ Action: "A~", Sequence: 1801 }, { Action: "InstallFiles", Sequence: 4000 }]),
  "actions: chains": actions([
    { Action: "A~", Sequence: 4002 },
    { Action: "B~", Sequence: 4003 },
    { Action: "C~", Sequence: 4001 },
    { Action: "D~", Sequence: 1802 },
    { Action: "E~", Sequence: 1801 },
    { Action: "F~", Sequence: 1803 },
    { Action: "InstallFiles", Sequence: 4000 },
  ]),
  "actions: crowded": actions([
    { Action: "A~", Sequence: 5001 },
    { Action: "B~", Sequence: 4000 },
    { Action: "InstallFiles", Sequence: 5000 },
    { Action: "X", Sequence: 6001 },
    { Action: "Y", Sequence: 3999 },
  ]),
  "actions: first": actions([{ Action: "A~", Sequence: 1 }, { Action: "First~", Sequence: 2 }]),
  "actions: no base": actions([], [1055]),
  "actions: already there": actions([{ Action: "A~", Sequence: 4701 }, {
    Action: "InstallFiles",
    Condition: "C",
    Sequence: 4000,
  }, { Action: "X", Sequence: 4700 }], [1055]),
  "actions: two modules": actions([
    { Action: "A~1", Sequence: 4001 },
    { Action: "A~", Sequence: 4002 },
    { Action: "B~1", Sequence: 1802 },
    { Action: "B~", Sequence: 1801 },
    { Action: "InstallFiles", Sequence: 4000 },
  ]),
  "actions: plain table": actions([]),
  "actions: in a table that the package lacks": {
    table: "AdminUISequence",
    rows: [{ Action: "SystemFolder~", Sequence: 1 }],
    warnings: [1008, 1008, 1008, 1008],
  },
  "tables: more columns": {
    table: "Error",
    rows: [{ Error: 1, Message: "x", More: "y" }, { Error: 2, Message: "own" }],
  },
  "tables: own feature rows": {
    table: "FeatureComponents",
    rows: [{ Feature_: "A", Component_: "C~" }, { Feature_: "B", Component_: "C~" }],
  },
  "tables: a component in two modules": {
    table: "FeatureComponents",
    rows: [{ Feature_: "A", Component_: "Same" }, { Feature_: "B", Component_: "Same" }],
  },
  "tables: ignored": data([]),
  "tables: ignored folders": {
    table: "Directory",
    keys: /~/,
    rows: [{ Directory: "SystemFolder~", Directory_Parent: "INSTALLFOLDER", DefaultDir: "Sys" }],
  },
  "feature: any column": data([{ Id: "a", Text: "B" }, { Id: "b", Text: "x{00000000-0000-0000-0000-000000000000}" }]),
  "exclusion: all but the primary language": {
    table: "ModuleExclusion",
    rows: [{ ModuleID: "Part~1", ModuleLanguage: 1033, ExcludedID: "Part~", ExcludedLanguage: -9 }],
  },
  "exclusion: primary language": {
    table: "ModuleExclusion",
    rows: [{ ModuleID: "Part~1", ModuleLanguage: 1033, ExcludedID: "Part~", ExcludedLanguage: 9 }],
    warnings: [9525],
  },
  "text: without data": data([{ Id: "r0", Text: "old", Number: 255 }, { Id: "r1", Text: "old", Number: 255 }]),
  "text: backslashes": data([{ Id: "r0", Text: "C:\\bin", Number: 255 }, { Id: "r1", Text: "a;=", Number: 255 }, {
    Id: "r2",
    Text: "[=A]",
    Number: 255,
  }, { Id: "r3", Text: "[P]C:", Number: 255 }]),
  "text: backslashes in values": data([{ Id: "r0", Text: "a\\\\b\\;c", Number: 255 }, {
    Id: "r1",
    Text: "C:\\x\\\\y;z=1,2%",
    Number: 255,
  }]),
  "text: unknown data": data([{ Id: "r0", Text: "a", Number: 255 }], [9520]),
  "text: unclosed": data([{ Id: "r0", Text: "x[=A", Number: 255 }], [9520, 9525]),
  "text: required without default": data([{ Id: "r0", Text: "x", Number: 255 }], [9520]),
  "text: the feature": data([{ Id: "r0", Text: "B", Number: 255 }, { Id: "r1", Text: "B", Number: 255 }]),
  "integer": data([{ Id: "r0", Text: "old", Number: 5 }, { Id: "r1", Text: "old", Number: -7 }, {
    Id: "r2",
    Text: "n8",
    Number: 255,
  }, { Id: "r3", Text: "old", Number: 55 }]),
  "bitfield": data([{ Id: "r0", Text: "old", Number: 253 }, { Id: "r1", Text: "old", Number: 237 }]),
  "bitfield: into text": data([{ Id: "r0", Text: "n6", Number: 255 }], [9520]),
  "key: parts": data([{ Id: "r0", Text: "a", Number: 255 }, { Id: "r1", Text: "b;c", Number: 255 }, {
    Id: "r2",
    Text: "p\\-q=",
    Number: 255,
  }]),
  "key: missing part": data([{ Id: "r0", Text: "x", Number: 255 }], [9520, 9525]),
  "rows: by several keys": {
    table: "Pairs",
    rows: [{ One: "a;b", Two: "c\\", Text: "new" }, { One: "n", Two: "new", Text: "new!" }],
    warnings: [9520],
  },
  "rows: folders": {
    table: "Directory",
    keys: /~/,
    rows: [{ Directory: "A~", Directory_Parent: "INSTALLFOLDER", DefaultDir: "A" }, {
      Directory: "B~",
      Directory_Parent: "INSTALLFOLDER",
      DefaultDir: "B",
    }, { Directory: "C~", Directory_Parent: "A~", DefaultDir: "C" }],
  },
  "rows: missing": data([{ Id: "a", Text: "old" }], [9520, 9527, 9527]),
  "orphan: replaced": binaries([{ Name: "Other", Data: "o" }]),
  "orphan: default given": binaries([{ Name: "Default", Data: "d" }, { Name: "Other", Data: "o" }]),
  "orphan: one of two replaced": binaries([{ Name: "Default", Data: "d" }, { Name: "Other", Data: "o" }]),
  "orphan: one of two with the attribute": binaries([{ Name: "Default", Data: "d" }, { Name: "Other", Data: "o" }]),
  "orphan: one unused": binaries([{ Name: "Other", Data: "o" }]),
  "platform: Arm64 in x64": {
    table: "ModuleSignature",
    rows: [{ ModuleID: "Part~", Language: 1033, Version: "1.0.0.0" }],
    warnings: [9528],
  },
  "language: transform": greeting(1031),
  "language: neutral": greeting(0),
  "language: exact before primary": greeting(1033),
  "language: primary before neutral": greeting(9),
  "language: own primary": greeting(9),
  "language: listed only": greeting(1033, [9526]),
};

for (const [name, { table, keys = /./, rows, warnings: expectedWarnings = [] }] of Object.entries(EXPECTED)) {
  Deno.test(`merging, ${name}`, async () => {
    using folder = tempFolder();
    const { errors, warnings, database } = await buildCase(MERGE_CASES[name], folder.path);
    assertEquals([errors, warnings], [[], expectedWarnings]);
    assertEquals(mergedRows(database, table).filter((row) => keys.test(String(Object.values(row)[0]))), rows);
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
  assertEquals(mergedRows(database, "Data"), [{ Id: "r0", Text: "50%, or 5%41", Number: 255 }]);
});

Deno.test("a substitution can change an action", async () => {
  using folder = tempFolder();
  const rows = {
    ModuleInstallExecuteSequence: ["InstallFiles|4000", "X~||InstallFiles|1|old"],
    ModuleConfiguration: ["When|0"],
    ModuleSubstitution: ["ModuleInstallExecuteSequence|X~|Condition|[=When]"],
  };
  const { database } = await buildCase({ modules: [{ rows, data: { When: "new" } }] }, folder.path);
  assertEquals(mergedRows(database, "InstallExecuteSequence").at(-1), {
    Action: "X~",
    Condition: "new",
    Sequence: 4001,
  });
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
  assertEquals(mergedRows(database, "InstallUISequence").filter(({ Action }) => Action.includes("~")), [{
    Action: "SystemFolder~",
    Sequence: 1,
  }]);
});
