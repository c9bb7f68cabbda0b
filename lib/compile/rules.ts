import type { RulesByGeneration } from "../object/wix-version.ts";

/** Where the compilers of WiX 4, 5, 6 and 7 differ. What sets WiX 3 apart stays with each element. */
export interface CompilerRules {
  /** The folders on the way to `a\b\c` get the Ids that `Subdirectory="a"` and `Subdirectory="a\b"` would give. */
  readonly innerFoldersShareIds: boolean;
  /** A `File` outside a component is named before its own `Directory`, `Subdirectory` and `Condition` are read. */
  readonly nakedFilesNamedByOuterFolder: boolean;
  /** `PerUserProgramFilesFolder` is a standard directory, so defining it or a `DirectoryRef` to it is deprecated. */
  readonly hasPerUserProgramFiles: boolean;
  /** A component that takes its Id from its key path can be referenced wherever the key path can. */
  readonly componentsShareKeyPathAccess: boolean;
  /** `addTag` and `createLine` and `removeLine` are stored under one another's numbers. */
  readonly misnumbersIniActions: boolean;
  /** A VBScript custom action is warning 1163. */
  readonly deprecatesVbScript: boolean;
}

const WIX_7: CompilerRules = {
  innerFoldersShareIds: true,
  nakedFilesNamedByOuterFolder: false,
  hasPerUserProgramFiles: true,
  componentsShareKeyPathAccess: true,
  misnumbersIniActions: false,
  deprecatesVbScript: true,
};
const WIX_6: CompilerRules = { ...WIX_7, innerFoldersShareIds: false };
const WIX_5: CompilerRules = { ...WIX_6, nakedFilesNamedByOuterFolder: true, hasPerUserProgramFiles: false };
const WIX_4: CompilerRules = {
  ...WIX_5,
  componentsShareKeyPathAccess: false,
  misnumbersIniActions: true,
  deprecatesVbScript: false,
};

/** The compiler's rules for each WiX. A v4+ library that is linked into a v3 product follows the latest. */
export const COMPILER_RULES: RulesByGeneration<CompilerRules> = { 3: WIX_7, 4: WIX_4, 5: WIX_5, 6: WIX_6, 7: WIX_7 };
