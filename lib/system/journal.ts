// The record that lets a set of renames be undone, by the run that makes them or, after a kill, by the next one.
// It is a line of JSON for each note, and a later wick must still be able to read it.

import { Failure } from "../diagnostics/message.ts";
import { tidy } from "./cleanup.ts";
import { entryAt, type Host, type LockedFile, stampOf } from "./host.ts";
import { cannotWrite, outputBusy } from "./messages.ts";
import { folderOf, nameOf, pathUnder } from "./windows-path.ts";

/** Each note is written before the step that it announces. */
type Note =
  /** Makes this run's temporary names its own. */
  | { readonly tag: string }
  | { readonly folder: string }
  | { readonly file: string }
  /** The renames begin. These are the stamps of the new files, by which they are known in their final places. */
  | { readonly placing: readonly string[] };

/** One file of the set, and the names beside it that its new and its earlier content wait under. */
interface Entry {
  readonly target: string;
  readonly fresh: string;
  readonly earlier: string;
}

const MOST_WAIT_SECONDS = 600;
const PAUSE_MILLISECONDS = 20;
const MOST_BYTES = 200_000_000;
const MOST_NAME_LENGTH = 60;

/** Where the journal of an output is. A path that ends in a separator stands for all that goes into that folder. */
export function journalPath(output: string): string {
  return `${folderOf(output)}.wick-${nameOf(output).slice(0, MOST_NAME_LENGTH).toWellFormed()}.journal`;
}

function isNote(value: unknown): value is Note {
  const { tag, folder, file, placing } = Object(value);
  if (tag !== undefined) return /^\w+$/.test(tag) && typeof tag === "string";
  return typeof folder === "string" || typeof file === "string" || Array.isArray(placing);
}

/** The notes in a journal's text. A kill may have cut the last one short, and then its step was never begun. */
function readNotes(text: string): Note[] {
  return text.split("\n").flatMap((line) => {
    try {
      return [JSON.parse(line)].filter(isNote);
    } catch {
      return [];
    }
  });
}

/** The locked journal, or undefined if another run has it. Whoever held it before may just have removed it. */
function tryLock(host: Host, path: string): LockedFile | undefined {
  if (entryAt(host, path)?.isFile === false) throw new Failure(cannotWrite(path, "it is not a plain file"));
  const file = host.lock(path);
  if (file === undefined) return undefined;
  let isCurrent = false;
  try {
    isCurrent = entryAt(host, path)?.ino === file.stat().ino;
    return isCurrent ? file : undefined;
  } finally {
    if (!isCurrent) file[Symbol.dispose]();
  }
}

/** The journal of one output. Whoever holds it is the only run that may write that output. */
export class Journal {
  #tag = "";
  #folders: string[] = [];
  #entries: Entry[] = [];
  #stamps?: readonly string[];
  /** The targets that hold an earlier file. */
  readonly #taken = new Set<string>();
  /** Once this run has placed all its files, those that they displaced are all that is left to remove. */
  #displaced?: readonly string[];

  private constructor(readonly host: Host, readonly path: string, readonly file: LockedFile) {}

  /** Takes the journal unless another run has it, and undoes what a killed run has left in it. */
  static tryOpen(host: Host, output: string): Journal | undefined {
    const path = journalPath(output);
    const file = tryLock(host, path);
    if (file === undefined) return undefined;
    const journal = new Journal(host, path, file);
    try {
      journal.#mend();
    } catch (thrown) {
      file[Symbol.dispose]();
      throw thrown;
    }
    return journal;
  }

  /** Like {@linkcode tryOpen}, but waits for its turn. */
  static open(host: Host, output: string): Journal {
    for (let waited = 0; waited < MOST_WAIT_SECONDS * 1000; waited += PAUSE_MILLISECONDS) {
      // A run that fails removes the folder that it made.
      if (waited > 0) host.makeFolder(folderOf(output));
      const journal = Journal.tryOpen(host, output);
      if (journal !== undefined) return journal;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MILLISECONDS);
    }
    throw new Failure(outputBusy(output, MOST_WAIT_SECONDS));
  }

  /** Announces a folder that is about to be made. */
  addFolder(path: string): void {
    this.#write({ folder: this.#shortened(path) });
  }

  /** Announces a file, and returns the name to write its new content under. */
  addFile(path: string, replacesOne: boolean): string {
    if (this.#tag === "") this.#write({ tag: Math.random().toString(36).slice(2, 12) });
    this.#write({ file: this.#shortened(path) });
    if (replacesOne) this.#taken.add(path);
    return this.#entries.at(-1)!.fresh;
  }

  /** Puts every file in its place. The first goes last, and that one rename decides whether the set is new or old. */
  placeAll(onEach: (target: string) => void): void {
    const { host } = this;
    const [first, ...others] = this.#entries;
    if (first === undefined) return;
    if (others.length > 0) this.#write({ placing: this.#entries.map(({ fresh }) => stampOf(host.linkStat(fresh))) });
    const displaced: string[] = [];
    for (const { target, fresh, earlier } of others) {
      onEach(target);
      if (this.#taken.has(target)) {
        host.rename(target, earlier);
        displaced.push(earlier);
      }
      host.rename(fresh, target);
    }
    onEach(first.target);
    host.rename(first.fresh, first.target);
    this.#displaced = displaced;
  }

  /** Brings the set to one whole state, new if it was placed and else old, and lets go. False if that fails. */
  close(): boolean {
    using _lock = this.file;
    const isWhole = tidy(() => this.#settle());
    // The journal stays for the next run unless nothing is left to do.
    if (isWhole && tidy(() => this.#removeWorkFiles())) tidy(() => this.host.remove(this.path));
    return isWhole;
  }

  #mend(): void {
    const bytes = new Uint8Array(Math.min(this.file.stat().size, MOST_BYTES));
    if (bytes.length === 0) return;
    for (let done = 0, count = 1; count > 0 && done < bytes.length; done += count) {
      count = this.file.readAt(bytes.subarray(done), done);
    }
    for (const note of readNotes(new TextDecoder().decode(bytes))) this.#learn(note);
    this.#settle();
    this.#removeWorkFiles();
    this.file.clear();
    this.#tag = "";
    this.#folders = [];
    this.#entries = [];
    this.#stamps = undefined;
  }

  /** If the renames have begun and the deciding one has not been made, puts the earlier files back. */
  #settle(): void {
    const { host } = this;
    if (this.#stamps === undefined || this.#entries.length === 0 || this.#displaced !== undefined) return;
    if (entryAt(host, this.#entries[0].fresh) === undefined) return;
    for (const [index, { target, earlier }] of this.#entries.entries()) {
      const present = entryAt(host, target);
      // A file that is not the one this journal knows is somebody's later work.
      if (present !== undefined && stampOf(present) !== this.#stamps[index]) continue;
      if (entryAt(host, earlier) !== undefined) host.rename(earlier, target);
      else if (present !== undefined) host.remove(target);
    }
  }

  #removeWorkFiles(): void {
    const { host } = this;
    for (const path of this.#displaced ?? this.#entries.flatMap(({ fresh, earlier }) => [fresh, earlier])) {
      if (entryAt(host, path) !== undefined) host.remove(path);
    }
    // Only a folder that is still empty goes.
    for (const folder of this.#displaced === undefined ? this.#folders.toReversed() : []) {
      if (entryAt(host, folder)?.isDirectory && host.list(folder).length === 0) host.remove(folder);
    }
  }

  #write(note: Note): void {
    this.file.write(new TextEncoder().encode(`${JSON.stringify(note)}\n`));
    this.#learn(note);
  }

  #learn(note: Note): void {
    const home = folderOf(this.path);
    if ("tag" in note) this.#tag = note.tag;
    else if ("folder" in note) this.#folders.push(pathUnder(home, note.folder));
    else if ("placing" in note) this.#stamps = note.placing;
    else {
      const target = pathUnder(home, note.file);
      const stem = `${folderOf(target)}.wick-${this.#tag}-${this.#entries.length}`;
      this.#entries.push({ target, fresh: `${stem}.tmp`, earlier: `${stem}.old` });
    }
  }

  /** The folder may be moved, or mounted elsewhere, before the next run. */
  #shortened(path: string): string {
    const home = folderOf(this.path);
    return path.startsWith(home) ? path.slice(home.length) : path;
  }
}
