import type { TableDefinition } from "../schema/definition.ts";
import { standardTable } from "../schema/standard-tables.ts";
import type { Dialect, Row } from "./section.ts";

const LINK_TABLE_KEYS: ReadonlyMap<string, readonly string[]> = new Map([
  ["WixAction", ["SequenceTable", "Action"]],
  ["WixComponentGroup", ["WixComponentGroup"]],
  ["WixCustomTable", ["Table"]],
  ["WixFeatureGroup", ["WixFeatureGroup"]],
  ["WixFragment", ["WixFragment"]],
  ["WixInstanceTransforms", ["Id"]],
  ["WixMerge", ["WixMerge"]],
  ["WixPatchBaseline", ["Id"]],
  ["WixPatchFamily", ["PatchFamily", "ProductCode"]],
  ["WixPatchFamilyGroup", ["WixPatchFamilyGroup"]],
  ["WixUI", ["WixUI"]],
  ["WixVariable", ["WixVariable"]],
]);

const words = (list: string): string[] => list.trim().split(/\s+/);

const V3_KINDS: ReadonlySet<string> = new Set(words(`
  AppId BBControl Billboard Binary CheckBox Class Component ControlEvent CustomAction Dialog Directory DrLocator Error
  Feature File Icon Media MsiEmbeddedChainer Property RegLocator Signature WixAction WixComponentGroup WixCustomTable
  WixFeatureGroup WixFragment WixInstanceTransforms WixMerge WixPatchFamily WixPatchFamilyGroup WixUI`));

const V4_KINDS: ReadonlySet<string> = new Set([
  ...V3_KINDS,
  ...words(`
    CompLocator Control DuplicateFile Environment IniFile IniLocator ModuleConfiguration MoveFile MsiDigitalCertificate
    MsiEmbeddedUI MsiLockPermissionsEx MsiServiceConfig MsiServiceConfigFailureActions MsiShortcutProperty
    ODBCDataSource ODBCDriver ODBCTranslator ProgId Registry RemoveFile RemoveIniFile RemoveRegistry ReserveCost
    ServiceControl ServiceInstall Shortcut TextStyle UIText WixPatchBaseline WixVariable`),
]);

const KINDS: Readonly<Record<Dialect, ReadonlySet<string>>> = { v3: V3_KINDS, v4: V4_KINDS };

/** Whether the linker, rather than the database, objects when two rows of this table share a key. */
export function isSymbolKind(table: string, dialect: Dialect): boolean {
  return KINDS[dialect].has(table);
}

/** The key columns of a table; none if it is unknown. */
export function keyColumns(table: string, custom?: TableDefinition): readonly string[] {
  const definition = standardTable(table) ?? custom;
  return LINK_TABLE_KEYS.get(table) ?? definition?.columns.filter(({ key }) => key).map(({ name }) => name) ?? [];
}

/** What a reference calls this row: its keys, joined by `/`. */
export function symbolId({ fields }: Row, keys: readonly string[]): string {
  return keys.length === 1 ? String(fields[keys[0]] ?? "") : keys.map((key) => fields[key] ?? "").join("/");
}
