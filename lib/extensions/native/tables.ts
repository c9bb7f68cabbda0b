import {
  type Access,
  type ColumnSpec,
  customKind,
  defineTable,
  type Dialect,
  type ElementContext,
  type Fields,
  type FieldsOf,
  type Section,
  type TableDefinition,
  type TableSpec,
} from "../../mod.ts";
import type { ExtensionRules } from "./rules.ts";

/** The `Component_` column, by whose state the DLL decides what to do with a row. */
export const COMPONENT_COLUMN = [
  "s72",
  { category: "Identifier", keyTable: "Component", keyColumn: 1, modularize: "column" },
] as const satisfies ColumnSpec;

/** The rules of a key column that holds an element's Id. */
export const ID_COLUMN = ["s72", { key: true, category: "Identifier", modularize: "column" }] as const;

/** The rules of a column in which the DLL expands `[Property]`. */
export const FORMATTED = { category: "Formatted", modularize: "property" } as const;

/** The rules of such a column that WiX v3 leaves as it is in a merge module. */
export const FORMATTED_FROM_V4 = { category: "Formatted", modularizeV4: "property" } as const;

/** The rules of a column that the DLL takes as it is. */
export const TEXT = { category: "Text" } as const;

/** The columns of `spec` but those named. */
export function without(spec: TableSpec, ...names: string[]): TableSpec {
  return Object.fromEntries(Object.entries(spec).filter(([name]) => !names.includes(name)));
}

/** A table as one WiX has it in a package. See layout.ts. */
export interface Layout {
  /** The name in objects, if absent. */
  readonly name?: string;
  /** The first of them holds an object's first column, whatever its name. */
  readonly columns: TableSpec;
  /** Changes to a row's fields. A field that WiX lacks is cleared where the DLL takes its value for granted. */
  cells?(fields: Fields, section: Section): Fields;
}

/** A table that the DLL reads. Objects have the same columns for every WiX, so any of them can link one. */
export interface ExtensionTable {
  readonly inObjects: Readonly<Record<Dialect, TableDefinition>>;
  inPackage(rules: ExtensionRules): Layout;
}

/** An {@linkcode ExtensionTable} as elements use it. */
export interface FilledTable<Spec extends TableSpec> extends ExtensionTable {
  add(context: ElementContext, fields: FieldsOf<Spec>, access?: Access): void;
}

/** Declares a table under its name in each dialect. Older objects must still fit `spec`. */
export function extensionTable<const Spec extends TableSpec>(
  names: Record<Dialect, string>,
  spec: Spec,
  inPackage: ExtensionTable["inPackage"],
): FilledTable<Spec> {
  const inObjects = { v3: defineTable(names.v3, spec), v4: defineTable(names.v4, spec) };
  return {
    inObjects,
    inPackage,
    add(context, fields, access): void {
      context.defineTable(inObjects[context.dialect]);
      context.addCustomRow(names[context.dialect], fields, access);
    },
  };
}

/** Links the row of an extension's table that has this Id. */
export function referToRow(context: ElementContext, { inObjects }: ExtensionTable, id: string): void {
  context.reference(customKind(inObjects[context.dialect].name), id);
}
