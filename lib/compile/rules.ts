import type { RulesByGeneration } from "../object/wix-version.ts";

/** Where the compilers of WiX 4, 5, 6 and 7 differ. What sets WiX 3 apart stays with each element. */
export interface CompilerRules {
  /** The folders on the way to `a\b\c` get the Ids that `Subdirectory="a"` and `Subdirectory="a\b"` would give. */
  readonly innerFoldersShareIds: boolean;
}

const WIX_7: CompilerRules = { innerFoldersShareIds: true };
const WIX_6: CompilerRules = { ...WIX_7, innerFoldersShareIds: false };
const WIX_5: CompilerRules = WIX_6;
const WIX_4: CompilerRules = WIX_5;

/** The compiler's rules for each WiX. A v4+ library that is linked into a v3 product follows the latest. */
export const COMPILER_RULES: RulesByGeneration<CompilerRules> = { 3: WIX_7, 4: WIX_4, 5: WIX_5, 6: WIX_6, 7: WIX_7 };
