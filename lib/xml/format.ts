import { childTags, isBlank, isContent, lineEndOf, type Markup, parseMarkup, type Tag, writeMarkup } from "./markup.ts";

/** How a text is laid out. */
export interface FormatOptions {
  /** One level of indentation; two spaces by default. */
  readonly indent?: string;
  /** Only mend the white space that is already there before start and end tags, as WiX's formatter does. */
  readonly tagsOnly?: boolean;
}

const LINE_ENDS = /\r\n?|\n/g;

function lineEndsIn(space: string): string {
  return space.match(LINE_ENDS)?.join("") ?? "";
}

/** Changes only white space that no reader of the file sees, and never joins lines. */
class Formatter {
  /** The lines of the text that was read on which something changed. */
  readonly changed = new Set<number>();

  constructor(readonly unit: string, readonly lineEnd: string, readonly tagsOnly: boolean) {}

  file(whole: Tag): void {
    this.#content(whole, "", "");
    const [first] = whole.children;
    if (!this.tagsOnly && isBlank(first)) first.raw = this.#note(first, first.raw, "");
  }

  #note({ line }: Markup, old: string, wanted: string): string {
    if (old !== wanted) this.changed.add(line);
    return wanted;
  }

  #element(tag: Tag, indent: string): void {
    if (!this.tagsOnly) this.#tags(tag, indent);
    if (tag.attributes.some(({ name, raw }) => name === "xml:space" && raw === "preserve")) return;
    const isOneLine = childTags(tag).length === 0 &&
      !tag.children.some((child) => isBlank(child) && /[\r\n]/.test(child.raw));
    // Beside text, white space is a part of the value, and so may be that inside the child elements.
    if (!isOneLine && !tag.children.some(isContent)) this.#content(tag, indent + this.unit, indent);
  }

  /** Attributes that start a line stand under the first one, or else one level in. */
  #tags(tag: Tag, indent: string): void {
    const hangs = /[\r\n]/.test(tag.attributes[0]?.space ?? "") || this.unit.includes("\t");
    const margin = indent + (hangs ? this.unit : " ".repeat(tag.name.length + 2));
    for (const attribute of tag.attributes) {
      const ends = lineEndsIn(attribute.space);
      attribute.space = this.#note(tag, attribute.space, ends === "" ? " " : ends + margin);
      attribute.equals = this.#note(tag, attribute.equals, "=");
    }
    const ends = lineEndsIn(tag.tail);
    tag.tail = this.#note(tag, tag.tail, ends !== "" ? ends + indent : tag.endTail === undefined ? " " : "");
    if (tag.endTail !== undefined) tag.endTail = this.#note(tag, tag.endTail, "");
  }

  /** The white space before a node, or before the end tag. A comment that follows something stays on its line. */
  #gap(old: string, next: Markup | undefined, indent: string): string {
    if (this.tagsOnly && (old === "" || (next !== undefined && next.kind !== "element"))) return old;
    const ends = lineEndsIn(old);
    return ends === "" && next?.kind === "comment" ? " " : (ends || this.lineEnd) + indent;
  }

  #content(parent: Tag, indent: string, endIndent: string): void {
    const laid: Markup[] = [];
    let old = "";
    for (const next of [...parent.children, undefined]) {
      if (isBlank(next)) {
        old = next.raw;
        continue;
      }
      // At the top, text can only be a stray byte-order mark, which must keep its place before the declaration.
      const isStart = parent.name === "" && (laid.length === 0 || laid.at(-1)!.kind === "text");
      const wanted = isStart ? old : this.#gap(old, next, next === undefined ? endIndent : indent);
      const raw = this.#note(next ?? parent.children.at(-1)!, old, wanted);
      laid.push({ kind: "text", raw, line: 1, column: 1 }, ...next === undefined ? [] : [next]);
      if (next?.kind === "element") this.#element(next, indent);
      old = "";
    }
    parent.children = laid;
  }
}

/** A text laid out anew, with the lines of the old one that changed. Throws a Failure if it is not well-formed. */
export function reformat(text: string, file: string, options: FormatOptions = {}): { text: string; lines: number[] } {
  const whole = parseMarkup(text, file);
  const formatter = new Formatter(options.indent ?? "  ", lineEndOf(text), options.tagsOnly ?? false);
  formatter.file(whole);
  return { text: writeMarkup(whole), lines: [...formatter.changed].sort((a, b) => a - b) };
}
