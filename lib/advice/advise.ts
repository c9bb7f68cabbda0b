import { KnownNames } from "../condition/known-names.ts";
import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Database } from "../formats/msi/database.ts";
import { adviseOfConditions } from "./conditions.ts";
import { adviseOfFolders } from "./folders.ts";
import { userScopeOf } from "./scope.ts";
import type { Circumstances, Subject } from "./subject.ts";

/** Warns of what builds but cannot work. It only reads the tables, and says nothing that `-wx` would promote. */
export async function advise(
  database: Database,
  circumstances: Circumstances,
  diagnostics: Diagnostics,
): Promise<void> {
  const subject: Subject = { ...circumstances, database, names: new KnownNames(database) };
  adviseOfConditions(subject, diagnostics);
  if (!subject.isWhole) return;
  adviseOfFolders(subject, diagnostics);
  const scope = userScopeOf(subject);
  if (scope === undefined) return;
  const { adviseOfPerUser } = await import("./per-user.ts");
  adviseOfPerUser(subject, scope, diagnostics);
}
