import { defineTable, type TableDefinition, type TableSpec } from "./definition.ts";
import { FILE_TABLES } from "./tables/file.ts";
import { MODULE_TABLES } from "./tables/module.ts";
import { PRODUCT_TABLES } from "./tables/product.ts";
import { SYSTEM_TABLES } from "./tables/system.ts";
import { UI_TABLES } from "./tables/ui.ts";

/** Every standard table's declaration, by name. */
export type StandardSpecs =
  & typeof FILE_TABLES
  & typeof MODULE_TABLES
  & typeof PRODUCT_TABLES
  & typeof SYSTEM_TABLES
  & typeof UI_TABLES;

const specs = new Map<string, TableSpec>(
  Object.entries({ ...FILE_TABLES, ...MODULE_TABLES, ...PRODUCT_TABLES, ...SYSTEM_TABLES, ...UI_TABLES }),
);
const expanded = new Map<string, TableDefinition>();

/** The names of the standard tables. */
export function standardTableNames(): string[] {
  return [...specs.keys()];
}

/** A standard table's definition. */
export function standardTable(name: keyof StandardSpecs): TableDefinition;
export function standardTable(name: string): TableDefinition | undefined;
export function standardTable(name: string): TableDefinition | undefined {
  const spec = specs.get(name);
  if (spec !== undefined && !expanded.has(name)) expanded.set(name, defineTable(name, spec));
  return expanded.get(name);
}
