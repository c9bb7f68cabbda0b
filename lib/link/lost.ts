import type { ReferenceKind } from "../object/reference-kind.ts";
import { anyRowOf, type Reference, type Section } from "../object/section.ts";
import type { Resolution } from "./resolve.ts";
import { symbolName, type SymbolTable } from "./symbol-table.ts";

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

/**
 * After a failed link, tells whether a symbol's absence is explained: it was lost, it is already reported as
 * unresolved, or it stands in a section that a lost or misspelt reference may have been meant to pull in.
 */
export function absenceTest(
  losses: Losses,
  symbols: SymbolTable,
  { linked, unresolved }: Resolution,
): (kind: ReferenceKind, id: string) => boolean {
  const reported = new Set(unresolved.map(({ reference }) => symbolName(reference)));
  return (kind, id) =>
    losses.mayInclude({ kind, id }) || reported.has(symbolName({ kind, id })) ||
    symbols.find(kind, id).some(({ section }) => !linked.has(section));
}
