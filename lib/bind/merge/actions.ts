import type { Diagnostics } from "../../diagnostics/diagnostics.ts";
import type { TableSet } from "../../object/table-set.ts";
import { SEQUENCE_TABLES, type SequenceTable } from "../../schema/actions.ts";
import { ACTION_KIND } from "../../schema/attributes.ts";
import { SYSTEM_DIRECTORIES } from "../../schema/directories.ts";
import * as messages from "./messages.ts";
import type { Module } from "./open-module.ts";
import type { RowIndex } from "./row-index.ts";
import type { MergeRules } from "./rules.ts";
import { type ModuleAction, Sequence } from "./sequence.ts";

/** The actions that a package has before any module is merged. */
export type AuthoredActions = ReadonlyMap<SequenceTable, ReadonlySet<string>>;

/** A module's `SystemFolder.GUID` is not the system folder until an action sets it from the real one. */
export function addFolderActions(index: RowIndex, module: Module): string[] {
  const known = index.rowsBy("CustomAction", ["Action"]);
  const standard = [...SYSTEM_DIRECTORIES.keys(), "WindowsVolume"];
  return module.tables.rows("Directory").flatMap(({ fields: { Directory }, place }) => {
    const folder = standard.find((id) => Directory.startsWith(id));
    if (folder === undefined || folder === Directory) return [];
    const action = { Action: Directory, Type: ACTION_KIND.setProperty, Source: Directory, Target: `[${folder}]` };
    if (!known.has(Directory)) index.tables.add("CustomAction", action, place);
    return [Directory];
  });
}

/** What a module schedules in one table, with the actions that set its folders first. */
function actionsOf(
  module: Module,
  table: SequenceTable,
  folderActions: readonly string[],
): (ModuleAction & { readonly condition?: string })[] {
  const actions = module.tables.rows(`Module${table}`).map(({ fields }) => ({
    name: fields.Action,
    number: fields.Sequence === undefined ? undefined : Number(fields.Sequence),
    base: fields.BaseAction,
    after: Number(fields.After) === 1,
    condition: fields.Condition,
  }));
  const listed = new Set(actions.map(({ name }) => name));
  return [...folderActions.filter((name) => !listed.has(name)).map((name) => ({ name, number: 1 })), ...actions];
}

/** The package's sequence tables while modules are merged. Any module may move any action, so rows are numbered last. */
export class Sequences {
  readonly #byTable: ReadonlyMap<SequenceTable, Sequence>;

  constructor(readonly tables: TableSet) {
    this.#byTable = new Map(SEQUENCE_TABLES.map((table) => {
      const numbers = new Map(tables.rows(table).map(({ fields }) => [fields.Action, Number(fields.Sequence ?? 0)]));
      return [table, new Sequence(numbers)];
    }));
  }

  /** Adds a module's actions. One that is already there keeps its place. */
  merge(module: Module, folderActions: readonly string[], diagnostics: Diagnostics): void {
    const { fields: { WixMerge: id }, place } = module.merge;
    for (const [table, sequence] of this.#byTable) {
      const actions = actionsOf(module, table, folderActions);
      const fresh = actions.filter(({ name }) => sequence.numberOf(name) === undefined);
      const { known, lost } = sequence.add(actions);
      for (const { name: Action, condition: Condition } of fresh) {
        const Sequence = sequence.numberOf(Action);
        if (Sequence !== undefined) this.tables.add(table, { Action, Sequence, Condition }, place);
      }
      for (const action of known) diagnostics.report(messages.actionAlreadyScheduled(id, table, action), place);
      for (const action of lost) diagnostics.report(messages.actionHasNoPlace(id, table, action), place);
    }
  }

  /** Gives each row that has moved its final number. */
  writeNumbers(): void {
    for (const [table, sequence] of this.#byTable) {
      this.tables.update(table, ({ Action, Sequence = 0 }) => {
        const number = sequence.numberOf(Action);
        return Object.is(number, Number(Sequence)) ? undefined : { Sequence: number };
      });
    }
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
