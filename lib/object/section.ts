import { type Place, wholeFile } from "../diagnostics/place.ts";
import type { TableDefinition } from "../schema/definition.ts";
import type { EntryType } from "./entry-kinds.ts";
import type { ReferenceKind } from "./reference-kind.ts";
import type { RowFields } from "./row-fields.ts";

/** Whose rules apply: WiX v3 (and v2), or WiX v4 and later. */
export type Dialect = "v3" | "v4";

/** A target processor. Only WiX v3 knows `ia64` and `arm`. */
export type Platform = "x86" | "x64" | "arm64" | "ia64" | "arm";

/** Who may reference a row, or for `virtual` and `override`, how it meets another of the same Id. */
export type Access = "global" | "library" | "file" | "section" | "virtual" | "override";

/** A field's value before binding. Text may still hold `!(...)` variables. */
export type Value = string | number | boolean | undefined;

/** Values by column name. */
export type Fields = Readonly<Record<string, Value>>;

/** A row of a standard table, a custom table, or one of the tables that only the linker and binder read. */
export interface Row<RowValues = Fields> {
  readonly table: string;
  readonly fields: RowValues;
  readonly place: Place;
  /** Global when absent. */
  readonly access?: Access;
  /** By field, the path as it was written, where a library holds the file that its `!(wix.)` named at that time. */
  readonly unbound?: Readonly<Record<string, string>>;
}

/** A row of a table that wick declares. */
export type RowOf<Table extends keyof RowFields> = Row<RowFields[Table]>;

/** A need for the row of table `kind` whose keys, joined by `/`, are `id`. It pulls in that row's section. */
export interface Reference {
  readonly kind: ReferenceKind;
  readonly id: string;
  readonly place: Place;
}

/** What WiX calls a complex reference: one thing belongs to another. It does not imply a {@linkcode Reference}. */
export interface Membership {
  readonly parentKind: "Product" | "Module" | "Feature" | "FeatureGroup" | "ComponentGroup";
  /** Empty for the product or module. */
  readonly parentId: string;
  readonly childKind: "Component" | "ComponentGroup" | "Feature" | "FeatureGroup" | "Merge";
  readonly childId: string;
  /** `Primary="yes"`, or nesting. */
  readonly primary: boolean;
  readonly place: Place;
}

/** The unit of linking: it goes into the package whole or not at all. */
export interface Section {
  readonly type: EntryType | "fragment";
  readonly id?: string;
  readonly dialect: Dialect;
  readonly platform: Platform;
  /** The database code page that a product or module asks for: a number, a name or a `!(loc.X)`. */
  readonly codepage?: string;
  /** The source file that was compiled, for `file` access. */
  readonly source: string;
  /** The library or extension it came from, for `library` access. */
  readonly library?: string;
  /** Set for an extension's section, whose symbols a reference takes only if the project has none of its own. */
  readonly extension?: boolean;
  readonly place: Place;
  readonly rows: readonly Row[];
  readonly references: readonly Reference[];
  readonly memberships: readonly Membership[];
  /** Custom and extension tables that it defines. */
  readonly tables: readonly TableDefinition[];
  /**
   * Set if an error has kept some of its elements out: the names that they may have defined, or `anything`. Such a
   * section is linked only to find other errors.
   */
  readonly lost?: ReadonlySet<string> | "anything";
}

/** Among the names that a section has lost, this stands for every Id in a table. */
export function anyRowOf(table: string): string {
  return `${table}:*`;
}

/** Stands for the sections of a file that an error has kept from being read. */
export function lostSection(source: string, lost: Section["lost"] = "anything"): Section {
  const empty = { rows: [], references: [], memberships: [], tables: [] };
  return { type: "fragment", dialect: "v4", platform: "x86", source, place: wholeFile(source), ...empty, lost };
}

/** Stands in a feature cell until the linker knows the component's primary feature. */
export const NULL_GUID = "{00000000-0000-0000-0000-000000000000}";

/** Whether components are 64-bit by default on a platform. */
export function is64Bit(platform: Platform): boolean {
  return platform === "x64" || platform === "arm64" || platform === "ia64";
}
