// The meanings of Windows Installer's numbers and bits, by the column that holds them. Those of dialogs and of
// the system's settings are in the two files beside this one.

import type { RecordOf } from "./records.ts";

/** Component.Attributes */
export const COMPONENT_BITS = {
  sourceOnly: 0x1,
  optional: 0x2,
  registryKeyPath: 0x4,
  sharedDllRefCount: 0x8,
  permanent: 0x10,
  odbcKeyPath: 0x20,
  transitive: 0x40,
  neverOverwrite: 0x80,
  is64Bit: 0x100,
  disableRegistryReflection: 0x200,
  uninstallOnSupersedence: 0x400,
  shared: 0x800,
} as const;

/** Feature.Attributes */
export const FEATURE_BITS = {
  favorSource: 0x1,
  followParent: 0x2,
  favorAdvertise: 0x4,
  disallowAdvertise: 0x8,
  disallowAbsent: 0x10,
  advertiseIfSupported: 0x20,
} as const;

/** The summary's source flags. */
export const SOURCE_BITS = { shortNames: 1, compressed: 2, adminImage: 4, noElevation: 8 } as const;

/** File.Attributes. The last two overrule {@linkcode SOURCE_BITS}. */
export const FILE_BITS = {
  readOnly: 0x1,
  hidden: 0x2,
  system: 0x4,
  vital: 0x200,
  checksum: 0x400,
  uncompressed: 0x2000,
  compressed: 0x4000,
} as const;

/** In File.Attributes, and set only by a patch: the file comes from that. */
export const PATCH_ADDED = 0x1000;

/** RemoveFile.InstallMode */
export const REMOVAL_TIMES = { install: 1, uninstall: 2, both: 3 } as const;

/** MoveFile.Options */
export const MOVE_OPTIONS = { copy: 0, move: 1 } as const;

/** MsiAssembly.Attributes */
export const ASSEMBLY_KINDS = { dotNet: 0, win32: 1 } as const;

/** Shortcut.ShowCmd */
export const SHOW_COMMANDS = { normal: 1, maximized: 3, minimized: 7 } as const;

/** Class.Attributes */
export const CLASS_BITS = { relativePath: 0x1 } as const;

/** The summary's security: whether the package should be opened read-only. */
export const READ_ONLY_LEVELS = { none: 0, recommended: 2, enforced: 4 } as const;

/** ModuleConfiguration.Format */
export const CONFIGURATION_FORMATS = { Text: 0, Key: 1, Integer: 2, Bitfield: 3 } as const;

/** ModuleConfiguration.Attributes */
export const CONFIGURATION_BITS = { KeyNoOrphan: 0x1, NonNullable: 0x2 } as const;

/** The Sequence of an action that runs when the installation ends in this way. */
export const EXIT_SEQUENCES = { success: -1, cancel: -2, error: -3, suspend: -4 } as const;

/** The kinds in the low six bits of CustomAction.Type that need no code. */
export const ACTION_KIND = { showError: 19, setDirectory: 35, setProperty: 51 } as const;

/** CustomAction.Type: what runs, where that comes from, and the options. */
export const ACTION_BITS = {
  dll: 0x1,
  exe: 0x2,
  text: 0x3,
  jscript: 0x5,
  vbscript: 0x6,
  fromBinary: 0x0,
  fromFile: 0x10,
  fromDirectory: 0x20,
  fromProperty: 0x30,
  continue: 0x40,
  async: 0x80,
  firstSequence: 0x100,
  oncePerProcess: 0x200,
  // With `inScript`, the two bits above mean these.
  rollback: 0x100,
  commit: 0x200,
  inScript: 0x400,
  noImpersonate: 0x800,
  script64Bit: 0x1000,
  hideTarget: 0x2000,
  hiddenInScript: 0x2400,
  terminalServerAware: 0x4000,
} as const;

/** The fields of several bits in CustomAction.Type. */
export const ACTION_MASKS = { code: 0xF, source: 0x30, return: 0xC0, execution: 0x700 } as const;

/** CustomAction.ExtendedType */
export const EXTENDED_ACTION_BITS = { patchUninstall: 0x8000 } as const;

/** RegLocator.Type */
export const LOCATOR_BITS = { is64Bit: 0x10 } as const;

/** Upgrade.Attributes */
export const UPGRADE_BITS = {
  migrateFeatures: 0x1,
  onlyDetect: 0x2,
  ignoreRemoveFailure: 0x4,
  minInclusive: 0x100,
  maxInclusive: 0x200,
  languagesExclusive: 0x400,
} as const;

/** RegLocator.Root */
export const FIXED_ROOTS = { HKCR: 0, HKCU: 1, HKLM: 2, HKU: 3 } as const;

/** Registry.Root. `HKMU` is HKLM or HKCU as the installation is for the machine or the user. */
export const REGISTRY_ROOTS = { ...FIXED_ROOTS, HKMU: -1 } as const;

/** A registry root's usual abbreviation. */
export function rootName(root: number): string {
  return Object.entries(REGISTRY_ROOTS).find(([, number]) => number === root)?.[0] ?? `root ${root}`;
}

/** What a custom action runs and where that comes from, without its options. */
export function actionType({ Type }: { readonly Type: number }): number {
  return Type & (ACTION_MASKS.code | ACTION_MASKS.source);
}

/** What kind of code a custom action runs: `dll`, `exe`, `jscript` and so on of {@linkcode ACTION_BITS}. */
export function actionCode({ Type }: { readonly Type: number }): number {
  return Type & 0x7;
}

/** The table that a component's KeyPath is a key of; `Directory` where the folder itself is the key path. */
export function keyPathTable(component: RecordOf<"Component">): "File" | "Registry" | "ODBCDataSource" | "Directory" {
  if (component.KeyPath === null) return "Directory";
  if (component.Attributes & COMPONENT_BITS.registryKeyPath) return "Registry";
  return component.Attributes & COMPONENT_BITS.odbcKeyPath ? "ODBCDataSource" : "File";
}

/** What a located value is taken for. */
export const LOCATOR_TYPES = { directory: 0, file: 1, raw: 2 } as const;

/** MsiEmbeddedChainer's Type, by the attribute that names the program. */
export const CHAINER_TYPES = { BinarySource: 2, FileSource: 18, PropertySource: 50 } as const;
