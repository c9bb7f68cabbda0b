// What a failed element takes with it. The linker reads this, so that it reports no reference to any of it.

import type { XmlElement } from "../../xml/tree.ts";
import type { OpenSection } from "./section-builder.ts";

/** The attributes that an Id can be made from. */
const NAMING = ["Id", "Name", "Source"];

function noteLoss(section: OpenSection, texts: readonly string[] | "anything"): void {
  if (section.lost === "anything") return;
  if (texts === "anything") {
    section.lost = texts;
    return;
  }
  section.lost ??= new Set();
  for (const text of texts) for (const word of [text, ...text.match(/[\w.]+/g) ?? []]) section.lost.add(word);
}

/** Notes the names that an element mentions. */
export function loseNames(section: OpenSection, { attributes, broken }: XmlElement): void {
  const naming = attributes.some(({ name }) => name === "Id") ? ["Id"] : NAMING;
  const isUnknown = broken || attributes.some(({ name, failed }) => failed && naming.includes(name));
  noteLoss(section, isUnknown ? "anything" : attributes.map(({ value }) => value));
}

/** Notes the names in an element that is not compiled at all, and in everything inside it. */
export function loseTree(section: OpenSection, element: XmlElement): void {
  loseNames(section, element);
  for (const child of element.children) if (child.kind === "element") loseTree(section, child);
}

/** Takes out the rows and references that an element made from stand-in values. Its children's stay. */
export function loseRows(section: OpenSection, { place }: XmlElement, firstRow: number, firstReference: number): void {
  for (const row of section.rows.splice(firstRow)) {
    if (row.place === place) noteLoss(section, Object.values(row.fields).map(String));
    else section.rows.push(row);
  }
  for (const reference of section.references.splice(firstReference)) {
    if (reference.place !== place) section.references.push(reference);
  }
}
