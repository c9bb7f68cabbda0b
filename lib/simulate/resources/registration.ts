// What the machine remembers of a product, and what that says about a component.

import { ABSENT } from "../../condition/facts.ts";
import type { InstalledProduct } from "../../machine/items.ts";
import type { Machine } from "../../machine/machine.ts";
import { keyPathTable } from "../../schema/attributes.ts";
import type { RecordOf } from "../../schema/records.ts";
import { isPresent, type Session } from "../session.ts";
import { keySign, locationOf } from "./registry.ts";

type Component = RecordOf<"Component">;

/** Another product that holds a component at the same key path, if one does. */
export type OtherClients = (guid: string, keyPath: string) => InstalledProduct | undefined;

/** A component's key file, registry value or folder. */
export function keyPathOf(session: Session, component: Component): string {
  const { files, registry } = session.product;
  const [table, id] = [keyPathTable(component), component.KeyPath ?? ""];
  const [file, row] = [table === "File" && files.get(id), table === "Registry" && registry.get(id)];
  if (file) return session.pathOf(file);
  if (!row) return session.folderOf(component.Component);
  const { key, name } = locationOf(session, row);
  return `${key}\\${keySign(row) === undefined ? name : ""}`;
}

/** Whether a component's key file or registry value is on the machine. */
export function keyPathExists(session: Session, component: Component): boolean {
  const row = keyPathTable(component) === "Registry"
    ? session.product.registry.get(component.KeyPath ?? "")
    : undefined;
  if (row === undefined) return session.machine.files.get(keyPathOf(session, component)) !== undefined;
  const { key, name } = locationOf(session, row);
  return (keySign(row) === undefined ? session.machine.registry.get(key, name) : session.machine.keys.get(key)) !==
    undefined;
}

export function otherClients(session: Session): OtherClients {
  const own = session.properties.get("ProductCode");
  const clients = new Map<string, InstalledProduct>();
  for (const product of [...session.machine.products].filter(({ code }) => code !== own)) {
    for (const { guid, state, keyPath = "" } of product.components ?? []) {
      if (guid !== undefined && isPresent(state)) clients.set(`${guid}${keyPath}`.toLowerCase(), product);
    }
  }
  // A machine that was written by hand may not say where a component is.
  return (guid, keyPath) => clients.get(`${guid}${keyPath}`.toLowerCase()) ?? clients.get(guid.toLowerCase());
}

/** ProcessComponents, with all that publishes or unpublishes the product. */
export function registerProduct(session: Session): ((machine: Machine) => void) | undefined {
  const { product, properties, start: { installed } } = session;
  const code = properties.get("ProductCode") ?? "";
  if (session.removesProduct) return (machine) => void machine.products.delete(code);
  const features = product.features.keys().map((name) => [name, session.featureAfter(name)] as const).toArray();
  if (installed === undefined && features.length > 0 && features.every(([, state]) => state === ABSENT)) {
    return undefined;
  }
  const record: InstalledProduct = {
    code,
    name: properties.get("ProductName"),
    version: properties.get("ProductVersion") ?? "",
    upgradeCode: properties.get("UpgradeCode"),
    language: properties.get("ProductLanguage"),
    perUser: !properties.has("ALLUSERS"),
    features: Object.fromEntries(features),
    components: Array.from(product.components, ([name, row]) => {
      const state = session.componentAfter(name);
      return {
        name,
        guid: row.ComponentId ?? undefined,
        state,
        keyPath: isPresent(state) ? keyPathOf(session, row) : undefined,
      };
    }),
    folders: Object.fromEntries(session.folders),
    package: product.database,
  };
  return (machine) => machine.products.put(record);
}
