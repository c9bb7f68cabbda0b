import { DEFAULT_WIX_VERSION, type WixVersion } from "../object/wix-version.ts";

/** Where WiX's versions differ in what a `Files` element finds. */
export interface HarvestRules {
  /** A relative pattern starts at the first unnamed bind path, if there is one. */
  readonly startsAtUnnamedBindPath: boolean;
  /** An Exclude may spell its folder in another letter case than the Include does. */
  readonly exclusionIgnoresCase: boolean;
  /** If the folder of one pattern is missing, even of an Exclude, the others harvest nothing either. */
  readonly needsEveryFolder: boolean;
}

const WIX5: HarvestRules = { startsAtUnnamedBindPath: false, exclusionIgnoresCase: false, needsEveryFolder: true };

// `Files` came with WiX 5.
const RULES: Readonly<Record<WixVersion, HarvestRules>> = {
  4: WIX5,
  5: WIX5,
  6: { ...WIX5, needsEveryFolder: false, startsAtUnnamedBindPath: true },
  7: { ...WIX5, needsEveryFolder: false, exclusionIgnoresCase: true },
};

export function harvestRules(wix: WixVersion = DEFAULT_WIX_VERSION): HarvestRules {
  return RULES[wix];
}
