// From a value as a stage saw it back to the text that was written for it, through entities and variables.

import { characterOf } from "./references.ts";

/** Offsets in a text: of the first character, and of the one after the last. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Written text that gives one known character, or with no `character` a variable, which may give anything. */
interface Piece extends Range {
  readonly character?: string;
}

const PLAIN = /&[#\w]+;|\S/g;
const WITH_VARIABLES = /\$\$|[$!]\((?:[^()]|\([^()]*\))*\)|&[#\w]+;|\S/g;

/** White space is left out on both sides, since XML and the compiler tidy it in several ways. */
function piecesOf(written: string, pattern: RegExp): Piece[] {
  return Array.from(written.matchAll(pattern)).flatMap(({ 0: text, index: start }): Piece[] => {
    const range = { start, end: start + text.length };
    if (text.length > 2 && text[0] !== "&") return [range];
    const given = text.length > 2 ? characterOf(text.slice(1, -1)) ?? "" : text[0];
    return given.trim().split("").map((character) => ({ ...range, character }));
  });
}

/** For each character of `value`, the piece that gave it. Undefined if these pieces cannot give that value. */
function align(pieces: readonly Piece[], value: string): Piece[] | undefined {
  const origins: Piece[] = [];
  for (let first = 0; first < pieces.length;) {
    let known = first;
    while (known < pieces.length && pieces[known].character === undefined) known++;
    let next = known;
    while (next < pieces.length && pieces[next].character !== undefined) next++;
    const literal = pieces.slice(known, next);
    const text = literal.map(({ character }) => character).join("");
    const lastFit = value.length - text.length;
    const at = known === first ? 0 : next === pieces.length ? lastFit : value.indexOf(text, origins.length);
    if (at < origins.length || !value.startsWith(text, at)) return undefined;
    const variables = { start: pieces[first].start, end: pieces[Math.max(first, known - 1)].end };
    while (origins.length < at) origins.push(variables);
    for (const piece of literal) origins.push(piece);
    first = next;
  }
  return origins.length === value.length ? origins : undefined;
}

/**
 * Where in `written` the characters of `value` in `piece` come from, or undefined if it cannot give that value.
 * Only `throughVariables` may a `$(...)` or `!(...)` stand for other text.
 */
export function writtenRange(
  written: string,
  value: string,
  piece: Range,
  throughVariables: boolean,
): Range | undefined {
  const solid = (text: string): string => text.replace(/\s/g, "");
  const origins = align(piecesOf(written, throughVariables ? WITH_VARIABLES : PLAIN), solid(value));
  if (origins === undefined) return undefined;
  const first = solid(value.slice(0, piece.start)).length;
  const last = Math.max(first, solid(value.slice(0, piece.end)).length - 1);
  const textEnd = written.trimEnd().length;
  return { start: origins[first]?.start ?? textEnd, end: origins[last]?.end ?? textEnd };
}
