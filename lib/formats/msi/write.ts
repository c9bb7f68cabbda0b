import { Failure } from "../../diagnostics/message.ts";
import { type ByteSource, memorySource } from "../byte-source.ts";
import { badEntryName } from "../cfb/messages.ts";
import { compoundFileBytes, writeCompoundFile } from "../cfb/write.ts";
import { COLUMNS_CATALOG, encodeColumnType, TABLES_CATALOG } from "./column-type.ts";
import type { Database, Storage, Table } from "./database.ts";
import { cellStreams, checkDefinition, encodeTable, storeCells } from "./store-table.ts";
import {
  DATABASE_CLASS,
  decodeStreamName,
  encodeStreamName,
  PATCH_CLASS,
  SUMMARY_STREAM,
  TABLE_MARK,
} from "./stream-name.ts";
import { StringPool } from "./string-pool.ts";
import { encodeSummary } from "./summary.ts";

/** `_Tables` and `_Columns` for some tables. */
function catalogs(tables: readonly Table[]): [Table, Table] {
  const columnRows = tables.flatMap(({ name, columns }) =>
    columns.map((column, index) => [name, index + 1, column.name, encodeColumnType(column)])
  );
  return [{ ...TABLES_CATALOG, rows: tables.map(({ name }) => [name]) }, { ...COLUMNS_CATALOG, rows: columnRows }];
}

/** A database as the root storage of its compound file. */
export function databaseStorage(database: Database): Storage {
  const declared = [...database.tables.values()];
  declared.forEach(checkDefinition);
  const tables = [...declared, ...catalogs(declared)];
  const pool = new StringPool();
  // How wide a string cell is depends on the whole pool, so every cell is numbered before any is written.
  const cells = tables.map((table) => storeCells(table, pool));

  const streams = new Map<string, ByteSource>(pool.streams(database.codepage));
  const add = (stored: string, source: ByteSource): void => {
    if (streams.has(stored)) throw new Failure(badEntryName(decodeStreamName(stored), "two streams have that name"));
    streams.set(stored, source);
  };
  add(SUMMARY_STREAM, memorySource(encodeSummary(database.summary)));
  tables.forEach((table, index) => {
    const stored = encodeStreamName(table.name, TABLE_MARK);
    if (table.rows.length > 0) add(stored, memorySource(encodeTable(table, cells[index], pool.referenceWidth)));
    for (const [name, source] of cellStreams(table)) add(encodeStreamName(name), source);
  });
  for (const [name, source] of database.streams) add(encodeStreamName(name), source);
  return { classId: database.isPatch ? PATCH_CLASS : DATABASE_CLASS, streams, storages: database.storages };
}

/**
 * Writes an .msi or .msm from front to back. Equal databases give equal bytes. What Windows Installer could not
 * hold is a {@linkcode Failure}, thrown before the first byte is written. `write` may not keep the bytes.
 */
export function writeDatabase(database: Database, write: (bytes: Uint8Array) => void): void {
  writeCompoundFile(databaseStorage(database), write);
}

/** A whole package in memory. */
export function databaseBytes(database: Database): Uint8Array {
  return compoundFileBytes(databaseStorage(database));
}
