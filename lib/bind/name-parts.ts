// A name's cell is `short|long`, and a folder's may be `target:source`. A variable can bring in a bar or a colon of
// its own, so such a cell is taken apart before it is filled in, and its row carries the parts.

import { isShortName } from "../object/names.ts";
import type { Fields } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import { mayHoldVariable } from "./variable-text.ts";

/** By table, the column that names a file or folder on the target machine. */
export const NAME_COLUMNS: ReadonlyMap<string, string> = new Map(Object.entries({
  Directory: "DefaultDir",
  DuplicateFile: "DestName",
  File: "FileName",
  IniFile: "FileName",
  IniLocator: "FileName",
  MoveFile: "DestName",
  RemoveFile: "FileName",
  RemoveIniFile: "FileName",
  Shortcut: "Name",
  Signature: "FileName",
}));

/** A name, with its 8.3 form if it has a separate one. */
export interface NamePair {
  readonly short?: string;
  readonly long: string;
}

/** What a name's cell is made of. Only a folder has a `source`. */
export interface NameParts {
  readonly target: NamePair;
  readonly source?: NamePair;
}

const PART_FIELDS: readonly string[] = ["(short)", "(long)", "(source short)", "(source long)"];
const SHORTENED_BY_COMPILER = "(shortened)";
/** The fields that {@linkcode keepNameParts} adds to a row. */
export const CARRIED_FIELDS: readonly string[] = [...PART_FIELDS, SHORTENED_BY_COMPILER];

/** The text before and after the first `separator` that is outside any variable. */
function cutAt(text: string, separator: string): readonly [string, string] | undefined {
  const masked = mayHoldVariable(text) ? text.replace(/[!$]\(\w+\.[^)]*\)/g, (each) => " ".repeat(each.length)) : text;
  const at = masked.indexOf(separator);
  return at < 0 ? undefined : [text.slice(0, at), text.slice(at + 1)];
}

function splitPair(text: string): NamePair {
  const [short, long = text] = cutAt(text, "|") ?? [];
  return { short, long };
}

/** The parts of a cell as the compiler wrote it. */
export function splitName(table: string, cell: string): NameParts {
  const halves = table === "Directory" ? cutAt(cell, ":") : undefined;
  return { target: splitPair(halves?.[0] ?? cell), source: halves && splitPair(halves[1]) };
}

/** The cell that holds these parts. */
export function joinName({ target, source }: NameParts): string {
  const pair = ({ short, long }: NamePair): string => short === undefined ? long : `${short}|${long}`;
  return source === undefined ? pair(target) : `${pair(target)}:${pair(source)}`;
}

/** Makes each row whose name holds a variable carry that name's parts. `isV3` if WiX 3's rules apply. */
export function keepNameParts(tables: TableSet, isV3: boolean): void {
  for (const [table, column] of NAME_COLUMNS) {
    tables.updateAny(table, (fields) => {
      const cell = fields[column];
      if (!mayHoldVariable(cell)) return undefined;
      const { target, source } = splitName(table, cell);
      const parts = [target.short, target.long, source?.short, source?.long];
      // A row of a v4+ library has no short name yet. To WiX 3, `!(loc.AB)` is one itself.
      const isShortened = isV3 && (target.short !== undefined || target.long === "." || isShortName(target.long));
      const carried = Object.fromEntries(PART_FIELDS.map((name, index) => [name, parts[index]]));
      return { ...carried, [SHORTENED_BY_COMPILER]: isShortened };
    });
  }
}

/** Whether a row's name held a variable. */
export function isFilledName(fields: Fields): boolean {
  return fields[SHORTENED_BY_COMPILER] !== undefined;
}

/** Whether a row's name held a variable, and WiX 3 keeps the cell as it comes out. */
export function isKeptAsFilled(fields: Fields): boolean {
  return fields[SHORTENED_BY_COMPILER] === true;
}

/** The parts of a row's name. */
export function namePartsOf(table: string, fields: Fields, cell: string): NameParts {
  if (!isFilledName(fields)) return splitName(table, cell);
  const [short, long = "", sourceShort, sourceLong] = PART_FIELDS.map((name) => fields[name] as string | undefined);
  const source = sourceLong === undefined ? undefined : { short: sourceShort, long: sourceLong };
  const parts = { target: { short, long }, source };
  // An extension or a later phase may have given the row another name.
  return joinName(parts) === cell ? parts : splitName(table, cell);
}
