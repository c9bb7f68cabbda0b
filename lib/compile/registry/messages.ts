import { advice, error, warning } from "../../diagnostics/message.ts";

export const childOfRemovedKey = error(33, (child: string, action: string) => ({
  text: `A Registry element with Action="${action}" cannot contain ${child}.`,
  cure: "Move the child out of it.",
  about: { attribute: "Action" },
}));
export const valuesWithoutMultiString = error(34, (element: string, child: string) => ({
  text: `${element} has several values, through ${child}, but its type holds only one.`,
  cure: 'Set Type="multiString", or keep one value.',
  about: { attribute: "Type" },
}));
export const nestedRoot = error(64, (element: string) => ({
  text: `${element} has a Root, but takes its root from the key around it.`,
  cure: "Remove the Root attribute.",
  about: { attribute: "Root", isName: true },
}));
export const specialValueName = error(119, (name: string) => ({
  text: `A registry value named '${name}' with no data makes or removes the whole key.`,
  cure: "Use RegistryKey with ForceCreateOnInstall or ForceDeleteOnUninstall, or give the value data.",
  about: { attribute: "Name" },
}));
export const deprecatedRegistry = warning(1080, () => ({
  text: "The element Registry is deprecated.",
  cure: "Use RegistryKey, RegistryValue, RemoveRegistryKey or RemoveRegistryValue.",
}));
export const deprecatedKeyAction = warning(1138, () => ({
  text: "RegistryKey/@Action is deprecated.",
  cure: "Use ForceCreateOnInstall and ForceDeleteOnUninstall, or neither.",
}));
export const removedKeyAction = advice(9770, () => ({
  text: "RegistryKey/@Action belongs to WiX 3. WiX 4 and later refuse it.",
  cure: "Use ForceCreateOnInstall and ForceDeleteOnUninstall, or neither.",
}));
export const keyJoinedAsPath = advice(9255, (key: string, outer: string, joined: string) => ({
  text: `The key '${key}' inside '${outer}' becomes '${joined}', because WiX joins the two as it would file paths.`,
  cure: "If that is not meant, write the whole key in one RegistryKey.",
  about: { attribute: "Key" },
}));
