import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Cell, Table } from "../formats/msi/database.ts";
import { cellOutOfRange, missingCell, notAnInteger } from "../object/cell-messages.ts";
import type { Row } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import { type ColumnDefinition, defineTable, type TableDefinition } from "../schema/definition.ts";
import { standardTable } from "../schema/standard-tables.ts";
import { validationRows } from "../schema/validation-rows.ts";
import { compareUnits } from "../system/collections.ts";
import type { Payloads } from "./payloads.ts";

function toCell(
  { table, fields, place }: Row,
  column: ColumnDefinition,
  payloads: Payloads,
  diagnostics: Diagnostics,
): Cell {
  const value = fields[column.name];
  if (value === undefined || value === "") {
    if (!column.nullable) diagnostics.report(missingCell(table, column.name), place);
    return null;
  }
  if (column.type === "string") return typeof value === "string" ? value : String(value);
  if (column.type === "stream") return payloads.stream(String(value)) ?? null;
  const number = Number(value);
  const limit = column.width === 4 ? 0x7fffffff : 0x7fff;
  if (typeof value === "string" && !/^\s*[-+]?\d+\s*$/.test(value)) {
    diagnostics.report(notAnInteger(table, column.name, value), place);
  } else if (Math.abs(number) > limit) diagnostics.report(cellOutOfRange(table, column.name, number, limit), place);
  return number;
}

/** Not a table in the file, but tools export and import the summary as one. */
const SUMMARY_TABLE = defineTable("_SummaryInformation", {
  PropertyId: ["i2", { key: true, description: "The summary property's number" }],
  Value: ["l255", { description: "Its value" }],
});

function validationTable(definitions: readonly TableDefinition[], custom: ReadonlyMap<string, TableDefinition>): Table {
  const own = standardTable("_Validation");
  const rows = [...definitions, SUMMARY_TABLE, own].flatMap((table) => validationRows(table, custom.has(table.name)));
  return { name: own.name, columns: own.columns, rows };
}

/** The tables that the package keeps, with typed cells, and `_Validation` to describe them. */
export function toTables(
  tables: TableSet,
  custom: ReadonlyMap<string, TableDefinition>,
  payloads: Payloads,
  diagnostics: Diagnostics,
): Map<string, Table> {
  const definitions = [...tables.all.keys()].sort(compareUnits)
    .flatMap((name) => custom.get(name) ?? standardTable(name) ?? [])
    .filter(({ name, unreal }) => !unreal && name !== "_Validation")
    .map((table) => ({ ...table, columns: table.columns.filter(({ unreal }) => !unreal) }));
  const stored = new Map<string, Table>();
  for (const { name, columns } of definitions) {
    const source = tables.all.get(name)!;
    const rows = source.map((row) => columns.map((column) => toCell(row, column, payloads, diagnostics)));
    stored.set(name, { name, columns, rows, places: source.map(({ place }) => place) });
  }
  return stored.set("_Validation", validationTable(definitions, custom));
}
