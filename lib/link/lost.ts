import { anyRowOf, type Reference, type Section } from "../object/section.ts";

/** What the elements that failed to compile may have defined. */
export class Losses {
  /** Whether any section has lost anything. */
  readonly any: boolean;
  readonly #anything: boolean;
  readonly #names: Set<string>;

  constructor(sections: readonly Section[]) {
    const losses = sections.flatMap(({ lost }) => lost === undefined ? [] : [lost]);
    this.any = losses.length > 0;
    this.#anything = losses.includes("anything");
    this.#names = new Set(losses.flatMap((lost) => lost === "anything" ? [] : [...lost]));
  }

  /** Whether a symbol may be missing only because of an error that has been reported. */
  mayInclude({ kind, id }: Pick<Reference, "kind" | "id">): boolean {
    const name = id.slice(id.lastIndexOf("/") + 1);
    // SetProperty and SetDirectory name their action after their Id.
    return this.#anything || [id, name, name.replace(/^Set/, ""), anyRowOf(kind)].some((each) => this.#names.has(each));
  }
}
