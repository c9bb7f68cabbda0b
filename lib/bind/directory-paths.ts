import { Failure } from "../diagnostics/message.ts";
import { lowerInvariant } from "../object/names.ts";
import type { RowFields } from "../object/row-fields.ts";
import { is64Bit, type Section } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import { PLATFORM_DIRECTORIES } from "../schema/directories.ts";
import { longName, shortName, splitDefaultDir } from "../schema/names.ts";
import { unknownDirectory } from "./messages.ts";
import { namePartsOf } from "./name-parts.ts";
import type { BindRules } from "./rules.ts";

type Directory = RowFields["Directory"];

/** Gives a directory's path by its Id. */
export type PathOf = (id: string) => string;

/** The name that WiX reads from a cell: it ends at the first colon, and the short one stands in for a long `.`. */
export function nameInCell(cell: string): string {
  const { target } = splitDefaultDir(cell);
  return longName(target) === "." ? shortName(target) : longName(target);
}

/** Joins as Windows' .NET does, where a name that starts at a root or a drive replaces the path before it. */
export function joinPath(folder: string, name: string): string {
  if (folder === "" || /^([\\/]|[a-z]:)/i.test(name)) return name;
  return name === "" || /[\\/:]$/.test(folder) ? folder + name : `${folder}\\${name}`;
}

/** Builds paths from the root down, remembering each. `rootOf` may end the walk up early. */
function pathBuilder(
  tables: TableSet,
  rootOf: (id: string, directory?: Directory) => string | undefined,
  nameOf: (directory: Directory) => string | undefined,
): PathOf {
  const directories = new Map(tables.rows("Directory").map((row) => [row.fields.Directory, row]));
  const paths = new Map<string, string>();
  return (start) => {
    const below: Directory[] = [];
    let id: string | undefined = start;
    let path: string | undefined;
    while (id !== undefined) {
      const row = directories.get(id);
      path = paths.get(id) ?? rootOf(id, row?.fields);
      if (path !== undefined) break;
      if (row === undefined || below.length > directories.size) throw new Failure(unknownDirectory(id), row?.place);
      below.push(row.fields);
      const parent: string | undefined = row.fields.Directory_Parent;
      id = parent === id ? undefined : parent || undefined;
    }
    path ??= "";
    for (const directory of below.reverse()) {
      const name = nameOf(directory);
      if (name) path = joinPath(path, name);
      paths.set(directory.Directory, path);
    }
    return path;
  };
}

/** Paths such as `ProgramFilesFolder\acme\bin`. Those for GUIDs start at a folder's seed, if it has one. */
export function canonicalPaths(
  tables: TableSet,
  { platform }: Section,
  rules: BindRules,
  use: "guids" | "places",
): PathOf {
  // WiX 4 makes no GUID from a path under TARGETDIR, so there wick's stays the one that later versions make.
  const rootName = use === "places" && rules.adoptsRootFolders === "beforeNaming" ? "TARGETDIR\\" : "";
  return pathBuilder(tables, (id, directory) => {
    if (use === "guids" && directory?.ComponentGuidGenerationSeed) return directory.ComponentGuidGenerationSeed;
    if (!rules.isStandardFolder(id)) return undefined;
    return PLATFORM_DIRECTORIES.get(id)?.[is64Bit(platform) ? 1 : 0] ?? id;
  }, (directory) => {
    const { Directory_Parent, DefaultDir } = directory;
    const own = rules.hashesNamesNotCells ? namePartsOf("Directory", directory, DefaultDir).target.long : undefined;
    const name = lowerInvariant(own ?? nameInCell(DefaultDir));
    if (name === "." && !rules.dotFoldersCount) return undefined;
    return Directory_Parent ? name : rootName + name;
  });
}

/** Where each directory lies in an uncompressed layout, relative to the package. */
export function sourcePaths(tables: TableSet, longNames: boolean): PathOf {
  return pathBuilder(tables, () => undefined, ({ Directory, Directory_Parent, DefaultDir }) => {
    const { source } = splitDefaultDir(DefaultDir);
    const name = longNames ? longName(source) : shortName(source);
    return name === "." || !Directory_Parent || Directory_Parent === Directory ? undefined : name;
  });
}
