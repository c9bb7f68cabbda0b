import type { ActionSet } from "../native/actions.ts";

/** The extension's strings, under WiX's Ids. `[2]` is a count, and each product's key and name follow it. */
export const DEPENDENCY_STRINGS: Readonly<Record<string, string>> = {
  msierrDependencyMissingDependencies:
    "This product needs other software that is absent or has the wrong version (number of products: [2]). Install it all the same?",
  msierrDependencyHasDependents:
    "Other software depends on this product and may fail without it (number of products: [2]). Remove it all the same?",
};

const errors = {
  ui: "WixDependencyErrors",
  strings: { 26451: "msierrDependencyMissingDependencies", 26452: "msierrDependencyHasDependents" },
};

const WHEN_REMOVING = '(REMOVE OR MsiPatchRemovalList) AND NOT (UPGRADINGPRODUCTCODE OR IGNOREDEPENDENCIES="ALL")';

/** The actions of the Dependency extension. */
export function dependencyActions(): ActionSet {
  return {
    v3Binary: "WixDepCA",
    v4Binary: "DependencyCA",
    v4Prefix: "Wix4",
    groups: [
      {
        actions: [{
          id: "WixDependencyRequire",
          before: "WixDependencyCheck",
          condition: "NOT DISABLEDEPENDENCYCHECK",
        }],
        input: "DISABLEDEPENDENCYCHECK",
        errors,
      },
      {
        actions: [{ id: "WixDependencyCheck", before: "InstallInitialize", condition: WHEN_REMOVING }],
        input: "IGNOREDEPENDENCIES",
        errors,
      },
    ],
  };
}
