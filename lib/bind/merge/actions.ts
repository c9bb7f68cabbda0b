import type { Diagnostics } from "../../diagnostics/diagnostics.ts";
import type { TableSet } from "../../object/table-set.ts";
import { SEQUENCE_TABLES, type SequenceTable } from "../../schema/actions.ts";
import { ACTION_KIND } from "../../schema/attributes.ts";
import { SYSTEM_DIRECTORIES } from "../../schema/directories.ts";
import * as messages from "./messages.ts";
import type { Module } from "./open-module.ts";
import type { MergeRules } from "./rules.ts";
import { type ModuleAction, numberActions } from "./sequence.ts";

/** The actions that a package has before any module is merged. */
export type AuthoredActions = ReadonlyMap<SequenceTable, ReadonlySet<string>>;

/** A module's `SystemFolder.GUID` is not the system folder until an action sets it from the real one. */
export function addFolderActions(tables: TableSet, module: Module): string[] {
  const known = new Set(tables.rows("CustomAction").map(({ fields }) => fields.Action));
  const standard = [...SYSTEM_DIRECTORIES.keys(), "WindowsVolume"];
  return module.tables.rows("Directory").flatMap(({ fields: { Directory }, place }) => {
    const folder = standard.find((id) => Directory.startsWith(id));
    if (folder === undefined || folder === Directory) return [];
    const action = { Action: Directory, Type: ACTION_KIND.setProperty, Source: Directory, Target: `[${folder}]` };
    if (!known.has(Directory)) tables.add("CustomAction", action, place);
    return [Directory];
  });
}

function mergeSequence(
  tables: TableSet,
  table: SequenceTable,
  actions: readonly (ModuleAction & { readonly condition?: string })[],
  { merge: { fields: { WixMerge: id }, place } }: Module,
  diagnostics: Diagnostics,
): void {
  if (actions.length === 0) return;
  const own = new Map(tables.rows(table).map(({ fields }) => [fields.Action, Number(fields.Sequence ?? 0)]));
  const { numbers, known, lost } = numberActions(own, actions);
  tables.update(table, ({ Action }) => {
    const Sequence = numbers.get(Action);
    return Sequence === own.get(Action) ? undefined : { Sequence };
  });
  for (const { name: Action, condition: Condition } of actions) {
    const Sequence = numbers.get(Action);
    if (Sequence !== undefined && !own.has(Action)) tables.add(table, { Action, Sequence, Condition }, place);
  }
  for (const action of known) diagnostics.report(messages.actionAlreadyScheduled(id, table, action), place);
  for (const action of lost) diagnostics.report(messages.actionHasNoPlace(id, table, action), place);
}

/** Numbers a module's actions into the package's sequences. An action that is already there keeps its place. */
export function mergeActions(
  tables: TableSet,
  module: Module,
  folderActions: readonly string[],
  diagnostics: Diagnostics,
): void {
  for (const table of SEQUENCE_TABLES) {
    const actions = module.tables.rows(`Module${table}`).map(({ fields }) => ({
      name: fields.Action,
      number: fields.Sequence === undefined ? undefined : Number(fields.Sequence),
      base: fields.BaseAction,
      after: Number(fields.After) === 1,
      condition: fields.Condition,
    }));
    const listed = new Set(actions.map(({ name }) => name));
    const first = folderActions.filter((name) => !listed.has(name)).map((name) => ({ name, number: 1 }));
    mergeSequence(tables, table, [...first, ...actions], module, diagnostics);
  }
}

/** Notes the package's own actions. */
export function authoredActions(tables: TableSet): AuthoredActions {
  return new Map(SEQUENCE_TABLES.map((table) => [table, new Set(tables.rows(table).map((row) => row.fields.Action))]));
}

/** Takes out again the actions that modules brought and that the package suppresses. */
export function suppressMergedActions(
  tables: TableSet,
  authored: AuthoredActions,
  rules: MergeRules,
  diagnostics: Diagnostics,
): void {
  for (const [table, own] of authored) {
    const dropped = rules.dropsEmptySequences && own.size === 0;
    const suppressions = tables.rows("WixSuppressAction").filter(({ fields }) => fields.SequenceTable === table);
    const places = new Map(suppressions.map(({ fields, place }) => [fields.Action, place]));
    const isSuppressed = (action: string): boolean => !own.has(action) && (dropped || places.has(action));
    for (
      const { fields: { Action }, place } of tables.rows(table).filter(({ fields }) => isSuppressed(fields.Action))
    ) {
      diagnostics.report(messages.mergedActionSuppressed(`${table}/${Action}`), places.get(Action) ?? place);
    }
    if (dropped) tables.drop(table);
    else tables.remove(table, ({ Action }) => isSuppressed(Action));
  }
}
