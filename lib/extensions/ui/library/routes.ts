import { PER_MACHINE, PER_USER } from "./choice-pages.ts";
import { inMode, LICENSE_ACCEPTED, PATCHING, publish } from "./events.ts";
import type { LibraryOptions } from "./options.ts";

// Projects reroute a button by publishing with a higher order number, so every number here is WiX's. So is the
// spelling of each condition, which is part of its event's key. folder-checks.ts has the buttons that accept a folder.

const MAINTAINING = "Installed AND NOT PATCH";

function go(from: string, to: string, condition?: string, order = 1): string {
  return publish(["NewDialog", to, condition], order, from);
}

function changeFolder(): string[] {
  return [
    publish(["[_BrowseProperty]", "[WIXUI_INSTALLDIR]"], 1, "InstallDirDlg.ChangeFolder"),
    publish(["SpawnDialog", "BrowseDlg"], 2, "InstallDirDlg.ChangeFolder"),
  ];
}

/** The routes of every set: patching, maintenance and the end. `changePage` is where features are changed. */
function shared(changePage?: string): string[] {
  return [
    go("WelcomeDlg.Next", "VerifyReadyDlg", PATCHING),
    go("MaintenanceWelcomeDlg.Next", "MaintenanceTypeDlg"),
    go("MaintenanceTypeDlg.Back", "MaintenanceWelcomeDlg"),
    ...changePage ? [go("MaintenanceTypeDlg.ChangeButton", changePage)] : [],
    go("MaintenanceTypeDlg.RepairButton", "VerifyReadyDlg"),
    go("MaintenanceTypeDlg.RemoveButton", "VerifyReadyDlg"),
    publish(["EndDialog", "Return"], 999, "ExitDialog.Finish"),
  ];
}

/** From the welcome page to `first`, by way of the licence unless it is skipped. */
function opening({ skipLicense }: LibraryOptions, first: string, fresh: string, acceptOrder = 1): string[] {
  return skipLicense ? [go("WelcomeDlg.Next", first, fresh)] : [
    go("WelcomeDlg.Next", "LicenseAgreementDlg", fresh),
    go("LicenseAgreementDlg.Back", "WelcomeDlg"),
    go("LicenseAgreementDlg.Next", first, LICENSE_ACCEPTED, acceptOrder),
  ];
}

function endOfOpening({ skipLicense }: LibraryOptions): string {
  return skipLicense ? "WelcomeDlg" : "LicenseAgreementDlg";
}

export function minimalRoutes(): string[] {
  return [
    ...shared(),
    go("VerifyReadyDlg.Back", "MaintenanceTypeDlg"),
    go("VerifyReadyDlg.Back", "WelcomeDlg", PATCHING, 2),
  ];
}

export function installDirRoutes(options: LibraryOptions): string[] {
  return [
    ...shared(),
    ...opening(options, "InstallDirDlg", "NOT Installed"),
    go("InstallDirDlg.Back", endOfOpening(options)),
    ...changeFolder(),
    go("VerifyReadyDlg.Back", "InstallDirDlg", "NOT Installed"),
    go("VerifyReadyDlg.Back", "MaintenanceTypeDlg", MAINTAINING, 2),
    go("VerifyReadyDlg.Back", "WelcomeDlg", PATCHING, 2),
  ];
}

export function featureTreeRoutes(options: LibraryOptions): string[] {
  return [
    ...shared("CustomizeDlg"),
    ...opening(options, "CustomizeDlg", "NOT Installed"),
    go("CustomizeDlg.Back", "MaintenanceTypeDlg", "Installed"),
    go("CustomizeDlg.Back", endOfOpening(options), "NOT Installed", 2),
    go("CustomizeDlg.Next", "VerifyReadyDlg"),
    go("VerifyReadyDlg.Back", "CustomizeDlg", `NOT Installed OR ${inMode("Change")}`),
    go("VerifyReadyDlg.Back", "MaintenanceTypeDlg", MAINTAINING, 2),
    go("VerifyReadyDlg.Back", "WelcomeDlg", PATCHING, 3),
  ];
}

export function mondoRoutes(options: LibraryOptions): string[] {
  return [
    ...shared("CustomizeDlg"),
    ...opening(options, "SetupTypeDlg", "NOT Installed AND NOT PATCH", 2),
    go("SetupTypeDlg.Back", endOfOpening(options)),
    go("SetupTypeDlg.TypicalButton", "VerifyReadyDlg"),
    go("SetupTypeDlg.CustomButton", "CustomizeDlg"),
    go("SetupTypeDlg.CompleteButton", "VerifyReadyDlg"),
    go("CustomizeDlg.Back", "MaintenanceTypeDlg", inMode("Change")),
    go("CustomizeDlg.Back", "SetupTypeDlg", inMode("InstallCustom"), 2),
    go("CustomizeDlg.Next", "VerifyReadyDlg"),
    go("VerifyReadyDlg.Back", "CustomizeDlg", inMode("InstallCustom")),
    go("VerifyReadyDlg.Back", "SetupTypeDlg", inMode("InstallTypical", "InstallComplete"), 2),
    go("VerifyReadyDlg.Back", "WelcomeDlg", inMode("Update"), 2),
    go("VerifyReadyDlg.Back", "CustomizeDlg", inMode("Change"), 3),
    go("VerifyReadyDlg.Back", "MaintenanceTypeDlg", inMode("Repair", "Remove"), 4),
  ];
}

export function advancedRoutes(): string[] {
  const [forUser, forMachine] = ["User", "Machine"].map((scope) => `WixAppFolder = "WixPer${scope}Folder"`);
  const [advanced, scopeChosen] = ["AdvancedWelcomeEulaDlg.Advanced", "InstallScopeDlg.Next"];
  return [
    ...shared("FeaturesDlg"),
    go(advanced, "InstallScopeDlg", `${PER_MACHINE} AND ${PER_USER}`),
    go(advanced, "FeaturesDlg", `NOT ${PER_MACHINE}`, 2),
    go(advanced, "InstallDirDlg", `${PER_MACHINE} AND NOT ${PER_USER}`, 3),
    go("InstallScopeDlg.Back", "AdvancedWelcomeEulaDlg"),
    // A user without privileges is not shown the choice.
    publish(["[WixAppFolder]", "WixPerUserFolder", `${PER_USER} AND NOT Privileged`], 1, scopeChosen),
    publish(["[ALLUSERS]", "{}", forUser], 2, scopeChosen),
    publish(["[ALLUSERS]", "1", forMachine], 3, scopeChosen),
    publish(["[APPLICATIONFOLDER]", "[WixPerUserFolder]", forUser], 4, scopeChosen),
    publish(["[APPLICATIONFOLDER]", "[WixPerMachineFolder]", forMachine], 5, scopeChosen),
    go(scopeChosen, "FeaturesDlg", forUser, 6),
    go(scopeChosen, "InstallDirDlg", forMachine, 7),
    go("InstallDirDlg.Back", "InstallScopeDlg", PER_USER),
    go("InstallDirDlg.Back", "AdvancedWelcomeEulaDlg", `NOT ${PER_USER}`),
    ...changeFolder(),
    go("FeaturesDlg.Back", "InstallScopeDlg", `NOT Installed AND ${forUser}`),
    go("FeaturesDlg.Back", "InstallDirDlg", `NOT Installed AND ${forMachine}`),
    go("FeaturesDlg.Back", "MaintenanceTypeDlg", "Installed"),
    go("VerifyReadyDlg.Back", "MaintenanceTypeDlg", MAINTAINING, 2),
    go("VerifyReadyDlg.Back", "WelcomeDlg", PATCHING, 3),
  ];
}
