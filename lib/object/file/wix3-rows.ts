import { Failure } from "../../diagnostics/message.ts";
import type { Place } from "../../diagnostics/place.ts";
import { standardTable } from "../../schema/standard-tables.ts";
import { attributeValue, innerText, type XmlElement } from "../../xml/tree.ts";
import { foreignRow } from "../foreign-row.ts";
import type { Row, Value } from "../section.ts";
import { boundFile, type BoundFiles, childrenNamed, needed } from "./format.ts";
import { damagedObjectFile } from "./messages.ts";

/** The columns of WiX 3's own tables, by position; `#` marks a number, and `-` a column that wick has no use for. */
const WIX3_TABLES: ReadonlyMap<string, string> = new Map(Object.entries({
  _SummaryInformation: "#PropertyId Value",
  WixAction: "SequenceTable Action Condition #Sequence Before After #Overridable",
  WixBBControl: "Billboard_ BBControl SourceFile",
  WixComplexReference: "Parent #ParentKind - Child #ChildKind #Primary",
  WixComponentGroup: "WixComponentGroup",
  WixControl: "Dialog_ Control SourceFile",
  WixCustomRow: "Table Data",
  WixCustomTable:
    "Table - Names Types Keys Min Max KeyTables KeyColumns Categories Sets Descriptions Modularize #Unreal",
  WixDirectory: "Directory ComponentGuidGenerationSeed",
  WixEnsureTable: "Table",
  WixFeatureGroup: "WixFeatureGroup",
  WixFile: "File #Assembly - - - #DiskId Source ProcessorArchitecture #PatchGroup #Attributes - - - - -",
  WixFragment: "WixFragment",
  WixGroup: "- - - -",
  WixInstanceComponent: "Component",
  WixInstanceTransforms: "Id PropertyId ProductCode ProductName UpgradeCode",
  WixMedia: "#DiskId CompressionLevel Layout",
  WixMediaTemplate: "CabinetTemplate CompressionLevel DiskPrompt VolumeLabel #MaximumUncompressedMediaSize " +
    "#MaximumCabinetSizeForLargeFileSplitting",
  WixMerge: "WixMerge #Language Directory_ SourceFile #DiskId #FileCompression ConfigurationData -",
  WixPatchSymbolPaths: "- - -",
  WixProperty: "Property_ #Attributes",
  WixSimpleReference: "Table Keys",
  WixSuppressAction: "SequenceTable Action",
  WixSuppressModularization: "WixSuppressModularization",
  WixUI: "WixUI",
  WixVariable: "WixVariable Value #Attributes",
}));

/** The attribute that holds a field which is only white space; the XML tree would drop it as text. */
export const BLANK = "blank";

function columnsOf(table: string): readonly string[] | undefined {
  return WIX3_TABLES.get(table)?.split(" ") ??
    standardTable(table)?.columns.map(({ name, type }) => type === "integer" ? `#${name}` : name);
}

/** `file*line`, then after each `|` the include that led there. */
function placeOf(node: XmlElement): Place {
  const links = attributeValue(node, "sourceLineNumber")?.split("|") ?? [];
  return links.reduceRight<Place | undefined>((outer, link) => {
    const [file, line] = link.split("*");
    return { file, line: Number(line) || 0, column: 0, ...outer && { via: { kind: "include", place: outer } } };
  }, undefined) ?? node.place;
}

function textOf(field: XmlElement, files: BoundFiles): string | undefined {
  const bound = attributeValue(field, "cabinetFileId");
  if (bound !== undefined) return boundFile(files, bound, field);
  return (attributeValue(field, BLANK) ?? innerText(field)) || undefined;
}

/** The rows of one of WiX 3's `table` elements, with their fields named if wick knows the table. */
export function readWix3Table(node: XmlElement, files: BoundFiles): Row[] {
  const table = needed(node, "name");
  const columns = columnsOf(table);
  return childrenNamed(node, "row").map((row) => {
    const texts = childrenNamed(row, "field").map((field) => textOf(field, files));
    if (columns === undefined) return foreignRow(table, texts, placeOf(row));
    if (texts.length > columns.length) {
      throw new Failure(damagedObjectFile(`a ${table} row has too many fields`), row.place);
    }
    const fields: Record<string, Value> = {};
    texts.forEach((text, index) => {
      const column = columns[index];
      if (column === "-" || text === undefined) return;
      fields[column.replace("#", "")] = column.startsWith("#") && /^-?\d+$/.test(text) ? Number(text) : text;
    });
    return { table, fields, place: placeOf(row) };
  });
}
