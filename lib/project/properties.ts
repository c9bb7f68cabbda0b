import { Failure } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import { closingParenthesis } from "../preprocess/expand.ts";
import { environmentVariable, type Host } from "../system/host.ts";
import { folderOf, nameOf } from "../system/windows-path.ts";
import { readClock } from "./dates.ts";
import { callFunction, callMethod, stemOf } from "./functions.ts";
import { cannotEvaluate, projectTooLarge } from "./messages.ts";
import { versionMember } from "./text-functions.ts";

/**
 * What only MSBuild can work out stays in a value between two of these characters, which XML cannot hold. It is an
 * error only if the build needs that value, so an unused property may hold anything.
 */
const UNKNOWN = "\uffff";
const MOST_CHARACTERS = 20_000_000;

/** A value that stands for an expression that wick cannot evaluate. */
export function unknown(expression: string): string {
  return UNKNOWN + expression.replaceAll(UNKNOWN, "").slice(0, 200) + UNKNOWN;
}

/** The first unknown part of a value, as a value that depends on it. The space tells that from the part itself. */
export function unknownPart(value: string): string | undefined {
  return value.includes(UNKNOWN) ? unknown(` ${value.split(UNKNOWN, 2)[1].trim()}`) : undefined;
}

/** The value, unless a part of it is unknown. */
export function known(value: string, what: string, place?: Place): string {
  const part = unknownPart(value);
  if (part !== undefined) throw new Failure(cannotEvaluate(what, part.slice(1, -1).trim()), place);
  return value;
}

/** A value without MSBuild's `%3B` escapes. */
export function unescaped(value: string): string {
  return value.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

/** Text that reads back as itself from a value. */
export function escaped(text: string): string {
  return text.replace(/[%;]/g, (character) => character === "%" ? "%25" : "%3B");
}

/** The items of a list. An escaped semicolon parts nothing. */
export function splitList(value: string): string[] {
  return value.split(";").map((item) => unescaped(item.trim())).filter((item) => item !== "");
}

/** The index of the quote that closes the one at `open`, past any `$(...)` with quotes of its own; -1 if none does. */
export function closingQuote(text: string, open: number): number {
  for (let index = open + 1; index > 0 && index < text.length; index++) {
    if (text[index] === text[open]) return index;
    if (text.startsWith("$(", index)) index = closingParenthesis(text, index + 1);
  }
  return -1;
}

function splitArguments(text: string): string[] {
  const args: string[] = [];
  let start = 0;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === ",") {
      args.push(text.slice(start, index));
      start = index + 1;
    } else if (text[index] === "(" || /['"`]/.test(text[index])) {
      const end = text[index] === "(" ? closingParenthesis(text, index) : closingQuote(text, index);
      index = end < 0 ? text.length : end;
    }
  }
  if (text.trim() !== "") args.push(text.slice(start));
  return args.map((argument) => argument.trim().replace(/^(['"`])(.*)\1$/s, "$2"));
}

/** A project's properties. Names are in any case; those from the command line cannot be changed. */
export class Properties {
  readonly #values = new Map<string, { value: string; place?: Place }>();
  readonly #fixed: Map<string, string>;
  readonly #now: Date;
  #characters = 0;
  /** Gives the value of an `@(...)`, which a property keeps as text until a task reads it. */
  itemList?: (expression: string) => string | undefined;
  /** The project's folder, with its last separator. */
  readonly folder: string;

  constructor(readonly host: Host, readonly path: string, fixed: Readonly<Record<string, string>>) {
    this.#now = host.now();
    this.folder = folderOf(path);
    this.#fixed = new Map(Object.entries(fixed).map(([name, value]) => [name.toLowerCase(), value]));
  }

  /** The raw value, as `file` sees it. An unset property falls back on the environment, and then is empty. */
  get(name: string, file: string = this.path): string {
    const key = name.toLowerCase();
    return this.#reserved(key, file) ?? this.#fixed.get(key) ?? this.#values.get(key)?.value ??
      environmentVariable(this.host, name) ?? "";
  }

  set(name: string, value: string, place?: Place): void {
    this.#values.set(name.toLowerCase(), { value, place });
  }

  /** Sets a property as a target does: over the command line too, unless that stands in for an unknown value. */
  override(name: string, value: string, place: Place): void {
    if (unknownPart(value) === undefined) this.#fixed.delete(name.toLowerCase());
    this.set(name, value, place);
  }

  /** The properties as they are now, untouched by later changes. */
  snapshot(): Properties {
    const copy = new Properties(this.host, this.path, Object.fromEntries(this.#fixed));
    for (const [name, value] of this.#values) copy.#values.set(name, value);
    return copy;
  }

  /** Sets a property that is still empty. */
  fill(name: string, value: string): void {
    if (this.get(name) === "") this.set(name, value);
  }

  /** Where a property was last set. */
  placeOf(name: string): Place | undefined {
    return this.#fixed.has(name.toLowerCase()) ? undefined : this.#values.get(name.toLowerCase())?.place;
  }

  /** A value that the build needs. */
  text(name: string): string {
    return unescaped(this.#needed(name)).trim();
  }

  /** A list that the build needs. */
  list(name: string): string[] {
    return splitList(this.#needed(name));
  }

  /** A switch that the build needs; undefined if it is not set. */
  flag(name: string): boolean | undefined {
    const value = this.text(name);
    return value === "" ? undefined : /^(true|on|yes)$/i.test(value);
  }

  /** Replaces each `$(...)` in a text of `file`. */
  expand(text: string, file: string): string {
    let result = "";
    let done = 0;
    for (const { index } of text.matchAll(/[$@%]\(/g)) {
      if (index < done) continue;
      const close = closingParenthesis(text, index + 1);
      if (close < 0) break;
      const whole = text.slice(index, close + 1);
      const value = (text[index] === "$" ? this.#evaluate(whole.slice(2, -1).trim(), file) : undefined) ??
        unknown(whole);
      this.#characters += value.length;
      if (this.#characters > MOST_CHARACTERS) throw new Failure(projectTooLarge(MOST_CHARACTERS));
      result += text.slice(done, index) + value;
      done = close + 1;
    }
    return result + text.slice(done);
  }

  #needed(name: string): string {
    const value = this.get(name).replace(
      /\uffff([^\uffff]*)\uffff/g,
      (whole, expression: string) => this.itemList?.(expression) ?? whole,
    );
    return known(value, `The property ${name}`, this.placeOf(name));
  }

  #reserved(key: string, file: string): string | undefined {
    const [, owner, part] = /^msbuild(project|thisfile)(\w*)$/.exec(key) ?? [];
    const path = escaped(owner === "project" ? this.path : file);
    if (part === "fullpath") return path;
    if (part === "name") return stemOf(path);
    if (part === "extension") return nameOf(path).slice(stemOf(path).length);
    if (part === "directory") return owner === "project" ? folderOf(path).slice(0, -1) : folderOf(path);
    return part === (owner === "project" ? "file" : "") ? nameOf(path) : undefined;
  }

  /** A property or a static function, and then any methods called on it. */
  #evaluate(expression: string, file: string): string | undefined {
    if (/^\[System\.DateTime\]/i.test(expression)) return readClock(this.host, expression, this.#now);
    const [name = ""] = /^[\w-]*/.exec(expression) ?? [];
    let value: string | undefined = name === "" ? "" : this.get(name, file);
    for (let rest = expression.slice(name.length); rest !== "" && value !== undefined;) {
      const split = /^\.Split\(\s*(['"`])(.)\1\s*\)\[(\d+)\]/i.exec(rest);
      if (split !== null) {
        const part: string | undefined = unescaped(value).split(split[2])[Number(split[3])];
        value = unknownPart(value) ?? (part && escaped(part));
        rest = rest.slice(split[0].length);
        continue;
      }
      const call = /^(?:\[([\w.]+)\]::|\.)(\w+)\(/.exec(rest);
      const close = call === null ? -1 : closingParenthesis(rest, call[0].length - 1);
      if (call === null || close < 0) return undefined;
      const args = splitArguments(rest.slice(call[0].length, close)).map((each) => unescaped(this.expand(each, file)));
      const doubt = unknownPart(value + args.join(""));
      if (doubt !== undefined) return doubt;
      if (/^\[System\.Version\]::(Parse|new)\($/i.test(call[0]) && args.length === 1) {
        return versionMember(args[0], rest.slice(close + 2) || "ToString()");
      }
      const result: string | undefined = call[1] === undefined
        ? callMethod(unescaped(value), call[2].toLowerCase(), args)
        : callFunction(this.host, `${call[1]}::${call[2]}`.toLowerCase(), args, this.folder, file);
      value = result && escaped(result);
      rest = rest.slice(close + 1);
    }
    return value;
  }
}
