import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { traitsOf } from "../object/entry-kinds.ts";
import type { Membership, Section } from "../object/section.ts";
import { TableSet } from "../object/table-set.ts";
import { UPGRADE_BITS } from "../schema/attributes.ts";
import { BUILT_IN, DEFAULT_FEATURE, isPerUser } from "./built-in.ts";
import * as messages from "./messages.ts";
import type { LinkRules } from "./rules.ts";

// What a v4+ package gets when its author says nothing.

/** Without an authored feature, puts everything in a hidden one. Returns the memberships that this adds. */
export function addDefaultFeature(
  tables: TableSet,
  entry: Section,
  authored: readonly Membership[],
  unlinked: readonly Section[],
  rules: LinkRules,
  diagnostics: Diagnostics,
): Membership[] {
  if (!rules.hasDefaultFeature || !traitsOf(entry).getsDefaults) return [];
  const features = tables.rows("Feature");
  if (features.some(({ place }) => place.file !== BUILT_IN)) return [];
  const { place } = entry;
  const parentId = DEFAULT_FEATURE.Feature;
  const member = (childKind: Membership["childKind"], childId: string): Membership => (
    { parentKind: "Feature", parentId, childKind, childId, primary: true, place }
  );
  const components = new Set(tables.rows("Component").map(({ fields }) => fields.Component));
  const others = rules.defaultFeatureListsUnlinked ? unlinked.flatMap(({ rows }) => rows) : [];
  for (const { table, fields, place } of others.some(({ table }) => table === "Feature") ? [] : others) {
    if (table !== "Component" || components.has(String(fields.Component))) continue;
    components.add(String(fields.Component));
    diagnostics.report(messages.unlinkedComponentListed(String(fields.Component)), place);
  }
  const members = [
    ...[...components].map((id) => member("Component", id)),
    ...tables.rows("WixMerge").map(({ fields }) => member("Merge", fields.WixMerge)),
  ];
  if (features.length === 0 && members.length > 0) tables.add("Feature", DEFAULT_FEATURE, place);
  const name = ({ childKind, childId }: Membership): string => `${childKind}:${childId}`;
  const inside = new Set(authored.filter((each) => each.parentId === parentId).map(name));
  return inside.size === 0 ? members : members.filter((each) => !inside.has(name(each)));
}

function wantsDefaultUpgrade({ rows }: Section, rules: LinkRules): boolean {
  return rules.defaultUpgrade !== "none" &&
    rows.some(({ table, fields }) => table === "WixPackage" && fields.UpgradeStrategy === "majorUpgrade") &&
    rows.some(({ table, fields }) => table === "Property" && fields.Property === "UpgradeCode");
}

function upgradeRows(sections: Iterable<Section>, which: "any" | "removing"): Section["rows"] {
  return [...sections].flatMap(({ rows }) =>
    rows.filter(({ table, fields }) =>
      table === "Upgrade" && (which === "any" || (Number(fields.Attributes) & UPGRADE_BITS.onlyDetect) === 0)
    )
  );
}

function upgradeBlockers(offered: readonly Section[], rules: LinkRules): Section["rows"] {
  return upgradeRows(offered, rules.defaultUpgrade === "unlessAnyRow" ? "any" : "removing");
}

/**
 * The entry section, with rows that remove older versions and refuse to replace newer ones. They join it before
 * references are followed, so that actions can be scheduled against RemoveExistingProducts.
 */
export function withDefaultUpgrade(entry: Section, offered: readonly Section[], rules: LinkRules): Section {
  if (!wantsDefaultUpgrade(entry, rules) || upgradeBlockers(offered, rules).length > 0) return entry;
  const { place } = entry;
  const own = new TableSet(new Map([["Property", entry.rows.filter(({ table }) => table === "Property")]]));
  const version = own.property("ProductVersion");
  const common = { UpgradeCode: own.property("UpgradeCode")!, Language: own.property("ProductLanguage") || undefined };
  const older = {
    VersionMax: version,
    Attributes: UPGRADE_BITS.migrateFeatures,
    ActionProperty: "WIX_UPGRADE_DETECTED",
  };
  const newer = { VersionMin: version, Attributes: UPGRADE_BITS.onlyDetect, ActionProperty: "WIX_DOWNGRADE_DETECTED" };
  const added = new TableSet();
  added.add("Upgrade", { ...common, ...older }, place);
  added.add("Upgrade", { ...common, ...newer }, place);
  added.add("LaunchCondition", {
    Condition: "NOT WIX_DOWNGRADE_DETECTED",
    Description: "!(loc.WixDowngradePreventedMessage)",
  }, place);
  added.add("WixAction", {
    SequenceTable: "InstallExecuteSequence",
    Action: "RemoveExistingProducts",
    After: "InstallValidate",
    Overridable: true,
  }, place);
  return {
    ...entry,
    rows: entry.rows.concat(...added.all.values()),
    references: [...entry.references, { kind: "WixAction", id: "InstallExecuteSequence/InstallValidate", place }],
  };
}

/** Warns where following WiX's defaults gives a package that its author is unlikely to want. */
export function adviseOfDefaults(
  linked: readonly Section[],
  offered: readonly Section[],
  rules: LinkRules,
  diagnostics: Diagnostics,
): void {
  const [entry] = linked;
  if (wantsDefaultUpgrade(entry, rules) && upgradeRows(linked, "removing").length === 0) {
    const [{ fields, place }] = upgradeBlockers(offered, rules);
    const detectsOnly = (Number(fields.Attributes) & UPGRADE_BITS.onlyDetect) !== 0;
    diagnostics.report(messages.defaultUpgradeOff(detectsOnly), place);
  }
  const defaultFolder = linked.some(({ id, library }) => id === "INSTALLFOLDER" && library === BUILT_IN);
  if (defaultFolder && rules.defaultFolder === "programFiles" && isPerUser(entry)) {
    diagnostics.report(messages.perUserInProgramFiles(), entry.place);
  }
}
