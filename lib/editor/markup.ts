// A file as it is written: all branches, no variable replaced. The build's scanner reads it, and is started again
// after each fault, since text that is being typed is seldom well-formed.

import { Failure, type Message } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import { MOST_ELEMENT_DEPTH } from "../xml/parse.ts";
import { Scanner, type XmlSink } from "../xml/scan.ts";
import type { Range } from "../xml/written.ts";

/** After this many faults the rest of a file is not read. */
const MOST_FAULTS = 100;

/** Some text of a file, by its offsets. */
export interface Stretch extends Range {
  readonly file: string;
}

/** An attribute. Its range is that of the value, inside the quotes. */
export interface WrittenAttribute extends Range {
  /** With its prefix. */
  readonly name: string;
  readonly nameStart: number;
  readonly value: string;
}

/** An element, from its `<` through its end tag, or as far as it is written. */
export interface Tag {
  /** Without its prefix. */
  readonly name: string;
  readonly prefix: string;
  readonly attributes: readonly WrittenAttribute[];
  readonly parent?: Tag;
  readonly start: number;
  end: number;
  /** Where its end tag starts, if it has one. */
  closer?: number;
}

/** Inner text, without the marks of a CDATA section. */
export interface WrittenText extends Range {
  readonly parent: Tag;
  readonly cdata: boolean;
}

/** `<?target body?>` */
export interface WrittenInstruction extends Range {
  readonly target: string;
}

/** A start tag's name, with its prefix. */
export const TAG_NAME = /<([^\s<>/?!"'=]*)/y;

/** Matches a sticky pattern at an offset. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** The prefix and the rest of a name. */
export function splitName(written: string): { prefix: string; name: string } {
  const colon = written.indexOf(":");
  return { prefix: written.slice(0, Math.max(colon, 0)), name: written.slice(colon + 1) };
}

/** A name with its prefix. */
export function writtenName({ prefix, name }: Pick<Tag, "prefix" | "name">): string {
  return prefix === "" ? name : `${prefix}:${name}`;
}

export function attributeOf(tag: Tag | undefined, name: string): WrittenAttribute | undefined {
  return tag?.attributes.find((attribute) => attribute.name === name);
}

/** The namespaces that are in scope at a tag, by prefix. */
export function namespacesAt(tag: Tag | undefined): Map<string, string> {
  const namespaces = new Map<string, string>();
  for (let each = tag; each !== undefined; each = each.parent) {
    for (const { name, value } of each.attributes) {
      if (/^xmlns(:|$)/.test(name) && !namespaces.has(name.slice(6))) namespaces.set(name.slice(6), value);
    }
  }
  return namespaces;
}

/** Where a tag's name stands, without the prefix: in the start tag, and then in any end tag. */
export function nameRanges(tag: Tag): Range[] {
  const after = tag.closer === undefined ? [tag.start + 1] : [tag.start + 1, tag.closer + 2];
  return after.map((at) => at + writtenName(tag).length).map((end) => ({ start: end - tag.name.length, end }));
}

class Collector implements XmlSink {
  readonly keepsWhiteSpace = true;
  readonly tags: Tag[] = [];
  readonly texts: WrittenText[] = [];
  readonly instructions: WrittenInstruction[] = [];
  readonly #open: Tag[] = [];
  #attributes: WrittenAttribute[] = [];
  /** Where the present run of the scanner started. */
  #base = 0;
  #fault = 0;

  constructor(readonly source: string) {
    for (let faults = 0; faults < MOST_FAULTS && this.#base >= 0; faults++) this.#scanOn();
    for (const tag of this.#open) tag.end = source.length;
  }

  #scanOn(): void {
    const { source } = this;
    try {
      new Scanner(source.slice(this.#base), this, this.#base > 0).scan();
      this.#base = -1;
    } catch (thrown) {
      if (!(thrown instanceof Failure)) throw thrown;
      const next = source.indexOf("<", Math.max(this.#fault, this.#base + 1));
      this.#keepUnfinishedTag(next < 0 ? source.length : next);
      this.#base = next;
    }
  }

  #keepUnfinishedTag(end: number): void {
    const start = this.source.lastIndexOf("<", end - 1);
    const name = matchAt(TAG_NAME, this.source, start)?.[1];
    if (name && start > (this.tags.at(-1)?.start ?? -1) && start >= this.#base) {
      const written = this.source.slice(start, end).trimEnd();
      this.openTag(name, start - this.#base);
      if (!/[^/]>$/.test(written)) this.#open.pop()!.end = start + written.length;
    }
    this.#attributes = [];
  }

  attribute(name: string, value: string, nameStart: number, start: number, end: number): void {
    const base = this.#base;
    this.#attributes.push({ name, value, nameStart: base + nameStart, start: base + start, end: base + end });
  }

  openTag(written: string, offset: number): void {
    const start = this.#base + offset;
    const { prefix, name } = splitName(written);
    if (this.#open.length > MOST_ELEMENT_DEPTH) this.#open.pop();
    const parent = this.#open.at(-1);
    const tag = { name, prefix, attributes: this.#attributes, parent, start, end: start, closer: undefined };
    this.#attributes = [];
    this.tags.push(tag);
    this.#open.push(tag);
  }

  closeTag(written: string, offset: number, end: number): void {
    const depth = this.#open.findLastIndex((tag) => writtenName(tag) === written);
    if (depth < 0) return;
    const start = this.#base + offset;
    while (this.#open.length > depth + 1) this.#open.pop()!.end = start;
    const tag = this.#open.pop()!;
    tag.end = this.#base + end;
    if (start !== tag.start) tag.closer = start;
  }

  text(_: string, cdata: boolean, offset: number, end: number): void {
    const parent = this.#open.at(-1);
    const [opener, closer] = cdata ? ["<![CDATA[".length, "]]>".length] : [0, 0];
    if (parent === undefined) return;
    this.texts.push({ parent, cdata, start: this.#base + offset + opener, end: this.#base + end - closer });
  }

  instruction(target: string, _: string, offset: number): void {
    const start = this.#base + offset;
    this.instructions.push({ target, start, end: this.source.indexOf("?>", start + 2) + 2 });
  }

  fail(message: Message, offset: number): never {
    this.#fault = this.#base + offset;
    throw new Failure(message);
  }
}

/** One text of one file. It is scanned when something first asks for its parts. */
export class Markup {
  /** The build counts no byte-order mark, and an editor may. Here it is a space, which keeps their offsets equal. */
  readonly text: string;
  /** The offset after any such mark. */
  readonly bodyStart: number;
  #collected?: Collector;
  #lineStarts?: number[];

  constructor(readonly file: string, written: string) {
    this.bodyStart = written.startsWith("\ufeff") ? 1 : 0;
    this.text = this.bodyStart === 0 ? written : ` ${written.slice(1)}`;
  }

  get #parts(): Collector {
    this.#collected ??= new Collector(this.text);
    return this.#collected;
  }

  /** In the order of their start tags. */
  get tags(): readonly Tag[] {
    return this.#parts.tags;
  }

  get texts(): readonly WrittenText[] {
    return this.#parts.texts;
  }

  get instructions(): readonly WrittenInstruction[] {
    return this.#parts.instructions;
  }

  /** The last tag that starts at or before an offset. */
  tagFrom(offset: number): Tag | undefined {
    return this.tags.findLast(({ start }) => start <= offset);
  }

  /** The innermost element whose content holds an offset, which is not inside a start tag. */
  parentAt(offset: number): Tag | undefined {
    let tag = this.tagFrom(offset - 1);
    const holds = ({ closer, end }: Tag): boolean =>
      closer === undefined ? offset < end || end === this.text.length : offset <= closer;
    while (tag !== undefined && !holds(tag)) tag = tag.parent;
    return tag;
  }

  /** Where a line and column are, as the build counts them. A line alone gives its start. */
  offsetOf({ line, column }: Pick<Place, "line" | "column">): number {
    const { text } = this;
    this.#lineStarts ??= [0].concat(
      Array.from(text.matchAll(text.includes("\n") ? /\n/g : /\r/g), (end) => end.index + 1),
    );
    const start = this.#lineStarts[Math.max(line, 1) - 1] ?? text.length;
    return Math.min(start + Math.max(column, 1) - 1, text.length);
  }

  stretch({ start, end }: Range): Stretch {
    return { file: this.file, start, end };
  }
}
