// ICE27: each scheduled action exists, stands in its phase, and follows the actions that it depends on.

import { isStandardAction, type SequenceTable } from "../../schema/actions.ts";
import {
  ACTION_LIMITS,
  ADVISED_ORDERS,
  isScriptAction,
  type Order,
  ORDERS,
  type Phase,
  PHASE_ENDS,
  PHASES,
} from "../facts/actions.ts";
import { alsoAt, doubt, error, type Fault } from "../rule.ts";
import type { Step, Subject } from "../subject.ts";

/** A sequence by name, in order. It includes the actions for the end of an installation, whose numbers are negative. */
type Schedule = ReadonlyMap<string, Step>;

/** What a misplaced action costs, where that is more than its own effect. */
const CONSEQUENCES: ReadonlyMap<string, string> = new Map([
  ["FindRelatedProducts", "an upgrade may not find the old version, and then removes nothing"],
  ["LaunchConditions", "work is done before the conditions can stop it"],
  ["RemoveExistingProducts", "the old version is removed before the new one is known to fit"],
]);

function scheduleOf(subject: Subject, table: SequenceTable): Schedule {
  const numbered = subject.rows(table).filter((row): row is Step => Boolean(row.Sequence));
  return new Map(numbered.sort((a, b) => a.Sequence - b.Sequence).map((step) => [step.Action, step]));
}

function* checkRows(subject: Subject, table: SequenceTable): Generator<Fault> {
  for (const row of subject.rows(table)) {
    const { Action: name } = row;
    const defined = subject.row("CustomAction", name) ?? subject.row("Dialog", name);
    if (!defined && !(ACTION_LIMITS.has(name) && isStandardAction(name))) {
      yield (ACTION_LIMITS.has(name) ? doubt : error)(
        row,
        `'${name}' in ${table} is no standard action, custom action or dialog, so nothing will run there.`,
        "Correct the name, or define it.",
      );
    } else if (!row.Sequence) {
      yield error(row, `${name} has no number in ${table}, so it never runs.`, "Give it one, or remove the row.");
    }
  }
}

/** The phases in which a step may run: more than one if it ends a phase, or shares the number of an action that does. */
function phasesAt(schedule: Schedule, { Sequence }: Step): Phase[] {
  const ends = [...schedule.values()].flatMap((step) => {
    const index = PHASE_ENDS.findIndex((name) => name === step.Action);
    return index < 0 ? [] : [{ number: step.Sequence, next: PHASES[index + 1] }];
  });
  return [
    ends.findLast(({ number }) => number < Sequence)?.next ?? "search",
    ...ends.filter(({ number }) => number === Sequence).map(({ next }) => next),
  ];
}

function phaseFault(schedule: Schedule, table: SequenceTable, step: Step): Fault | undefined {
  const allowed = ACTION_LIMITS.get(step.Action)?.phases;
  if (allowed === undefined || phasesAt(schedule, step).some((phase) => allowed.includes(phase))) return undefined;
  const start = `In ${table}, ${step.Action} (${step.Sequence})`;
  if (allowed.length === 0) return error(step, `${start} starts a sequence of its own.`, "Remove it.");
  const bound = (index: number): string | undefined =>
    PHASE_ENDS[index] === step.Action ? undefined : PHASE_ENDS[index];
  const after = bound(PHASES.indexOf(allowed[0]) - 1);
  const before = bound(PHASES.indexOf(allowed[allowed.length - 1]));
  const place = [after && `after ${after}`, before && `before ${before}`].filter(Boolean).join(" and ");
  const consequence = CONSEQUENCES.get(step.Action) ?? "it will fail or have no effect";
  return error(
    step,
    `${start} does not run ${place}, so ${consequence}.`,
    after && !schedule.has(after) ? `Schedule ${after} before it.` : `Schedule it ${place}.`,
  );
}

function orderFault(schedule: Schedule, table: SequenceTable, order: Order, report: typeof error): Fault | undefined {
  const [first, second] = [schedule.get(order.first), schedule.get(order.second)];
  if (second === undefined) return undefined;
  if (first === undefined) {
    if (!order.needed) return undefined;
    return report(
      second,
      `In ${table}, ${order.second} depends on ${order.first}, which is not scheduled.`,
      `Schedule ${order.first} before it.`,
    );
  }
  if (first.Sequence <= second.Sequence) return undefined;
  const fault = report(
    second,
    `In ${table}, ${second.Action} (${second.Sequence}) runs before ${first.Action} (${first.Sequence}), so one of them will fail or have no effect.`,
    `Schedule ${first.Action} first.`,
  );
  return alsoAt(fault, first, `${first.Action} is scheduled here.`);
}

function scriptFault(schedule: Schedule, table: SequenceTable, steps: readonly Step[]): Fault | undefined {
  const finalize = schedule.get("InstallFinalize");
  const scripted = steps.find(({ Action }) => ACTION_LIMITS.get(Action)?.phases.join() === "execution");
  if (scripted && !finalize) {
    return error(
      scripted,
      `${table} has no InstallFinalize, so the changes that it prepares are never made.`,
      "Schedule InstallFinalize last.",
    );
  }
  if (!finalize || schedule.has("InstallInitialize") || [...schedule.keys()].some(isScriptAction)) return undefined;
  return error(
    finalize,
    `${table} has InstallFinalize and no script for it to run.`,
    "Schedule InstallInitialize too.",
  );
}

export function* checkOrder(subject: Subject, table: SequenceTable): Generator<Fault> {
  yield* checkRows(subject, table);
  const schedule = scheduleOf(subject, table);

  // One action out of place breaks many orders, and is reported once.
  const reported = new Set<string>();
  for (const step of schedule.values()) {
    const fault = phaseFault(schedule, table, step);
    if (fault === undefined) continue;
    reported.add(step.Action);
    yield fault;
  }
  const inPhase = [...schedule.values()].filter((step) => !reported.has(step.Action));
  const scriptOrders = inPhase.filter((step) => isScriptAction(step.Action))
    .map((step): Order => ({
      first: "InstallInitialize",
      second: step.Action,
      needed: table === "InstallExecuteSequence",
    }));
  for (const [orders, report] of [[ORDERS, error], [[...ADVISED_ORDERS, ...scriptOrders], doubt]] as const) {
    for (const order of orders) {
      if (reported.has(order.first) || reported.has(order.second)) continue;
      const fault = orderFault(schedule, table, order, report);
      if (fault === undefined) continue;
      reported.add(schedule.has(order.first) ? order.second : order.first);
      yield fault;
    }
  }
  const fault = scriptFault(schedule, table, inPhase);
  if (fault) yield fault;
}
