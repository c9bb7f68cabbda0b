import { about, Failure, type Message, type Wording } from "./message.ts";
import type { Place } from "./place.ts";
import type { SourcePart, SourceSpan } from "./span.ts";

/** A reported error or warning. */
export interface Diagnostic extends Wording {
  readonly code: number;
  readonly level: "error" | "warning";
  /** The start of the element, whose line is the one that WiX names. */
  readonly place?: Place;
  /** Absent if the source cannot be read. */
  readonly span?: SourceSpan;
}

/** Which warnings are dropped (`-sw`) and which become errors (`-wx`). */
export interface WarningPolicy {
  readonly suppress?: "all" | readonly number[];
  readonly asErrors?: "all" | readonly number[];
}

/** What has been reported. */
interface Log {
  readonly all: Diagnostic[];
  errorCount: number;
  faultCount: number;
}

/** Gives a message as it is to be reported, or nothing to drop it. */
export type Amendment = (message: Message, place: Place | undefined) => Message | undefined;

/** Collects what every stage reports. */
export class Diagnostics {
  readonly #policy: WarningPolicy;
  #log: Log = { all: [], errorCount: 0, faultCount: 0 };
  #amend: Amendment = (message) => message;

  constructor(policy: WarningPolicy = {}) {
    this.#policy = policy;
  }

  get all(): readonly Diagnostic[] {
    return this.#log.all;
  }

  get errorCount(): number {
    return this.#log.errorCount;
  }

  /** Grows with each error that is reported, but not with a warning that `-wx` promotes: that spoils no work. */
  get faultCount(): number {
    return this.#log.faultCount;
  }

  get failed(): boolean {
    return this.#log.errorCount > 0;
  }

  report(given: Message, place?: Place): void {
    const message = this.#amend(given, place);
    const level = message && this.#levelOf(message);
    if (message === undefined || level === undefined) return;
    if (level === "error") this.#log.errorCount++;
    if (message.level === "error") this.#log.faultCount++;
    this.#log.all.push({ ...message, level, place });
  }

  /** The same collection, for work whose messages may only follow from an earlier error. Those are dropped. */
  unless(follows: (message: Message) => boolean): Diagnostics {
    return this.amending((message) => follows(message) ? undefined : message);
  }

  /** The same collection, for work whose messages pass through `amend` first. */
  amending(amend: Amendment): Diagnostics {
    const view = new Diagnostics(this.#policy);
    view.#log = this.#log;
    view.#amend = (given, place) => {
      const message = amend(given, place);
      return message && this.#amend(message, place);
    };
    return view;
  }

  /** Says again what an earlier run reported under the same policy. */
  repeat(earlier: readonly Diagnostic[]): void {
    for (const diagnostic of earlier) {
      if (diagnostic.level === "error") this.#log.errorCount++;
      this.#log.all.push(diagnostic);
    }
  }

  /** Runs `work`, reporting a thrown {@linkcode Failure} in place of its result. */
  attempt<Result>(work: () => Result, place?: Place, part?: SourcePart): Result | undefined {
    try {
      return work();
    } catch (thrown) {
      this.reportFailure(thrown, place, part);
      return undefined;
    }
  }

  /** Reports a caught {@linkcode Failure}; anything else is a fault of ours and is thrown again. */
  reportFailure(thrown: unknown, place?: Place, part?: SourcePart): void {
    if (!(thrown instanceof Failure)) throw thrown;
    const isHere = part !== undefined && thrown.place === undefined;
    this.report(isHere ? about(part, thrown.reason) : thrown.reason, thrown.place ?? place);
  }

  #levelOf({ level, code }: Message): Diagnostic["level"] | undefined {
    if (level === "error") return "error";
    const { suppress, asErrors } = this.#policy;
    if (suppress === "all" || suppress?.includes(code)) return undefined;
    const promoted = asErrors === "all" ? level === "warning" : asErrors?.includes(code);
    return promoted ? "error" : "warning";
  }
}
