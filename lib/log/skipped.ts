// Why the actions that a log skips were skipped.

import { evaluate } from "../condition/evaluate.ts";
import { decidingValues } from "../condition/explain.ts";
import type { Facts } from "../condition/facts.ts";
import { parseCondition } from "../condition/parse.ts";
import { operandsOf } from "../condition/syntax.ts";
import type { Place } from "../diagnostics/place.ts";
import type { Database } from "../formats/msi/database.ts";
import { records } from "../schema/records.ts";
import type { Engine, LoggedAction } from "./engines.ts";
import { replay } from "./facts.ts";
import type { Secrets } from "./secrets.ts";

/** A row of a sequence table, and what the log says came of it. */
export interface Verdict extends LoggedAction {
  readonly name: string;
  readonly condition?: string;
  /** The values that decided it at that moment, or the engine's own reason. */
  readonly why: string;
  readonly place?: Place;
}

type Sequence = "InstallUISequence" | "InstallExecuteSequence";

/** Wine logs no skips, but a row that is missing between two that ran was skipped. */
function withUnlogged(engine: Engine, rows: readonly { Action: string }[]): [string, LoggedAction][] {
  const all = [...engine.actions];
  if (engine.verbose) return all;
  const first = rows.findIndex(({ Action }) => engine.actions.has(Action));
  let missing: string[] = [];
  for (const { Action } of rows.slice(Math.max(first, 0))) {
    const line = engine.actions.get(Action)?.line;
    if (line === undefined) missing.push(Action);
    else {
      for (const name of missing) all.push([name, { line: line - 1, reached: false }]);
      missing = [];
    }
  }
  return all.sort(([, a], [, b]) => a.line - b.line);
}

function explain(condition: string, reached: boolean, facts: Facts, engine: Engine, secrets: Secrets): string {
  const { tree } = parseCondition(condition);
  if (tree === undefined) return reached ? "" : "this package gives it no valid condition";
  const operands = operandsOf(tree);
  let values = decidingValues(tree, facts);
  for (const operand of operands) {
    if (operand.kind !== "property") continue;
    const value = facts.property(operand.name);
    values = values.replaceAll(`"${value}"`, () => `"${secrets.maskValue(operand.name, value)}"`);
  }
  values = secrets.mask(values);
  if (operands.some(({ kind }) => kind === "environment")) return `${values}; but a log does not hold the environment`;
  if (evaluate(tree, facts) === reached) return values;
  const lacks = engine.verbose && engine.dumped ? "the package may differ" : "the log lacks the values of that moment";
  return `${values}, which would ${reached ? "skip" : "run"} it; ${lacks}`;
}

/** Each action that an engine came to, in order. `defaults` stand in for what a cut log does not list. */
export function verdictsOn(
  engine: Engine,
  database: Database,
  table: Sequence,
  defaults: Facts,
  secrets: Secrets,
): Verdict[] {
  const rows = records(database, table).filter(({ Sequence }) => (Sequence ?? 0) > 0)
    .sort((a, b) => (a.Sequence ?? 0) - (b.Sequence ?? 0));
  const byName = new Map(records(database, table).map((row) => [row.Action, row]));
  const factsAt = replay(engine, defaults);
  return withUnlogged(engine, rows).flatMap(([name, action]): Verdict[] => {
    const row = byName.get(name);
    if (row === undefined) return action.reached ? [] : [{ name, ...action, why: "this package does not schedule it" }];
    const condition = row.Condition ?? undefined;
    if (condition === undefined && !action.reached && !engine.verbose) return [];
    const why = action.passedOver ?? explain(condition ?? "", action.reached, factsAt(action.line), engine, secrets);
    return [{ name, ...action, condition, why, place: row.place }];
  });
}
