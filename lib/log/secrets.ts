// Hides passwords and personal names in what is quoted from a log.

import { LONGEST_LIST } from "./limits.ts";

const HIDDEN = "***";
const SECRET_WORD =
  "passw|passphrase|pwd|psw|(?<!by|com)pass(?![a-z])|secret|token|credential|api.?key|pidkey|serial|" +
  "(?:licen[cs]e|product|access|private|account|auth|activation|shared|install|enroll(?:ment)?).?(?:key|code)(?<!productcode)|" +
  "_key(?![a-z])|connection.?str|kennwort";
const SECRET_NAME = new RegExp(`${SECRET_WORD}|^(?:key|pin|pw|ProductID)$`, "i");
const PERSONAL_NAME = /^(LogonUser|UserSID|ComputerName|COMPANYNAME)$|user_?(name|id)?$|account(name)?$|e?mail$/i;
/** Accounts and settings that are nobody's secret, and ordinary words in a message. */
const COMMON = /^(\*+|system|user|admin(istrator)?|local ?system|windows user|true|false|yes|none|null|\[.*\])$/i;
const SHORTEST = 3;
/** No quoted line is longer. */
const LONGEST = 4096;

const VALUE = `("[^"]*"?|'[^']*'?|[^\\s;]+)`;
const NAMED = new RegExp(`((?:${SECRET_WORD})[\\w.-]{0,40}["']?\\s?[=:]\\s?)${VALUE}`, "gi");
const FLAGGED = new RegExp(
  `((?:^|\\s)(?:--?|/)(?:[\\w-]{0,30}(?:${SECRET_WORD})[\\w-]{0,30}|p|pw|key|u|user(?:name)?)[\\s:=])${VALUE}`,
  "gi",
);

const PATTERNS: readonly (readonly [RegExp, string])[] = [
  // What an operation carries is the user's data, whatever it is called.
  [/\b(CustomActionData ?[=:] ?).*/gs, `$1${HIDDEN}`],
  [/^(Executing op: (?:Reg|Ini|Update)\w+\(.*?\bValue=).*/s, `$1${HIDDEN}`],
  // A program's arguments.
  [/((?:,Target=|\b[Cc]ommand: )(?:"[^"]*"|[^\s,]+) ).+/s, `$1${HIDDEN}`],
  [NAMED, `$1${HIDDEN}`],
  [FLAGGED, `$1${HIDDEN}`],
  [/\b(Bearer |Basic )[\w+/=.~-]{12,}/g, `$1${HIDDEN}`],
  [/(:\/\/)[^\s/@]{1,200}@/g, `$1${HIDDEN}@`],
  [/([\\/](?:Users|Documents and Settings|DOCUME~1|home)[\\/]+)(?!Public\b)[^\\/:*?"'<>|,;]+/gi, "$1<user>"],
  [/\bS-1-(?:5-21|12-1)(?:-\d+)+/g, "<sid>"],
  [/[\w.+-]{1,64}@[\w-]{1,64}\.[\w.-]+/g, "<e-mail>"],
];

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** Learns secrets as a log is read, since one value turns up in many places, and not always with its name. */
export class Secrets {
  /** What stands in for each value. */
  readonly #values: Map<string, string> = new Map();
  readonly #hiddenNames: Set<string> = new Set();
  #known?: RegExp;

  /** A property and a value that it had at some time. */
  learn(name: string, value: string): void {
    if (this.#isSecret(name)) this.#add(value, HIDDEN);
    else if (PERSONAL_NAME.test(name)) this.#add(value, "<name>");
    if (value.includes("=") && SECRET_NAME.test(value)) {
      for (const [, , inner] of value.matchAll(NAMED)) this.#add(inner.replace(/^["']|["']$/g, ""), HIDDEN);
    }
    const owner = /\\Users\\(?!Public\b|Default\b)([^\\]{1,64})\\/.exec(value)?.[1];
    if (owner !== undefined) this.#add(owner, "<name>");
  }

  /** A program's command line, which a message goes on to repeat in any language. Its arguments are hidden. */
  learnCommand(command: string): void {
    this.#add(command.replace(/^("[^"]*"|\S*)/, "").trim(), HIDDEN);
  }

  /** Takes the value of MsiHiddenProperties. Values under these names count as secrets when they are next learnt. */
  hide(names: string): void {
    for (const name of names.split(";")) this.#hiddenNames.add(name);
  }

  /** A line or a message, fit to be shown. */
  mask(text: string): string {
    return PATTERNS.reduce((sofar, [pattern, by]) => sofar.replace(pattern, by), this.#maskKnown(text));
  }

  /** A property's value, fit to be shown. */
  maskValue(name: string, value: string): string {
    if (value === "") return value;
    return this.#isSecret(name) ? HIDDEN : this.#values.get(value.toLowerCase()) ?? this.mask(value);
  }

  #isSecret(name: string): boolean {
    return SECRET_NAME.test(name) || this.#hiddenNames.has(name);
  }

  #add(value: string, standIn: string): void {
    if (value.length < SHORTEST || COMMON.test(value) || this.#values.size >= LONGEST_LIST) return;
    this.#values.set(value.slice(0, LONGEST).toLowerCase(), standIn);
    this.#known = undefined;
  }

  #maskKnown(text: string): string {
    if (this.#values.size === 0) return text;
    // A name or a short secret counts only as a whole word. The longest goes first, as one may hold another.
    this.#known ??= new RegExp(
      [...this.#values].sort(([a], [b]) => b.length - a.length).map(([value, standIn]) =>
        standIn === HIDDEN && value.length > 5 ? literal(value) : `(?<![a-z\\d])${literal(value)}(?![a-z\\d])`
      ).join("|"),
      "gi",
    );
    return text.replace(this.#known, (found) => this.#values.get(found.toLowerCase()) ?? HIDDEN);
  }
}
