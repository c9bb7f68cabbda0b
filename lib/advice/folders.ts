// Folders that look like Windows Installer's own, but that nothing sets, or not in time.

import { columnCells } from "../condition/sites.ts";
import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { about, type Message } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import type { SourcePart } from "../diagnostics/span.ts";
import type { Database } from "../formats/msi/database.ts";
import { ACTION_BITS, actionType } from "../schema/attributes.ts";
import { PLATFORM_DIRECTORIES, SYSTEM_DIRECTORIES } from "../schema/directories.ts";
import { records } from "../schema/records.ts";
import * as messages from "./messages.ts";
import type { Subject } from "./subject.ts";

/** The directories that WiX defines and Windows Installer does not, with the first WiX that has each. */
const WIX_DIRECTORIES: ReadonlyMap<string, number> = new Map([
  ...[...PLATFORM_DIRECTORIES.keys()].map((id): [string, number] => [id, 4]),
  ["PerUserProgramFilesFolder", 6],
]);

/** Tables that hold no formatted text. Most of a large package's rows are in these. */
const UNFORMATTED = ["File", "MsiFileHash", "Component", "FeatureComponents", "Directory", "Property", "_Validation"];
/** Columns that hold the bare name of a property with a folder's path. */
const FOLDER_COLUMNS = ["WkDir", "DirProperty", "SourceFolder", "DestFolder"];

const SETTERS: readonly number[] = [
  ACTION_BITS.text | ACTION_BITS.fromProperty,
  ACTION_BITS.text | ACTION_BITS.fromDirectory,
];

/** A cell that reads a property. */
interface Use {
  readonly name: string;
  readonly cell: string;
  /** Where the name starts in the cell. */
  readonly start: number;
  /** Set if the property begins the path of a search. */
  readonly startsSearch: boolean;
  readonly place?: Place;
}

function* usesIn(database: Database): Generator<Use> {
  for (const { name: table, columns, rows, places } of database.tables.values()) {
    if (UNFORMATTED.includes(table)) continue;
    for (const [position, column] of columns.entries()) {
      const isBare = FOLDER_COLUMNS.includes(column.name);
      const isSearch = table === "DrLocator" && column.name === "Path";
      for (let index = 0; index < rows.length; index++) {
        const cell = rows[index][position];
        if (typeof cell !== "string" || !(isSearch || cell.includes("Folder"))) continue;
        for (const { 0: name, index: start } of cell.matchAll(isBare ? /^.+/g : /(?<=\[)[\w.]+(?=\])/g)) {
          yield { name, cell, start, startsSearch: isSearch && start === 1, place: places?.[index] };
        }
      }
    }
  }
}

/** The properties that get their value from a row, a search or an action, and not from the tree of directories. */
export function explicitlySet(database: Database): ReadonlySet<unknown> {
  return new Set([
    ...columnCells(database.tables.get("Property"), "Property"),
    ...columnCells(database.tables.get("AppSearch"), "Property"),
    ...records(database, "CustomAction").flatMap((action) => SETTERS.includes(actionType(action)) ? action.Source : []),
  ]);
}

/** Whether a search that starts with this property runs before it has a value. */
function isUnsetAtSearch({ names }: Subject, stored: string): boolean {
  const name = names.authored(stored);
  // Merging adds an early action for each directory whose Id starts like a standard one.
  if ([...SYSTEM_DIRECTORIES.keys()].some((id) => name.startsWith(id))) return false;
  // The command line can give a public directory, unless its name has a module's suffix.
  return names.isAssigned(stored) && (/[a-z]/.test(name) || name !== stored);
}

function faultOf(subject: Subject, { name: stored, startsSearch }: Use): Message | undefined {
  const { names } = subject;
  const name = names.authored(stored);
  const folders = PLATFORM_DIRECTORIES.get(name);
  if (names.has(stored)) {
    return startsSearch && isUnsetAtSearch(subject, stored) ? messages.searchBeforeFolder(name, folders) : undefined;
  }
  if (startsSearch && folders !== undefined) return messages.searchBeforeFolder(name, folders);
  if (WIX_DIRECTORIES.has(name)) return messages.laterFolderIsEmpty(name, WIX_DIRECTORIES.get(name)!, folders);
  if (name === stored) return undefined;
  if (SYSTEM_DIRECTORIES.has(name)) return messages.folderUnsetInModule(name);
  return startsSearch ? messages.propertyUnsetInModule("This search", name) : undefined;
}

function authoredPart({ names }: Subject, { name, cell, start }: Use): SourcePart {
  const authoredStart = names.authored(cell.slice(0, start)).length;
  return { value: names.authored(cell), start: authoredStart, end: authoredStart + names.authored(name).length };
}

function adviseOfDefinitions(
  { database, names }: Subject,
  isSet: ReadonlySet<unknown>,
  diagnostics: Diagnostics,
): void {
  const table = database.tables.get("Directory");
  const parents = columnCells(table, "Directory_Parent");
  columnCells(table, "Directory").forEach((stored, index) => {
    // Under any other parent, WiX or the author has given it a place.
    if ((parents[index] ?? "TARGETDIR") !== "TARGETDIR" || isSet.has(stored)) return;
    const id = names.authored(String(stored));
    const since = WIX_DIRECTORIES.get(id);
    if (since === undefined) return;
    diagnostics.report(messages.folderOfLaterWix(id, since, PLATFORM_DIRECTORIES.get(id)), table?.places?.[index]);
  });
}

/** Warns of a later WiX's folder in a source that lacks it, and of paths that start with an empty property. */
export function adviseOfFolders(subject: Subject, diagnostics: Diagnostics): void {
  const isSet = explicitlySet(subject.database);
  adviseOfDefinitions(subject, isSet, diagnostics);
  // One declaration cures every use of a folder, so each is named once.
  const reported = new Set<string>();
  for (const use of usesIn(subject.database)) {
    if (isSet.has(use.name) || subject.extensionSources?.has(use.place?.file ?? "")) continue;
    const message = faultOf(subject, use);
    if (message === undefined || reported.has(message.text)) continue;
    reported.add(message.text);
    diagnostics.report(about(authoredPart(subject, use), message), use.place);
  }
}
