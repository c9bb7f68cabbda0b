import { Failure } from "../../diagnostics/message.ts";
import {
  type ColumnRules,
  type ColumnSpec,
  defineTable,
  type Modularization,
  type TableDefinition,
  type TypeCode,
} from "../../schema/definition.ts";
import { addTo } from "../../system/collections.ts";
import { attributeValue, type XmlElement } from "../../xml/tree.ts";
import { isSectionType } from "../entry-kinds.ts";
import { FOREIGN_ROWS, foreignRow } from "../foreign-row.ts";
import { customKind } from "../reference-kind.ts";
import type { Fields, Membership, Row, Section } from "../section.ts";
import { symbolId } from "../symbols.ts";
import { checkRow } from "./check-rows.ts";
import { type BoundFiles, childrenNamed, needed } from "./format.ts";
import { damagedObjectFile, notAnObjectFile } from "./messages.ts";
import { membershipOf } from "./wix-groups.ts";
import { readWix3Table } from "./wix3-rows.ts";

// WiX 3 keeps build-time facts in side tables, and references and custom tables as rows. wick's rows hold them directly.

const CUSTOM_FIELD_SEPARATOR = "\x85";

/** A side table, the table whose rows it adds to, and the keys that they share. */
const SIDE_TABLES:
  readonly (readonly [side: string, main: string, keys: string[], convert?: (side: Fields) => Fields])[] = [
    ["WixBBControl", "BBControl", ["Billboard_", "BBControl"]],
    ["WixControl", "Control", ["Dialog_", "Control"]],
    ["WixDirectory", "Directory", ["Directory"]],
    ["WixInstanceComponent", "Component", ["Component"], () => ({ MultiInstance: true })],
    ["WixMedia", "Media", ["DiskId"]],
    ["WixFile", "File", ["File"], ({ Assembly, Attributes, DiskId, PatchGroup, Source, ProcessorArchitecture }) => ({
      Source,
      ProcessorArchitecture,
      Sequence: 0,
      DiskId: Number(DiskId) > 0 ? DiskId : 1,
      PatchGroup: Number(PatchGroup) > 0 ? PatchGroup : undefined,
      GeneratedShortName: Attributes === 1 || undefined,
      AssemblyType: Assembly === undefined ? undefined : [".net", "win32"][Number(Assembly)],
    })],
  ];

const bit = (bits: Fields[string], mask: number): boolean => (Number(bits) & mask) !== 0;

/** Rows that keep their table but change their fields. */
const CONVERSIONS: ReadonlyMap<string, (fields: Fields) => Fields> = new Map<string, (fields: Fields) => Fields>([
  ["WixAction", (fields) => ({ ...fields, Overridable: bit(fields.Overridable, 1) })],
  ["WixCustomTable", ({ Table }) => ({ Table })],
  [
    "WixMerge",
    ({ FileCompression: on, ...fields }) => ({ ...fields, FileCompression: on === undefined ? on : on === 1 }),
  ],
  ["WixMediaTemplate", (fields) => ({
    ...fields,
    MaximumCabinetSizeForLargeFileSplitting: fields.MaximumCabinetSizeForLargeFileSplitting || undefined,
  })],
  [
    "WixProperty",
    ({ Property_, Attributes: bits }) => ({
      Property_,
      Admin: bit(bits, 1),
      Hidden: bit(bits, 2),
      Secure: bit(bits, 4),
    }),
  ],
  ["WixVariable", ({ Attributes, ...fields }) => ({ ...fields, Overridable: bit(Attributes, 1) })],
]);

function customDefinition({ fields, place }: Row): TableDefinition {
  const list = (name: string): string[] => String(fields[name] ?? "").split("\t");
  const keys = list("Keys");
  const columns = list("Names").map((name, index): [string, ColumnSpec] => {
    const text = (column: string): string | undefined => list(column)[index] || undefined;
    const number = (column: string): number | undefined =>
      text(column) === undefined ? undefined : Number(text(column));
    const code = text("Types") ?? "";
    if (!/^[sliv]\d+$/i.test(code)) throw new Failure(damagedObjectFile(`'${code}' is no column type`), place);
    const modularize = text("Modularize")?.replace(/^./, (letter) => letter.toLowerCase());
    const rules: ColumnRules = {
      category: text("Categories"),
      keyTable: text("KeyTables"),
      keyColumn: number("KeyColumns"),
      min: number("Min"),
      max: number("Max"),
      set: text("Sets"),
      description: text("Descriptions"),
      modularize: modularize === "none" ? undefined : modularize as Modularization,
    };
    return [name, [code as TypeCode, keys.includes(name) ? { ...rules, key: true } : rules]];
  });
  return {
    ...defineTable(String(fields.Table), Object.fromEntries(columns)),
    unreal: fields.Unreal === 1 || undefined,
  };
}

function customRow({ fields, place }: Row): Row {
  const pairs = String(fields.Data ?? "").split(CUSTOM_FIELD_SEPARATOR).map((pair) => pair.split(/:(.*)/s, 2));
  return { table: String(fields.Table), fields: Object.fromEntries(pairs), place };
}

function readSection(node: XmlElement, files: BoundFiles, library: string | undefined): Section {
  const type = needed(node, "type");
  if (!isSectionType(type)) {
    throw new Failure(notAnObjectFile(`it holds a ${type}, which is not supported`), node.place);
  }
  const tables = new Map<string, Row[]>();
  for (const table of childrenNamed(node, "table")) {
    for (const row of readWix3Table(table, files)) addTo(tables, row.table, row);
  }
  const take = (table: string): Row[] => {
    const rows = tables.get(table) ?? [];
    tables.delete(table);
    return rows;
  };
  for (const [side, main, keys, convert = (fields: Fields) => fields] of SIDE_TABLES) {
    const extras = new Map(take(side).map((row) => [symbolId(row, keys), convert(row.fields)]));
    const join = (row: Row): Row => ({ ...row, fields: { ...row.fields, ...extras.get(symbolId(row, keys)) } });
    if (extras.size > 0) tables.set(main, take(main).map(join));
  }
  for (const unused of ["WixGroup", "WixPatchSymbolPaths"]) take(unused);
  const references = take("WixSimpleReference").map(({ fields, place }) => ({
    kind: customKind(String(fields.Table)),
    id: String(fields.Keys),
    place,
  }));
  const memberships: Membership[] = [];
  for (const row of take("WixComplexReference")) {
    const membership = membershipOf({ ...row, fields: { ...row.fields, Primary: bit(row.fields.Primary, 1) } });
    if (membership === undefined) addTo(tables, FOREIGN_ROWS, foreignRow(row.table, [], row.place));
    else memberships.push(membership);
  }
  const definitions = (tables.get("WixCustomTable") ?? []).map(customDefinition);
  const customRows = take("WixCustomRow").map(customRow);
  const rows = [...tables.values()].flat().map((row) => ({
    ...row,
    fields: CONVERSIONS.get(row.table)?.(row.fields) ?? row.fields,
  }));
  for (const row of [...rows, ...customRows]) checkRow(row, node.place);
  const codepage = attributeValue(node, "codepage");
  const place = rows.at(0)?.place ?? node.place;
  return {
    type,
    id: attributeValue(node, "id"),
    dialect: "v3",
    // Its rows already say which components are 64-bit, and the summary names the platform.
    platform: "x86",
    codepage,
    source: node.place.file,
    library,
    place,
    rows: [...rows, ...customRows],
    references,
    memberships,
    tables: definitions,
  };
}

/** The sections of an object or library that WiX 3 wrote. */
export function readWix3Sections(root: XmlElement, files: BoundFiles, library: string | undefined): Section[] {
  return childrenNamed(root, "section").map((node) => readSection(node, files, library));
}
