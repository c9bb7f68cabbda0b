import { generateIdentifier, lowerInvariant } from "../object/names.ts";
import { REGISTRY_ROOTS } from "../schema/attributes.ts";
import type { RecordOf } from "../schema/records.ts";
import type { Decompilation } from "./context.ts";
import type { KeyPaths } from "./layout.ts";
import { type SourceAttributes, type SourceElement, unless, wordFor } from "./source-tree.ts";

type Entry = RecordOf<"Registry">;

const SEPARATOR = "[~]";
const PREFIXES = [["##", "string"], ["#x", "binary"], ["#%", "expandable"], ["#", "integer"]] as const;

/** A row's Id, unless it is the one that the build would generate. */
function authoredId(context: Decompilation, id: string, row: Omit<Entry, "Registry" | "Value">): string | undefined {
  const inputs = [row.Component_, String(row.Root), lowerInvariant(row.Key), lowerInvariant(row.Name ?? "")];
  return unless(id, generateIdentifier(context.dialect, "reg", inputs));
}

function location({ Root, Key }: Pick<Entry, "Root" | "Key">): SourceAttributes {
  return { Root: wordFor<number>(Root, REGISTRY_ROOTS), Key };
}

/** Whether a row creates or removes a key, and holds no value. */
function isKeyRow({ Name, Value }: Entry): boolean {
  return Value === null && /^[-+*]$/.test(Name ?? "");
}

function describeStrings(context: Decompilation, element: SourceElement, value: string): void {
  const strings = value.split(SEPARATOR);
  const [appends, prepends] = [strings[0] === "", strings.at(-1) === ""];
  const inner = strings.slice(Number(appends), prepends ? -1 : undefined);
  element.attributes.Type = "multiString";
  if (inner.length === 0 || inner.includes("") || (appends && prepends && inner.length > 1)) {
    element.attributes.Value = value;
    return;
  }
  if (appends !== prepends) element.attributes.Action = appends ? "append" : "prepend";
  for (const string of inner) context.say(element.add("MultiStringValue"), "Value", string);
}

function addValue(
  context: Decompilation,
  parent: SourceElement,
  row: Entry,
  at: SourceAttributes,
  keyPaths: KeyPaths,
): void {
  const value = row.Value ?? "";
  const element = parent.add("RegistryValue", { Id: authoredId(context, row.Registry, row), ...at, Name: row.Name });
  const [prefix, Type] = PREFIXES.find(([prefix]) => value.startsWith(prefix)) ?? ["", "string"];
  if (prefix === "" && value.includes(SEPARATOR)) describeStrings(context, element, value);
  else Object.assign(element.attributes, { Type, Value: value.slice(prefix === "##" ? 1 : prefix.length) });
  element.attributes.KeyPath = keyPaths.of(row.Component_, "Registry", row.Registry);
  context.define("Registry", row.Registry, element);
}

/** Writes the rows that one component has for one key. */
function describeKey(context: Decompilation, component: SourceElement, rows: Entry[], keyPaths: KeyPaths): void {
  const at = location(rows[0]);
  const values = rows.filter((row) => !isKeyRow(row));
  let key: SourceElement | undefined;
  for (const row of rows.filter(isKeyRow)) {
    const Id = authoredId(context, row.Registry, row);
    const forced = { ForceCreateOnInstall: row.Name !== "-", ForceDeleteOnUninstall: row.Name !== "+" };
    if (row.Name === "-") component.add("RemoveRegistryKey", { Id, ...at, Action: "removeOnUninstall" });
    else key = context.define("Registry", row.Registry, component.add("RegistryKey", { Id, ...at, ...forced }));
  }
  // Inside a key, KeyPath="no" goes unheard, and v4+ trims the key's last backslash.
  const apart = keyPaths.of(rows[0].Component_, "Registry", "") === "no" || rows[0].Key.endsWith("\\");
  if (apart) key = undefined;
  else if (values.length > 1) key ??= component.add("RegistryKey", at);
  for (const row of values) addValue(context, key ?? component, row, key ? {} : at, keyPaths);
}

/** Writes registry values, grouped by key. */
export function describeRegistry(context: Decompilation, keyPaths: KeyPaths): void {
  const entries = [...context.within("Component", "Registry", "Component_")];
  const keys = Map.groupBy(entries, ([, { Component_, Root, Key }]) => `${Component_}\0${Root}\0${Key}`);
  for (const name of [...keys.keys()].sort()) {
    const group = keys.get(name)!;
    describeKey(context, group[0][0], group.map(([, row]) => row), keyPaths);
  }
  for (const [component, row] of context.within("Component", "RemoveRegistry", "Component_")) {
    const attributes = { Id: authoredId(context, row.RemoveRegistry, row), ...location(row) };
    if (row.Name === "-") component.add("RemoveRegistryKey", { ...attributes, Action: "removeOnInstall" });
    else component.add("RemoveRegistryValue", { ...attributes, Name: row.Name });
  }
}
