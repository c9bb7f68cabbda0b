import { Failure } from "../diagnostics/message.ts";
import { removeTemporary, trackTemporary } from "../system/cleanup.ts";
import { isNotFound } from "../system/errors.ts";
import type { FileInfo, Host } from "../system/host.ts";
import { writing } from "../system/output-files.ts";
import { folderOf, pathUnder } from "../system/windows-path.ts";
import { unwritableTarget } from "./messages.ts";

function entryAt(host: Host, path: string): FileInfo | undefined {
  try {
    return host.linkStat(path);
  } catch (thrown) {
    if (isNotFound(thrown)) return undefined;
    throw thrown;
  }
}

/**
 * Fills a folder with files whose names come from a package. They are written aside and moved in only when all are
 * whole, and never through a link that is already in the folder.
 */
export class TargetFolder implements Disposable {
  readonly #staging: string;
  readonly #staged = new Map<string, string>();

  constructor(private readonly host: Host, private readonly root: string) {
    this.#staging = trackTemporary(host, pathUnder(root, `.wick-${crypto.randomUUID()}`));
    writing(root, () => host.makeFolder(this.#staging));
  }

  /** Where to write the file that will be at `path`: names from `safeName`, joined by `/`. */
  stage(path: string): string {
    const temporary = `${this.#staging}/${this.#staged.size}`;
    this.#staged.set(temporary, path);
    return temporary;
  }

  commit(): void {
    const made = new Set([""]);
    const makeFolder = (folder: string): void => {
      if (made.has(folder)) return;
      makeFolder(folderOf(folder.slice(0, -1)));
      const path = pathUnder(this.root, folder.slice(0, -1));
      const entry = entryAt(this.host, path);
      if (entry === undefined) this.host.makeFolder(path);
      else if (!entry.isDirectory) {
        throw new Failure(unwritableTarget(path, `a ${entry.isSymlink ? "link" : "file"} has this folder's name`));
      }
      made.add(folder);
    };
    for (const path of this.#staged.values()) {
      const target = pathUnder(this.root, path);
      writing(target, () => {
        makeFolder(folderOf(path));
        if (entryAt(this.host, target)?.isDirectory) {
          throw new Failure(unwritableTarget(target, "a folder has this file's name"));
        }
      });
    }
    for (const [temporary, path] of this.#staged) {
      writing(pathUnder(this.root, path), () => this.host.rename(temporary, pathUnder(this.root, path)));
    }
  }

  [Symbol.dispose](): void {
    removeTemporary(this.#staging);
  }
}
