import { advice, error } from "../../mod.ts";
import { SKIP_LICENSE } from "./skip-license.ts";

/**
 * The stock dialogs have a licence page, and the source gives no text for it.
 * @cure Set the `WixVariable` `WixUILicenseRtf` to an RTF or text file, or set `WixUISkipLicense` to 1 to leave the
 * page out.
 * @example <ui:WixUI Id="WixUI_Minimal" />
 */
export const placeholderLicense = advice(9800, (dialog: string) => ({
  text: `${dialog} asks users to accept a licence, but the package has none: it shows placeholder text.`,
  cure: `Add <WixVariable Id="WixUILicenseRtf" Value="FILE" /> with an RTF or plain-text file, or leave the page ` +
    `out with <WixVariable Id="${SKIP_LICENSE}" Value="1" />.`,
}));

/**
 * wick's stock dialogs are translated into some languages, and the build's culture is none of them.
 * @cure Translate their strings in a .wxl file, or build for one of the cultures that the message lists.
 * @example <ui:WixUI Id="WixUI_Minimal" />
 * @run wick build example.wxs -ext WixToolset.UI.wixext -culture is-IS
 */
export const untranslatedCulture = advice(9801, (asked: string, used: string, known: readonly string[]) => ({
  text: `The stock dialogs have no ${asked} text, so they are in ${used}.`,
  cure: `Translate their strings in a .wxl file, or build for one of ${known.join(", ")}.`,
}));

/**
 * The variable that leaves out the licence page is a switch, and has some other value.
 * @example
 * <ui:WixUI Id="WixUI_Minimal" />
 * <WixVariable Id="WixUISkipLicense" Value="skip" />
 */
export const illegalSwitch = error(9802, (value: string) => ({
  text: `The variable ${SKIP_LICENSE} is '${value}', which is neither yes nor no.`,
  cure: "Use 1, yes or true to leave out the licence page, and 0, no or false to keep it.",
  about: { attribute: "Value" },
}));

/**
 * The licence page is to be left out, but a `Publish` or `Show` of the source still opens it.
 * @cure Remove the event or the `Show` that leads to the page. The variable changes only the stock routes.
 * @example
 * <ui:WixUI Id="WixUI_FeatureTree" />
 * <WixVariable Id="WixUISkipLicense" Value="1" />
 * <UI>
 *   <Publish Dialog="WelcomeDlg" Control="Next" Event="NewDialog" Value="LicenseAgreementDlg"
 *     Order="9" />
 * </UI>
 */
export const licenseNotSkipped = advice(9803, (dialog: string) => ({
  text: `${SKIP_LICENSE} is set, but the project's own events or sequence still lead to ${dialog}.`,
  cure: `The variable changes only the stock routes. Remove what leads to ${dialog}.`,
  about: { value: SKIP_LICENSE },
}));

/**
 * The licence page shows RTF, and wick converts plain text. This file is something else, such as a PDF.
 * @example
 * <ui:WixUI Id="WixUI_Minimal" />
 * <WixVariable Id="WixUILicenseRtf" Value="app.exe" />
 */
export const unreadableLicense = advice(9804, (file: string) => ({
  text: `The licence file '${file}' holds neither RTF nor plain text, so the page is blank.`,
  cure: "Save the licence as RTF or as plain text.",
}));

/**
 * The folder page edits whichever directory `WIXUI_INSTALLDIR` names, and the source names none.
 * @example <ui:WixUI Id="WixUI_InstallDir" />
 */
export const missingInstallDirectory = advice(9805, (dialog: string) => ({
  text: `${dialog} edits the folder that WIXUI_INSTALLDIR names, but nothing sets that property. ` +
    "Windows stops the installation with error 2819 when it opens the page.",
  cure: `Add <Property Id="WIXUI_INSTALLDIR" Value="INSTALLFOLDER" /> with the Id of your folder, or in v4+ the ` +
    "InstallDirectory attribute of ui:WixUI.",
}));

/**
 * `WIXUI_INSTALLDIR` holds the Id of a directory, and not its path.
 * @example
 * <ui:WixUI Id="WixUI_InstallDir" />
 * <Property Id="WIXUI_INSTALLDIR" Value="APPFOLDER" />
 */
export const unknownInstallDirectory = advice(9806, (id: string) => ({
  text:
    `WIXUI_INSTALLDIR is '${id}', which is not the Id of a Directory, so the user's choice of folder cannot be set.`,
  cure: "Give the Id of the Directory to install to, without brackets.",
  about: { value: id },
}));

/**
 * What the user enters in the dialogs reaches the installation only through public properties.
 * @cure Write the directory's Id in upper case.
 * @example
 * <ui:WixUI Id="WixUI_InstallDir" InstallDirectory="AppFolder" />
 * <StandardDirectory Id="ProgramFilesFolder">
 *   <Directory Id="AppFolder" Name="Acme" />
 * </StandardDirectory>
 */
export const privateInstallDirectory = advice(9807, (id: string) => ({
  text: `WIXUI_INSTALLDIR is '${id}'. An Id with lower-case letters is private, so the installation does not get the ` +
    "folder that the user picks.",
  cure: `Rename the Directory to ${id.toUpperCase()}.`,
  about: { value: id },
}));

/**
 * Before WiX 7, `WixUI_Advanced` builds its default folder from `ProgramFilesFolder` in any package, and wick follows
 * it.
 * @example
 * <ui:WixUI Id="WixUI_Advanced" />
 * <Property Id="ApplicationFolderName" Value="Acme" />
 * <Property Id="WixAppFolder" Value="WixPerMachineFolder" />
 * <StandardDirectory Id="ProgramFiles64Folder">
 *   <Directory Id="APPLICATIONFOLDER" Name="Acme" />
 * </StandardDirectory>
 * @run wick build example.wxs -ext WixToolset.UI.wixext -arch x64 --wix 6
 */
export const applicationFolderIs32Bit = advice(9730, (generation: number) => ({
  text: `As in WiX ${generation}, WixUI_Advanced installs this 64-bit package under Program Files (x86).`,
  cure: `To move it, add <SetProperty Id="WixPerMachineFolder" Value="[ProgramFiles64Folder][ApplicationFolderName]" ` +
    `Before="WixSetPerUserFolder" />.`,
}));

/**
 * The source has the usual mend for `WixUI_Advanced` in a 64-bit package, and WiX 7 added an action of its own at that
 * place.
 * @cure Schedule your action with `Before="WixSetPerUserFolder"`, or name the WiX that the source is for with `--wix`.
 * @example
 * <ui:WixUI Id="WixUI_Advanced" />
 * <Property Id="ApplicationFolderName" Value="Acme" />
 * <Property Id="WixAppFolder" Value="WixPerMachineFolder" />
 * <StandardDirectory Id="ProgramFiles64Folder">
 *   <Directory Id="APPLICATIONFOLDER" Name="Acme" />
 * </StandardDirectory>
 * <SetProperty Id="WixPerMachineFolder" Value="[ProgramFiles64Folder]Acme\Server"
 *   After="WixSetDefaultPerMachineFolder" />
 * @run wick build example.wxs -ext WixToolset.UI.wixext -arch x64
 */
export const applicationFolderOverwritten = advice(9731, (action: string) => ({
  text: `${action} sets WixPerMachineFolder, but WiX 7's WixSetDefaultPerMachine64Folder is scheduled in the same ` +
    "place and may set it again, so the package would install to another folder.",
  cure: `Schedule ${action} with Before="WixSetPerUserFolder", or name the WiX that the source is for with --wix.`,
  about: { value: "WixPerMachineFolder" },
}));
