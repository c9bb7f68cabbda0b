import type { RulesByGeneration } from "../object/wix-version.ts";

/** How one WiX chooses among .wxl files, where another differs. */
export interface LocalizeRules {
  /** Whether files without a culture count as files of the first culture asked for, rather than only fill gaps. */
  readonly neutralJoinsFirstCulture: boolean;
  /** Whether the build's own files come before those of its libraries, wherever these stand among the inputs. */
  readonly ownFilesFirst: boolean;
  /** Whether, with no culture asked for, a library's neutral file leaves out the libraries' other files. */
  readonly libraryNeutralFilters: boolean;
  /** Whether only the first culture asked for can give the package its language and code pages. */
  readonly onlyFirstCultureLeads: boolean;
}

const WIX3: LocalizeRules = {
  neutralJoinsFirstCulture: false,
  ownFilesFirst: false,
  libraryNeutralFilters: true,
  onlyFirstCultureLeads: false,
};
const WIX4: LocalizeRules = {
  neutralJoinsFirstCulture: true,
  ownFilesFirst: true,
  libraryNeutralFilters: false,
  onlyFirstCultureLeads: false,
};
// From 5 on, WiX's own neutral strings come before any file of a second culture.
const WIX5: LocalizeRules = { ...WIX4, onlyFirstCultureLeads: true };

/** The rules of each WiX. */
export const LOCALIZE_RULES: RulesByGeneration<LocalizeRules> = { 3: WIX3, 4: WIX4, 5: WIX5, 6: WIX5, 7: WIX5 };
