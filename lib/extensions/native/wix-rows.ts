// Takes over the rows that WiX compiled for an extension's tables. Loaded only if an object or library has any.

import {
  defineTable,
  type Fields,
  type Generation,
  type Row,
  type Section,
  type TableDefinition,
  type Value,
  WIX_VERSIONS,
} from "../../mod.ts";
import { EXTENSION_RULES } from "./rules.ts";
import type { ExtensionTable } from "./tables.ts";

/** A later WiX calls a symbol what WiX 3 calls its table, but for these. */
const V4_TABLES_BY_SYMBOL: ReadonlyMap<string, string> = new Map([
  ["Group6", "Wix6Group"],
  ["GroupGroup", "Wix6GroupGroup"],
  ["NetFxDotNetCompatibilityCheck", "Wix4NetFxDotNetCheck"],
  ["WixFormatFiles", "Wix4FormatFile"],
]);

/** What WiX leaves in a number that is not given. */
const NOT_SET = "-2147483648";

function tableFor(tables: readonly ExtensionTable[], kind: unknown): ExtensionTable | undefined {
  const renamed = V4_TABLES_BY_SYMBOL.get(String(kind));
  return tables.find(({ inObjects: { v3, v4 } }) => v3.name === kind || v4.name === renamed);
}

/** Cells in the order of one WiX's columns, under the names that objects have for them. */
export function objectFields(cells: readonly unknown[], wix: TableDefinition, own: TableDefinition): Fields {
  const fields: Record<string, Value> = {};
  wix.columns.forEach(({ name: wixName }, index) => {
    const name = index === 0 ? own.columns[0].name : wixName;
    const text = String(cells[index] ?? "");
    if (text === "" || text === NOT_SET) return;
    const { type } = own.columns.find((column) => column.name === name) ?? wix.columns[index];
    fields[name] = type === "integer" && /^-?\d+$/.test(text) ? Number(text) : text;
  });
  return fields;
}

/** The row as wick's elements write it, if it has the number of values that some WiX gives this table. */
function adopted(row: Row, table: ExtensionTable, { dialect }: Section): Row | undefined {
  const { Id, Count } = row.fields;
  const generations: readonly Generation[] = dialect === "v3" ? [3] : WIX_VERSIONS;
  const own = table.inObjects[dialect];
  for (const generation of generations) {
    const wix = defineTable(own.name, table.inPackage(EXTENSION_RULES[generation]).columns);
    // A symbol's identifier is not among its values, and is the first column if they are one short.
    const key = dialect === "v4" && Id !== undefined && wix.columns.length === Number(Count) + 1 ? [Id] : [];
    // Earlier releases of WiX 3 lack the last columns of some tables.
    const fits = dialect === "v3"
      ? Number(Count) <= wix.columns.length
      : key.length + Number(Count) === wix.columns.length;
    if (!fits) continue;
    const cells = [...key, ...Array.from({ length: Number(Count) }, (_, index) => row.fields[index])];
    return { ...row, table: own.name, fields: objectFields(cells, wix, own) };
  }
  return undefined;
}

/** WiX's compiler has written each InternetShortcut's RemoveFile row, which wick adds as it links. */
function withoutShortcutRemovals(rows: readonly Row[], before: ReadonlySet<Row>): Row[] {
  const isShortcut = (row: Row): boolean => /^Wix4?InternetShortcut$/.test(row.table) && !before.has(row);
  const shortcuts = new Set(rows.filter(isShortcut).map(({ fields }) => fields.InternetShortcut));
  const isRemoval = ({ table, fields }: Row): boolean => table === "RemoveFile" && shortcuts.has(fields.FileKey);
  const names = new Map(rows.filter(isRemoval).map(({ fields }) => [fields.FileKey, fields.FileName]));
  return rows.filter((row) => !isRemoval(row)).map((row) =>
    isShortcut(row) ? { ...row, fields: { ...row.fields, FileName: names.get(row.fields.InternetShortcut) } } : row
  );
}

/** WiX keeps no platform for a fragment, but the names of the actions that its elements link end in one. */
function platformOf({ references, platform }: Section): Section["platform"] {
  const links = (ending: string): boolean =>
    references.some(({ kind, id }) => kind === "CustomAction" && id.endsWith(ending));
  return links("_A64") ? "arm64" : links("_X64") ? "x64" : platform;
}

function adoptSection(section: Section, tables: readonly ExtensionTable[]): Section {
  const definitions = new Set(section.tables);
  const rows = section.rows.map((row) => {
    const table = row.table === "WixForeignRow" ? tableFor(tables, row.fields.Kind) : undefined;
    const own = table && adopted(row, table, section);
    if (own !== undefined) definitions.add(table!.inObjects[section.dialect]);
    return own ?? row;
  });
  const references = section.references.map((reference) => {
    const name = tableFor(tables, reference.kind)?.inObjects[section.dialect].name;
    return name === undefined ? reference : { ...reference, kind: name as typeof reference.kind };
  });
  return {
    ...section,
    platform: platformOf(section),
    rows: withoutShortcutRemovals(rows, new Set(section.rows)),
    references,
    tables: [...definitions],
  };
}

/** The sections, with WiX's rows for these tables as wick's own objects hold them. */
export function withWixRows(sections: readonly Section[], tables: readonly ExtensionTable[]): readonly Section[] {
  return sections.map((section) =>
    section.rows.some(({ table }) => table === "WixForeignRow") ? adoptSection(section, tables) : section
  );
}
