// The format is described in transform.ts. A transform has no schema of its own, so its rows can only be read with the
// columns of the database that it is meant for.

import { Failure } from "../../diagnostics/message.ts";
import { type ByteSource, readAll } from "../byte-source.ts";
import { cellWidth, integerBias } from "./column-type.ts";
import type { Cell, Column, Storage, Table } from "./database.ts";
import { poolCodepage, readPool, type StoredPool } from "./read-pool.ts";
import { cellStreamName, decodeStreamName, encodeStreamName, SUMMARY_STREAM, TABLE_MARK } from "./stream-name.ts";
import { decodeSummary } from "./summary.ts";
import { damagedTransform } from "./transform-messages.ts";

/** Over all the tables of one transform. */
export const MAX_CHANGES = 1_000_000;

const FLAGS_PROPERTY = 16;
const MASK_BITS = 16;
const LONGEST_STREAM_NAME = 62;

/** What a transform does to one row. */
export interface RowChange {
  readonly kind: "insert" | "update" | "delete";
  /** By column. The keys are always there, and a cell that the change leaves alone is undefined. */
  readonly cells: readonly (Cell | undefined)[];
}

type Definition = Pick<Table, "name" | "columns">;

/** The code page to load before the transform is read. */
export function transformCodepage({ streams }: Storage): number {
  const pool = streams.get(encodeStreamName("_StringPool", TABLE_MARK));
  return pool === undefined || pool.size < 4 ? 0 : poolCodepage(pool.read(0, 4));
}

/** A transform, open for reading. What cannot be read is a {@linkcode Failure} that names it. */
export class TransformReader {
  readonly #streams: ReadonlyMap<string, ByteSource>;
  readonly #pool: StoredPool;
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

  /** The bits of the conflicts that its summary says to pass over. */
  get ignoredConflicts(): number {
    const summary = this.#streams.get(SUMMARY_STREAM);
    return summary ? Number(decodeSummary(readAll(summary), this.name).get(FLAGS_PROPERTY)) & 0xffff : 0;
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
