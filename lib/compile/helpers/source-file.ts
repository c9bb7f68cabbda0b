import { type AttributeValues, v3 } from "../framework/attribute.ts";
import type { ElementContext } from "../framework/context.ts";
import { expectedAttribute } from "../framework/messages.ts";
import { deprecated, text } from "../framework/types.ts";
import { refuseBoth } from "./checks.ts";

/** `SourceFile` and its old spelling. */
export const SOURCE_FILE = { SourceFile: text, src: v3(deprecated(text, "SourceFile")) };

/** The path in exactly one of {@linkcode SOURCE_FILE}. */
export function sourceFileOf(context: ElementContext, attributes: AttributeValues<typeof SOURCE_FILE>): string {
  refuseBoth(context, attributes, "src", "SourceFile");
  const path = attributes.SourceFile ?? attributes.src;
  if (path === undefined) context.report(expectedAttribute(context.node.name, "SourceFile"));
  return path ?? "";
}
