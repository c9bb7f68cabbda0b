// Rows of any table, an extension's or a custom one too.

import type { Place } from "../../lib/diagnostics/place.ts";
import type { Cell, Database, Table } from "../../lib/formats/msi/database.ts";
import { rootName } from "../../lib/schema/attributes.ts";
import type { ColumnDefinition, ColumnRules } from "../../lib/schema/definition.ts";
import { standardTable } from "../../lib/schema/standard-tables.ts";

/** A row with its cells by column name. */
export interface NamedRow {
  readonly table: Table;
  readonly cells: Readonly<Record<string, Cell | undefined>>;
  readonly place?: Place;
}

/** One row of a table. */
export function rowAt(table: Table, index: number): NamedRow {
  const cells = Object.fromEntries(table.columns.map(({ name }, column) => [name, table.rows[index][column]]));
  return { table, cells, place: table.places?.[index] };
}

/** A table's rows; none if it is absent. */
export function rowsOf(table: Table | undefined): NamedRow[] {
  return table?.rows.map((_, index) => rowAt(table, index)) ?? [];
}

/** A lookup of what each column holds: by `_Validation`, else by the standard, else by a draft's own definition. */
export function columnRules(database: Database): (table: Table, column: ColumnDefinition) => ColumnRules {
  const text = (cell: Cell | undefined): string | undefined => typeof cell === "string" ? cell : undefined;
  const stated = new Map(
    rowsOf(database.tables.get("_Validation")).map(({ cells }) => [
      `${cells.Table} ${cells.Column}`,
      { category: text(cells.Category), keyTable: text(cells.KeyTable) },
    ]),
  );
  return (table, column) => ({
    ...standardTable(table.name)?.columns.find(({ name }) => name === column.name) ?? column,
    ...stated.get(`${table.name} ${column.name}`),
  });
}

/** `HKLM\Software\Acme`, for a row that has a root and a key. */
export function keyOf({ cells }: NamedRow): string {
  return `${rootName(Number(cells.Root))}\\${cells.Key}`;
}

/** How an answer names a row. Generated Ids say nothing, so some rows go by what they hold. */
export function rowTitle(row: NamedRow): string {
  const { table, cells } = row;
  if (table.name.endsWith("Sequence") || table.name === "WixAction") {
    return `action ${cells.Action} in ${cells.SequenceTable ?? table.name}`;
  }
  if (typeof cells.Key === "string" && cells.Root !== undefined) {
    return `${table.name} ${keyOf(row)}${cells.Name ? `\\${cells.Name}` : ""}`;
  }
  if (table.name === "LaunchCondition") return "launch condition";
  if (table.name === "Condition") return `level ${cells.Level} of Feature ${cells.Feature_}`;
  if (table.name === "ControlEvent") return `event ${cells.Event} of ${cells.Dialog_}/${cells.Control_}`;
  if (table.name === "ControlCondition") return `${cells.Action} ${cells.Dialog_}/${cells.Control_}`;
  const keys = table.columns.filter(({ key }) => key).map(({ name }) => cells[name] ?? "");
  return `${table.name} ${keys.join("/")}`.trim();
}
