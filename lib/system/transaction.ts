import { Failure } from "../diagnostics/message.ts";
import { SEPARATOR } from "./absolute-path.ts";
import { tidy, track, untrack } from "./cleanup.ts";
import { causeOf, isSystemError, writing } from "./errors.ts";
import { entryAt, type FileInfo, type Host, infoAt, type WritableFile } from "./host.ts";
import { InputFiles } from "./input-files.ts";
import { Journal, journalPath } from "./journal.ts";
import { cannotWrite, outputIsInput, outputTwice, unwritableTarget } from "./messages.ts";
import { isSpecial, OutputPaths } from "./output-path.ts";
import { foldedPath, folderOf, IS_WINDOWS, nameOf, pathUnder } from "./windows-path.ts";

/** Something that hands its bytes to `write`, in order. */
export type Producer = (write: (bytes: Uint8Array) => void) => void;

/** What a new file gets besides its bytes. By default it has the mode of the file that it replaces. */
export interface FileTraits {
  readonly modified?: Date;
  readonly mode?: number;
}

/** A file of a transaction that is filled piece by piece. It holds no handle between writes. */
export interface StagedFile {
  /** Its temporary path. */
  readonly path: string;
  write(bytes: Uint8Array): void;
  close(): void;
}

const PERMISSIONS = 0o777;

function fill(opened: WritableFile, produce: Producer): void {
  using file = opened;
  produce(file.write);
}

/**
 * All that one command writes. The files are written under temporary names and take their real ones together, or not
 * at all: disposing of the transaction before `commit` leaves the earlier output as it was. No input is replaced, and
 * two runs that write one output take turns. The first file, or its folder for `addBelow`, is what they wait for.
 */
export class Transaction implements Disposable {
  readonly #inputs: InputFiles;
  readonly #paths: OutputPaths;
  /** By real path, the names that messages call the files. */
  readonly #named = new Map<string, string>();
  readonly #readyFolders = new Set<string>();
  /** Those of them that were made under the lock, and so are empty. */
  readonly #madeFolders = new Set<string>();
  /** The folders that had to be made before there could be a journal. */
  readonly #homeFolders: string[] = [];
  readonly #special: { readonly path: string; readonly produce: Producer }[] = [];
  #journal?: Journal;

  constructor(readonly host: Host, inputs: Iterable<string>) {
    this.#inputs = inputs instanceof InputFiles ? inputs : new InputFiles(host, inputs);
    this.#paths = new OutputPaths(host);
    track(this);
  }

  /** Adds a file that the user has named. A link there is followed, and a device or a pipe is written to. */
  add(path: string, produce: Producer, traits: FileTraits = {}): void {
    writing(path, () => {
      const present = infoAt(this.host, path);
      if (nameOf(path) === "" || present?.isDirectory) throw new Failure(cannotWrite(path, "it is a folder"));
      if (isSpecial(present)) return void this.#special.push({ path, produce });
      const target = this.#paths.realFile(path);
      this.#begin(target);
      const { fresh, create } = this.#stage(path, target, traits.mode);
      fill(create(), produce);
      if (traits.modified !== undefined) this.host.setModified(fresh, traits.modified);
    });
  }

  /** Adds a file whose name comes from a package: safe names, joined by `/`. No link below `root` is followed. */
  addBelow(root: string, path: string): StagedFile {
    const named = pathUnder(root, path);
    const { fresh, create } = writing(named, () => {
      const realRoot = this.#paths.realFolder(root);
      this.#begin(realRoot);
      return this.#stage(named, realRoot + path.replaceAll("/", SEPARATOR));
    });
    let isCreated = false;
    const write = (bytes: Uint8Array): void =>
      writing(named, () => {
        using file = isCreated ? this.host.create(fresh, "append") : create();
        isCreated = true;
        file.write(bytes);
      });
    return { path: fresh, write, close: () => isCreated ? undefined : write(new Uint8Array()) };
  }

  /** Puts all the files in their places. If that fails, the earlier ones are put back. */
  commit(): void {
    for (const { path, produce } of this.#special) {
      writing(path, () => fill(this.host.create(path, "replace"), produce));
    }
    let current = this.#named.values().next().value ?? "";
    try {
      this.#journal?.placeAll((target) => {
        current = this.#named.get(foldedPath(target)) ?? target;
      });
    } catch (thrown) {
      if (!isSystemError(thrown)) throw thrown;
      throw new Failure(cannotWrite(current, causeOf(thrown), this.#end()));
    }
    this.#homeFolders.length = 0;
    this.#end();
  }

  [Symbol.dispose](): void {
    this.#end();
  }

  /** Whether the output is in one whole state. */
  #end(): boolean {
    const journal = this.#journal;
    this.#journal = undefined;
    untrack(this);
    const isWhole = journal?.close() ?? true;
    for (const folder of this.#homeFolders.splice(0).reverse()) tidy(() => this.host.remove(folder));
    return isWhole;
  }

  #begin(output: string): void {
    if (this.#journal !== undefined) return;
    this.#prepareFolder(folderOf(output), (folder) => this.#homeFolders.push(folder));
    this.#journal = Journal.open(this.host, output);
  }

  #stage(named: string, target: string, wantedMode?: number): { fresh: string; create: () => WritableFile } {
    const { host } = this;
    const journal = this.#journal!;
    if (this.#named.has(foldedPath(target))) throw new Failure(outputTwice(named));
    this.#named.set(foldedPath(target), named);
    this.#prepareFolder(folderOf(target), (folder) => journal.addFolder(folder));
    // A question that fails is slow, and an extraction would ask it of every file.
    const present = this.#madeFolders.has(folderOf(target)) ? undefined : entryAt(host, target);
    this.#checkReplaceable(named, target, present);
    const fresh = journal.addFile(target, present !== undefined);
    const mode = wantedMode ?? (present?.isFile ? present.mode : null);
    const create = (): WritableFile => {
      if (mode === null || IS_WINDOWS) return host.create(fresh, "new");
      using opened = new DisposableStack();
      const file = opened.use(host.create(fresh, "new"));
      // Some disks have one mode for all files, and refuse to set any.
      if (mode !== host.stat(fresh).mode) host.setMode(fresh, mode & PERMISSIONS);
      opened.move();
      return file;
    };
    return { fresh, create };
  }

  #checkReplaceable(named: string, target: string, present: FileInfo | undefined): void {
    if (present?.isDirectory) throw new Failure(unwritableTarget(named, "a folder has this file's name"));
    if (isSpecial(present)) throw new Failure(unwritableTarget(named, "a device or a pipe has this file's name"));
    if (present?.isFile && this.#inputs.includes(target, present)) throw new Failure(outputIsInput(named));
  }

  /** Makes a folder and those above it, announcing each. The path is a real one, so a link on it is in the way. */
  #prepareFolder(folder: string, announce: (folder: string) => void): void {
    const path = folder.slice(0, -1);
    if (this.#readyFolders.has(folder) || nameOf(path) === "" || folderOf(path) === "") return;
    const isBelowHome = this.#journal !== undefined && folder.startsWith(folderOf(this.#journal.path));
    // A folder that is reached through a link would pass for a plain one, so those above it are looked at first.
    if (isBelowHome) this.#prepareFolder(folderOf(path), announce);
    const present = entryAt(this.host, path);
    if (present === undefined) {
      this.#prepareFolder(folderOf(path), announce);
      announce(path);
      this.host.makeFolder(path);
      if (isBelowHome) this.#madeFolders.add(folder);
    } else if (!present.isDirectory) {
      throw new Failure(unwritableTarget(path, `a ${present.isSymlink ? "link" : "file"} has this folder's name`));
    }
    this.#readyFolders.add(folder);
  }
}

/** Replaces one file, or on failure leaves it as it was. */
export function replaceFile(host: Host, path: string, content: string | Uint8Array, inputs: Iterable<string>): void {
  using transaction = new Transaction(host, inputs);
  transaction.add(path, (write) => write(typeof content === "string" ? new TextEncoder().encode(content) : content));
  transaction.commit();
}

/** Undoes what a killed run has left of an output, so that even a build that then fails leaves one whole set. */
export function mendOutput(host: Host, path: string): void {
  writing(path, () => {
    if (isSpecial(infoAt(host, path))) return;
    const target = new OutputPaths(host).realFile(path);
    if (entryAt(host, journalPath(target)) !== undefined) Journal.tryOpen(host, target)?.close();
  });
}
