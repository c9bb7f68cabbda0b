import type { Dialect } from "../../object/section.ts";
import type { Generation } from "../../object/wix-version.ts";
import type { XmlElement } from "../../xml/tree.ts";
import type { AttributeTypes, AttributeValues } from "./attribute.ts";
import type { ElementContext } from "./context.ts";

/**
 * Everything about one element. Checking, "did you mean", completion and the reference page all read this.
 * Several declarations may share a name if their parents, dialects or namespaces differ.
 */
export interface ElementDeclaration<Types extends AttributeTypes = AttributeTypes> {
  readonly name: string;
  /** An extension element's namespaces; absent for WiX's own. */
  readonly namespaces?: readonly string[];
  /** One line for the reference page. */
  readonly summary: string;
  readonly only?: Dialect;
  /** The elements it may stand in. `v3:Name` or `v4:Name` holds for that dialect alone. */
  readonly parents: readonly string[];
  readonly attributes: Types;
  /** Where it takes inner text: in one dialect, or in both. */
  readonly text?: Dialect | "both";
  /** v4+ does not look at its inner text, so text there is a warning and not error 400. */
  readonly overlooksText?: boolean;
  /** v4+ does not look at its attributes, so an unknown one is a warning and not an error. */
  readonly overlooksAttributes?: boolean;
  /** The first WiX that does not look inside it, so that an unknown child or text is a warning. */
  readonly overlooksContentFrom?: Generation;
  /** Why it is refused, for an element that wick knows and does not implement. Nothing inside it is read. */
  readonly refusal?: string;
  /** A package is whole without it, so its refusal is a warning. */
  readonly skipped?: boolean;
  /** Declares a child whose name no declaration has, if this element takes it. */
  otherChild?(child: XmlElement, dialect: Dialect): ElementDeclaration | undefined;
  /** Turns typed attributes into rows. Children that it does not compile itself are compiled after it returns. */
  compile(attributes: AttributeValues<Types>, context: ElementContext): void;
}

/** Declares an element, inferring the types of its attributes. */
export function element<const Types extends AttributeTypes>(
  declaration: ElementDeclaration<Types>,
): ElementDeclaration {
  return declaration as ElementDeclaration;
}

/** Declares an element whose use is an error that names it and gives `reason`. */
export function refusedElement(name: string, parents: readonly string[], reason: string): ElementDeclaration {
  return { name, summary: reason, parents, attributes: {}, refusal: reason, compile: () => {} };
}
