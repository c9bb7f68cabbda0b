// The points at which an install can pause.

import type { Facts } from "../condition/facts.ts";
import type { Place } from "../diagnostics/place.ts";
import type { Session } from "./session.ts";
import type { ActionOutcome, Changes, FrameName, Setting } from "./simulation.ts";

/** A sequence, a script or a rollback in progress. */
export interface Frame {
  readonly name: FrameName;
  readonly session: Session;
  /** What a condition sees here. */
  readonly facts: Facts;
  /** The frame whose action has started this one, and that action. */
  readonly outer?: { readonly frame: Frame; readonly action: string };
}

/** An action is about to be tried, or has been run or skipped. */
export type InstallStep =
  & { readonly frame: Frame; readonly name: string; readonly place?: Place }
  & (
    | { readonly kind: "next" }
    | {
      readonly kind: "done";
      readonly outcome: Pick<ActionOutcome, "runs" | "execution" | "condition" | "why" | "effect">;
      readonly settings?: readonly Setting[];
      readonly changes?: Changes;
    }
  );

/** Work that can pause at each step. */
export type Steps<Result> = Generator<InstallStep, Result, void>;

/** Runs work to its end. */
export function finish<Result>(steps: Steps<Result>): Result {
  let next = steps.next();
  while (!next.done) next = steps.next();
  return next.value;
}
