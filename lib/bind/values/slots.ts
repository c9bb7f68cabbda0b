// Which attribute each piece of a cell stands for, and what it must be. This needs only the rows, so it also serves
// the linker's defaults, harvested files, and objects that have no notes on their attributes.

import type { SourcePart } from "../../diagnostics/span.ts";
import { isShortName } from "../../object/names.ts";
import type { ValueKind, ValueRule } from "../../object/value-kind.ts";
import type { ColumnDefinition } from "../../schema/definition.ts";
import { NAME_COLUMNS, type NamePair, splitName } from "../name-parts.ts";
import type { WrittenCell } from "./filled.ts";
import { emptyProperty, type Fault, unfitStreamName } from "./messages.ts";

/** A written text, and what is asked of it once its variables are filled in. */
export interface Slot {
  readonly text: string;
  /** Such as `Directory/@Name`. */
  readonly subject: string;
  readonly about: SourcePart;
  readonly rule: ValueRule;
  readonly mayBeEmpty: boolean;
  /** Set if the text is all that the cell has for an 8.3 name, too. */
  readonly lacksShortName?: boolean;
  /** The error to give for an empty value, where WiX makes no package with one. */
  readonly refusalIfEmpty?: Fault["refusal"];
  /** By character, what it does to the package if the value holds it. */
  readonly effects?: Readonly<Record<string, string>>;
}

/** By table, the element and the attributes of its long and short name. */
const NAMING: Readonly<Record<string, readonly [element: string, long: string, short: string]>> = {
  DuplicateFile: ["CopyFile", "DestinationName", "DestinationShortName"],
  IniLocator: ["IniFileSearch", "Name", "ShortName"],
  MoveFile: ["CopyFile", "DestinationName", "DestinationShortName"],
  RemoveIniFile: ["IniFile", "Name", "ShortName"],
  Signature: ["FileSearch", "Name", "ShortName"],
};

/** The properties that a package's own attributes set. */
const PACKAGE_PROPERTIES: ReadonlyMap<string, readonly [attribute: string, ValueRule]> = new Map([
  ["Manufacturer", ["Manufacturer", { kind: "text" }]],
  ["ProductCode", ["ProductCode", { kind: "guidOrStar" }]],
  ["ProductLanguage", ["Language", { kind: "integer", min: 0, max: 32767 }]],
  ["ProductName", ["Name", { kind: "text" }]],
  ["ProductVersion", ["Version", { kind: "productVersion" }]],
  ["UpgradeCode", ["UpgradeCode", { kind: "guid" }]],
]);

/** The fields that have no column, or whose category says too little. */
const FIELD_KINDS: ReadonlyMap<string, ValueKind> = new Map([
  ["Component.ComponentId", "guidOrStar"],
  ["Directory.ComponentGuidGenerationSeed", "guid"],
  ["WixInstanceTransforms.ProductCode", "guidOrStar"],
  ["WixInstanceTransforms.UpgradeCode", "guid"],
  ["MsiEmbeddedUI.FileName", "fileName"],
  ["Upgrade.VersionMin", "version"],
  ["Upgrade.VersionMax", "version"],
  ["Signature.MinVersion", "version"],
  ["Signature.MaxVersion", "version"],
]);

const CATEGORY_KINDS: ReadonlyMap<string, ValueKind> = new Map([
  ["guid", "guid"],
  ["identifier", "identifier"],
  ["language", "languages"],
  ["version", "version"],
  ["filename", "fileName"],
  ["wildcardfilename", "filePattern"],
]);

const CUT = { ":": "Windows Installer ends the name there" };
const NESTED = { ...CUT, "/": "it makes one folder inside another", "\\": "it makes one folder inside another" };

/** Whoever wrote a maker's or a product's name meant no path by it. */
const DISPLAY_NAME = /!\(bind\.property\.(Manufacturer|ProductName)\)/i;

const NAME_KINDS: ReadonlySet<ValueKind> = new Set(
  ["fileName", "filePattern", "shortName", "shortPattern", "folderName", "folderPath"],
);

/** Whether a slot names a file or a folder. */
export function isName({ rule }: Slot): boolean {
  return NAME_KINDS.has(rule.kind);
}

function slot(element: string, attribute: string, text: string, kind: ValueKind): Slot {
  return { text, subject: `${element}/@${attribute}`, about: { attribute }, rule: { kind }, mayBeEmpty: false };
}

function longKind(table: string, { short, long }: NamePair, mayBePath: boolean): ValueKind {
  if (table !== "Directory") return table === "RemoveFile" ? "filePattern" : "fileName";
  if (mayBePath && (long.includes("\\") || !DISPLAY_NAME.test(long))) return "folderPath";
  return short === undefined ? "folderName" : "fileName";
}

function nameSlots({ table, text }: WrittenCell, isV3: boolean): Slot[] {
  const [element, ...attributes] = NAMING[table] ?? [table, "Name", "ShortName"];
  const { target, source } = splitName(table, text);
  function slotsOf(pair: NamePair, [long, short]: readonly string[], mayBePath: boolean): Slot[] {
    const isOwnShortName = isV3 && pair.short === undefined && isShortName(pair.long);
    const isSplit = mayBePath && !isOwnShortName && !(isV3 && pair.short !== undefined);
    const name = {
      ...slot(element, long, pair.long, longKind(table, pair, isSplit)),
      lacksShortName: isOwnShortName && table !== "Signature",
      effects: table === "Directory" ? (isSplit ? NESTED : CUT) : undefined,
    };
    if (pair.short === undefined) return [name];
    return [name, slot(element, short, pair.short, table === "RemoveFile" ? "shortPattern" : "shortName")];
  }
  const ofSource = source === undefined ? [] : slotsOf(source, ["SourceName", "ShortSourceName"], false);
  return [...slotsOf(target, attributes, true), ...ofSource];
}

function columnRule({ table, column }: WrittenCell, definition: ColumnDefinition | undefined): ValueRule {
  if (definition?.set !== undefined && definition.category !== "Filename") {
    return { kind: "word", words: definition.set.split(";") };
  }
  if (definition?.type === "integer") return { kind: "integer", min: definition.min, max: definition.max };
  const category = definition?.set === undefined ? definition?.category?.toLowerCase() : undefined;
  return { kind: FIELD_KINDS.get(`${table}.${column}`) ?? CATEGORY_KINDS.get(category ?? "") ?? "text" };
}

/** The attribute of the package that sets a property, if one does. */
export function packageAttribute(property: string, isV3: boolean): string | undefined {
  const attribute = PACKAGE_PROPERTIES.get(property)?.[0];
  return isV3 && attribute === "ProductCode" ? "Id" : attribute;
}

/** The slots of a cell. `isV3` if WiX 3's rules apply. */
export function slotsOf(cell: WrittenCell, definition: ColumnDefinition | undefined, isV3: boolean): Slot[] {
  const { table, column, text, fields } = cell;
  if (NAME_COLUMNS.get(table) === column) return nameSlots(cell, isV3);
  if (table === "Media" && column === "Cabinet") {
    if (text.startsWith("#")) {
      return [{ ...slot("Media", "Cabinet", text.slice(1), "embeddedCabinet"), refusalIfEmpty: unfitStreamName }];
    }
    return [slot("Media", "Cabinet", text, isV3 ? "shortName" : "fileName")];
  }
  if (column === "CabinetTemplate") {
    return [slot("MediaTemplate", column, text, fields.EmbedCab ? "embeddedCabinetTemplate" : "cabinetTemplate")];
  }
  const property = table === "Property" ? String(fields.Property) : "";
  const [attribute, rule] = [packageAttribute(property, isV3), PACKAGE_PROPERTIES.get(property)?.[1]];
  // Later versions drop a property that comes out empty.
  const refusalIfEmpty = isV3 && table === "Property" ? emptyProperty : undefined;
  if (attribute && rule) {
    return [{ ...slot(isV3 ? "Product" : "Package", attribute, text, rule.kind), rule, refusalIfEmpty }];
  }
  const subject = `${table}.${column}`;
  return [{
    text,
    subject,
    about: { value: text },
    rule: columnRule(cell, definition),
    mayBeEmpty: true,
    refusalIfEmpty,
  }];
}
