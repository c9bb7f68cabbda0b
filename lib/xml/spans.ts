// Finds the exact text that a diagnostic is about. Rows keep only the place of their element, in a build and in an
// object file alike, so that element's tag is read again here, with the spans of its attributes.

import type { Diagnostic } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import type { SourcePart, SourceSpan } from "../diagnostics/span.ts";
import { type Host, infoAt } from "../system/host.ts";
import { readTextFile } from "./decode.ts";
import { parseSoFar } from "./parse.ts";
import type { XmlAttribute } from "./tree.ts";
import { type Range, writtenRange } from "./written.ts";

/** A start tag and the text after it, an instruction, or text. */
const MARKUP = /<\?[^]*?\?>|(?:<(?!!))?[^<]*(?:(?:<!\[CDATA\[[^]*?\]\]>|<!--[^]*?-->)[^<]*)*/y;
/** Longer markup is cut, so that a flood of messages about one huge tag stays cheap. */
const MOST_MARKUP = 20_000;

function shifted({ start, end }: Range, by: number): Range {
  return { start: start + by, end: end + by };
}

function valueRange({ valueStart = 0, valueEnd = 0 }: XmlAttribute): Range {
  return { start: valueStart, end: valueEnd };
}

/** Where a text has `word`, and not as a part of a longer name. */
function wordIn(text: string, word: string): Range | undefined {
  const isPartOfName = (at: number): boolean => /\w/.test(text[at] ?? "");
  for (let start = text.indexOf(word); start >= 0 && word !== ""; start = text.indexOf(word, start + 1)) {
    const end = start + word.length;
    if (!(isPartOfName(start) && isPartOfName(start - 1)) && !(isPartOfName(end - 1) && isPartOfName(end))) {
      return { start, end };
    }
  }
  return undefined;
}

/** The part's value among some stretches of markup: as it stands, as a word, or else through variables. */
function findValue(markup: string, stretches: readonly Range[], part: SourcePart): Range | undefined {
  const { value = "", start = 0, end = value.length } = part;
  const piece = value.slice(start, end);
  const ways = [
    (written: string) => writtenRange(written, value, { start, end }, false),
    (written: string) => {
      const word = wordIn(written, value);
      return word && shifted({ start, end }, word.start);
    },
    // A binder variable is found by its own spelling, whatever the compiler has put around it.
    (written: string) => /^[!$]\(\w+\./.test(piece) ? wordIn(written, piece) : undefined,
    (written: string) => writtenRange(written, value, { start, end }, true),
  ];
  for (const way of ways) {
    const found = stretches.flatMap((stretch) => {
      const range = way(markup.slice(stretch.start, stretch.end));
      return range === undefined ? [] : [shifted(range, stretch.start)];
    });
    // Several attributes that are variables fit any value, and a guess would mislead.
    if (found.length === 1 || (found.length > 1 && way !== ways.at(-1))) return found[0];
  }
  return undefined;
}

/** The part in an element's text, which CDATA sections and comments may have cut into several pieces. */
function findInText(markup: string, texts: readonly Range[], part: SourcePart): Range | undefined {
  if (texts.length === 0) return undefined;
  let joined = "";
  for (const { start, end } of texts) joined = joined.padEnd(start) + markup.slice(start, end);
  return findValue(joined, [{ start: texts[0].start, end: joined.length }], part);
}

function findInTag(markup: string, part: SourcePart): Range | undefined {
  const prefixes = Array.from(markup.matchAll(/[<\s]([^\s<:=]+):/g), ([, prefix]) => [prefix, prefix]);
  const [element] = parseSoFar(markup, "", { fragment: true, namespaces: Object.fromEntries(prefixes) }).nodes;
  if (element?.kind !== "element") return undefined;
  const named = element.attributes.find(({ name }) => name === part.attribute);
  if (named !== undefined && part.isName) {
    const { nameStart: start = 0 } = named;
    return { start, end: start + markup.slice(start).search(/[\s=]/) };
  }
  if (named !== undefined && part.value === undefined) return valueRange(named);
  if (named !== undefined) return findValue(markup, [valueRange(named)], part) ?? valueRange(named);
  const other = part.otherwise && findInTag(markup, part.otherwise);
  if (other !== undefined || part.value === undefined) return other;
  const texts = element.children.flatMap((child) =>
    child.kind === "text" ? [{ start: child.start ?? 0, end: child.end ?? 0 }] : []
  );
  const inText = part.inner ? findInText(markup, texts, part) : undefined;
  if (inText !== undefined) return inText;
  return findValue(markup, [...element.attributes.map(valueRange), ...texts], part);
}

function markupAt(text: string, offset: number): string {
  MARKUP.lastIndex = 0;
  return MARKUP.exec(text.slice(offset, offset + MOST_MARKUP))?.[0] ?? "";
}

/** Where the first child of this name starts, in the element that starts at `offset`. */
function childOffset(text: string, offset: number, name: string): number | undefined {
  let depth = 0;
  for (let at = offset; at < offset + MOST_MARKUP;) {
    const markup = markupAt(text, at);
    const tag = /^<(\/?)(?:[^\s/>:?]+:)?([^\s/>:?]+)(?:"[^"]*"|'[^']*'|[^>"'])*?(\/?)>/.exec(markup);
    if (tag !== null) {
      const [, closes, tagName, isEmpty] = tag;
      if (depth === 1 && !closes && tagName === name) return at;
      if (closes) depth--;
      else if (!isEmpty) depth++;
    }
    if (depth <= 0 || markup === "") return undefined;
    at += markup.length;
  }
  return undefined;
}

/** The part in the markup that starts at a place, or else that markup's name or first character. */
function findIn(markup: string, part: SourcePart | undefined): Range {
  const whole = { start: 0, end: markup.length };
  const isTag = /^<[^?!/]/.test(markup);
  const found = part && (isTag ? findInTag(markup, part) : findValue(markup, [whole], part));
  if (found !== undefined) return found;
  return markup.startsWith("<?") ? whole : { start: 0, end: /^<\/?[^\s/>]*/.exec(markup)?.[0].length ?? 1 };
}

class SourceText {
  readonly #lineStarts: number[];

  constructor(readonly text: string) {
    // As the parser counts lines.
    const lineEnds = text.matchAll(text.includes("\n") ? /\n/g : /\r/g);
    this.#lineStarts = [0].concat(Array.from(lineEnds, ({ index }) => index + 1));
  }

  spanAt({ line, column }: Place, part: SourcePart | undefined): SourceSpan | undefined {
    const lineText = this.lineText(line);
    if (lineText === "" && part === undefined) return undefined;
    if (column === 0) return { line, column, endLine: line, endColumn: 0, lineText };
    const offset = this.#lineStarts[line - 1] + column - 1;
    // The source of an object file may have changed since it was compiled.
    if (!(column - 1 <= lineText.length && offset <= this.text.length)) return undefined;
    const child = part?.inner ? childOffset(this.text, offset, part.attribute ?? "") : undefined;
    const tagStart = child ?? offset;
    const range = shifted(findIn(markupAt(this.text, tagStart), part), tagStart);
    const [start, end] = [this.#position(range.start, line), this.#position(range.end, line)];
    return { ...start, endLine: end.line, endColumn: end.column, lineText: this.lineText(start.line) };
  }

  lineText(line: number): string {
    const start = this.#lineStarts[line - 1] ?? this.text.length;
    const end = (this.#lineStarts[line] ?? this.text.length + 1) - 1;
    return this.text.slice(start, this.text[end - 1] === "\r" ? end - 1 : end);
  }

  #position(offset: number, fromLine: number): { line: number; column: number } {
    let line = fromLine;
    while (this.#lineStarts[line] <= offset) line++;
    return { line, column: offset - this.#lineStarts[line - 1] + 1 };
  }
}

function textOf(host: Host, file: string): string {
  try {
    // An object file may name any path as its source, and a pipe cannot be read twice.
    return infoAt(host, file)?.isFile ? readTextFile(host, file) : "";
  } catch (thrown) {
    if (thrown instanceof Failure) return "";
    throw thrown;
  }
}

/** Reads each file once. `texts` are sources that are in no file. */
function sourceReader(host: Host, texts: Readonly<Record<string, string>>): (file: string) => SourceText {
  const sources = new Map<string, SourceText>();
  return (file) => {
    const source = sources.get(file) ?? new SourceText(Object.hasOwn(texts, file) ? texts[file] : textOf(host, file));
    sources.set(file, source);
    return source;
  };
}

/** Gives the line of a place; an empty one if its file cannot be read. */
export function sourceLines(host: Host): (place: Place) => string {
  const sourceOf = sourceReader(host, {});
  return ({ file, line }) => sourceOf(file).lineText(line);
}

/** The diagnostics, each with its span if its source can be read. `texts` are sources that are in no file. */
export function withSpans(
  host: Host,
  diagnostics: readonly Diagnostic[],
  texts: Readonly<Record<string, string>> = {},
): Diagnostic[] {
  const sourceOf = sourceReader(host, texts);
  return diagnostics.map((diagnostic) => {
    const { place, about } = diagnostic;
    if (diagnostic.span !== undefined || place === undefined || place.line === 0) return diagnostic;
    const source = sourceOf(place.file);
    const span = source.text === "" ? undefined : source.spanAt(place, about);
    return span === undefined ? diagnostic : { ...diagnostic, span };
  });
}
