import { error } from "../diagnostics/message.ts";
import { MAX_NESTING } from "./syntax.ts";

export const badCondition = error(9700, (cause: string, cure: string) => ({ text: cause, cure }));

export const nestedTooDeeply = error(9701, (what: string) => ({
  text: `${what} nest more than ${MAX_NESTING} deep.`,
  cure: "Put the inner part in a property of its own.",
}));

export const formattedTextTooLong = error(9702, (limit: number) => ({
  text: `Formatted text grows past ${limit.toLocaleString("en")} characters.`,
  cure: "Look for a property that is built from copies of itself.",
}));
