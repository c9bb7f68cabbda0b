import { error, Failure } from "../diagnostics/message.ts";
import { keepTemporary, removeTemporary, trackTemporary } from "./cleanup.ts";
import { causeOf, isSystemError } from "./errors.ts";
import { type Host, infoAt } from "./host.ts";
import { folderOf, nameOf } from "./windows-path.ts";

const cannotWrite = error(283, (path: string, cause: string) => ({
  text: `'${path}' cannot be written: ${cause}.`,
  cure: "Earlier output is untouched. Check the path, its permissions and the free space.",
}));

/** Something that hands its bytes to `write`, in order. */
export type Producer = (write: (bytes: Uint8Array) => void) => void;

/** Writes a file piece by piece. */
export function writePieces(host: Host, path: string, produce: Producer): void {
  using file = host.create(path, "replace");
  produce(file.write);
}

/** Runs `work`, turning the system's refusal into a message that names the file. */
export function writing<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    throw isSystemError(thrown) ? new Failure(cannotWrite(path, causeOf(thrown))) : thrown;
  }
}

/** Files that are written under temporary names, and take their real ones only when all are whole. */
export class OutputFiles implements Disposable {
  readonly #staged = new Map<string, string>();
  readonly #folders = new Set<string>([""]);
  readonly #tag = Math.random().toString(36).slice(2, 12);

  constructor(readonly host: Host) {}

  add(path: string, produce: Producer, modified?: Date): void {
    const { host } = this;
    if (nameOf(path) === "" || infoAt(host, path)?.isDirectory) throw new Failure(cannotWrite(path, "it is a folder"));
    const folder = folderOf(path);
    const temporary = this.#staged.get(path) ??
      trackTemporary(host, `${folder}.wick-${this.#tag}-${this.#staged.size}.tmp`);
    this.#staged.set(path, temporary);
    writing(path, () => {
      if (!this.#folders.has(folder)) host.makeFolder(folder);
      this.#folders.add(folder);
      writePieces(host, temporary, produce);
      if (modified !== undefined) host.setModified(temporary, modified);
    });
  }

  /** Renames the files, the first added last. */
  commit(): void {
    for (const [path, temporary] of [...this.#staged].reverse()) {
      writing(path, () => this.host.rename(temporary, path));
      keepTemporary(temporary);
      this.#staged.delete(path);
    }
  }

  [Symbol.dispose](): void {
    for (const temporary of this.#staged.values()) removeTemporary(temporary);
  }
}

/** Replaces one file, or on failure leaves it as it was. */
export function replaceFile(host: Host, path: string, bytes: Uint8Array): void {
  using files = new OutputFiles(host);
  files.add(path, (write) => write(bytes));
  files.commit();
}
