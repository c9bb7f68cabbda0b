import type { Section } from "../object/section.ts";
import { isSymbolKind } from "../object/symbols.ts";
import { generationOf, type RulesByGeneration, type WixVersion } from "../object/wix-version.ts";
import { isStandardDirectory } from "../schema/directories.ts";

/** What one WiX's linker does and another's does not. */
export interface LinkRules {
  /** Whether the linker, rather than the database, objects when two rows of this table share a key. */
  readonly refusesDuplicatesIn: (table: string) => boolean;
  /** Whether a module's folder of this Id gets an action when the module is merged. */
  readonly isStandardFolder: (id: string) => boolean;
  /** Whether a standard folder that nothing defines is supplied. */
  readonly suppliesStandardFolders: boolean;
  /** Where an INSTALLFOLDER that nothing defines goes: by scope, a per-user package's is in the user's profile. */
  readonly defaultFolder: "none" | "programFiles" | "byScope";
  /** Whether a package without features gets a hidden one. */
  readonly hasDefaultFeature: boolean;
  /** Whether that feature also lists the components of fragments that are not linked. */
  readonly defaultFeatureListsUnlinked: boolean;
  /** The Upgrade rows, linked or not, whose presence turns the default major upgrade off. */
  readonly defaultUpgrade: "none" | "unlessAnyRow" | "unlessRemovingRow";
  /** Whether a component may be in no feature if it is in the product's own section or anything names it. */
  readonly allowsFeaturelessComponents: boolean;
  /** Whether features nested deeper than Windows Installer allows are an error. */
  readonly limitsFeatureDepth: boolean;
  /** Whether duplicates are found, and so ordered, as references meet them, and even in sections that are not linked. */
  readonly findsDuplicatesWhileResolving: boolean;
  /** Whether two sections' actions or variables of one name are left for the binder to report. */
  readonly leavesActionClashesToBinder: boolean;
  /** What `-ext` calls WiX's own extensions. */
  readonly extensionNames: Readonly<Record<"ui" | "util" | "netFx", string>>;
}

const WIX3: LinkRules = {
  refusesDuplicatesIn: (table) => isSymbolKind(table, "v3"),
  isStandardFolder: (id) => isStandardDirectory(id, "v3"),
  suppliesStandardFolders: false,
  defaultFolder: "none",
  hasDefaultFeature: false,
  defaultFeatureListsUnlinked: false,
  defaultUpgrade: "none",
  allowsFeaturelessComponents: true,
  limitsFeatureDepth: false,
  findsDuplicatesWhileResolving: true,
  leavesActionClashesToBinder: true,
  extensionNames: { ui: "WixUIExtension", util: "WixUtilExtension", netFx: "WixNetFxExtension" },
};

// WiX 4 refuses a source that needs the default folder or feature, so supplying them changes none of its packages.
const WIX4: LinkRules = {
  refusesDuplicatesIn: (table) => isSymbolKind(table, "v4"),
  isStandardFolder: (id) => isStandardDirectory(id, "v4"),
  suppliesStandardFolders: true,
  defaultFolder: "byScope",
  hasDefaultFeature: true,
  defaultFeatureListsUnlinked: false,
  defaultUpgrade: "none",
  allowsFeaturelessComponents: false,
  limitsFeatureDepth: true,
  findsDuplicatesWhileResolving: false,
  leavesActionClashesToBinder: false,
  extensionNames: { ui: "WixToolset.UI.wixext", util: "WixToolset.Util.wixext", netFx: "WixToolset.Netfx.wixext" },
};

const WIX5: LinkRules = {
  ...WIX4,
  defaultFolder: "programFiles",
  defaultFeatureListsUnlinked: true,
  defaultUpgrade: "unlessAnyRow",
};

const WIX6: LinkRules = {
  ...WIX5,
  defaultFolder: "byScope",
  defaultFeatureListsUnlinked: false,
  defaultUpgrade: "unlessRemovingRow",
};

const LINK_RULES: RulesByGeneration<LinkRules> = { 3: WIX3, 4: WIX4, 5: WIX5, 6: WIX6, 7: WIX6 };

/** The rules for a section. Those of the entry section hold for the package. */
export function linkRules({ dialect }: Section, wix?: WixVersion): LinkRules {
  return LINK_RULES[generationOf(dialect, wix)];
}
