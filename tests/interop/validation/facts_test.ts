// What the rules know, held to the tables from which Microsoft's rules read the same.

import { assert, assertEquals } from "@std/assert";
import { typeCode } from "../../../lib/formats/msi/column-type.ts";
import { loadDatabase } from "../../../lib/formats/msi/read.ts";
import { SEQUENCE_TABLES } from "../../../lib/schema/actions.ts";
import { standardTable, standardTableNames } from "../../../lib/schema/standard-tables.ts";
import {
  ACTION_LIMITS,
  ADVISED_ORDERS,
  ORDERS,
  PHASES,
  REGISTERING_ACTIONS,
  REQUIRED_ACTIONS,
  UNCONDITIONAL_ACTIONS,
} from "../../../lib/validate/facts/actions.ts";
import { bitsKnownTo, COLUMN_BITS, CONTROL_BITS } from "../../../lib/validate/facts/defined-bits.ts";
import { FIRST_INSTALLER_FOR } from "../../../lib/validate/facts/installer-versions.ts";
import { RESERVED_PROPERTIES } from "../../../lib/validate/facts/reserved-properties.ts";
import { SAMPLE_CODES } from "../../../lib/validate/facts/sample-codes.ts";
import { EMPTY_RULES, RULES } from "../../../lib/validate/rules.ts";
import { PRODUCT_ONLY_PROPERTIES } from "../../../lib/validate/rules/modules.ts";
import { PRODUCT_PROPERTIES } from "../../../lib/validate/rules/product.ts";
import { FEATURE_REQUESTS } from "../../../lib/validate/rules/properties.ts";
import { Subject } from "../../../lib/validate/subject.ts";
import { changed } from "../../lib/validate/cases.ts";
import { sharedPath } from "../support/tools.ts";
import { DARICE, MERGEMOD, rowsOf } from "./microsoft.ts";
import { DISK } from "../../../lib/system/disk.ts";

const TABLE_BITS = {
  AdminUISequence: 1,
  AdminExecuteSequence: 2,
  AdvtExecuteSequence: 8,
  InstallUISequence: 16,
  InstallExecuteSequence: 32,
};

function column(table: string, name: string, cub = DARICE): string[] {
  return rowsOf(cub, table).map((row) => String(row[name]));
}

function assertSame(ours: Iterable<string>, theirs: Iterable<string>, message?: string) {
  assertEquals([...ours].sort(), [...new Set(theirs)].sort(), message);
}

Deno.test("_ICESequence: each rule runs on what Microsoft's runs on", () => {
  for (const [kind, cub] of [["package", DARICE], ["module", MERGEMOD]] as const) {
    const ours = [...RULES].filter(([, { on = "package" }]) => on === kind || on === "both").map(([name]) => name);
    assertSame(ours, column("_ICESequence", "Action", cub).filter((name) => !EMPTY_RULES.includes(name)));
  }
});

Deno.test("_Action: each action's phases, and the sequences that allow or need it", () => {
  assertSame(ACTION_LIMITS.keys(), column("_Action", "Action"));
  for (const { Action, SectionFlag, Prohibited } of rowsOf(DARICE, "_Action")) {
    const { phases, tables } = ACTION_LIMITS.get(String(Action))!;
    assertEquals(phases, PHASES.filter((_, index) => Number(SectionFlag) & (1 << index)), String(Action));
    assertSame(tables, SEQUENCE_TABLES.filter((table) => !(Number(Prohibited) & TABLE_BITS[table])), String(Action));
  }
  for (const table of SEQUENCE_TABLES) {
    const required = rowsOf(DARICE, "_Action").filter(({ Required }) => Number(Required) & TABLE_BITS[table]);
    assertSame(REQUIRED_ACTIONS[table], required.map(({ Action }) => String(Action)), table);
  }
});

Deno.test("_Sequence: all 83 orders, of which three name no action", () => {
  const rows = rowsOf(DARICE, "_Sequence").map(({ Action, Dependent, After, Optional }) => ({
    pair: After ? `${Dependent} ${Action}` : `${Action} ${Dependent}`,
    needed: After === 1 && Optional === 0,
  }));
  const misnamed = ["PISearch CostInitialize", "InstallSFPCatalog InstallFiles", "InstallFiles RegisterTypeLIbraries"];
  const pairs = (orders: typeof ORDERS) => orders.map(({ first, second }) => `${first} ${second}`);
  assertEquals(ORDERS.length + misnamed.length, 83);
  assertSame([...pairs(ORDERS), ...misnamed], rows.map(({ pair }) => pair));
  assertSame(
    pairs(ORDERS.filter(({ needed }) => needed)),
    rows.filter(({ pair, needed }) => needed && !misnamed.includes(pair)).map(({ pair }) => pair),
  );
  assert(pairs(ORDERS).includes("InstallSFPCatalogFile InstallFiles"));
  assert(pairs(ADVISED_ORDERS).includes("InstallFiles RegisterTypeLibraries"));
});

Deno.test("_ReservedBits: the defined bits of each column and control type, for each installer version", () => {
  for (const cub of [DARICE, MERGEMOD]) {
    const judged: string[] = [];
    for (const { Table, Column, Condition, MinSchema, MaxSchema, UsedBits, Error } of rowsOf(cub, "_ReservedBits")) {
      const names = Condition ? String(Condition).match(/(?<=')\w+(?=')/g)! : [`${Table}.${Column}`];
      for (const name of names) {
        const defined = (Condition ? CONTROL_BITS : COLUMN_BITS).get(name)!;
        const relativePath = name === "Class.Attributes" ? 1 : 0;
        for (const version of [MinSchema ?? 100, MaxSchema ?? 500]) {
          assertEquals(bitsKnownTo(defined, Number(version)), Number(UsedBits) | relativePath, `${name} ${version}`);
        }
        assertEquals(!defined.tolerated, Error === 1, name);
      }
      judged.push(...names);
    }
    assertSame([...COLUMN_BITS.keys(), ...CONTROL_BITS.keys()], judged);
  }
});

Deno.test("_TemplateGUIDs: the SDK's codes, by kind", () => {
  for (const [type, kind] of (["packageCode", "productCode", "upgradeCode"] as const).entries()) {
    const rows = rowsOf(DARICE, "_TemplateGUIDs").filter(({ Type }) => Type === type);
    assertSame(SAMPLE_CODES[kind], rows.map(({ GUID }) => String(GUID)));
  }
});

Deno.test("_SchemaData: the installer version that each later table or column needs", () => {
  const listed: string[] = [];
  for (const { Table, Column, MinSchema } of rowsOf(DARICE, "_SchemaData").filter((row) => row.MinSchema !== null)) {
    const name = String(Table) in FIRST_INSTALLER_FOR ? String(Table) : `${Table}.${Column}`;
    assertEquals(FIRST_INSTALLER_FOR[name], MinSchema === 450 ? 405 : MinSchema, name);
    listed.push(name);
  }
  assertSame(Object.keys(FIRST_INSTALLER_FOR), listed);
});

Deno.test("the lists of actions and properties", () => {
  assertSame(REGISTERING_ACTIONS, column("_PlaceHolder", "Action"));
  assertSame([...UNCONDITIONAL_ACTIONS, "PublishFeature"], column("_Reqact", "Action"));
  assertSame(PRODUCT_PROPERTIES, column("_Required", "Value"));
  assertSame(FEATURE_REQUESTS, column("_BadProperties", "Property"));
  assertSame(PRODUCT_ONLY_PROPERTIES, column("_Disallowed", "Property", MERGEMOD));
});

Deno.test("_MSIPubProps: a directory that is named like any of them is an error", () => {
  const names = column("_MSIPubProps", "Property");
  const database = changed("ICE99", { Directory: names.map((name) => [name, "TARGETDIR", "."]) });
  const errors = [...RULES.get("ICE99")!.check(new Subject(database))].filter(({ severity }) => severity === "error");
  assertSame(errors.map(({ text }) => text.split(" ")[2]), names);
  assertSame(RESERVED_PROPERTIES, names);
});

Deno.test("standard columns are localizable just where they are in WiX's packages, and no key is", async () => {
  for (const { name } of Deno.readDirSync(sharedPath("conformance/packages"))) {
    if (!/\.ms[im]$/.test(name)) continue;
    for (const table of (await loadDatabase(DISK, sharedPath(`conformance/packages/${name}`))).tables.values()) {
      for (const theirs of table.columns) {
        const ours = standardTable(table.name)?.columns.find((each) => each.name === theirs.name) ?? theirs;
        assertEquals(typeCode(ours)[0].toLowerCase(), typeCode(theirs)[0].toLowerCase(), `${table.name}.${ours.name}`);
      }
    }
  }
  const columns = [...standardTableNames()].flatMap((name) => standardTable(name)!.columns);
  assertEquals(columns.filter(({ key, localizable }) => key && localizable), []);
});
