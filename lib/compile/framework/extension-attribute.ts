import type { AttributeType } from "./attribute.ts";
import type { ElementContext } from "./context.ts";

/** The context of the element that an extension's attribute stands on. `inherited` also sees what that provides. */
export interface AttributeContext extends ElementContext {
  /** The element's Id, written or generated; undefined if it has none. */
  readonly id: string | undefined;
}

/** An attribute that an extension adds to elements of the WiX language. */
export interface AttributeDeclaration<Parsed = unknown> {
  /** Without a prefix. */
  readonly name: string;
  readonly namespaces: readonly string[];
  /** One line that says what it does. */
  readonly summary: string;
  /** The elements it may stand on. `v3:Name` or `v4:Name` holds for that dialect alone. */
  readonly elements: readonly string[];
  readonly type: AttributeType<Parsed>;
  /** Turns a legal value into rows. It runs after the element and its children, so a component's key path is settled. */
  compile(value: Parsed, context: AttributeContext): void;
}

/** Declares an extension's attribute, inferring the type of its value. */
export function attribute<Parsed>(declaration: AttributeDeclaration<Parsed>): AttributeDeclaration {
  return declaration;
}
