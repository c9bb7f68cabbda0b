// Finds the bytes of a package's files: in embedded cabinets, in cabinets beside it, or loose in its folder.

import { Failure, type Message } from "../diagnostics/message.ts";
import { type ByteSource, pieces } from "../formats/byte-source.ts";
import { type Cabinet, readCabinet, type Sink } from "../formats/cab/read.ts";
import { md5, MD5_START } from "../formats/md5/md5.ts";
import type { Database } from "../formats/msi/database.ts";
import { openSource } from "../formats/msi/read.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import { FILE_BITS, SOURCE_BITS } from "../schema/attributes.ts";
import { longName, shortName, splitDefaultDir } from "../schema/names.ts";
import { type RecordOf, records } from "../schema/records.ts";
import { writing } from "../system/errors.ts";
import type { Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import type { Transaction } from "../system/transaction.ts";
import { folderOf, pathUnder } from "../system/windows-path.ts";
import { foldDirectories, type PackageFile, packageFiles, pathBelow } from "./directories.ts";
import { binaryDelta, missingCabinet, missingPayload } from "./messages.ts";
import { safeName } from "./safe-name.ts";

export const MODULE_CABINET = "MergeModule.CABinet";

/** The summary's source flags. */
export function sourceFlags(database: Database): number {
  return Number(database.summary.get(SUMMARY.sourceFlags) ?? 0);
}

/** Whether a file is in a cabinet. */
export function isCompressed(file: RecordOf<"File">, database: Database): boolean {
  if (database.streams.has(MODULE_CABINET)) return true;
  const attributes = file.Attributes ?? 0;
  if (sourceFlags(database) & SOURCE_BITS.adminImage || attributes & FILE_BITS.uncompressed) return false;
  return ((attributes & FILE_BITS.compressed) | (sourceFlags(database) & SOURCE_BITS.compressed)) !== 0;
}

/** A package's cabinets as Media names them, with `#` before an embedded one. */
export function cabinetNames(database: Database): string[] {
  const media = records(database, "Media").sort((a, b) => a.DiskId - b.DiskId).flatMap((row) => row.Cabinet ?? []);
  return [...new Set(database.streams.has(MODULE_CABINET) ? [`#${MODULE_CABINET}`, ...media] : media)];
}

/** A package's cabinet by its name in Media; nothing if it is not in the package or beside it. */
export function findCabinet(host: Host, database: Database, packagePath: string, name: string): Cabinet | undefined {
  const embedded = name.startsWith("#");
  const find = (cabinet: string): ByteSource | undefined => {
    if (embedded) return database.streams.get(cabinet);
    const found = new PathFinder(host).find(folderOf(packagePath) + safeName(cabinet));
    return found && openSource(host, found.path);
  };
  const source = find(embedded ? name.slice(1) : name);
  return source && readCabinet(source, embedded ? name.slice(1) : name, (next) => {
    const source = find(next);
    if (source === undefined) throw new Failure(missingCabinet(next, embedded));
    return source;
  });
}

/** Where the files of a package are once patches have been applied, since several cabinets may then have one key. */
export interface PatchedFiles {
  /** Whether the file's bytes are in a patch's cabinet. */
  has(key: string): boolean;
  /** Whether this cabinet's member of that key is an older copy, or one for another baseline. */
  passesOver(cabinet: string, key: string): boolean;
}

/** A patch's disk has the files whose sequence numbers are in its range. */
export function patchedFiles(database: Database): PatchedFiles {
  const disks = new Set(records(database, "PatchPackage").map(({ Media_ }) => Media_));
  const [homes, cabinets] = [new Map<string, string>(), new Set<string>()];
  const files = disks.size === 0 ? [] : records(database, "File").sort((a, b) => b.Sequence - a.Sequence);
  for (const { DiskId, Cabinet, LastSequence } of records(database, "Media").sort((a, b) => a.DiskId - b.DiskId)) {
    const isPatches = disks.has(DiskId) && Cabinet !== null && database.streams.has(Cabinet.slice(1));
    if (isPatches) cabinets.add(Cabinet);
    while (files.length > 0 && files.at(-1)!.Sequence <= LastSequence) {
      const { File } = files.pop()!;
      if (isPatches) homes.set(File, Cabinet);
    }
  }
  return {
    has: (key) => homes.has(key),
    passesOver: (cabinet, key) => homes.get(key) !== (cabinets.has(cabinet) ? cabinet : undefined),
  };
}

/** Where uncompressed files lie, relative to the package. */
function sourcePaths(database: Database): (file: PackageFile) => string {
  const flags = sourceFlags(database);
  const pick = flags & SOURCE_BITS.shortNames ? shortName : longName;
  const flat = (flags & (SOURCE_BITS.compressed | SOURCE_BITS.adminImage)) === SOURCE_BITS.compressed;
  const folders = foldDirectories<string>(database, ({ DefaultDir }, parent) => {
    const name = pick(splitDefaultDir(DefaultDir).source);
    return parent === undefined || flat ? "" : pathBelow(parent, name === "." ? name : safeName(name), "/");
  });
  return (file) => (folders.get(file.directory) ?? "") + safeName(pick(file.row.FileName));
}

/**
 * Streams every file of a package to the sink that `open` gives for its File key. Returns an error for each cabinet
 * or file that is not there; damage is a {@linkcode Failure}.
 */
export function readPayloads(
  host: Host,
  database: Database,
  packagePath: string,
  open: (key: string, modified?: Date) => Sink | undefined,
): Message[] {
  const deltas = new Set(records(database, "Patch").map(({ File_ }) => File_));
  const files = packageFiles(database).filter(({ row }) => !deltas.has(row.File));
  const patched = patchedFiles(database);
  const isPacked = ({ row }: PackageFile): boolean => patched.has(row.File) || isCompressed(row, database);
  const packed = new Map(files.filter(isPacked).map((file) => [file.row.File, file]));
  const byUpperKey = new Map(packed.keys().map((key) => [key.toUpperCase(), key]));
  const absentCabinets: Message[] = [];
  for (const name of cabinetNames(database)) {
    if (packed.size === 0) break;
    const cabinet = findCabinet(host, database, packagePath, name);
    if (cabinet === undefined) absentCabinets.push(missingCabinet(name.replace(/^#/, ""), name.startsWith("#")));
    cabinet?.extract((member) => {
      const key = packed.has(member.name) ? member.name : byUpperKey.get(member.name.toUpperCase());
      return key !== undefined && !patched.passesOver(name, key) && packed.delete(key)
        ? open(key, member.modified)
        : undefined;
    });
  }
  const missing = packed.size > 0 && absentCabinets.length > 0
    ? absentCabinets
    : Array.from(packed, ([key, { name }]) => missingPayload(name, key, "in any of the package's cabinets"));

  for (const key of deltas) missing.push(binaryDelta(key));

  const finder = new PathFinder(host);
  const sourcePath = sourcePaths(database);
  for (const file of files.filter((each) => !isPacked(each))) {
    const path = folderOf(packagePath) + sourcePath(file);
    const found = finder.find(path);
    if (!found?.info.isFile) {
      missing.push(missingPayload(file.name, file.row.File, `at '${path}'`));
      continue;
    }
    const sink = open(file.row.File, found.info.mtime ?? undefined);
    if (sink === undefined) continue;
    for (const piece of pieces(openSource(host, found.path))) sink.write(piece);
    sink.close();
  }
  return missing;
}

/** Adds a stream of a package to what is written below `folder`. */
export function addSourceBelow(transaction: Transaction, folder: string, path: string, source: ByteSource): void {
  const file = transaction.addBelow(folder, path);
  writing(pathUnder(folder, path), () => pieces(source).forEach((piece) => file.write(piece)));
  file.close();
}

/** The files that a package is stored in: itself, and the cabinets and uncompressed files that belong beside it. */
export function storedFiles(host: Host, database: Database, packagePath: string): string[] {
  const finder = new PathFinder(host);
  const cabinets = cabinetNames(database).filter((name) => !name.startsWith("#")).map(safeName);
  const loose = packageFiles(database).filter(({ row }) => !isCompressed(row, database)).map(sourcePaths(database));
  return [
    packagePath,
    ...[...cabinets, ...loose].flatMap((path) => finder.find(folderOf(packagePath) + path)?.path ?? []),
  ];
}

/** A sink that gives the MD5 of what it took, as the four parts of MsiFileHash joined by commas. */
export function hashSink(done: (hash: string) => void): Sink {
  let state = MD5_START;
  let size = 0;
  // Most files come in one piece, which then needs one call.
  let last: Uint8Array = new Uint8Array();
  return {
    write(bytes: Uint8Array): void {
      if (size > 0) state = md5(state, last);
      size += bytes.length;
      last = bytes;
    },
    close: () => done(size === 0 ? "0,0,0,0" : md5(state, last, size).join()),
  };
}

/** The hashes in MsiFileHash by File key, in the form that {@linkcode hashSink} gives. */
export function statedHashes(database: Database): Map<string, string> {
  const rows = records(database, "MsiFileHash");
  return new Map(rows.map((row) => [row.File_, `${row.HashPart1},${row.HashPart2},${row.HashPart3},${row.HashPart4}`]));
}
