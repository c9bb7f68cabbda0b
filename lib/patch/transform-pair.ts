// Each baseline gets two transforms. The first has the product's own changes. The second, whose name starts with `#`,
// says that the changed files are in the patch's cabinet, and records the patch in the product.

import { fitToCodepage } from "../formats/msi/codepage.ts";
import type { Cell, Column, Summary } from "../formats/msi/database.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import { CHECKS, CONFLICTS, PRESETS, propertyOf, transformSummary } from "../formats/msi/transform-summary.ts";
import type { RowChange, TableChange, Transform } from "../formats/msi/transform.ts";
import type { RowFields } from "../object/row-fields.ts";
import { FILE_BITS, PATCH_ADDED } from "../schema/attributes.ts";
import { standardTable } from "../schema/standard-tables.ts";
import type { Difference } from "./difference.ts";
import { cabinetOf, type Disk, nameFromCode } from "./disks.ts";

/** The attributes of `Validate` that set or clear one bit. */
const SWITCHES: Readonly<Record<string, number>> = {
  ProductId: CHECKS.product,
  ProductLanguage: CHECKS.language,
  UpgradeCode: CHECKS.upgradeCode,
  IgnoreAddExistingRow: CONFLICTS.addExistingRow,
  IgnoreAddExistingTable: CONFLICTS.addExistingTable,
  IgnoreChangingCodePage: CONFLICTS.changeCodepage,
  IgnoreDeleteMissingRow: CONFLICTS.deleteMissingRow,
  IgnoreDeleteMissingTable: CONFLICTS.deleteMissingTable,
  IgnoreUpdateMissingRow: CONFLICTS.updateMissingRow,
};

/** Those that choose one bit of several. */
const CHOICES: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  ProductVersion: { Major: CHECKS.majorVersion, Minor: CHECKS.minorVersion, Update: CHECKS.updateVersion },
  ProductVersionOperator: {
    Lesser: CHECKS.less,
    LesserOrEqual: CHECKS.lessOrEqual,
    Equal: CHECKS.equal,
    GreaterOrEqual: CHECKS.greaterOrEqual,
    Greater: CHECKS.greater,
  },
};

/** The flags of a baseline's transforms: WiX's for a patch, as its `Validate` element changes them. */
export function validationFlags(settings: readonly RowFields["WixPatchValidation"][]): number {
  return settings.reduce<number>((flags, { Setting, Value }) => {
    if (typeof Value === "boolean") return Value ? flags | SWITCHES[Setting] : flags & ~SWITCHES[Setting];
    const choices = CHOICES[Setting] ?? {};
    return Object.values(choices).reduce((rest, bit) => rest & ~bit, flags) | choices[Value];
  }, PRESETS.patch);
}

/** What the second transform records of the patch. */
export interface PatchRecord {
  readonly code: string;
  readonly codepage: number;
  readonly properties: ReadonlyMap<string, string>;
}

function rowChange(kind: RowChange["kind"], columns: readonly Column[], cells: object): RowChange {
  const byName = new Map<string, Cell | undefined>(Object.entries(cells));
  return { kind, cells: columns.map(({ name }) => byName.get(name) ?? (kind === "insert" ? null : undefined)) };
}

function pairedTables(difference: Difference, disk: Disk, patch: PatchRecord, codepage: number): TableChange[] {
  type Name = "File" | "Media" | "PatchPackage" | "Property";
  function table(name: Name, rows: readonly (readonly [RowChange["kind"], object])[]): TableChange {
    // The first transform leaves the Media table as it was.
    const present = difference[name === "Media" ? "before" : "after"].database.tables.get(name);
    const { columns } = present ?? standardTable(name);
    const changes = rows.map(([kind, cells]) => rowChange(kind, columns, cells));
    return { name, kind: present ? "alter" : "add", columns, addedColumns: present ? [] : columns, rows: changes };
  }
  const files = difference.files.map(({ row, old }) => {
    const Attributes = (row.Attributes ?? 0) & ~FILE_BITS.uncompressed | PATCH_ADDED;
    const cells = { File: row.File, Attributes, Sequence: disk.sequences.get(row.File) };
    return old ? ["update", cells] as const : ["insert", { ...row, ...cells }] as const;
  });
  const { fields } = disk.media;
  const media = {
    ...fields,
    LastSequence: disk.lastSequence,
    Cabinet: `#${cabinetOf(disk, patch.code)}`,
    Source: fields.Source ?? nameFromCode(patch.code),
  };
  const properties = [...patch.properties].map(([Property, text]) =>
    ["insert", { Property, Value: fitToCodepage(text, codepage) }] as const
  );
  return [
    table("File", files),
    table("Media", [["insert", media]]),
    table("PatchPackage", [["insert", { PatchId: patch.code, Media_: fields.DiskId }]]),
    table("Property", properties),
  ].filter(({ rows }) => rows.length > 0);
}

/** The two transforms of a baseline. */
export function transformPair(
  difference: Difference,
  disk: Disk,
  flags: number,
  patch: PatchRecord,
): [Transform, Transform] {
  const [before, after] = [difference.before.database, difference.after.database];
  const [product, upgradeCode] = [propertyOf(before, "ProductCode"), propertyOf(before, "UpgradeCode")];
  const [old, next] = [before, after].map((database) => product + propertyOf(database, "ProductVersion"));
  // Windows finds no product to fit an UpgradeCode that is empty.
  const common = transformSummary(before, after, upgradeCode === "" ? flags & ~CHECKS.upgradeCode : flags);
  const from = (start: string): Summary => new Map(common).set(SUMMARY.packageCode, `${start};${next};${upgradeCode}`);
  const codepage = before.codepage || after.codepage || patch.codepage;
  const tables = pairedTables(difference, disk, patch, codepage);
  return [
    { codepage: after.codepage, summary: from(old), tables: difference.tables, streams: new Map() },
    { codepage, summary: from(next), tables, streams: new Map() },
  ];
}
