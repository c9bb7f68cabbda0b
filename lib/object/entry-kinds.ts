// What sets one kind of output apart from another. The linker and the binder ask a trait, and never compare kinds.

import type { Section } from "./section.ts";

/** How the rows under one kind of entry section are linked and bound. */
export interface EntryTraits {
  /** Whether v4+ supplies the feature, the INSTALLFOLDER and the language that the author leaves out. */
  readonly getsDefaults: boolean;
  /** What its components belong to. */
  readonly componentsJoin: "features" | "signature";
  /** Whether it becomes a part of another package: it has the Module tables, and its Ids take a suffix. */
  readonly isMerged: boolean;
  /** Whether it is bound by comparing packages, and has no installer tables of its own. */
  readonly comparesPackages?: boolean;
  /** The cabinet that holds all its files, if it has no Media table to say where they go. */
  readonly onlyCabinet?: string;
  /** Whether it gets the actions that every installation runs, such as CostFinalize. */
  readonly hasBaseActions: boolean;
  /** Whether Before and After become numbers. Otherwise they stay relative, for the merge to number. */
  readonly numbersActions: boolean;
  /** The tables that it has even without rows. */
  readonly baseTables: readonly string[];
  /** Those that it also has under Windows Installer 1.0, which has no texts of its own. */
  readonly firstInstallerTables: readonly string[];
  /** The tables in which it can have no rows. */
  readonly refusedTables: readonly string[];
}

/** The `type` of a section at which a link starts. */
export type EntryType = "product" | "module" | "patch";

const ENTRY_KINDS: Readonly<Record<EntryType, EntryTraits>> = {
  product: {
    getsDefaults: true,
    componentsJoin: "features",
    isMerged: false,
    hasBaseActions: true,
    numbersActions: true,
    baseTables: ["File", "Media"],
    firstInstallerTables: ["Error"],
    refusedTables: [],
  },
  module: {
    getsDefaults: false,
    componentsJoin: "signature",
    isMerged: true,
    onlyCabinet: "#MergeModule.CABinet",
    hasBaseActions: false,
    numbersActions: false,
    baseTables: ["Component", "Directory", "FeatureComponents", "File", "ModuleComponents", "ModuleSignature"],
    firstInstallerTables: [],
    refusedTables: [
      "BBControl",
      "Billboard",
      "CCPSearch",
      "Feature",
      "LaunchCondition",
      "Media",
      "Upgrade",
      "WixMerge",
    ],
  },
  patch: {
    getsDefaults: false,
    componentsJoin: "features",
    isMerged: false,
    comparesPackages: true,
    hasBaseActions: false,
    numbersActions: false,
    baseTables: [],
    firstInstallerTables: [],
    refusedTables: [],
  },
};

function isEntryType(type: string): type is EntryType {
  return Object.hasOwn(ENTRY_KINDS, type);
}

/** Every `type` that a section can have. */
export const SECTION_TYPES: readonly Section["type"][] = [...Object.keys(ENTRY_KINDS) as EntryType[], "fragment"];

/** Whether an object file's word for a section is one that wick knows. */
export function isSectionType(type: string): type is Section["type"] {
  return type === "fragment" || isEntryType(type);
}

/** Whether a link can start at this section. */
export function isEntry({ type }: Section): boolean {
  return isEntryType(type);
}

/** The traits of an entry section. */
export function traitsOf({ type }: Section): EntryTraits {
  if (!isEntryType(type)) throw new TypeError(`A ${type} is no entry section.`);
  return ENTRY_KINDS[type];
}
