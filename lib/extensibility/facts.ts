// What wick knows of Windows, in the form that is promised to extensions.

import { cultureFacts } from "../localize/cultures.ts";
import { SYSTEM_DIRECTORIES } from "../schema/directories.ts";
import { RIGHT_SETS, RIGHTS } from "../schema/system-attributes.ts";

/**
 * The bits of an access mask, by the names of `Permission`'s attributes. Each of `sets` stands for several rights of
 * a file or folder.
 */
export const ACCESS_RIGHTS: Readonly<
  Record<"file" | "folder" | "registryKey" | "sets", Readonly<Record<string, number>>>
> = {
  file: RIGHTS.File,
  folder: RIGHTS.CreateFolder,
  registryKey: RIGHTS.Registry,
  sets: RIGHT_SETS,
};

/** Whether Windows Installer resolves the folder with this Id by itself, as it does `ProgramFilesFolder`. */
export function isSystemDirectory(id: string): boolean {
  return SYSTEM_DIRECTORIES.has(id);
}

/** The ANSI code page of a culture such as `ja-JP`; undefined if the culture is unknown or has none. */
export function codepageOf(culture: string): number | undefined {
  return cultureFacts(culture.toLowerCase())?.codepage;
}
