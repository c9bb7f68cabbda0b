// In WiX, the references in a PatchFamily keep some changes and drop the rest, by fragments that a package does not
// record. Where the references name every change, there is nothing to drop, and wick builds the patch.

import type { Database } from "../formats/msi/database.ts";
import { rowKey } from "../formats/msi/stream-name.ts";
import type { RowChange, TableChange } from "../formats/msi/transform.ts";
import type { RowFields } from "../object/row-fields.ts";
import { SEQUENCE_TABLES } from "../schema/actions.ts";
import { records, rowsOf } from "../schema/records.ts";
import { changedKey, type Difference } from "./difference.ts";

/** The columns that say what a row belongs to, with the table of that owner. */
const OWNERS: Readonly<Record<string, string>> = { Component_: "Component", File_: "File" };

/** No reference can name their rows, which follow from the files, the tables and the version. */
const FOLLOWING_TABLES = ["MsiFileHash", "_Validation", "Upgrade"];

/** The `Table:key` of each thing that a row belongs to in a package, by the row's key. */
function ownersIn(database: Database, name: string): Map<string, string[]> {
  const table = database.tables.get(name);
  const isSequence = SEQUENCE_TABLES.some((each) => each === name);
  return new Map(
    rowsOf(database, name).map((row, index) => [
      rowKey(table!, table!.rows[index]),
      isSequence ? [`CustomAction:${row.Action}`] : Object.keys(OWNERS).filter((column) => column in row)
        .map((column) => `${OWNERS[column]}:${row[column]}`),
    ]),
  );
}

/** What the references name, with the files of their components and the new folders that those need. */
function namedThings({ before, after }: Difference, references: readonly RowFields["WixPatchRef"][]): Set<string> {
  // WiX takes the version from the transform's summary, which no filter touches.
  const named = new Set(["Property:ProductVersion", ...references.map(({ Table, Key }) => `${Table}:${Key}`)]);
  for (const { File, Component_ } of [before, after].flatMap(({ database }) => records(database, "File"))) {
    if (named.has(`Component:${Component_}`)) named.add(`File:${File}`);
  }
  const newParents = new Map(records(after.database, "Directory").map((row) => [row.Directory, row.Directory_Parent]));
  for (const { Directory } of records(before.database, "Directory")) newParents.delete(Directory);
  for (const { Component, Directory_ } of records(after.database, "Component")) {
    if (!named.has(`Component:${Component}`)) continue;
    for (let folder = Directory_; newParents.has(folder);) {
      const parent = newParents.get(folder) ?? "";
      named.add(`Directory:${folder}`);
      newParents.delete(folder);
      folder = parent;
    }
  }
  return named;
}

/** The changes that no reference names, each as `Table 'key'`. */
export function changesOutside(difference: Difference, references: readonly RowFields["WixPatchRef"][]): string[] {
  const named = namedThings(difference, references);
  function rowsOutside(table: TableChange): string[] {
    if (table.kind === "drop") return [`the table ${table.name}`];
    const sides = [difference.before, difference.after].map(({ database }) => ownersIn(database, table.name));
    const keyOf = (row: RowChange): string => changedKey(table, row);
    return table.rows.map(keyOf).filter((key) =>
      ![`${table.name}:${key}`, ...sides.flatMap((owners) => owners.get(key) ?? [])].some((name) => named.has(name))
    ).map((key) => `${table.name} '${key}'`);
  }
  const files = difference.files.filter(({ row }) => !named.has(`File:${row.File}`));
  const changed = difference.tables.filter(({ name }) => !FOLLOWING_TABLES.includes(name)).flatMap(
    rowsOutside,
  );
  return [...new Set([...files.map(({ row }) => `File '${row.File}'`), ...changed])];
}
