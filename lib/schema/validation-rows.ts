import type { Cell } from "../formats/msi/database.ts";
import type { TableDefinition } from "./definition.ts";
import { describeColumn } from "./descriptions.ts";

/** A table's rows in `_Validation`. A custom table has only the descriptions that its author gave. */
export function validationRows({ name: table, columns }: TableDefinition, isCustom: boolean = false): Cell[][] {
  return columns.map((column) => [
    table,
    column.name,
    column.nullable ? "Y" : "N",
    column.min ?? null,
    column.max ?? null,
    column.keyTable ?? null,
    column.keyColumn ?? null,
    column.category ?? null,
    column.set ?? null,
    column.description ?? (isCustom ? undefined : describeColumn(table, column)) ?? null,
  ]);
}
