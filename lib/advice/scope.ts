import { SUMMARY } from "../formats/msi/summary.ts";
import { SOURCE_BITS } from "../schema/attributes.ts";
import { records } from "../schema/records.ts";
import type { Subject } from "./subject.ts";

/** Whether a package always installs for one user, or does so unless told otherwise. */
export type UserScope = "always" | "byDefault";

/** Undefined for a package that asks for elevation, as one without `ALLUSERS` does unless its summary says not to. */
export function userScopeOf({ database }: Subject): UserScope | undefined {
  if (!database.tables.get("Feature")?.rows.length) return undefined;
  const values = new Map(records(database, "Property").map(({ Property, Value }) => [Property, Value]));
  const allUsers = values.get("ALLUSERS");
  if (allUsers === "2" && values.get("MSIINSTALLPERUSER") === "1") return "byDefault";
  const flags = Number(database.summary.get(SUMMARY.sourceFlags));
  return allUsers === undefined && (flags & SOURCE_BITS.noElevation) !== 0 ? "always" : undefined;
}
