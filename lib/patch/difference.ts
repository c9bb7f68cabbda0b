// What a patch has to do to one baseline: which rows change, and which files it carries.

import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import type { Cell, Database, Table } from "../formats/msi/database.ts";
import { loadDatabase } from "../formats/msi/read.ts";
import { rowKey } from "../formats/msi/stream-name.ts";
import { propertyOf } from "../formats/msi/transform-summary.ts";
import { type RowChange, type TableChange, transformBetween } from "../formats/msi/transform.ts";
import { packageIdentity } from "../inspect/identity.ts";
import { hashSink, readPayloads, statedHashes } from "../inspect/payload.ts";
import { FILE_BITS } from "../schema/attributes.ts";
import { type RecordOf, records } from "../schema/records.ts";
import type { Host } from "../system/host.ts";
import { notAProduct, oldFilesMissing } from "./messages.ts";

/** A package, and where it and its cabinets lie. */
export interface Build {
  readonly path: string;
  readonly database: Database;
}

/** A file that the patch carries. */
export interface CarriedFile {
  readonly row: RecordOf<"File">;
  /** Absent for a new file. */
  readonly old?: RecordOf<"File">;
  /** False where only its row has changed, or its old bytes are not at hand. */
  readonly hasNewBytes: boolean;
}

/** The way from an installed build to a later one. */
export interface Difference {
  readonly before: Build;
  readonly after: Build;
  /** The product's own changes, which say nothing of where the files' bytes are. */
  readonly tables: readonly TableChange[];
  readonly files: readonly CarriedFile[];
}

/** These say how a package is stored, not what it installs. */
const UNPATCHED_TABLES = ["Media", "MsiDigitalSignature"];
const STORAGE_BITS = FILE_BITS.compressed | FILE_BITS.uncompressed;

/** Reads a package that a patch can be made from. */
export async function loadBuild(host: Host, path: string): Promise<Build> {
  const database = await loadDatabase(host, path);
  if (packageIdentity(database).kind === "module") throw new Failure(notAProduct(path, "a merge module"));
  if (!/^\{[-\w]{36}\}$/.test(propertyOf(database, "ProductCode"))) {
    throw new Failure(notAProduct(path, "a database without a ProductCode"));
  }
  return { path, database };
}

function contentHashes(host: Host, { database, path }: Build, keys: ReadonlySet<string>): Map<string, string> {
  const hashes = new Map<string, string>();
  if (keys.size === 0) return hashes;
  readPayloads(host, database, path, (key) => keys.has(key) ? hashSink((hash) => hashes.set(key, hash)) : undefined);
  return hashes;
}

function hasSameRow(old: RecordOf<"File">, row: RecordOf<"File">): boolean {
  const attributes = ((old.Attributes ?? 0) ^ (row.Attributes ?? 0)) & ~STORAGE_BITS;
  return attributes === 0 && (["Component_", "FileName", "Version", "Language"] as const)
    .every((column) => old[column] === row[column]);
}

function carriedFiles(host: Host, before: Build, after: Build, diagnostics: Diagnostics): CarriedFile[] {
  const olds = new Map(records(before.database, "File").map((row) => [row.File, row]));
  const rows = records(after.database, "File").sort((a, b) => a.Sequence - b.Sequence);
  const stated = [before, after].map(({ database }) => statedHashes(database));
  // A versioned file has no hash in the tables, and may have been rebuilt under the same version.
  const undecided = new Set(
    rows.filter(({ File, FileSize }) => olds.get(File)?.FileSize === FileSize && !stated.every((all) => all.has(File)))
      .map(({ File }) => File),
  );
  const read = [before, after].map((build) => contentHashes(host, build, undecided));
  if (read[0].size < undecided.size) diagnostics.report(oldFilesMissing(before.path, undecided.size - read[0].size));
  return rows.flatMap((row): CarriedFile[] => {
    const old = olds.get(row.File);
    if (old?.FileSize !== row.FileSize) return [{ row, old, hasNewBytes: true }];
    const [was, is] = (undecided.has(row.File) ? read : stated).map((hashes) => hashes.get(row.File));
    const isKnown = was !== undefined && is !== undefined;
    return isKnown && was === is && hasSameRow(old, row) ? [] : [{ row, old, hasNewBytes: isKnown && was !== is }];
  });
}

/** A table with other values in some columns of each row. */
function withCells(table: Table, cellsFor: (key: string) => Readonly<Record<string, Cell | undefined>>): Table {
  const rows = table.rows.map((row) => {
    const cells = cellsFor(rowKey(table, row));
    return table.columns.map(({ name }, at) => cells[name] === undefined ? row[at] : cells[name]);
  });
  return { ...table, rows };
}

/** The new package's tables, but with the old one's storage, since the files that do not change stay where they are. */
function patchedTables(before: Database, after: Database): Map<string, Table> {
  const tables = new Map(after.tables);
  for (const name of UNPATCHED_TABLES) {
    const old = before.tables.get(name);
    if (old === undefined) tables.delete(name);
    else tables.set(name, old);
  }
  const change = (name: string, cellsFor: Parameters<typeof withCells>[1]): void => {
    if (tables.has(name)) tables.set(name, withCells(tables.get(name)!, cellsFor));
  };
  const [olds, news] = [before, after].map((side) => new Map(records(side, "File").map((row) => [row.File, row])));
  change("File", (key) => {
    const old = olds.get(key);
    if (old === undefined) return { Sequence: 1 };
    const Attributes = (news.get(key)?.Attributes ?? 0) & ~STORAGE_BITS | (old.Attributes ?? 0) & STORAGE_BITS;
    return { Sequence: old.Sequence, Attributes: Attributes || old.Attributes && 0 };
  });
  const oldCode = propertyOf(before, "ProductCode");
  change("Property", (key) => ({ Value: key === "ProductCode" ? oldCode : undefined }));
  // Each tool words these in its own way.
  const descriptions = new Map(
    records(before, "_Validation").map((row) => [`${row.Table}/${row.Column}`, row.Description]),
  );
  change("_Validation", (key) => ({ Description: descriptions.get(key) }));
  return tables;
}

/** Compares two builds. As in WiX, a patch never changes the ProductCode. */
export function differenceBetween(
  host: Host,
  before: Build,
  after: Build,
  diagnostics: Diagnostics,
): Difference {
  const patched = { ...before.database, tables: patchedTables(before.database, after.database) };
  const { tables } = transformBetween(before.database, patched, new Map());
  return { before, after, tables, files: carriedFiles(host, before, after, diagnostics) };
}

/** A changed row's key cells, joined by `/`. */
export function changedKey({ columns }: TableChange, { cells }: RowChange): string {
  return cells.filter((_, at) => columns[at].key).join("/");
}
