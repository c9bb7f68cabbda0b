// What signing needs to know of a package's tables.

import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { kindOf, openSignable } from "../formats/authenticode/open.ts";
import type { ByteSource } from "../formats/byte-source.ts";
import { readCompoundFile } from "../formats/cfb/read.ts";
import type { Database } from "../formats/msi/database.ts";
import { loadDatabase } from "../formats/msi/read.ts";
import { DATABASE_CLASS, PATCH_CLASS } from "../formats/msi/stream-name.ts";
import { ACTION_MASKS, actionCode, actionType } from "../schema/attributes.ts";
import { records } from "../schema/records.ts";
import type { Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import { folderOf, nameOf } from "../system/windows-path.ts";
import { unsignedAction } from "./messages.ts";

/** The codes of custom actions that run a DLL and a program. */
const RUNS_PROGRAM = [1, 2];

/** The tables of the file at `path`, if it is a package, module or patch. */
export async function databaseIn(host: Host, path: string, source: ByteSource): Promise<Database | undefined> {
  const classId = kindOf(source) === "storage" ? readCompoundFile(source, path).classId : undefined;
  if (classId !== DATABASE_CLASS && classId !== PATCH_CLASS) return undefined;
  return await loadDatabase(host, path, undefined, "orPatch");
}

/** The name that Windows shows of a product or a patch. */
export function productNameOf(database: Database): string | undefined {
  const [table, name] = database.isPatch
    ? ["MsiPatchMetadata", "DisplayName"] as const
    : ["Property", "ProductName"] as const;
  return [...records(database, table)].find(({ Property }) => Property === name)?.Value ?? undefined;
}

/** Where a package's external cabinet is, or should be. Only its name counts, so a package can point nowhere else. */
export function cabinetPath(host: Host, packagePath: string, cabinet: string): { path: string; exists: boolean } {
  const path = folderOf(packagePath) + nameOf(cabinet);
  const found = new PathFinder(host).find(path);
  return { path: found?.path ?? path, exists: found?.info.isFile ?? false };
}

/** Warns of each DLL or program in the Binary table that an action runs and nobody has signed. */
export function warnOfUnsignedActions(database: Database, diagnostics: Diagnostics): void {
  const run = records(database, "CustomAction")
    .filter((row) => RUNS_PROGRAM.includes(actionCode(row)) && (actionType(row) & ACTION_MASKS.source) === 0);
  const sources = new Set(run.map(({ Source }) => Source));
  for (const { Name, Data, place } of records(database, "Binary")) {
    if (!sources.has(Name) || !Data || kindOf(Data) !== "program") continue;
    // What is no whole PE file is no matter for signing.
    const program = new Diagnostics().attempt(() => openSignable(Data, Name));
    if (program !== undefined && program.signature === undefined) diagnostics.report(unsignedAction(Name), place);
  }
}
