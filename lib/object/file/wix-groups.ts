import type { Membership, Row } from "../section.ts";

// Every WiX numbers the two ends of a complex reference alike. The numbers beyond these are for bundles and patches.
const PARENT_KINDS = [undefined, "Feature", "ComponentGroup", "FeatureGroup", "Module", "Product"] as const;
const CHILD_KINDS = [undefined, "Component", "Feature", "ComponentGroup", "FeatureGroup", "Merge"] as const;

/** The membership that a `WixComplexReference` stands for, unless it groups the parts of a bundle or a patch. */
export function membershipOf({ fields, place }: Pick<Row, "fields" | "place">): Membership | undefined {
  const parentKind = PARENT_KINDS[Number(fields.ParentKind)];
  const childKind = CHILD_KINDS[Number(fields.ChildKind)];
  if (!parentKind || !childKind) return undefined;
  const parentId = parentKind === "Product" || parentKind === "Module" ? "" : String(fields.Parent);
  return { parentKind, parentId, childKind, childId: String(fields.Child), primary: !!Number(fields.Primary), place };
}
