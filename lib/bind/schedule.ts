import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Linked } from "../link/linked.ts";
import { compareByCulture } from "../object/culture-order.ts";
import { traitsOf } from "../object/entry-kinds.ts";
import type { Section } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import {
  isStandardAction,
  SEQUENCE_TABLES,
  type SequenceTable,
  STANDARD_ACTIONS,
  type StandardAction,
  UNNUMBERED_ACTIONS,
} from "../schema/actions.ts";
import { addTo } from "../system/collections.ts";
import { type Action, chooseActions } from "./choose-actions.ts";
import type { Gaps } from "./gaps.ts";
import * as messages from "./messages.ts";
import type { BindChoices } from "./options.ts";
import type { BindRules } from "./rules.ts";
import { schedulingTables } from "./scheduling-tables.ts";

const PAST_LAST_NUMBER = 32768;

/** Reports each circle of relative actions once, at the action that closes it. */
function findLoops(actions: ReadonlyMap<string, Action>, diagnostics: Diagnostics): void {
  const visited = new Set<Action>();
  for (const start of actions.values()) {
    const path: Action[] = [];
    let action: Action | undefined = start;
    for (; action !== undefined && !visited.has(action); action = actions.get(action.base ?? "")) {
      visited.add(action);
      path.push(action);
    }
    if (action === undefined || !path.includes(action)) continue;
    const loop = [...path.slice(path.indexOf(action)), action];
    diagnostics.report(messages.actionLoop(loop.map(({ name }) => name).join(" -> ")), path.at(-1)!.place);
  }
}

/** Siblings in order, by the action that they are relative to. */
function relativesByBase(actions: Iterable<Action>, rules: BindRules): Map<string, Action[]> {
  const relatives = new Map<string, Action[]>();
  const ordered = [...actions].filter(({ sequence }) => sequence === undefined);
  if (rules.siblingOrder === "name") ordered.sort((a, b) => compareByCulture(a.name, b.name));
  for (const action of ordered) addTo(relatives, action.base ?? "", action);
  return relatives;
}

/** An anchor among all that hangs on it: each action expands to its befores, itself and its afters. */
function expand(anchor: Action, relatives: ReadonlyMap<string, readonly Action[]>): Action[] {
  const order: Action[] = [];
  const pending = [{ action: anchor, opened: false }];
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    const { action, opened } = item;
    if (opened) {
      order.push(action);
      continue;
    }
    const backwards = (relatives.get(action.name) ?? []).toReversed();
    for (const child of backwards) if (child.after) pending.push({ action: child, opened: false });
    pending.push({ action, opened: true });
    for (const child of backwards) if (!child.after) pending.push({ action: child, opened: false });
  }
  return order;
}

function numberActions(
  actions: ReadonlyMap<string, Action>,
  table: SequenceTable,
  rules: BindRules,
  diagnostics: Diagnostics,
): Map<Action, number> {
  const numbers = new Map<Action, number>();
  const relatives = relativesByBase(actions.values(), rules);
  const anchors = [...actions.values()].filter(({ sequence }) => sequence !== undefined);
  anchors.sort((a, b) => a.sequence! - b.sequence!);
  const full = ({ name }: Action): string => `${table}/${name}`;
  anchors.forEach((anchor, index) => {
    const number = anchor.sequence!;
    const previous = anchors[index - 1];
    if (previous?.sequence === number) {
      diagnostics.report(
        messages.sameSequenceNumber(full(anchor), previous.name, number),
        anchor.place ?? previous.place,
      );
    }
    const group = expand(anchor, relatives);
    const position = group.indexOf(anchor);
    const floor = Math.max(previous?.sequence ?? 0, 0);
    const ceiling = anchors[index + 1]?.sequence ?? PAST_LAST_NUMBER;
    group.forEach((action, at) => {
      const given = number + at - position;
      numbers.set(action, given);
      if (action === anchor) return;
      const crowded = at < position ? floor < number && given <= floor : ceiling > number && given >= ceiling;
      if (number >= 0 && !crowded) return;
      const [problem, other] = number < 0
        ? [messages.relativeToExit, messages.exitScheduling]
        : [messages.noRoomForAction, messages.anchorScheduling];
      diagnostics.report(problem(full(action), anchor.name), action.place);
      if (anchor.place !== undefined) diagnostics.report(other(full(anchor)), anchor.place);
    });
  });
  return numbers;
}

/** A module's actions stay relative: they get their numbers when it is merged. */
function addModuleRows(
  tables: TableSet,
  table: SequenceTable,
  actions: Iterable<Action>,
  entry: Section,
  rules: BindRules,
  diagnostics: Diagnostics,
): void {
  for (const { name, sequence, base, after, condition, place = entry.place } of actions) {
    const standard = isStandardAction(name);
    const mayBeRelative = !standard || (rules.modulesPlaceUnnumberedActions && UNNUMBERED_ACTIONS.includes(name));
    if (!mayBeRelative && sequence === undefined) {
      diagnostics.report(messages.relativeInModule(`${table}/${name}`), place);
    }
    if (!standard && (sequence ?? 0) > 0) diagnostics.report(messages.numberedInModule(`${table}/${name}`), place);
    const position = sequence === undefined ? { BaseAction: base, After: Number(after) } : { Sequence: sequence };
    tables.ensure(table);
    tables.add(`Module${table}`, { Action: name, Condition: condition, ...position }, place);
  }
}

function hasDefaults(table: SequenceTable, suppressed: BindChoices["suppressSequences"] = []): boolean {
  return !(table.startsWith("Admin") && suppressed.includes("admin")) &&
    !(table.startsWith("Advt") && suppressed.includes("advertise")) &&
    !(table.endsWith("UISequence") && suppressed.includes("ui"));
}

function isNeeded(facts: StandardAction, present: ReadonlySet<string>, entry: Section, rules: BindRules): boolean {
  const by = (rules.componentsCreateFolders ? facts.scheduledByV4 : undefined) ?? facts.scheduledBy ?? [];
  return by === "always" ? traitsOf(entry).hasBaseActions : by.some((table) => present.has(table));
}

/** Fills the sequence tables. */
export function scheduleActions(
  tables: TableSet,
  { entry, namedActions }: Linked,
  rules: BindRules,
  choices: BindChoices,
  gaps: Gaps,
  diagnostics: Diagnostics,
): void {
  const present = schedulingTables(tables, rules, diagnostics);
  for (const table of SEQUENCE_TABLES) {
    const withDefaults = hasDefaults(table, choices.suppressSequences);
    const needed = Object.entries(STANDARD_ACTIONS[table]).filter(([name, facts]) =>
      (withDefaults && isNeeded(facts, present, entry, rules)) ||
      (rules.keepsNamedActions && namedActions?.has(`${table}/${name}`))
    ).map(([name]) => name);
    const actions = chooseActions(tables, table, needed, rules, gaps, diagnostics);
    findLoops(actions, diagnostics);
    if (!traitsOf(entry).numbersActions) {
      addModuleRows(tables, table, actions.values(), entry, rules, diagnostics);
      continue;
    }
    const numbers = numberActions(actions, table, rules, diagnostics);
    // An action that an error has left without a number still has a condition to check.
    const stranded = diagnostics.failed ? [...actions.values()].filter((action) => !numbers.has(action)) : [];
    for (const action of [...numbers.keys(), ...stranded]) {
      const { name, condition, place = entry.place } = action;
      tables.add(table, { Action: name, Condition: condition, Sequence: numbers.get(action) }, place);
    }
  }
}
