import type { Generation } from "../../mod.ts";

/** How the stock dialogs of one WiX differ from those of another. */
export interface DialogRules {
  /** Each set has an entry for each platform, `WixUI_Mondo_X64`, which `ui:WixUI` refers to. */
  readonly hasPlatformEntries: boolean;
  /** The Id of the Binary that holds the custom actions, before any platform ending. */
  readonly actionBinary: string;
  /** `WixUI_Mode` holds the name of the set. */
  readonly namesItsMode: boolean;
  /** A bundle that shows the package's dialogs can ask for one maintenance operation. */
  readonly obeysBundleRequests: boolean;
  /** Who makes the Print button print: the dialog or the set with a custom action, or the installer with `MsiPrint`. */
  readonly printing: "dialog" | "set" | "installer";
  /** A custom action refuses network and removable drives. Otherwise it does so only with `ExtendedPathValidation`. */
  readonly alwaysChecksDrive: boolean;
  /** `WIXUI_DONTVALIDATEPATH` keeps BrowseDlg from running that action, as it does the folder page. */
  readonly browseCheckIsOptional: boolean;
  /** Mondo's BrowseDlg checks `WIXUI_INSTALLDIR`, although the set has no page for that folder. */
  readonly mondoChecksFolder: boolean;
  /** BrowseDlg comes with the events of its OK button. Otherwise each set publishes them. */
  readonly browseAcceptsByItself: boolean;
  /** Advanced's per-machine folder is in the 64-bit Program Files for x64 and arm64 packages. */
  readonly advancedFolderFollowsPlatform: boolean;
}

const WIX_3: DialogRules = {
  hasPlatformEntries: false,
  actionBinary: "WixUIWixca",
  namesItsMode: true,
  obeysBundleRequests: false,
  printing: "dialog",
  alwaysChecksDrive: true,
  browseCheckIsOptional: false,
  mondoChecksFolder: false,
  browseAcceptsByItself: true,
  advancedFolderFollowsPlatform: false,
};

const WIX_4: DialogRules = {
  ...WIX_3,
  hasPlatformEntries: true,
  actionBinary: "WixUiCa",
  namesItsMode: false,
  obeysBundleRequests: true,
  printing: "set",
  browseCheckIsOptional: true,
  mondoChecksFolder: true,
};

const WIX_6: DialogRules = {
  ...WIX_4,
  printing: "installer",
  alwaysChecksDrive: false,
  browseCheckIsOptional: false,
  browseAcceptsByItself: false,
};

export const DIALOG_RULES: Readonly<Record<Generation, DialogRules>> = {
  3: WIX_3,
  4: WIX_4,
  5: WIX_4,
  6: WIX_6,
  7: { ...WIX_6, advancedFolderFollowsPlatform: true },
};
