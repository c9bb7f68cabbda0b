import { Failure } from "../diagnostics/message.ts";
import { lowerInvariant } from "../object/names.ts";
import type { RowFields } from "../object/row-fields.ts";
import { is64Bit, type Row, type Section } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import { PLATFORM_DIRECTORIES } from "../schema/directories.ts";
import { longName, shortName, splitDefaultDir } from "../schema/names.ts";
import { unknownDirectory } from "./messages.ts";
import type { BindRules } from "./rules.ts";

type Directory = RowFields["Directory"];

/** Gives a directory's path by its Id. */
export type PathOf = (id: string) => string;

/** Splits `target:source` at its last colon: an earlier one came with a variable, such as the product's name. */
export function splitFolderNames(cell: string): { readonly target: string; readonly source: string } {
  const colon = cell.lastIndexOf(":");
  return { target: colon < 0 ? cell : cell.slice(0, colon), source: cell.slice(colon + 1) };
}

/** Where variables brought a colon into a name that had none, adds an empty source name to split at. */
export function keepColonsInNames(tables: TableSet, authored: readonly Row[]): void {
  const targetOnly = new Set(
    authored.filter(({ fields }) => !String(fields.DefaultDir).includes(":")).map(({ fields }) => fields.Directory),
  );
  tables.update(
    "Directory",
    ({ Directory, DefaultDir }) =>
      DefaultDir.includes(":") && targetOnly.has(Directory) ? { DefaultDir: `${DefaultDir}:` } : undefined,
  );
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
      if (name) path = path === "" ? name : `${path}\\${name}`;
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
  }, ({ Directory_Parent, DefaultDir }) => {
    const name = lowerInvariant(longName(splitFolderNames(DefaultDir).target));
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
