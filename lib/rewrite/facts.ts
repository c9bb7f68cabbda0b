// What an upgrade relies on, read from a package so that two can be compared. Generated short names and the Ids of
// registry rows are left out, since nothing on a machine is known by them.

import type { Place } from "../diagnostics/place.ts";
import type { Cell, Database } from "../formats/msi/database.ts";
import { UPGRADE_BITS } from "../schema/attributes.ts";
import { isStandardDirectory } from "../schema/directories.ts";
import { longName, splitDefaultDir } from "../schema/names.ts";
import { rowsOf } from "../schema/records.ts";
import { addTo } from "../system/collections.ts";

export type PlacedRow = Readonly<{ cells: Record<string, Cell>; place?: Place }>;

/** By what they are about, such as "the GUID of the component 'Main'". */
export type Facts = ReadonlyMap<string, { readonly value: string; readonly place?: Place }>;

const TEMPLATE = 7;

export function placedRows(database: Database, table: string): PlacedRow[] {
  const places = database.tables.get(table)?.places;
  return rowsOf(database, table).map((cells, at) => ({ cells, place: places?.[at] }));
}

/** The platform that a package's summary names. */
export function platformOf({ summary }: Database): string {
  return String(summary.get(TEMPLATE)).split(";")[0];
}

/** Gives where a folder lies, from the nearest one that Windows defines. */
export function folderPaths(database: Database): (id: Cell) => string {
  const rows = new Map(rowsOf(database, "Directory").map((row) => [row.Directory, row]));
  return (start) => {
    const names: string[] = [];
    let id = start;
    // In a module every Id but TARGETDIR ends in its GUID.
    const isRoot = (): boolean => isStandardDirectory(String(id).replace(/\.\w{36}$/, ""), "v3");
    for (let row = rows.get(id); row?.Directory_Parent && !isRoot() && names.length < rows.size; row = rows.get(id)) {
      names.unshift(longName(splitDefaultDir(String(row.DefaultDir)).target));
      id = row.Directory_Parent;
    }
    return [id, ...names.filter((name) => name !== ".")].join("\\");
  };
}

function scopeOf(properties: ReadonlyMap<Cell, Cell>): string {
  const [allUsers, perUser] = [properties.get("ALLUSERS"), properties.get("MSIINSTALLPERUSER")];
  if (!allUsers) return "per-user";
  return allUsers === "2" && perUser ? "per-user or per-machine" : "per-machine";
}

/** Runs of white space and of backslashes mean one, and a key means the same with a backslash at its end. */
function registryPath({ Root, Key, Name }: PlacedRow["cells"]): string {
  const root = ["HKMU", "HKCR", "HKCU", "HKLM", "HKU"][Number(Root) + 1];
  return `${root}\\${Key}\\${Name ?? ""}`.replace(/\\+/g, "\\");
}

function spaced(condition: Cell): string {
  return String(condition ?? "").replace(/\s+/g, " ").trim();
}

export function factsOf(database: Database): Facts {
  const facts = new Map<string, { value: string; place?: Place }[]>();
  const note = (what: string, value: Cell | undefined, place?: Place): void =>
    addTo(facts, what, { value: String(value ?? ""), place });
  const each = (table: string, take: (cells: PlacedRow["cells"], place?: Place) => void): void =>
    placedRows(database, table).forEach(({ cells, place }) => take(cells, place));
  const pathOf = folderPaths(database);
  const properties = new Map(rowsOf(database, "Property").map(({ Property, Value }) => [Property, Value]));
  const registry = new Map(rowsOf(database, "Registry").map((row) => [row.Registry, registryPath(row)]));

  note("the platform", platformOf(database));
  note("the scope", scopeOf(properties));
  for (const name of ["UpgradeCode", "ProductLanguage", "ProductVersion", "ProductName"]) {
    note(name, properties.get(name));
  }
  each(
    "ModuleSignature",
    (row, place) => note("the module's Id and language", `${row.ModuleID} ${row.Language}`, place),
  );
  each("Upgrade", (row, place) => {
    // Nothing is removed by a row that only detects.
    const idle = Number(row.Attributes) & UPGRADE_BITS.onlyDetect ? UPGRADE_BITS.ignoreRemoveFailure : 0;
    const cells = Object.values({ ...row, Attributes: Number(row.Attributes) & ~idle });
    note(`the upgrade rule '${row.ActionProperty}'`, cells.join(" "), place);
  });
  each("Directory", ({ Directory }, place) => {
    // v4 supplies the standard folders, and one that is only a name for the root holds no path to lose.
    if (pathOf(Directory) !== Directory && pathOf(Directory) !== "TARGETDIR") {
      note(`the folder '${Directory}'`, pathOf(Directory), place);
    }
  });
  each("Component", ({ Component, ComponentId, Directory_, Attributes, Condition, KeyPath }, place) => {
    const values = {
      GUID: ComponentId,
      folder: pathOf(Directory_),
      attributes: Attributes,
      condition: spaced(Condition),
      "key path": registry.get(KeyPath) ?? KeyPath,
    };
    for (const [name, value] of Object.entries(values)) {
      note(`the ${name} of the component '${Component}'`, value, place);
    }
  });
  each("File", ({ File, Component_, FileName, FileSize, Version, Attributes }, place) => {
    note(
      `the file '${File}'`,
      [Component_, longName(String(FileName)), FileSize, Version, Attributes].join(" "),
      place,
    );
  });
  for (const table of ["Registry", "RemoveRegistry"]) {
    each(
      table,
      (row, place) => note(`the ${table} row ${registryPath(row)}`, `${row.Value ?? ""} in ${row.Component_}`, place),
    );
  }
  each("Feature", ({ Feature, Feature_Parent, Title, Level, Directory_, Attributes }, place) => {
    // The bit of AllowAdvertise="system" does nothing on any Windows that can advertise.
    note(
      `the feature '${Feature}'`,
      [Feature_Parent, Title, Level, Directory_, Number(Attributes) & ~32].join(" "),
      place,
    );
  });
  each("FeatureComponents", (row, place) => note(`the features of '${row.Component_}'`, row.Feature_, place));
  each("Condition", (row, place) => note(`level ${row.Level} of '${row.Feature_}'`, spaced(row.Condition), place));
  return new Map(
    [...facts].map(([what, all]) => [what, { ...all[0], value: all.map(({ value }) => value).sort().join(", ") }]),
  );
}
