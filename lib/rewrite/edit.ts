// Edits to a lossless tree that leave the text around them as it was.

import { isBlank, type Markup, type Piece, type Tag, type WrittenAttribute } from "../xml/markup.ts";
import { characterOf } from "../xml/references.ts";

const ADDED = { line: 0, column: 0 };
const ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  "\t": "&#9;",
  "\r": "&#13;",
  "\n": "&#10;",
};

/** The text that raw text stands for. */
export function unescaped(raw: string): string {
  return raw.replace(/&([^;]+);/g, (whole, name: string) => characterOf(name) ?? whole);
}

/** Raw text with its tabs and line ends as references, since an attribute turns others into spaces. */
export function withSpaceKept(raw: string): string {
  return raw.replace(/[\t\r\n]/g, (character) => ESCAPES[character]);
}

/** A text with its markup characters as references. */
export function escaped(text: string): string {
  return text.replace(/[&<]/g, (character) => ESCAPES[character]);
}

function attributeOf(tag: Tag, name: string): WrittenAttribute | undefined {
  return tag.attributes.find((each) => each.name === name);
}

/** An attribute's value, before preprocessing. */
export function get(tag: Tag, name: string): string | undefined {
  const raw = attributeOf(tag, name)?.raw;
  return raw && unescaped(raw);
}

/** Sets an attribute to raw text. A new one comes last, or first if it is the Id, and is spaced like the others. */
export function setRaw(tag: Tag, name: string, raw: string): void {
  const { attributes } = tag;
  let attribute = attributeOf(tag, name);
  if (attribute === undefined) {
    const isOneToALine = attributes.length > 1 && attributes.slice(1).every(({ space }) => /[\r\n]/.test(space));
    const space = isOneToALine ? attributes.at(-1)!.space.replace(/^[^]*?(?=(\r\n?|\n)[ \t]*$)/, "") : " ";
    attribute = { space, name, equals: "=", quote: attributes[0]?.quote ?? '"', raw };
    if (name === "Id" && attributes.length > 0) {
      [attribute.space, attributes[0].space] = [attributes[0].space, space];
      attributes.unshift(attribute);
    } else attributes.push(attribute);
  }
  const other = attribute.quote === '"' ? "'" : '"';
  if (raw.includes(attribute.quote) && !raw.includes(other)) attribute.quote = other;
  attribute.raw = raw.replaceAll(attribute.quote, attribute.quote === '"' ? "&quot;" : "&apos;");
}

/** Sets an attribute, unless the value is undefined. */
export function set(tag: Tag, name: string, value: string | undefined): void {
  if (value !== undefined) setRaw(tag, name, withSpaceKept(escaped(value)));
}

/** Removes an attribute, and gives its value. The next one takes its place on the line. */
export function take(tag: Tag, name: string): string | undefined {
  const at = tag.attributes.findIndex((each) => each.name === name);
  if (at < 0) return undefined;
  const [{ space, raw }] = tag.attributes.splice(at, 1);
  const next = tag.attributes.at(at);
  if (next !== undefined && (at === 0 || /[\r\n]/.test(space))) next.space = space;
  return unescaped(raw);
}

/** Renames an attribute if it is there, and with `change` also gives it another value. */
export function renameAttribute(tag: Tag, from: string, to: string, change?: (value: string) => string): void {
  const attribute = attributeOf(tag, from);
  if (attribute === undefined) return;
  if (to !== from) take(tag, to);
  attribute.name = to;
  const value = unescaped(attribute.raw);
  const changed = change?.(value) ?? value;
  if (changed !== value) set(tag, to, changed);
}

/** An element's prefix with its colon, or nothing. */
export function prefixOf({ name }: Tag): string {
  return name.slice(0, name.indexOf(":") + 1);
}

export function localNameOf({ name }: Tag): string {
  return name.slice(name.indexOf(":") + 1);
}

/** Renames an element within its namespace. */
export function rename(tag: Tag, localName: string): void {
  tag.name = prefixOf(tag) + localName;
}

export function newTag(name: string, attributes: Readonly<Record<string, string | undefined>> = {}): Tag {
  const tag: Tag = { kind: "element", name, attributes: [], tail: " ", children: [], ...ADDED };
  for (const [attribute, value] of Object.entries(attributes)) set(tag, attribute, value);
  return tag;
}

export function newText(raw: string): Piece {
  return { kind: "text", raw, ...ADDED };
}

export function newInstruction(text: string): Piece {
  return { kind: "instruction", raw: `<?${text} ?>`, ...ADDED };
}

export function newComment(text: string): Piece {
  return { kind: "comment", raw: `<!-- ${text.replace(/-(?=-)/g, "- ")} -->`, ...ADDED };
}

/** An instruction's target and body; empty for any other node. */
export function instructionOf(node: Markup): { target: string; body: string } {
  const [, target = "", body = ""] = node.kind === "instruction" ? /^<\?([^\s?]+)\s*(.*)\?>$/s.exec(node.raw)! : [];
  return { target, body };
}

/** A copy that still says where the original stood. */
export function copyOf<Node extends Markup>(node: Node): Node {
  if (node.kind !== "element") return { ...node };
  const copy: Tag = { ...node, attributes: node.attributes.map((each) => ({ ...each })), children: [] };
  setChildren(copy, node.children.map(copyOf));
  return copy as Node;
}

/** Every node inside an element, in the order of the text. */
export function nodesIn(tag: Tag, found: Markup[] = []): Markup[] {
  for (const child of tag.children) {
    found.push(child);
    if (child.kind === "element") nodesIn(child, found);
  }
  return found;
}

export function setChildren(tag: Tag, children: Markup[]): void {
  tag.children = children;
  for (const child of children) child.parent = tag;
}

/** Puts nodes in the place of `count` children. */
export function splice(parent: Tag, at: number, count: number, nodes: readonly Markup[]): void {
  for (const node of nodes) node.parent = parent;
  parent.children = parent.children.slice(0, at).concat(nodes, parent.children.slice(at + count));
}

export function indexOf(node: Markup): number {
  return node.parent!.children.indexOf(node);
}

/** The line end and indentation before a node; empty if it does not start a line. */
export function breakBefore(node: Markup): string {
  const previous = node.parent?.children[indexOf(node) - 1];
  return previous?.kind === "text" ? /(\r\n?|\n)[ \t]*$/.exec(previous.raw)?.[0] ?? "" : "";
}

/** Puts nodes before another, each on a line of its own if that has one. */
export function insertBefore(node: Markup, nodes: readonly Markup[]): void {
  const gap = breakBefore(node);
  splice(node.parent!, indexOf(node), 0, nodes.flatMap((each) => [each, newText(gap)]));
}

/** Puts nodes after another, each on a line of its own if that has one. */
export function insertAfter(node: Markup, nodes: readonly Markup[]): void {
  const gap = breakBefore(node);
  splice(node.parent!, indexOf(node) + 1, 0, nodes.flatMap((each) => [newText(gap), each]));
}

/** Removes a node, and the line that it had to itself. */
export function remove(node: Markup): void {
  const [parent, at] = [node.parent!, indexOf(node)];
  const [previous, next] = [parent.children[at - 1], parent.children[at + 1]];
  if (isBlank(previous) && isBlank(next) && /[\r\n]/.test(next.raw)) {
    next.raw = previous.raw.replace(/(\r\n?|\n)?[ \t]*$/, "") + next.raw;
    splice(parent, at - 1, 2, []);
  } else splice(parent, at, 1, []);
}

/** Removes an element, and leaves the comments that it held in its place. */
export function removeKeepingComments(tag: Tag): void {
  insertBefore(tag, nodesIn(tag).filter(({ kind }) => kind === "comment"));
  remove(tag);
}

/** Writes an element that has nothing left in it as one tag. */
export function closeIfEmpty(tag: Tag): void {
  if (tag.endTail === undefined || !tag.children.every(isBlank)) return;
  tag.children = [];
  tag.endTail = undefined;
  tag.tail ||= " ";
}

/** Shifts the lines inside nodes from one indentation to another. Both are given as by {@linkcode breakBefore}. */
export function shift(nodes: readonly Markup[], from: string, to: string): void {
  if (from === "" || to === "") return;
  const shifted = (space: string): string => space.replaceAll(from, to);
  for (const node of nodes) {
    if (isBlank(node)) node.raw = shifted(node.raw);
    if (node.kind !== "element") continue;
    for (const attribute of node.attributes) attribute.space = shifted(attribute.space);
    node.tail = shifted(node.tail);
    shift(node.children, from, to);
  }
}

/** Puts an element's content in its place, one level further out. */
export function unwrap(tag: Tag): void {
  const { children } = tag;
  const first = children.find((child) => !isBlank(child));
  if (first === undefined) return remove(tag);
  shift(children, breakBefore(first), breakBefore(tag));
  const content = children.slice(children.indexOf(first), children.findLastIndex((child) => !isBlank(child)) + 1);
  splice(tag.parent!, indexOf(tag), 1, content);
}
