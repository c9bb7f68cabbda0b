// wixl's dialogs have WiX 4's attributes where WiX 3 has text and child elements.

import { newElement, withAttributes } from "../xml/edit.ts";
import { innerText, type XmlElement } from "../xml/tree.ts";
import { attributeLeftOut, wixlsWay } from "./messages.ts";
import { isFirst, type Rules, type Site } from "./rule.ts";
import { valuesOf } from "./tree.ts";

const CONTROL_ACTIONS = ["Default", "Disable", "Enable", "Hide", "Show"];
/** The ways to place an action, of which the first wins. */
const PLACINGS = ["OnExit", "Sequence", "After", "Before"];

function withText(node: XmlElement, attribute: string, otherwise?: string): XmlElement {
  const text = valuesOf(node)[attribute] ?? (innerText(node).trim() || otherwise);
  if (text === undefined) return node;
  const { children } = newElement(node.name, node, {}, text);
  return withAttributes({ ...node, children }, { [attribute]: undefined });
}

function control(node: XmlElement): XmlElement {
  const values = valuesOf(node);
  const conditions = CONTROL_ACTIONS.flatMap((action) => {
    const condition = values[`${action}Condition`];
    return condition ? [newElement("Condition", node, { Action: action.toLowerCase() }, condition)] : [];
  });
  const removed = Object.fromEntries(CONTROL_ACTIONS.map((action) => [`${action}Condition`, undefined]));
  return withAttributes({ ...node, children: [...node.children, ...conditions] }, removed);
}

/** One count runs through all of a product's events. */
function publish(node: XmlElement, { memory }: Site): XmlElement {
  const { Order = String(memory.nextOrder) } = valuesOf(node);
  memory.nextOrder = (parseInt(Order) || 0) + 1;
  return withAttributes(withText(node, "Condition", "1"), { Order });
}

/** The rule for every child of a sequence. */
export function scheduledAction(node: XmlElement, site: Site): XmlElement | XmlElement[] {
  const values = valuesOf(node);
  const [table, action] = [site.outer[0].name, values.Action ?? values.Dialog ?? node.name];
  if (!isFirst(site, `${table} ${action}`)) {
    // wixl's own dialogs count on that, and say so with Overridable.
    if (values.Overridable !== "yes") {
      site.warn(wixlsWay(`only the first ${action} in ${table} counts`, "Remove this one."));
    }
    return [];
  }
  const [winner, ...losers] = PLACINGS.filter((name) => values[name] !== undefined);
  for (const loser of losers) site.warn(attributeLeftOut(node.name, loser, `${winner} places the action`));
  return withAttributes(withText(node, "Condition"), Object.fromEntries(losers.map((name) => [name, undefined])));
}

/** Dialogs and their texts. */
export const UI_RULES: Rules = {
  Control: control,
  Publish: publish,
  UIText: (node) => withText(node, "Value"),
};
