import { evaluate } from "../condition/evaluate.ts";
import { decidingValues } from "../condition/explain.ts";
import { isStandardAction } from "../schema/actions.ts";
import { type RecordOf, records } from "../schema/records.ts";
import {
  applyEffects,
  executionOf,
  isToFail,
  runCustomAction,
  schedulingSkip,
  skipsTheRest,
} from "./custom-actions.ts";
import { RESOURCE_ACTIONS } from "./resources/actions.ts";
import { Halt, type Session } from "./session.ts";
import { type ActionOutcome, NOT_REACHED, type Stop, TOLD_TO_FAIL } from "./simulation.ts";
import { STANDARD_HANDLERS } from "./standard-actions.ts";
import type { Frame, Steps } from "./steps.ts";

type Row = RecordOf<"InstallExecuteSequence">;
type Result = Pick<ActionOutcome, "runs" | "why" | "effect">;

const ON_SUCCESS = -1;
const ON_FAILURE = -3;

/** The endings that rows with a negative number stand for. */
const ENDINGS: ReadonlyMap<number, string> = new Map([
  [ON_SUCCESS, "succeeds"],
  [-2, "is cancelled"],
  [ON_FAILURE, "fails"],
  [-4, "is suspended"],
]);

/** The execute sequence does not repeat these. */
const ONCE_ONLY = ["AppSearch", "CCPSearch", "RMCCPSearch", "FindRelatedProducts", "MigrateFeatureStates"];

/** One sequence table to walk. */
export interface Walk {
  readonly table: "InstallUISequence" | "InstallExecuteSequence";
  readonly frame: Frame;
  /** The actions that have steps of their own. Each may say what it did. */
  readonly nested: ReadonlyMap<string, () => Steps<string | undefined>>;
  /** Runs after a stop, before the closing action. */
  readonly afterStop?: () => Steps<void>;
  /** For the execute sequence, the session of the dialogs before it. */
  readonly ui?: Session;
}

/** What came of a walk. */
export interface Walked {
  readonly actions: readonly ActionOutcome[];
  readonly stop?: Stop;
}

function kindOf({ product }: Session, name: string): ActionOutcome["kind"] {
  if (isStandardAction(name)) return "standard";
  return product.customActions.has(name) ? "custom" : product.dialogs.has(name) ? "dialog" : "missing";
}

function skipReason({ table, frame: { session }, ui }: Walk, name: string): string | undefined {
  const kind = kindOf(session, name);
  if (kind === "missing") return "the package has no such action";
  if (table === "InstallUISequence") return undefined;
  if (ONCE_ONLY.includes(name) && ui?.done.has(name)) return "it has run with the dialogs";
  const custom = kind === "custom" ? session.product.customActions.get(name) : undefined;
  return custom && schedulingSkip(custom, ui !== undefined);
}

function* perform({ frame, nested }: Walk, row: Row): Steps<string | undefined> {
  const { session } = frame;
  const { Action: name, place } = row;
  const custom = isStandardAction(name) ? undefined : session.product.customActions.get(name);
  session.setter = { by: name, frame: frame.name, place: custom?.place ?? place };
  if (custom !== undefined) return runCustomAction(session, custom);
  const planner = RESOURCE_ACTIONS.get(name);
  // An action that writes into the script fails when the script gets there.
  if (planner !== undefined) return void session.script.add({ name, kind: "standard", place, work: planner(session) });
  if (isToFail(session, name)) throw new Halt(TOLD_TO_FAIL);
  if (!isStandardAction(name)) {
    return applyEffects(session, "dialog", name, `the user changes nothing in ${name}`).join(", ") || undefined;
  }
  const steps = nested.get(name);
  return steps === undefined ? STANDARD_HANDLERS.get(name)?.(session) : yield* steps();
}

function* attempt(walk: Walk, row: Row): Steps<Result & { readonly halt?: Halt }> {
  const { session } = walk.frame;
  let result: Result = { runs: false, why: "its condition is not valid" };
  try {
    const tree = session.parse(row.Condition);
    const why = tree && (decidingValues(tree, session) || undefined);
    if (tree && !evaluate(tree, session)) return { runs: false, why };
    const skipped = skipReason(walk, row.Action);
    if (skipped !== undefined) return { runs: false, why: skipped };
    result = { runs: true, why };
    const effect = yield* perform(walk, row);
    session.done.add(row.Action);
    return { ...result, effect };
  } catch (thrown) {
    if (thrown instanceof Halt) return { ...result, effect: "ends the installation", halt: thrown };
    throw thrown;
  }
}

function orderedRows({ frame, table }: Walk): { row: Row; sequence: number }[] {
  const order = (sequence: number): number => sequence > 0 ? sequence : Number.MAX_SAFE_INTEGER + sequence;
  return records(frame.session.product.database, table)
    .map((row) => ({ row, sequence: row.Sequence ?? 0 }))
    .filter(({ sequence }) => sequence > 0 || ENDINGS.has(sequence))
    .sort((a, b) => order(a.sequence) - order(b.sequence));
}

/** Takes the rows of a sequence table in order, as Windows Installer does. */
export function* walkSequence(walk: Walk): Steps<Walked> {
  const { frame, frame: { session } } = walk;
  const actions: ActionOutcome[] = [];
  let stop: Stop | undefined;
  let ending = ON_SUCCESS;
  let hasLeftEarly = false;
  for (const { row, sequence } of orderedRows(walk)) {
    const { Action: name, place } = row;
    const custom = session.product.customActions.get(name);
    const condition = row.Condition ?? undefined;
    const about = { sequence, kind: kindOf(session, name), execution: custom && executionOf(custom), condition, place };
    if (sequence > 0 ? stop !== undefined || hasLeftEarly : sequence !== ending) {
      const why = sequence > 0 ? NOT_REACHED : `only if the installation ${ENDINGS.get(sequence)}`;
      actions.push({ name, runs: false, ...about, why });
      continue;
    }
    yield { kind: "next", frame, name, place };
    const settingsBefore = session.settings.length;
    const { halt, runs, why, effect } = yield* attempt(walk, row);
    const outcome = { name, runs, ...about, why, effect };
    actions.push(outcome);
    yield { kind: "done", frame, name, place, outcome, settings: session.settings.slice(settingsBefore) };
    hasLeftEarly ||= runs && custom !== undefined && skipsTheRest(custom);
    if (halt === undefined || stop !== undefined) continue;
    stop = { action: halt.action ?? name, reason: halt.reason, place: halt.place ?? place };
    if (sequence > 0) ending = ON_FAILURE;
    if (walk.afterStop !== undefined) yield* walk.afterStop();
  }
  return { actions, stop };
}
