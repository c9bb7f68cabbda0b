import { Failure } from "../diagnostics/message.ts";
import { compareUnits } from "../system/collections.ts";
import { causeOf } from "../system/errors.ts";
import type { Host } from "../system/host.ts";
import { linkLoop, nothingToHarvest, tooMuchToHarvest, unusableName } from "./heat-messages.ts";

/** A folder on disk, with its contents in the order that Windows lists them. */
export interface Folder {
  readonly name: string;
  readonly path: string;
  readonly files: readonly string[];
  readonly folders: readonly Folder[];
  /** Whether there is a file anywhere below. */
  readonly hasFiles: boolean;
}

const MOST_DEPTH = 200;
const MOST_ENTRIES = 1_000_000;
/** Without loops, links can still lead to the same folders an exponential number of times. */
const MOST_REVISITS = 20_000;

function orFail<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    throw new Failure(nothingToHarvest(path, causeOf(thrown)));
  }
}

/** Refuses a name that no .wxs can carry as it is. */
export function checkName(name: string, path: string): void {
  if (name.includes("\\")) throw new Failure(unusableName(path, "holds a backslash, which parts folders on Windows"));
  if (/[!$]\(loc\.|!\((wix|bind|bindpath)\./.test(name)) {
    throw new Failure(unusableName(path, "would be taken for one of the linker's variables"));
  }
}

/** Reads a whole tree. Links are followed, as heat follows junctions. */
export function scanFolder(host: Host, root: string, rootName: string, onFolder?: (path: string) => void): Folder {
  const above = new Set<string>();
  const seen = new Set<string>();
  let entryCount = 0;
  let revisits = 0;
  const scan = (path: string, name: string): Folder => {
    const real = orFail(path, () => host.realPath(path));
    if (above.has(real)) throw new Failure(linkLoop(path));
    if (above.size >= MOST_DEPTH) throw new Failure(tooMuchToHarvest(`more than ${MOST_DEPTH} levels`));
    if (seen.has(real)) revisits++;
    if (revisits > MOST_REVISITS) throw new Failure(tooMuchToHarvest("too many links to folders"));
    onFolder?.(`${path}/`);
    above.add(real);
    seen.add(real);
    const entries = orFail(
      path,
      () => host.list(path).map((entry) => ({ entry, key: entry.name.toUpperCase() })),
    );
    entryCount += entries.length;
    if (entryCount > MOST_ENTRIES) {
      throw new Failure(tooMuchToHarvest("more than a million entries"));
    }
    entries.sort((a, b) => compareUnits(a.key, b.key) || compareUnits(a.entry.name, b.entry.name));
    const files: string[] = [];
    const folders: Folder[] = [];
    for (const { entry } of entries) {
      const child = `${path}/${entry.name}`;
      checkName(entry.name, child);
      const { isDirectory, isFile } = entry.isSymlink ? orFail(child, () => host.stat(child)) : entry;
      if (isDirectory) folders.push(scan(child, entry.name));
      else if (isFile) files.push(entry.name);
      else throw new Failure(nothingToHarvest(child, "it is neither a file nor a folder"));
    }
    above.delete(real);
    return { name, path, files, folders, hasFiles: files.length > 0 || folders.some((folder) => folder.hasFiles) };
  };
  return scan(root, rootName);
}
