import type { Message } from "../diagnostics/message.ts";
import { entityUsed, invalidXml } from "./messages.ts";

/** A character that XML cannot hold. Halves of surrogate pairs are looked for apart. */
// deno-lint-ignore no-control-regex
export const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;

const NAMED = new Map([["amp", "&"], ["lt", "<"], ["gt", ">"], ["quot", '"'], ["apos", "'"]]);

/** The character that `&name;` stands for. */
export function characterOf(name: string): string | undefined {
  if (!/^#(?:\d+|x[\da-fA-F]+)$/.test(name)) return NAMED.get(name);
  const code = Number(`0${name.slice(1)}`);
  const character = code <= 0x10ffff ? String.fromCodePoint(code) : "\0";
  return FORBIDDEN.test(character) || !character.isWellFormed() ? undefined : character;
}

/** Replaces `&amp;`, `&#10;` and their kin in a piece of `document`. A DOCTYPE's entities are never expanded. */
export function resolveReferences(
  raw: string,
  document: string,
  fail: (message: Message, index: number) => never,
): string {
  return raw.replace(/&(?:([^\s;&<]{1,80});)?/g, (_, name: string | undefined, index: number) => {
    const character = name === undefined ? undefined : characterOf(name);
    if (character !== undefined) return character;
    if (name?.startsWith("#")) fail(invalidXml(`'&${name};' names no character.`), index);
    if (name !== undefined && document.includes(`<!ENTITY ${name}`)) fail(entityUsed(name), index);
    return fail(invalidXml("an ampersand stands alone.", "Write &amp; for an ampersand."), index);
  });
}
