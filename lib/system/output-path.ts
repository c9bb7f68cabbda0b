import { Failure } from "../diagnostics/message.ts";
import { absolutePath, normalPath, SEPARATOR } from "./absolute-path.ts";
import { entryAt, type FileInfo, type Host, infoAt } from "./host.ts";
import { cannotWrite } from "./messages.ts";
import { folderOf, nameOf, pathUnder } from "./windows-path.ts";

const MOST_LINKS = 40;

/** Whether something is a device or a pipe, which is written to and never replaced. */
export function isSpecial(info: FileInfo | undefined): boolean {
  return info !== undefined && !info.isFile && !info.isDirectory && !info.isSymlink;
}

/** Finds where output really goes, so that a link keeps pointing at it and two spellings of one file are told. */
export class OutputPaths {
  readonly #folders = new Map<string, string>();

  constructor(readonly host: Host) {}

  /** A folder's full path without links, with a last separator. It need not exist yet. */
  realFolder(folder: string): string {
    let real = this.#folders.get(folder);
    if (real === undefined) {
      real = this.#resolve(folder || ".").replace(/[\\/]?$/, SEPARATOR);
      this.#folders.set(folder, real);
    }
    return real;
  }

  /** The full path of the file that a path leads to, through any links. It need not exist yet. */
  realFile(path: string): string {
    let current = path;
    for (let links = 0; links < MOST_LINKS; links++) {
      const real = this.realFolder(folderOf(current)) + nameOf(current);
      if (!entryAt(this.host, real)?.isSymlink) return real;
      current = pathUnder(folderOf(real), this.host.readLink(real));
    }
    throw new Failure(cannotWrite(path, "its links lead round in a loop"));
  }

  #resolve(folder: string): string {
    if (infoAt(this.host, folder) !== undefined) return this.host.realPath(folder);
    const full = absolutePath(this.host, folder);
    return nameOf(full) === "" ? full : normalPath(this.realFolder(folderOf(full)) + nameOf(full));
  }
}
