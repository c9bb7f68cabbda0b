import { advice, type Wording } from "../diagnostics/message.ts";
import type { SourcePart } from "../diagnostics/span.ts";

// `subject` is such as `The condition of action Start`.
/**
 * The build stores a condition as text, so a syntax error would show only when Windows Installer evaluates it.
 * @cure Mend the condition at the place that the message quotes. `wick eval` tries one out.
 * @example <Launch Condition="VersionNT == 603" Message="This Windows is too old." />
 */
export const conditionDoesNotParse = advice(9710, (subject: string, fault: Wording, excerpt: string) => ({
  text: `${subject} is not valid at '${excerpt}'. ${fault.text}`,
  cure: fault.cure,
}));

/**
 * A condition reads the state of a feature or a component by an Id that the package lacks. Letter case counts.
 * @cure Use the Id of a feature or component that is linked into the package.
 * @example <SetProperty Id="WANTSDOCS" Value="1" After="CostFinalize" Condition="&amp;Docs = 3" />
 */
export const unknownStateName = advice(9711, (subject: string, kind: string, operand: string, hint?: string) => ({
  text: `${subject} reads ${operand}, but the package has no ${kind} '${operand.slice(1)}'.`,
  cure: hint ?? `Use the Id of a ${kind} that is linked into the package.`,
}));

/**
 * Windows Installer works out the states of features and components in `CostFinalize`. Before that they are unknown.
 * @cure Evaluate the condition after `CostFinalize`, or test a property such as `ADDLOCAL` in its place.
 * @example
 * <Feature Id="Docs" />
 * <Launch Condition="&amp;Docs = 3" Message="The documentation is required." />
 */
export const stateReadTooEarly = advice(9712, (subject: string, operand: string, cure: string) => ({
  text: `${subject} reads ${operand}, which has no value until CostFinalize has run.`,
  cure,
}));

/**
 * The state 1 means advertised, and is easily mistaken for true. No component ever has it.
 * @example
 * <Component Id="App">
 *   <File Source="app.exe" />
 * </Component>
 * <SetProperty Id="HASAPP" Value="1" After="CostFinalize" Condition="$App = 1" />
 */
export const componentComparedWithAdvertised = advice(9713, (subject: string, operand: string) => ({
  text: `${subject} compares ${operand} with 1 (advertised), a state that only features have.`,
  cure: "Compare with 3 (local), 2 (absent) or 4 (source).",
}));

/**
 * The condition spells a known property in other letters, and so reads one that is never set.
 * @cure Spell the property as the message does.
 * @example <Launch Condition="INSTALLED OR Privileged" Message="Run this as an administrator." />
 */
export const propertyInOtherCase = advice(9714, (subject: string, name: string, known: string) => ({
  text: `${subject} reads ${name}, which is not the property ${known}: letter case counts.`,
  cure: `Write ${known}.`,
}));

/**
 * Conditions know only integers and text. A version with dots is compared character by character.
 * @example
 * <Property Id="RUNTIME" Secure="yes" />
 * <Launch Condition='RUNTIME >= "9.2"' Message="The runtime is too old." />
 */
export const versionComparedAsText = advice(9715, (subject: string, older: string, newer: string) => ({
  text: `${subject} compares a version as text, in which "${older}" comes after "${newer}".`,
  cure: "Compare whole numbers, or let a file search or an Upgrade element test the version.",
}));

/**
 * The parts of the condition contradict each other, so what it guards never happens.
 * @example <SetProperty Id="MODE" Value="full" After="AppSearch" Condition="Installed AND NOT Installed" />
 */
export const conditionNeverTrue = advice(9716, (subject: string, condition: string) => ({
  text: `${subject} can never be true: ${condition}`,
  cure: "Look for an AND that should be OR, a quoted number, or a state other than -1, 1, 2, 3 and 4.",
}));

/**
 * A property that nothing sets is empty, without any error. This one looks like a slip for another.
 * @cure Correct the name. If the property comes from the command line or from an action's code, declare it in a
 * `Property` element.
 * @example <Launch Condition="Instaled OR Privileged" Message="Run this as an administrator." />
 */
export const misspeltProperty = advice(9760, (subject: string, name: string, known: string) => ({
  text: `${subject} reads ${name}, which nothing in the package sets, and which is one slip away from ${known}.`,
  cure: /[a-z]/.test(name)
    ? `Write ${known}. If a custom action's code sets ${name}, give it a first value in a Property element.`
    : `Write ${known}. If ${name} comes from outside, declare it: <Property Id="${name}" Secure="yes" />.`,
}));

/**
 * A raw registry search marks the type of what it finds, so the DWORD 1 arrives as the text `#1`.
 * @cure For a DWORD, compare with text such as `"#1"`. A string value needs no change.
 * @example
 * <Property Id="READY">
 *   <RegistrySearch Root="HKLM" Key="Software\Acme" Name="Ready" Type="raw" />
 * </Property>
 * <Launch Condition="READY = 1" Message="Acme is not set up." />
 */
export const rawSearchAsNumber = advice(9761, (subject: string, name: string, number: string, withSign: string) => ({
  text: `${subject} compares ${name} with ${number}, but a raw registry search gives a DWORD as the text #${
    number.replaceAll('"', "")
  }, so the two never match.`,
  cure: `For a DWORD, write ${withSign}. That compares text, so < and > need equally many digits. ` +
    "A string value needs no change.",
}));

/**
 * The condition tests for a version that Windows Installer never reports. Windows 10 and 11 give `VersionNT` as 603.
 * @cure Read `CurrentBuildNumber` from the registry with a search, and test that.
 * @example <Launch Condition="VersionNT >= 1000" Message="This needs Windows 10." />
 */
export const noSuchWindows = advice(9762, (subject: string, test: string, holds: boolean, fact: string) => ({
  text: `${subject} ${
    holds ? `needs ${test} to be false, but every Windows meets it` : `tests ${test}, which no Windows meets`
  }.`,
  cure: fact,
}));

/**
 * An action raises an error on old versions of Windows, but new ones report the same numbers, so it stops them too.
 * @cure Read `CurrentBuildNumber` from the registry with a search, and test that.
 * @example
 * <CustomAction Id="TooOld" Error="This needs Windows 10." />
 * <InstallExecuteSequence>
 *   <Custom Action="TooOld" After="AppSearch" Condition="VersionNT &lt; 1000" />
 * </InstallExecuteSequence>
 */
export const stopsOnEveryWindows = advice(9763, (subject: string, test: string, fact: string) => ({
  text: `${subject} tests ${test}, which cannot tell one Windows from another, so the error is raised on all of them.`,
  cure: fact,
}));

function cureForLaterFolder(id: string, folders: readonly string[] | undefined): string {
  if (folders === undefined) return `In place of ${id}, use a folder named Programs under LocalAppDataFolder.`;
  return `Write ${folders[0]} in a 32-bit package, or ${folders[1]} in a 64-bit one.`;
}

/**
 * The Id is that of a folder which later versions of WiX define themselves. To Windows Installer it is an ordinary
 * directory.
 * @cure Use a folder that Windows Installer knows, such as `ProgramFilesFolder` or `ProgramFiles64Folder`.
 * @example v3
 * <DirectoryRef Id="TARGETDIR">
 *   <Directory Id="ProgramFiles6432Folder">
 *     <Directory Id="Tools" Name="Acme" />
 *   </Directory>
 * </DirectoryRef>
 */
export const folderOfLaterWix = advice(9764, (id: string, since: number, folders?: readonly string[]) => ({
  text: `Windows Installer does not know the folder ${id}: only WiX ${since} and later give it a place. ` +
    "As it is defined here, its contents go to the root of a drive.",
  cure: cureForLaterFolder(id, folders),
  about: { attribute: "Id" },
}));

/**
 * This folder is no property of Windows Installer. It has a value only in a package that has it as a directory.
 * @cure Add a `StandardDirectory` for it, or use a folder that Windows Installer knows.
 * @example <Environment Name="ACME_COMMON" Value="[CommonFiles6432Folder]Acme" />
 */
export const laterFolderIsEmpty = advice(9765, (id: string, since: number, folders?: readonly string[]) => ({
  text: `[${id}] is empty: it is a directory of WiX ${since} and later, and this package does not have it.`,
  cure: `${cureForLaterFolder(id, folders)} A v4+ source can also add <StandardDirectory Id="${id}" />.`,
}));

/**
 * A merge module renames the properties that it uses. A renamed folder of Windows is set only if the module declares
 * that folder.
 * @cure Declare the folder in the module, with `StandardDirectory` or in v3 with a `Directory` under `TARGETDIR`.
 * @example in Module
 * <Property Id="FOUND">
 *   <DirectorySearch Id="System" Path="[SystemFolder]">
 *     <FileSearch Name="acme.dll" />
 *   </DirectorySearch>
 * </Property>
 */
export const folderUnsetInModule = advice(9766, (id: string) => ({
  text: `In a merge module ${id} gets the module's GUID as a suffix, and nothing sets the property of that name.`,
  cure: `Declare the folder in the module: <StandardDirectory Id="${id}" />, or in a v3 source ` +
    `<Directory Id="${id}" /> under TARGETDIR.`,
}));

/**
 * A merge module renames the properties that it uses, so the condition does not read the one that Windows sets.
 * @cure Declare the property in the module with `SuppressModularization="yes"`.
 * @example in Module
 * <Component Directory="INSTALLFOLDER" Condition="Msix64">
 *   <File Source="app.exe" />
 * </Component>
 */
export const propertyUnsetInModule = advice(9767, (subject: string, name: string) => ({
  text: `${subject} reads ${name}, which in a merge module gets the module's GUID as a suffix, so nothing sets it.`,
  cure: `Add <Property Id="${name}" SuppressModularization="yes" /> to the module.`,
}));

/**
 * `AppSearch` runs before the package's own directories have paths, so the search starts nowhere.
 * @cure Start the path with a folder that Windows Installer sets, or nest the search in one that finds the folder.
 * @example
 * <Property Id="FOUND">
 *   <DirectorySearch Id="Own" Path="[ProgramFiles6432Folder]Acme">
 *     <FileSearch Name="settings.ini" />
 *   </DirectorySearch>
 * </Property>
 */
export const searchBeforeFolder = advice(9768, (id: string, folders?: readonly string[]) => ({
  text: `This search looks under [${id}], which is still empty: searches run before CostFinalize resolves directories.`,
  cure: folders === undefined
    ? "Start the path with a folder that Windows Installer sets, or nest the search in one that finds the folder."
    : cureForLaterFolder(id, folders),
}));

/**
 * A per-user package does not ask for elevation, so the install fails where it writes to the machine.
 * @cure Write only to the user's own folders and keys, or make the package per-machine.
 * @example
 * <Package Scope="perUser">
 *   <Component>
 *     <RegistryValue Root="HKLM" Key="Software\Acme" Name="Mode" Value="full" />
 *   </Component>
 * </Package>
 */
export const needsAdministrator = advice(9769, (deed: string, others: number, cure: string, about?: SourcePart) => ({
  text: `This package installs for one user, without elevation, but it ${deed}, which only an administrator may do.` +
    (others > 0 ? ` The same goes for ${others} more.` : ""),
  cure: `${cure}, or make the package per-machine.`,
  about,
}));
