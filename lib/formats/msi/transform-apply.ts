import { Failure } from "../../diagnostics/message.ts";
import { COLUMNS_CATALOG, decodeColumnType, MAX_COLUMNS, TABLES_CATALOG } from "./column-type.ts";
import type { Cell, Database, Storage, Table } from "./database.ts";
import { transformDoesNotApply } from "./transform-messages.ts";
import { type RowChange, TransformReader } from "./transform-read.ts";

/** The conflicts that can be passed over, by their bits in a transform's summary. */
export const CONFLICTS = {
  addExistingRow: 0x01,
  deleteMissingRow: 0x02,
  addExistingTable: 0x04,
  deleteMissingTable: 0x08,
  updateMissingRow: 0x10,
} as const;

/** Fails, unless the conflict has a bit and that is among those to pass over. */
type OnConflict = (why: string, bit?: number) => void;

function changeTables(tables: Map<string, Table>, transform: TransformReader, conflict: OnConflict): void {
  for (const { kind, cells } of transform.changesTo(TABLES_CATALOG)) {
    const name = String(cells[0] ?? "");
    if (kind === "delete") {
      if (!tables.delete(name)) conflict(`it drops the missing table '${name}'`, CONFLICTS.deleteMissingTable);
    } else if (tables.has(name)) conflict(`it adds the table '${name}', which exists`, CONFLICTS.addExistingTable);
    else tables.set(name, { name, columns: [], rows: [] });
  }
}

function addColumns(tables: Map<string, Table>, transform: TransformReader, conflict: OnConflict): void {
  for (const { kind, cells: [owner, number, name, type] } of transform.changesTo(COLUMNS_CATALOG)) {
    const table = tables.get(String(owner));
    if (table === undefined && kind === "delete") continue;
    if (table === undefined || kind !== "insert" || typeof name !== "string" || typeof type !== "number") {
      return conflict(`it changes the columns of '${owner}' other than by adding one`);
    }
    if (table.columns.some((column) => column.name === name)) continue;
    // The columns of a new table come in order, without numbers.
    const next = table.columns.length + 1;
    if ((number ?? next) !== next || next > MAX_COLUMNS) return conflict(`'${owner}' has no place for '${name}'`);
    tables.set(table.name, { ...table, columns: [...table.columns, decodeColumnType(name, type)] });
  }
}

function changeRows(table: Table, changes: Iterable<RowChange>, conflict: OnConflict): Table {
  const { name, columns } = table;
  // Keys can be long, and many rows can share one, so each gets a number.
  const numbers = new Map<Cell | undefined, number>();
  const numberOf = (cell: Cell | undefined): number => numbers.get(cell) ?? numbers.set(cell, numbers.size).size - 1;
  const keysOf = (row: RowChange["cells"]): RowChange["cells"] => row.filter((_, position) => columns[position].key);
  const widened = table.rows.map((row) => columns.map((_, position) => row[position] ?? null));
  const rows = new Map(widened.map((row) => [keysOf(row).map(numberOf).join(), row]));
  for (const { kind, cells } of changes) {
    const key = keysOf(cells).map(numberOf).join();
    const old = rows.get(key);
    if ((old !== undefined) === (kind === "insert")) {
      const row = `the ${name} row '${keysOf(cells).map((cell) => String(cell ?? "").slice(0, 72)).join("/")}'`;
      if (kind === "insert") conflict(`it adds ${row}, which exists`, CONFLICTS.addExistingRow);
      else if (kind === "delete") conflict(`it deletes ${row}, which is missing`, CONFLICTS.deleteMissingRow);
      else conflict(`it changes ${row}, which is missing`, CONFLICTS.updateMissingRow);
      if (old === undefined) continue;
    }
    if (kind === "delete") rows.delete(key);
    else rows.set(key, cells.map((cell, position) => cell === undefined ? old![position] : cell));
  }
  return { name, columns, rows: [...rows.values()] };
}

/**
 * The database with a transform's changes to its tables. `name` is what messages call the transform, and `ignored` has
 * the {@linkcode CONFLICTS} to pass over, by default those that it names itself. Its product codes, versions and
 * languages are not compared with the database's.
 */
export function applyTransform(database: Database, storage: Storage, name: string, ignored?: number): Database {
  const transform = new TransformReader(storage, name);
  const passedOver = ignored ?? transform.ignoredConflicts;
  const conflict: OnConflict = (why, bit = 0) => {
    if ((passedOver & bit) === 0) throw new Failure(transformDoesNotApply(name, why));
  };
  const tables = new Map(database.tables);
  changeTables(tables, transform, conflict);
  addColumns(tables, transform, conflict);
  const changed = new Set(transform.tables);
  for (const each of changed) {
    if (!tables.has(each) && !database.tables.has(each)) conflict(`it changes the missing table '${each}'`);
  }
  for (const [each, table] of tables) {
    if (table === database.tables.get(each) && !changed.has(each)) continue;
    if (!table.columns.some(({ key }) => key)) conflict(`it leaves the table '${each}' without a key`);
    tables.set(each, changeRows(table, transform.changesTo(table), conflict));
  }
  return { ...database, tables };
}
