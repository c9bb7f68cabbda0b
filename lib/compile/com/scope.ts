import { REGISTRY_ROOTS } from "../../schema/attributes.ts";
import { type ElementContext, enclosing, type ScopeKey, scopeKey } from "../framework/context.ts";
import { COMPONENT } from "../framework/scope.ts";
import { addRegistryRow } from "../registry/row.ts";
import { advertiseMismatch } from "./messages.ts";

/** Whether an element is advertised. With an illegal `Advertise`, the rules of neither way apply. */
export type Advertised = boolean | "illegal";

/** Whether the enclosing COM element is advertised. */
export const ADVERTISED: ScopeKey<Advertised> = scopeKey("advertised state");
export const APP_ID: ScopeKey<string> = scopeKey("AppId");
export const TYPE_LIB: ScopeKey<{ readonly id: string; readonly version?: string }> = scopeKey("type library");

/** The enclosing class, and what its children tell it. */
export interface ClassScope {
  readonly id: string;
  readonly description: string | undefined;
  readonly contexts: readonly string[];
  readonly masks: string[];
  defaultProgId?: string;
}
export const CLASS: ScopeKey<ClassScope> = scopeKey("class");

/** Settles whether an element is advertised, from its own attribute or else its parent, and hands that down. */
export function advertisedState(context: ElementContext, own: boolean | undefined, inherits = true): Advertised {
  const outer = context.inherited(ADVERTISED);
  const isIllegal = context.isStandIn("Advertise");
  if (!isIllegal && own !== undefined && outer !== undefined && own !== outer) {
    context.report(advertiseMismatch(context.node.name, context.parentName));
  }
  const inherited = inherits ? outer ?? false : false;
  const advertised = isIllegal ? "illegal" : own ?? inherited;
  context.provide(ADVERTISED, advertised);
  return advertised;
}

/** Writes a string under HKCR. The names `+` and `*` stand for the key itself. */
export function register(context: ElementContext, key: string, value: string | undefined, name?: string): void {
  // A leading # would make the value a number.
  const escaped = value?.startsWith("#") ? `#${value}` : value;
  addRegistryRow(context, {
    root: REGISTRY_ROOTS.HKCR,
    key,
    name,
    value: escaped,
    component: enclosing(context, COMPONENT).id,
  });
}

/** Writes the string if there is one. */
export function registerGiven(context: ElementContext, key: string, value: string | undefined, name?: string): void {
  if (value !== undefined) register(context, key, value, name);
}

/** Registers the icon that lies in a file of the package. */
export function registerIcon(context: ElementContext, key: string, file: string, index: number | undefined): void {
  context.reference("File", file);
  register(context, `${key}\\DefaultIcon`, `"[#${file}]"${index === undefined ? "" : `,${index}`}`);
}
