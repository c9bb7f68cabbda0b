import { error, warning } from "../../diagnostics/message.ts";

export const versionTooNew = error(7, (wanted: string, spoken: string) => ({
  text: `This source asks for WiX ${wanted}, but wick reads its namespace as WiX ${spoken}.`,
  cure: "Lower or remove RequiredVersion.",
  about: { attribute: "RequiredVersion" },
}));
export const securePropertyCase = error(11, (element: string, attribute: string, name: string) => ({
  text: `${element}/@${attribute} '${name}' must be a public property, because it is secure.`,
  cure: `Write it in upper case: ${name.toUpperCase()}.`,
  about: { attribute },
}));
export const searchPropertyCase = error(12, (name: string) => ({
  text: `The property '${name}' must be public, because a search fills it.`,
  cure: `Write it in upper case: ${name.toUpperCase()}.`,
  about: { attribute: "Id" },
}));
export const tableNameTooLong = error(28, (name: string) => ({
  text: `The table name '${name}' is longer than 31 characters.`,
  cure: "Shorten it.",
  about: { attribute: "Id" },
}));
export const complianceWithoutSearch = error(69, () => ({
  text: 'Property has ComplianceCheck="yes", but contains no search.',
  cure: "Add a search element, or remove the attribute.",
  about: { attribute: "ComplianceCheck", isName: true },
}));
export const reservedProperty = error(70, (name: string, instead: string) => ({
  text: `The property ${name} is made by the build, and cannot be written by hand.`,
  cure: `Put ${instead}="yes" on each Property that belongs in it.`,
  about: { attribute: "Id" },
}));
export const illegalPlatform = error(265, (platform: string) => ({
  text: `'${platform}' is not a platform.`,
  cure: "Write x86, x64 or arm64; or leave it out and pass -arch.",
}));
export const scopeAgainstPrivileges = error(387, (scope: string, privileges: string) => ({
  text: `InstallScope="${scope}" contradicts InstallPrivileges="${privileges}".`,
  cure: "Remove InstallPrivileges: the scope decides it.",
  about: { attribute: "InstallPrivileges" },
}));
export const uselessProperty = warning(1006, (name: string) => ({
  text: `The property '${name}' has no value, no search and no Admin, Secure or Hidden flag, so it is left out.`,
  cure: "Give it a Value, or remove it.",
  about: { attribute: "Id" },
}));
export const placeholderValue = warning(1074, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} still holds the placeholder '${value}'.`,
  cure: "Put the real value there.",
}));
export const propertyInValue = warning(1077, (name: string, other: string) => ({
  text: `The value of '${name}' holds [${other}], which is not expanded in the Property table.`,
  cure: "Use SetProperty to set it while installing.",
  about: { value: `[${other}]` },
}));
export const propertyInUpgrade = warning(1078, () => ({
  text: "A Property inside Upgrade is deprecated.",
  cure: "Move it out of the Upgrade.",
}));
export const productIdAuthored = warning(1083, () => ({
  text: "Setting the property ProductID by hand keeps the ValidateProductID action from checking the product key.",
  cure: "Remove it, and use PIDTemplate and PIDKEY.",
  about: { attribute: "Id" },
}));
export const sharedModuleProperty = warning(1086, (name: string) => ({
  text: `The property '${name}' is not modularized, so it may clash with that of another module.`,
  cure: "Remove SuppressModularization unless the property is meant to be shared.",
  about: { attribute: "Id" },
}));
export const compressedModule = warning(1087, () => ({
  text: "Package/@Compressed has no effect in a merge module, which is always compressed.",
  cure: "Remove the attribute.",
  about: { attribute: "Compressed", isName: true },
}));
export const fixedPackageCode = warning(1091, () => ({
  text: "Package/@Id is fixed, but Windows Installer takes two packages with one code for the same file.",
  cure: "Remove it, so that each build gets a new code.",
  about: { attribute: "Id" },
}));
export const needsInstaller200 = warning(1121, () => ({
  text: "A 64-bit package needs Windows Installer 2.0, so InstallerVersion is raised to 200.",
  cure: "Set InstallerVersion to 200 or more.",
  about: { attribute: "InstallerVersion" },
}));
export const needsInstaller500 = warning(1143, () => ({
  text: "An Arm package needs Windows Installer 5.0, so InstallerVersion is raised to 500.",
  cure: "Set InstallerVersion to 500 or more.",
  about: { attribute: "InstallerVersion" },
}));

export const productVersionRange = error(242, (version: string) => ({
  text: `The product version '${version}' is past 255.255.65535, the most that Windows Installer can record, ` +
    "so upgrades would not compare it correctly.",
  cure: "Lower the first numbers (26.3.1 for 2026.3.1), and show the full version in the product's name.",
  about: { attribute: "Version" },
}));
export const missingUpgradeCode = warning(1075, () => ({
  text: "The package has no UpgradeCode, so no later version can replace it.",
  cure: "Add an UpgradeCode, and keep it the same in every version.",
}));
