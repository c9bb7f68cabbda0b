import type { Amendment } from "../diagnostics/diagnostics.ts";
import type { Message } from "../diagnostics/message.ts";
import type { XmlElement } from "../xml/tree.ts";
import { descendants } from "./tree.ts";

/** WiX's errors for what wixl builds. */
const TOLERATED: ReadonlySet<number> = new Set([
  4, // An attribute that an action lacks, such as `After` on one that cannot move
  11, // A private property that is secure
  12, // A private property that a search fills
  14, // An identifier with other characters, such as `-`
  29, // A private property as a feature's directory
  108, // A version that is not all numbers
  210, // A long feature Id
  242, // A product version with a part that is too large
  267, // A component in no feature
  369, // Two components with one GUID
]);
const UNRESOLVED_REFERENCE = 94;
/** The elements that are nothing without what they name, or that stop every install if it is missing. */
const NEEDS_TARGET = /Ref$|^(Component|ComponentGroup|Custom|CustomAction|Show)$/;

/** Makes a warning of an error that wixl does not give. */
export function tolerate(message: Message): Message {
  return TOLERATED.has(message.code) ? { ...message, level: "advice" } : message;
}

/** The same for the linker and the binder. wixl also lets an attribute name what nothing defines. */
export function toleranceFor(tree: XmlElement): Amendment {
  const loose = new Set(descendants(tree).filter(({ name }) => !NEEDS_TARGET.test(name)).map(({ place }) => place));
  return (message, place) => {
    const isLoose = message.code === UNRESOLVED_REFERENCE && place !== undefined && loose.has(place);
    return isLoose ? { ...message, level: "advice" } : tolerate(message);
  };
}
