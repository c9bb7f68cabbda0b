// A custom table is a symbol for the table, one for each column, and one for each cell.

import type { ColumnDefinition, TableDefinition } from "../../../schema/definition.ts";
import { misshapenField } from "../../field-shapes.ts";
import type { Fields, Row } from "../../section.ts";
import { COLUMN } from "../record-shapes.ts";
import { damaged } from "./json.ts";
import { named, type WixSymbol, words } from "./symbol.ts";

// These three lists are in the order of WiX's numbers.
const TYPES = ["string", undefined, "integer", undefined, "stream"];
const CATEGORIES = words(`
  Text UpperCase LowerCase Integer DoubleInteger TimeDate Identifier Property Filename WildCardFilename Path Paths
  AnyPath DefaultDir RegPath Formatted FormattedSDDLText Template Condition Guid Version Language Binary CustomSource
  Cabinet Shortcut`);
const MODULARIZATIONS = [
  undefined,
  ...words("column companionFile condition controlEventArgument controlText icon property semicolonDelimited"),
];

const COLUMN_BITS = { key: 1, localizable: 2, nullable: 4, unreal: 8 };
const COLUMN_VALUES = words(
  "Table Name Type Bits Width Min Max KeyTable KeyColumn Category Set Description Modularize",
);

function columnOf(fields: Fields): ColumnDefinition {
  const has = (bit: number): boolean => (Number(fields.Bits) & bit) !== 0;
  const number = (name: string): number | undefined => (fields[name] ?? "") === "" ? undefined : Number(fields[name]);
  const type = TYPES[Number(fields.Type)];
  const column = {
    name: fields.Name,
    type,
    width: type === "stream" ? 0 : number("Width") ?? 0,
    key: has(COLUMN_BITS.key),
    nullable: has(COLUMN_BITS.nullable),
    localizable: type === "string" && has(COLUMN_BITS.localizable),
    unreal: has(COLUMN_BITS.unreal) || undefined,
    category: CATEGORIES[number("Category") ?? -1],
    modularize: MODULARIZATIONS[number("Modularize") ?? 0],
    keyTable: fields.KeyTable || undefined,
    keyColumn: number("KeyColumn"),
    min: number("Min"),
    max: number("Max"),
    set: fields.Set || undefined,
    description: fields.Description || undefined,
  };
  const wrong = misshapenField(column, COLUMN);
  return wrong === undefined ? column as ColumnDefinition : damaged(`a custom table's column has no usable ${wrong}`);
}

/** The tables that these symbols define. */
export function customTables(tables: readonly WixSymbol[], columns: readonly WixSymbol[]): TableDefinition[] {
  const byTable = Map.groupBy(columns.map((symbol) => named(symbol, COLUMN_VALUES)), ({ Table }) => Table);
  return tables.map(({ id, values: [, isUnreal] }) => ({
    name: String(id),
    columns: (byTable.get(id) ?? []).map(columnOf),
    unreal: isUnreal === true || undefined,
  }));
}

/** The rows that these cells make up. */
export function customRows(cells: readonly WixSymbol[]): Row[] {
  const rows = Map.groupBy(cells, ({ values: [table, , row] }) => `${table}/${row}`);
  return Array.from(rows.values(), (row) => ({
    table: String(row[0].values[0]),
    fields: Object.fromEntries(row.map(({ values: [, column, , data] }) => [String(column), data])),
    place: row[0].place,
  }));
}
