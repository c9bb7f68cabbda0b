// A signing command is split into words here and run without a shell, so no file's name can become syntax.

import { Failure } from "../diagnostics/message.ts";
import { isNotFound, whyUnreadable } from "../system/errors.ts";
import type { Finished, Host } from "../system/host.ts";
import { badCommand, commandFailed } from "./messages.ts";
import { KEY_SOURCES, PASSWORD_VARIABLE, type SignOptions } from "./options.ts";

const WORD = /(?:'[^']*'|"[^"]*"|[^\s'"])+|(['"])/g;
const PART = /'([^']*)'|"([^"]*)"|([^'"]+)/g;
const VARIABLE = /\$(?:\{(\w+)\}|([\w@]+))/g;
const FILE_WORD = "{}";
const MOST_OUTPUT = 1000;
/** Hiding a shorter value would garble the output, and show the value by its gaps. */
const SHORTEST_SECRET = 4;

/** A command that the user gave. Its text may hold secrets, so messages name only its program. */
export class SigningCommand {
  readonly flag: string;
  readonly takesFile: boolean;
  readonly #words: readonly string[];
  readonly #secrets: string[];

  constructor(readonly host: Host, readonly options: SignOptions, kind: "digestCommand" | "fileCommand") {
    this.flag = KEY_SOURCES[kind];
    this.takesFile = kind === "fileCommand";
    const secretNames = Object.keys(host.variables()).filter((name) => /PASSW|SECRET|TOKEN|(^|_)PIN$/i.test(name));
    this.#secrets = [PASSWORD_VARIABLE, ...secretNames].flatMap((name) => host.variable(name) ?? []);
    this.#words = Array.from(options[kind]!.matchAll(WORD), ([word, loneQuote]) => {
      if (loneQuote) this.#refuse("has a quote that is not closed");
      return this.#unquoted(word);
    });
    if (this.#words.length === 0 || this.#words[0] === FILE_WORD) this.#refuse("names no program");
  }

  /** Runs it, and gives what it printed. */
  async run(
    variables: Readonly<Record<string, string>>,
    given: { input?: Uint8Array; file?: string },
  ): Promise<Uint8Array> {
    const { input, file } = given;
    const words = this.takesFile && !this.#words.includes(FILE_WORD) ? [...this.#words, FILE_WORD] : this.#words;
    const [program, ...args] = words.map((word) => word === FILE_WORD ? file ?? word : word);
    let finished: Finished;
    try {
      finished = await this.host.run({ program, args, variables, input, folder: this.options.commandFolder });
    } catch (thrown) {
      this.fail(`cannot be started: ${isNotFound(thrown) ? "there is no such program" : whyUnreadable(thrown)}`);
    }
    const { status, stdout, stderr } = finished;
    if (status === 0) return stdout;
    // signtool says what went wrong on standard output, where a digest command prints bytes.
    const printed = (this.takesFile ? [stdout, stderr] : [stderr]).map((bytes) => new TextDecoder().decode(bytes));
    this.fail(`ended with the status ${status}`, printed.join(" "));
  }

  fail(why: string, printed: string = ""): never {
    const hidden = this.#secrets.filter(({ length }) => length >= SHORTEST_SECRET)
      .toSorted((a, b) => b.length - a.length).reduce((text, secret) => text.replaceAll(secret, "***"), printed);
    const output = hidden.replace(/\s+/g, " ").trim().slice(-MOST_OUTPUT);
    throw new Failure(commandFailed(this.flag, this.#words[0], why, output));
  }

  #unquoted(word: string): string {
    if (word.includes(FILE_WORD) && this.takesFile && !/^(['"]?)\{\}\1$/.test(word)) {
      this.#refuse(
        "has {} inside a longer word, where a shell might read the name; the variable WICK_SIGN_FILE has it",
      );
    }
    return word.replace(PART, (_, single?: string, double?: string, bare?: string) => {
      const operator = bare?.match(/[|<>&;`]|\$\(/);
      if (operator) this.#refuse(`has '${operator[0]}' outside quotes`);
      return single ?? (double ?? bare!).replace(VARIABLE, (_, braced, plain) => this.#valueOf(braced ?? plain));
    });
  }

  #valueOf(name: string): string {
    const value = this.host.variable(name) ?? this.#refuse(`uses $${name}, which is not set`);
    this.#secrets.push(value);
    return value;
  }

  #refuse(why: string): never {
    throw new Failure(badCommand(this.flag, why));
  }
}
