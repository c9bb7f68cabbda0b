import { lowerInvariant } from "../../object/names.ts";
import type { ElementContext } from "../framework/context.ts";

/** A registry value or key that an element implies. `root` is -1 (HKMU), 0 (HKCR), 1 (HKCU), 2 (HKLM) or 3 (HKU). */
export interface RegistryEntry {
  readonly root: number;
  readonly key: string;
  readonly name?: string;
  /** As the Registry table spells it: `#1` for a number, and so on. */
  readonly value?: string;
  readonly component: string;
}

/** The Id that WiX generates for a registry row. */
export function registryId(context: ElementContext, { component, root, key, name }: RegistryEntry): string {
  return context.generateId("reg", component, String(root), lowerInvariant(key), lowerInvariant(name ?? ""));
}

/** Adds a Registry row under WiX's generated Id, and returns that Id. */
export function addRegistryRow(context: ElementContext, entry: RegistryEntry): string {
  const id = registryId(context, entry);
  const { root, key, name, value, component } = entry;
  context.addRow("Registry", { Registry: id, Root: root, Key: key, Name: name, Value: value, Component_: component });
  return id;
}
