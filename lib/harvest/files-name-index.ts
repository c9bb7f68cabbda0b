import { addTo } from "../system/collections.ts";
import { literalRuns, win32Wildcard } from "./files-wildcard.ts";

interface Pattern {
  readonly text: string;
  readonly fits: (name: string) => boolean;
}

/**
 * Says which of many patterns a name fits, without trying each. A pattern is filed under the run of plain characters
 * that it shares with the fewest others, and is tried only on names that hold that run.
 */
export class NameIndex {
  readonly #byRun = new Map<string, Pattern[]>();
  readonly #runLengths: readonly number[];

  /** Patterns and names are both folded. */
  constructor(patterns: Iterable<string>) {
    const runsOf = new Map(Array.from(patterns, (text) => [text, literalRuns(text)]));
    const uses = new Map<string, number>();
    for (const run of [...runsOf.values()].flat()) uses.set(run, (uses.get(run) ?? 0) + 1);
    for (const [text, runs] of runsOf) {
      const [rarest = ""] = runs.sort((a, b) => uses.get(a)! - uses.get(b)! || b.length - a.length);
      addTo(this.#byRun, rarest, { text, fits: win32Wildcard(text) });
    }
    this.#runLengths = [...new Set(this.#byRun.keys().map((run) => run.length))];
  }

  /** The patterns that `name` fits. */
  patternsFor(name: string): string[] {
    const candidates = new Set<readonly Pattern[]>();
    for (const length of this.#runLengths) {
      const lastStart = length === 0 ? 0 : name.length - length;
      for (let start = 0; start <= lastStart; start++) {
        const filed = this.#byRun.get(name.slice(start, start + length));
        if (filed !== undefined) candidates.add(filed);
      }
    }
    return [...candidates].flat().filter(({ fits }) => fits(name)).map(({ text }) => text);
  }
}
