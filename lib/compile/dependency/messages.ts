import { error, warning } from "../../diagnostics/message.ts";

/**
 * A provider key becomes the name of a registry key and an item in a list, so some characters cannot be in it.
 * @example <Provides Key="Acme Runtime" />
 */
export const illegalProviderCharacter = error(5400, (attribute: string, value: string, index: number) => ({
  text: `The provider key in '${attribute}' contains '${value[index]}'.`,
  cure: 'Use no space and none of " ; \\.',
  about: { attribute, value, start: index, end: index + 1 },
}));
/**
 * `IGNOREDEPENDENCIES=ALL` turns off every dependency check, so no provider can have that key.
 * @example <Provides Key="ALL" />
 */
export const reservedProviderKey = error(5401, () => ({
  text: "The provider key 'ALL' is reserved.",
  cure: "Choose another.",
  about: { attribute: "Key" },
}));
/**
 * A software tag is installed as a file named after the tag, which by default has the product's name.
 * @example <SoftwareTag Regid="acme.test" InstallDirectory="INSTALLFOLDER" Name="Acme: Tools" />
 */
export const illegalTagName = error(6601, (name: string) => ({
  text: `The software tag is named after '${name}', which cannot be a file name.`,
  cure: 'Give the SoftwareTag a Name with none of \\ ? | > < : / * ".',
}));
/**
 * The `Regid` identifies the maker of the software, and this one is copied from an example.
 * @example <SoftwareTag Regid="example.com" InstallDirectory="INSTALLFOLDER" />
 */
export const exampleRegid = error(6602, () => ({
  text: "SoftwareTag/@Regid still holds the placeholder 'example.com'.",
  cure: "Write a domain that you own.",
  about: { attribute: "Regid" },
}));

/**
 * A provider has the package's version by default. A fixed one is easily left behind at the next release.
 * @example <Provides Key="Acme.Runtime" Version="1.0.0" />
 */
export const providerVersion = warning(5434, () => ({
  text: "A package provides its own ProductVersion, so Provides/@Version is rarely right.",
  cure: "Remove the attribute.",
  about: { attribute: "Version", isName: true },
}));
/**
 * The provider is registered from a 64-bit component, so a 32-bit package may not find it.
 * @example
 * <Component Bitness="always64">
 *   <File Source="app.exe" />
 *   <Provides Key="Acme.Runtime" />
 * </Component>
 */
export const providerIn64Bit = warning(5435, () => ({
  text: "Provides stands in a 64-bit component, where 32-bit programs may not see what it registers.",
  cure: 'Move it to a component with Bitness="always32".',
}));
