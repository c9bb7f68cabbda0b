import { Failure } from "../../diagnostics/message.ts";
import { whyUnreadable } from "../../system/errors.ts";
import type { Host } from "../../system/host.ts";
import type { OnBreach } from "../breach.ts";
import { type ByteSource, fileSource, memorySource, readAll } from "../byte-source.ts";
import { damagedPackage, notCompoundFile } from "../cfb/messages.ts";
import { readCompoundFile } from "../cfb/read.ts";
import { loadCodepage } from "./codepage.ts";
import { COLUMNS_CATALOG, decodeColumnType, MAX_COLUMNS, TABLES_CATALOG } from "./column-type.ts";
import type { Column, Database, Storage, Table } from "./database.ts";
import { unreadablePackage } from "./messages.ts";
import { checkPool, poolCodepage, readPool } from "./read-pool.ts";
import { readTable, type TableContext } from "./read-table.ts";
import {
  DATABASE_CLASS,
  decodeStreamName,
  encodeStreamName,
  PATCH_CLASS,
  SUMMARY_STREAM,
  TABLE_MARK,
  TRANSFORM_CLASS,
} from "./stream-name.ts";
import { decodeSummary } from "./summary.ts";

/** Up to this size, one read of the whole file is cheaper than one for each stream. */
const READ_WHOLE_UP_TO = 4 << 20;

function readRoot(source: ByteSource, file: string, onBreach?: OnBreach, orPatch?: "orPatch"): Storage {
  const root = readCompoundFile(source, file, onBreach, (stored) => decodeStreamName(stored).replace(TABLE_MARK, ""));
  if (root.classId === TRANSFORM_CLASS) throw new Failure(notCompoundFile(file, "it is a transform (.mst)"));
  const isPatch = root.classId === PATCH_CLASS;
  if (isPatch && !orPatch) {
    const cure = "Name the product's .msi. The commands that read one apply a patch to it with --patch.";
    throw new Failure({ ...notCompoundFile(file, "it is a patch (.msp)"), cure });
  }
  if (!root.streams.has(encodeStreamName("_StringPool", TABLE_MARK))) {
    throw new Failure(notCompoundFile(file, "it is a compound file without installer tables"));
  }
  if (root.classId !== DATABASE_CLASS && !isPatch) onBreach?.("the root's class id is not a database's");
  return root;
}

/** Each table's columns, from `_Tables` and `_Columns`. */
function definitions(tables: Table, columns: Table, fail: (why: string) => never): Map<string, Column[]> {
  const found = new Map(tables.rows.map(([name]): [string, Column[]] => [String(name ?? ""), []]));
  for (const [table, number, name, type] of columns.rows) {
    const list = found.get(String(table));
    if (list === undefined) continue;
    if (typeof number !== "number" || number < 1 || number > MAX_COLUMNS || name === null || type === null) {
      fail(`a column of the table '${table}' has no name, type or valid number`);
    }
    list[number - 1] = decodeColumnType(String(name), Number(type));
  }
  for (const [table, list] of found) {
    if (list.length === 0 || Object.keys(list).length < list.length) {
      fail(`columns of the table '${table}' are missing`);
    }
  }
  return found;
}

/**
 * Reads an .msi or .msm, and with `orPatch` also an .msp. Tables are read at once; streams stay in `source` until they are asked for. What cannot
 * be read is a {@linkcode Failure} that names `file`.
 */
export function readDatabase(source: ByteSource, file: string, onBreach?: OnBreach, orPatch?: "orPatch"): Database {
  const root = readRoot(source, file, onBreach, orPatch);
  const all = new Map(Array.from(root.streams, ([stored, stream]) => [decodeStreamName(stored), stream]));
  const streams = new Map([...all].filter(([name]) => !name.startsWith(TABLE_MARK) && name !== SUMMARY_STREAM));
  const fail = (why: string): never => {
    throw new Failure(damagedPackage(file, why));
  };
  const bytesOf = (table: string): Uint8Array => readAll(all.get(TABLE_MARK + table) ?? memorySource(new Uint8Array()));
  const pool = readPool(bytesOf("_StringPool"), bytesOf("_StringData"), fail);
  const takeStream = (name: string): ByteSource | undefined => {
    streams.delete(name);
    return all.get(name);
  };
  const context: TableContext = { pool, takeStream, fail, onBreach };
  const read = (table: Pick<Table, "name" | "columns">): Table => readTable(table, bytesOf(table.name), context);

  const tables = new Map<string, Table>();
  for (const [name, columns] of definitions(read(TABLES_CATALOG), read(COLUMNS_CATALOG), fail)) {
    tables.set(name, read({ name, columns }));
  }
  if (onBreach) checkPool(pool, onBreach);
  const summaryStream = all.get(SUMMARY_STREAM);
  const summary = summaryStream ? decodeSummary(readAll(summaryStream), file, onBreach) : new Map();
  const database = { codepage: pool.codepage, tables, summary, streams, storages: root.storages };
  return root.classId === PATCH_CLASS ? { ...database, isPatch: true } : database;
}

/** The bytes of a package or cabinet on disk. A file that cannot be opened is a {@linkcode Failure}. */
export function openSource(host: Host, path: string): ByteSource {
  let why: string;
  try {
    const info = host.stat(path);
    if (info.isFile) {
      if (info.size <= READ_WHOLE_UP_TO) return memorySource(host.readFile(path));
      host.open(path)[Symbol.dispose]();
      return fileSource(host, path, info.size);
    }
    why = info.isDirectory ? "it is a folder" : "it is not a regular file";
  } catch (thrown) {
    why = whyUnreadable(thrown);
  }
  throw new Failure(unreadablePackage(path, why));
}

/** Reads the .msi or .msm at `path`, even in one of the rare code pages that have to be loaded first. */
export async function loadDatabase(
  host: Host,
  path: string,
  onBreach?: OnBreach,
  orPatch?: "orPatch",
): Promise<Database> {
  const source = openSource(host, path);
  const { streams } = readRoot(source, path, undefined, orPatch);
  await loadCodepage(poolCodepage((streams.get(encodeStreamName("_StringPool", TABLE_MARK)) as ByteSource).read(0, 4)));
  return readDatabase(source, path, onBreach, orPatch);
}
