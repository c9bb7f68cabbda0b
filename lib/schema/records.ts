import type { Place } from "../diagnostics/place.ts";
import type { ByteSource } from "../formats/byte-source.ts";
import type { Cell, Database } from "../formats/msi/database.ts";
import type { TableSpec } from "./definition.ts";
import { type StandardSpecs, standardTable } from "./standard-tables.ts";

type Stored<Code> = Code extends `${"i" | "I"}${number}` ? number
  : Code extends `${"v" | "V"}${number}` ? ByteSource
  : string;
type StoredFields<Spec extends TableSpec> = {
  readonly [Name in keyof Spec]: Spec[Name][0] extends `${"S" | "L" | "I" | "V"}${number}`
    ? Stored<Spec[Name][0]> | null
    : Stored<Spec[Name][0]>;
};

/** A stored row of a standard table, by column name. */
export type RecordOf<Name extends keyof StandardSpecs> = StoredFields<StandardSpecs[Name]> & { readonly place?: Place };

/**
 * A standard table's rows by column name; none if the table is absent. Packages come from anywhere, so a
 * cell that is missing or of another type reads as null, or as "" or 0 where the column requires a value.
 */
export function records<Name extends keyof StandardSpecs>(database: Database, name: Name): RecordOf<Name>[] {
  const table = database.tables.get(name);
  if (table === undefined) return [];
  const readers = standardTable(name).columns.map(({ name: column, type, nullable }) => ({
    column,
    position: table.columns.findIndex((stored) => stored.name === column && stored.type === type),
    fallback: nullable ? null : { stream: null, integer: 0, string: "" }[type],
  }));
  return table.rows.map((row, index) => {
    const record: Record<string, Cell | Place | undefined> = { place: table.places?.[index] };
    for (const { column, position, fallback } of readers) {
      record[column] = position < 0 ? fallback : row[position] ?? fallback;
    }
    return record as RecordOf<Name>;
  });
}

/** A table's rows by column name; none if the package has no such table. */
export function rowsOf(database: Database, table: string): Record<string, Cell>[] {
  const { columns = [], rows = [] } = database.tables.get(table) ?? {};
  return rows.map((row) => Object.fromEntries(columns.map(({ name }, index) => [name, row[index]])));
}
