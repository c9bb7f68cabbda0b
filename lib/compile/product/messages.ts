import { error, warning } from "../../diagnostics/message.ts";

/**
 * `RequiredVersion` asks for a later WiX than the one that wick stands in for.
 * @example <Wix RequiredVersion="9.0" />
 */
export const versionTooNew = error(7, (wanted: string, spoken: string) => ({
  text: `This source asks for WiX ${wanted}, but wick reads its namespace as WiX ${spoken}.`,
  cure: "Lower or remove RequiredVersion.",
  about: { attribute: "RequiredVersion" },
}));
/**
 * Only a public property, whose name has no lower-case letter, is passed on to the elevated part of an installation.
 * @cure Write the name in upper case.
 * @example <Property Id="ServerName" Secure="yes" />
 */
export const securePropertyCase = error(11, (element: string, attribute: string, name: string) => ({
  text: `${element}/@${attribute} '${name}' must be a public property, because it is secure.`,
  cure: `Write it in upper case: ${name.toUpperCase()}.`,
  about: { attribute },
}));
/**
 * A search can only fill a public property, whose name has no lower-case letter.
 * @cure Write the name in upper case.
 * @example
 * <Property Id="OldFolder">
 *   <RegistrySearch Root="HKLM" Key="Software\Acme" Name="Folder" Type="raw" />
 * </Property>
 */
export const searchPropertyCase = error(12, (name: string) => ({
  text: `The property '${name}' must be public, because a search fills it.`,
  cure: `Write it in upper case: ${name.toUpperCase()}.`,
  about: { attribute: "Id" },
}));
/**
 * `EnsureTable` names a table, and no table's name has more than 31 characters.
 * @example <EnsureTable Id="SettingsOfEveryInstalledWebServer" />
 */
export const tableNameTooLong = error(28, (name: string) => ({
  text: `The table name '${name}' is longer than 31 characters.`,
  cure: "Shorten it.",
  about: { attribute: "Id" },
}));
/**
 * A compliance check looks for a product that qualifies for an upgrade, and this one has nothing to look for.
 * @example <Property Id="QUALIFIES" ComplianceCheck="yes" />
 */
export const complianceWithoutSearch = error(69, () => ({
  text: 'Property has ComplianceCheck="yes", but contains no search.',
  cure: "Add a search element, or remove the attribute.",
  about: { attribute: "ComplianceCheck", isName: true },
}));
/**
 * The build writes the lists of secure, hidden and administrative properties from the flags on each `Property`.
 * @cure Put `Secure`, `Hidden` or `Admin` on each property that belongs in the list.
 * @example <Property Id="SecureCustomProperties" Value="SERVER" />
 */
export const reservedProperty = error(70, (name: string, instead: string) => ({
  text: `The property ${name} is made by the build, and cannot be written by hand.`,
  cure: `Put ${instead}="yes" on each Property that belongs in it.`,
  about: { attribute: "Id" },
}));
/**
 * The `Platform` of a v3 `Package` is not one of WiX's names for a processor.
 * @example v3
 * <Product>
 *   <Package Platform="amd64" />
 * </Product>
 */
export const illegalPlatform = error(265, (platform: string) => ({
  text: `'${platform}' is not a platform.`,
  cure: "Write x86, x64 or arm64; or leave it out and pass -arch.",
}));
/**
 * A per-machine package is elevated and a per-user one is limited. The source says the opposite.
 * @example v3
 * <Product>
 *   <Package InstallScope="perUser" InstallPrivileges="elevated" />
 * </Product>
 */
export const scopeAgainstPrivileges = error(387, (scope: string, privileges: string) => ({
  text: `InstallScope="${scope}" contradicts InstallPrivileges="${privileges}".`,
  cure: "Remove InstallPrivileges: the scope decides it.",
  about: { attribute: "InstallPrivileges" },
}));
/**
 * The Property table cannot hold an empty value. An unset property needs no declaration.
 * @example <Property Id="SERVER" />
 */
export const uselessProperty = warning(1006, (name: string) => ({
  text: `The property '${name}' has no value, no search and no Admin, Secure or Hidden flag, so it is left out.`,
  cure: "Give it a Value, or remove it.",
  about: { attribute: "Id" },
}));
/**
 * The source was copied from a template, and a name was not filled in.
 * @example <Package Manufacturer="PUT-COMPANY-NAME-HERE" />
 */
export const placeholderValue = warning(1074, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} still holds the placeholder '${value}'.`,
  cure: "Put the real value there.",
}));
/**
 * A property's first value is plain text, so the brackets stay in it.
 * @example <Property Id="LOGFILE" Value="[INSTALLFOLDER]setup.log" />
 */
export const propertyInValue = warning(1077, (name: string, other: string) => ({
  text: `The value of '${name}' holds [${other}], which is not expanded in the Property table.`,
  cure: "Use SetProperty to set it while installing.",
  about: { value: `[${other}]` },
}));
/**
 * Early versions of WiX declared an upgrade's property inside `Upgrade`. `UpgradeVersion` now does that itself.
 * @example v3
 * <Upgrade Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *   <Property Id="MODE" Value="full" />
 * </Upgrade>
 */
export const propertyInUpgrade = warning(1078, () => ({
  text: "A Property inside Upgrade is deprecated.",
  cure: "Move it out of the Upgrade.",
}));
/**
 * Windows Installer sets `ProductID` when a product key is valid, and skips the check if it is set already.
 * @example <Property Id="ProductID" Value="none" />
 */
export const productIdAuthored = warning(1083, () => ({
  text: "Setting the property ProductID by hand keeps the ValidateProductID action from checking the product key.",
  cure: "Remove it, and use PIDTemplate and PIDKEY.",
  about: { attribute: "Id" },
}));
/**
 * A merge module adds its GUID to each property's name so that no two clash, and this property opts out.
 * @example in Module <Property Id="MODE" Value="full" SuppressModularization="yes" />
 */
export const sharedModuleProperty = warning(1086, (name: string) => ({
  text: `The property '${name}' is not modularized, so it may clash with that of another module.`,
  cure: "Remove SuppressModularization unless the property is meant to be shared.",
  about: { attribute: "Id" },
}));
/**
 * A merge module always keeps its files in one embedded cabinet.
 * @example v3
 * <Module>
 *   <Package Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Manufacturer="Acme" Compressed="yes" />
 * </Module>
 */
export const compressedModule = warning(1087, () => ({
  text: "Package/@Compressed has no effect in a merge module, which is always compressed.",
  cure: "Remove the attribute.",
  about: { attribute: "Compressed", isName: true },
}));
/**
 * The package code identifies one .msi file. With the same code, Windows may run a cached older build in place of a new
 * one.
 * @example v3
 * <Product>
 *   <Package Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Compressed="yes" />
 * </Product>
 */
export const fixedPackageCode = warning(1091, () => ({
  text: "Package/@Id is fixed, but Windows Installer takes two packages with one code for the same file.",
  cure: "Remove it, so that each build gets a new code.",
  about: { attribute: "Id" },
}));
/**
 * The package is 64-bit, and asks for a Windows Installer from before there were such packages.
 * @example <Package InstallerVersion="100" />
 * @run wick build example.wxs -arch x64
 */
export const needsInstaller200 = warning(1121, () => ({
  text: "A 64-bit package needs Windows Installer 2.0, so InstallerVersion is raised to 200.",
  cure: "Set InstallerVersion to 200 or more.",
  about: { attribute: "InstallerVersion" },
}));
/**
 * The package is for Arm, and asks for a Windows Installer from before there were such packages.
 * @example <Package InstallerVersion="200" />
 * @run wick build example.wxs -arch arm64
 */
export const needsInstaller500 = warning(1143, () => ({
  text: "An Arm package needs Windows Installer 5.0, so InstallerVersion is raised to 500.",
  cure: "Set InstallerVersion to 500 or more.",
  about: { attribute: "InstallerVersion" },
}));

/**
 * Windows Installer packs a product's version into one byte, one byte and two bytes.
 * @example v3 <Product Version="2026.3.1" />
 */
export const productVersionRange = error(242, (version: string) => ({
  text: `The product version '${version}' is past 255.255.65535, the most that Windows Installer can record, ` +
    "so upgrades would not compare it correctly.",
  cure: "Lower the first numbers (26.3.1 for 2026.3.1), and show the full version in the product's name.",
  about: { attribute: "Version" },
}));
/**
 * A later version finds the installed one by its upgrade code. Without one, the two are installed side by side.
 * @example
 * <Wix>
 *   <Package Name="Acme" Version="1.0.0" Manufacturer="Acme" />
 * </Wix>
 */
export const missingUpgradeCode = warning(1075, () => ({
  text: "The package has no UpgradeCode, so no later version can replace it.",
  cure: "Add an UpgradeCode, and keep it the same in every version.",
}));
