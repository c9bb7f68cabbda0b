import type { Dialect, Generation } from "../../mod.ts";

/** Where the extensions of one WiX differ from those of another. */
export interface ExtensionRules {
  /** The dialect of its sources, for what changed only from v3 to v4. */
  readonly dialect: Dialect;
  /** Whether `Group` can create a group, and put it in another. */
  readonly createsGroups: boolean;
  /** What starts the names of the Firewall extension's table and actions. Each prefix has its own columns. */
  readonly firewallPrefix: "Wix" | "Wix4" | "Wix5";
  /** When the firewall's actions run. */
  readonly firewallCondition: string;
  /** Whether a rule's generated Id hashes its remote addresses. */
  readonly firewallIdHasAddresses: boolean;
  /** Whether `RemoveFolderEx`'s generated Id hashes the name of its mode, rather than the number. */
  readonly removeFolderIdHasModeName: boolean;
  /** Whether `ServiceConfig` in a `ServiceInstall` may name another service, which then counts for nothing. */
  readonly ignoresNestedServiceName: boolean;
  /** Whether rights are handed down by default from keys too, and not only from folders. Its table then has a column to say so. */
  readonly allRightsAreInherited: boolean;
  /** Whether `PermissionEx` has one action for 32-bit components and one for 64-bit ones, whatever the package. */
  readonly securesByComponentBitness: boolean;
  /** What starts the name of the key column in the tables of `CloseApplication`, `InternetShortcut` and `RemoveFolderEx`. */
  readonly keyColumnPrefix: "Wix" | "";
  /** Whether `RemoveFolderEx`'s table has a `Condition`. */
  readonly removeFolderHasCondition: boolean;
  /** Whether an `InternetShortcut`'s icon path is a formatted column. */
  readonly formatsShortcutIcon: boolean;
  /** Whether `XmlConfig`'s table has an `ElementId`, rather than holding that in `ElementPath`. */
  readonly xmlConfigHasElementId: boolean;
  /** When the processor is asked for. */
  readonly nativeMachineCondition: string;
  /** The entry point that runs `wevtutil`. */
  readonly quietExecEntry: string;
  /** Whether NetFx has the `NETFRAMEWORK4X` properties. */
  readonly hasFramework4X: boolean;
  /** When DirectX is asked for its shader models, and whether a reference to their properties links that action. */
  readonly directXCondition: string;
  readonly hasDirectXProperties: boolean;
  /** The languages of Util's and Firewall's strings, any of which can become a package's own. */
  readonly utilCultures: readonly string[];
  readonly firewallCultures: readonly string[];
}

/** WiX's conditions on the version of Windows. */
export const SINCE_WINDOWS_2000 = "VersionNT > 400";
export const SINCE_NT4_SP4 = "VersionNT > 400 OR (VersionNT = 400 AND ServicePackLevel > 3)";
export const UNLESS_UNINSTALLING = `NOT REMOVE~="ALL" AND ${SINCE_WINDOWS_2000}`;
const SINCE_VISTA = "VersionNT >= 600";
const SINCE_XP_SP2 = `${SINCE_VISTA} OR (VersionNT >= 501 AND ((MsiNTProductType = 1 AND ServicePackLevel >= 2)` +
  " OR (MsiNTProductType > 1 AND ServicePackLevel >= 1)))";

const UTIL_CULTURES = ["en-us", "de-de", "es-es", "fr-fr", "it-it", "ja-jp", "nl-nl", "pt-br"];
const ALL_UTIL_CULTURES = [...UTIL_CULTURES, "lt-lt", "ru-ru", "zh-cn"];

const WIX_3: ExtensionRules = {
  dialect: "v3",
  createsGroups: false,
  firewallPrefix: "Wix",
  firewallCondition: SINCE_XP_SP2,
  firewallIdHasAddresses: true,
  removeFolderIdHasModeName: false,
  ignoresNestedServiceName: true,
  allRightsAreInherited: false,
  securesByComponentBitness: true,
  keyColumnPrefix: "Wix",
  removeFolderHasCondition: false,
  formatsShortcutIcon: false,
  xmlConfigHasElementId: false,
  nativeMachineCondition: "VersionNT > 602",
  quietExecEntry: "CAQuietExec",
  hasFramework4X: false,
  directXCondition: SINCE_WINDOWS_2000,
  hasDirectXProperties: true,
  utilCultures: ALL_UTIL_CULTURES,
  firewallCultures: ["en-us", "es-es", "ja-jp"],
};

const WIX_4: ExtensionRules = {
  ...WIX_3,
  dialect: "v4",
  firewallPrefix: "Wix4",
  removeFolderIdHasModeName: true,
  allRightsAreInherited: true,
  securesByComponentBitness: false,
  keyColumnPrefix: "",
  removeFolderHasCondition: true,
  formatsShortcutIcon: true,
  xmlConfigHasElementId: true,
  nativeMachineCondition: SINCE_NT4_SP4,
  quietExecEntry: "WixQuietExec",
  hasFramework4X: true,
  directXCondition: "",
  hasDirectXProperties: false,
  utilCultures: UTIL_CULTURES,
  firewallCultures: [...WIX_3.firewallCultures, "pl-pl"],
};

const WIX_5: ExtensionRules = {
  ...WIX_4,
  firewallPrefix: "Wix5",
  firewallCondition: SINCE_VISTA,
  firewallIdHasAddresses: false,
  ignoresNestedServiceName: false,
};

const WIX_6: ExtensionRules = { ...WIX_5, createsGroups: true, utilCultures: ALL_UTIL_CULTURES };

export const EXTENSION_RULES: Readonly<Record<Generation, ExtensionRules>> = {
  3: WIX_3,
  4: WIX_4,
  5: WIX_5,
  6: WIX_6,
  7: WIX_6,
};

/** How the sources of one dialect name the DLL and its actions. */
export interface NamingRules {
  /** Whether names start with the extension's `Wix4` or `Wix5`. */
  readonly hasVersionPrefix: boolean;
  /** What ends the name of a DLL or an immediate action, by processor. */
  readonly suffixes: Readonly<Record<"x86" | "x64" | "arm64", string>>;
  /** What ends the name of a deferred or rollback action. */
  readonly scriptSuffixes: NamingRules["suffixes"];
  /** Whether an x64 package has names of its own, and not those of x86. */
  readonly namesX64: boolean;
  /** Whether a reference to a property links the action for the package's processor, and not that for x86. */
  readonly propertiesFollowProcessor: boolean;
}

const V4_SUFFIXES = { x86: "_X86", x64: "_X64", arm64: "_A64" };

export const NAMING_RULES: Readonly<Record<Dialect, NamingRules>> = {
  v3: {
    hasVersionPrefix: false,
    suffixes: { x86: "", x64: "_x64", arm64: "_A64" },
    scriptSuffixes: { x86: "", x64: "_64", arm64: "_A64" },
    namesX64: false,
    propertiesFollowProcessor: false,
  },
  v4: {
    hasVersionPrefix: true,
    suffixes: V4_SUFFIXES,
    scriptSuffixes: V4_SUFFIXES,
    namesX64: true,
    propertiesFollowProcessor: true,
  },
};
