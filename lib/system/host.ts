/** What is at a path. */
export interface FileInfo {
  readonly isFile: boolean;
  readonly isDirectory: boolean;
  readonly isSymlink: boolean;
  readonly size: number;
  readonly mtime: Date | null;
  /** The permission bits, where the system has them. */
  readonly mode: number | null;
}

/** One name in a folder. A link is not followed. */
export interface FolderEntry extends Pick<FileInfo, "isFile" | "isDirectory" | "isSymlink"> {
  readonly name: string;
}

/** A file that is open for reading. */
export interface ReadableFile extends Disposable {
  /** Reads at most as much as fits, and says how much. Zero means the end of the file. */
  readAt(target: Uint8Array, offset: number): number;
  stat(): FileInfo;
}

/** A file that is open for writing. */
export interface WritableFile extends Disposable {
  /** Writes all of the bytes. */
  write(bytes: Uint8Array): void;
}

/**
 * The one door to the outside. Relative paths start at the working folder, and a call that fails throws the system's
 * error. A host is a plain record of functions, so `{ ...host, readFile }` is a host that reads differently.
 */
export interface Host {
  /** A full path. */
  workingFolder(): string;
  /** The environment variable of exactly this name. */
  variable(name: string): string | undefined;
  variables(): Readonly<Record<string, string>>;
  now(): Date;

  stat(path: string): FileInfo;
  /** Like `stat`, but of a link itself. */
  linkStat(path: string): FileInfo;
  list(folder: string): readonly FolderEntry[];
  realPath(path: string): string;
  readFile(path: string): Uint8Array;
  open(path: string): ReadableFile;

  /** `new` fails if anything has the name already. */
  create(path: string, how: "new" | "replace" | "append"): WritableFile;
  /** Makes the folders above it too. */
  makeFolder(path: string): void;
  /** A new, empty folder among the system's temporary files. */
  makeTemporaryFolder(): string;
  rename(from: string, to: string): void;
  /** Removes a folder with all that it holds. */
  remove(path: string): void;
  setModified(path: string, time: Date): void;
  setMode(path: string, mode: number): void;
}

/** What is at a path, if that can be found out. */
export function infoAt(host: Host, path: string): FileInfo | undefined {
  try {
    return host.stat(path);
  } catch {
    return undefined;
  }
}

/** A folder's entries; none if it cannot be listed. The empty path is the working folder. */
export function entriesIn(host: Host, folder: string): readonly FolderEntry[] {
  try {
    return host.list(folder || ".");
  } catch {
    return [];
  }
}

/** An environment variable, named in any case as on Windows. The exact spelling wins. */
export function environmentVariable(host: Host, name: string): string | undefined {
  const exact = /^[^=\0]+$/.test(name) ? host.variable(name) : undefined;
  if (exact !== undefined) return exact;
  const all = host.variables();
  const spelling = Object.keys(all).sort().find((key) => key.toUpperCase() === name.toUpperCase());
  return spelling === undefined ? undefined : all[spelling];
}
