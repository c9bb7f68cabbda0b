import { about, Failure } from "../diagnostics/message.ts";
import type { SourcePart } from "../diagnostics/span.ts";
import { variableLoop } from "./messages.ts";

/** One `!(space.name=fallback)` in a text. */
export interface VariableUse {
  readonly space: string;
  readonly name: string;
  readonly fallback?: string;
  /** Spelt `$(loc.X)`, as before WiX 3. */
  readonly oldPrefix: boolean;
  /** The variable as it is written. */
  readonly spelling: string;
  /** Where the text has it, or the variable whose value brought it in. */
  readonly part: SourcePart;
}

const VARIABLE = /(!!|!|\$)\((loc|wix|bind)\.([A-Za-z_][^()=\s]*)(?:=([^)]*))?\)(\)*)/g;
const MAX_DEPTH = 32;
const MAX_GROWTH = 16 * 1024 * 1024;

/** A cheap test that spares most cells the pattern. */
export function mayHoldVariable(value: unknown): value is string {
  return typeof value === "string" && (value.includes("!(") || value.includes("$("));
}

/**
 * Fills in the variables of the given spaces, and those inside their values; `!!(` stands for `!(`.
 * A variable for which `lookUp` has nothing stays as it is.
 */
export function fillVariables(
  text: string,
  spaces: readonly string[],
  lookUp: (use: VariableUse) => string | undefined,
): string {
  let growth = 0;

  function valueOf(match: RegExpExecArray, depth: number, outer: SourcePart | undefined): string {
    const [whole, prefix, space, name, fallback, closers] = match;
    if (!spaces.includes(space) || (prefix === "$" && space === "bind")) return whole;
    if (prefix === "!!") return whole.slice(1);
    const spelling = whole.slice(0, whole.length - closers.length);
    const part = outer ?? { value: text, start: match.index, end: match.index + spelling.length };
    const value = lookUp({ space, name, fallback, oldPrefix: prefix === "$", spelling, part });
    if (value === undefined) return whole;
    growth += value.length + 1;
    if (depth === MAX_DEPTH || growth > MAX_GROWTH) throw new Failure(about(part, variableLoop(whole)));
    if (!mayHoldVariable(value)) return value + closers;
    // A default ends at the first bracket, so a variable inside it is closed by those that follow.
    return value === fallback ? fill(value + closers, depth + 1, part) : fill(value, depth + 1, part) + closers;
  }

  function fill(piece: string, depth: number, outer?: SourcePart): string {
    let filled = "";
    let end = 0;
    for (const match of piece.matchAll(VARIABLE)) {
      filled += piece.slice(end, match.index) + valueOf(match, depth, outer);
      end = match.index + match[0].length;
    }
    return filled + piece.slice(end);
  }

  return fill(text, 0);
}
