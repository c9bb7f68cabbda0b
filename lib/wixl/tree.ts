import { childElements, type XmlElement } from "../xml/tree.ts";

/** An element's attributes without a prefix, by name. */
export function valuesOf({ attributes }: XmlElement): Readonly<Record<string, string | undefined>> {
  return Object.fromEntries(
    attributes.flatMap(({ name, namespace, value }) => namespace === "" ? [[name, value]] : []),
  );
}

/** The elements below one, in the order of the source. */
export function descendants(element: XmlElement): XmlElement[] {
  return childElements(element).flatMap((child) => [child, ...descendants(child)]);
}

/** wixl reads only the first letter of a yes or a no. */
export function isYes(value: string | undefined): boolean {
  return /^y/i.test(value ?? "");
}

/** Whether an element has no attributes but these. */
export function hasOnly({ attributes }: XmlElement, ...names: string[]): boolean {
  return attributes.every(({ name }) => names.includes(name));
}
