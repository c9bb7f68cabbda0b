import { ELEMENTS } from "../compile/elements.ts";
import { type KnownElement, NAMESPACES, Vocabulary } from "../compile/framework/vocabulary.ts";
import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { newElement, withAttributes } from "../xml/edit.ts";
import type { XmlElement, XmlNode } from "../xml/tree.ts";
import { COMPONENT_RULES } from "./component-rules.ts";
import { withGeneratedValues } from "./generated.ts";
import { attributeLeftOut, wixlsWay } from "./messages.ts";
import { PRODUCT_RULES } from "./product-rules.ts";
import type { Rule, Site, WixlTarget } from "./rule.ts";
import { isYes, valuesOf } from "./tree.ts";
import { scheduledAction, UI_RULES } from "./ui-rules.ts";

const RULES: ReadonlyMap<string, Rule> = new Map(Object.entries({ ...PRODUCT_RULES, ...COMPONENT_RULES, ...UI_RULES }));

/** An empty value is no value, and anything that starts with y is yes. */
function withPlainValues(node: XmlElement, known: KnownElement, site: Site): XmlElement {
  const changes: Record<string, string | undefined> = {};
  for (const [name, value = ""] of Object.entries(valuesOf(node))) {
    const type = known.attributes.get(name);
    if (value === "" && !type?.allowsEmpty) changes[name] = undefined;
    else if (type?.values?.join() === "yes,no") {
      changes[name] = isYes(value) ? "yes" : "no";
      if (/^(yes|no)$/i.test(value)) continue;
      site.warn(wixlsWay(`${node.name}/@${name} '${value}' means ${changes[name]}`, "Write yes or no."));
    }
  }
  return withAttributes(node, changes);
}

function withoutUnknown(node: XmlElement, known: KnownElement, site: Site): XmlElement {
  const unknown = Object.keys(valuesOf(node)).filter((name) => !known.attributes.has(name));
  for (const name of unknown) site.warn(attributeLeftOut(node.name, name, "the element has no such attribute"));
  return withAttributes(node, Object.fromEntries(unknown.map((name) => [name, undefined])));
}

/** The WiX 3 source that builds what wixl makes of a product. Every node keeps its place. */
export function wixlAsV3(product: XmlElement, target: WixlTarget, diagnostics: Diagnostics): XmlElement {
  const vocabulary = new Vocabulary("v3", ELEMENTS);
  const memory = { nextOrder: 1, seen: new Set<string>() };

  function rewrite(node: XmlNode, outer: readonly XmlElement[]): readonly XmlNode[] {
    if (node.kind !== "element" || node.namespace !== NAMESPACES.v3) return [node];
    const parent = outer.at(0)?.name ?? "Wix";
    const site: Site = { ...target, outer, memory, warn: (message) => diagnostics.report(message, node.place) };
    const known = vocabulary.find(node.name, undefined, parent);
    const plain = known === undefined ? node : withPlainValues(node, known, site);
    const whole = { ...plain, children: plain.children.flatMap((child) => rewrite(child, [node, ...outer])) };

    if (parent.endsWith("Sequence")) return [scheduledAction(whole, site)].flat();
    return [RULES.get(node.name)?.(whole, site) ?? whole].flat()
      .map((made) => known !== undefined && made.name === node.name ? withoutUnknown(made, known, site) : made);
  }
  return newElement("Wix", product, {}, rewrite(withGeneratedValues(product), []));
}
