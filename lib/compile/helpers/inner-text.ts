// What v3 writes as inner text, and v4+ as an attribute.

import type { ElementContext } from "../framework/context.ts";
import * as say from "../framework/messages.ts";

/** A condition: the inner text in v3, and the attribute in v4+. */
export function conditionOf(context: ElementContext, attribute?: string): string | undefined {
  return context.dialect === "v4" ? attribute : context.text.trim().replace(/[\t\r\n]/g, " ") || undefined;
}

/** Says that inner text, which v3 allows here, means nothing. */
export function ignoreText(context: ElementContext): void {
  const text = context.dialect === "v3" && context.node.children.length > 0 ? context.text.trim() : "";
  if (text !== "") context.report(say.ignoredText(context.node.name, text));
}

/** What v3 writes as inner text and v4+ as an attribute. */
export function textOr(context: ElementContext, attribute: string | undefined): string | undefined {
  return context.dialect === "v3" ? context.text || undefined : attribute;
}
