// The Ids that elements give their rows.

import type { AttributeType } from "../framework/attribute.ts";
import type { ElementContext } from "../framework/context.ts";
import * as say from "../framework/messages.ts";
import { ownId } from "../framework/own-id.ts";
import { byDialect, type SymbolId, symbolId } from "../framework/types.ts";

/** The Id of a row whose element has none. In v4+ only its own section sees it. */
export function generatedSymbol(context: ElementContext, prefix: string, ...inputs: (string | undefined)[]): SymbolId {
  return {
    id: ownId(context, context.generateId(prefix, ...inputs)),
    access: context.dialect === "v4" ? "section" : undefined,
  };
}

/** An Id that must be an identifier only in v4+. */
export const looseSymbolId: AttributeType<SymbolId> = byDialect(
  { description: "text", fallback: symbolId.fallback, parse: (id) => ({ id }) },
  symbolId,
);

/** An Id that v3 takes as any text. */
export const looseId: AttributeType<SymbolId> = byDialect(
  { ...symbolId, parse: (id: string): SymbolId => ({ id }) },
  symbolId,
);

/** The authored Id. v3 requires one; v4+ generates one from `prefix` and `inputs`. */
export function idOrGenerated(
  context: ElementContext,
  authored: SymbolId | undefined,
  prefix: string,
  ...inputs: (string | number | undefined)[]
): SymbolId {
  if (authored !== undefined) return authored;
  if (context.dialect === "v3") context.report(say.expectedAttribute(context.node.name, "Id"));
  return generatedSymbol(context, prefix, ...inputs.map((input) => input?.toString()));
}

/** What v4+ hashes for a number that was not given. */
export const UNSET = -2147483648;

/** A truth value as v4+ hashes it. */
export function hashedTruth(value: boolean | undefined): string {
  return value ? "True" : "False";
}
