import type { RulesByGeneration } from "../../object/wix-version.ts";

/** How the versions of WiX differ in what they do around a merge. */
export interface MergeRules {
  /** A sequence table in which the package has no action is left out, with the actions that modules put in it. */
  readonly dropsEmptySequences: boolean;
}

const SINCE_WIX_4: MergeRules = { dropsEmptySequences: false };

export const MERGE_RULES: RulesByGeneration<MergeRules> = {
  3: { dropsEmptySequences: true },
  4: SINCE_WIX_4,
  5: SINCE_WIX_4,
  6: SINCE_WIX_4,
  7: SINCE_WIX_4,
};
