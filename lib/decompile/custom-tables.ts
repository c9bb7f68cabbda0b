import { CATEGORIES } from "../compile/custom-table/custom-table.ts";
import { capitalized } from "../compile/helpers/attribute-types.ts";
import type { Cell, Table } from "../formats/msi/database.ts";
import { rowKey } from "../formats/msi/stream-name.ts";
import { SEQUENCE_TABLES } from "../schema/actions.ts";
import type { Decompilation } from "./context.ts";
import type { InferredColumn } from "./demodularize.ts";
import { type SourceElement, wordFor } from "./source-tree.ts";

/** Tables that the build adds when the first has rows. */
const COMPANIONS: Readonly<Record<string, string>> = {
  Signature: "AppSearch",
  ListBox: "Dialog",
  Extension: "ProgId",
  Class: "ProgId",
  Verb: "Extension",
};
const IN_EVERY_PRODUCT = ["File", "Media"];
const IN_EVERY_MODULE = ["Component", "Directory", "FeatureComponents", "File", "ModuleComponents"];
const WITH_MODULE_DIRECTORIES: readonly string[] = ["CustomAction", ...SEQUENCE_TABLES];
/** Tables that wick knows because v4+ has elements for them, and that are custom ones to v3. */
const ONLY_V4 = /^(Wix4Dependency|SoftwareIdentificationTag)/;

function addColumns(context: Decompilation, element: SourceElement, table: Table): void {
  const spelled = (word: string | undefined): string | undefined => word && (context.isV3 ? capitalized(word) : word);
  const rules = context.rows("_Validation").filter((row) => row.Table === table.name);
  for (const { name, type, width, key, nullable, localizable, modularize } of table.columns as InferredColumn[]) {
    const rule = rules.find((row) => row.Column === name);
    element.add("Column", {
      Id: name,
      Type: { integer: "int", stream: "binary", string: "string" }[type],
      Width: type !== "stream" && width,
      PrimaryKey: key,
      Nullable: nullable,
      Localizable: localizable,
      Category: spelled(type === "stream" ? "binary" : wordFor(rule?.Category, CATEGORIES)),
      Modularize: spelled(modularize),
      KeyTable: rule?.KeyTable,
      KeyColumn: rule?.KeyColumn,
      MinValue: rule?.MinValue,
      MaxValue: rule?.MaxValue,
      Set: rule?.Set,
      Description: rule?.Description,
    });
  }
}

function addRows(context: Decompilation, element: SourceElement, table: Table, rows: Table["rows"]): void {
  for (const cells of rows) {
    const row = element.add("Row");
    cells.forEach((cell, position) => {
      if (cell === null) return;
      const text = typeof cell === "object"
        ? context.stream(table.name, rowKey(table, cells, "."), cell)
        : String(cell);
      context.say(row.add("Data", { Column: table.columns[position].name }), "Value", text);
    });
  }
}

function isImplied(context: Decompilation, name: string): boolean {
  const hasRows = (table: string): boolean => (context.database.tables.get(table)?.rows.length ?? 0) > 0;
  if (Object.hasOwn(COMPANIONS, name) && hasRows(COMPANIONS[name])) return true;
  if (!context.subject.isModule) return IN_EVERY_PRODUCT.includes(name);
  return IN_EVERY_MODULE.includes(name) || (WITH_MODULE_DIRECTORIES.includes(name) && hasRows("Directory"));
}

/** Writes unknown tables in full, empty ones by name, and in v4+ the standard rows that no element could hold. */
export function describeOtherTables(context: Decompilation): void {
  const { root, isV3 } = context;
  for (const table of context.database.tables.values()) {
    const { name: Id, columns } = table;
    if (Id === "_Validation") continue;
    const isCustom = !context.isStandard(Id) || (isV3 && ONLY_V4.test(Id));
    const left = context.leftovers.get(Id)?.map((row) => columns.map(({ name }) => (row[name] ?? null) as Cell)) ?? [];
    const rows = context.covered.has(Id) ? left : table.rows;
    if (isCustom || (rows.length > 0 && !isV3)) {
      const element = root.add("CustomTable", { Id });
      if (isCustom) addColumns(context, element, table);
      addRows(context, element, table, rows);
    }
    if (table.rows.length === 0 && !isImplied(context, Id)) root.add("EnsureTable", { Id });
  }
}
