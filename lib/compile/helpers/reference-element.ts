import type { ReferenceKind } from "../../object/reference-kind.ts";
import { required } from "../framework/attribute.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import { identifier } from "../framework/types.ts";

/** Declares an element that does nothing but reference the row of table `kind` that its Id names. */
export function referenceElement(name: string, kind: ReferenceKind, parents: readonly string[]): ElementDeclaration {
  return element({
    name,
    summary: `Links the fragment that defines a ${kind}.`,
    parents,
    attributes: { Id: required(identifier) },
    compile: ({ Id }, context) => context.reference(kind, Id),
  });
}
