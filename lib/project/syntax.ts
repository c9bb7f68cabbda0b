// MSBuild's escapes, lists, quotes and parentheses, and the mark of a value that wick cannot work out.

import { Failure } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import { cannotEvaluate } from "./messages.ts";

/**
 * What only MSBuild can work out stays in a value between two of these characters, which XML cannot hold. It is an
 * error only if the build needs that value, so an unused property may hold anything.
 */
const UNKNOWN = "\uffff";
const MOST_NESTING = 200;

/** A value that stands for an expression that wick cannot evaluate. */
export function unknown(expression: string): string {
  return UNKNOWN + expression.replaceAll(UNKNOWN, "") + UNKNOWN;
}

/** The first unknown part of a value, as a value that depends on it. The space tells that from the part itself. */
export function unknownPart(value: string): string | undefined {
  return value.includes(UNKNOWN) ? unknown(` ${value.split(UNKNOWN, 2)[1].trim().slice(0, 200)}`) : undefined;
}

/** A value with what `resolve` now knows in place of its unknown parts. */
export function resolved(value: string, resolve: (expression: string) => string | undefined): string {
  return value.replace(/\uffff([^\uffff]*)\uffff/g, (whole, expression: string) => resolve(expression) ?? whole);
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
  return text.replace(/[%;*?@$()']/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
}

/** The items of a list, with their escapes. An unknown part is not cut. */
export function rawList(value: string): string[] {
  return (value.match(/(?:\uffff[^\uffff]*\uffff|[^;\uffff]+)+/g) ?? []).map((item) => item.trim()).filter((item) =>
    item !== ""
  );
}

/** The items of a list. An escaped semicolon parts nothing. */
export function splitList(value: string): string[] {
  return rawList(value).map(unescaped);
}

/** What a text means as a switch, if anything. */
export function truthOf(text: string): boolean | undefined {
  const [, not, yes] = /^(!?)(?:(true|on|yes)|false|off|no)$/i.exec(text) ?? [];
  return not === undefined ? undefined : Boolean(yes) !== Boolean(not);
}

/** The index of what closes the parenthesis, bracket or quote at `open`; -1 if nothing does, or if they nest too deep. */
export function closing(text: string, open: number): number {
  const closers: string[] = [];
  for (let at = open; at < text.length && closers.length <= MOST_NESTING; at++) {
    const mark = text[at];
    const isQuoted = /['"`]/.test(closers.at(-1) ?? "");
    if (mark === closers.at(-1)) closers.pop();
    else if (mark === "(" && (!isQuoted || startsReference(text, at - 1))) closers.push(")");
    else if (!isQuoted && /['"`[]/.test(mark)) closers.push(mark === "[" ? "]" : mark);
    if (closers.length === 0) return at;
  }
  return -1;
}

/** In quotes, `$(` may be a part of a regular expression. */
function startsReference(text: string, at: number): boolean {
  return /^[$@]\(\s*[\w[]/.test(text.slice(at, at + 8));
}

/** A text with each reference replaced. `start` finds the sign and the parenthesis that open one. */
export function withReferences(text: string, start: RegExp, replace: (reference: string) => string): string {
  let result = "";
  let done = 0;
  for (const { index } of text.matchAll(start)) {
    if (index < done) continue;
    const close = closing(text, index + 1);
    if (close < 0) break;
    result += text.slice(done, index) + replace(text.slice(index, close + 1));
    done = close + 1;
  }
  return result + text.slice(done);
}

/** A text with each `%(Type.Name)` and `%(Name)` replaced that `lookUp` knows, but for those inside an `@(...)`. */
export function withMetadata(text: string, lookUp: (name: string, type?: string) => string | undefined): string {
  return withReferences(text, /[@%]\(\s*[a-z_]/gi, (reference) => {
    const [, type, name] = /^%\(\s*(?:([\w-]+)\s*\.\s*)?([\w-]+)\s*\)$/.exec(reference) ?? [];
    return name === undefined ? reference : lookUp(name, type?.toLowerCase()) ?? reference;
  });
}

/** The arguments between a call's parentheses, with their quotes. */
export function splitArguments(text: string): string[] {
  const args: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === ",") {
      args.push(text.slice(start, at));
      start = at + 1;
    } else if (/['"`(]/.test(text[at])) {
      const end = closing(text, at);
      at = end < 0 ? text.length : end;
    }
  }
  if (text.trim() !== "") args.push(text.slice(start));
  return args.map((argument) => argument.trim());
}

export function unquoted(argument: string): string {
  return argument.replace(/^(['"`])(.*)\1$/s, "$2");
}
