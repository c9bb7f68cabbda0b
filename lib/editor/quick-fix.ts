import type { Diagnostic } from "../diagnostics/diagnostics.ts";
import { closest } from "../diagnostics/suggest.ts";
import type { Range } from "../xml/written.ts";
import { type Markup, nameRanges, type Stretch } from "./markup.ts";

/** Text to put in place of a stretch. */
export interface Edit extends Stretch {
  readonly text: string;
}

/** A way to mend a finding. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** The pieces of a text that a suggestion may be for, the largest first. */
const PIECES = [/[^]+/g, /[^\\/]+$/g, /[\w.-]+/g, /(?<=\(\w+\.)[\w.]+/g, /\w+/g];

function isNear(a: string, b: string): boolean {
  return closest(a, [b]) !== undefined || closest(b, [a]) !== undefined;
}

/** Ranges that change together, such as the names in a start and an end tag. */
function candidatesIn(markup: Markup, span: Range, quoted: string): Range[][] {
  const piecesOf = ({ start, end }: Range): Range[][] =>
    PIECES.flatMap((pattern) => [...markup.text.slice(start, end).matchAll(pattern)])
      .map(({ 0: piece, index }) => [{ start: start + index, end: start + index + piece.length }]);
  const tag = markup.text[span.start] === "<" ? markup.tagFrom(span.start) : undefined;
  if (tag?.start !== span.start) return piecesOf(span);
  // The message points at the element as a whole, and only its words tell which part it means.
  const parts = tag.attributes.flatMap((attribute) => [
    ...piecesOf({ start: attribute.nameStart, end: attribute.nameStart + attribute.name.length }),
    ...piecesOf(attribute),
  ]);
  return [nameRanges(tag), ...parts].filter(([{ start, end }]) => quoted.includes(markup.text.slice(start, end)));
}

/** The edit that a "did you mean" asks for. There is none if the slip is not written here, but in a variable's value. */
export function fixFor(markup: Markup, span: Range, { text, cure = "" }: Diagnostic): Fix | undefined {
  const meant = /Did you mean '(.+?)'\?/.exec(`${cure} ${text}`)?.[1];
  if (meant === undefined) return undefined;
  const isVariable = /^[$!]\(/.test(markup.text.slice(span.start, span.end));
  if (isVariable && markup.text[span.start] === "$" && !meant.startsWith("$(")) return undefined;
  // A suggestion may have a folder or a sequence before it, which the source does not.
  const word = meant.split(/[\\/]/).at(-1)!;
  const ranges = candidatesIn(markup, span, text).find(([{ start, end }]) => {
    const written = markup.text.slice(start, end);
    return isNear(written, word) && !/^<|[\\/]/.test(written) && /^[$!]\(/.test(written) === /^[$!]\(/.test(word);
  });
  const escaped = word.replace(/[&<"']/g, (character) => `&#${character.charCodeAt(0)};`);
  return ranges &&
    { title: `Change to '${word}'`, edits: ranges.map((each) => ({ ...markup.stretch(each), text: escaped })) };
}
