import type { Host } from "./host.ts";
import { foldedPath, IS_WINDOWS, nativePath, rootOf } from "./windows-path.ts";

/** This system's path separator. */
export const SEPARATOR: string = IS_WINDOWS ? "\\" : "/";

/** A rooted path without `.` and `..`. Every build may need this, and `@std/path` is slow to load. */
export function normalPath(rooted: string): string {
  const full = nativePath(rooted);
  const root = rootOf(full);
  const names: string[] = [];
  for (const name of full.slice(root.length).split(/[\\/]/)) {
    if (name === "..") names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  return (root && root.replace(/[\\/]?$/, "/").replaceAll("/", SEPARATOR)) + names.join(SEPARATOR);
}

/** Whether a path means the same in every working folder. On Windows, `\a` and `D:a` do not. */
export function isFullPath(path: string): boolean {
  return IS_WINDOWS ? rootOf(path).length > 2 : path.startsWith("/");
}

/** Where a path leads from a folder, which is a full path. `D:a` starts at the root, unless the folder is on D. */
export function resolvePath(folder: string, path: string): string {
  const root = rootOf(path);
  if (root === "") return normalPath(`${folder}/${path}`);
  if (!IS_WINDOWS || isFullPath(path)) return normalPath(path);
  if (!root.endsWith(":")) return normalPath(rootOf(folder) + path);
  return normalPath(`${foldedPath(folder).startsWith(foldedPath(root)) ? folder : root}/${path.slice(root.length)}`);
}

/** A path from its root. */
export function absolutePath(host: Host, path: string): string {
  if (isFullPath(path)) return normalPath(path);
  const drive = foldedPath(rootOf(path));
  const folder = host.workingFolder();
  // cmd.exe keeps the working folder of each other drive in a variable such as `=D:`.
  const isElsewhere = drive.endsWith(":") && !foldedPath(folder).startsWith(drive);
  return resolvePath(isElsewhere ? host.variables()[`=${drive}`] ?? folder : folder, path);
}

/** Like {@linkcode absolutePath}, but a path that ends in a separator, as a folder's may, keeps one. */
export function absoluteEntry(host: Host, path: string): string {
  return absolutePath(host, path) + (/[\\/]$/.test(path) ? "/" : "");
}
