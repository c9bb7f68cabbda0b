// The types of row-fields.ts, in a form that rows from a file can be checked against. The compiler keeps the two alike.

import { SEQUENCE_TABLES } from "../schema/actions.ts";
import type { BuildFields, LinkFields } from "./row-fields.ts";
import type { Fields, Value } from "./section.ts";

/** Whether a value will do for a field. An absent one is `undefined`. */
export type Shape = (value: Value) => boolean;

/** A shape for each of a record's fields. */
export type Shapes<Record> = { readonly [Name in keyof Record]-?: Shape };

/** Text of any kind. */
export const text: Shape = (value) => typeof value === "string";
/** Yes or no. */
export const flag: Shape = (value) => typeof value === "boolean";
/** A number that is known already. */
export const number: Shape = (value) => typeof value === "number";
/** A number, perhaps in its author's spelling, or a variable, whose value the binder checks. */
const numberOrVariable: Shape = (value) => /^\s*[-+]?\d+\s*$|[!$]\(/.test(String(value));

/** One of these words. */
export function oneOf(...words: readonly string[]): Shape {
  return (value) => words.some((word) => word === value);
}

/** That shape, or nothing. */
export function optional(shape: Shape): Shape {
  return (value) => value === undefined || shape(value);
}

const compressionLevel = optional(oneOf("none", "mszip", "low", "medium", "high"));
const sequenceTable = oneOf(...SEQUENCE_TABLES);

const BUILD_FIELDS: { readonly [Table in keyof BuildFields]: Shapes<BuildFields[Table]> } = {
  File: {
    Source: text,
    DiskId: numberOrVariable,
    PatchGroup: optional(numberOrVariable),
    GeneratedShortName: optional(flag),
    Harvested: optional(flag),
    AssemblyType: optional(oneOf(".net", "win32")),
    ProcessorArchitecture: optional(text),
  },
  Component: { MultiInstance: optional(flag), BorrowedId: optional(flag) },
  Directory: { ComponentGuidGenerationSeed: optional(text) },
  Media: { CompressionLevel: compressionLevel, Layout: optional(text) },
  CustomAction: { ScriptFile: optional(text) },
  Control: { SourceFile: optional(text) },
  BBControl: { SourceFile: optional(text) },
};

const LINK_FIELDS: { readonly [Table in keyof LinkFields]: Shapes<LinkFields[Table]> } = {
  _SummaryInformation: { PropertyId: number, Value: text },
  WixPackage: {
    Scope: oneOf("perMachine", "perMachineOrUser", "perUserOrMachine", "perUser"),
    UpgradeStrategy: oneOf("majorUpgrade", "none"),
  },
  WixAction: {
    SequenceTable: sequenceTable,
    Action: text,
    Condition: optional(text),
    Sequence: optional(numberOrVariable),
    Before: optional(text),
    After: optional(text),
    Overridable: optional(flag),
  },
  WixSuppressAction: { SequenceTable: sequenceTable, Action: text },
  WixProperty: { Property_: text, Admin: optional(flag), Hidden: optional(flag), Secure: optional(flag) },
  WixVariable: { WixVariable: text, Value: optional(text), Overridable: optional(flag) },
  WixVariableUse: {
    Element: text,
    Attribute: text,
    Text: text,
    Kind: text,
    Min: optional(number),
    Max: optional(number),
    MayBeEmpty: optional(flag),
  },
  WixEnsureTable: { Table: text },
  WixComponentGroup: { WixComponentGroup: text },
  WixFeatureGroup: { WixFeatureGroup: text },
  WixFragment: { WixFragment: text },
  WixUI: { WixUI: text },
  WixCustomTable: { Table: text },
  WixSuppressModularization: { WixSuppressModularization: text },
  WixMediaTemplate: {
    CabinetTemplate: text,
    EmbedCab: optional(flag),
    CompressionLevel: compressionLevel,
    DiskPrompt: optional(text),
    VolumeLabel: optional(text),
    MaximumUncompressedMediaSize: optional(numberOrVariable),
    MaximumCabinetSizeForLargeFileSplitting: optional(numberOrVariable),
  },
  WixMerge: {
    WixMerge: text,
    Language: (value) => number(value) || text(value),
    Directory_: text,
    SourceFile: text,
    DiskId: numberOrVariable,
    FileCompression: optional(flag),
    ConfigurationData: optional(text),
  },
  WixInstanceTransforms: {
    Id: text,
    PropertyId: text,
    ProductCode: text,
    ProductName: optional(text),
    UpgradeCode: optional(text),
  },
  WixHarvestFiles: {
    Directory_: text,
    Include: text,
    Exclude: optional(text),
    SourceFolder: optional(text),
    ParentKind: optional(oneOf("Product", "Module", "Feature", "FeatureGroup", "ComponentGroup")),
    ParentId: optional(text),
    UserKey: optional(text),
  },
  WixPackageTag: { File_: text, Regid: text, Name: optional(text) },
  WixPatch: { PatchCode: text, ClientPatchId: optional(text), Comments: optional(text), Sourceless: optional(flag) },
  WixPatchBaseline: { Id: text, DiskId: numberOrVariable, BaselineFile: optional(text), UpdateFile: optional(text) },
  WixPatchValidation: { Baseline_: text, Setting: text, Value: (value) => flag(value) || text(value) },
  WixPatchFamily: { PatchFamily: text, ProductCode: optional(text), Sequence: text, Supersede: optional(flag) },
  WixPatchFamilyGroup: { WixPatchFamilyGroup: text },
  WixPatchRef: { Table: text, Key: text },
  WixPatchTarget: { ProductCode: text },
};

const BY_TABLE: ReadonlyMap<string, Shapes<Fields>> = new Map(Object.entries({ ...BUILD_FIELDS, ...LINK_FIELDS }));

/** The fields that wick gives a table's rows for its own use, beside any standard columns. */
export function ownFields(table: string): Shapes<Fields> {
  return BY_TABLE.get(table) ?? {};
}

/** Whether only the linker and binder read this table. */
export function isLinkTable(table: string): boolean {
  return Object.hasOwn(LINK_FIELDS, table);
}

/** The name of the first field that lacks its shape. */
export function misshapenField(fields: Fields, shapes: Shapes<Fields>): string | undefined {
  return Object.keys(shapes).find((name) => !shapes[name](fields[name]));
}
