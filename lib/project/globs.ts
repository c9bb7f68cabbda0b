// Wildcards in an item's Include, Exclude, Remove and Update, and in an Import.

import type { Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import { fitsWildcard, matchingFiles } from "../system/wildcards.ts";
import { folderOf, nativePath } from "../system/windows-path.ts";
import { asFolder, fullPath } from "./paths.ts";
import { unescaped } from "./syntax.ts";

/** Whether an entry of a list, with its escapes, has wildcards. */
export function isGlob(entry: string): boolean {
  return /[*?]/.test(entry);
}

/** The folder that a glob starts at, as it is written. */
function fixedPart(glob: string): string {
  return folderOf(glob.slice(0, glob.search(/[*?]/)));
}

/** The files of a glob, in MSBuild's order on Windows, each with the folders that the wildcards stand for. */
export function globbed(host: Host, folder: string, glob: string): { include: string; recursiveDir: string }[] {
  const fixed = unescaped(fixedPart(glob));
  const start = new PathFinder(host).find(fullPath(folder, fixed || "."))?.path;
  if (start === undefined) return [];
  const key = (path: string): string => path.replaceAll("/", "\\").toUpperCase();
  return matchingFiles(host, asFolder(start) + unescaped(glob).slice(fixed.length))
    .map((path) => path.slice(asFolder(start).length))
    .sort((a, b) => key(a) < key(b) ? -1 : 1)
    .map((rest) => ({ include: nativePath(fixed) + rest, recursiveDir: glob.includes("**") ? folderOf(rest) : "" }));
}

function fitsGlob(names: readonly string[], parts: readonly string[]): boolean {
  // The numbers of names that the parts so far can stand for.
  let reached = [0];
  for (const part of parts.at(-1) === "**" ? [...parts, "*"] : parts) {
    if (reached.length === 0) return false;
    reached = part === "**"
      ? [...names.keys()].slice(reached[0])
      : reached.filter((at) => at < names.length && fitsWildcard(names[at], part)).map((at) => at + 1);
  }
  return reached.includes(names.length);
}

/** A test of whether a name is among the entries. It does not look at the disk. */
export function matcherOf(folder: string, entries: readonly string[]): (include: string) => boolean {
  const names = (path: string): string[] => fullPath(folder, path).toUpperCase().split(/[\\/]/).filter(Boolean);
  const plain = new Set(entries.filter((each) => !isGlob(each)).map((each) => names(unescaped(each)).join("/")));
  const globs = entries.filter(isGlob).map((each) => names(unescaped(each)));
  return (include) =>
    entries.length > 0 && (plain.has(names(include).join("/")) || globs.some((glob) => fitsGlob(names(include), glob)));
}
