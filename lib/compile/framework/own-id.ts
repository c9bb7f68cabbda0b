import { type ElementContext, type ScopeKey, scopeKey } from "./context.ts";

/** The Id of an element that has none written. Only that element's own attributes read it. */
export const OWN_ID: ScopeKey<string> = scopeKey("own Id");

/** Notes the Id that an element has made for itself, for extensions' attributes on it, and gives it back. */
export function ownId(context: ElementContext, id: string): string {
  context.provide(OWN_ID, id);
  return id;
}
