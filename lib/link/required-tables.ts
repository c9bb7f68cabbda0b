import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { traitsOf } from "../object/entry-kinds.ts";
import type { Section } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import { SEQUENCE_TABLES } from "../schema/actions.ts";
import type { TableDefinition } from "../schema/definition.ts";
import { SYSTEM_DIRECTORIES } from "../schema/directories.ts";
import { standardTable, standardTableNames } from "../schema/standard-tables.ts";
import * as messages from "./messages.ts";
import type { LinkRules } from "./rules.ts";

/** Windows Installer opens the second table whenever the first has rows. */
const COMPANIONS: readonly (readonly [string, string])[] = [
  ["AppSearch", "Signature"],
  ["Dialog", "ListBox"],
  ["ProgId", "Extension"],
];

function prepareModule(tables: TableSet, entry: Section, rules: LinkRules, diagnostics: Diagnostics): void {
  for (const { place } of tables.rows("Error")) diagnostics.report(messages.errorTableInModule(), place);
  let needsActions = tables.rows("CustomAction").length > 0;
  for (const { fields: { Directory }, place } of tables.rows("Directory")) {
    if (rules.isStandardFolder(Directory)) {
      needsActions = true;
      continue;
    }
    const standard = [...SYSTEM_DIRECTORIES.keys()].find((id) => Directory.startsWith(id));
    if (standard !== undefined) diagnostics.report(messages.directoryLooksStandard(Directory, standard), place);
  }
  // Windows' merge library adds actions for standard folders, but not the tables to hold them.
  if (needsActions) {
    for (const table of ["CustomAction", ...SEQUENCE_TABLES]) tables.ensure(table);
  }
  for (const Table of ["ModuleConfiguration", "ModuleSubstitution"]) {
    const listed = tables.rows("ModuleIgnoreTable").some(({ fields }) => fields.Table === Table);
    if (tables.has(Table) && !listed) tables.add("ModuleIgnoreTable", { Table }, entry.place);
  }
}

/** Adds the tables that must exist even when empty, and objects to those that this kind of package cannot hold. */
export function ensureRequiredTables(
  tables: TableSet,
  entry: Section,
  definitions: ReadonlyMap<string, TableDefinition>,
  rules: LinkRules,
  diagnostics: Diagnostics,
): void {
  const { refusedTables, isMerged, comparesPackages } = traitsOf(entry);
  if (!comparesPackages) {
    for (const { place } of tables.rows("WixPatchFamily")) diagnostics.report(messages.familyOutsidePatch(), place);
  }
  for (const table of refusedTables) {
    for (const { place } of tables.all.get(table) ?? []) diagnostics.report(messages.tableNotForModules(table), place);
  }
  if (isMerged) prepareModule(tables, entry, rules, diagnostics);
  else {
    for (const [table, rows] of tables.all) {
      if (!table.startsWith("Module") || standardTable(table) === undefined) continue;
      for (const { place } of rows) diagnostics.report(messages.moduleTableInProduct(table), place);
    }
  }
  for (const [table, companion] of COMPANIONS) if (tables.has(table)) tables.ensure(companion);
  for (const { fields: { Table }, place } of tables.rows("WixEnsureTable")) {
    if (standardTable(Table) !== undefined || definitions.has(Table)) tables.ensure(Table);
    else diagnostics.report(messages.missingTableDefinition(Table, didYouMean(Table, standardTableNames())), place);
  }
}
