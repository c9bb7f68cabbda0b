// Sources are written on Windows: their paths use backslashes and any letter case.

/** Whether wick itself runs on Windows. */
export const IS_WINDOWS: boolean = Deno.build.os === "windows";

/** Whether a path starts at a root or a drive, on either system. */
export function isRooted(path: string): boolean {
  return /^([\\/]|[A-Za-z]:[\\/])/.test(path);
}

/** A path with the separators that this system understands. */
export function nativePath(path: string): string {
  return IS_WINDOWS ? path : path.replaceAll("\\", "/");
}

/** A path in one letter case, on the systems whose disks ignore case. */
export function foldedPath(path: string): string {
  return IS_WINDOWS || Deno.build.os === "darwin" ? path.toUpperCase() : path;
}

/** `path` under `folder`, unless it is rooted. */
export function pathUnder(folder: string, path: string): string {
  if (folder === "" || isRooted(path)) return path;
  return /[\\/]$/.test(folder) ? folder + path : `${folder}/${path}`;
}

/** A path's folder, with its closing separator; empty for a bare name. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** A path's last name. */
export function nameOf(path: string): string {
  return path.slice(folderOf(path).length);
}
