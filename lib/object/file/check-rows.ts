import { Failure } from "../../diagnostics/message.ts";
import type { Place } from "../../diagnostics/place.ts";
import type { ColumnDefinition } from "../../schema/definition.ts";
import { standardTable } from "../../schema/standard-tables.ts";
import { misshapenField, ownFields } from "../field-shapes.ts";
import type { Row } from "../section.ts";
import { damagedObjectFile } from "./messages.ts";

function fitsColumn({ table, fields }: Row, { name, type, nullable }: ColumnDefinition): boolean {
  const value = fields[name];
  // The binder checks numbers, since a variable may give them.
  if (type === "integer") return typeof value !== "boolean";
  if (value !== undefined) return typeof value === "string";
  // A property without a value is only a symbol.
  return nullable || (table === "Property" && name === "Value");
}

/** Refuses a row that the compiler could not have made, since later stages trust the types of rows. */
export function checkRow(row: Row, place: Place): void {
  const wrong = misshapenField(row.fields, ownFields(row.table)) ??
    standardTable(row.table)?.columns.find((column) => !fitsColumn(row, column))?.name;
  if (wrong !== undefined) throw new Failure(damagedObjectFile(`a ${row.table} row has no usable ${wrong}`), place);
}
