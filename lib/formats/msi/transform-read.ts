// The format is described in transform-write.ts. A transform has no schema of its own, so its rows can only be read with the
// columns of the database that it is meant for.

import { Failure } from "../../diagnostics/message.ts";
import { type ByteSource, readAll } from "../byte-source.ts";
import {
  cellWidth,
  COLUMNS_CATALOG,
  decodeColumnType,
  integerBias,
  MAX_COLUMNS,
  TABLES_CATALOG,
} from "./column-type.ts";
import type { Cell, Column, Database, Storage, Summary, Table } from "./database.ts";
import { poolCodepage, readPool, type StoredPool } from "./read-pool.ts";
import {
  cellStreamName,
  decodeStreamName,
  encodeStreamName,
  isSystemStream,
  SUMMARY_STREAM,
  TABLE_MARK,
} from "./stream-name.ts";
import { decodeSummary } from "./summary.ts";
import { damagedTransform, transformDoesNotApply } from "./transform-messages.ts";
import { MASK_BITS } from "./transform-write.ts";
import type { RowChange, TableChange, Transform } from "./transform.ts";

/** Over all the tables of one transform. */
export const MAX_CHANGES = 1_000_000;

const LONGEST_STREAM_NAME = 62;

type Definition = Pick<Table, "name" | "columns">;

/** The code page to load before the transform is read. */
export function transformCodepage({ streams }: Storage): number {
  const pool = streams.get(encodeStreamName("_StringPool", TABLE_MARK));
  return pool === undefined || pool.size < 4 ? 0 : poolCodepage(pool.read(0, 4));
}

/** A transform's summary, which is empty if it has none. */
export function readTransformSummary({ streams }: Storage, name: string): Summary {
  const summary = streams.get(SUMMARY_STREAM);
  return summary === undefined ? new Map() : decodeSummary(readAll(summary), name);
}

/** A transform, open for reading. What cannot be read is a {@linkcode Failure} that names it. */
export class TransformReader {
  readonly #streams: ReadonlyMap<string, ByteSource>;
  readonly #pool: StoredPool;
  readonly #cellStreams = new Set<string>();
  #changeCount = 0;

  constructor(storage: Storage, readonly name: string) {
    this.#streams = new Map(Array.from(storage.streams, ([stored, stream]) => [decodeStreamName(stored), stream]));
    this.#pool = readPool(this.#bytesOf("_StringPool"), this.#bytesOf("_StringData"), (why) => this.#fail(why));
  }

  /** The tables whose rows it changes. */
  get tables(): string[] {
    return [...this.#streams.keys()].filter((name) => name.startsWith(TABLE_MARK)).map((name) => name.slice(1))
      .filter((name) => !["_StringPool", "_StringData", "_Tables", "_Columns"].includes(name));
  }

  /** The streams that no change read so far has taken for a cell. */
  get otherStreams(): Map<string, ByteSource> {
    const isOther = (name: string): boolean =>
      !name.startsWith(TABLE_MARK) && !isSystemStream(name) && !this.#cellStreams.has(name);
    return new Map([...this.#streams].filter(([name]) => isOther(name)));
  }

  /** Its changes to a table with these columns, in order. */
  *changesTo(table: Definition): Generator<RowChange> {
    const { name, columns } = table;
    const bytes = this.#bytesOf(name);
    let at = 0;
    const next = (width: number): number => {
      if (at + width > bytes.length) this.#fail(`its changes to '${name}' end in the middle of a row`);
      at += width;
      return bytes.subarray(at - width, at).reduceRight((sum, byte) => sum * 256 + byte, 0);
    };
    while (at < bytes.length) {
      if (++this.#changeCount > MAX_CHANGES) {
        this.#fail(`it changes over ${MAX_CHANGES} rows, the most that wick reads`);
      }
      const mask = next(2);
      const kind = mask & 1 ? "insert" : mask === 0 ? "delete" : "update";
      const lastColumn = kind === "insert" ? mask >> 8 : 32 - Math.clz32(mask);
      if (lastColumn > columns.length) this.#fail(`it changes a column that the table '${name}' lacks`);
      const cells = columns.map((column, position): Cell | undefined => {
        const changed = position < MASK_BITS && (mask >> position & 1) === 1;
        if (kind === "insert" ? position >= lastColumn : !column.key && !changed) {
          return kind === "insert" ? null : undefined;
        }
        return this.#cell(column, next(cellWidth(column, this.#pool.referenceWidth)));
      });
      yield { kind, cells: this.#withStreams(table, cells) };
    }
  }

  #cell(column: Column, stored: number): Cell {
    if (stored === 0) return null;
    if (column.type !== "string") return stored - integerBias(column);
    if (stored >= this.#pool.strings.length) this.#fail("a row refers to a string that is not in its pool");
    return this.#pool.strings[stored];
  }

  /** A stream cell only says that there is a stream, which is named after the row. */
  #withStreams(table: Definition, cells: (Cell | undefined)[]): (Cell | undefined)[] {
    return cells.map((cell, position) => {
      if (table.columns[position].type !== "stream" || cell === null || cell === undefined) return cell;
      const keys = cells.map((key) => typeof key === "string" ? key.slice(0, LONGEST_STREAM_NAME + 1) : key ?? null);
      const name = cellStreamName(table, keys);
      this.#cellStreams.add(name);
      return this.#streams.get(name) ?? this.#fail(`it lacks the stream '${name}'`);
    });
  }

  #bytesOf(table: string): Uint8Array {
    const source = this.#streams.get(TABLE_MARK + table);
    return source === undefined ? new Uint8Array() : readAll(source);
  }

  #fail(why: string): never {
    throw new Failure(damagedTransform(this.name, why));
  }
}

/** The tables that a transform drops, and by name those that it adds or gives new columns, all still without rows. */
function schemaChanges(
  reader: TransformReader,
  database: Database,
  refuse: (why: string) => never,
): { dropped: Map<string, TableChange>; kept: Map<string, TableChange> } {
  const [dropped, kept] = [new Map<string, TableChange>(), new Map<string, TableChange>()];
  const unchanged = (name: string, kind: TableChange["kind"]): TableChange => {
    const columns = kind === "drop" || dropped.has(name) ? [] : database.tables.get(name)?.columns ?? [];
    return { name, kind, columns, addedColumns: [], rows: [] };
  };
  const existing = (name: string): TableChange | undefined =>
    kept.get(name) ?? (database.tables.has(name) && !dropped.has(name) ? unchanged(name, "alter") : undefined);

  for (const { kind, cells } of reader.changesTo(TABLES_CATALOG)) {
    const name = String(cells[0] ?? "");
    if (kind === "delete") {
      kept.delete(name);
      dropped.set(name, unchanged(name, "drop"));
    } else kept.set(name, unchanged(name, "add"));
  }
  for (const { kind, cells: [owner, number, name, type] } of reader.changesTo(COLUMNS_CATALOG)) {
    const table = existing(String(owner));
    if (table === undefined && kind === "delete") continue;
    if (table === undefined || kind !== "insert" || typeof name !== "string" || typeof type !== "number") {
      refuse(`it changes the columns of '${owner}' other than by adding one`);
    }
    if (table.addedColumns.some((column) => column.name === name)) continue;
    const column = decodeColumnType(name, type);
    let { columns } = table;
    if (!columns.some((each) => each.name === name)) {
      columns = [...columns, column];
      // The columns of a new table come in order, without numbers.
      const fits = (number ?? columns.length) === columns.length && columns.length <= MAX_COLUMNS;
      if (!fits) refuse(`'${owner}' has no place for '${name}'`);
    }
    kept.set(table.name, { ...table, columns, addedColumns: [...table.addedColumns, column] });
  }
  for (const name of reader.tables) {
    const table = existing(name);
    if (table !== undefined) kept.set(name, table);
    else if (!dropped.has(name)) refuse(`it changes the missing table '${name}'`);
  }
  return { dropped, kept };
}

/** Reads a transform with the columns of the database that it is for, after any transforms that come before it. */
export function decodeTransform(storage: Storage, database: Database, name: string): Transform {
  const refuse = (why: string): never => {
    throw new Failure(transformDoesNotApply(name, why));
  };
  const reader = new TransformReader(storage, name);
  const { dropped, kept } = schemaChanges(reader, database, refuse);
  const changed = Array.from(kept.values(), (table) => {
    if (!table.columns.some(({ key }) => key)) refuse(`it leaves the table '${table.name}' without a key`);
    return { ...table, rows: [...reader.changesTo(table)] };
  });
  return {
    codepage: transformCodepage(storage),
    summary: readTransformSummary(storage, name),
    tables: [...dropped.values(), ...changed],
    streams: reader.otherStreams,
  };
}
