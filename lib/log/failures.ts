// Finds the first true failure among the ends of actions, most of which only pass one on.

import { isStandardAction } from "../schema/actions.ts";
import type { Engine } from "./engines.ts";
import type { Quote, Step } from "./step.ts";

/** The actions that hold a whole run. */
export const TOP_LEVEL = /^(INSTALL|ADMIN|ADVERTISE)$/;

/** Whether an action only ever passes on the failure of another. */
export function isWrapper(name: string | undefined): boolean {
  return name === undefined || name === "ExecuteAction" || TOP_LEVEL.test(name);
}

/** The values of `Action ended`. */
export const RETURNED = { nothing: 0, success: 1, cancel: 2, failure: 3 } as const;

/** An action that did not end well. */
export interface Suspect {
  readonly engine: Engine;
  /** The action of the sequence. */
  readonly name?: string;
  /** What was logged while it ran, or while the action of its script did. */
  readonly step: Step;
  readonly end?: Quote;
}

/** The action that an engine is at. */
export function suspectIn(engine: Engine): Suspect {
  return { engine, name: engine.step.name, step: engine.innermost };
}

/** The candidates for the cause. Which of them counts is known only with the result. */
export class Failures {
  /** The first failure after which the sequence did not go on. */
  failed?: Suspect;
  cancelled?: Suspect;
  /** The latest failure after which it did. */
  survived?: Suspect;
  /** A custom action's failure or the start of a rollback, for a log that lacks the ends of actions. */
  signalled?: Suspect;
  /** Wine logs a failure as 0, as it does an action that had nothing to do. */
  returnedNothing?: Suspect;
  #startedSince = true;
  #passedOn = false;

  started(): void {
    this.#startedSince = true;
  }

  ended(engine: Engine, name: string, value: number, end: Quote): void {
    const late = engine.step.name !== name && engine.previous?.name === name ? engine.previous.step : undefined;
    const suspect = { engine, name, step: late ?? engine.innermost, end };
    if (value === RETURNED.success && (isStandardAction(name) || TOP_LEVEL.test(name))) {
      this.survived = this.failed ?? this.survived;
      this.failed = undefined;
      this.cancelled = undefined;
      if (this.signalled?.step !== engine.innermost) this.signalled = undefined;
    } else if (value === RETURNED.failure) this.failed ??= suspect;
    else if (value === RETURNED.cancel) this.cancelled ??= suspect;
    else if (value === RETURNED.nothing) {
      if (this.#startedSince && !this.#passedOn && !TOP_LEVEL.test(name)) this.returnedNothing = suspect;
      this.#passedOn ||= isWrapper(name);
      this.#startedSince = false;
    }
  }
}
