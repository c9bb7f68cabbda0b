import { childElements } from "../../xml/tree.ts";
import { orEmpty, required, requiredIn, steering, v4 } from "../framework/attribute.ts";
import { type ElementContext, enclosing, type ScopeKey, scopeKey } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as generic from "../framework/messages.ts";
import { ownId } from "../framework/own-id.ts";
import { COMPONENT, SECURED_OBJECT } from "../framework/scope.ts";
import { oneOf, registryRoot, type SymbolId, symbolId, text, yesNo } from "../framework/types.ts";
import { noting } from "../helpers/attribute-types.ts";
import { ignoreText } from "../helpers/inner-text.ts";
import * as say from "./messages.ts";
import { registryId } from "./row.ts";

/** A registry key. */
export interface KeyPath {
  readonly root: number;
  readonly key: string;
}

/** The enclosing registry key. */
export const REGISTRY_KEY: ScopeKey<KeyPath> = scopeKey("registry key");
/** Takes the strings of a multi-string value. */
export const REGISTRY_STRINGS: ScopeKey<(value: string | undefined) => void> = scopeKey("registry strings");

/** The types of a registry value. */
export const valueType = oneOf("string", "integer", "binary", "expandable", "multiString");
type ValueType = typeof valueType.fallback;

/** The attributes that say where an entry is. */
export const LOCATION = { Id: symbolId, Root: registryRoot, Key: text };

/** An element's key: its own `Root` and `Key`, under those of the key around it. */
export function locate(context: ElementContext, Root: number | undefined, Key: string | undefined): KeyPath {
  const { name } = context.node;
  const outer = context.inherited(REGISTRY_KEY);
  if (outer === undefined) {
    if (Root === undefined) context.report(generic.expectedAttribute(name, "Root"));
    if (Key === undefined) context.report(generic.expectedAttribute(name, "Key"));
    return { root: Root ?? 0, key: Key ?? "" };
  }
  if (Root !== undefined) context.report(say.nestedRoot(name));
  if (Key === undefined) return outer;
  return { root: outer.root, key: outer.key.endsWith("\\") ? outer.key + Key : `${outer.key}\\${Key}` };
}

/** The authored Id of an entry, or the generated one. */
export function entrySymbol(context: ElementContext, Id: SymbolId | undefined, at: KeyPath, name?: string): SymbolId {
  if (Id !== undefined) return Id;
  const id = registryId(context, { root: at.root, key: at.key, name, component: enclosing(context, COMPONENT).id });
  return { id: ownId(context, id), access: context.dialect === "v4" ? "section" : undefined };
}

/** Adds an entry to be written, or to be removed on installing. */
export function addEntry(
  context: ElementContext,
  table: "Registry" | "RemoveRegistry",
  { id, access }: SymbolId,
  { root: Root, key: Key }: KeyPath,
  Name?: string,
  Value?: string,
): void {
  const Component_ = enclosing(context, COMPONENT).id;
  if (table === "Registry") context.addRow(table, { Registry: id, Root, Key, Name, Value, Component_ }, access);
  else context.addRow(table, { RemoveRegistry: id, Root, Key, Name, Component_ }, access);
}

/** A value as the Registry table spells it. */
export function encodeValue(value: string | undefined, type?: ValueType, action?: string): string | undefined {
  switch (type) {
    case "binary":
      return `#x${value ?? ""}`;
    case "expandable":
      return `#%${value ?? ""}`;
    case "integer":
      return `#${value ?? ""}`;
    case "multiString":
      if (action === "append") return `[~]${value ?? ""}`;
      if (action === "prepend") return `${value ?? ""}[~]`;
      return value === undefined || value.includes("[~]") ? value : `[~]${value}[~]`;
    default:
      return value?.startsWith("#") ? `#${value}` : value;
  }
}

/** Compiles the children, and gives `first` with the strings that they add. */
export function gatherStrings(
  context: ElementContext,
  first: string | undefined,
  type?: ValueType,
): string | undefined {
  if (context.node.children.length === 0) return first;
  let value = first;
  context.provide(REGISTRY_STRINGS, (next) => {
    if (value !== undefined && type !== "multiString") {
      context.report(say.valuesWithoutMultiString(context.node.name, "its children"));
    }
    value = value === undefined ? next ?? "[~]" : `${value}[~]${next ?? ""}`;
  });
  context.compileChildren();
  return value;
}

/** v4+ joins nested keys as it would file paths: one that looks absolute stands alone, and `/` counts as a separator. */
function joinedAsPaths(context: ElementContext, Key: string | undefined, joined: string): string {
  const outer = context.inherited(REGISTRY_KEY)?.key;
  if (outer === undefined || Key === undefined) return joined;
  const nested = outer.endsWith("/") ? outer + Key : joined;
  const key = /^([\\/]|[A-Za-z]:)/.test(Key) ? Key : nested;
  if (key !== joined) context.report(say.keyJoinedAsPath(Key, outer, key));
  return key;
}

/**
 * @example
 * <RegistryKey Root="HKLM" Key="Software\Acme">
 *   <RegistryValue Name="Folder" Value="[INSTALLFOLDER]" />
 * </RegistryKey>
 */
const registryKey = element({
  name: "RegistryKey",
  summary: "A registry key, for the values and keys inside it.",
  parents: ["Component", "RegistryKey"],
  attributes: {
    ...LOCATION,
    Action: noting(
      oneOf("none", "create", "createAndRemoveOnUninstall"),
      "deprecated",
      (site) => site.dialect === "v3" ? say.deprecatedKeyAction() : say.removedKeyAction(),
    ),
    ForceCreateOnInstall: yesNo,
    ForceDeleteOnUninstall: yesNo,
  },
  compile({ Id, Root, Key, Action = "none", ForceCreateOnInstall, ForceDeleteOnUninstall }, context): void {
    const creates = ForceCreateOnInstall ?? Action !== "none";
    const deletes = ForceDeleteOnUninstall ?? Action === "createAndRemoveOnUninstall";
    let at = locate(context, Root, Key);
    if (context.dialect === "v4") at = { root: at.root, key: joinedAsPaths(context, Key, at.key).replace(/\\+$/, "") };
    let id = "";
    if (creates || deletes) {
      const creating = deletes ? "*" : "+";
      const name = creates ? creating : "-";
      const symbol = entrySymbol(context, Id, at, name);
      addEntry(context, "Registry", symbol, at, name);
      id = symbol.id;
    } else if (Id !== undefined) {
      context.report(
        generic.illegalWithoutAttributes("RegistryKey", "Id", ["ForceCreateOnInstall", "ForceDeleteOnUninstall"]),
      );
    }
    for (const { name, namespace } of creates ? [] : childElements(context.node)) {
      if (!name.startsWith("Permission") || namespace !== context.node.namespace) continue;
      context.report(generic.unexpectedWithValue("RegistryKey", name, "ForceCreateOnInstall", "yes"));
    }
    context.provide(REGISTRY_KEY, at);
    context.provide(SECURED_OBJECT, { table: "Registry", id });
  },
});

/** @example <RegistryValue Root="HKLM" Key="Software\Acme" Name="Port" Type="integer" Value="8080" /> */
const registryValue = element({
  name: "RegistryValue",
  summary: "A registry value.",
  parents: ["Component", "RegistryKey"],
  text: "v3",
  overlooksText: true,
  attributes: {
    ...LOCATION,
    Action: oneOf("write", "append", "prepend"),
    KeyPath: steering(yesNo),
    Name: text,
    Type: requiredIn("v3", valueType),
    Value: orEmpty(text),
  },
  compile({ Id, Root, Key, Action = "write", KeyPath, Name, Type, Value }, context): void {
    const at = locate(context, Root, Key);
    const symbol = entrySymbol(context, Id, at, Name);
    ignoreText(context);
    if (Action !== "write" && Type !== "multiString") {
      context.report(generic.illegalValueWithoutAttribute("RegistryValue", "Action", Action, "Type", "multiString"));
    }
    context.provide(SECURED_OBJECT, { table: "Registry", id: symbol.id });
    const value = gatherStrings(context, Value, Type);
    const encoded = encodeValue(value, Type, Action);
    if (context.dialect === "v3" ? encoded === undefined : value === undefined && Type !== "binary") {
      context.report(generic.expectedAttribute("RegistryValue", "Value"));
    } else if (encoded === "" && /^[-+*]$/.test(Name ?? "")) context.report(say.specialValueName(Name ?? ""));
    addEntry(context, "Registry", symbol, at, Name, encoded);
    // Inside a key, WiX takes the first value as the default key path even if it says KeyPath="no".
    if (KeyPath !== false || context.parentName === "RegistryKey") {
      enclosing(context, COMPONENT).offerKeyPath({
        kind: "registry",
        id: symbol.id,
        explicit: KeyPath === true,
        access: symbol.access ?? "global",
      });
    }
  },
});

/**
 * @element MultiString MultiStringValue
 * @example
 * <RegistryValue Root="HKLM" Key="Software\Acme" Name="Hosts" Type="multiString">
 *   <MultiString Value="alpha" />
 *   <MultiStringValue Value="beta" />
 * </RegistryValue>
 */
function multiString(name: string, only?: "v4"): ElementDeclaration {
  return element({
    name,
    summary: "One string of a multi-string value.",
    only,
    parents: ["RegistryValue"],
    text: "v3",
    attributes: { Value: v4(orEmpty(text)) },
    compile({ Value }, context): void {
      enclosing(context, REGISTRY_STRINGS)(context.dialect === "v3" ? context.text : Value);
    },
  });
}

/** @example <RemoveRegistryKey Root="HKCU" Key="Software\Acme\Cache" Action="removeOnUninstall" /> */
const removeRegistryKey = element({
  name: "RemoveRegistryKey",
  summary: "Removes a key with everything in it, on installing or on uninstalling.",
  parents: ["Component"],
  attributes: { ...LOCATION, Action: required(oneOf("removeOnInstall", "removeOnUninstall")) },
  compile({ Id, Root, Key, Action }, context): void {
    const at = locate(context, Root, Key);
    const table = Action === "removeOnInstall" ? "RemoveRegistry" : "Registry";
    addEntry(context, table, entrySymbol(context, Id, at, "-"), at, "-");
  },
});

/** @example <RemoveRegistryValue Root="HKLM" Key="Software\Acme" Name="OldSetting" /> */
const removeRegistryValue = element({
  name: "RemoveRegistryValue",
  summary: "Removes a value on installing.",
  parents: ["Component"],
  attributes: { ...LOCATION, Name: text },
  compile({ Id, Root, Key, Name }, context): void {
    const at = locate(context, Root, Key);
    addEntry(context, "RemoveRegistry", entrySymbol(context, Id, at, Name), at, Name);
  },
});

/** Registry keys and values. */
export const REGISTRY_ELEMENTS: readonly ElementDeclaration[] = [
  registryKey,
  registryValue,
  multiString("MultiStringValue"),
  multiString("MultiString", "v4"),
  removeRegistryKey,
  removeRegistryValue,
];
