import { isNotFound, throwIfDiskFailed } from "./errors.ts";

/** What is at a path. */
export interface FileInfo {
  readonly isFile: boolean;
  readonly isDirectory: boolean;
  readonly isSymlink: boolean;
  readonly size: number;
  readonly mtime: Date | null;
  /** The permission bits, where the system has them. */
  readonly mode: number | null;
  /** Equal for two names of one file, where the system has such a number. */
  readonly ino: number | null;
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

/** A file that no other process can lock until it is disposed of, or until this process dies. Writing appends. */
export interface LockedFile extends ReadableFile, WritableFile {
  clear(): void;
}

/** A program to run, without a shell. */
export interface Invocation {
  readonly program: string;
  readonly args: readonly string[];
  /** Besides those of this process. */
  readonly variables: Readonly<Record<string, string>>;
  /** Without it, the program reads this process's standard input, and so can ask for a PIN. */
  readonly input?: Uint8Array;
  readonly folder?: string;
}

/** What a program has done. */
export interface Finished {
  readonly status: number;
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
}

/** A server's answer. */
export interface Reply {
  readonly status: number;
  readonly body: Uint8Array;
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
  readLink(path: string): string;
  readFile(path: string): Uint8Array;
  open(path: string): ReadableFile;

  /** `new` fails if anything has the name already. */
  create(path: string, how: "new" | "replace" | "append"): WritableFile;
  /** Opens a file, making it if need be. Undefined if another process has it locked. */
  lock(path: string): LockedFile | undefined;
  /** Makes the folders above it too. */
  makeFolder(path: string): void;
  /** Where the system keeps temporary files. */
  temporaryFolder(): string;
  /** A new, empty folder there that only this user may enter. */
  makeTemporaryFolder(prefix: string): string;
  rename(from: string, to: string): void;
  /** Removes a file, a link or an empty folder. */
  remove(path: string): void;
  /** Removes a folder with all that it holds. */
  removeTree(path: string): void;
  setModified(path: string, time: Date): void;
  setMode(path: string, mode: number): void;

  run(invocation: Invocation): Promise<Finished>;
  /** Follows no redirection. A reply that is late throws a TimeoutError, and one that is too long a RangeError. */
  post(url: URL, contentType: string, body: Uint8Array): Promise<Reply>;
  wait(milliseconds: number): Promise<void>;
}

/** What is at a path; undefined if nothing can be reached there. A disk that fails is a Failure, and no absence. */
export function infoAt(host: Host, path: string): FileInfo | undefined {
  try {
    return host.stat(path);
  } catch (thrown) {
    throwIfDiskFailed(path, thrown);
    return undefined;
  }
}

/** What is at a path, without following a link there; undefined if nothing is. Any other failure is thrown. */
export function entryAt(host: Host, path: string): FileInfo | undefined {
  try {
    return host.linkStat(path);
  } catch (thrown) {
    if (isNotFound(thrown)) return undefined;
    throw thrown;
  }
}

/** Text that changes whenever a file is written to or replaced. */
export function stampOf({ size, mtime, ino }: FileInfo): string {
  return `${size} ${mtime?.getTime()} ${ino}`;
}

/** A folder's entries; none if it cannot be listed. The empty path is the working folder. */
export function entriesIn(host: Host, folder: string): readonly FolderEntry[] {
  try {
    return host.list(folder || ".");
  } catch (thrown) {
    throwIfDiskFailed(folder, thrown);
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
