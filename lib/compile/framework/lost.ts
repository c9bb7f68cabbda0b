// What a failed element takes with it. The linker reads this, so that it reports no reference to any of it.

import { closest } from "../../diagnostics/suggest.ts";
import { anyRowOf } from "../../object/section.ts";
import { attributeValue, type XmlElement } from "../../xml/tree.ts";
import { type ElementContext, type ScopeKey, scopeKey } from "./context.ts";
import type { OpenSection } from "./section-builder.ts";

/** Set inside a failed element, other than a section's own: what it hands down may be a stand-in. */
export const IN_FAILED_ELEMENT: ScopeKey<true> = scopeKey("failed element");

/** The attributes that an Id can be made from. */
const NAMING = ["Id", "Name", "Source"];

/** The attributes that go into a key which references name. */
const KEYING = ["Id", "Path", "Property"];

/** Whether the element was meant to have a key that cannot be told from what is written. */
function hasUnknownKey(context: ElementContext): boolean {
  const lacksId = context.dialect === "v3" && attributeValue(context.node, "Id") === undefined;
  return lacksId || KEYING.some((name) => context.isStandIn(name));
}

function noteLoss(section: OpenSection, texts: readonly string[] | "anything"): void {
  if (section.lost === "anything") return;
  if (texts === "anything") {
    section.lost = texts;
    return;
  }
  section.lost ??= new Set();
  for (const text of texts) {
    // A GUID is a key in braces and upper case, however it is written.
    const asGuid = `{${text.replace(/[{}()]/g, "").toUpperCase()}}`;
    for (const word of [text, asGuid, ...text.match(/[\w.]+/g) ?? []]) section.lost.add(word);
  }
}

function loseKind(section: OpenSection, table: string): void {
  if (section.lost === "anything") return;
  section.lost ??= new Set();
  section.lost.add(anyRowOf(table));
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
  // A MediaTemplate defines the first disk without naming it.
  if (closest(element.name, ["MediaTemplate"]) !== undefined) loseKind(section, "Media");
  for (const child of element.children) if (child.kind === "element") loseTree(section, child);
}

/** Takes out the rows and references that an element made from stand-in values. Its children's stay. */
export function loseRows(
  section: OpenSection,
  context: ElementContext,
  firstRow: number,
  firstReference: number,
): void {
  const { place } = context;
  const isKeyUnknown = hasUnknownKey(context);
  if (isKeyUnknown) loseKind(section, context.node.name);
  for (const row of section.rows.splice(firstRow)) {
    if (row.place !== place) {
      section.rows.push(row);
      continue;
    }
    noteLoss(section, Object.values(row.fields).map(String));
    if (isKeyUnknown) loseKind(section, row.table);
  }
  for (const reference of section.references.splice(firstReference)) {
    if (reference.place !== place) section.references.push(reference);
  }
}
