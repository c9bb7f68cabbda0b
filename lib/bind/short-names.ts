import { innerFolderId } from "../compile/folders/ids.ts";
import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Place } from "../diagnostics/place.ts";
import { generateShortName, isShortName, type NameKind } from "../object/names.ts";
import type { RowFields } from "../object/row-fields.ts";
import type { Fields } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import type { WixVersion } from "../object/wix-version.ts";
import { shortNameConflict } from "./messages.ts";
import { isFilledName, isKeptAsFilled, joinName, type NamePair, namePartsOf } from "./name-parts.ts";
import type { BindRules } from "./rules.ts";

// v4+ makes short names here, from names whose variables are filled in. v3's compiler has made its own, so
// under v3 this only serves the rows of v4+ sources and libraries.

/** Table, its name column, and what is hashed with the name: a word, then the values of these columns. */
const NAMED_ROWS: readonly (readonly [table: string, column: string, word: string, ...columns: string[]])[] = [
  ["DuplicateFile", "DestName", "CopyFile", "Component_", "File_"],
  ["IniFile", "FileName", "IniFile", "Component_"],
  ["IniLocator", "FileName", "IniFileSearch"],
  ["MoveFile", "DestName", "MoveFile", "Component_"],
  ["RemoveFile", "FileName", "RemoveFile", "Component_"],
  ["RemoveIniFile", "FileName", "IniFile", "Component_"],
  ["Shortcut", "Name", "Shortcut", "Component_", "Directory_"],
];

function withShortName({ short, long }: NamePair, kind: NameKind, inputs: readonly (string | undefined)[]): NamePair {
  if (short !== undefined) {
    return short === "" || short.toLowerCase() === long.toLowerCase() ? { long } : { short, long };
  }
  return isShortName(long) ? { long } : { short: generateShortName("v4", long, kind, inputs), long };
}

function folderName(name: NamePair, parent: string | undefined): NamePair {
  return name.long === "." || name.long === "SourceDir" ? name : withShortName(name, "folder", ["Directory", parent]);
}

function fileCell(table: string, fields: Fields, cell: string, inputs: readonly (string | undefined)[]): string {
  const isFilled = isFilledName(fields);
  if (isKeptAsFilled(fields) || (!isFilled && (cell === "" || cell.includes("|") || isShortName(cell)))) return cell;
  return joinName({ target: withShortName(namePartsOf(table, fields, cell).target, "file", inputs) });
}

/** A name that is a path becomes one row for each level, with Ids made from the authored parent. */
function nameDirectories(tables: TableSet, rules: BindRules, wix: WixVersion): void {
  const known = new Set(tables.rows("Directory").map(({ fields }) => fields.Directory));
  const inner: [RowFields["Directory"], Place][] = [];
  tables.update("Directory", (row, place) => {
    if (isKeptAsFilled(row)) return undefined;
    const { Directory, Directory_Parent, DefaultDir } = row;
    const { target, source } = namePartsOf("Directory", row, DefaultDir);
    const levels = target.long.split(/[\\/]/).filter((level) => level !== "");
    const last = { short: target.short, long: levels.pop() ?? (isFilledName(row) ? target.long : ".") };
    const adopted = rules.adoptsRootFolders !== "never" && Directory !== "TARGETDIR";
    let parent = Directory_Parent ?? (adopted ? "TARGETDIR" : undefined);
    const authoredParent = rules.adoptsRootFolders === "beforeNaming" ? parent : Directory_Parent;
    const named = (name: NamePair): string => joinName({ target: folderName(name, authoredParent) });
    levels.forEach((level, index) => {
      const path = levels.slice(0, index + 1).join("\\");
      const id = innerFolderId(wix, authoredParent, path);
      const fields = { Directory: id, Directory_Parent: parent, DefaultDir: named({ long: level }) };
      if (!known.has(id)) inner.push([fields, place]);
      known.add(id);
      parent = id;
    });
    const [targetName, sourceName] = [named(last), source?.long ? named(source) : undefined];
    const isSame = sourceName === undefined || (sourceName === targetName && isFilledName(row));
    const cell = isSame ? targetName : `${targetName}:${sourceName}`;
    return cell === DefaultDir && parent === Directory_Parent
      ? undefined
      : { Directory_Parent: parent, DefaultDir: cell };
  });
  for (const [fields, place] of inner) tables.add("Directory", fields, place);
}

function nameFiles(tables: TableSet, directoryOf: ReadonlyMap<string, string>, diagnostics: Diagnostics): void {
  const generated = new Map<string, Place>();
  const tags = new Set(tables.rows("WixPackageTag").map(({ fields }) => fields.File_));
  tables.update("File", (fields, place) => {
    const { File, FileName, Component_, GeneratedShortName } = fields;
    const directory = directoryOf.get(Component_);
    const cell = fileCell("File", fields, FileName, ["File", tags.has(File) ? "" : directory]);
    if (cell === FileName && !GeneratedShortName) return undefined;
    const short = cell.slice(0, cell.indexOf("|"));
    const key = `${directory}\\${short}`;
    const other = generated.get(key);
    if (other === undefined) generated.set(key, place);
    else diagnostics.report(shortNameConflict(short, other), place);
    return cell === FileName ? undefined : { FileName: cell };
  });
}

/** Gives an 8.3 name to every file and folder name that needs one and has none. */
export function addShortNames(
  tables: TableSet,
  rules: BindRules,
  wix: WixVersion,
  directoryOf: ReadonlyMap<string, string>,
  diagnostics: Diagnostics,
): void {
  nameDirectories(tables, rules, wix);
  nameFiles(tables, directoryOf, diagnostics);
  for (const [table, column, word, ...columns] of NAMED_ROWS) {
    tables.updateAny(table, (fields): Fields | undefined => {
      const cell = fields[column];
      if (typeof cell !== "string" || (!rules.wildcardsNeedShortNames && isShortName(cell, true))) return undefined;
      return { [column]: fileCell(table, fields, cell, [word, ...columns.map((name) => String(fields[name]))]) };
    });
  }
}
