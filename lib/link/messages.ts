import { advice, error, warning, type Wording } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";

export const referenceLoop = error(86, (loop: string) => ({
  text: `These contain one another in a circle: ${loop}.`,
  cure: "Remove one of the references.",
  about: { attribute: "Id" },
}));
export const multipleEntrySections = error(89, () => ({
  text: "The sources hold more than one product, package or module. This is the first.",
  cure: "Build each on its own, and put what they share in a Fragment.",
}));
export const secondEntrySection = error(90, () => "This is another product, package or module.");
export const duplicateSymbol = error(91, (symbol: string) => ({
  text: `'${symbol}' is defined more than once.`,
  cure: "Give each its own Id, or define it once and use a Ref element elsewhere.",
}));
export const otherDefinition = error(92, (symbol: string) => `'${symbol}' is also defined here.`);
export const missingEntrySection = error(93, () => ({
  text: "The sources hold only fragments, so there is nothing to build.",
  cure: "Add the source that has the Product, Package or Module element, or build a .wixlib.",
}));
export const unresolvedReference = error(94, (symbol: string, cure: string) => ({
  text: `Nothing defines '${symbol}'.`,
  cure,
}));
export const inaccessibleSymbol = error(94, (symbol: string, access: string, place: Place) => ({
  text: `'${symbol}' cannot be used here: its access is '${access}'.`,
  cure: "Widen or remove the access modifier in front of its Id.",
  related: [{ text: "It is defined here.", place }],
}));
export const twoPrimaryParents = error(95, (child: string, first: string, second: string, place: Place) => ({
  text: `'${child}' has two primary parents: ${first} and ${second}.`,
  cure: "A feature has one parent. A component or module may be in several features, but primary in only one.",
  related: [{ text: `${first} claims it here.`, place }],
  about: { attribute: "Primary", otherwise: { attribute: "Id" } },
}));
export const componentTwiceInModule = error(96, (id: string) => ({
  text: `The component '${id}' is put in the module twice.`,
  cure: "Remove this reference.",
  about: { attribute: "Id" },
}));
export const unexpectedColumn = error(165, (table: string, column: string, suggestion?: string) => ({
  text: `The table '${table}' has no column '${column}'.`,
  cure: suggestion ?? "Add a Column element for it, or remove the Data element.",
  about: { value: column },
}));
export const missingTableDefinition = error(182, (table: string, suggestion?: string) => ({
  text: `There is no table '${table}'.`,
  cure: suggestion ?? "Define it with a CustomTable element.",
  about: { attribute: "Id", value: table },
}));
export const tableNotForModules = error(184, (table: string) => ({
  text: `A merge module cannot hold ${table} rows.`,
  cure: "Move this element to the package that merges the module.",
}));
export const rootFollowsParent = error(209, (id: string) => ({
  text: `The feature '${id}' has no parent to follow.`,
  cure: 'Remove InstallDefault="followParent", or nest it in another feature.',
  about: { attribute: "InstallDefault" },
}));
export const mergeWithoutFeature = error(215, (id: string) => ({
  text: `The merge module '${id}' is in no feature, so it would never be installed.`,
  cure: `Add <MergeRef Id="${id}" /> to a Feature.`,
  about: { attribute: "Id" },
}));
const featurelessComponent = (id: string): Wording => ({
  text: `The component '${id}' is in no feature, so it would never be installed.`,
  cure: `Add <ComponentRef Id="${id}" /> to a Feature, or reference a group that holds it.`,
  about: { attribute: "Id" },
});
export const orphanedComponent = error(267, featurelessComponent);
export const componentNeverInstalled = advice(9500, featurelessComponent);
export const overrideOfNothing = error(7008, (symbol: string) => ({
  text: `'${symbol}' is marked override, but no virtual symbol has that Id.`,
  cure: "Remove 'override', or add the source or extension that defines it.",
}));
export const virtualNotOverridden = error(7009, (symbol: string) => ({
  text: `'${symbol}' is already defined as virtual.`,
  cure: "Put 'override ' in front of the Id to replace it.",
}));
export const featuresTooDeep = error(7503, (id: string) => ({
  text: `The feature '${id}' is nested deeper than the 16 levels that Windows Installer allows.`,
  cure: "Flatten the feature tree.",
  about: { attribute: "Id" },
}));
export const advertisedWithoutFeature = error(139, (component: string, table: string) => ({
  text: `The component '${component}' is in no feature, and its ${table} row must name one.`,
  cure: "Reference the component, or its group, from a Feature.",
  about: { attribute: "Advertise" },
}));
export const tooManyColumns = error(386, (table: string, count: number, most: number) => ({
  text: `The table '${table}' has ${count} columns, and Windows Installer allows ${most}.`,
  cure: "Split it into two tables with the same key.",
  about: { attribute: "Id" },
}));
// WiX gives this and 1084 only with -pedantic.
export const guessedPrimaryFeature = advice(1049, (component: string, feature: string) => ({
  text: `The component '${component}' is advertised and in several features; '${feature}' is taken as its primary one.`,
  cure: 'Choose one with Primary="yes" on its ComponentRef.',
  about: { attribute: "Advertise" },
}));
export const moduleTableInProduct = warning(1053, (table: string) => ({
  text: `${table} rows have no effect in a package.`,
  cure: "Move this element to a merge module.",
}));
export const errorTableInModule = warning(1072, () => ({
  text: "An Error row in a merge module can clash with the package's own, since its number is not modularized.",
  cure: "Move the Error element to the package.",
  about: { attribute: "Id" },
}));
export const guessedModuleFeature = advice(1084, (id: string, feature: string) => ({
  text: `The merge module '${id}' is in several features; '${feature}' is taken as its primary one.`,
  cure: 'Choose one with Primary="yes" on its MergeRef.',
  about: { attribute: "Id" },
}));
export const directoryLooksStandard = warning(1124, (id: string, standard: string) => ({
  text: `The directory '${id}' starts with '${standard}', so merging will point it at that folder.`,
  cure: "Give it another Id.",
  about: { attribute: "Id" },
}));
export const defaultUpgradeOff = advice(9407, (detectsOnly: boolean) => ({
  text: `This Upgrade row ${detectsOnly ? "only detects" : "is not linked"}, yet as in WiX it turns the default ` +
    "major upgrade off, so the package removes no older version.",
  cure: 'Add a MajorUpgrade element to the Package, or say UpgradeStrategy="none".',
  about: { attribute: "OnlyDetect" },
}));
export const perUserInProgramFiles = advice(9408, () => ({
  text: "As in WiX 5, the default INSTALLFOLDER of this per-user package is under Program Files.",
  cure: "Define INSTALLFOLDER under LocalAppDataFolder. That changes the generated component GUIDs.",
  about: { attribute: "Scope" },
}));
export const unlinkedComponentListed = advice(9409, (id: string) => ({
  text:
    `Nothing links the component '${id}', so the package lacks it. As in WiX 5, the default feature still lists it.`,
  cure: "Reference its fragment, or leave it out of the build.",
  about: { attribute: "Id" },
}));
export const foreignRows = error(182, (kind: string) => ({
  text: `WiX compiled this into a row of '${kind}', and no extension of this build takes such a row.`,
  cure:
    "Name its extension with -ext. If wick lacks that extension, or the row is for a bundle, leave the element out.",
}));
export const familyOutsidePatch = advice(9466, () => ({
  text: "This PatchFamily is linked into a package, where it has no effect.",
  cure: "Put it in a fragment of its own, or in the Patch element.",
}));
