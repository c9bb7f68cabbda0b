import { advice, error, warning, type Wording } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import type { SourcePart } from "../diagnostics/span.ts";

const FILE_NAME: SourcePart = { attribute: "Name", otherwise: { attribute: "Source" } };
const GUID: SourcePart = { attribute: "Guid", otherwise: { attribute: "Id" } };
/** A standard action is named by its element. */
const ACTION: SourcePart = { attribute: "Action", otherwise: { attribute: "Dialog" } };
const POSITION: SourcePart = { attribute: "After", otherwise: { attribute: "Before" } };

// Variables

export const unknownLocalizedString = error(102, (id: string, suggestion?: string) => ({
  text: `!(loc.${id}) has no value.`,
  cure: suggestion ?? `Add <String Id="${id}"> to a .wxl file, pass it with -loc, and check that -culture selects it.`,
}));
export const variableCollision = error(195, (id: string, other: Place) => ({
  text: `The WixVariable '${id}' is defined more than once.`,
  cure: 'Keep one, or mark the default with Overridable="yes".',
  related: [{ text: "It is also defined here.", place: other }],
  about: { attribute: "Id" },
}));
export const variableNotOverridable = error(195, (id: string) => ({
  text: `The variable '${id}' is defined here and on the command line.`,
  cure: 'Add Overridable="yes" here, or remove one of the two.',
  about: { attribute: "Id" },
}));
export const oldVariablePrefix = error(198, (id: string) => ({
  text: `$(wix.${id}) is not how a binder variable is written.`,
  cure: `Write !(wix.${id}).`,
}));
export const unknownWixVariable = error(197, (id: string, suggestion?: string) => ({
  text: `!(wix.${id}) has no value.`,
  cure: suggestion ?? `Define a WixVariable, pass -bv ${id}=..., or give a default: !(wix.${id}=...).`,
}));
export const inlineLocalizedDefault = error(213, (id: string) => ({
  text: `!(loc.${id}) cannot have a default value.`,
  cure: 'Put the default in a .wxl file, with Overridable="yes".',
}));
export const unknownBindVariable = error(298, (name: string, suggestion?: string) => ({
  text: `!(bind.${name}) has no value.`,
  cure: suggestion ??
    "Name a property with a value, or a File that has a version: !(bind.property.X), !(bind.fileVersion.X).",
}));
export const variableLoop = error(9501, (name: string) => ({
  text: `'${name}' contains itself, or grows past the limit, when its variables are filled in.`,
  cure: "Break the chain of variables.",
}));
export const oldLocalizationPrefix = warning(1073, (id: string) => ({
  text: `$(loc.${id}) is an old spelling.`,
  cure: `Write !(loc.${id}).`,
}));
export const dollarStringIsText = advice(9410, (id: string) => ({
  text: `From WiX 4 on, $(loc.${id}) is plain text, so it stays as it is.`,
  cure: `For the localized string, write !(loc.${id}).`,
}));
export const versionPartAbsent = advice(9411, (version: string, part: string) => ({
  text: `The version ${version} has no ${part} part, so as in WiX !(bind.property.ProductVersion.${part}) is -1.`,
  cure: "Give the version four parts.",
  about: { attribute: "Version" },
}));
export const culturePassedOver = advice(9412, (culture: string) => ({
  text: `As in WiX, the package's language is 0 and not that of ${culture}, whose .wxl file does not come first.`,
  cure: "Set Language on the Package.",
}));

// Payloads

export const unreadableFile = error(50, (path: string, cause: string) => ({
  text: `'${path}' cannot be read: ${cause}.`,
  cure: "Check its permissions, and that nothing is writing to it.",
}));
export const fileNotFound = error(103, (path: string, tried: readonly string[], suggestion?: string) => ({
  text: `The file '${path}' does not exist.`,
  cure: suggestion ??
    `Looked for ${tried.map((each) => `'${each}'`).join(", ") || "nothing: no bind path has that name"}. ` +
      "Correct the path, or add its folder with -b.",
}));
export const fileTooLarge = error(263, (path: string, size: number) => ({
  text: `'${path}' has ${size.toLocaleString("en-US")} bytes; Windows Installer takes files under 2 GB.`,
  cure: "Split the file, or deliver it outside the package.",
}));
export const folderForFile = error(103, (path: string) => ({
  text: `'${path}' is not a plain file.`,
  cure: "Name a file. To add a whole folder, use the Files element or `wick heat dir`.",
}));
export const shortNameConflict = warning(1070, (name: string, other: Place) => ({
  text: `The generated short name '${name}' is used twice in one folder.`,
  cure: "Give one of the files a ShortName, unless their components are never installed together.",
  related: [{ text: "The other file is here.", place: other }],
  about: FILE_NAME,
}));
export const defaultLanguageKept = warning(1101, (id: string) => ({
  text: `The file '${id}' has a version but no language, so its DefaultLanguage is used.`,
  cure: "Remove DefaultLanguage.",
  about: { attribute: "DefaultLanguage" },
}));
export const languageWithoutVersion = warning(1102, (id: string) => ({
  text: `The file '${id}' has no version, so its DefaultLanguage has no effect.`,
  cure: "Remove DefaultLanguage.",
  about: { attribute: "DefaultLanguage" },
}));
export const defaultVersionKept = warning(1103, (id: string, version: string) => ({
  text: `The file '${id}' has no version, and the package will claim ${version}; repairs will always replace it.`,
  cure: "Remove DefaultVersion, or give the file a version resource.",
  about: { attribute: "DefaultVersion" },
}));
export const namesDifferInCase = advice(9502, (path: string, otherName: string, other: Place) => ({
  text: `'${path}' and '${otherName}' are one file on Windows, so one will overwrite the other.`,
  cure: "Rename one, or leave it out.",
  related: [{ text: "The other file is here.", place: other }],
  about: FILE_NAME,
}));
export const harvestedAndListed = advice(9512, (path: string, other: Place) => ({
  text: `'${path}' is both harvested by a Files element and listed by hand.`,
  cure: 'Add <Exclude Files="..." /> for it to the Files element.',
  related: [{ text: "It also comes from here.", place: other }],
  about: { attribute: "Include", otherwise: FILE_NAME },
}));
export const forbiddenName = advice(9503, (name: string, reason: string) => ({
  text: `Windows cannot create '${name}': ${reason}.`,
  cure: "Install it under another Name, or leave it out.",
  about: { ...FILE_NAME, value: name },
}));

// Assemblies

export const notAnAssembly = error(132, (path: string) => ({
  text: `'${path}' is not a .NET assembly.`,
  cure: 'Remove Assembly=".net", or point Source at the assembly.',
  about: { attribute: "Assembly" },
}));
export const invalidManifest = error(238, (path: string) => ({
  text: `The manifest '${path}' has no assemblyIdentity element.`,
  cure: "Point AssemblyManifest at the File that holds the assembly's manifest.",
  about: { attribute: "AssemblyManifest" },
}));
export const missingManifest = error(272, (id: string, manifest: string) => ({
  text: `The Win32 assembly '${id}' names the manifest '${manifest}', which is no File of this package.`,
  cure: "Set AssemblyManifest to the manifest's File Id.",
  about: { attribute: "AssemblyManifest" },
}));
export const assemblyWithoutStrongName = error(282, (path: string) => ({
  text: `'${path}' has no strong name, which the global assembly cache requires.`,
  cure: "Sign the assembly, or keep it private with AssemblyApplication.",
  about: { attribute: "Source", otherwise: { attribute: "Assembly" } },
}));

// Components and directories

export const unknownDirectory = error(138, (id: string) => ({
  text: `The directory '${id}' is not defined, or is its own ancestor.`,
  cure: "Define it under a standard directory.",
  about: { attribute: "Id" },
}));
export const guidNeedsKeyPath = error(230, (id: string) => ({
  text: `No GUID can be generated for '${id}': that needs a key file, or a registry key path and no files.`,
  cure: "Give the component a Guid.",
  about: GUID,
}));
export const guidNeedsStandardPath = error(231, (id: string, path: string) => ({
  text: `No GUID can be generated for '${id}': '${path}' does not start at the standard folder that it lies in.`,
  cure: "Put it under a standard directory such as ProgramFilesFolder, or give the component a Guid.",
  about: GUID,
}));
export const guidNeedsVersionedKey = error(367, (id: string) => ({
  text: `No GUID can be generated for '${id}': it has several files and its key file has no version.`,
  cure: "Give each file its own component, or give this one a Guid.",
  about: GUID,
}));
export const guidNeedsOneVersionedFile = error(368, (id: string) => ({
  text: `No GUID can be generated for '${id}': a file other than its key file has a version.`,
  cure: "Give that file its own component, or give this one a Guid.",
  about: GUID,
}));
const sharedGuid = (id: string, guid: string, keyPath: string, other: Place): Omit<Wording, "cure"> => ({
  text: `The component '${id}' (${keyPath}) shares the GUID ${guid} with another.`,
  related: [{ text: "The other component is here.", place: other }],
  about: GUID,
});
export const duplicateGuid = error(369, (id: string, guid: string, keyPath: string, other: Place) => ({
  ...sharedGuid(id, guid, keyPath, other),
  cure: "If both install the same thing, remove or exclude one. Otherwise give each its own Guid.",
}));
export const mergedDuplicateGuid = advice(9524, (id: string, guid: string, keyPath: string, other: Place) => ({
  ...sharedGuid(id, guid, keyPath, other),
  cure: "Unless they are never installed together, leave out the component or module that repeats it.",
}));
export const conditionalDuplicateGuid = warning(1137, (id: string, guid: string, keyPath: string, other: Place) => ({
  ...sharedGuid(id, guid, keyPath, other),
  cure: "Make sure that their conditions are never true together.",
}));

// Media

export const diskWithoutCabinet = error(135, (id: string, disk: number) => ({
  text: `The file '${id}' is to be compressed, but Media ${disk} has no cabinet.`,
  cure: 'Give the Media element a Cabinet, or set Compressed="no".',
  about: { attribute: "Compressed", otherwise: { attribute: "DiskId" } },
}));
export const badEnvironmentValue = error(219, (name: string, value: string) => ({
  text: `The environment variable ${name} is '${value}', which is not a whole number.`,
  cure: "Correct it or unset it.",
}));
export const duplicateCabinet = error(290, (name: string) => ({
  text: `Two Media elements name the cabinet '${name}'.`,
  cure: "Give each disk its own cabinet.",
  about: { attribute: "Cabinet" },
}));
export const otherCabinet = error(291, (name: string) => ({
  text: `The cabinet '${name}' is also named here.`,
  about: { attribute: "Cabinet" },
}));
const fileIdsAlike = (id: string, otherId: string, other: Place): Wording => ({
  text: `The File Ids '${id}' and '${otherId}' differ only in case, which a cabinet does not tell apart.`,
  cure: "Give one of them another Id.",
  related: [{ text: "The other file is here.", place: other }],
  about: { attribute: "Id" },
});
export const fileIdsDifferInCase = error(293, fileIdsAlike);
export const fileIdsMayClash = advice(9513, fileIdsAlike);
export const mediaAndTemplate = error(357, () => ({
  text: "A package has either Media elements or one MediaTemplate.",
  cure: "Remove one of the two.",
}));
export const missingMedia = error(382, (id: string, disk: number) => ({
  text: `The file '${id}' is on disk ${disk}, which no Media element defines.`,
  cure: `Add <Media Id="${disk}" ... />, or use <MediaTemplate />.`,
  about: { attribute: "DiskId", value: String(disk) },
}));
export const emptyCabinet = warning(1079, (name: string) => ({
  text: `The cabinet '${name}' holds no files.`,
  cure: 'Remove its Cabinet attribute, or set Compressed="yes" on the package.',
  about: { attribute: "Cabinet" },
}));
export const largeFileNotSplit = advice(9504, (id: string) => ({
  text: `The file '${id}' is larger than MaximumCabinetSizeForLargeFileSplitting; wick keeps it in one cabinet.`,
  cure: "The package installs all the same. If the cabinet must stay under that size, split the file itself.",
  about: { attribute: "Source" },
}));
export const patchGroupsAcrossDisks = advice(9505, () => ({
  text: "PatchGroup numbers this file past a later disk's files, so Windows will look for those on the wrong disk.",
  cure: "Put files with a PatchGroup on a disk of their own, after all others.",
  about: { attribute: "PatchGroup" },
}));
export const patchGroupOutOfOrder = advice(9413, (group: number, earlier: number) => ({
  text:
    `As in WiX 4 and later, patch groups follow the paths of their files, so group ${group} comes after ${earlier}.`,
  cure: "If earlier files must keep their sequence numbers, put the higher group on a later disk.",
  about: { attribute: "PatchGroup" },
}));
export const layoutClash = advice(9506, (path: string, other: Place) => ({
  text: `Two different uncompressed files are laid out as '${path}', so one is lost.`,
  cure: "Compress them, or give their directories different SourceName values.",
  related: [{ text: "The other file is here.", place: other }],
  about: FILE_NAME,
}));
export const layoutEscapes = error(9507, (path: string) => ({
  text: `'${path}' would be written outside the output folder.`,
  cure: "Remove '..' and path separators from the name. Media/@Layout chooses another folder.",
  about: { attribute: "Cabinet", otherwise: FILE_NAME },
}));

// Actions

export const twoOverridableActions = error(168, (name: string) => ({
  text: `'${name}' is scheduled as overridable more than once.`,
  cure: "Keep one of them.",
  about: ACTION,
}));
export const otherOverridableAction = error(169, (name: string) => ({
  text: `'${name}' is also scheduled here.`,
  about: ACTION,
}));
export const actionScheduledTwice = error(170, (name: string) => ({
  text: `'${name}' is scheduled more than once.`,
  cure: 'Keep one, or mark the default with Overridable="yes". To run it twice, define a second action.',
  about: ACTION,
}));
export const otherScheduling = error(171, (name: string) => ({
  text: `'${name}' is also scheduled here.`,
  about: ACTION,
}));
export const cannotSuppress = error(172, (name: string) => ({
  text: `'${name}' cannot be suppressed: it is scheduled and not overridable.`,
  cure: "Remove the element that schedules it.",
  about: { attribute: "Suppress" },
}));
export const suppressedScheduling = error(173, (name: string) => ({
  text: `'${name}' is scheduled here.`,
  about: ACTION,
}));
export const numberedInModule = error(174, (name: string) => ({
  text: `In a merge module, '${name}' cannot have a sequence number.`,
  cure: "Schedule it with Before or After.",
  about: { attribute: "Sequence" },
}));
export const relativeInModule = error(175, (name: string) => ({
  text: `In a merge module, the standard action '${name}' cannot be scheduled with Before or After.`,
  cure: "Give it a Sequence, or leave it at its default.",
  about: POSITION,
}));
export const ensuredTableMisread = advice(9414, () => ({
  text: "As in WiX, ensuring the MsiServiceConfig table schedules LaunchConditions, not MsiConfigureServices.",
  cure: "If the table will get rows, add <MsiConfigureServices /> to InstallExecuteSequence.",
  about: { attribute: "Id" },
}));
export const actionLoop = error(176, (loop: string) => ({
  text: `These actions are each scheduled relative to the next: ${loop}.`,
  cure: "Schedule one of them relative to a standard action.",
  about: POSITION,
}));
export const relativeToExit = error(177, (name: string, exit: string) => ({
  text: `'${name}' is scheduled relative to '${exit}', which runs only when the sequence ends.`,
  cure: "Use OnExit, or name another action.",
  about: POSITION,
}));
export const exitScheduling = error(178, (name: string) => ({
  text: `'${name}' is scheduled here.`,
  about: { attribute: "OnExit", otherwise: { attribute: "Sequence" } },
}));
export const noRoomForAction = error(179, (name: string, anchor: string) => ({
  text: `There is no free sequence number for '${name}' beside '${anchor}'.`,
  cure: "Spread the numbered actions further apart, or schedule them with Before and After.",
  about: POSITION,
}));
export const anchorScheduling = error(180, (name: string) => ({
  text: `'${name}' is scheduled here.`,
  about: { attribute: "Sequence" },
}));
export const anchorMissing = error(9508, (name: string, anchor: string) => ({
  text: `'${name}' is scheduled relative to '${anchor}', which is not in that sequence.`,
  cure: "Schedule that action too, or name another.",
  about: { ...POSITION, value: anchor },
}));
export const actionSuppressed = warning(1008, (name: string) => ({
  text: `'${name}' is suppressed.`,
  about: { attribute: "Suppress" },
}));
export const sameSequenceNumber = warning(1050, (name: string, other: string, sequence: number) => ({
  text: `'${name}' and '${other}' both have the number ${sequence}, so their order is undefined.`,
  cure: "Give one another number, or use Before or After.",
  about: { attribute: "Sequence", otherwise: { attribute: "OnExit" } },
}));

// The package as a whole

export const unknownProductLanguage = advice(9509, (culture: string) => ({
  text: `wick does not know the language id of the culture '${culture}', so the package's language is 0.`,
  cure: "Set Language on the Package element.",
}));
export const codepageChosen = advice(9510, (what: string, from: number, to: number) => ({
  text: `Code page ${from} cannot hold ${what}, so ${to} is used.`,
  cure: "Set the code page to say which you want.",
}));
export const legacyTextFile = advice(9519, (file: string, codepage: number) => ({
  text: `'${file}' is neither UTF-8 nor UTF-16, so it is read in code page ${codepage}, which may garble it.`,
  cure: "Save the file as UTF-8.",
}));
export const summaryTextLost = advice(9511, (text: string, codepage: number) => ({
  text: `No one code page holds all the summary information; in ${codepage}, '${text}' loses characters.`,
  cure: "This affects only the file's properties and the elevation prompt. Set the summary's texts in one script.",
  about: { value: text },
}));
export const moduleVersionInvalid = error(7501, (version: string) => ({
  text: `'${version}' is not a module version.`,
  cure: "Give one to four numbers, each up to 65535, joined by dots.",
  about: { attribute: "Version", value: version },
}));
export const tooManyComponents = error(7502, (count: number) => ({
  text: `The package has ${count} components; Windows Installer takes 65,536.`,
  cure: "Put several files in a component, or split the package.",
}));
export const needsNewerInstaller = warning(1106, (version: number) => ({
  text: `A shortcut's resource DLL needs Windows Installer 4.0, and the package asks only for ${version}.`,
  cure: 'Set InstallerVersion="400" or higher.',
  about: { attribute: "DisplayResourceDll", otherwise: { attribute: "DescriptionResourceDll" } },
}));
export const tableNeedsNewerInstaller = warning(1107, (table: string, version: number) => ({
  text: `The ${table} table needs a newer Windows Installer than the ${version} that the package asks for.`,
  cure: "Raise InstallerVersion.",
}));
