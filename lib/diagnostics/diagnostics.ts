import { Failure, type Message, type Wording } from "./message.ts";
import type { Place } from "./place.ts";
import type { SourceSpan } from "./span.ts";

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

/** Collects what every stage reports. */
export class Diagnostics {
  readonly #all: Diagnostic[] = [];
  readonly #policy: WarningPolicy;
  #errorCount = 0;

  constructor(policy: WarningPolicy = {}) {
    this.#policy = policy;
  }

  get all(): readonly Diagnostic[] {
    return this.#all;
  }

  get errorCount(): number {
    return this.#errorCount;
  }

  get failed(): boolean {
    return this.#errorCount > 0;
  }

  report(message: Message, place?: Place): void {
    const level = this.#levelOf(message);
    if (level === undefined) return;
    if (level === "error") this.#errorCount++;
    this.#all.push({ ...message, level, place });
  }

  /** Says again what an earlier run reported under the same policy. */
  repeat(earlier: readonly Diagnostic[]): void {
    for (const diagnostic of earlier) {
      if (diagnostic.level === "error") this.#errorCount++;
      this.#all.push(diagnostic);
    }
  }

  /** Runs `work`, reporting a thrown {@linkcode Failure} in place of its result. */
  attempt<Result>(work: () => Result, place?: Place): Result | undefined {
    try {
      return work();
    } catch (thrown) {
      this.reportFailure(thrown, place);
      return undefined;
    }
  }

  /** Reports a caught {@linkcode Failure}; anything else is a fault of ours and is thrown again. */
  reportFailure(thrown: unknown, place?: Place): void {
    if (!(thrown instanceof Failure)) throw thrown;
    this.report(thrown.reason, thrown.place ?? place);
  }

  #levelOf({ level, code }: Message): Diagnostic["level"] | undefined {
    if (level === "error") return "error";
    const { suppress, asErrors } = this.#policy;
    if (suppress === "all" || suppress?.includes(code)) return undefined;
    const promoted = asErrors === "all" ? level === "warning" : asErrors?.includes(code);
    return promoted ? "error" : "warning";
  }
}
