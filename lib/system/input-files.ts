import { isNotFound } from "./errors.ts";
import { type FileInfo, type Host, infoAt } from "./host.ts";
import { foldedPath } from "./windows-path.ts";

/** The paths that some work has read, which no output of that work may replace. */
export class InputFiles extends Set<string> {
  /** Work that asks this host about its files spares {@linkcode includes} from asking about each of them again. */
  readonly host: Host;
  readonly #numbers = new Map<string, FileInfo["ino"]>();
  #pathsByNumber = new Map<FileInfo["ino"] | undefined, string[]>();
  #indexed = 0;

  constructor(host: Host, paths: Iterable<string> = []) {
    super(paths);
    this.host = {
      ...host,
      stat: (path) => {
        const info = host.stat(path);
        this.#numbers.set(path, info.ino);
        return info;
      },
    };
  }

  /** Whether the file at a path is one of the inputs, under any spelling and through any links. */
  includes(path: string, { ino }: FileInfo): boolean {
    if (this.#indexed !== this.size) {
      this.#pathsByNumber = Map.groupBy(this, (input) => this.#numbers.get(input) ?? infoAt(this.host, input)?.ino);
      this.#indexed = this.size;
    }
    return (this.#pathsByNumber.get(ino) ?? []).some((input) => isSameFile(this.host, input, path));
  }
}

/** Whether two paths lead to one file that exists. */
export function isSameFile(host: Host, a: string, b: string): boolean {
  try {
    return foldedPath(host.realPath(a)) === foldedPath(host.realPath(b));
  } catch (thrown) {
    if (isNotFound(thrown)) return false;
    throw thrown;
  }
}
