// How each of WiX's symbol types becomes rows. WiX 4 to 7 agree on the order of their values.

import {
  ACTION_BITS,
  ASSEMBLY_KINDS,
  CLASS_BITS,
  COMPONENT_BITS,
  CONFIGURATION_BITS,
  EXTENDED_ACTION_BITS,
  FEATURE_BITS,
  FILE_BITS,
  LOCATOR_BITS,
  REMOVAL_TIMES,
  UPGRADE_BITS,
} from "../../../schema/attributes.ts";
import { standardTable } from "../../../schema/standard-tables.ts";
import {
  CONFIG_EVENTS,
  CONTROL_TIMES,
  INI_ACTIONS,
  INTERACTIVE_BIT,
  SERVICE_CONTROL_BITS,
  VITAL_BIT,
} from "../../../schema/system-attributes.ts";
import { DIALOG_BITS, EMBEDDED_UI_BITS, STYLE_BITS } from "../../../schema/ui-attributes.ts";
import type { Fields, Row, Value } from "../../section.ts";
import type { WixVersion } from "../../wix-version.ts";
import { named, rowFor, type WixSymbol, words } from "./symbol.ts";

type Convert = (symbol: WixSymbol, wix?: WixVersion) => Row[];
type Bits = Readonly<Record<string, number>>;

/** Symbols whose values are the columns of the table of their name. */
const SAME_COLUMNS = words(`
  ActionText AppId AppSearch CheckBox ComboBox CompLocator Complus Condition ControlCondition CreateFolder DrLocator
  EventMapping Extension FeatureComponents FileSFPCatalog IsolatedComponent LaunchCondition ListBox ListView
  LockPermissions MIME ModuleComponents ModuleDependency ModuleExclusion ModuleSubstitution MsiAssemblyName
  MsiDigitalSignature MsiPackageCertificate MsiPatchCertificate ODBCAttribute ODBCSourceAttribute ProgId
  PublishComponent RadioButton SFPCatalog TypeLib Verb`);

/** The same, but the symbol's identifier is the first column. */
const ID_THEN_COLUMNS = words(`
  Billboard Binary CCPSearch Icon ModuleIgnoreTable MsiDigitalCertificate MsiEmbeddedChainer MsiLockPermissionsEx
  MsiShortcutProperty ODBCDataSource ODBCDriver ODBCTranslator Property ReserveCost Signature UIText`);

/** Symbols that are only a name. */
const NAMES = words("WixComponentGroup WixFeatureGroup WixFragment WixUI");

/** Harvesting is done before a library is written. The others repeat complex references, or serve delta patches. */
const WITHOUT_EFFECT = words("HarvestFiles WixGroup WixDeltaPatchSymbolPaths");

const COMPRESSION_LEVELS = ["none", "low", "medium", "high", "mszip"];
const SEQUENCES = words(
  "AdminUISequence AdminExecuteSequence AdvtExecuteSequence InstallUISequence InstallExecuteSequence",
);

/** The bits of a control that WiX keeps as flags of their own, in their order. */
export const CONTROL_FLAGS = {
  Enabled: 0x2,
  Indirect: 0x8,
  Integer: 0x10,
  LeftScroll: 0x80,
  RightAligned: 0x40,
  RightToLeft: 0x20,
  Sunken: 0x4,
  Visible: 0x1,
} as const;
const CONTROL_START = `Type X Y Width Height Attributes ${Object.keys(CONTROL_FLAGS).join(" ")}`;
const WIX4_REMOVE_LINE = 3;
const FORMATS_SIZE = 0x80000;

/** By the position of its bit in a File symbol's attributes. */
const FILE_FLAGS = ["readOnly", "hidden", "system", "vital", "compressed", "uncompressed", "checksum"] as const;
const [FILE_COMPRESSED, FILE_UNCOMPRESSED] = [0x10, 0x20];

function bits(fields: Fields, meanings: Bits): number {
  return Object.entries(meanings).reduce((all, [name, bit]) => fields[name] ? all | bit : all, 0);
}

/** The word or bit that an enumeration's number stands for. */
function meaning<Meaning>(value: Value, meanings: readonly Meaning[]): Meaning | undefined {
  return value === undefined ? undefined : meanings[Number(value)];
}

function fileName(short: Value, long: Value): Value {
  if (short === undefined || long === undefined) return long ?? short;
  return String(short).toLowerCase() === String(long).toLowerCase() ? long : `${short}|${long}`;
}

function columnsOf(table: string): string[] {
  return standardTable(table)!.columns.map(({ name }) => name);
}

/** A row of a standard table: the values that are named after its columns, and what `rest` makes of the others. */
function standardRow(symbol: WixSymbol, table: string, fields: Fields, rest: Fields = {}): Row {
  const [first, ...others] = columnsOf(table);
  const cells = Object.fromEntries(others.map((name) => [name, fields[name]]));
  return rowFor(symbol, table, { [first]: first in fields ? fields[first] : fields.Id, ...cells, ...rest });
}

/** One row of a standard table. Its first column is the identifier, unless a value has that name. */
function standard(table: string, names: string, rest?: (fields: Fields) => Fields): Convert {
  const list = words(names);
  return (symbol) => {
    const fields = named(symbol, list);
    return [standardRow(symbol, table, fields, rest?.(fields))];
  };
}

/** One row of a table that only the linker and binder read. `key` is the field that takes the identifier. */
function linkRow(table: string, key: string | undefined, names: string, rest?: (fields: Fields) => Fields): Convert {
  const list = words(names);
  return (symbol) => {
    const { Id, ...fields } = named(symbol, list);
    return [rowFor(symbol, table, { ...key && { [key]: Id }, ...fields, ...rest?.(fields) })];
  };
}

function file(symbol: WixSymbol): Row[] {
  const fields = named(
    symbol,
    words(`Component_ Name Short FileSize Version Language Flags - DiskId Source FontTitle Cost Path - PatchGroup`),
  );
  const { Id: File_, FontTitle, Cost, Path } = fields;
  const flags = FILE_FLAGS.filter((_, position) => Number(fields.Flags) & (1 << position));
  const row = standardRow(symbol, "File", fields, {
    FileName: fileName(fields.Short, fields.Name),
    FileSize: fields.FileSize ?? 0,
    Attributes: flags.reduce((all, flag) => all | FILE_BITS[flag], 0),
    Sequence: 0,
    Source: fields.Source ?? "",
    DiskId: fields.DiskId ?? 1,
    PatchGroup: Number(fields.PatchGroup) > 0 ? fields.PatchGroup : undefined,
  });
  return [
    row,
    // An empty title, which marks a TrueType font, is not an absent one.
    ...FontTitle === undefined ? [] : [rowFor(symbol, "Font", { File_, FontTitle: FontTitle || undefined })],
    ...Cost === undefined ? [] : [rowFor(symbol, "SelfReg", { File_, Cost })],
    ...Path === undefined ? [] : [rowFor(symbol, "BindImage", { File_, Path })],
  ];
}

function registryValue({ Value: value, Type, Action }: Fields): Value {
  const text = String(value ?? "");
  const [type, action] = [
    meaning(Type, ["string", "#x", "#%", "#", "list"]),
    meaning(Action, ["", "append", "prepend"]),
  ];
  if (type === undefined || type === "string") return text.startsWith("#") ? `#${text}` : value;
  if (type !== "list") return type + text;
  if (action) return action === "append" ? `[~]${text}` : `${text}[~]`;
  return value === undefined || text.includes("[~]") ? value : `[~]${text}[~]`;
}

function environment({ Name, Value: value, Separator = "", Action, Part, Permanent, System }: Fields): Fields {
  const prefix = (meaning(Action, ["=", "+", "!"]) ?? "") + (Permanent ? "" : "-") + (System ? "*" : "");
  const placed = meaning(Part, [value, `${value ?? ""}${Separator}[~]`, `[~]${Separator}${value ?? ""}`]);
  return { Name: prefix + Name, Value: placed ?? value };
}

function customAction(fields: Fields): Fields {
  const { Execution, SourceType, TargetType, Impersonate, TSAware } = fields;
  const inScript = (Impersonate ? 0 : ACTION_BITS.noImpersonate) | (TSAware ? ACTION_BITS.terminalServerAware : 0);
  return {
    Type: Number(Execution) | Number(SourceType) | Number(TargetType) | bits(fields, ACTION_BITS) |
      (Number(Execution) & ACTION_BITS.inScript ? inScript : 0),
    ExtendedType: bits(fields, EXTENDED_ACTION_BITS) || undefined,
    ScriptFile: fields.ScriptFile || undefined,
  };
}

function control(fields: Fields): Fields {
  const Attributes = Number(fields.Attributes ?? 0) | bits(fields, CONTROL_FLAGS);
  // Windows Installer would show a text that is one property as a size, in a dialog that tracks disk space.
  const looksLikeSize = fields.TrackDiskSpace && fields.Type === "Text" && !(Attributes & FORMATS_SIZE) &&
    /^\[.*\]$/s.test(String(fields.Text));
  return { Attributes, Text: looksLikeSize ? `${fields.Text} ` : fields.Text, SourceFile: fields.SourceFile };
}

/** WiX 4 numbers the actions otherwise, with those that remove last. A library does not say which WiX made it. */
function iniFile(symbol: WixSymbol, wix?: WixVersion): Row[] {
  const fields = named(symbol, words("Name Short DirProperty Section Key Value Action Component_"));
  const removes = fields.Action === INI_ACTIONS.removeTag ||
    fields.Action === (wix === 4 ? WIX4_REMOVE_LINE : INI_ACTIONS.removeLine);
  const FileName = fileName(fields.Short, fields.Name);
  return [standardRow(symbol, removes ? "RemoveIniFile" : "IniFile", fields, { FileName })];
}

function removeRegistry(symbol: WixSymbol): Row[] {
  const fields = named(symbol, words("Root Key Name OnUninstall Component_"));
  return [standardRow(symbol, fields.OnUninstall ? "Registry" : "RemoveRegistry", fields)];
}

function serviceEvents(fields: Fields): number {
  const events = Object.entries(SERVICE_CONTROL_BITS).flatMap(([act, bit]) =>
    (["install", "uninstall"] as const).map((time) => [time + act, bit * CONTROL_TIMES[time]])
  );
  return bits(fields, Object.fromEntries(events));
}

function textStyle(fields: Fields): Fields {
  const parts = [fields.Red, fields.Green, fields.Blue];
  const Color = parts.reduce<number>((sum, part, index) => sum + Number(part ?? 0) * 256 ** index, 0);
  const isColored = parts.some((part) => part !== undefined);
  return { Color: isColored ? Color : undefined, StyleBits: bits(fields, STYLE_BITS) || undefined };
}

function mergeCompression({ FileCompression: flags }: Fields): Fields {
  const isSet = Number(flags) & (FILE_COMPRESSED | FILE_UNCOMPRESSED);
  return { FileCompression: isSet ? isSet === FILE_COMPRESSED : undefined };
}

const destination = ({ Short, Name }: Fields): Fields => ({ DestName: fileName(Short, Name) });
const compression = ({ CompressionLevel }: Fields): Fields => (
  { CompressionLevel: meaning(CompressionLevel, COMPRESSION_LEVELS) }
);
const CONFIG_START = "Name OnInstall OnReinstall OnUninstall";

const SPECIAL: Readonly<Record<string, Convert>> = {
  Assembly: standard("MsiAssembly", "Component_ Feature_ File_Manifest File_Application Type", ({ Type }) => ({
    Attributes: meaning(Type, [undefined, undefined, ASSEMBLY_KINDS.win32]),
  })),
  BBControl: standard("BBControl", `Billboard_ BBControl ${CONTROL_START} Text SourceFile`, control),
  Class: standard("Class", columnsOf("Class").join(" "), ({ Attributes }) => ({
    Attributes: Attributes ? CLASS_BITS.relativePath : undefined,
  })),
  Component: standard(
    "Component",
    `ComponentId Directory_ Location disableRegistryReflection neverOverwrite permanent sharedDllRefCount shared
    transitive uninstallOnSupersedence is64Bit Condition KeyPath KeyPathType`,
    (fields) => ({
      Attributes: bits(fields, COMPONENT_BITS) |
        (meaning(fields.Location, [0, COMPONENT_BITS.sourceOnly, COMPONENT_BITS.optional]) ?? 0) |
        (meaning(fields.KeyPathType, [0, 0, COMPONENT_BITS.odbcKeyPath, COMPONENT_BITS.registryKeyPath]) ?? 0),
    }),
  ),
  Control: standard(
    "Control",
    `Dialog_ Control ${CONTROL_START} Property Text Control_Next Help TrackDiskSpace SourceFile`,
    control,
  ),
  ControlEvent: standard("ControlEvent", columnsOf("ControlEvent").join(" "), ({ Condition }) => ({
    Condition: Condition || "1",
  })),
  CustomAction: standard(
    "CustomAction",
    `Execution Source SourceType Target TargetType async hideTarget continue Impersonate patchUninstall TSAware
    script64Bit ScriptFile`,
    customAction,
  ),
  Dialog: standard(
    "Dialog",
    // The three bits that wick names by their absence are set by these flags.
    `HCentering VCentering Width Height CustomPalette ErrorDialog Hidden Modeless KeepModeless LeftScroll NoMinimize
    RightAligned RightToLeft SystemModal TrackDiskSpace Title Control_First Control_Default Control_Cancel`,
    (fields) => ({ Attributes: bits(fields, DIALOG_BITS) }),
  ),
  Directory: standard("Directory", "Directory_Parent Name Short SourceName SourceShort Seed", (fields) => {
    const [target = ".", source] = [
      fileName(fields.Short, fields.Name),
      fileName(fields.SourceShort, fields.SourceName),
    ];
    const DefaultDir = source === undefined || source === target ? target : `${target}:${source}`;
    return { DefaultDir, ComponentGuidGenerationSeed: fields.Seed };
  }),
  DuplicateFile: standard("DuplicateFile", "Component_ File_ Name Short DestFolder", destination),
  Environment: standard("Environment", "Name Value Separator Action Part Permanent System Component_", environment),
  Error: standard("Error", "Message", ({ Id }) => ({ Error: Number(Id) })),
  Feature: standard(
    "Feature",
    "Feature_Parent Title Description Display Level Directory_ disallowAbsent disallowAdvertise Default favorAdvertise",
    (fields) => ({
      Attributes: bits(fields, FEATURE_BITS) |
        (meaning(fields.Default, [0, FEATURE_BITS.favorSource, FEATURE_BITS.followParent]) ?? 0),
    }),
  ),
  File: file,
  IniFile: iniFile,
  IniLocator: standard("IniLocator", "Name Short Section Key Field Type", ({ Short, Name }) => ({
    FileName: fileName(Short, Name),
  })),
  Media: standard("Media", "DiskId LastSequence DiskPrompt Cabinet VolumeLabel Source CompressionLevel Layout", (
    fields,
  ) => ({ LastSequence: fields.LastSequence ?? 0, Layout: fields.Layout, ...compression(fields) })),
  ModuleConfiguration: standard(
    "ModuleConfiguration",
    "Format Type ContextData DefaultValue KeyNoOrphan NonNullable DisplayName Description HelpLocation HelpKeyword",
    (fields) => ({ Attributes: bits(fields, CONFIGURATION_BITS) }),
  ),
  MoveFile: standard("MoveFile", "Component_ SourceName Name Short SourceFolder DestFolder Delete", (fields) => ({
    ...destination(fields),
    Options: Number(!!fields.Delete),
  })),
  MsiEmbeddedUI: standard("MsiEmbeddedUI", "FileName isMain supportsBasicUi MessageFilter Data", (fields) => ({
    Attributes: bits(fields, EMBEDDED_UI_BITS),
  })),
  MsiServiceConfig: standard("MsiServiceConfig", `${CONFIG_START} ConfigType Argument Component_`, (fields) => ({
    Event: bits(fields, CONFIG_EVENTS),
  })),
  MsiServiceConfigFailureActions: standard(
    "MsiServiceConfigFailureActions",
    `${CONFIG_START} ResetPeriod RebootMessage Command Actions DelayActions Component_`,
    ({ RebootMessage = "[~]", Command = "[~]", ...fields }) => (
      { Event: bits(fields, CONFIG_EVENTS), RebootMessage, Command }
    ),
  ),
  RegLocator: standard("RegLocator", "Root Key Name Type is64Bit", (fields) => ({
    Type: Number(fields.Type) | bits(fields, LOCATOR_BITS),
  })),
  Registry: standard("Registry", "Root Key Name Value Type Action Component_", (fields) => ({
    Value: registryValue(fields),
  })),
  RemoveFile: standard("RemoveFile", "Component_ Name Short DirProperty install uninstall", (fields) => ({
    FileName: fileName(fields.Short, fields.Name),
    InstallMode: bits(fields, REMOVAL_TIMES),
  })),
  RemoveRegistry: removeRegistry,
  ServiceControl: standard(
    "ServiceControl",
    "Name installRemove uninstallRemove installStart uninstallStart installStop uninstallStop Arguments Wait Component_",
    (fields) => ({ Event: serviceEvents(fields), Wait: fields.Wait === undefined ? undefined : Number(fields.Wait) }),
  ),
  ServiceInstall: standard(
    "ServiceInstall",
    `${columnsOf("ServiceInstall").slice(1).join(" ")} Interactive Vital`,
    ({ ServiceType, ErrorControl, Interactive, Vital }) => ({
      ServiceType: Number(ServiceType) | (Interactive ? INTERACTIVE_BIT : 0),
      ErrorControl: Number(ErrorControl) | (Vital ? VITAL_BIT : 0),
    }),
  ),
  Shortcut: standard("Shortcut", `Directory_ Name Short ${columnsOf("Shortcut").slice(3).join(" ")}`, (fields) => ({
    Name: fileName(fields.Short, fields.Name),
  })),
  SummaryInformation: linkRow("_SummaryInformation", undefined, "PropertyId Value", ({ Value = "" }) => ({ Value })),
  TextStyle: standard("TextStyle", "FaceName Size Red Green Blue Bold Italic Strike Underline", textStyle),
  Upgrade: standard(
    "Upgrade",
    `UpgradeCode VersionMin VersionMax Language languagesExclusive ignoreRemoveFailure migrateFeatures onlyDetect
    maxInclusive minInclusive Remove ActionProperty`,
    (fields) => ({ Attributes: bits(fields, UPGRADE_BITS) }),
  ),
  WixAction: linkRow("WixAction", undefined, "SequenceTable Action Condition Sequence Before After Overridable", (
    { SequenceTable },
  ) => ({ SequenceTable: meaning(SequenceTable, SEQUENCES) })),
  WixDependency: standard("Wix4Dependency", "ProviderKey MinVersion MaxVersion Attributes"),
  WixDependencyProvider: standard("Wix4DependencyProvider", "Component_ ProviderKey Version DisplayName Attributes"),
  WixDependencyRef: standard("Wix4DependencyRef", "WixDependencyProvider_ WixDependency_"),
  WixEnsureTable: linkRow("WixEnsureTable", undefined, "Table"),
  WixInstanceTransforms: linkRow("WixInstanceTransforms", "Id", "PropertyId ProductCode ProductName UpgradeCode"),
  WixMediaTemplate: linkRow(
    "WixMediaTemplate",
    undefined,
    // WiX's binder has no use for the prompt and the label.
    `CabinetTemplate CompressionLevel - - MaximumUncompressedMediaSize MaximumCabinetSizeForLargeFileSplitting`,
    compression,
  ),
  WixMerge: linkRow(
    "WixMerge",
    "WixMerge",
    "Language Directory_ SourceFile DiskId FileCompression ConfigurationData",
    mergeCompression,
  ),
  WixModule: standard("ModuleSignature", "ModuleID Language Version"),
  WixPackageTag: linkRow("WixPackageTag", undefined, "File_ Regid Name"),
  WixProperty: linkRow("WixProperty", undefined, "Property_ Admin Hidden Secure"),
  WixSuppressAction: linkRow("WixSuppressAction", undefined, "SequenceTable Action", ({ SequenceTable }) => ({
    SequenceTable: meaning(SequenceTable, SEQUENCES) ?? String(SequenceTable).replace("Advertise", "Advt"),
  })),
  WixSuppressModularization: linkRow("WixSuppressModularization", undefined, "WixSuppressModularization"),
  WixVariable: linkRow("WixVariable", "WixVariable", "Value Overridable"),
};

/** By symbol type, the rows that one symbol gives without regard to any other. */
export const CONVERTERS: ReadonlyMap<string, Convert> = new Map<string, Convert>([
  ...SAME_COLUMNS.map((table) => [table, standard(table, columnsOf(table).join(" "))] as const),
  ...ID_THEN_COLUMNS.map((table) => [table, standard(table, columnsOf(table).slice(1).join(" "))] as const),
  ...NAMES.map((table) => [table, linkRow(table, table, "")] as const),
  ...WITHOUT_EFFECT.map((type) => [type, (): Row[] => []] as const),
  ...Object.entries(SPECIAL),
]);
