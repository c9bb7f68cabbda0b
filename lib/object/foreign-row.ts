import type { Place } from "../diagnostics/place.ts";
import type { Access, Row, Value } from "./section.ts";

/**
 * Holds what WiX compiled into an object or library and wick's core does not know. An extension's `prepare` turns its
 * own into rows of its tables. Any that is still there in a linked section is an error.
 */
export const FOREIGN_ROWS = "WixForeignRow";

/** `kind` is WiX 3's table or a later WiX's symbol type. The values are the fields `0`, `1`, ... below `Count`. */
export function foreignRow(kind: string, values: readonly Value[], place: Place, id?: string, access?: Access): Row {
  const fields = { Kind: kind, Id: id, Count: values.length, ...Object.fromEntries(values.entries()) };
  return { table: FOREIGN_ROWS, fields, place, ...access && { access } };
}
