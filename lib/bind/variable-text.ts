import { Failure } from "../diagnostics/message.ts";
import { variableLoop } from "./messages.ts";

/** One `!(space.name=fallback)` in a text. */
export interface VariableUse {
  readonly space: string;
  readonly name: string;
  readonly fallback?: string;
  /** Spelt `$(loc.X)`, as before WiX 3. */
  readonly oldPrefix: boolean;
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
  const fill = (part: string, depth: number): string =>
    part.replace(
      VARIABLE,
      (whole: string, prefix: string, space: string, name: string, fallback: string | undefined, closers: string) => {
        if (!spaces.includes(space) || (prefix === "$" && space === "bind")) return whole;
        if (prefix === "!!") return whole.slice(1);
        const value = lookUp({ space, name, fallback, oldPrefix: prefix === "$" });
        if (value === undefined) return whole;
        growth += value.length + 1;
        if (depth === MAX_DEPTH || growth > MAX_GROWTH) throw new Failure(variableLoop(whole));
        if (!mayHoldVariable(value)) return value + closers;
        // A default ends at the first bracket, so a variable inside it is closed by those that follow.
        return value === fallback ? fill(value + closers, depth + 1) : fill(value, depth + 1) + closers;
      },
    );
  return fill(text, 0);
}
