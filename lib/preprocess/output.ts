import { Failure } from "../diagnostics/message.ts";
import { type Place, type Via, wholeFile } from "../diagnostics/place.ts";
import { nestedTooDeeply } from "../xml/messages.ts";
import { MOST_ELEMENT_DEPTH } from "../xml/parse.ts";
import type { XmlAttribute, XmlElement, XmlNode, XmlText } from "../xml/tree.ts";
import { expand } from "./expand.ts";
import { unbalancedTags } from "./messages.ts";
import type { Scope } from "./scope.ts";

/** How the text being read came to be read. */
export interface Origin {
  readonly via?: Via;
  /** Whether it is read for a second time or more, and so counts as growth. */
  readonly repeated: boolean;
  /** Elements in this namespace take that of the source's root, as if their text had been pasted there. */
  readonly adopted?: string;
  /** The one place of text that is in no file: that of the pragma which made it. */
  readonly madeAt?: Place;
}

/** Stands for a text whose variables could not be replaced, until its element is marked as broken. */
const FAILED: XmlText = { kind: "text", text: "", cdata: false, place: wholeFile("") };

/** A place, with the chain that led to it. */
export function placeFrom({ via, madeAt }: Origin, place: Place): Place {
  if (madeAt !== undefined) return madeAt;
  return via === undefined ? place : { file: place.file, line: place.line, column: place.column, via };
}

/** `items` with each one changed, or `items` itself when none is; undefined drops an item. */
function mapSharing<Item>(items: readonly Item[], change: (item: Item) => Item | undefined): readonly Item[] {
  let changed: Item[] | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = change(items[index]);
    if (changed === undefined && item !== items[index]) changed = items.slice(0, index);
    if (item !== undefined) changed?.push(item);
  }
  // A grown array keeps spare room, which adds up over a large source.
  return changed?.slice() ?? items;
}

/** The tree being made. What preprocessing leaves unchanged is shared with the parsed tree. */
export class Output {
  readonly top: XmlNode[] = [];
  readonly #open: XmlNode[][] = [this.top];

  constructor(readonly scope: Scope, readonly namespace: string) {}

  /** How many elements are open. */
  get depth(): number {
    return this.#open.length - 1;
  }

  /** Adds text, or a whole element that has no instruction inside. */
  add(node: XmlElement | XmlText, origin: Origin): void {
    const result = this.#node(node, origin, this.depth);
    if (result === FAILED) this.breakInnermost();
    else if (result !== undefined) this.#open[this.depth].push(result);
  }

  /** Adds an element's start tag. */
  open(element: XmlElement, origin: Origin): void {
    const children: XmlNode[] = [];
    this.#open[this.depth].push(this.#element({ ...element, children }, origin, this.depth));
    this.#open.push(children);
  }

  /** Adds an end tag. Those of the first `floor` elements are not this file's to add. */
  close(floor: number): void {
    if (this.depth <= floor) throw new Failure(unbalancedTags());
    this.#open.pop();
  }

  /** Marks the innermost open element as one that an error has left content out of. */
  breakInnermost(): void {
    const innermost = this.#open.at(-2)?.at(-1);
    if (innermost !== undefined) Object.assign(innermost, { broken: true });
  }

  #node(node: XmlNode, origin: Origin, depth: number): XmlNode | undefined {
    if (node.kind !== "text") return node.kind === "element" ? this.#element(node, origin, depth) : node;
    if (origin.repeated) this.scope.growth.addNode();
    const place = placeFrom(origin, node.place);
    const text = this.#value(node.text, origin, place);
    if (text === undefined) return FAILED;
    if (text === node.text && place === node.place) return node;
    return node.cdata || /[^ \t\r\n]/.test(text) ? { ...node, text, place } : undefined;
  }

  #element(element: XmlElement, origin: Origin, depth: number): XmlElement {
    const place = placeFrom(origin, element.place);
    if (depth >= MOST_ELEMENT_DEPTH) throw new Failure(nestedTooDeeply(MOST_ELEMENT_DEPTH), place);
    if (origin.repeated) this.scope.growth.addNode();
    const attributes = mapSharing(element.attributes, (attribute): XmlAttribute => {
      const value = this.#value(attribute.value, origin, place);
      if (value === undefined) return { ...attribute, failed: true };
      return value === attribute.value ? attribute : { ...attribute, value };
    });
    const children = mapSharing(element.children, (child) => this.#node(child, origin, depth + 1));
    if (attributes === element.attributes && children === element.children && place === element.place) return element;
    const namespace = element.namespace === origin.adopted ? this.namespace : element.namespace;
    const changed = { ...element, namespace, attributes, children, place };
    if (!children.includes(FAILED)) return changed;
    return { ...changed, children: children.filter((child) => child !== FAILED), broken: true };
  }

  /** Undefined after an error. */
  #value(text: string, origin: Origin, place: Place): string | undefined {
    if (origin.repeated) this.scope.growth.addCharacters(text.length + 40);
    return text.includes("$") ? this.#expanded(text, place) : text;
  }

  #expanded(text: string, place: Place): string | undefined {
    return this.scope.attempt(place, () => expand(text, this.scope, place));
  }
}
