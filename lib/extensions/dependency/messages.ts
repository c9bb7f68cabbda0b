import { error, warning } from "../../mod.ts";

export const illegalKeyCharacter = error(5400, (element: string, attribute: string, character: string) => ({
  text: `${element}/@${attribute} names a registry key, and so cannot hold '${character}'.`,
  cure: "Leave out spaces, quotes, semicolons and backslashes.",
  about: { attribute },
}));
export const reservedKey = error(5401, () => ({
  text: "Provides/@Key cannot be 'ALL', which in IGNOREDEPENDENCIES stands for every key.",
  cure: "Choose another key.",
  about: { attribute: "Key" },
}));
export const versionGiven = warning(5434, () => ({
  text: "Provides/@Version hides the ProductVersion, which is what other packages should check.",
  cure: "Remove the attribute.",
  about: { attribute: "Version", isName: true },
}));
export const providerIs64Bit = warning(5435, (component: string) => ({
  text: `The component '${component}' is 64-bit, so before Windows 7 a 32-bit setup does not see what it provides.`,
  cure: 'Move Provides to a component with Win64="no".',
}));
