import { error, type Message, warning, type Wording } from "../diagnostics/message.ts";
import type { Finding } from "./validate.ts";

function wording({ rule, text, cure, related, about }: Finding): Wording {
  return { text: `${rule}: ${text}`, cure, ...related && { related }, ...about && { about } };
}

/**
 * A validation rule found something that will go wrong when the package is installed. The text starts with the rule's
 * name.
 * @cure Follow the cure that comes with the finding. `wick explain` with the rule's name says more, and `-sice` leaves
 * the rule out.
 * @example
 * <Component Directory="AppDataFolder">
 *   <File Source="readme.txt" />
 * </Component>
 * @run wick build example.wxs --validate
 */
export const validationError = error(204, wording);
/**
 * A validation rule found something that may go wrong. `-wx` leaves it alone where Microsoft's rule might stay silent.
 * @cure Follow the cure that comes with the finding. `wick explain` with the rule's name says more, and `-sice` leaves
 * the rule out.
 * @example <Icon Id="app.ico" SourceFile="app.ico" />
 * @run wick build example.wxs --validate
 */
export const validationWarning = warning(1076, wording);

/** A finding under WiX's number for its kind. */
export function findingMessage(finding: Finding): Message {
  if (finding.severity === "error") return validationError(finding);
  return { ...validationWarning(finding), level: finding.severity === "doubt" ? "advice" : "warning" };
}

/**
 * `-ice` asks for a rule that wick does not have.
 * @example wick validate app.msi -ice ICE999
 */
export const unknownRule = error(9900, (name: string) => ({
  text: `There is no validation rule named '${name}'.`,
  cure: "`wick validate --rules` lists them.",
}));
