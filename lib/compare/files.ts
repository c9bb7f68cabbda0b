import type { Database } from "../formats/msi/database.ts";
import { type PackageFile, packageFiles } from "../inspect/directories.ts";
import { hashSink, readPayloads, statedHashes } from "../inspect/payload.ts";
import type { Host } from "../system/host.ts";

/** One of the two packages. Unless it is stored somewhere, files are compared by what the tables say of them. */
export interface Side {
  readonly database: Database;
  readonly stored?: { readonly host: Host; readonly path: string };
}

/** What the File table says of a file. */
export interface FileState {
  readonly key: string;
  readonly size: number;
  readonly version: string | null;
  readonly language: string | null;
}

/** A file that differs, by its installed path. */
export interface FileChange {
  readonly path: string;
  readonly change: "added" | "removed" | "changed";
  readonly before?: FileState;
  readonly after?: FileState;
}

/** A path's file in each package. */
export interface FilePair {
  readonly before?: PackageFile;
  readonly after?: PackageFile;
}

/** The files of two packages, matched by installed path in any case; several at one path are matched by key. */
export function pairFiles(before: Database, after: Database): FilePair[] {
  const [olds, news] = [before, after].map((side) =>
    Map.groupBy(packageFiles(side), (file) => file.path.toUpperCase())
  );
  return [...new Set([...olds.keys(), ...news.keys()])].sort().flatMap((path) => {
    const unmatched = new Map(olds.get(path)?.map((file) => [file.row.File, file]));
    const take = (key: string | undefined): PackageFile | undefined => {
      const file = unmatched.get(key ?? "");
      unmatched.delete(key ?? "");
      return file;
    };
    const byKey = (news.get(path) ?? []).map((after) => ({ before: take(after.row.File), after }));
    const pairs = byKey.map(({ before, after }): FilePair => ({
      before: before ?? take(unmatched.keys().next().value),
      after,
    }));
    return pairs.concat(Array.from(unmatched.values(), (before) => ({ before })));
  });
}

function stateOf({ row }: PackageFile): FileState {
  return { key: row.File, size: row.FileSize, version: row.Version, language: row.Language };
}

function contentHashes({ database, stored }: Side, files: readonly PackageFile[]): Map<string, string> {
  const wanted = new Set(files.map((file) => file.row.File));
  const hashes = new Map<string, string>();
  if (stored === undefined || wanted.size === 0) return hashes;
  readPayloads(
    stored.host,
    database,
    stored.path,
    (key) => wanted.has(key) ? hashSink((hash) => hashes.set(key, hash)) : undefined,
  );
  return hashes;
}

/** The files that differ, and how many could not be compared because their bytes are not at hand. */
export function compareFiles(before: Side, after: Side): { changes: FileChange[]; unverified: number } {
  const pairs = pairFiles(before.database, after.database);
  const [oldHashes, newHashes] = [before, after].map((side) => statedHashes(side.database));
  const changed = new Set<FilePair>();
  const undecided: Required<FilePair>[] = [];
  for (const pair of pairs) {
    const [old, next] = [pair.before?.row, pair.after?.row];
    if (
      !old || !next || old.FileSize !== next.FileSize || old.Version !== next.Version || old.Language !== next.Language
    ) changed.add(pair);
    else if (!oldHashes.has(old.File) || !newHashes.has(next.File)) undecided.push(pair as Required<FilePair>);
    else if (oldHashes.get(old.File) !== newHashes.get(next.File)) changed.add(pair);
  }
  // A versioned file has no hash in the tables, and may have been rebuilt under the same version.
  const oldContents = contentHashes(before, undecided.map((pair) => pair.before));
  const newContents = contentHashes(after, undecided.map((pair) => pair.after));
  let unverified = 0;
  for (const pair of undecided) {
    const [old, next] = [oldContents.get(pair.before.row.File), newContents.get(pair.after.row.File)];
    if (old === undefined || next === undefined) unverified++;
    else if (old !== next) changed.add(pair);
  }
  const changes = pairs.filter((pair) => changed.has(pair)).map(({ before, after }): FileChange => ({
    path: ((after ?? before) as PackageFile).path,
    change: !before ? "added" : !after ? "removed" : "changed",
    before: before && stateOf(before),
    after: after && stateOf(after),
  }));
  return { changes, unverified };
}
