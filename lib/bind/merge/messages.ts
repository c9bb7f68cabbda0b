import { advice, error, warning } from "../../diagnostics/message.ts";

/**
 * A file's Id is its name in the cabinet, and must be unique. Most often one module is merged twice.
 * @example
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Merge Id="First" Language="1033" SourceFile="part.msm" />
 *   <Merge Id="Second" Language="1033" SourceFile="part.msm" />
 * </DirectoryRef>
 * <Feature Id="Main">
 *   <MergeRef Id="First" />
 *   <MergeRef Id="Second" />
 * </Feature>
 * @file part.wxs
 * <Module>
 *   <File Source="app.dll" Directory="INSTALLFOLDER" />
 * </Module>
 * @run
 * wick build part.wxs
 * wick build example.wxs
 */
export const duplicateModuleFile = error(97, (module: string, id: string) => ({
  text: `The merge module '${module}' has a file '${id}', and so has the package or another module.`,
  cure: "Merge each module once, and keep File Ids distinct.",
  about: { attribute: "SourceFile" },
}));
/**
 * The file that `Merge` names is no merge module, or is damaged.
 * @example
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Merge Id="Part" Language="1033" SourceFile="readme.txt" />
 * </DirectoryRef>
 * <Feature Id="Main">
 *   <MergeRef Id="Part" />
 * </Feature>
 */
export const cannotOpenModule = error(129, (path: string, reason: string) => ({
  text: `'${path}' cannot be merged: ${reason}.`,
  cure: "Point SourceFile at a whole .msm file.",
  about: { attribute: "SourceFile" },
}));
/**
 * A merge module says in an `Exclusion` that it conflicts with another, and the package merges both.
 * @example
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Merge Id="Old" Language="1033" SourceFile="old.msm" />
 *   <Merge Id="New" Language="1033" SourceFile="new.msm" />
 * </DirectoryRef>
 * <Feature Id="Main">
 *   <MergeRef Id="Old" />
 *   <MergeRef Id="New" />
 * </Feature>
 * @file old.wxs <Module Id="Old" Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" />
 * @file new.wxs
 * <Module Id="New" Guid="D4E70B19-62A8-4F3C-9E57-1C8B3A0D6F42">
 *   <Exclusion ExcludedId="Old.8C2F41D7_3B6A_4E95_B1D0_57A9C6E3F218" />
 * </Module>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick build example.wxs
 */
export const moduleExcluded = error(186, (module: string, other: string) => ({
  text: `The merge module '${module}' cannot be in one package with '${other}'.`,
  cure: "Leave one of them out.",
  about: { attribute: "SourceFile" },
}));
/**
 * A module in several languages holds a transform for each, and the one asked for is damaged or does not fit the
 * module.
 * @example A module lists German among its languages, and its German transform is cut short.
 */
export const languageFailed = error(188, (path: string, language: number, reason: string) => ({
  text: `'${path}' cannot be opened in language ${language}. ${reason}`,
  cure: "Get a whole copy of the module, or merge it in its default language.",
  about: { attribute: "Language" },
}));
/**
 * `Merge` asks for a language that the module does not list.
 * @example
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Merge Id="Part" Language="1031" SourceFile="part.msm" />
 * </DirectoryRef>
 * <Feature Id="Main">
 *   <MergeRef Id="Part" />
 * </Feature>
 * @file part.wxs <Module Language="1033" />
 * @run
 * wick build part.wxs
 * wick build example.wxs
 */
export const languageUnsupported = error(189, (path: string, language: number, offered: string) => ({
  text: `'${path}' does not have language ${language}; it has ${offered}.`,
  cure: "Set Merge/@Language to one of those.",
  about: { attribute: "Language" },
}));
/**
 * The `Language` of a `Merge` is a variable, and its value is no number.
 * @example
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Merge Id="Part" Language="!(wix.Language)" SourceFile="part.msm" />
 * </DirectoryRef>
 * <Feature Id="Main">
 *   <MergeRef Id="Part" />
 * </Feature>
 * @file part.wxs <Module />
 * @run
 * wick build part.wxs
 * wick build example.wxs -bv Language=en-US
 */
export const invalidLanguage = error(194, (language: string) => ({
  text: `'${language}' is not a language id.`,
  cure: "Set Merge/@Language to a number, such as 1033 or 0.",
  about: { attribute: "Language", value: language },
}));
/**
 * A 64-bit merge module is merged into a package for another processor.
 * @example
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Merge Id="Part" Language="1033" SourceFile="part.msm" />
 * </DirectoryRef>
 * <Feature Id="Main">
 *   <MergeRef Id="Part" />
 * </Feature>
 * @file part.wxs <Module />
 * @run
 * wick build part.wxs -arch x64
 * wick build example.wxs -arch x86
 */
export const platformMismatch = error(345, (path: string, modulePlatform: string, packagePlatform: string) => ({
  text: `'${path}' is a module for ${modulePlatform}, and this package is for ${packagePlatform}: ` +
    "Windows would refuse its 64-bit components, or install programs that cannot run.",
  cure: "Merge the module that was built for this platform, or build the package with the matching -arch.",
  about: { attribute: "SourceFile" },
}));
/**
 * `ConfigurationData` answers an item that the module does not ask for.
 * @example
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Merge Id="Part" Language="1033" SourceFile="part.msm">
 *     <ConfigurationData Name="Prot" Value="8080" />
 *   </Merge>
 * </DirectoryRef>
 * <Feature Id="Main">
 *   <MergeRef Id="Part" />
 * </Feature>
 * @file part.wxs
 * <Module>
 *   <Configuration Name="Port" Format="Text" DefaultValue="80" />
 * </Module>
 * @run
 * wick build part.wxs
 * wick build example.wxs
 */
export const unknownConfiguration = advice(9520, (module: string, item: string, suggestion?: string) => ({
  text: `The merge module '${module}' has no configurable item '${item}', so its value is not used.`,
  cure: suggestion ?? "`wick inspect FILE.msm ModuleConfiguration` lists its items.",
  about: { attribute: "Id" },
}));
/**
 * A configurable module puts the answers into its own rows, and an answer or a substitution does not fit.
 * @example
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Merge Id="Part" Language="1033" SourceFile="part.msm">
 *     <ConfigurationData Name="Port" Value="8080" />
 *   </Merge>
 * </DirectoryRef>
 * <Feature Id="Main">
 *   <MergeRef Id="Part" />
 * </Feature>
 * @file part.wxs
 * <Module>
 *   <Property Id="PORT" Value="80" />
 *   <Configuration Name="Port" Format="Text" />
 *   <Substitution Table="Property" Row="PORT" Column="Value" Value="[=Prot]" />
 * </Module>
 * @run
 * wick build part.wxs
 * wick build example.wxs
 */
export const badSubstitution = error(9521, (module: string, reason: string) => ({
  text: `The merge module '${module}' cannot be configured: ${reason}.`,
  cure: "Check the ConfigurationData elements, and the module's Substitution elements.",
  about: { attribute: "Id" },
}));
/**
 * The package and the module each have a table of this name, with different columns, so their rows cannot be joined.
 * @example
 * <CustomTable Id="Settings">
 *   <Column Id="Name" Type="string" Width="72" PrimaryKey="yes" />
 *   <Column Id="Value" Type="string" Width="255" />
 *   <Row>
 *     <Data Column="Name" Value="Host" />
 *     <Data Column="Value" Value="80" />
 *   </Row>
 * </CustomTable>
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Merge Id="Part" Language="1033" SourceFile="part.msm" />
 * </DirectoryRef>
 * <Feature Id="Main">
 *   <MergeRef Id="Part" />
 * </Feature>
 * @file part.wxs
 * <Module>
 *   <CustomTable Id="Settings">
 *     <Column Id="Name" Type="string" Width="72" PrimaryKey="yes" />
 *     <Column Id="Value" Type="int" Width="4" />
 *     <Row>
 *       <Data Column="Name" Value="Port" />
 *       <Data Column="Value" Value="80" />
 *     </Row>
 *   </CustomTable>
 * </Module>
 * @run
 * wick build part.wxs
 * wick build example.wxs
 */
export const incompatibleTable = error(9522, (module: string, table: string, column: string) => ({
  text:
    `The merge module '${module}' has a column ${table}.${column} whose type or key does not fit the package's table.`,
  cure: "Give the table the same columns in both.",
  about: { attribute: "SourceFile" },
}));
/**
 * The module's configuration has a flaw that WiX stops at, such as a malformed substitution. wick can merge it all the
 * same.
 * @example A substitution asks for the second part of an answer that has only one.
 */
export const wixWouldNotMerge = advice(9525, (module: string, reason: string) => ({
  text: `WiX would refuse to merge the module '${module}': ${reason}.`,
  cure: "Check the module and its Merge element.",
  about: { attribute: "Id" },
}));
/**
 * The module lists the language that `Merge` asks for, but holds no transform into it.
 * @cure Set `Language` on the `Merge` to the module's own.
 * @example A module's summary lists the languages 1033 and 1031, it holds only English, and `Merge` asks for 1031.
 */
export const mergedInOwnLanguage = advice(9526, (module: string, asked: number, own: number) => ({
  text: `The merge module '${module}' has no transform for language ${asked}, and is merged in language ${own}.`,
  cure: `Set Language="${own}", which WiX would insist on.`,
  about: { attribute: "Language" },
}));
/**
 * A configurable module names a row of its own to change, and that row does not exist.
 * @example
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Merge Id="Part" Language="1033" SourceFile="part.msm">
 *     <ConfigurationData Name="Port" Value="8080" />
 *   </Merge>
 * </DirectoryRef>
 * <Feature Id="Main">
 *   <MergeRef Id="Part" />
 * </Feature>
 * @file part.wxs
 * <Module>
 *   <Property Id="PORT" Value="80" />
 *   <Configuration Name="Port" Format="Text" DefaultValue="80" />
 *   <Substitution Table="Property" Row="PROT" Column="Value" Value="[=Port]" />
 * </Module>
 * @run
 * wick build part.wxs
 * wick build example.wxs
 */
export const substitutedRowMissing = advice(9527, (module: string, table: string, row: string) => ({
  text: `The merge module '${module}' has a substitution for the ${table} row '${row}', and no such row.`,
  cure: "Correct the module's Substitution element. It has no effect.",
  about: { attribute: "SourceFile" },
}));
/**
 * A module for Arm is merged into a package for another processor. WiX allows that, but its programs may not run.
 * @example
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Merge Id="Part" Language="1033" SourceFile="part.msm" />
 * </DirectoryRef>
 * <Feature Id="Main">
 *   <MergeRef Id="Part" />
 * </Feature>
 * @file part.wxs <Module />
 * @run
 * wick build part.wxs -arch arm64
 * wick build example.wxs -arch x64
 */
export const unlikelyPlatform = advice(9528, (path: string, modulePlatform: string, packagePlatform: string) => ({
  text: `'${path}' is a module for ${modulePlatform}, and this package is for ${packagePlatform}.`,
  cure: "Merge the module that was built for this platform, or build the package with the matching -arch.",
  about: { attribute: "SourceFile" },
}));
/**
 * A module schedules an action that the package, or a module merged before it, has scheduled already.
 * @example
 * <CustomAction Id="Run" Property="TOOL" ExeCommand="/setup" />
 * <InstallExecuteSequence>
 *   <Custom Action="Run" After="InstallInitialize" />
 * </InstallExecuteSequence>
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Merge Id="Part" Language="1033" SourceFile="part.msm" />
 * </DirectoryRef>
 * <Feature Id="Main">
 *   <MergeRef Id="Part" />
 * </Feature>
 * @file part.wxs
 * <Module>
 *   <CustomAction Id="Run" Property="TOOL" ExeCommand="/setup" SuppressModularization="yes" />
 *   <InstallExecuteSequence>
 *     <Custom Action="Run" After="InstallInitialize" />
 *   </InstallExecuteSequence>
 * </Module>
 * @run
 * wick build part.wxs
 * wick build example.wxs
 */
export const actionAlreadyScheduled = warning(1055, (module: string, table: string, action: string) => ({
  text:
    `${table} has '${action}' already, so it stays where it is, and not where the merge module '${module}' puts it.`,
  cure: "Schedule it in only one of them, or check that this place suits the module.",
  about: { attribute: "SourceFile" },
}));
/**
 * A module places its own actions beside another action. That one is missing, or has no free number beside it.
 * @example A module schedules an action after `InstallFiles`, and its own sequence table has no row for `InstallFiles`.
 */
export const actionHasNoPlace = warning(1055, (module: string, table: string, action: string) => ({
  text:
    `'${action}' of the merge module '${module}' is left out of ${table}: there is no place beside its base action.`,
  cure: "The module's sequence table must have the base action too, with a positive number that leaves room.",
  about: { attribute: "SourceFile" },
}));
/**
 * The package suppresses an action that a merge module brings, so the module may not work as it should.
 * @cure Remove `Suppress` from the action, unless the module is meant to go without it.
 * @example
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Merge Id="Part" Language="1033" SourceFile="part.msm" />
 * </DirectoryRef>
 * <Feature Id="Main">
 *   <MergeRef Id="Part" />
 * </Feature>
 * <InstallExecuteSequence>
 *   <WriteRegistryValues Suppress="yes" />
 * </InstallExecuteSequence>
 * @file part.wxs
 * <Module>
 *   <Component Directory="INSTALLFOLDER">
 *     <RegistryValue Root="HKLM" Key="Software\Acme" Name="Mode" Value="full" />
 *   </Component>
 * </Module>
 * @run
 * wick build part.wxs
 * wick build example.wxs
 */
export const mergedActionSuppressed = warning(1009, (name: string) => ({
  text: `'${name}', from a merge module, is suppressed.`,
  about: { attribute: "Suppress" },
}));
/**
 * The package and the module have a row with the same key and different values.
 * @example
 * <Property Id="MODE" Value="full" />
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Merge Id="Part" Language="1033" SourceFile="part.msm" />
 * </DirectoryRef>
 * <Feature Id="Main">
 *   <MergeRef Id="Part" />
 * </Feature>
 * @file part.wxs
 * <Module>
 *   <Property Id="MODE" Value="small" SuppressModularization="yes" />
 * </Module>
 * @run
 * wick build part.wxs
 * wick build example.wxs
 */
export const rowNotMerged = warning(1056, (module: string, table: string, key: string) => ({
  text: `The ${table} row '${key}' of the merge module '${module}' differs from the package's, which is kept.`,
  cure: "Make the two equal, or remove one.",
  about: { attribute: "SourceFile" },
}));
/**
 * The package would start on a Windows Installer that is too old for one of its modules.
 * @cure Raise the package's `InstallerVersion` to the module's.
 * @example
 * <Package InstallerVersion="200">
 *   <DirectoryRef Id="INSTALLFOLDER">
 *     <Merge Id="Part" Language="1033" SourceFile="part.msm" />
 *   </DirectoryRef>
 *   <Feature Id="Main">
 *     <MergeRef Id="Part" />
 *   </Feature>
 * </Package>
 * @file part.wxs <Module InstallerVersion="500" />
 * @run
 * wick build part.wxs
 * wick build example.wxs
 */
export const moduleNeedsNewerInstaller = warning(1104, (module: string, needed: number, asked: number) => ({
  text: `The merge module '${module}' needs Windows Installer ${needed}, and the package asks only for ${asked}.`,
  cure: `Set InstallerVersion="${needed}".`,
  about: { attribute: "SourceFile" },
}));
