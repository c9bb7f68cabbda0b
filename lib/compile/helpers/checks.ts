// Rules between attributes and children, and those that v3 leaves to its schema.

import { childElements } from "../../xml/tree.ts";
import type { AttributeSite, AttributeType } from "../framework/attribute.ts";
import type { ElementContext } from "../framework/context.ts";
import * as say from "../framework/messages.ts";

/** Reports error 35 if both attributes are present. */
export function refuseBoth<Values>(
  context: ElementContext,
  values: Values,
  attribute: keyof Values & string,
  other: keyof Values & string,
): void {
  if (values[attribute] === undefined || values[other] === undefined) return;
  context.report(say.illegalWithAttribute(context.node.name, attribute, other));
}

/** Reports the attributes that only v3's schema requires. */
export function requireInV3(context: ElementContext, attributes: Readonly<Record<string, unknown>>): void {
  if (context.dialect !== "v3") return;
  for (const name in attributes) {
    if (attributes[name] !== undefined || context.isStandIn(name)) continue;
    context.report(say.schemaViolation(`${context.node.name} needs the attribute '${name}'.`, `Add ${name}="...".`));
  }
}

/** Reports an element without the child that only v3's schema requires. */
export function requireChildInV3(context: ElementContext, child: string): void {
  if (context.dialect !== "v3" || childElements(context.node).length > 0) return;
  context.report(say.schemaViolation(`${context.node.name} needs a child element '${child}'.`, "Add one."));
}

/** Reports the second of a child that v3's schema allows once. */
export function allowOnceInV3(context: ElementContext, child: string): void {
  const second = context.dialect === "v3" && childElements(context.node).filter(({ name }) => name === child).at(1);
  if (!second) return;
  context.report(say.schemaViolation(`${context.node.name} can contain only one ${child}.`), second.place);
}

/** A type that v3 leaves to its schema to check, so that illegal text is error 107. */
export function bySchema<Parsed>(type: AttributeType<Parsed>): AttributeType<Parsed> {
  return {
    ...type,
    parse(value: string, site: AttributeSite): Parsed {
      const { element, attribute, dialect } = site;
      const report: AttributeSite["report"] = (message) =>
        site.report({ ...message, ...say.schemaViolation(message.text, message.cure) });
      return type.parse(value, { element, attribute, dialect, report });
    },
  };
}
