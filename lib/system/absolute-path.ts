import type { Host } from "./host.ts";
import { IS_WINDOWS, isRooted, nativePath } from "./windows-path.ts";

/** This system's path separator. */
export const SEPARATOR: string = IS_WINDOWS ? "\\" : "/";

/** A rooted path without `.` and `..`. Every build may need this, and `@std/path` is slow to load. */
export function normalPath(rooted: string): string {
  const full = nativePath(rooted);
  const root = /^([A-Za-z]:[\\/]|\\\\|[\\/])/.exec(full)?.[0] ?? "";
  const names: string[] = [];
  for (const name of full.slice(root.length).split(/[\\/]/)) {
    if (name === "..") names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  return root.replace("/", SEPARATOR) + names.join(SEPARATOR);
}

/** A path from its root. */
export function absolutePath(host: Host, path: string): string {
  return normalPath(isRooted(path) ? path : `${host.workingFolder()}/${path}`);
}

/** Like {@linkcode absolutePath}, but a path that ends in a separator, as a folder's may, keeps one. */
export function absoluteEntry(host: Host, path: string): string {
  return absolutePath(host, path) + (/[\\/]$/.test(path) ? "/" : "");
}
