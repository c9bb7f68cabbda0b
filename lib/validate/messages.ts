import { error, type Message, warning, type Wording } from "../diagnostics/message.ts";
import type { Finding } from "./validate.ts";

function wording({ rule, text, cure, related, about }: Finding): Wording {
  return { text: `${rule}: ${text}`, cure, ...related && { related }, ...about && { about } };
}

export const validationError = error(204, wording);
export const validationWarning = warning(1076, wording);

/** A finding under WiX's number for its kind. */
export function findingMessage(finding: Finding): Message {
  if (finding.severity === "error") return validationError(finding);
  return { ...validationWarning(finding), level: finding.severity === "doubt" ? "advice" : "warning" };
}

export const unknownRule = error(9900, (name: string) => ({
  text: `There is no validation rule named '${name}'.`,
  cure: "`wick validate --rules` lists them.",
}));
