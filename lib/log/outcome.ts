import { RETURNED } from "./failures.ts";
import type { LoggedRun } from "./run.ts";

/** How a run ended. `unknown` is for a log that stops before it can be told. */
export type Outcome = "succeeded" | "failed" | "cancelled" | "unknown";

const SUCCESSES = [0, 1641, 3010];
const CANCEL = 1602;

/** The exit code, if the log states it. */
export function resultOf({ returned, status }: LoggedRun): number | null {
  return returned?.code ?? status?.code ?? null;
}

/** By the exit code, and without one by how the actions ended. */
export function outcomeOf(run: LoggedRun): Outcome {
  const result = resultOf(run);
  if (result !== null) return SUCCESSES.includes(result) ? "succeeded" : result === CANCEL ? "cancelled" : "failed";
  const { topLevelValue, failures } = run;
  if (topLevelValue === RETURNED.success) return "succeeded";
  if (failures.failed) return "failed";
  if (topLevelValue === RETURNED.cancel || (failures.cancelled && run.rollback)) return "cancelled";
  return topLevelValue === RETURNED.nothing || failures.signalled ? "failed" : "unknown";
}
