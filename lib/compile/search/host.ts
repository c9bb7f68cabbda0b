import { childElements } from "../../xml/tree.ts";
import { type ElementContext, type ScopeKey, scopeKey } from "../framework/context.ts";
import { tooManySearches } from "./messages.ts";

/** Whatever a search stands in: a property, a compliance check, or another search. */
export interface SearchHost {
  /** The signature of the enclosing search, if the host is one. */
  readonly signature?: string;
  readonly depth?: number;
  /** The enclosing folder search wants the folder in which the file lies, not the file. */
  readonly wantsFolder?: boolean;
  /** Takes the signature that the search, with everything nested in it, ends on. */
  found(signature: string): void;
}

export const SEARCH_HOST: ScopeKey<SearchHost> = scopeKey("search host");

/** The property that a `ProductSearch` fills. */
export const SEARCHED_PROPERTY: ScopeKey<string> = scopeKey("searched property");

/** Compiles all the children of a `Property`, and gives the signatures that need an `AppSearch` row. */
export function compileSearches(context: ElementContext, property: string): string[] {
  const signatures: string[] = [];
  context.provide(SEARCHED_PROPERTY, property);
  context.provide(SEARCH_HOST, { found: (signature) => signatures.push(signature) });
  context.compileChildren();
  return signatures;
}

/** Compiles the one search that may stand in another, and gives its element name and its signature. */
export function compileInnerSearch(
  context: ElementContext,
  host: Omit<SearchHost, "found">,
): { name: string; signature: string } | undefined {
  const [first, second] = childElements(context.node).filter(({ namespace }) => namespace === context.node.namespace);
  if (second !== undefined) {
    const atChild = second.name.startsWith("Directory") && !/^(Registry|Compliance)/.test(context.node.name);
    context.report(tooManySearches(context.node.name), atChild ? second.place : undefined);
  }
  let signature: string | undefined;
  context.provide(SEARCH_HOST, {
    ...host,
    found(inner: string): void {
      signature = inner;
    },
  });
  context.compileChildren();
  return signature === undefined ? undefined : { name: first.name, signature };
}
