import { causeOf } from "./errors.ts";
import type { FileInfo, Host } from "./host.ts";

/** An answer in a form that can be compared. */
type Gist = string | Uint8Array | undefined;

function sameGist(a: Gist, b: Gist): boolean {
  if (!(a instanceof Uint8Array && b instanceof Uint8Array)) return a === b;
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/** A file's size and time are left out: whoever needs its contents reads it, and then the bytes are compared. */
function kindOf({ isFile, isDirectory }: FileInfo): string {
  return isFile ? "file" : isDirectory ? "folder" : "other";
}

/**
 * Notes each question that some work asks of a host, with its answer. Asking them all again tells whether the work
 * would come out the same, without trusting the times of files.
 */
export class Recording {
  /** The host to do the work on. */
  readonly host: Host;
  readonly filesRead: Set<string> = new Set();
  readonly #checks: ((host: Host) => boolean)[] = [];

  /** Unless `keepsAnswers`, only the names of the files are noted, which saves holding their bytes. */
  constructor(host: Host, readonly keepsAnswers: boolean) {
    const ask = <Answer>(question: (host: Host) => Answer, gistOf: (answer: Answer) => Gist): Answer =>
      this.#ask(host, question, gistOf);
    this.host = {
      ...host,
      workingFolder: () => ask((each) => each.workingFolder(), String),
      variable: (name) => ask((each) => each.variable(name), (value) => value),
      variables: () => ask((each) => each.variables(), JSON.stringify),
      now: () => ask((each) => each.now(), (time) => time.toISOString()),
      stat: (path) => ask((each) => each.stat(path), kindOf),
      linkStat: (path) => ask((each) => each.linkStat(path), kindOf),
      list: (path) => ask((each) => each.list(path), JSON.stringify),
      realPath: (path) => ask((each) => each.realPath(path), String),
      readLink: (path) => ask((each) => each.readLink(path), String),
      readFile: (path) => {
        this.filesRead.add(path);
        return ask((each) => each.readFile(path), (bytes) => bytes);
      },
      open: (path) => {
        this.filesRead.add(path);
        // What is read piece by piece is not kept, so it counts as changed.
        this.#checks.push(() => false);
        return host.open(path);
      },
    };
  }

  /** Whether a host gives every answer that was recorded. */
  holdsOn(host: Host): boolean {
    return this.keepsAnswers && this.#checks.every((check) => check(host));
  }

  #ask<Answer>(host: Host, question: (host: Host) => Answer, gistOf: (answer: Answer) => Gist): Answer {
    if (!this.keepsAnswers) return question(host);
    const expect = (gist: Gist, failure?: string): void =>
      void this.#checks.push((later) => {
        try {
          return sameGist(gistOf(question(later)), gist) && failure === undefined;
        } catch (thrown) {
          return causeOf(thrown) === failure;
        }
      });
    try {
      const answer = question(host);
      expect(gistOf(answer));
      return answer;
    } catch (thrown) {
      expect(undefined, causeOf(thrown));
      throw thrown;
    }
  }
}
