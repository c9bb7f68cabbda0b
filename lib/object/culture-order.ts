import { compareUnits } from "../system/collections.ts";

/** A key that sorts identifiers as .NET's invariant culture does: `.`, `_`, digits, letters; case only breaks ties. */
export function cultureKey(identifier: string): string {
  const lower = identifier.toLowerCase();
  const primary = lower.includes("_") ? lower.replaceAll("_", "/") : lower;
  return lower === identifier ? primary : `${primary} ${identifier.replace(/[^A-Z]/g, "0").replace(/[A-Z]/g, "1")}`;
}

/** Orders identifiers as ICU does, which later .NET asks: as {@linkcode cultureKey}, but `_` comes before `.`. */
export function compareByIcu(a: string, b: string): number {
  const keyOf = (identifier: string): string => cultureKey(identifier).replaceAll("/", "-");
  return compareUnits(keyOf(a), keyOf(b));
}

/** Orders identifiers by {@linkcode cultureKey}. */
export function compareByCulture(a: string, b: string): number {
  return compareUnits(cultureKey(a), cultureKey(b));
}
