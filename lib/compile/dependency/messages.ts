import { error, warning } from "../../diagnostics/message.ts";

export const illegalProviderCharacter = error(5400, (attribute: string, value: string, index: number) => ({
  text: `The provider key in '${attribute}' contains '${value[index]}'.`,
  cure: 'Use no space and none of " ; \\.',
  about: { attribute, value, start: index, end: index + 1 },
}));
export const reservedProviderKey = error(5401, () => ({
  text: "The provider key 'ALL' is reserved.",
  cure: "Choose another.",
  about: { attribute: "Key" },
}));
export const illegalTagName = error(6601, (name: string) => ({
  text: `The software tag is named after '${name}', which cannot be a file name.`,
  cure: 'Give the SoftwareTag a Name with none of \\ ? | > < : / * ".',
}));
export const exampleRegid = error(6602, () => ({
  text: "SoftwareTag/@Regid still holds the placeholder 'example.com'.",
  cure: "Write a domain that you own.",
  about: { attribute: "Regid" },
}));

export const providerVersion = warning(5434, () => ({
  text: "A package provides its own ProductVersion, so Provides/@Version is rarely right.",
  cure: "Remove the attribute.",
  about: { attribute: "Version", isName: true },
}));
export const providerIn64Bit = warning(5435, () => ({
  text: "Provides stands in a 64-bit component, where 32-bit programs may not see what it registers.",
  cure: 'Move it to a component with Bitness="always32".',
}));
