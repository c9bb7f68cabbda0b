// A tree that keeps every character of its text, for the commands that rewrite a file. Builds use `tree.ts`.

import { parseDocument } from "./parse.ts";

/** An attribute as it is written. */
export interface WrittenAttribute {
  /** The white space before its name. */
  space: string;
  name: string;
  /** The `=` with any white space around it. */
  equals: string;
  quote: string;
  /** What stands between the quotes. */
  raw: string;
}

interface Located {
  parent?: Tag;
  /** Where it stood in the text that was read. A node that was added has line 0. */
  readonly line: number;
  readonly column: number;
}

/** An element as it is written. The whole file is one without a name. */
export interface Tag extends Located {
  readonly kind: "element";
  /** With its prefix. */
  name: string;
  attributes: WrittenAttribute[];
  /** The white space before the `>` or `/>`. */
  tail: string;
  children: Markup[];
  /** The white space before the end tag's `>`; undefined if the start tag closes itself. */
  endTail?: string;
}

/** Anything but an element, with its delimiters. The XML declaration counts as an instruction. */
export interface Piece extends Located {
  readonly kind: "text" | "cdata" | "comment" | "instruction" | "doctype";
  raw: string;
}

export type Markup = Tag | Piece;

const DELIMITED = [["comment", "<!--", "-->"], ["cdata", "<![CDATA[", "]]>"], ["instruction", "<?", "?>"]] as const;
const DOCTYPE_PART = /"[^"]*"|'[^']*'|<!--[^]*?-->|<\?[^]*?\?>|[^]/y;
const TAG_NAME = /<\/?([^ \t\r\n/>]+)/y;
const ATTRIBUTE = /([ \t\r\n]+)([^ \t\r\n=/>]+)([ \t\r\n]*=[ \t\r\n]*)("[^"]*"|'[^']*')/y;
const TAG_END = /([ \t\r\n]*)(\/?)>/y;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function doctypeEnd(text: string, start: number): number {
  let inside = false;
  for (let at = start;;) {
    const [part] = matchAt(DOCTYPE_PART, text, at)!;
    at += part.length;
    if (part === ">" && !inside) return at;
    if (part === "[" || part === "]") inside = part === "[";
  }
}

/** The kind and end of the piece at an offset; undefined at a tag. */
function pieceAt(text: string, at: number): [Piece["kind"], number] | undefined {
  if (text[at] !== "<") return ["text", text.includes("<", at) ? text.indexOf("<", at) : text.length];
  for (const [kind, opener, closer] of DELIMITED) {
    if (text.startsWith(opener, at)) return [kind, text.indexOf(closer, at + opener.length) + closer.length];
  }
  return text[at + 1] === "!" ? ["doctype", doctypeEnd(text, at)] : undefined;
}

function tagAt(text: string, start: number): Pick<Tag, "name" | "attributes" | "tail"> & { end: number } {
  const [opening, name] = matchAt(TAG_NAME, text, start)!;
  const attributes: WrittenAttribute[] = [];
  let at = start + opening.length;
  for (let found = matchAt(ATTRIBUTE, text, at); found !== null; found = matchAt(ATTRIBUTE, text, at)) {
    const [whole, space, name, equals, quoted] = found;
    attributes.push({ space, name, equals, quote: quoted[0], raw: quoted.slice(1, -1) });
    at += whole.length;
  }
  const [closing, tail] = matchAt(TAG_END, text, at)!;
  return { name, attributes, tail, end: at + closing.length };
}

/** Reads a text, or throws the Failure that a build would give for it. */
export function parseMarkup(text: string, file: string): Tag {
  // What follows can then trust the text to be well-formed, and not too deep to walk.
  parseDocument(text, file);
  const whole: Tag = { kind: "element", name: "", attributes: [], tail: "", children: [], line: 0, column: 0 };
  const lineEnd = text.includes("\n") ? "\n" : "\r";
  let [parent, line, lineStart, nextLineEnd] = [whole, 1, 0, text.indexOf(lineEnd)];
  for (let at = 0; at < text.length;) {
    for (; nextLineEnd >= 0 && nextLineEnd < at; nextLineEnd = text.indexOf(lineEnd, lineStart)) {
      line++;
      lineStart = nextLineEnd + 1;
    }
    const located = { parent, line, column: at - lineStart + 1 };
    const piece = pieceAt(text, at);
    if (piece !== undefined) {
      parent.children.push({ kind: piece[0], raw: text.slice(at, piece[1]), ...located });
      at = piece[1];
      continue;
    }
    const { end, ...written } = tagAt(text, at);
    if (text[at + 1] === "/") {
      parent.endTail = written.tail;
      parent = parent.parent!;
    } else {
      const tag: Tag = { kind: "element", ...written, children: [], ...located };
      parent.children.push(tag);
      if (text[end - 2] !== "/") parent = tag;
    }
    at = end;
  }
  return whole;
}

/** The text of a node. That of an untouched tree is the text that was read. */
export function writeMarkup(node: Markup): string {
  if (node.kind !== "element") return node.raw;
  const content = node.children.map(writeMarkup).join("");
  if (node.name === "") return content;
  const attributes = node.attributes.map(({ space, name, equals, quote, raw }) =>
    space + name + equals + quote + raw + quote
  );
  const start = `<${node.name}${attributes.join("")}${node.tail}`;
  if (node.endTail === undefined && content === "") return `${start}/>`;
  return `${start}>${content}</${node.name}${node.endTail ?? ""}>`;
}

/** The elements directly inside an element. */
export function childTags({ children }: Tag): Tag[] {
  return children.filter((child) => child.kind === "element");
}

/** Whether a node is only white space. */
export function isBlank(node: Markup | undefined): node is Piece & { kind: "text" } {
  return node?.kind === "text" && !/[^ \t\r\n]/.test(node.raw);
}

/** Whether a node is text that a reader of the file would see. */
export function isContent(node: Markup): node is Piece & { kind: "text" | "cdata" } {
  return node.kind === "cdata" || (node.kind === "text" && /[^ \t\r\n]/.test(node.raw));
}

/** The line ending that a text uses first. */
export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}
