import type { Place } from "../../../diagnostics/place.ts";
import type { Access, Fields, Row, Value } from "../../section.ts";

/** What WiX 4 and later keep in place of a row. Its values have no names in the file. */
export interface WixSymbol {
  readonly type: string;
  readonly id?: string;
  readonly access?: Access;
  readonly values: readonly Value[];
  readonly place: Place;
}

/** A symbol's values under these names, by position, and its identifier as `Id`. `-` passes over a value. */
export function named({ id, values }: WixSymbol, names: readonly string[]): Fields {
  const fields: Record<string, Value> = { Id: id };
  names.forEach((name, index) => {
    if (name !== "-") fields[name] = values[index];
  });
  return fields;
}

/** A row that stands where a symbol did, and is as visible. */
export function rowFor({ place, access }: WixSymbol, table: string, fields: Fields): Row {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return { table, fields: Object.fromEntries(given), place, ...access && { access } };
}

/** The names in a list that white space separates. */
export function words(list: string): string[] {
  return list.match(/\S+/g) ?? [];
}
