import { generateIdentifier } from "../../object/names.ts";
import type { Generation } from "../../object/wix-version.ts";
import { COMPILER_RULES } from "../rules.ts";

/** The Id of the directory that a v4+ `Subdirectory` of `path` names under `parent`. */
export function subdirectoryId(parent: string | undefined, path: string): string {
  return generateIdentifier("v4", "d", [parent, path, "", "", ""]);
}

/** The Id of a folder on the way to a directory whose name is a path: `a` or `a\b`, for `a\b\c` under `parent`. */
export function innerFolderId(wix: Generation, parent: string | undefined, path: string): string {
  if (COMPILER_RULES[wix].innerFoldersShareIds) return subdirectoryId(parent, path);
  return generateIdentifier("v4", "d", [parent, path]);
}
