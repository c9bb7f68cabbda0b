// Spans are offsets in the text of the file, as it was written. A node that an extension has made has none.

import type { Place } from "../diagnostics/place.ts";

/** An attribute. `namespace` is empty for one without a prefix; namespace declarations are not listed. */
export interface XmlAttribute {
  readonly name: string;
  readonly namespace: string;
  readonly value: string;
  readonly nameStart?: number;
  /** The span of the value, inside its quotes. */
  readonly valueStart?: number;
  readonly valueEnd?: number;
  /** Set if the preprocessor could not work out the value, and has said why. */
  readonly failed?: true;
}

/** An element, named by its local name and namespace. Its place is that of its `<`. */
export interface XmlElement {
  readonly kind: "element";
  readonly name: string;
  readonly namespace: string;
  readonly attributes: readonly XmlAttribute[];
  readonly children: readonly XmlNode[];
  readonly place: Place;
  /** The span from its start tag through its end tag. */
  readonly start?: number;
  readonly end?: number;
  /** Set if an error that has been reported may have cut its content short, or put it in the wrong parent. */
  readonly broken?: true;
}

/** Text or a CDATA section. Text that is only white space is left out of the tree. */
export interface XmlText {
  readonly kind: "text";
  readonly text: string;
  readonly cdata: boolean;
  readonly place: Place;
  readonly start?: number;
  readonly end?: number;
}

/** A processing instruction: `<?target body?>`. */
export interface XmlInstruction {
  readonly kind: "instruction";
  readonly target: string;
  readonly body: string;
  readonly place: Place;
}

/** Anything that can stand inside an element. */
export type XmlNode = XmlElement | XmlText | XmlInstruction;

/** The value of an attribute that has no prefix. */
export function attributeValue(element: XmlElement, name: string): string | undefined {
  return element.attributes.find((attribute) => attribute.name === name && attribute.namespace === "")?.value;
}

/** The elements directly inside an element. */
export function childElements(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => child.kind === "element");
}

/** The text directly inside an element, untrimmed. */
export function innerText(element: XmlElement): string {
  let text = "";
  for (const child of element.children) if (child.kind === "text") text += child.text;
  return text;
}

/** A node with every element in it marked as broken. */
export function whollyBroken(node: XmlNode): XmlNode {
  return node.kind === "element" ? { ...node, children: node.children.map(whollyBroken), broken: true } : node;
}
