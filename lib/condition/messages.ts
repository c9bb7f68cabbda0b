import { error } from "../diagnostics/message.ts";
import { MAX_NESTING } from "./syntax.ts";

/**
 * The text does not follow the syntax of Windows Installer's conditions, which have `=` and `<>`, and `AND`, `OR` and
 * `NOT`.
 * @cure Mend the text at the place that the message marks.
 * @example wick eval 'VersionNT == 603'
 */
export const badCondition = error(9700, (cause: string, cure: string) => ({ text: cause, cure }));

/**
 * wick limits how deep a condition or formatted text nests, so that no input can exhaust it.
 * @example A generated condition opens thousands of parentheses.
 */
export const nestedTooDeeply = error(9701, (what: string) => ({
  text: `${what} nest more than ${MAX_NESTING} deep.`,
  cure: "Put the inner part in a property of its own.",
}));

/**
 * wick stops formatted text that keeps growing, before it takes all memory.
 * @example In a simulation, each of 40 actions sets a property to two copies of itself.
 */
export const formattedTextTooLong = error(9702, (limit: number) => ({
  text: `Formatted text grows past ${limit.toLocaleString("en")} characters.`,
  cure: "Look for a property that is built from copies of itself.",
}));
