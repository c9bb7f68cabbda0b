import { Failure } from "../../diagnostics/message.ts";
import { unencodable, UTF8 } from "./codepage.ts";
import type { Cell, Database, Storage, Table } from "./database.ts";
import { transformDoesNotApply } from "./transform-messages.ts";
import { decodeTransform } from "./transform-read.ts";
import { CONFLICTS, targetOf } from "./transform-summary.ts";
import type { RowChange, Transform } from "./transform.ts";

/** Fails, unless the conflict's bit is among those to pass over. */
type OnConflict = (why: string, bit: number) => void;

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

/** A code page that holds the text of both the package and the transform. */
function codepageAfter(before: number, own: number, tables: ReadonlyMap<string, Table>): number {
  if (own === 0 || own === before) return before;
  const fits = (cell: Cell): boolean => typeof cell !== "string" || unencodable(cell, own) === undefined;
  return tables.values().every(({ rows }) => rows.every((row) => row.every(fits))) ? own : UTF8;
}

/**
 * The database with a transform's changes. `name` is what messages call the transform, and `ignored` has the
 * {@linkcode CONFLICTS} to pass over, by default those that it names itself. Whether it is meant for this product is for
 * `checkTransformFits` to say. As on Windows, the summary stays the package's.
 */
export function applyChanges(database: Database, transform: Transform, name: string, ignored?: number): Database {
  const passedOver = ignored ?? targetOf(transform.summary).flags;
  const conflict: OnConflict = (why, bit) => {
    if ((passedOver & bit) === 0) throw new Failure(transformDoesNotApply(name, why));
  };
  const { codepage } = transform;
  if (codepage !== 0 && database.codepage !== 0 && codepage !== database.codepage) {
    conflict(`its code page is ${codepage}, and the package's is ${database.codepage}`, CONFLICTS.changeCodepage);
  }
  const tables = new Map(database.tables);
  for (const { name, kind, columns, rows } of transform.tables) {
    const old = tables.get(name);
    if (kind === "drop") {
      if (!tables.delete(name)) conflict(`it drops the missing table '${name}'`, CONFLICTS.deleteMissingTable);
      continue;
    }
    if (kind === "add" && old) conflict(`it adds the table '${name}', which exists`, CONFLICTS.addExistingTable);
    if (kind === "alter" && !old) conflict(`it changes the missing table '${name}'`, 0);
    tables.set(name, changeRows({ name, columns, rows: old?.rows ?? [] }, rows, conflict));
  }
  // Where both have a stream of one name, the package's is the one that is found.
  const streams = new Map([...transform.streams, ...database.streams]);
  return { ...database, codepage: codepageAfter(database.codepage, codepage, tables), tables, streams };
}

/** {@linkcode applyChanges} for a transform that is still a storage. */
export function applyTransform(database: Database, storage: Storage, name: string, ignored?: number): Database {
  return applyChanges(database, decodeTransform(storage, database, name), name, ignored);
}
