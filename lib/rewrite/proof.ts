// Two builds side by side: what to write out so that they agree, and where they still do not.

import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Database } from "../formats/msi/database.ts";
import { isStandardDirectory } from "../schema/directories.ts";
import { factsOf, folderPaths, type PlacedRow, placedRows } from "./facts.ts";
import { actionsReordered, fewerRows, packageDiffers } from "./messages.ts";
import { elementKey, type Trial } from "./trial.ts";
import type { Pins } from "./v3/pins.ts";

/** A trial that reached its tables. */
export type Built = Trial & { readonly database: Database };

const GENERATED_ID = /^[a-z]{3}[0-9A-F]{32}/;
const MOST_DIFFERENCES = 50;

/** An Id without the GUID that a module adds. */
function ownId(cell: unknown): string {
  return String(cell).replace(/\.[0-9A-F]{8}(_[0-9A-F]{4}){3}_[0-9A-F]{12}$/, "");
}

function pinIds({ database, locate }: Built, pins: Pins): void {
  for (const { name, rows, places = [] } of database.tables.values()) {
    for (const [at, place] of places.entries()) {
      const id = ownId(rows[at][0]);
      // These tables' first column repeats the key of another row.
      const isOwnKey = !/^(Component|Msi(FileHash|Assembly\w*)|Font|SelfReg|BindImage|LockPermissions)$/.test(name);
      if (place && (/^(File|MsiLockPermissionsEx)$/.test(name) || (isOwnKey && GENERATED_ID.test(id)))) {
        pins.add("Id", locate(place), id);
      }
    }
  }
}

/** Notes what the converted sources may need to build at all, as a generated Id that something refers to. */
export function pinAhead(before: Built, pins: Pins): void {
  const { database, locate } = before;
  pinIds(before, pins);
  const pathOf = folderPaths(database);
  // Only v3 can generate a GUID from a path on this drive.
  for (const { cells, place } of placedRows(database, "Component")) {
    if (place && pathOf(cells.Directory_).startsWith("WindowsVolume")) {
      pins.add("Guid", locate(place), String(cells.ComponentId));
    }
  }
  const folders = new Set(database.tables.get("Directory")?.rows.map(([id]) => id));
  for (const { cells: { WkDir }, place } of placedRows(database, "Shortcut")) {
    const isProperty = WkDir && !folders.has(WkDir) && !isStandardDirectory(ownId(WkDir), "v4");
    if (place && isProperty) pins.add("workingFolder", locate(place));
  }
  const entry = placedRows(database, "Property").find(({ cells }) => cells.Property === "ProductCode") ??
    placedRows(database, "ModuleSignature").at(0);
  if (entry?.place) pins.add("entry", locate(entry.place));
}

/** Notes the components' Ids and GUIDs that the conversion changed, and the rows that it left unlinked. False if there are none. */
export function pinDifferences(before: Built, after: Built, pins: Pins): boolean {
  const known = pins.size;
  const guids = new Map(
    placedRows(after.database, "Component").map(({ cells }) => [cells.Component, cells.ComponentId]),
  );
  const components = placedRows(before.database, "Component");

  const changed = components.filter(({ cells }) =>
    (guids.get(cells.Component) ?? cells.ComponentId) !== cells.ComponentId
  );
  for (const { cells, place } of components) {
    if (place && !guids.has(cells.Component)) pins.add("Id", before.locate(place), ownId(cells.Component));
  }
  // Every turn of a loop is written out if one is.
  const elements = new Set(changed.map(({ place }) => elementKey(place)));
  for (const { cells, place } of components.filter((row) => elements.has(elementKey(row.place)))) {
    if (place) pins.add("Guid", before.locate(place), String(cells.ComponentId));
  }
  for (const table of ["Directory", "Property", "CustomAction"]) {
    const kept = new Set(after.database.tables.get(table)?.rows.map(([id]) => id));
    const { rows = [], places = [] } = before.database.tables.get(table) ?? {};
    for (const [at, place] of places.entries()) {
      if (place && !kept.has(rows[at][0])) pins.add("link", before.locate(place));
    }
  }

  return pins.size > known;
}

function authoredRows({ database, inputs, locate }: Built, table: string): number {
  const files = new Set(inputs);
  return database.tables.get(table)?.places?.filter((place) => place && files.has(locate(place).file)).length ?? 0;
}

function actionsInOrder({ database }: Built, table: string): PlacedRow[] {
  return placedRows(database, table).sort((a, b) => Number(a.cells.Sequence) - Number(b.cells.Sequence));
}

/** v3 orders the actions that follow the same one by their names, and v4 as it meets them. */
function reportReordering(before: Built, after: Built, table: string, diagnostics: Diagnostics): void {
  const numbers = new Map(actionsInOrder(after, table).map(({ cells }) => [cells.Action, Number(cells.Sequence)]));
  // The dialogs that open a wizard exclude each other.
  const dialogs = new Set(before.database.tables.get("Dialog")?.rows.map(([id]) => id));
  const kept = actionsInOrder(before, table).filter(({ cells }) =>
    numbers.has(cells.Action) && !dialogs.has(cells.Action)
  );
  for (const [at, { cells, place }] of kept.entries()) {
    const earlier = kept[at - 1]?.cells;
    if (!earlier || earlier.Sequence === cells.Sequence || numbers.get(earlier.Action)! <= numbers.get(cells.Action)!) {
      continue;
    }
    diagnostics.report(
      actionsReordered(String(earlier.Action), String(cells.Action), table),
      place && before.locate(place),
    );
  }
}

/** Reports all that differs between the builds. */
export function reportDifferences(before: Built, after: Built, diagnostics: Diagnostics): void {
  const [old, current] = [factsOf(before.database), factsOf(after.database)];
  const shown = (value: string | undefined): string => value === undefined ? "absent" : `'${value}'`;
  const differing = [...new Set([...old.keys(), ...current.keys()])]
    .filter((what) => old.get(what)?.value !== current.get(what)?.value);
  for (const what of differing.slice(0, MOST_DIFFERENCES)) {
    const place = old.get(what)?.place;
    diagnostics.report(
      packageDiffers(what, shown(old.get(what)?.value), shown(current.get(what)?.value)),
      place && before.locate(place),
    );
  }
  for (const table of ["InstallUISequence", "InstallExecuteSequence"]) {
    reportReordering(before, after, table, diagnostics);
  }
  // The extensions' tables have new names, and these lose what v4 supplies itself or finds no use for.
  for (const table of before.database.tables.keys()) {
    if (/^(Directory|Property|\w+Sequence|_\w+)$/.test(table) || !after.database.tables.has(table)) continue;
    const [had, has] = [authoredRows(before, table), authoredRows(after, table)];
    if (has < had) diagnostics.report(fewerRows(table, had, has));
  }
}
