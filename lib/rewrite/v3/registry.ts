import { childTags, isBlank, type Tag } from "../../xml/markup.ts";
import * as edit from "../edit.ts";
import type { Conversion } from "./conversion.ts";
import { kindOf } from "./namespaces.ts";
import { hasVariable } from "./variables.ts";

const { get, set, take } = edit;

/** What each Action of the old Registry element has become. */
const SUCCESSORS: Readonly<Record<string, readonly [name: string, attributes: Readonly<Record<string, string>>]>> = {
  write: ["RegistryValue", {}],
  append: ["RegistryValue", { Action: "append" }],
  prepend: ["RegistryValue", { Action: "prepend" }],
  remove: ["RemoveRegistryValue", {}],
  createKey: ["RegistryKey", { ForceCreateOnInstall: "yes" }],
  createKeyAndRemoveKeyOnUninstall: ["RegistryKey", { ForceCreateOnInstall: "yes", ForceDeleteOnUninstall: "yes" }],
  removeKeyOnInstall: ["RemoveRegistryKey", { Action: "removeOnInstall" }],
  removeKeyOnUninstall: ["RemoveRegistryKey", { Action: "removeOnUninstall" }],
};

/** A key under another, as v3 joins them. */
export function joinedKey(outer: string | undefined, key: string | undefined): string | undefined {
  if (outer === undefined || key === undefined) return outer ?? key;
  return outer.endsWith("\\") ? outer + key : `${outer}\\${key}`;
}

/** Only a RegistryKey can hold others now, so those inside a Registry follow it, with their whole keys. */
function flatten(tag: Tag): void {
  const inner = childTags(tag).filter((child) => kindOf(child) === "Registry");
  if (inner.length === 0) return;
  for (const child of inner) {
    set(child, "Root", get(tag, "Root"));
    set(child, "Key", joinedKey(get(tag, "Key"), get(child, "Key")));
    set(child, "KeyPath", get(child, "KeyPath") ?? "no");
  }
  const moving = tag.children.filter((child) => child.kind === "element" ? inner.includes(child) : !isBlank(child));
  edit.shift(moving, edit.breakBefore(inner[0]), edit.breakBefore(tag));
  moving.forEach(edit.remove);
  edit.closeIfEmpty(tag);
  edit.insertAfter(tag, moving);
}

function convertOldElement(conversion: Conversion, tag: Tag): void {
  const action = get(tag, "Action") ?? "write";
  if (!Object.hasOwn(SUCCESSORS, action)) {
    return conversion.mark(
      tag,
      `the Action '${action}' decides what this becomes`,
      "Use RegistryValue or one of its kin.",
    );
  }
  flatten(tag);
  const [name, attributes] = SUCCESSORS[action];
  take(tag, "Action");
  edit.rename(tag, name);
  for (const [attribute, value] of Object.entries(attributes)) set(tag, attribute, value);
  if (name !== "RegistryValue") return void take(tag, "KeyPath");
  const strings = childTags(tag).filter((child) => kindOf(child) === "RegistryValue");
  for (const child of strings) edit.rename(child, "MultiStringValue");
  if (get(tag, "Value") === undefined && strings.length === 0) {
    set(tag, "Value", get(tag, "Type") === "multiString" ? "[~][~]" : "");
    if (get(tag, "Type") !== "multiString") set(tag, "Type", "string");
  }
}

function convertKey(conversion: Conversion, tag: Tag): void {
  // v4 would take such a key for a whole one, and forget those around it.
  if (conversion.sources.isIn(tag, "RegistryKey")) {
    edit.renameAttribute(tag, "Key", "Key", (key) => key.replace(/^\\+/, ""));
  }
  const action = take(tag, "Action");
  if (action === undefined) return;
  const flags = {
    ForceCreateOnInstall: { create: "yes", createAndRemoveOnUninstall: "yes" },
    ForceDeleteOnUninstall: { createAndRemoveOnUninstall: "yes" },
  };
  for (const [flag, words] of Object.entries(flags)) {
    const isImplied = hasVariable(action) || Object.hasOwn(words, action);
    if (isImplied && get(tag, flag) === undefined) set(tag, flag, conversion.translate(tag, flag, action, words, "no"));
  }
}

export function convertOldRegistry(conversion: Conversion): void {
  for (const tag of conversion.all("Registry")) convertOldElement(conversion, tag);
}

export function convertRegistryKeys(conversion: Conversion): void {
  for (const tag of conversion.all("RegistryKey")) convertKey(conversion, tag);
}
