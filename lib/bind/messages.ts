import { advice, error, warning, type Wording } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import type { SourcePart } from "../diagnostics/span.ts";

const FILE_NAME: SourcePart = { attribute: "Name", otherwise: { attribute: "Source" } };
const GUID: SourcePart = { attribute: "Guid", otherwise: { attribute: "Id" } };
/** A standard action is named by its element. */
const ACTION: SourcePart = { attribute: "Action", otherwise: { attribute: "Dialog" } };
const POSITION: SourcePart = { attribute: "After", otherwise: { attribute: "Before" } };

// Variables

/**
 * The source uses a localized string that no .wxl file of the chosen cultures defines.
 * @cure Define the string in a .wxl file, pass that file to the build, and check that `-culture` selects it.
 * @example <Feature Id="Main" Title="!(loc.MainTitle)" />
 */
export const unknownLocalizedString = error(102, (id: string, suggestion?: string) => ({
  text: `!(loc.${id}) has no value.`,
  cure: suggestion ?? `Add <String Id="${id}"> to a .wxl file, pass it with -loc, and check that -culture selects it.`,
}));
/**
 * Two linked `WixVariable` elements have one Id, and neither gives way to the other.
 * @example v3
 * <Product>
 *   <PropertyRef Id="MODE" />
 *   <WixVariable Id="Edition" Value="Home" />
 * </Product>
 * <Fragment>
 *   <Property Id="MODE" Value="full" />
 *   <WixVariable Id="Edition" Value="Pro" />
 * </Fragment>
 */
export const variableCollision = error(195, (id: string, other: Place) => ({
  text: `The WixVariable '${id}' is defined more than once.`,
  cure: 'Keep one, or mark the default with Overridable="yes".',
  related: [{ text: "It is also defined here.", place: other }],
  about: { attribute: "Id" },
}));
/**
 * The command line sets a variable whose `WixVariable` does not allow that. WiX 3 insists on the permission.
 * @example v3 <WixVariable Id="Edition" Value="Home" />
 * @run wick build example.wxs -bv Edition=Pro
 */
export const variableNotOverridable = error(195, (id: string) => ({
  text: `The variable '${id}' is defined here and on the command line.`,
  cure: 'Add Overridable="yes" here, or remove one of the two.',
  about: { attribute: "Id" },
}));
/**
 * A binder variable starts with an exclamation mark. The dollar sign is the preprocessor's.
 * @cure Write `!(wix.Name)`.
 * @example v3 <Property Id="EDITION" Value="!(loc.Edition)" />
 * @file en.wxl
 * <WixLocalization>
 *   <String Id="Edition">$(wix.Edition)</String>
 * </WixLocalization>
 */
export const oldVariablePrefix = error(198, (id: string) => ({
  text: `$(wix.${id}) is not how a binder variable is written.`,
  cure: `Write !(wix.${id}).`,
}));
/**
 * The source uses a binder variable that neither a linked `WixVariable` nor the command line defines.
 * @cure Define a `WixVariable`, pass `-bv Name=value`, or give a default as in `!(wix.Name=value)`.
 * @example <Property Id="EDITION" Value="!(wix.Edition)" />
 */
export const unknownWixVariable = error(197, (id: string, suggestion?: string) => ({
  text: `!(wix.${id}) has no value.`,
  cure: suggestion ?? `Define a WixVariable, pass -bv ${id}=..., or give a default: !(wix.${id}=...).`,
}));
/**
 * Only `!(wix.Name=value)` takes a default. A localized string does not.
 * @example <Feature Id="Main" Title="!(loc.MainTitle=Program)" />
 */
export const inlineLocalizedDefault = error(213, (id: string) => ({
  text: `!(loc.${id}) cannot have a default value.`,
  cure: 'Put the default in a .wxl file, with Overridable="yes".',
}));
/**
 * The build knows no such fact. Usually the Id of the file or the name of the property is wrong.
 * @example <Property Id="BUILD" Value="!(bind.fileVersion.Program)" />
 */
export const unknownBindVariable = error(298, (name: string, suggestion?: string) => ({
  text: `!(bind.${name}) has no value.`,
  cure: suggestion ??
    "Name a property with a value, or a File that has a version: !(bind.property.X), !(bind.fileVersion.X).",
}));
/**
 * A variable's value holds variables, and filling them in does not come to an end.
 * @example
 * <WixVariable Id="Edition" Value="!(wix.Edition) Plus" />
 * <Property Id="EDITION" Value="!(wix.Edition)" />
 */
export const variableLoop = error(9501, (name: string) => ({
  text: `'${name}' contains itself, or grows past the limit, when its variables are filled in.`,
  cure: "Break the chain of variables.",
}));
/**
 * WiX 2 wrote localized strings with a dollar sign. WiX 3 still fills them in.
 * @cure Write `!(loc.Name)`.
 * @example v3 <Feature Id="Main" Title="$(loc.MainTitle)" />
 * @file en.wxl
 * <WixLocalization>
 *   <String Id="MainTitle">Program</String>
 * </WixLocalization>
 */
export const oldLocalizationPrefix = warning(1073, (id: string) => ({
  text: `$(loc.${id}) is an old spelling.`,
  cure: `Write !(loc.${id}).`,
}));
/**
 * WiX 4 dropped the old spelling of localized strings, so the user would see the name in place of the text.
 * @cure Write `!(loc.Name)`.
 * @example <Feature Id="Main" Title="$(loc.MainTitle)" />
 */
export const dollarStringIsText = advice(9410, (id: string) => ({
  text: `From WiX 4 on, $(loc.${id}) is plain text, so it stays as it is.`,
  cure: `For the localized string, write !(loc.${id}).`,
}));
/**
 * The source asks for a part of the product's version that the version does not have.
 * @example
 * <Package Version="1.2.3">
 *   <Property Id="REVISION" Value="!(bind.property.ProductVersion.Revision)" />
 * </Package>
 */
export const versionPartAbsent = advice(9411, (version: string, part: string) => ({
  text: `The version ${version} has no ${part} part, so as in WiX !(bind.property.ProductVersion.${part}) is -1.`,
  cure: "Give the version four parts.",
  about: { attribute: "Version" },
}));
/**
 * A `Package` without `Language` takes it from the first .wxl file, and that file has no culture.
 * @example
 * <Wix>
 *   <Package Name="Acme" Version="1.0.0" Manufacturer="Acme"
 *     UpgradeCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" />
 * </Wix>
 * @file all.wxl <WixLocalization />
 * @file de.wxl <WixLocalization Culture="de-DE" />
 * @run wick build example.wxs all.wxl de.wxl -culture neutral -culture de-DE
 */
export const culturePassedOver = advice(9412, (culture: string) => ({
  text: `As in WiX, the package's language is 0 and not that of ${culture}, whose .wxl file does not come first.`,
  cure: "Set Language on the Package.",
}));

// Payloads

/**
 * A file to be packed exists, but the system refuses to read it.
 * @example The build runs under an account that has no right to read the payload.
 */
export const unreadableFile = error(50, (path: string, cause: string) => ({
  text: `'${path}' cannot be read: ${cause}.`,
  cure: "Check its permissions, and that nothing is writing to it.",
}));
/**
 * A file that the source names is in none of the bind paths, nor at that path from the current folder.
 * @cure Correct the path, or add its folder with `-b`. The message lists where wick looked.
 * @example <File Source="bin\missing.exe" />
 */
export const fileNotFound = error(103, (path: string, tried: readonly string[], suggestion?: string) => ({
  text: `The file '${path}' does not exist.`,
  cure: suggestion ??
    `Looked for ${tried.map((each) => `'${each}'`).join(", ") || "nothing: no bind path has that name"}. ` +
      "Correct the path, or add its folder with -b.",
}));
/**
 * The File table and the cabinet format both keep a file's size in a number that ends near 2 GB.
 * @example A `File` names a disk image of 3 GB.
 */
export const fileTooLarge = error(263, (path: string, size: number) => ({
  text: `'${path}' has ${size.toLocaleString("en-US")} bytes; Windows Installer takes files under 2 GB.`,
  cure: "Split the file, or deliver it outside the package.",
}));
/**
 * The path that should name a file names a folder or a device.
 * @example <File Id="All" Name="all" Source="." />
 */
export const folderForFile = error(103, (path: string) => ({
  text: `'${path}' is not a plain file.`,
  cure: "Name a file. To add a whole folder, use the Files element or `wick heat dir`.",
}));
/**
 * Two files in one folder get the same generated short name. Usually they have the same long name too.
 * @example v3
 * <Component Id="Home" Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Directory="INSTALLFOLDER">
 *   <File Id="Home" Name="acme-server.exe" Source="app.exe" />
 *   <File Id="Pro" Name="acme-server.exe" Source="app.dll" />
 * </Component>
 */
export const shortNameConflict = warning(1070, (name: string, other: Place) => ({
  text: `The generated short name '${name}' is used twice in one folder.`,
  cure: "Give one of the files a ShortName, unless their components are never installed together.",
  related: [{ text: "The other file is here.", place: other }],
  about: FILE_NAME,
}));
/**
 * `DefaultLanguage` claims a language that the file's version resource does not have, so Windows Installer may misjudge
 * which copy is newer.
 * @example A `File` has `DefaultLanguage="1033"`, and its program has a version resource that names no language.
 */
export const defaultLanguageKept = warning(1101, (id: string) => ({
  text: `The file '${id}' has a version but no language, so its DefaultLanguage is used.`,
  cure: "Remove DefaultLanguage.",
  about: { attribute: "DefaultLanguage" },
}));
/**
 * Windows Installer looks at a file's language only if the file has a version.
 * @example <File Source="readme.txt" DefaultLanguage="1033" />
 */
export const languageWithoutVersion = warning(1102, (id: string) => ({
  text: `The file '${id}' has no version, so its DefaultLanguage has no effect.`,
  cure: "Remove DefaultLanguage.",
  about: { attribute: "DefaultLanguage" },
}));
/**
 * `DefaultVersion` claims a version that the installed file will not have, so the copy on disk always looks older.
 * @example <File Source="readme.txt" DefaultVersion="1.0.0" />
 */
export const defaultVersionKept = warning(1103, (id: string, version: string) => ({
  text: `The file '${id}' has no version, and the package will claim ${version}; repairs will always replace it.`,
  cure: "Remove DefaultVersion, or give the file a version resource.",
  about: { attribute: "DefaultVersion" },
}));
/**
 * Two files in one folder have names that differ only in letter case, which Linux tells apart and Windows does not.
 * @example
 * <File Id="Lower" Source="readme.txt" />
 * <File Id="Upper" Source="app.ico" Name="README.txt" />
 */
export const namesDifferInCase = advice(9502, (path: string, otherName: string, other: Place) => ({
  text: `'${path}' and '${otherName}' are one file on Windows, so one will overwrite the other.`,
  cure: "Rename one, or leave it out.",
  related: [{ text: "The other file is here.", place: other }],
  about: FILE_NAME,
}));
/**
 * A `Files` pattern matches a file that also has a `File` element, so two components install it.
 * @example
 * <Files Include="*.txt" />
 * <Component Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *   <File Id="Notes" Source="readme.txt" />
 * </Component>
 */
export const harvestedAndListed = advice(9512, (path: string, other: Place) => ({
  text: `'${path}' is both harvested by a Files element and listed by hand.`,
  cure: 'Add <Exclude Files="..." /> for it to the Files element.',
  related: [{ text: "It also comes from here.", place: other }],
  about: { attribute: "Include", otherwise: FILE_NAME },
}));
/**
 * The name is that of a device, ends in a dot or a space, or has a character that Windows forbids.
 * @example <File Source="readme.txt" Name="aux.txt" />
 */
export const forbiddenName = advice(9503, (name: string, reason: string) => ({
  text: `Windows cannot create '${name}': ${reason}.`,
  cure: "Install it under another Name, or leave it out.",
  about: { ...FILE_NAME, value: name },
}));

// Assemblies

/**
 * The build reads an assembly's name from the file, and this file has no .NET metadata.
 * @example <File Source="app.dll" Assembly=".net" KeyPath="yes" />
 */
export const notAnAssembly = error(132, (path: string) => ({
  text: `'${path}' is not a .NET assembly.`,
  cure: 'Remove Assembly=".net", or point Source at the assembly.',
  about: { attribute: "Assembly" },
}));
/**
 * The build reads a Win32 assembly's name from its manifest, and this file does not give one.
 * @example
 * <File Source="app.dll" Assembly="win32" AssemblyManifest="Manifest" KeyPath="yes" />
 * <File Id="Manifest" Source="app.manifest" />
 * @file app.manifest <assembly />
 */
export const invalidManifest = error(238, (path: string) => ({
  text: `The manifest '${path}' has no assemblyIdentity element.`,
  cure: "Point AssemblyManifest at the File that holds the assembly's manifest.",
  about: { attribute: "AssemblyManifest" },
}));
/**
 * `AssemblyManifest` is the Id of a `File`, and no linked file has it.
 * @example An object file that another tool wrote names a manifest without referring to it. From source, error 94 comes
 * first.
 */
export const missingManifest = error(272, (id: string, manifest: string) => ({
  text: `The Win32 assembly '${id}' names the manifest '${manifest}', which is no File of this package.`,
  cure: "Set AssemblyManifest to the manifest's File Id.",
  about: { attribute: "AssemblyManifest" },
}));
/**
 * An assembly without `AssemblyApplication` goes into the global assembly cache, which takes only signed ones.
 * @example A `File` with `Assembly=".net"` names a library that was compiled without a key.
 */
export const assemblyWithoutStrongName = error(282, (path: string) => ({
  text: `'${path}' has no strong name, which the global assembly cache requires.`,
  cure: "Sign the assembly, or keep it private with AssemblyApplication.",
  about: { attribute: "Source", otherwise: { attribute: "Assembly" } },
}));

// Components and directories

/**
 * The build follows a directory's parents to find its path, and the chain breaks or runs in a circle.
 * @example
 * <DirectoryRef Id="Inner">
 *   <Directory Id="Outer" Name="outer" />
 * </DirectoryRef>
 * <DirectoryRef Id="Outer">
 *   <Directory Id="Inner" Name="inner" />
 * </DirectoryRef>
 * <File Source="app.exe" Directory="Inner" />
 */
export const unknownDirectory = error(138, (id: string) => ({
  text: `The directory '${id}' is not defined, or is its own ancestor.`,
  cure: "Define it under a standard directory.",
  about: { attribute: "Id" },
}));
/**
 * A generated GUID comes from the key file's path or the key registry value, and this component's key path is its
 * folder.
 * @example v3
 * <Component Id="Logs" Guid="*" Directory="INSTALLFOLDER">
 *   <CreateFolder />
 * </Component>
 */
export const guidNeedsKeyPath = error(230, (id: string) => ({
  text: `No GUID can be generated for '${id}': that needs a key file, or a registry key path and no files.`,
  cure: "Give the component a Guid.",
  about: GUID,
}));
/**
 * A generated GUID comes from the file's path below a folder of Windows. Directly under `TARGETDIR`, that path is not
 * known.
 * @example
 * <StandardDirectory Id="TARGETDIR">
 *   <Directory Id="Tools" Name="Tools">
 *     <File Source="app.exe" />
 *   </Directory>
 * </StandardDirectory>
 */
export const guidNeedsStandardPath = error(231, (id: string, path: string) => ({
  text: `No GUID can be generated for '${id}': '${path}' does not start at the standard folder that it lies in.`,
  cure: "Put it under a standard directory such as ProgramFilesFolder, or give the component a Guid.",
  about: GUID,
}));
/**
 * Several files may share a generated GUID only if the key file has a version and the others have none.
 * @example
 * <Component>
 *   <File Source="readme.txt" KeyPath="yes" />
 *   <File Source="app.ico" />
 * </Component>
 */
export const guidNeedsVersionedKey = error(367, (id: string) => ({
  text: `No GUID can be generated for '${id}': it has several files and its key file has no version.`,
  cure: "Give each file its own component, or give this one a Guid.",
  about: GUID,
}));
/**
 * Several files may share a generated GUID only if the key file alone has a version.
 * @example
 * <Component>
 *   <File Source="app.exe" KeyPath="yes" />
 *   <File Source="app.dll" />
 * </Component>
 */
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
/**
 * Windows Installer takes two components with one GUID for the same. Generated GUIDs are equal when the key paths are.
 * @example
 * <Component Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *   <File Source="app.exe" />
 * </Component>
 * <Component Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *   <File Source="app.dll" />
 * </Component>
 */
export const duplicateGuid = error(369, (id: string, guid: string, keyPath: string, other: Place) => ({
  ...sharedGuid(id, guid, keyPath, other),
  cure: "If both install the same thing, remove or exclude one. Otherwise give each its own Guid.",
}));
/**
 * A component of a merge module has the GUID of another in the package. WiX does not look for this.
 * @example
 * <Component Id="App" Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *   <File Source="app.exe" />
 * </Component>
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Merge Id="Part" Language="1033" SourceFile="part.msm" />
 * </DirectoryRef>
 * <Feature Id="Main">
 *   <ComponentRef Id="App" />
 *   <MergeRef Id="Part" />
 * </Feature>
 * @file part.wxs
 * <Module>
 *   <Component Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Directory="INSTALLFOLDER">
 *     <File Source="app.dll" />
 *   </Component>
 * </Module>
 * @run
 * wick build part.wxs
 * wick build example.wxs
 */
export const mergedDuplicateGuid = advice(9524, (id: string, guid: string, keyPath: string, other: Place) => ({
  ...sharedGuid(id, guid, keyPath, other),
  cure: "Unless they are never installed together, leave out the component or module that repeats it.",
}));
/**
 * Components that share a GUID each have a condition. That works only if at most one is ever installed.
 * @example
 * <Component Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Condition="VersionNT64">
 *   <File Source="app.exe" />
 * </Component>
 * <Component Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Condition="NOT VersionNT64">
 *   <File Source="app.dll" />
 * </Component>
 */
export const conditionalDuplicateGuid = warning(1137, (id: string, guid: string, keyPath: string, other: Place) => ({
  ...sharedGuid(id, guid, keyPath, other),
  cure: "Make sure that their conditions are never true together.",
}));

// Media

/**
 * Compressed files go into the cabinet of their disk, and this disk names none.
 * @example
 * <Media Id="1" />
 * <Component>
 *   <File Source="app.exe" Compressed="yes" />
 * </Component>
 */
export const diskWithoutCabinet = error(135, (id: string, disk: number) => ({
  text: `The file '${id}' is to be compressed, but Media ${disk} has no cabinet.`,
  cure: 'Give the Media element a Cabinet, or set Compressed="no".',
  about: { attribute: "Compressed", otherwise: { attribute: "DiskId" } },
}));
/**
 * `WIX_MUMS` overrides the megabytes that `MediaTemplate` puts in one cabinet, and its value is no number.
 * @example The build runs with `WIX_MUMS=200MB` in its environment.
 */
export const badEnvironmentValue = error(219, (name: string, value: string) => ({
  text: `The environment variable ${name} is '${value}', which is not a whole number.`,
  cure: "Correct it or unset it.",
}));
/**
 * Each disk has a cabinet of its own, and two have one name. Letter case does not count.
 * @example
 * <Media Id="1" Cabinet="data.cab" />
 * <Media Id="2" Cabinet="data.cab" />
 */
export const duplicateCabinet = error(290, (name: string) => ({
  text: `Two Media elements name the cabinet '${name}'.`,
  cure: "Give each disk its own cabinet.",
  about: { attribute: "Cabinet" },
}));
/**
 * This follows error 290, and shows the other disk with that cabinet.
 * @cure Give each disk its own cabinet.
 * @example
 * <Media Id="1" Cabinet="data.cab" />
 * <Media Id="2" Cabinet="data.cab" />
 */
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
/**
 * A file's Id is its name in the cabinet, where letter case does not count.
 * @example v3
 * <File Id="App" Source="app.exe" />
 * <File Id="APP" Source="app.dll" />
 */
export const fileIdsDifferInCase = error(293, fileIdsAlike);
/**
 * A file's Id is its name in the cabinet, where letter case does not count. WiX 4 and later build it all the same.
 * @example
 * <File Id="App" Source="app.exe" />
 * <File Id="APP" Source="app.dll" />
 */
export const fileIdsMayClash = advice(9513, fileIdsAlike);
/**
 * `MediaTemplate` makes all the disks itself, so nothing else may define one.
 * @example
 * <MediaTemplate />
 * <Media Id="2" Cabinet="more.cab" />
 */
export const mediaAndTemplate = error(357, () => ({
  text: "A package has either Media elements or one MediaTemplate.",
  cure: "Remove one of the two.",
}));
/**
 * Every file lies on a disk, which is disk 1 unless it says otherwise, and that disk is not defined.
 * @cure Add a `Media` element with that Id, or use `MediaTemplate`.
 * @example
 * <Media Id="2" Cabinet="data.cab" />
 * <Component>
 *   <File Source="app.exe" />
 * </Component>
 */
export const missingMedia = error(382, (id: string, disk: number) => ({
  text: `The file '${id}' is on disk ${disk}, which no Media element defines.`,
  cure: `Add <Media Id="${disk}" ... />, or use <MediaTemplate />.`,
  about: { attribute: "DiskId", value: String(disk) },
}));
/**
 * A disk names a cabinet, and no compressed file lies on that disk.
 * @example <Media Id="1" Cabinet="data.cab" EmbedCab="yes" />
 */
export const emptyCabinet = warning(1079, (name: string) => ({
  text: `The cabinet '${name}' holds no files.`,
  cure: 'Remove its Cabinet attribute, or set Compressed="yes" on the package.',
  about: { attribute: "Cabinet" },
}));
/**
 * WiX would spread this file over several cabinets. wick does not split files.
 * @example `MediaTemplate` has `MaximumCabinetSizeForLargeFileSplitting="20"`, and one file has 50 MB.
 */
export const largeFileNotSplit = advice(9504, (id: string) => ({
  text: `The file '${id}' is larger than MaximumCabinetSizeForLargeFileSplitting; wick keeps it in one cabinet.`,
  cure: "The package installs all the same. If the cabinet must stay under that size, split the file itself.",
  about: { attribute: "Source" },
}));
/**
 * Files with a `PatchGroup` are numbered after all others, but each disk must hold one unbroken run of numbers.
 * @example v3
 * <Media Id="1" Cabinet="one.cab" />
 * <Media Id="2" Cabinet="two.cab" />
 * <Component Id="App" Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Directory="INSTALLFOLDER">
 *   <File Source="app.exe" DiskId="1" PatchGroup="1" />
 *   <File Source="app.dll" DiskId="2" />
 * </Component>
 */
export const patchGroupsAcrossDisks = advice(9505, () => ({
  text: "PatchGroup numbers this file past a later disk's files, so Windows will look for those on the wrong disk.",
  cure: "Put files with a PatchGroup on a disk of their own, after all others.",
  about: { attribute: "PatchGroup" },
}));
/**
 * WiX 3 orders patch groups by number. Later versions order them by their first files, so a new group may renumber an
 * old one.
 * @example
 * <File Source="app.dll" PatchGroup="2" />
 * <File Source="app.exe" PatchGroup="1" />
 */
export const patchGroupOutOfOrder = advice(9413, (group: number, earlier: number) => ({
  text:
    `As in WiX 4 and later, patch groups follow the paths of their files, so group ${group} comes after ${earlier}.`,
  cure: "If earlier files must keep their sequence numbers, put the higher group on a later disk.",
  about: { attribute: "PatchGroup" },
}));
/**
 * Uncompressed files are copied beside the package under their source names, and two have the same.
 * @example
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Directory Id="Home" Name="home" SourceName="bin">
 *     <File Id="Home" Source="app.exe" Compressed="no" />
 *   </Directory>
 *   <Directory Id="Pro" Name="pro" SourceName="bin">
 *     <File Id="Pro" Source="app.dll" Name="app.exe" Compressed="no" />
 *   </Directory>
 * </DirectoryRef>
 * @run wick build example.wxs
 */
export const layoutClash = advice(9506, (path: string, other: Place) => ({
  text: `Two different uncompressed files are laid out as '${path}', so one is lost.`,
  cure: "Compress them, or give their directories different SourceName values.",
  related: [{ text: "The other file is here.", place: other }],
  about: FILE_NAME,
}));
/**
 * The name of an external cabinet or an uncompressed file leads out of the folder that the build writes to.
 * @example
 * <Media Id="1" Cabinet="..\data.cab" />
 * <Component>
 *   <File Source="app.exe" />
 * </Component>
 * @run wick build example.wxs
 */
export const layoutEscapes = error(9507, (path: string) => ({
  text: `'${path}' would be written outside the output folder.`,
  cure: "Remove '..' and path separators from the name. Media/@Layout chooses another folder.",
  about: { attribute: "Cabinet", otherwise: FILE_NAME },
}));

// Actions

/**
 * An overridable scheduling is a default, and this action has two defaults in one sequence.
 * @example v3
 * <Product>
 *   <CustomAction Id="Run" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
 *   <PropertyRef Id="MODE" />
 *   <InstallExecuteSequence>
 *     <Custom Action="Run" After="InstallFiles" Overridable="yes" />
 *   </InstallExecuteSequence>
 * </Product>
 * <Fragment>
 *   <Property Id="MODE" Value="full" />
 *   <InstallExecuteSequence>
 *     <Custom Action="Run" Before="InstallFinalize" Overridable="yes" />
 *   </InstallExecuteSequence>
 * </Fragment>
 */
export const twoOverridableActions = error(168, (name: string) => ({
  text: `'${name}' is scheduled as overridable more than once.`,
  cure: "Keep one of them.",
  about: ACTION,
}));
/**
 * This follows error 168, and shows the other overridable scheduling.
 * @cure Keep one of the two.
 * @example v3
 * <Product>
 *   <CustomAction Id="Run" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
 *   <PropertyRef Id="MODE" />
 *   <InstallExecuteSequence>
 *     <Custom Action="Run" After="InstallFiles" Overridable="yes" />
 *   </InstallExecuteSequence>
 * </Product>
 * <Fragment>
 *   <Property Id="MODE" Value="full" />
 *   <InstallExecuteSequence>
 *     <Custom Action="Run" Before="InstallFinalize" Overridable="yes" />
 *   </InstallExecuteSequence>
 * </Fragment>
 */
export const otherOverridableAction = error(169, (name: string) => ({
  text: `'${name}' is also scheduled here.`,
  about: ACTION,
}));
/**
 * An action has one row in a sequence, and so runs at one place in it.
 * @example v3
 * <Product>
 *   <CustomAction Id="Run" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
 *   <PropertyRef Id="MODE" />
 *   <InstallExecuteSequence>
 *     <Custom Action="Run" After="InstallFiles" />
 *   </InstallExecuteSequence>
 * </Product>
 * <Fragment>
 *   <Property Id="MODE" Value="full" />
 *   <InstallExecuteSequence>
 *     <Custom Action="Run" Before="InstallFinalize" />
 *   </InstallExecuteSequence>
 * </Fragment>
 */
export const actionScheduledTwice = error(170, (name: string) => ({
  text: `'${name}' is scheduled more than once.`,
  cure: 'Keep one, or mark the default with Overridable="yes". To run it twice, define a second action.',
  about: ACTION,
}));
/**
 * This follows error 170, and shows the other place that schedules the action.
 * @cure Keep one of the two.
 * @example v3
 * <Product>
 *   <CustomAction Id="Run" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
 *   <PropertyRef Id="MODE" />
 *   <InstallExecuteSequence>
 *     <Custom Action="Run" After="InstallFiles" />
 *   </InstallExecuteSequence>
 * </Product>
 * <Fragment>
 *   <Property Id="MODE" Value="full" />
 *   <InstallExecuteSequence>
 *     <Custom Action="Run" Before="InstallFinalize" />
 *   </InstallExecuteSequence>
 * </Fragment>
 */
export const otherScheduling = error(171, (name: string) => ({
  text: `'${name}' is also scheduled here.`,
  about: ACTION,
}));
/**
 * One element suppresses an action that another schedules firmly. Only a default can be suppressed.
 * @example v3
 * <CustomAction Id="Run" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
 * <InstallExecuteSequence>
 *   <Custom Action="Run" After="InstallFiles" />
 *   <Custom Action="Run" Suppress="yes" />
 * </InstallExecuteSequence>
 */
export const cannotSuppress = error(172, (name: string) => ({
  text: `'${name}' cannot be suppressed: it is scheduled and not overridable.`,
  cure: "Remove the element that schedules it.",
  about: { attribute: "Suppress" },
}));
/**
 * This follows error 172, and shows where the action is scheduled.
 * @cure Remove this element, or mark it `Overridable="yes"`.
 * @example v3
 * <CustomAction Id="Run" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
 * <InstallExecuteSequence>
 *   <Custom Action="Run" After="InstallFiles" />
 *   <Custom Action="Run" Suppress="yes" />
 * </InstallExecuteSequence>
 */
export const suppressedScheduling = error(173, (name: string) => ({
  text: `'${name}' is scheduled here.`,
  about: ACTION,
}));
/**
 * A module does not know the numbers in the package that merges it, so its own actions go beside standard ones.
 * @example in Module
 * <CustomAction Id="Run" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
 * <InstallExecuteSequence>
 *   <Custom Action="Run" Sequence="4001" />
 * </InstallExecuteSequence>
 */
export const numberedInModule = error(174, (name: string) => ({
  text: `In a merge module, '${name}' cannot have a sequence number.`,
  cure: "Schedule it with Before or After.",
  about: { attribute: "Sequence" },
}));
/**
 * In a module, standard actions are the fixed points that its own actions are placed by, so they need numbers.
 * @example in Module
 * <InstallExecuteSequence>
 *   <AppSearch After="CostInitialize" />
 * </InstallExecuteSequence>
 */
export const relativeInModule = error(175, (name: string) => ({
  text: `In a merge module, the standard action '${name}' cannot be scheduled with Before or After.`,
  cure: "Give it a Sequence, or leave it at its default.",
  about: POSITION,
}));
/**
 * A table's presence schedules the actions that read it. For this empty table WiX picks the wrong action, and wick
 * follows it.
 * @example <EnsureTable Id="MsiServiceConfig" />
 */
export const ensuredTableMisread = advice(9414, () => ({
  text: "As in WiX, ensuring the MsiServiceConfig table schedules LaunchConditions, not MsiConfigureServices.",
  cure: "If the table will get rows, add <MsiConfigureServices /> to InstallExecuteSequence.",
  about: { attribute: "Id" },
}));
/**
 * The chain of `Before` and `After` runs in a circle, and never reaches an action with a number.
 * @example
 * <CustomAction Id="Stop" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
 * <CustomAction Id="Start" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
 * <InstallExecuteSequence>
 *   <Custom Action="Stop" After="Start" />
 *   <Custom Action="Start" After="Stop" />
 * </InstallExecuteSequence>
 */
export const actionLoop = error(176, (loop: string) => ({
  text: `These actions are each scheduled relative to the next: ${loop}.`,
  cure: "Schedule one of them relative to a standard action.",
  about: POSITION,
}));
/**
 * An action with `OnExit` has a special negative number, and nothing can stand beside it.
 * @example
 * <CustomAction Id="Report" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
 * <CustomAction Id="Tidy" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
 * <InstallExecuteSequence>
 *   <Custom Action="Report" OnExit="success" />
 *   <Custom Action="Tidy" After="Report" />
 * </InstallExecuteSequence>
 */
export const relativeToExit = error(177, (name: string, exit: string) => ({
  text: `'${name}' is scheduled relative to '${exit}', which runs only when the sequence ends.`,
  cure: "Use OnExit, or name another action.",
  about: POSITION,
}));
/**
 * This follows error 177, and shows the action that runs at the end.
 * @cure Schedule the other action relative to one in the ordinary sequence.
 * @example
 * <CustomAction Id="Report" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
 * <CustomAction Id="Tidy" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
 * <InstallExecuteSequence>
 *   <Custom Action="Report" OnExit="success" />
 *   <Custom Action="Tidy" After="Report" />
 * </InstallExecuteSequence>
 */
export const exitScheduling = error(178, (name: string) => ({
  text: `'${name}' is scheduled here.`,
  about: { attribute: "OnExit", otherwise: { attribute: "Sequence" } },
}));
/**
 * An action with `Before` or `After` takes the number next to its neighbour, and another action has that number.
 * @example
 * <CustomAction Id="Start" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
 * <CustomAction Id="Prepare" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
 * <InstallExecuteSequence>
 *   <Custom Action="Start" Sequence="1501" />
 *   <Custom Action="Prepare" Before="Start" />
 * </InstallExecuteSequence>
 */
export const noRoomForAction = error(179, (name: string, anchor: string) => ({
  text: `There is no free sequence number for '${name}' beside '${anchor}'.`,
  cure: "Spread the numbered actions further apart, or schedule them with Before and After.",
  about: POSITION,
}));
/**
 * This follows error 179, and shows the numbered action that is in the way.
 * @cure Give it a number further from its neighbours.
 * @example
 * <CustomAction Id="Start" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
 * <CustomAction Id="Prepare" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
 * <InstallExecuteSequence>
 *   <Custom Action="Start" Sequence="1501" />
 *   <Custom Action="Prepare" Before="Start" />
 * </InstallExecuteSequence>
 */
export const anchorScheduling = error(180, (name: string) => ({
  text: `'${name}' is scheduled here.`,
  about: { attribute: "Sequence" },
}));
/**
 * `Before` or `After` names an action that this sequence does not run.
 * @example v3
 * <CustomAction Id="Stop" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
 * <CustomAction Id="Start" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
 * <InstallExecuteSequence>
 *   <Custom Action="Stop" After="InstallFiles" Overridable="yes" />
 *   <Custom Action="Stop" Suppress="yes" />
 *   <Custom Action="Start" After="Stop" />
 * </InstallExecuteSequence>
 */
export const anchorMissing = error(9508, (name: string, anchor: string) => ({
  text: `'${name}' is scheduled relative to '${anchor}', which is not in that sequence.`,
  cure: "Schedule that action too, or name another.",
  about: { ...POSITION, value: anchor },
}));
/**
 * The source takes out an action that the package would have by default, so its work is not done.
 * @cure Remove `Suppress`, or silence the warning if that is meant.
 * @example
 * <InstallExecuteSequence>
 *   <RegisterUser Suppress="yes" />
 * </InstallExecuteSequence>
 */
export const actionSuppressed = warning(1008, (name: string) => ({
  text: `'${name}' is suppressed.`,
  about: { attribute: "Suppress" },
}));
/**
 * Windows Installer runs actions in the order of their numbers, and two have the same.
 * @example
 * <CustomAction Id="Run" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
 * <InstallExecuteSequence>
 *   <Custom Action="Run" Sequence="1500" />
 * </InstallExecuteSequence>
 */
export const sameSequenceNumber = warning(1050, (name: string, other: string, sequence: number) => ({
  text: `'${name}' and '${other}' both have the number ${sequence}, so their order is undefined.`,
  cure: "Give one another number, or use Before or After.",
  about: { attribute: "Sequence", otherwise: { attribute: "OnExit" } },
}));

// The package as a whole

/**
 * A `Package` without `Language` takes it from the culture of its .wxl file, and wick has no number for that culture.
 * @example
 * <Wix>
 *   <Package Name="Acme" Version="1.0.0" Manufacturer="Acme"
 *     UpgradeCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" />
 * </Wix>
 * @file xx.wxl <WixLocalization Culture="xx-YY" />
 */
export const unknownProductLanguage = advice(9509, (culture: string) => ({
  text: `wick does not know the language id of the culture '${culture}', so the package's language is 0.`,
  cure: "Set Language on the Package element.",
}));
/**
 * The source names no code page, and has text that the default cannot hold. wick picks one that can.
 * @example v3 <Feature Id="Main" Title="Программа" />
 */
export const codepageChosen = advice(9510, (what: string, from: number, to: number) => ({
  text: `Code page ${from} cannot hold ${what}, so ${to} is used.`,
  cure: "Set the code page to say which you want.",
}));
/**
 * A text file that goes into a table, such as a licence, has bytes that are not Unicode, so its code page is a guess.
 * @example The `SourceFile` of a `Text` element was saved in Windows-1251.
 */
export const legacyTextFile = advice(9519, (file: string, codepage: number) => ({
  text: `'${file}' is neither UTF-8 nor UTF-16, so it is read in code page ${codepage}, which may garble it.`,
  cure: "Save the file as UTF-8.",
}));
/**
 * The summary information has a single ANSI code page, and its texts mix scripts that no one code page holds.
 * @example <Package Name="Программа" Manufacturer="บริษัท" Codepage="65001" />
 */
export const summaryTextLost = advice(9511, (text: string, codepage: number) => ({
  text: `No one code page holds all the summary information; in ${codepage}, '${text}' loses characters.`,
  cure: "This affects only the file's properties and the elevation prompt. Set the summary's texts in one script.",
  about: { value: text },
}));
/**
 * The version of a merge module has too many parts, or a part that is no 16-bit number.
 * @example <Module Version="1.0.70000" />
 */
export const moduleVersionInvalid = error(7501, (version: string) => ({
  text: `'${version}' is not a module version.`,
  cure: "Give one to four numbers, each up to 65535, joined by dots.",
  about: { attribute: "Version", value: version },
}));
/**
 * Windows Installer cannot install a package with more than 65,536 components.
 * @example A `Files` element harvests 70,000 files, each into a component of its own.
 */
export const tooManyComponents = error(7502, (count: number) => ({
  text: `The package has ${count} components; Windows Installer takes 65,536.`,
  cure: "Put several files in a component, or split the package.",
}));
/**
 * Shortcut names from a resource DLL came with Windows Installer 4.0, and the package allows an older one.
 * @example
 * <Package InstallerVersion="300">
 *   <Component>
 *     <File Source="app.exe" />
 *     <Shortcut Name="Acme" Target="[INSTALLFOLDER]app.exe" DisplayResourceDll="app.dll"
 *       DisplayResourceId="1" />
 *   </Component>
 * </Package>
 */
export const needsNewerInstaller = warning(1106, (version: number) => ({
  text: `A shortcut's resource DLL needs Windows Installer 4.0, and the package asks only for ${version}.`,
  cure: 'Set InstallerVersion="400" or higher.',
  about: { attribute: "DisplayResourceDll", otherwise: { attribute: "DescriptionResourceDll" } },
}));
/**
 * The package uses a table that the oldest Windows Installer it allows does not read.
 * @example
 * <Package InstallerVersion="100">
 *   <Component Id="Library">
 *     <File Source="app.dll" />
 *   </Component>
 *   <Component>
 *     <File Source="app.exe" />
 *     <IsolateComponent Shared="Library" />
 *   </Component>
 * </Package>
 */
export const tableNeedsNewerInstaller = warning(1107, (table: string, version: number) => ({
  text: `The ${table} table needs a newer Windows Installer than the ${version} that the package asks for.`,
  cure: "Raise InstallerVersion.",
}));
