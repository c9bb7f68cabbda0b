import {
  type ActionContext,
  COMPONENT,
  element,
  type ElementDeclaration,
  enclosing,
  generatedSymbol,
  mapped,
  required,
  symbolId,
  text,
} from "../../mod.ts";
import { COMPONENT_COLUMN, extensionTable, type FilledTable, ID_COLUMN } from "../native/tables.ts";
import { namespaces, type Subject, useUtilAction } from "./subject.ts";

const REMOVED_KEY = {
  RemoveRegistryKeyEx: ID_COLUMN,
  Component_: COMPONENT_COLUMN,
  Root: ["i2", { min: -1, max: 3 }],
  Key: ["l255", { category: "RegPath", modularize: "property" }],
  InstallMode: ["i2", { min: 1, max: 3 }],
  Condition: ["S0", { category: "Condition", modularize: "condition" }],
} as const;

/** WiX v3 has no such table. */
export const REMOVED_KEYS: FilledTable<typeof REMOVED_KEY> = extensionTable(
  { v3: "WixRemoveRegistryKeyEx", v4: "Wix4RemoveRegistryKeyEx" },
  REMOVED_KEY,
  () => ({ columns: REMOVED_KEY }),
);

export const KEY_ROOTS = { HKCR: 0, HKCU: 1, HKLM: 2, HKU: 3 } as const;
export const KEY_MODES = { install: 1, uninstall: 2 } as const;

/** What a generated Id hashes for each root and mode. */
const ROOT_NAMES = ["ClassesRoot", "CurrentUser", "LocalMachine", "Users"];
const MODE_NAMES = { 1: "Install", 2: "Uninstall" };

/**
 * @example
 * <util:RemoveRegistryKey Root="HKLM" Key="Software\Acme\Cache" On="uninstall"
 *   Condition="NOT UPGRADINGPRODUCTCODE" />
 */
const removeRegistryKey: ElementDeclaration = element({
  name: "RemoveRegistryKey",
  namespaces,
  summary: "Removes a registry key with all that is below it, if a condition holds.",
  only: "v4",
  parents: ["Component"],
  attributes: {
    Id: symbolId,
    Root: required(mapped(KEY_ROOTS)),
    Key: required(text),
    On: mapped(KEY_MODES),
    Condition: text,
  },
  compile({ Id, Root, Key, On = KEY_MODES.uninstall, Condition }, context): void {
    const Component_ = enclosing(context, COMPONENT).id;
    const { id, access } = Id ??
      generatedSymbol(context, "rrx", Component_, Condition, ROOT_NAMES[Root], Key, MODE_NAMES[On]);
    REMOVED_KEYS.add(context, { RemoveRegistryKeyEx: id, Component_, Root, Key, InstallMode: On, Condition }, access);
    useUtilAction(context, "WixRemoveRegistryKeysEx");
  },
});

/** How many names a key's path has. The backslash of an escape such as `[\[]` parts none. */
function depthOf(key: string): number {
  return key.split(/(?<!\[)\\/).filter((name) => name !== "").length;
}

function removeKeys({ rows, format, holds, addRow }: ActionContext): void {
  for (const [index, row] of rows(REMOVED_KEYS.inObjects.v4.name).entries()) {
    const Key = String(row.Key);
    if (!holds(String(row.Condition ?? "")) || depthOf(format(Key)) < depthOf(Key)) continue;
    const table = row.InstallMode === KEY_MODES.install ? "RemoveRegistry" : "Registry";
    const cells = { Root: Number(row.Root), Key, Name: "-", Component_: String(row.Component_) };
    addRow(table, { [table]: `_RemoveRegistryKey${index}`, ...cells });
  }
}

export const KEY_REMOVAL: Subject = {
  elements: [removeRegistryKey],
  tables: [REMOVED_KEYS],
  groups: () => [{
    actions: [{ id: "WixRemoveRegistryKeysEx", before: "RemoveRegistryValues", ignoresFailure: true }],
    tables: ["Registry", "RemoveRegistry"],
    modularized: true,
  }],
  effects: { WixRemoveRegistryKeysEx: removeKeys },
};
