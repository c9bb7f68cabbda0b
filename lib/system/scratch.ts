import { tidy, track, untrack } from "./cleanup.ts";
import { writing } from "./errors.ts";
import { entriesIn, type Host, infoAt } from "./host.ts";
import { pathUnder } from "./windows-path.ts";

/** A scratch file that is being written. `finish` closes it and gives its size. */
export interface ScratchFile {
  readonly path: string;
  readonly write: (bytes: Uint8Array) => void;
  readonly finish: () => number;
}

const PREFIX = "wick-scratch-";
const OWNER = "owner";

/** Removes the scratch folders whose runs were killed. A live one keeps its folder's owner file locked. */
function removeAbandoned(host: Host): void {
  const temporary = host.temporaryFolder();
  for (const { name, isDirectory } of entriesIn(host, temporary)) {
    const folder = pathUnder(temporary, name);
    // The owner file is empty until it is locked.
    if (!isDirectory || !name.startsWith(PREFIX) || !infoAt(host, `${folder}/${OWNER}`)?.size) continue;
    tidy(() => {
      const owner = host.lock(`${folder}/${OWNER}`);
      owner?.[Symbol.dispose]();
      if (owner !== undefined) host.removeTree(folder);
    });
  }
}

/** A temporary folder that is made on first use. */
export class Scratch implements Disposable {
  readonly #open = new Set<Disposable>();
  #folder?: string;
  #count = 0;

  constructor(readonly host: Host) {}

  folder(): string {
    return this.#folder ?? writing("the temporary folder", () => this.#make());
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
    const folder = this.#folder;
    if (folder !== undefined) tidy(() => this.host.removeTree(folder));
    this.#folder = undefined;
    untrack(this);
  }

  #make(): string {
    const { host } = this;
    removeAbandoned(host);
    const folder = host.makeTemporaryFolder(PREFIX);
    this.#folder = folder;
    track(this);
    const owner = host.lock(`${folder}/${OWNER}`);
    if (owner === undefined) return folder;
    this.#open.add(owner);
    // Where locks do not work, a second one succeeds, and another run could not tell that this one lives.
    using second = host.lock(`${folder}/${OWNER}`);
    if (second === undefined) owner.write(Uint8Array.of(1));
    return folder;
  }
}
