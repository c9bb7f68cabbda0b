import { Failure } from "../diagnostics/message.ts";
import type { Storage, Table } from "../formats/msi/database.ts";
import { TransformReader } from "../formats/msi/transform-read.ts";
import type { Decompilation } from "./context.ts";
import { bare, type SourceElement } from "./source-tree.ts";

/** For each row that a transform adds or changes in a table, its first cell and the new text of its second. */
function changedTexts(name: string, transform: Storage, table: Table | undefined): Map<string, string> {
  const changes = new Map<string, string>();
  try {
    for (const { cells: [key, text] } of table ? new TransformReader(transform, name).changesTo(table) : []) {
      if (typeof key === "string" && typeof text === "string") changes.set(key, text);
    }
  } catch (thrown) {
    if (!(thrown instanceof Failure)) throw thrown;
    // A storage may also be a nested package. The trial build reports each one that the source lacks.
    changes.clear();
  }
  return changes;
}

/** Writes the embedded transforms that make instances: those that set a ProductCode, and a property to their name. */
export function describeInstances(context: Decompilation): void {
  const { storages, tables } = context.database;
  const lists = new Map<string, SourceElement>();
  for (const [Id, transform] of storages) {
    const properties = changedTexts(Id, transform, tables.get("Property"));
    const Property = properties.keys().find((name) => properties.get(name) === Id && name !== "ProductName");
    if (Property === undefined || !properties.has("ProductCode")) continue;
    lists.set(Property, lists.get(Property) ?? context.root.add("InstanceTransforms", { Property }));
    lists.get(Property)!.add("Instance", {
      Id,
      ProductCode: bare(properties.get("ProductCode")),
      ProductName: properties.get("ProductName"),
      UpgradeCode: bare(properties.get("UpgradeCode")),
    });
    for (const id of changedTexts(Id, transform, tables.get("Component")).keys()) {
      const component = context.elements("Component").get(id);
      if (component !== undefined) component.attributes.MultiInstance = true;
    }
  }
}
