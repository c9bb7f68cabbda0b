import type { Cell, Database } from "../../lib/formats/msi/database.ts";

const plainCell = (cell: Cell) => typeof cell === "object" ? "<stream>" : cell;

/** A table's rows by column name, in build order, without their empty cells. */
export function namedRows(database: Database, name: string, show = plainCell) {
  const { columns = [], rows = [] } = database.tables.get(name) ?? {};
  return rows.map((row) =>
    Object.fromEntries(row.flatMap((cell, position) => cell === null ? [] : [[columns[position].name, show(cell)]]))
  );
}
