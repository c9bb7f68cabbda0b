import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Place } from "../diagnostics/place.ts";
import type { RowOf } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import { type SequenceTable, STANDARD_ACTIONS, type StandardAction } from "../schema/actions.ts";
import type { Gaps } from "./gaps.ts";
import * as messages from "./messages.ts";
import type { BindRules } from "./rules.ts";

/** An action of one sequence, before relative ones are numbered. */
export interface Action {
  readonly name: string;
  readonly condition?: string;
  readonly sequence?: number;
  /** The action that it is scheduled relative to. */
  readonly base?: string;
  readonly after: boolean;
  readonly overridable: boolean;
  /** Absent for a standard action that nobody wrote. */
  readonly place?: Place;
}

function standardFacts(table: SequenceTable, name: string): StandardAction | undefined {
  return Object.hasOwn(STANDARD_ACTIONS[table], name) ? STANDARD_ACTIONS[table][name] : undefined;
}

function standardAction(table: SequenceTable, name: string, rules: BindRules): Action | undefined {
  const facts = standardFacts(table, name);
  if (facts === undefined) return undefined;
  const condition = rules.dropsMarkedConditions && facts.unconditionalInV4 ? undefined : facts.condition;
  return { name, condition, sequence: facts.sequence, after: false, overridable: true };
}

function authoredAction({ fields, place, access }: RowOf<"WixAction">): Action {
  const base = fields.After ?? fields.Before;
  const byDefault = base === undefined ? standardFacts(fields.SequenceTable, fields.Action)?.sequence : undefined;
  return {
    name: fields.Action,
    condition: fields.Condition,
    sequence: fields.Sequence ?? byDefault,
    base,
    after: fields.After !== undefined,
    overridable: fields.Overridable === true || access === "virtual",
    place,
  };
}

function authoredActions(tables: TableSet, table: SequenceTable, diagnostics: Diagnostics): Map<string, Action> {
  const actions = new Map<string, Action>();
  const defaults = new Map<string, Action>();
  for (const row of tables.rows("WixAction")) {
    if (row.fields.SequenceTable !== table) continue;
    const action = authoredAction(row);
    const { name, overridable } = action;
    const rival = overridable ? defaults.get(name) : actions.get(name);
    if (rival?.overridable === overridable) {
      const [twice, other] = overridable
        ? [messages.twoOverridableActions, messages.otherOverridableAction]
        : [messages.actionScheduledTwice, messages.otherScheduling];
      diagnostics.report(twice(`${table}/${name}`), action.place);
      diagnostics.report(other(`${table}/${name}`), rival.place);
      continue;
    }
    if (overridable) defaults.set(name, action);
    if (!overridable || !actions.has(name)) actions.set(name, action);
  }
  return actions;
}

/** The actions of one sequence, in link order: authored ones, then the standard ones that the package needs. */
export function chooseActions(
  tables: TableSet,
  table: SequenceTable,
  needed: readonly string[],
  rules: BindRules,
  gaps: Gaps,
  diagnostics: Diagnostics,
): Map<string, Action> {
  const actions = authoredActions(tables, table, diagnostics);
  const addStandard = (name: string): void => {
    const action = actions.get(name) ?? standardAction(table, name, rules);
    if (action !== undefined) actions.set(name, action);
  };
  needed.forEach(addStandard);
  for (const { fields, place } of tables.rows("WixSuppressAction")) {
    const action = fields.SequenceTable === table ? actions.get(fields.Action) : undefined;
    if (action === undefined) continue;
    const name = `${table}/${action.name}`;
    if (action.overridable) {
      diagnostics.report(messages.actionSuppressed(name), place);
      actions.delete(action.name);
    } else {
      diagnostics.report(messages.cannotSuppress(name), place);
      diagnostics.report(messages.suppressedScheduling(name), action.place);
    }
  }
  for (const { name, base, place } of [...actions.values()]) {
    if (base === undefined) continue;
    addStandard(base);
    // With rows missing, the base may be a lost or misspelt action. The linker reports one that nothing defines.
    if (actions.has(base) || gaps.lacksRows) continue;
    diagnostics.report(messages.anchorMissing(`${table}/${name}`, base), place);
  }
  if (table === "InstallExecuteSequence" && actions.has("DuplicateFiles")) addStandard("InstallFiles");
  return actions;
}
