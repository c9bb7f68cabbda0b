// What is being typed at an offset. The markup there is often unfinished, so only the text before it is trusted.

import { type Markup, matchAt, splitName, type Tag, TAG_NAME } from "./markup.ts";

/** Where a cursor is. `typed` runs up to it, from the start of the name, value, text or instruction. */
export type Cursor =
  | { readonly in: "element" | "endTag" | "instruction"; readonly typed: string; readonly parent?: Tag }
  | { readonly in: "attribute"; readonly typed: string; readonly tag: Tag }
  | { readonly in: "value"; readonly typed: string; readonly tag: Tag; readonly attribute: string }
  | { readonly in: "text"; readonly typed: string; readonly tag: Tag };

const WHOLE_ATTRIBUTES = /(?:\s+[^\s=<>"'/]+(?:\s*=\s*(?:"[^"]*"|'[^']*')|(?=\s+[^\s=])))*/y;
const OPEN_VALUE = /^\s*([^\s=<>"']+)\s*=\s*(?:"([^"]*)|'([^']*))$/;
/** No tag or text that a person types is longer, and it bounds the work. */
const MOST_TYPED = 20_000;

/** The text after an opener that has no closer yet. */
function inside(before: string, opener: string, closer: string): string | undefined {
  const start = before.lastIndexOf(opener);
  return start < 0 || before.includes(closer, start + opener.length) ? undefined : before.slice(start + opener.length);
}

function inStartTag(markup: Markup, start: number, written: string): Cursor | undefined {
  const name = matchAt(TAG_NAME, written, 0)![1];
  if (written.length === name.length + 1) return { in: "element", typed: name, parent: markup.parentAt(start) };
  const scanned = markup.tagFrom(start);
  const tag = scanned?.start === start
    ? scanned
    : { ...splitName(name), attributes: [], parent: markup.parentAt(start), start, end: start };
  const rest = written.slice(name.length + 1 + matchAt(WHOLE_ATTRIBUTES, written, name.length + 1)![0].length);
  const value = OPEN_VALUE.exec(rest);
  if (value !== null) return { in: "value", typed: value[2] ?? value[3], tag, attribute: value[1] };
  const typed = /^(?:\s+[\w:]+)*\s+([\w:]*)$/.exec(rest)?.[1];
  return typed === undefined ? undefined : { in: "attribute", typed, tag };
}

/** Undefined in a comment, and wherever else nothing can be offered. */
export function cursorAt(markup: Markup, offset: number): Cursor | undefined {
  const before = markup.text.slice(0, offset);
  if (inside(before, "<!--", "-->") !== undefined) return undefined;
  const cdata = inside(before, "<![CDATA[", "]]>");
  const instruction = cdata === undefined ? inside(before, "<?", "?>") : undefined;
  if (instruction !== undefined && !/\n\s*</.test(instruction)) return { in: "instruction", typed: instruction };
  const start = before.lastIndexOf("<");
  const written = before.slice(start);
  if (start < 0 || written.length > MOST_TYPED) return undefined;
  const tagEnd = cdata === undefined ? /^(?:"[^"]*"|'[^']*'|[^>"'])*>/.exec(written)?.[0].length : 0;
  if (tagEnd !== undefined) {
    const tag = markup.parentAt(offset);
    return tag && { in: "text", typed: cdata ?? written.slice(tagEnd), tag };
  }
  if (written.startsWith("</")) return { in: "endTag", typed: written.slice(2), parent: markup.parentAt(start) };
  return /^<[!?]/.test(written) ? undefined : inStartTag(markup, start, written);
}
