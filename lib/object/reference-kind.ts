import type { RowFields } from "./row-fields.ts";

/** Empty for every program but wick's own type check, where `tools/strict-references.ts` adds `strict`. */
// deno-lint-ignore no-empty-interface
export interface ReferenceChecking {}

/** The name of a table that wick does not declare, such as a custom table or an extension's. */
export type CustomKind = string & { readonly isCustomKind: true };

/**
 * The table whose row a reference names. A program may pass any name. In wick's own code a name that is no table of
 * wick's fails the type check, unless it comes from {@linkcode customKind}.
 */
export type ReferenceKind = ReferenceChecking extends { readonly strict: true } ? keyof RowFields | CustomKind : string;

/** A table's name as the kind of a reference, where the name is data and not one that wick declares. */
export function customKind(table: string): CustomKind {
  return table as CustomKind;
}
