import type { SequenceTable } from "../schema/actions.ts";
import type { FieldsOf } from "../schema/definition.ts";
import type { StandardSpecs } from "../schema/standard-tables.ts";
import type { ValueKind } from "./value-kind.ts";

/** A `CompressionLevel` or `-dcl` value. */
export type CompressionLevel = "none" | "mszip" | "low" | "medium" | "high";

/** Fields of standard tables that the binder reads and the package does not keep. */
export interface BuildFields {
  /** `FileSize` and `Sequence` are 0 until bound; `Version` and `Language` hold the authored defaults. */
  File: {
    Source: string;
    DiskId: number;
    PatchGroup?: number;
    /** Set where the compiler, not the author, chose the short name. */
    GeneratedShortName?: boolean;
    /** Set where a `Files` element found it. */
    Harvested?: boolean;
    AssemblyType?: ".net" | "win32";
    ProcessorArchitecture?: string;
  };
  /** `ComponentId` is `*` until the binder generates it. */
  Component: {
    MultiInstance?: boolean;
    /** A v4+ component that has no Id of its own, and takes that of its key path. */
    BorrowedId?: boolean;
  };
  Directory: { ComponentGuidGenerationSeed?: string };
  Media: { CompressionLevel?: CompressionLevel; Layout?: string };
  /** A file whose text fills the `Target` column. */
  CustomAction: { ScriptFile?: string };
  /** A file whose text fills the `Text` column. */
  Control: { SourceFile?: string };
  BBControl: { SourceFile?: string };
}

/** Tables that only the linker and binder read. */
export interface LinkFields {
  /** 9, the package code, is `*` unless authored; in a module it is the module's GUID. The binder adds 12, 13, 18. */
  _SummaryInformation: { PropertyId: number; Value: string };
  /** One for each v4+ `Package`. */
  WixPackage: {
    Scope: "perMachine" | "perMachineOrUser" | "perUserOrMachine" | "perUser";
    UpgradeStrategy: "majorUpgrade" | "none";
  };
  /** With neither a number nor a neighbour, a standard action keeps its default number. */
  WixAction: {
    SequenceTable: SequenceTable;
    Action: string;
    Condition?: string;
    Sequence?: number;
    Before?: string;
    After?: string;
    Overridable?: boolean;
  };
  WixSuppressAction: { SequenceTable: SequenceTable; Action: string };
  WixProperty: { Property_: string; Admin?: boolean; Hidden?: boolean; Secure?: boolean };
  WixVariable: { WixVariable: string; Value?: string; Overridable?: boolean };
  /** An attribute that holds a variable, with what the binder is to ask of its value. */
  WixVariableUse: {
    Element: string;
    Attribute: string;
    Text: string;
    Kind: ValueKind;
    Min?: number;
    Max?: number;
    MayBeEmpty?: boolean;
  };
  WixEnsureTable: { Table: string };
  WixComponentGroup: { WixComponentGroup: string };
  WixFeatureGroup: { WixFeatureGroup: string };
  WixFragment: { WixFragment: string };
  WixUI: { WixUI: string };
  /** The symbol of a table in the section's `tables`. */
  WixCustomTable: { Table: string };
  WixSuppressModularization: { WixSuppressModularization: string };
  WixMediaTemplate: {
    CabinetTemplate: string;
    EmbedCab?: boolean;
    CompressionLevel?: CompressionLevel;
    DiskPrompt?: string;
    VolumeLabel?: string;
    MaximumUncompressedMediaSize?: number;
    MaximumCabinetSizeForLargeFileSplitting?: number;
  };
  /** `ConfigurationData` is `name=value` pairs joined by commas, each side escaped with `encodeURIComponent`. */
  WixMerge: {
    WixMerge: string;
    Language: number | string;
    Directory_: string;
    SourceFile: string;
    DiskId: number;
    FileCompression?: boolean;
    ConfigurationData?: string;
  };
  WixInstanceTransforms: {
    Id: string;
    PropertyId: string;
    ProductCode: string;
    ProductName?: string;
    UpgradeCode?: string;
  };
  /** A v4+ `Files` element, expanded before linking. Lists are joined by `;`. */
  WixHarvestFiles: {
    Directory_: string;
    Include: string;
    Exclude?: string;
    SourceFolder?: string;
    ParentKind?: string;
    ParentId?: string;
    /** A key under HKCU: each component takes a value there as its key path, and folders go at uninstall. */
    UserKey?: string;
  };
  /** A v4+ `SoftwareTag`; the binder writes the file that `File_` names. */
  WixPackageTag: { File_: string; Regid: string; Name?: string };
  /** `PatchCode` is `*` unless authored. `Sourceless` marks the rows that `wick patch` makes up. */
  WixPatch: { PatchCode: string; ClientPatchId?: string; Comments?: string; Sourceless?: boolean };
  WixPatchBaseline: { Id: string; DiskId: number; BaselineFile?: string; UpdateFile?: string };
  /** One attribute of a baseline's `Validate`. */
  WixPatchValidation: { Baseline_: string; Setting: string; Value: string | boolean };
  WixPatchFamily: { PatchFamily: string; ProductCode?: string; Sequence: string; Supersede?: boolean };
  WixPatchFamilyGroup: { WixPatchFamilyGroup: string };
  /** What a family filters by. `All` has a `*` in both fields. */
  WixPatchRef: { Table: string; Key: string };
  /** A `*` stands for the products of the baselines. */
  WixPatchTarget: { ProductCode: string };
}

/** The fields of every table that wick declares, by table name. */
export type RowFields =
  & {
    [Name in keyof StandardSpecs]:
      & FieldsOf<StandardSpecs[Name]>
      & (Name extends keyof BuildFields ? Readonly<BuildFields[Name]> : unknown);
  }
  & { [Name in keyof LinkFields]: Readonly<LinkFields[Name]> };
