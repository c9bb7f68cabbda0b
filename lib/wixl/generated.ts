// What wixl generates from a source as it is written, before anything in it is respelt for WiX.

import { nameOf } from "../system/windows-path.ts";
import { withAttributes } from "../xml/edit.ts";
import { childElements, type XmlElement } from "../xml/tree.ts";
import { wixlGuid, wixlId } from "./names.ts";
import { descendants, isYes, valuesOf } from "./tree.ts";

/** The path that wixl hashes for each directory: its names, or its Ids where it has none. */
function directoryPaths(product: XmlElement): (id: string | undefined) => string {
  const links = new Map<string | undefined, { readonly parent?: string; readonly name?: string }>();
  for (const outer of [product, ...descendants(product)]) {
    const parent = outer.name.startsWith("Directory") ? valuesOf(outer).Id : undefined;
    for (const { Id, Name } of childElements(outer).filter(({ name }) => name === "Directory").map(valuesOf)) {
      if (!links.has(Id)) links.set(Id, { parent, name: Name ?? Id });
    }
  }
  return (id) => {
    const names: (string | undefined)[] = [];
    // A loop of directories is the binder's to report.
    for (let link = links.get(id); link && names.length < links.size; link = links.get(link.parent ?? "")) {
      names.push(link.name);
    }
    return names.reverse().join("/");
  };
}

/** Only a key's own attributes count, so a value that has its Root from a RegistryKey adds nothing. */
function keyName(key: XmlElement): string {
  const { Name, Source = "", Root, Key = "" } = valuesOf(key);
  if (key.name === "File") return Name ?? nameOf(Source);
  return Root === undefined ? "" : `${Root}/${Key}`;
}

function registryId(value: XmlElement, parent: XmlElement, component: string | undefined): string {
  const { Root, Key = "", Name } = valuesOf(value);
  const outer = parent.name === "RegistryKey" ? valuesOf(parent) : undefined;
  return wixlId("reg", component, Root ?? outer?.Root, outer ? `${outer.Key}\\${Key}` : Key, Name?.toLowerCase());
}

function settleComponent(component: XmlElement, folder: string | undefined): XmlElement {
  const { Id, Guid = "*", KeyPath } = valuesOf(component);
  const offers = descendants(component).filter(({ name }) => name === "File" || name === "RegistryValue");
  const key = offers.find((offer) => isYes(valuesOf(offer).KeyPath)) ?? offers.at(0);
  const settle = (parent: XmlElement): XmlElement => ({
    ...parent,
    children: parent.children.map((child) => {
      if (child.kind !== "element") return child;
      if (child.name === "RegistryKey") return settle(child);
      const keyed = child === key && !isYes(KeyPath) ? withAttributes(child, { KeyPath: "yes" }) : child;
      // A RegistryKey inside another is beyond wixl, and is left to WiX's rules.
      const isShallow = parent === component || component.children.includes(parent);
      if (child.name !== "RegistryValue" || valuesOf(child).Id !== undefined || !isShallow) return keyed;
      return withAttributes(keyed, { Id: registryId(child, parent, Id) });
    }),
  });
  if (Guid !== "*" || key === undefined || Id === undefined) return settle(component);
  const path = [...folder === undefined ? [] : [folder], Id, keyName(key)].join("/");
  return withAttributes(settle(component), { Guid: wixlGuid(path) });
}

/** Writes out the component GUIDs, key paths and registry Ids that wixl would choose. */
export function withGeneratedValues(product: XmlElement): XmlElement {
  const pathOf = directoryPaths(product);
  const visit = (parent: XmlElement): XmlElement => {
    const folder = parent.name.startsWith("Directory") ? pathOf(valuesOf(parent).Id) : undefined;
    const children = parent.children.map((child) => {
      if (child.kind !== "element") return child;
      return child.name === "Component" ? settleComponent(child, folder) : visit(child);
    });
    return { ...parent, children };
  };
  return visit(product);
}
