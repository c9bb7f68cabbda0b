// Sources are written on Windows: their paths use backslashes and any letter case.

/** Whether wick itself runs on Windows. */
export const IS_WINDOWS: boolean = Deno.build.os === "windows";

/** On Windows, also `\\server\share\`, the `\\?\` forms, and `D:`, which is that drive's working folder. */
const ROOT = IS_WINDOWS
  ? /^([\\/]{2}([?.][\\/]UNC[\\/])?[^\\/]+[\\/]+[^\\/]+[\\/]?|[a-z]:[\\/]?|[\\/])/i
  : /^([a-z]:)?[\\/]/i;

/** The start of a path that `..` cannot leave; empty for a relative path. */
export function rootOf(path: string): string {
  return ROOT.exec(path)?.[0] ?? "";
}

/** Whether a path starts at a root or a drive, on either system. */
export function isRooted(path: string): boolean {
  return ROOT.test(path);
}

function isBareDrive(path: string): boolean {
  return IS_WINDOWS && /^[a-z]:$/i.test(path);
}

/** A path with the separators that this system understands. Outside Windows, drive Z is the root, as under Wine. */
export function nativePath(path: string): string {
  return IS_WINDOWS ? path : path.replaceAll("\\", "/").replace(/^z:\//i, "/");
}

/** A path in one letter case, on the systems whose disks ignore case. */
export function foldedPath(path: string): string {
  return IS_WINDOWS || Deno.build.os === "darwin" ? path.toUpperCase() : path;
}

/** `path` under `folder`, unless it is rooted. */
export function pathUnder(folder: string, path: string): string {
  if (folder === "" || isRooted(path)) return path;
  return /[\\/]$/.test(folder) || isBareDrive(folder) ? folder + path : `${folder}/${path}`;
}

/** A path's folder, with its closing separator; empty for a bare name. */
export function folderOf(path: string): string {
  const end = Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1;
  return IS_WINDOWS && end === 0 ? rootOf(path) : path.slice(0, end);
}

/** A path's last name. */
export function nameOf(path: string): string {
  return path.slice(folderOf(path).length);
}
