import { advice, warning } from "../../diagnostics/message.ts";

/** For an attribute that WiX accepts and then leaves out of the package. */
export const withoutEffect = advice(9400, (element: string, attribute: string, where: string) => ({
  text: `${element}/@${attribute} has no effect ${where}.`,
  cure: "Remove the attribute.",
  about: { attribute, isName: true },
}));

export const deprecatedLongName = warning(1069, (element: string, attribute: string, instead: string) => ({
  text: `${element}/@${attribute} is deprecated.`,
  cure: `Put the long name in ${instead}; the short one is generated.`,
  about: { attribute, isName: true },
}));
export const nameWithoutEffect = advice(9303, (element: string, attribute: string, instead: string) => ({
  text: `${element}/@${attribute} has no effect on the installed name here, as in WiX.`,
  cure: `Put the name in ${instead}.`,
  about: { attribute, isName: true },
}));
export const patchOnly = advice(9302, (what: string) => ({
  text: `${what} has no effect: wick's patches carry each changed file whole, and no binary deltas.`,
}));
