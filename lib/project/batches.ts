// Inside a target, `%(Type.Name)` repeats an element for each value that the items have for that name.

import type { XmlElement } from "../xml/tree.ts";
import type { ItemSource } from "./item-lists.ts";
import type { Item } from "./item.ts";
import type { Items } from "./items.ts";
import { withMetadata } from "./syntax.ts";

/** One repetition of an element, with the items that belong to it. */
export interface Batch {
  readonly element: XmlElement;
  readonly source: ItemSource;
}

function rewritten(element: XmlElement, rewrite: (text: string) => string): XmlElement {
  return {
    ...element,
    attributes: element.attributes.map((attribute) => ({ ...attribute, value: rewrite(attribute.value) })),
    children: element.children.map((child) =>
      child.kind === "element"
        ? rewritten(child, rewrite)
        : child.kind === "text"
        ? { ...child, text: rewrite(child.text) }
        : child
    ),
  };
}

/** The batches of an element. A reference to items that are not known stays in it, and is unknown. */
export function batchesOf(element: XmlElement, items: Items, isItem: boolean): Batch[] {
  const references: { name: string; type?: string }[] = [];
  const listed = isItem ? [element.name.toLowerCase()] : [];
  rewritten(element, (text) => {
    for (const [, type] of text.matchAll(/@\(\s*(\w+)/g)) listed.push(type.toLowerCase());
    return withMetadata(text, (name, type) => void references.push({ name, type }));
  });
  // A name without a type is about every list that the element uses.
  const types = new Set(references.flatMap(({ type }) => type ?? listed));
  if (types.size === 0 || [...types].some((type) => !items.source(type))) return [{ element, source: items.source }];
  const members = [...types].flatMap((type) => items.of(type).map((item) => ({ type, item })));
  const valueOf = (member: { type: string; item: Item } | undefined, name: string, type?: string): string =>
    member !== undefined && (type ?? member.type) === member.type ? member.item.raw(name) : "";
  const groups = Map.groupBy(
    members,
    (member) => references.map(({ name, type }) => valueOf(member, name, type).toUpperCase()).join("\0"),
  );
  return (groups.size > 0 ? [...groups.values()] : [[]]).map((group) => ({
    element: rewritten(element, (text) => withMetadata(text, (name, type) => valueOf(group[0], name, type))),
    source: (type) =>
      types.has(type.toLowerCase())
        ? group.filter((member) => member.type === type.toLowerCase()).map(({ item }) => item)
        : items.source(type),
  }));
}
