import type { Diagnostics } from "../../diagnostics/diagnostics.ts";
import type { MergeFeatures } from "../../link/linked.ts";
import { NULL_GUID } from "../../object/section.ts";
import type { TableSet } from "../../object/table-set.ts";
import type { Generation } from "../../object/wix-version.ts";
import type { TableDefinition } from "../../schema/definition.ts";
import type { Gaps } from "../gaps.ts";
import type { Payloads } from "../payloads.ts";
import { addFolderActions, authoredActions, Sequences, suppressMergedActions } from "./actions.ts";
import { configureModule } from "./configure.ts";
import { addTables, copyRows } from "./copy-rows.ts";
import { checkExclusions } from "./exclusions.ts";
import { unpackFiles } from "./files.ts";
import { type Module, openModule } from "./open-module.ts";
import { RowIndex } from "./row-index.ts";
import { MERGE_RULES } from "./rules.ts";

/** mergemod.dll merges these whatever ModuleIgnoreTable says. */
const NEVER_IGNORED = /^(Directory|ModuleSignature|Module\w+(UI|Execute)Sequence)$/;

function joinFeatures(index: RowIndex, module: Module, features: readonly string[]): void {
  const { tables } = index;
  const joined = index.rowsBy("FeatureComponents", ["Feature_", "Component_"]);
  tables.ensure("FeatureComponents");
  for (const { fields: { Component: Component_ }, place } of module.tables.rows("Component")) {
    for (const Feature_ of features) {
      if (!joined.has(`${Feature_}/${Component_}`)) tables.add("FeatureComponents", { Feature_, Component_ }, place);
    }
  }
}

function dropIgnoredTables({ tables }: Module): void {
  for (const { fields: { Table } } of tables.rows("ModuleIgnoreTable")) {
    if (!NEVER_IGNORED.test(Table)) tables.drop(Table);
  }
}

/** Hangs what is directly below the module's roots under the Merge element's directory. */
function redirectFolders({ merge, tables }: Module): void {
  const roots = new Set(["TARGETDIR"]);
  for (const { fields: { Directory, Directory_Parent = Directory } } of tables.rows("Directory")) {
    if (Directory_Parent === Directory) roots.add(Directory);
  }
  tables.remove("Directory", ({ Directory }) => Directory === "TARGETDIR");
  tables.update(
    "Directory",
    ({ Directory_Parent = "" }) =>
      roots.has(Directory_Parent) ? { Directory_Parent: merge.fields.Directory_ } : undefined,
  );
}

/** A module cannot know its feature, and has the null GUID wherever it means that. */
function nameFeature({ tables }: Module, feature: string): void {
  for (const table of tables.all.keys()) {
    tables.updateAny(table, (fields) => {
      const columns = Object.keys(fields).filter((column) => fields[column] === NULL_GUID);
      return columns.length === 0 ? undefined : Object.fromEntries(columns.map((column) => [column, feature]));
    });
  }
}

/** Merges each module into the package's rows, adding its own tables to `definitions`. Returns its File Ids. */
export async function mergeModules(
  tables: TableSet,
  features: ReadonlyMap<string, MergeFeatures>,
  definitions: Map<string, TableDefinition>,
  payloads: Payloads,
  generation: Generation,
  gaps: Gaps,
  extensionSources: ReadonlySet<string> | undefined,
  diagnostics: Diagnostics,
): Promise<Set<string>> {
  const files = new Set<string>();
  const authored = authoredActions(tables);
  const index = new RowIndex(tables);
  const sequences = new Sequences(tables);
  // Modules are judged against the package's rows, so these must be whole.
  const mayMerge = !gaps.lacksRows;
  for (const merge of tables.rows("WixMerge")) {
    const joins = features.get(merge.fields.WixMerge);
    if (!mayMerge || joins === undefined || payloads.isMissing(merge.fields.SourceFile)) {
      gaps.loseRows();
      continue;
    }
    try {
      const module = await openModule(merge, tables, payloads, diagnostics);
      const { primary, all } = joins;
      configureModule(module, diagnostics);
      joinFeatures(index, module, all);
      dropIgnoredTables(module);
      unpackFiles(module, payloads);
      redirectFolders(module);
      nameFeature(module, primary);
      addTables(tables, module, definitions);
      const folderActions = addFolderActions(index, module);
      copyRows(index, module, definitions, payloads, extensionSources, diagnostics);
      sequences.merge(module, folderActions, diagnostics);
      for (const { fields } of module.tables.rows("File")) files.add(fields.File);
    } catch (thrown) {
      diagnostics.reportFailure(thrown, merge.place, { attribute: "SourceFile" });
      gaps.loseRows();
    }
  }
  sequences.writeNumbers();
  suppressMergedActions(tables, authored, MERGE_RULES[generation], diagnostics);
  checkExclusions(tables, diagnostics);
  return files;
}
