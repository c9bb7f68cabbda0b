import type { Place } from "../diagnostics/place.ts";
import type { PreprocessStep, Skipped, Variables } from "../preprocess/preprocess.ts";

function placeKey({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}

/** How a source was preprocessed, for those who explain a build. It grows while the source is stepped through. */
export class Trace {
  /** As they stand, or as the source left them. */
  readonly variables: Variables;
  readonly skipped: Skipped[] = [];
  readonly included: Set<string> = new Set();
  /** Each instruction that was carried out, in order. */
  readonly steps: Pick<PreprocessStep, "place" | "change">[] = [];
  readonly #branchVariables = new Map<string, Variables>();

  constructor(given: Variables) {
    this.variables = new Map(given);
  }

  get instructionCount(): number {
    return this.steps.length;
  }

  /** The variables that the `<?if?>` at a place named, as they were then. */
  variablesAt(place: Place): Variables | undefined {
    return this.#branchVariables.get(placeKey(place));
  }

  record({ change, text, place, variables }: PreprocessStep): void {
    this.steps.push({ place, change });
    if (change.kind === "include") this.included.add(change.path);
    if (change.kind !== "branch") return;
    const named = (text.match(/[\w.]+/g) ?? []).map((word) => word.replace(/^var\./, ""));
    const values = named.flatMap((name) => {
      const variable = variables.get(name);
      return variable === undefined ? [] : [[name, variable] as const];
    });
    this.#branchVariables.set(placeKey(place), new Map(values));
  }
}
