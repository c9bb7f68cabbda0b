import { normalPath, resolvePath, SEPARATOR } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import { folderOf, nameOf, pathUnder } from "../system/windows-path.ts";

/** A path with a separator at its end. An empty one stays empty. */
export function asFolder(path: string): string {
  return path === "" || /[\\/]$/.test(path) ? path : path + SEPARATOR;
}

/** `path` from its root, where a relative one starts at `folder`. A last separator is kept. */
export function fullPath(folder: string, path: string): string {
  const full = resolvePath(folder, path);
  return /[\\/]$/.test(path) ? asFolder(full) : full;
}

/** A file's name without its ending. */
export function stemOf(path: string): string {
  return nameOf(path).replace(/\.[^.]*$/, "");
}

/** The nearest file of this name in a folder or above it. */
export function fileAbove(host: Host, name: string, folder: string): string | undefined {
  for (let current = normalPath(folder);; current = normalPath(folderOf(current))) {
    const found = new PathFinder(host).find(pathUnder(current, name));
    if (found?.info.isFile) return found.path;
    if (nameOf(current) === "") return undefined;
  }
}

/** A file's ending, with its dot. */
export function endingOf(path: string): string {
  return nameOf(path).slice(stemOf(path).length);
}

/** The drive or the separator that a path starts with. */
export function rootOf(path: string): string {
  return /^([A-Za-z]:)?[\\/]?/.exec(path)![0];
}
