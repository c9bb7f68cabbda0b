import { error, warning } from "../../mod.ts";

/**
 * A provider key becomes the name of a registry key and an item in a list. This is the v3 extension's check of that.
 * @example v3 <dependency:Provides Key="Acme Runtime" />
 */
export const illegalKeyCharacter = error(5400, (element: string, attribute: string, character: string) => ({
  text: `${element}/@${attribute} names a registry key, and so cannot hold '${character}'.`,
  cure: "Leave out spaces, quotes, semicolons and backslashes.",
  about: { attribute },
}));
/**
 * `IGNOREDEPENDENCIES=ALL` turns off every dependency check. This is the v3 extension's check for that key.
 * @example v3 <dependency:Provides Key="ALL" />
 */
export const reservedKey = error(5401, () => ({
  text: "Provides/@Key cannot be 'ALL', which in IGNOREDEPENDENCIES stands for every key.",
  cure: "Choose another key.",
  about: { attribute: "Key" },
}));
/**
 * A provider of the v3 extension has the package's version by default. A fixed one is easily left behind.
 * @example v3 <dependency:Provides Key="Acme.Runtime" Version="1.0.0" />
 */
export const versionGiven = warning(5434, () => ({
  text: "Provides/@Version hides the ProductVersion, which is what other packages should check.",
  cure: "Remove the attribute.",
  about: { attribute: "Version", isName: true },
}));
/**
 * A provider of the v3 extension is registered from a 64-bit component, and so in the 64-bit registry.
 * @example v3
 * <Component Id="App" Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Directory="INSTALLFOLDER"
 *   Win64="yes">
 *   <dependency:Provides Key="Acme.Runtime" />
 * </Component>
 */
export const providerIs64Bit = warning(5435, (component: string) => ({
  text: `The component '${component}' is 64-bit, so before Windows 7 a 32-bit setup does not see what it provides.`,
  cure: 'Move Provides to a component with Win64="no".',
}));
