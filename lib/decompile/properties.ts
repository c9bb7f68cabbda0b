import { ACTION_BITS } from "../schema/attributes.ts";
import { compareUnits } from "../system/collections.ts";
import type { Decompilation } from "./context.ts";
import type { Properties } from "./product.ts";
import { describeSearches } from "./searches.ts";
import type { SourceElement } from "./source-tree.ts";

/** The properties that list others, by the attribute that puts a property in each. */
export const PROPERTY_LISTS = {
  Secure: "SecureCustomProperties",
  Hidden: "MsiHiddenProperties",
  Admin: "AdminProperties",
} as const;

/** Writes the remaining properties with their flags and searches. */
export function describeProperties(context: Decompilation, properties: Properties): void {
  const elements = context.elements("Property");
  const first = context.root.children.length;
  const property = (Id: string): SourceElement =>
    elements.get(Id) ?? context.define("Property", Id, context.root.add("Property", { Id, Value: properties.get(Id) }));
  const lists: readonly string[] = Object.values(PROPERTY_LISTS);
  for (const id of properties.keys()) if (!lists.includes(id)) property(id);

  const hiddenActions = context.rows("CustomAction").filter(({ Type }) =>
    (Type & ACTION_BITS.hiddenInScript) === ACTION_BITS.hiddenInScript
  );
  const setByRoot = new Set(context.rows("Property").map((row) => row.Property)).difference(properties);
  const implied: Record<string, ReadonlySet<string>> = {
    Secure: new Set(context.rows("Upgrade").map((row) => row.ActionProperty)),
    Hidden: new Set(hiddenActions.map((row) => row.Action)),
  };
  for (const [flag, list] of Object.entries(PROPERTY_LISTS)) {
    for (const id of properties.get(list)?.split(";") ?? []) {
      if (id !== "" && !implied[flag]?.has(id) && !setByRoot.has(id)) property(id).attributes[flag] = true;
    }
  }

  // Binaries and custom actions say it themselves; for anything else, a property of that name does.
  const own = new Set([
    ...context.rows("Binary").map((row) => row.Name),
    ...context.rows("CustomAction").map((row) => row.Action),
  ]);
  for (const id of context.subject.shared) if (!own.has(id)) property(id).attributes.SuppressModularization = true;

  describeSearches(context, property);
  const idOf = ({ attributes }: SourceElement): string => String(attributes.Id ?? "~");
  const written = context.root.children.splice(first).sort((a, b) => compareUnits(idOf(a), idOf(b)));
  for (const element of written) context.root.adopt(element);
}
