import { compareByCulture, compareByIcu } from "../object/culture-order.ts";
import type { CompressionLevel } from "../object/row-fields.ts";
import type { Generation, RulesByGeneration } from "../object/wix-version.ts";
import type { ColumnRules, Modularization } from "../schema/definition.ts";
import { isStandardDirectory } from "../schema/directories.ts";

/** What one WiX's binder does and another's does not. */
export interface BindRules {
  // Variables

  /** Whether `-bv` is refused for a WixVariable that is not Overridable. */
  readonly protectsFirmVariables: boolean;
  /** Whether an unknown variable with an unusual name is plain text. */
  readonly oddVariableNamesAreText: boolean;
  /** Whether `$(loc.X)` and `$(wix.X)` are an old spelling rather than plain text. */
  readonly readsDollarVariables: boolean;
  /** Whether the version and language of a file that has none are empty rather than unknown. */
  readonly absentFileFactsAreEmpty: boolean;
  /** Whether `ProductVersion.Build` and `.Revision` are -1, rather than unknown, in a version that lacks them. */
  readonly absentVersionPartsAreNegative: boolean;

  // Identity

  /** Whether versions lose a leading `v` and are checked here, and a module's gets four parts. */
  readonly finishesVersions: boolean;
  /** Whether a software tag gives the product's version in four parts, whatever it has. */
  readonly padsTagVersion: boolean;
  /** Whether the first localization gives a package its default language and summary code page. */
  readonly localizationGivesDefaults: boolean;
  /** Which code page wins when a .wxl file and the package both give one. */
  readonly codepageWinner: "localization" | "package";

  // Folders and names

  /** Whether a folder's path, for GUIDs and file order, starts at this Id. */
  readonly isStandardFolder: (id: string) => boolean;
  /** Whether a folder named `.` is a part of such a path. */
  readonly dotFoldersCount: boolean;
  /** When a folder without a parent goes under TARGETDIR: before or after names, Ids and file order are settled. */
  readonly adoptsRootFolders: "never" | "beforeNaming" | "afterNaming";
  /** Whether a GUID is made from a name's own text, and not from its `short|long` cell. */
  readonly hashesNamesNotCells: boolean;
  /** Whether a name such as `*.log` needs a short name. */
  readonly wildcardsNeedShortNames: boolean;

  // Component GUIDs

  /** Whether a registry key path gives the GUID even if the component holds files. */
  readonly registryGuidsAllowFiles: boolean;
  /** Whether a registry root is hashed by name. `-bcgg` goes back to its number. */
  readonly hashesRootNames: boolean;
  /** Whether `-bcgg` hashes with MD5, and without the bitness. */
  readonly compatibleGuidsUseMd5: boolean;
  /** Whether names are hashed with their `!(bind.)` unresolved. */
  readonly hashesUnresolvedNames: boolean;
  /** Whether a module's names are hashed with their suffix. */
  readonly hashesModularizedNames: boolean;

  // Files and media

  /** What orders the files of a disk. */
  readonly fileOrder: "id" | "path";
  /** What orders patch groups: their numbers, or their first files. By first file, a module has no groups. */
  readonly patchGroupOrder: "number" | "firstFile";
  /** Whether a package without Media gets a MediaTemplate. */
  readonly hasDefaultMedia: boolean;
  readonly defaultCompression: CompressionLevel;
  /** Whether File Ids that differ only in case are an error. */
  readonly refusesCaseTwins: boolean;
  /** Whether an assembly's `fileVersion` name needs no `-fv`. */
  readonly alwaysNamesFileVersion: boolean;
  /** Whether an assembly without a strong name has the token `null`. */
  readonly namesNullToken: boolean;
  /** Whether every assembly's version is padded to the length of its `fileVersion`, or only one for .NET 1.x. */
  readonly padsEveryAssemblyVersion: boolean;
  /** Whether File/@ProcessorArchitecture beats what the assembly says. */
  readonly authoredArchitectureWins: boolean;
  /** Whether "any processor" becomes x86 if the assembly prefers 32 bits, and nothing if it is for .NET 1.x. */
  readonly narrowsAnyProcessor: boolean;

  // Actions

  /** What orders actions that are scheduled against the same one. */
  readonly siblingOrder: "name" | "link";
  /** Which tables without rows bring in their standard actions. */
  readonly emptyTablesSchedule: "all" | "none" | "ensured";
  /** Whether every component brings in CreateFolders, and one whose key path is its folder creates it. */
  readonly componentsCreateFolders: boolean;
  /** Whether the standard actions marked `unconditionalInV4` come without their condition. */
  readonly dropsMarkedConditions: boolean;
  /** Whether a standard action stays when what was scheduled against it is overridden or suppressed. */
  readonly keepsNamedActions: boolean;
  /** Whether a module may place RemoveExistingProducts, ForceReboot and the like with Before or After. */
  readonly modulesPlaceUnnumberedActions: boolean;

  // Tables

  /** What orders the names in SecureCustomProperties and the other lists of properties. */
  readonly propertyListOrder: (a: string, b: string) => number;
  /** How a column takes a module's suffix. */
  readonly modularization: (column: ColumnRules) => Modularization | "none" | undefined;
  /** The properties whose lists of names take it. */
  readonly modularizedLists: readonly string[];
  /** Whether an empty item of a list takes it. */
  readonly modularizesEmptyItems: boolean;
  /** Whether properties without values leave an empty Property table. */
  readonly keepsEmptyPropertyTable: boolean;
  /** Whether more components than Windows Installer allows are an error. */
  readonly limitsComponents: boolean;
}

const WIX3: BindRules = {
  protectsFirmVariables: true,
  oddVariableNamesAreText: true,
  readsDollarVariables: true,
  absentFileFactsAreEmpty: false,
  absentVersionPartsAreNegative: false,
  finishesVersions: false,
  padsTagVersion: true,
  localizationGivesDefaults: false,
  codepageWinner: "localization",
  isStandardFolder: (id) => isStandardDirectory(id, "v3"),
  dotFoldersCount: false,
  adoptsRootFolders: "never",
  hashesNamesNotCells: false,
  wildcardsNeedShortNames: false,
  registryGuidsAllowFiles: false,
  hashesRootNames: false,
  compatibleGuidsUseMd5: true,
  hashesUnresolvedNames: true,
  hashesModularizedNames: true,
  fileOrder: "id",
  patchGroupOrder: "number",
  hasDefaultMedia: false,
  defaultCompression: "mszip",
  refusesCaseTwins: true,
  alwaysNamesFileVersion: false,
  namesNullToken: true,
  padsEveryAssemblyVersion: true,
  authoredArchitectureWins: true,
  narrowsAnyProcessor: false,
  siblingOrder: "name",
  emptyTablesSchedule: "all",
  componentsCreateFolders: false,
  dropsMarkedConditions: false,
  keepsNamedActions: false,
  modulesPlaceUnnumberedActions: false,
  propertyListOrder: compareByCulture,
  modularization: (column) => column.modularize,
  modularizedLists: ["AdminProperties", "MsiHiddenProperties", "SecureCustomProperties"],
  modularizesEmptyItems: true,
  keepsEmptyPropertyTable: true,
  limitsComponents: false,
};

const WIX4: BindRules = {
  protectsFirmVariables: false,
  oddVariableNamesAreText: false,
  readsDollarVariables: false,
  absentFileFactsAreEmpty: true,
  absentVersionPartsAreNegative: true,
  finishesVersions: true,
  padsTagVersion: false,
  localizationGivesDefaults: true,
  codepageWinner: "package",
  isStandardFolder: (id) => id !== "PerUserProgramFilesFolder" && isStandardDirectory(id, "v4"),
  dotFoldersCount: true,
  adoptsRootFolders: "beforeNaming",
  hashesNamesNotCells: true,
  wildcardsNeedShortNames: true,
  registryGuidsAllowFiles: true,
  hashesRootNames: true,
  compatibleGuidsUseMd5: false,
  hashesUnresolvedNames: false,
  hashesModularizedNames: false,
  fileOrder: "path",
  patchGroupOrder: "firstFile",
  hasDefaultMedia: true,
  defaultCompression: "medium",
  refusesCaseTwins: false,
  alwaysNamesFileVersion: true,
  namesNullToken: false,
  padsEveryAssemblyVersion: false,
  authoredArchitectureWins: false,
  narrowsAnyProcessor: true,
  siblingOrder: "link",
  emptyTablesSchedule: "none",
  componentsCreateFolders: true,
  dropsMarkedConditions: true,
  keepsNamedActions: false,
  modulesPlaceUnnumberedActions: true,
  propertyListOrder: compareByIcu,
  modularization: (column) => column.modularizeV4 ?? column.modularize,
  // WiX leaves this one out too, which puts a module's passwords in the log.
  modularizedLists: ["MsiHiddenProperties"],
  modularizesEmptyItems: false,
  keepsEmptyPropertyTable: false,
  limitsComponents: true,
};

const WIX5: BindRules = { ...WIX4, adoptsRootFolders: "afterNaming", keepsNamedActions: true };

const WIX6: BindRules = {
  ...WIX5,
  isStandardFolder: (id) => isStandardDirectory(id, "v4"),
  emptyTablesSchedule: "ensured",
};

const BIND_RULES: RulesByGeneration<BindRules> = { 3: WIX3, 4: WIX4, 5: WIX5, 6: WIX6, 7: WIX6 };

/** The rules of one WiX. Those of the entry section hold for the package. */
export function bindRules(generation: Generation): BindRules {
  return BIND_RULES[generation];
}
