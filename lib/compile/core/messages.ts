import { advice, error, warning } from "../../diagnostics/message.ts";
import { quotedList } from "../framework/messages.ts";

export const versionTooNew = error(7, (wanted: string, spoken: string) => ({
  text: `This source asks for WiX ${wanted}, but wick reads its namespace as WiX ${spoken}.`,
  cure: "Lower or remove RequiredVersion.",
}));
export const securePropertyCase = error(11, (element: string, attribute: string, name: string) => ({
  text: `${element}/@${attribute} '${name}' must be a public property, because it is secure.`,
  cure: `Write it in upper case: ${name.toUpperCase()}.`,
}));
export const searchPropertyCase = error(12, (name: string) => ({
  text: `The property '${name}' must be public, because a search fills it.`,
  cure: `Write it in upper case: ${name.toUpperCase()}.`,
}));
export const severalActionSources = error(22, (attributes: readonly string[]) => ({
  text: `CustomAction takes its code from one place, but has ${quotedList(attributes, "and")}.`,
  cure: "Keep one of them.",
}));
export const severalActionTargets = error(23, (attributes: readonly string[]) => ({
  text: `CustomAction does one thing, but has ${quotedList(attributes, "and")}.`,
  cure: "Keep one of them, and write another CustomAction for the rest.",
}));
export const scriptTextWithoutScript = error(24, () => ({
  text: "CustomAction has inner text, but no Script attribute.",
  cure: 'Add Script="jscript" or Script="vbscript", or remove the text.',
}));
export const rootWithoutName = error(25, () => ({
  text: "This directory has no parent, so it needs a Name.",
  cure: 'Put it inside another Directory or a DirectoryRef. The root is Id="TARGETDIR" Name="SourceDir".',
}));
export const tableNameTooLong = error(28, (name: string) => ({
  text: `The table name '${name}' is longer than 31 characters.`,
  cure: "Shorten it.",
}));
export const configurableDirectoryCase = error(29, (directory: string) => ({
  text: `Feature/@ConfigurableDirectory '${directory}' must be a public property for the user to change it.`,
  cure: `Write the directory's Id in upper case: ${directory.toUpperCase()}.`,
}));
export const advertiseConflict = error(30, () => ({
  text: 'Feature has TypicalDefault="advertise", but AllowAdvertise="no".',
  cure: "Change one of the two.",
}));
export const cabinetNameTooLong = error(32, (cabinet: string) => ({
  text: `The embedded cabinet's name '${cabinet}' is longer than 62 characters.`,
  cure: "Shorten it.",
}));
export const childOfRemovedKey = error(33, (child: string, action: string) => ({
  text: `A Registry element with Action="${action}" cannot contain ${child}.`,
  cure: "Move the child out of it.",
}));
export const valuesWithoutMultiString = error(34, (element: string, child: string) => ({
  text: `${element} has several values, through ${child}, but its type holds only one.`,
  cure: 'Set Type="multiString", or keep one value.',
}));
export const severalKeyPaths = error(42, () => ({
  text: "The component has more than one key path.",
  cure: 'Keep KeyPath="yes" on the Component itself or on one element inside it.',
}));
export const exclusionLanguages = error(51, () => ({
  text: "Exclusion has both ExcludeLanguage and ExcludeExceptLanguage.",
  cure: "Keep one of them.",
}));
export const nestedRoot = error(64, (element: string) => ({
  text: `${element} has a Root, but takes its root from the key around it.`,
  cure: "Remove the Root attribute.",
}));
export const complianceWithoutSearch = error(69, () => ({
  text: 'Property has ComplianceCheck="yes", but contains no search.',
  cure: "Add a search element, or remove the attribute.",
}));
export const reservedProperty = error(70, (name: string, instead: string) => ({
  text: `The property ${name} is made by the build, and cannot be written by hand.`,
  cure: `Put ${instead}="yes" on each Property that belongs in it.`,
}));
export const unscheduled = error(72, (element: string) => ({
  text: `${element} has no place in the sequence.`,
  cure: "Add Before, After, Sequence or OnExit.",
}));
export const implicitKeyPath = error(99, (component: string) => ({
  text: `The component '${component}' names no key path, which -pedantic refuses.`,
  cure: 'Put KeyPath="yes" on the Component or on one element inside it.',
}));
export const sequenceAndExit = error(71, (element: string) => ({
  text: `${element} has both Sequence and OnExit.`,
  cure: "Keep one of them.",
}));
export const specialValueName = error(119, (name: string) => ({
  text: `A registry value named '${name}' with no data makes or removes the whole key.`,
  cure: "Use RegistryKey with ForceCreateOnInstall or ForceDeleteOnUninstall, or give the value data.",
}));
export const relativeToItself = error(181, (action: string, attribute: string) => ({
  text: `The action '${action}' names itself in ${attribute}.`,
  cure: "Name another action.",
}));
export const illegalRoot = error(205, (id: string) => ({
  text: `The directory '${id}' has no parent, but only TARGETDIR can be the root.`,
  cure: 'Put it inside <Directory Id="TARGETDIR" Name="SourceDir"> or a DirectoryRef.',
}));
export const targetDirName = error(206, (name: string) => ({
  text: `TARGETDIR is named '${name}', but Windows Installer needs 'SourceDir'.`,
  cure: 'Write Name="SourceDir".',
}));
export const featureIdTooLong = error(210, (id: string) => ({
  text: `The feature Id '${id}' is longer than 38 characters.`,
  cure: "Shorten it.",
}));
export const signedEmbeddedCabinet = error(211, () => ({
  text: "An embedded cabinet cannot have a DigitalSignature: the package's own signature covers it.",
  cure: "Remove the DigitalSignature, or make the cabinet external.",
}));
export const signatureWithoutCabinet = error(212, () => ({
  text: "DigitalSignature stands in a Media that has no cabinet.",
  cure: "Add Cabinet to the Media.",
}));
export const cannotGenerateGuid = error(230, (reason: string) => ({
  text: `No GUID can be generated for this component, because ${reason}.`,
  cure: "Give it a Guid of its own, or split it so that each part has one file or only registry values.",
}));
export const terminalServerNotDeferred = error(232, () => ({
  text: "CustomAction/@TerminalServerAware applies only to actions in the installation script.",
  cure: "Set Execute to deferred, rollback or commit, or remove the attribute.",
}));
export const deferredPropertySetting = error(233, () => ({
  text: "A deferred, rollback or commit action cannot set a property.",
  cure: "Remove the Execute attribute.",
}));
export const productVersionRange = error(242, (version: string) => ({
  text: `The product version '${version}' is past 255.255.65535, the most that Windows Installer can record, ` +
    "so upgrades would not compare it correctly.",
  cure: "Lower the first numbers (26.3.1 for 2026.3.1), and show the full version in the product's name.",
}));
export const illegalPlatform = error(265, (platform: string) => ({
  text: `'${platform}' is not a platform.`,
  cure: "Write x86, x64 or arm64; or leave it out and pass -arch.",
}));
export const summaryCodepageNotAnsi = error(349, (codepage: string) => ({
  text: `The summary information cannot use the code page ${codepage}.`,
  cure: "Use a Windows code page such as 1252. The database's own Codepage can still be UTF-8.",
}));
export const scopeAgainstPrivileges = error(387, (scope: string, privileges: string) => ({
  text: `InstallScope="${scope}" contradicts InstallPrivileges="${privileges}".`,
  cure: "Remove InstallPrivileges: the scope decides it.",
}));
export const cannotDefaultComponentId = error(330, () => ({
  text: "The component has no Id, and no key path to take one from.",
  cure: 'Add an Id, or put KeyPath="yes" on a file or registry value inside it.',
}));
export const illegalCabinetTemplate = error(358, (template: string) => ({
  text: `MediaTemplate/@CabinetTemplate '${template}' does not give a file name for each cabinet.`,
  cure: "Write a name with {0} where the number goes, such as cab{0}.cab. WiX v3 needs an 8.3 name.",
}));

export const notModularizable = warning(1000, (element: string, id: string, most: number) => ({
  text: `${element}/@Id '${id}' is longer than ${most} characters, so it will not fit with a module's GUID added.`,
  cure: "Shorten it if it may go in a merge module.",
}));
export const uselessCopy = warning(1003, () => ({
  text: "CopyFile has no destination, so it would copy the file onto itself.",
  cure: "Add DestinationName, DestinationDirectory or DestinationProperty.",
}));
export const uselessProperty = warning(1006, (name: string) => ({
  text: `The property '${name}' has no value, no search and no Admin, Secure or Hidden flag, so it is left out.`,
  cure: "Give it a Value, or remove it.",
}));
export const redundantNames = warning(1031, (long: string, short: string) => ({
  text: `Directory has the same name in ${long} and ${short}.`,
  cure: `Remove ${short}.`,
}));
export const externalCabinetName = warning(1033, (cabinet: string) => ({
  text: `'${cabinet}' is not a name that Windows Installer accepts for an external cabinet.`,
  cure: "Use an 8.3 name.",
}));
export const deprecatedLongName = warning(1069, (element: string, attribute: string, instead: string) => ({
  text: `${element}/@${attribute} is deprecated.`,
  cure: `Put the long name in ${instead}; the short one is generated.`,
}));
export const placeholderValue = warning(1074, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} still holds the placeholder '${value}'.`,
  cure: "Put the real value there.",
}));
export const missingUpgradeCode = warning(1075, () => ({
  text: "The package has no UpgradeCode, so no later version can replace it.",
  cure: "Add an UpgradeCode, and keep it the same in every version.",
}));
export const propertyInValue = warning(1077, (name: string, other: string) => ({
  text: `The value of '${name}' holds [${other}], which is not expanded in the Property table.`,
  cure: "Use SetProperty to set it while installing.",
}));
export const propertyInUpgrade = warning(1078, () => ({
  text: "A Property inside Upgrade is deprecated.",
  cure: "Move it out of the Upgrade.",
}));
export const deprecatedRegistry = warning(1080, () => ({
  text: "The element Registry is deprecated.",
  cure: "Use RegistryKey, RegistryValue, RemoveRegistryKey or RemoveRegistryValue.",
}));
export const productIdAuthored = warning(1083, () => ({
  text: "Setting the property ProductID by hand keeps the ValidateProductID action from checking the product key.",
  cure: "Remove it, and use PIDTemplate and PIDKEY.",
}));
export const deprecatedIgnoreModularization = warning(1085, () => ({
  text: "The element IgnoreModularization is deprecated.",
  cure: 'Put SuppressModularization="yes" on the Binary, CustomAction or Property.',
}));
export const sharedModuleProperty = warning(1086, (name: string) => ({
  text: `The property '${name}' is not modularized, so it may clash with that of another module.`,
  cure: "Remove SuppressModularization unless the property is meant to be shared.",
}));
export const compressedModule = warning(1087, () => ({
  text: "Package/@Compressed has no effect in a merge module, which is always compressed.",
  cure: "Remove the attribute.",
}));
export const deprecatedModuleGuid = warning(1088, () => ({
  text: "Module/@Guid is deprecated in WiX v3.",
  cure: "Put the GUID in Package/@Id.",
}));
export const fixedPackageCode = warning(1091, () => ({
  text: "Package/@Id is fixed, but Windows Installer takes two packages with one code for the same file.",
  cure: "Remove it, so that each build gets a new code.",
}));
export const moduleVersionRange = warning(1093, (version: string) => ({
  text: `The module version '${version}' has a number above 65535.`,
  cure: "Lower it.",
}));
export const unclearShortcut = warning(1113, (shortcut: string, file: string) => ({
  text: `The advertised shortcut '${shortcut}' opens its component's key path, which may not be the file '${file}'.`,
  cure: 'Put KeyPath="yes" on that File.',
}));
export const needsInstaller200 = warning(1121, () => ({
  text: "A 64-bit package needs Windows Installer 2.0, so InstallerVersion is raised to 200.",
  cure: "Set InstallerVersion to 200 or more.",
}));
export const deprecatedKeyAction = warning(1138, () => ({
  text: "RegistryKey/@Action is deprecated.",
  cure: "Use ForceCreateOnInstall and ForceDeleteOnUninstall, or neither.",
}));
export const reservedAttribute = warning(1142, (element: string, attribute: string) => ({
  text: `${element}/@${attribute} is reserved, and does not reach the package.`,
  cure: "Remove it, or use Media elements.",
}));
export const needsInstaller500 = warning(1143, () => ({
  text: "An Arm package needs Windows Installer 5.0, so InstallerVersion is raised to 500.",
  cure: "Set InstallerVersion to 500 or more.",
}));
export const vbScriptDeprecated = warning(1163, () => ({
  text: "VBScript is being removed from Windows, where this custom action will then fail.",
  cure: "Write the action as a DLL or a program.",
}));
export const referenceToStandardDirectory = warning(5436, (id: string) => ({
  text: `A DirectoryRef to the standard directory '${id}' is deprecated.`,
  cure: `Write <StandardDirectory Id="${id}">.`,
}));
export const definedStandardDirectory = warning(5437, (id: string) => ({
  text: `Defining the standard directory '${id}' is deprecated.`,
  cure: `Write <StandardDirectory Id="${id}">.`,
}));

export const withoutEffect = advice(9303, (element: string, attribute: string, instead: string) => ({
  text: `${element}/@${attribute} has no effect on the installed name here, as in WiX.`,
  cure: `Put the name in ${instead}.`,
}));
export const patchOnly = advice(9302, (what: string) => ({
  text: `${what} only guides the making of patches, which wick does not do. It leaves the package as it is.`,
}));
export const subdirectoryWithoutDirectory = advice(9251, (path: string) => ({
  text: `Files/@Subdirectory '${path}' is ignored, as in WiX, because the element has no directory. ` +
    "The files go straight into INSTALLFOLDER.",
  cure: 'Add Directory="INSTALLFOLDER" to move them there, which changes their GUIDs; or remove Subdirectory.',
}));
export const emptyExclusion = advice(9252, () => ({
  text: "Exclude has no Files attribute, so it excludes nothing.",
  cure: 'Add Files="...", or remove the element.',
}));
export const exitOverridesNeighbour = advice(9253, (element: string, attribute: string) => ({
  text: `${element}/@${attribute} has no effect beside OnExit: the action runs when the installation ends.`,
  cure: "Remove one of the two.",
}));
export const errorWithSource = advice(9254, (source: string) => ({
  text: `CustomAction has ${source} after Error, so as in WiX it sets that ${source.toLowerCase()} to the text ` +
    "and shows no error.",
  cure: `Remove ${source} to show the error, or write Value in place of Error.`,
}));
export const keyJoinedAsPath = advice(9255, (key: string, outer: string, joined: string) => ({
  text: `The key '${key}' inside '${outer}' becomes '${joined}', because WiX joins the two as it would file paths.`,
  cure: "If that is not meant, write the whole key in one RegistryKey.",
}));
export const unknownAction = advice(9256, (name: string) => ({
  text:
    `'${name}' is no standard action. As in WiX, it is scheduled under that name, whether or not anything defines it.`,
  cure: `Check the spelling, or write <Custom Action="${name}">.`,
}));
