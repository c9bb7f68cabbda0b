import type { Diagnostics } from "../../diagnostics/diagnostics.ts";
import { Failure } from "../../diagnostics/message.ts";
import { sameBytes } from "../../formats/byte-source.ts";
import type { Row } from "../../object/section.ts";
import { symbolId } from "../../object/symbols.ts";
import type { TableSet } from "../../object/table-set.ts";
import { SEQUENCE_TABLES } from "../../schema/actions.ts";
import type { TableDefinition } from "../../schema/definition.ts";
import { standardTable } from "../../schema/standard-tables.ts";
import type { Payloads } from "../payloads.ts";
import * as messages from "./messages.ts";
import type { Module } from "./open-module.ts";
import type { RowIndex } from "./row-index.ts";

const NEVER_COPIED: ReadonlySet<string> = new Set([
  ...SEQUENCE_TABLES.flatMap((table) => [table, `Module${table}`]),
  "FeatureComponents",
  "ModuleConfiguration",
  "ModuleIgnoreTable",
  "ModuleSubstitution",
  "_Validation",
]);

/** Tables that the binder fills after the merge. */
const ALWAYS_STANDARD: ReadonlySet<string> = new Set(["File", "Media", "MsiFileHash"]);

/** A table that is new to the package has the module's columns. Any other gains those that it lacks. */
function mergedDefinition(
  tables: TableSet,
  module: Module,
  table: string,
  definitions: ReadonlyMap<string, TableDefinition>,
): TableDefinition {
  const own = module.definitions.get(table)!;
  const isNew = !tables.has(table) && !ALWAYS_STANDARD.has(table);
  const target = isNew ? own : definitions.get(table) ?? standardTable(table) ?? own;
  const types = new Map(target.columns.map(({ name, type }) => [name, type]));
  const clash = own.columns.find(({ name, type, key }) => types.has(name) ? types.get(name) !== type : key);
  if (clash !== undefined) {
    if (module.tables.all.get(table)!.length === 0) return target;
    throw new Failure(messages.incompatibleTable(module.merge.fields.WixMerge, table, clash.name));
  }
  const added = own.columns.filter(({ name }) => !types.has(name)).map((column) => ({ ...column, nullable: true }));
  return { ...target, columns: [...target.columns, ...added] };
}

/** Gives the package the module's tables and columns, in `tables` and `definitions`. */
export function addTables(tables: TableSet, module: Module, definitions: Map<string, TableDefinition>): void {
  for (const table of module.tables.all.keys().filter((name) => !NEVER_COPIED.has(name))) {
    definitions.set(table, mergedDefinition(tables, module, table, definitions));
    tables.ensure(table);
  }
}

/** Adds the module's rows to the tables that {@linkcode addTables} has prepared. */
export function copyRows(
  index: RowIndex,
  module: Module,
  definitions: ReadonlyMap<string, TableDefinition>,
  payloads: Payloads,
  extensionSources: ReadonlySet<string> | undefined,
  diagnostics: Diagnostics,
): void {
  const id = module.merge.fields.WixMerge;
  for (const [table, rows] of module.tables.all) {
    if (NEVER_COPIED.has(table) || rows.length === 0) continue;
    const { columns } = definitions.get(table)!;
    const keys = columns.filter(({ key }) => key).map(({ name }) => name);
    const target = index.tables.ensure(table);
    const existing = index.rowsBy(table, keys);
    const same = (a: Row, b: Row): boolean =>
      columns.every(({ name, type }) => {
        const [left, right] = [a, b].map(({ fields }) => String(fields[name] ?? ""));
        const [first, second] = type === "stream" ? [payloads.stream(left), payloads.stream(right)] : [];
        return first && second ? sameBytes(first, second) : left === right;
      });
    for (const row of rows) {
      const key = symbolId(row, keys);
      const other = existing.get(key);
      if (other === undefined) target.push(row);
      else if (table === "File") diagnostics.report(messages.duplicateModuleFile(id, key), row.place);
      // An extension's own row takes the place of WiX's, which names another DLL or has other words.
      else if (extensionSources?.has(other.place.file)) continue;
      else if (!same(row, other)) diagnostics.report(messages.rowNotMerged(id, table, key), row.place);
    }
  }
}
