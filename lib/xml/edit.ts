import type { XmlElement, XmlNode } from "./tree.ts";

/** Attributes without a prefix, by name. One whose value is undefined is absent. */
export type AttributeChanges = Readonly<Record<string, string | undefined>>;

/** The element with these attributes set or removed. One that stays keeps its span, for messages to point at. */
export function withAttributes(element: XmlElement, changes: AttributeChanges): XmlElement {
  const added = new Map(Object.entries(changes));
  const attributes = element.attributes.flatMap((attribute) => {
    if (attribute.namespace !== "" || !added.has(attribute.name)) return attribute;
    const value = added.get(attribute.name);
    added.delete(attribute.name);
    return value === undefined ? [] : { ...attribute, value };
  });
  for (const [name, value] of added) if (value !== undefined) attributes.push({ name, namespace: "", value });
  return { ...element, attributes };
}

/** An element that no source has, in the namespace and at the place of the one that it comes from. */
export function newElement(
  name: string,
  { namespace, place }: XmlElement,
  attributes: AttributeChanges,
  content: readonly XmlNode[] | string = [],
): XmlElement {
  const children: readonly XmlNode[] = typeof content === "string"
    ? [{ kind: "text", text: content, cdata: false, place }]
    : content;
  return withAttributes({ kind: "element", name, namespace, attributes: [], children, place }, attributes);
}
