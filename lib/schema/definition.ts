import type { Column } from "../formats/msi/database.ts";

/** How a merge module's GUID is added to a column's values. */
export type Modularization =
  | "column"
  | "property"
  | "condition"
  | "companionFile"
  | "icon"
  | "semicolonDelimited"
  | "controlEventArgument"
  | "controlText";

/** What `_Validation` and the binder know of a column beyond its storage. */
export interface ColumnRules {
  /** As `_Validation` spells it: `Identifier`, `Formatted`, ... */
  readonly category?: string;
  readonly keyTable?: string;
  readonly keyColumn?: number;
  readonly min?: number;
  readonly max?: number;
  readonly set?: string;
  readonly description?: string;
  readonly modularize?: Modularization;
  /** Where WiX v4 and later modularize differently. */
  readonly modularizeV4?: Modularization | "none";
}

/** A column with its rules. */
export interface ColumnDefinition extends Column, ColumnRules {
  /** Rows may fill it, but it stays out of the package. */
  readonly unreal?: boolean;
}

/** A standard, extension or custom table. */
export interface TableDefinition {
  readonly name: string;
  readonly columns: readonly ColumnDefinition[];
  /** Rows can be referenced and checked, but stay out of the package. */
  readonly unreal?: boolean;
}

/** An IDT column type: s string, l localizable, i integer, v stream, then the width. Upper case allows null. */
export type TypeCode = `${"s" | "S" | "l" | "L" | "i" | "I" | "v" | "V"}${number}`;

/** The short form in which tables are declared: a type code, then the rules. */
export type ColumnSpec = readonly [TypeCode, (ColumnRules & { readonly key?: true })?];

/** Columns by name, in order. */
export type TableSpec = Readonly<Record<string, ColumnSpec>>;

/** The value of a column with this type code. Until binding, an integer may be a `!(loc.X)` and a stream is a path. */
export type AuthoredValue<Code> = Code extends `${"i" | "I"}${number}` ? number | string : string;
/** The type codes of the columns that may be null. */
export type NullableCode = `${"S" | "L" | "I" | "V"}${number}`;

/** The fields of a row of the declared table. */
export type FieldsOf<Spec extends TableSpec> =
  & { readonly [Name in keyof Spec as Spec[Name][0] extends NullableCode ? never : Name]: AuthoredValue<Spec[Name][0]> }
  & {
    readonly [Name in keyof Spec as Spec[Name][0] extends NullableCode ? Name : never]?: AuthoredValue<Spec[Name][0]>;
  };

const COLUMN_TYPES: Readonly<Record<string, ColumnDefinition["type"]>> = { i: "integer", v: "stream" };

/** Expands a table's short form. */
export function defineTable(name: string, spec: TableSpec): TableDefinition {
  const columns = Object.entries(spec).map(([column, [code, rules]]): ColumnDefinition => {
    const letter = code[0].toLowerCase();
    return {
      ...rules,
      name: column,
      type: COLUMN_TYPES[letter] ?? "string",
      width: Number(code.slice(1)),
      key: rules?.key ?? false,
      nullable: code[0] !== letter,
      localizable: letter === "l",
    };
  });
  return { name, columns };
}
