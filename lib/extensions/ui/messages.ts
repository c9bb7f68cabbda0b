import { advice, error } from "../../mod.ts";
import { SKIP_LICENSE } from "./skip-license.ts";

export const placeholderLicense = advice(9800, (dialog: string) => ({
  text: `${dialog} asks users to accept a licence, but the package has none: it shows placeholder text.`,
  cure: `Add <WixVariable Id="WixUILicenseRtf" Value="FILE" /> with an RTF or plain-text file, or leave the page ` +
    `out with <WixVariable Id="${SKIP_LICENSE}" Value="1" />.`,
}));

export const untranslatedCulture = advice(9801, (asked: string, used: string, known: readonly string[]) => ({
  text: `The stock dialogs have no ${asked} text, so they are in ${used}.`,
  cure: `Translate their strings in a .wxl file, or build for one of ${known.join(", ")}.`,
}));

export const illegalSwitch = error(9802, (value: string) => ({
  text: `The variable ${SKIP_LICENSE} is '${value}', which is neither yes nor no.`,
  cure: "Use 1, yes or true to leave out the licence page, and 0, no or false to keep it.",
  about: { attribute: "Value" },
}));

export const licenseNotSkipped = advice(9803, (dialog: string) => ({
  text: `${SKIP_LICENSE} is set, but the project's own events or sequence still lead to ${dialog}.`,
  cure: `The variable changes only the stock routes. Remove what leads to ${dialog}.`,
  about: { value: SKIP_LICENSE },
}));

export const unreadableLicense = advice(9804, (file: string) => ({
  text: `The licence file '${file}' holds neither RTF nor plain text, so the page is blank.`,
  cure: "Save the licence as RTF or as plain text.",
}));

export const missingInstallDirectory = advice(9805, (dialog: string) => ({
  text: `${dialog} edits the folder that WIXUI_INSTALLDIR names, but nothing sets that property. ` +
    "Windows stops the installation with error 2819 when it opens the page.",
  cure: `Add <Property Id="WIXUI_INSTALLDIR" Value="INSTALLFOLDER" /> with the Id of your folder, or in v4+ the ` +
    "InstallDirectory attribute of ui:WixUI.",
}));

export const unknownInstallDirectory = advice(9806, (id: string) => ({
  text:
    `WIXUI_INSTALLDIR is '${id}', which is not the Id of a Directory, so the user's choice of folder cannot be set.`,
  cure: "Give the Id of the Directory to install to, without brackets.",
  about: { value: id },
}));

export const privateInstallDirectory = advice(9807, (id: string) => ({
  text: `WIXUI_INSTALLDIR is '${id}'. An Id with lower-case letters is private, so the installation does not get the ` +
    "folder that the user picks.",
  cure: `Rename the Directory to ${id.toUpperCase()}.`,
  about: { value: id },
}));

export const applicationFolderIs32Bit = advice(9730, (generation: number) => ({
  text: `As in WiX ${generation}, WixUI_Advanced installs this 64-bit package under Program Files (x86).`,
  cure: `To move it, add <SetProperty Id="WixPerMachineFolder" Value="[ProgramFiles64Folder][ApplicationFolderName]" ` +
    `Before="WixSetPerUserFolder" />.`,
}));

export const applicationFolderOverwritten = advice(9731, (action: string) => ({
  text: `${action} sets WixPerMachineFolder, but WiX 7's WixSetDefaultPerMachine64Folder is scheduled in the same ` +
    "place and may set it again, so the package would install to another folder.",
  cure: `Schedule ${action} with Before="WixSetPerUserFolder", or name the WiX that the source is for with --wix.`,
  about: { value: "WixPerMachineFolder" },
}));
