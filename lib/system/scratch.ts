import { removeTemporary, trackTemporary } from "./cleanup.ts";
import type { Host, WritableFile } from "./host.ts";
import { writing } from "./output-files.ts";

/** A scratch file that is being written. `finish` closes it and gives its size. */
export interface ScratchFile {
  readonly path: string;
  readonly write: (bytes: Uint8Array) => void;
  readonly finish: () => number;
}

/** A temporary folder that is made on first use. */
export class Scratch implements Disposable {
  readonly #open = new Set<WritableFile>();
  #folder?: string;
  #count = 0;

  constructor(readonly host: Host) {}

  folder(): string {
    this.#folder ??= trackTemporary(this.host, writing("the temporary folder", this.host.makeTemporaryFolder));
    return this.#folder;
  }

  begin(): ScratchFile {
    const path = `${this.folder()}/payload-${this.#count++}`;
    const file = writing(path, () => this.host.create(path, "new"));
    this.#open.add(file);
    let size = 0;
    const write = (bytes: Uint8Array): void => {
      writing(path, () => file.write(bytes));
      size += bytes.length;
    };
    const finish = (): number => {
      if (this.#open.delete(file)) file[Symbol.dispose]();
      return size;
    };
    return { path, write, finish };
  }

  holds(path: string): boolean {
    return this.#folder !== undefined && path.startsWith(this.#folder);
  }

  [Symbol.dispose](): void {
    for (const file of this.#open) file[Symbol.dispose]();
    this.#open.clear();
    if (this.#folder !== undefined) removeTemporary(this.#folder);
    this.#folder = undefined;
  }
}
