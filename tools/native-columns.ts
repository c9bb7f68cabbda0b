// The names of the extensions' tables and columns as C macros, so that renaming one breaks the build of the DLL.

import { EXCEPTIONS } from "../lib/extensions/firewall/table.ts";
import { EXTENSION_RULES } from "../lib/extensions/native/rules.ts";
import type { ExtensionTable } from "../lib/extensions/native/tables.ts";
import { CLOSE_APPLICATIONS } from "../lib/extensions/util/close-application.ts";
import { INTERNET_SHORTCUTS } from "../lib/extensions/util/internet-shortcuts.ts";
import { REMOVED_FOLDERS } from "../lib/extensions/util/remove-folders.ts";
import { RESTART_RESOURCES } from "../lib/extensions/util/restart-resource.ts";
import { type Dialect, type Generation, WIX_VERSIONS } from "../lib/mod.ts";
import { NATIVE_EXTENSIONS } from "./native-extensions.ts";

const TABLES: readonly ExtensionTable[] = NATIVE_EXTENSIONS.flatMap(({ tables }) => tables);

/** The columns that shared C code reads, with the tables that it reads them from. */
const SHARED_COLUMNS: Readonly<Record<string, readonly ExtensionTable[]>> = {
  Component_: [REMOVED_FOLDERS, INTERNET_SHORTCUTS, EXCEPTIONS, RESTART_RESOURCES],
  Condition: [CLOSE_APPLICATIONS, REMOVED_FOLDERS],
};

const GENERATIONS: Readonly<Record<Dialect, readonly Generation[]>> = { v3: [3], v4: WIX_VERSIONS };

function define(macro: string, text: string): string {
  return `#define ${macro} L"${text}"\n`;
}

/** A package has a column under its name in objects, except that a layout may rename the first. */
function columnsOf(table: ExtensionTable): string[] {
  const [first, ...others] = table.inObjects.v4.columns.map(({ name }) => name);
  const layouts = Object.values(EXTENSION_RULES).map((rules) => table.inPackage(rules));
  return layouts.every(({ columns }) => Object.keys(columns)[0] === first) ? [first, ...others] : others;
}

function tableMacros(table: ExtensionTable): string[] {
  // Wix6Group stands beside Wix4Group, and so keeps its prefix.
  const stem = table.inObjects.v4.name.replace(/^Wix[45]/, "");
  const macros = columnsOf(table).map((column) => define(`${stem}_${column}`, column));
  for (const dialect of ["v3", "v4"] as const) {
    const names = GENERATIONS[dialect].map((wix) =>
      table.inPackage(EXTENSION_RULES[wix]).name ?? table.inObjects[dialect].name
    );
    const stems = new Set(names.map((name) => name.replace(/^Wix\d/, "")));
    if (new Set(names).size === 1) macros.push(define(`${stem}_${dialect.toUpperCase()}_TABLE`, names[0]));
    // The DLL puts its own Wix4 or Wix5 before this.
    else if (stems.size === 1) macros.push(define(`${stem}_TABLE_STEM`, [...stems][0]));
  }
  return macros;
}

/** The text of `columns.h`: `CloseApplication_V3_TABLE`, `CloseApplication_Target`, `SHARED_Condition` and so on. */
export function columnsHeader(): string {
  const shared = Object.entries(SHARED_COLUMNS)
    .filter(([column, tables]) => tables.every((table) => columnsOf(table).includes(column)))
    .map(([column]) => define(`SHARED_${column}`, column));
  return [...TABLES.flatMap(tableMacros), ...shared].join("");
}
