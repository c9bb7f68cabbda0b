import { advice, error, warning } from "../../diagnostics/message.ts";

export const duplicateModuleFile = error(97, (module: string, id: string) => ({
  text: `The merge module '${module}' has a file '${id}', and so has the package or another module.`,
  cure: "Merge each module once, and keep File Ids distinct.",
  about: { attribute: "SourceFile" },
}));
export const cannotOpenModule = error(129, (path: string, reason: string) => ({
  text: `'${path}' cannot be merged: ${reason}.`,
  cure: "Point SourceFile at a whole .msm file.",
  about: { attribute: "SourceFile" },
}));
export const moduleExcluded = error(186, (module: string, other: string) => ({
  text: `The merge module '${module}' cannot be in one package with '${other}'.`,
  cure: "Leave one of them out.",
  about: { attribute: "SourceFile" },
}));
export const languageFailed = error(188, (path: string, language: number, reason: string) => ({
  text: `'${path}' cannot be opened in language ${language}. ${reason}`,
  cure: "Get a whole copy of the module, or merge it in its default language.",
  about: { attribute: "Language" },
}));
export const languageUnsupported = error(189, (path: string, language: number, offered: string) => ({
  text: `'${path}' does not have language ${language}; it has ${offered}.`,
  cure: "Set Merge/@Language to one of those.",
  about: { attribute: "Language" },
}));
export const invalidLanguage = error(194, (language: string) => ({
  text: `'${language}' is not a language id.`,
  cure: "Set Merge/@Language to a number, such as 1033 or 0.",
  about: { attribute: "Language", value: language },
}));
export const platformMismatch = error(345, (path: string, modulePlatform: string, packagePlatform: string) => ({
  text: `'${path}' is a module for ${modulePlatform}, and this package is for ${packagePlatform}: ` +
    "Windows would refuse its 64-bit components, or install programs that cannot run.",
  cure: "Merge the module that was built for this platform, or build the package with the matching -arch.",
  about: { attribute: "SourceFile" },
}));
export const unknownConfiguration = advice(9520, (module: string, item: string, suggestion?: string) => ({
  text: `The merge module '${module}' has no configurable item '${item}', so its value is not used.`,
  cure: suggestion ?? "`wick inspect FILE.msm ModuleConfiguration` lists its items.",
  about: { attribute: "Id" },
}));
export const badSubstitution = error(9521, (module: string, reason: string) => ({
  text: `The merge module '${module}' cannot be configured: ${reason}.`,
  cure: "Check the ConfigurationData elements, and the module's Substitution elements.",
  about: { attribute: "Id" },
}));
export const incompatibleTable = error(9522, (module: string, table: string, column: string) => ({
  text:
    `The merge module '${module}' has a column ${table}.${column} whose type or key does not fit the package's table.`,
  cure: "Give the table the same columns in both.",
  about: { attribute: "SourceFile" },
}));
export const wixWouldNotMerge = advice(9525, (module: string, reason: string) => ({
  text: `WiX would refuse to merge the module '${module}': ${reason}.`,
  cure: "Check the module and its Merge element.",
  about: { attribute: "Id" },
}));
export const mergedInOwnLanguage = advice(9526, (module: string, asked: number, own: number) => ({
  text: `The merge module '${module}' has no transform for language ${asked}, and is merged in language ${own}.`,
  cure: `Set Language="${own}", which WiX would insist on.`,
  about: { attribute: "Language" },
}));
export const substitutedRowMissing = advice(9527, (module: string, table: string, row: string) => ({
  text: `The merge module '${module}' has a substitution for the ${table} row '${row}', and no such row.`,
  cure: "Correct the module's Substitution element. It has no effect.",
  about: { attribute: "SourceFile" },
}));
export const unlikelyPlatform = advice(9528, (path: string, modulePlatform: string, packagePlatform: string) => ({
  text: `'${path}' is a module for ${modulePlatform}, and this package is for ${packagePlatform}.`,
  cure: "Merge the module that was built for this platform, or build the package with the matching -arch.",
  about: { attribute: "SourceFile" },
}));
export const actionAlreadyScheduled = warning(1055, (module: string, table: string, action: string) => ({
  text:
    `${table} has '${action}' already, so it stays where it is, and not where the merge module '${module}' puts it.`,
  cure: "Schedule it in only one of them, or check that this place suits the module.",
  about: { attribute: "SourceFile" },
}));
export const actionHasNoPlace = warning(1055, (module: string, table: string, action: string) => ({
  text:
    `'${action}' of the merge module '${module}' is left out of ${table}: there is no place beside its base action.`,
  cure: "The module's sequence table must have the base action too, with a positive number that leaves room.",
  about: { attribute: "SourceFile" },
}));
export const mergedActionSuppressed = warning(1009, (name: string) => ({
  text: `'${name}', from a merge module, is suppressed.`,
  about: { attribute: "Suppress" },
}));
export const rowNotMerged = warning(1056, (module: string, table: string, key: string) => ({
  text: `The ${table} row '${key}' of the merge module '${module}' differs from the package's, which is kept.`,
  cure: "Make the two equal, or remove one.",
  about: { attribute: "SourceFile" },
}));
export const moduleNeedsNewerInstaller = warning(1104, (module: string, needed: number, asked: number) => ({
  text: `The merge module '${module}' needs Windows Installer ${needed}, and the package asks only for ${asked}.`,
  cure: `Set InstallerVersion="${needed}".`,
  about: { attribute: "SourceFile" },
}));
