import { INSTALL_DEFAULTS } from "../compile/components/feature.ts";
import { FEATURE_BITS } from "../schema/attributes.ts";
import type { RecordOf } from "../schema/records.ts";
import { type Decompilation, MAX_NESTING } from "./context.ts";
import { type SourceAttributes, type SourceElement, wordFor } from "./source-tree.ts";

type Feature = RecordOf<"Feature">;

/** The word that gives a feature its Display number after a sibling's `last`, else the number. */
function display(number: number, last: number): string | number | undefined {
  if (number === 0) return "hidden";
  if (number === (last | 1) + 1) return undefined;
  return number === ((last + 1) | 1) ? "expand" : number;
}

function choices({ isV3 }: Decompilation, bits: number): SourceAttributes {
  const neverAbsent = isV3 ? { Absent: "disallow" } : { AllowAbsent: "no" };
  return {
    InstallDefault: wordFor(bits & (INSTALL_DEFAULTS.source | INSTALL_DEFAULTS.followParent), INSTALL_DEFAULTS),
    TypicalDefault: (bits & FEATURE_BITS.favorAdvertise) !== 0 && "advertise",
    AllowAdvertise: bits & FEATURE_BITS.disallowAdvertise
      ? "no"
      : isV3 && (bits & FEATURE_BITS.advertiseIfSupported) !== 0 && "system",
    ...bits & FEATURE_BITS.disallowAbsent ? neverAbsent : {},
  };
}

/** The feature through which each component is advertised. */
function primaryFeatures(context: Decompilation): Map<string, string> {
  const features = new Set(context.rows("Feature").map((row) => row.Feature));
  const shortcuts = context.rows("Shortcut").map(({ Component_, Target }) => ({ Component_, Feature_: Target }));
  const tables = ["Class", "Extension", "MsiAssembly", "TypeLib"] as const;
  const links = [
    ...shortcuts,
    ...tables.flatMap((table): { Component_: string; Feature_: string }[] => [...context.rows(table)]),
  ];
  return new Map(links.filter((link) => features.has(link.Feature_)).map((link) => [link.Component_, link.Feature_]));
}

/** Writes the feature tree. */
export function describeFeatures(context: Decompilation): void {
  const rows = context.take("Feature").toSorted((a, b) => (a.Display ?? 0) - (b.Display ?? 0));
  const children = Map.groupBy(rows, (row: Feature) => row.Feature_Parent);
  const conditions = Map.groupBy(context.take("Condition"), (row) => row.Feature_);
  const members = Map.groupBy(context.take("FeatureComponents"), (row) => row.Feature_);
  const homes = Map.groupBy(context.rows("FeatureComponents"), (row) => row.Component_);
  const primary = primaryFeatures(context);

  const addFeatures = (parent: SourceElement, id: string | null, depth: number): void => {
    let last = 0;
    const inside = depth < MAX_NESTING && children.get(id) || [];
    // A damaged table may repeat a key, which would close a loop.
    children.delete(id);
    for (const row of inside) {
      const { Feature: Id, Title, Description, Level } = row;
      const feature = parent.add("Feature", {
        Id,
        Title,
        Description,
        Level,
        Display: display(row.Display ?? 0, last),
        ConfigurableDirectory: row.Directory_,
        ...choices(context, row.Attributes),
      });
      last = row.Display || last;
      for (const { Level, Condition } of conditions.get(Id) ?? []) {
        const element = context.isV3 ? feature.add("Condition", { Level }) : feature.add("Level", { Value: Level });
        context.say(element, "Condition", Condition);
      }
      for (const { Component_ } of members.get(Id) ?? []) {
        feature.add("ComponentRef", {
          Id: Component_,
          Primary: homes.get(Component_)!.length > 1 && primary.get(Component_) === Id,
        });
      }
      addFeatures(feature, Id, depth + 1);
    }
  };
  addFeatures(context.root, null, 0);

  const known = new Set(rows.map((row) => row.Feature));
  for (const row of context.rows("FeatureComponents").filter(({ Feature_ }) => !known.has(Feature_))) {
    // Unlike a ComponentRef, this attribute can name a feature that does not exist.
    const component = context.elements("Component").get(row.Component_);
    if (component !== undefined) component.attributes.Feature = row.Feature_;
  }
  // v3 accepts a component without a feature as long as something refers to it.
  const homeless = context.rows("Component").filter((row) => !homes.has(row.Component));
  if (homeless.length === 0 || context.subject.isModule) return;
  const group = context.root.add("ComponentGroup", { Id: "InNoFeature" });
  for (const { Component } of homeless) group.add("ComponentRef", { Id: Component });
}
