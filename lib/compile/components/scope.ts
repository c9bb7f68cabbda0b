import type { Place } from "../../diagnostics/place.ts";
import type { Membership } from "../../object/section.ts";
import type { Folder } from "../folders/scope.ts";
import { type ElementContext, type ScopeKey, scopeKey } from "../framework/context.ts";
import type { ComponentScope } from "../framework/scope.ts";

/** What the components and features inside an element belong to. */
export interface Owner {
  readonly kind: Membership["parentKind"];
  readonly id: string;
}

/** The enclosing component, as files and conditions need it. */
export interface OpenComponent extends ComponentScope {
  readonly place: Place;
  readonly folder: Folder;
  readonly hasId: boolean;
  readonly generatesGuid: boolean;
  fileCount: number;
  condition?: string;
}

export const OWNER: ScopeKey<Owner> = scopeKey("owner");
/** Sibling features are numbered together: this holds the `Display` of the last. */
export const FEATURE_ORDER: ScopeKey<{ lastDisplay: number }> = scopeKey("feature order");

/** Makes the element the owner of the components and features inside it. */
export function provideOwner(context: ElementContext, kind: Owner["kind"], id = ""): void {
  context.provide(OWNER, { kind, id });
  context.provide(FEATURE_ORDER, { lastDisplay: 0 });
}

/** Records that a child belongs to the enclosing owner, if there is one. */
export function joinOwner(
  context: ElementContext,
  childKind: Membership["childKind"],
  childId: string,
  primary = false,
): void {
  const owner = context.inherited(OWNER);
  if (owner === undefined) return;
  context.addMembership({ parentKind: owner.kind, parentId: owner.id, childKind, childId, primary });
}

/** The owner that takes the components defined here. A product takes none: its components need a feature. */
export function componentOwner(context: ElementContext): Owner | undefined {
  const owner = context.inherited(OWNER);
  return owner?.kind === "Product" ? undefined : owner;
}
