import { innerFolderId } from "../compile/folders/ids.ts";
import type { RowFields } from "../object/row-fields.ts";
import type { RowOf, Section } from "../object/section.ts";
import type { WixVersion } from "../object/wix-version.ts";
import { isStandardDirectory } from "../schema/directories.ts";
import { longName } from "../schema/names.ts";

type Directory = RowFields["Directory"];

/** The directories that the binder makes on the way to one whose name is a path. */
export function innerDirectories(wix: WixVersion, parent: string | undefined, path: string): string[] {
  const levels = path.split("\\").filter((level) => level !== "");
  return levels.slice(1).map((_, index) => innerFolderId(wix, parent, levels.slice(0, index + 1).join("\\")));
}

/** The directories of a build, by Id, before it is linked. */
export function directoriesOf(sections: readonly Section[]): ReadonlyMap<string, Directory> {
  const rows = sections.flatMap(({ rows }) =>
    rows.filter(({ table }) => table === "Directory" || table === "WixPackage")
  );
  const directories = new Map<string, Directory>();
  for (
    const { fields, access } of rows.filter(({ table }) => table === "Directory") as unknown as RowOf<"Directory">[]
  ) {
    if (access !== "virtual" || !directories.has(fields.Directory)) directories.set(fields.Directory, fields);
  }
  if (!directories.has("INSTALLFOLDER") && rows.some(({ fields }) => fields.Scope === "perUser")) {
    const fields = { Directory: "INSTALLFOLDER", Directory_Parent: "PerUserProgramFilesFolder", DefaultDir: "." };
    directories.set("INSTALLFOLDER", fields);
  }
  return directories;
}

/** A directory and those above it that Windows does not own: what a per-user package must remove itself. */
export function foldersUpFrom(wix: WixVersion, start: string, directories: ReadonlyMap<string, Directory>): string[] {
  const found = new Set<string>();
  let id: string | undefined = start;
  while (id !== undefined && !found.has(id) && (id === "PerUserProgramFilesFolder" || !isStandardDirectory(id, "v4"))) {
    found.add(id);
    const directory: Directory | undefined = directories.get(id);
    id = directory?.Directory_Parent;
    for (const inner of innerDirectories(wix, id, longName(directory?.DefaultDir.split(":")[0] ?? ""))) {
      found.add(inner);
    }
  }
  return [...found];
}
