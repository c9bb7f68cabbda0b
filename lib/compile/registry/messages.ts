import { advice, error, warning } from "../../diagnostics/message.ts";

/**
 * The element removes a key or a value, so there is nothing for a child to be written into.
 * @example v3
 * <Registry Root="HKLM" Key="Software\Acme" Action="removeKeyOnInstall">
 *   <Registry Name="Mode" Type="string" Value="full" />
 * </Registry>
 */
export const childOfRemovedKey = error(33, (child: string, action: string) => ({
  text: `A Registry element with Action="${action}" cannot contain ${child}.`,
  cure: "Move the child out of it.",
  about: { attribute: "Action" },
}));
/**
 * Only a registry value of the type `multiString` holds a list.
 * @example
 * <RegistryValue Root="HKLM" Key="Software\Acme" Name="Hosts" Type="string">
 *   <MultiStringValue Value="alpha" />
 *   <MultiStringValue Value="beta" />
 * </RegistryValue>
 */
export const valuesWithoutMultiString = error(34, (element: string, child: string) => ({
  text: `${element} has several values, through ${child}, but its type holds only one.`,
  cure: 'Set Type="multiString", or keep one value.',
  about: { attribute: "Type" },
}));
/**
 * A nested key or value lies below its parent's key, and so has its parent's root.
 * @example
 * <RegistryKey Root="HKLM" Key="Software\Acme">
 *   <RegistryValue Root="HKLM" Name="Mode" Value="full" />
 * </RegistryKey>
 */
export const nestedRoot = error(64, (element: string) => ({
  text: `${element} has a Root, but takes its root from the key around it.`,
  cure: "Remove the Root attribute.",
  about: { attribute: "Root", isName: true },
}));
/**
 * In the Registry table, the names `+`, `-` and `*` with no data are orders to create or remove the key.
 * @example <RegistryValue Root="HKLM" Key="Software\Acme" Name="+" Type="string" Value="" />
 */
export const specialValueName = error(119, (name: string) => ({
  text: `A registry value named '${name}' with no data makes or removes the whole key.`,
  cure: "Use RegistryKey with ForceCreateOnInstall or ForceDeleteOnUninstall, or give the value data.",
  about: { attribute: "Name" },
}));
/**
 * `Registry` is the one element that early versions of WiX had for keys and values alike.
 * @example v3 <Registry Root="HKLM" Key="Software\Acme" Name="Mode" Type="string" Value="full" />
 */
export const deprecatedRegistry = warning(1080, () => ({
  text: "The element Registry is deprecated.",
  cure: "Use RegistryKey, RegistryValue, RemoveRegistryKey or RemoveRegistryValue.",
}));
/**
 * A key is created with its first value and removed with its last, so `Action` is seldom needed. Two attributes have
 * replaced it.
 * @example v3 <RegistryKey Root="HKLM" Key="Software\Acme" Action="createAndRemoveOnUninstall" />
 */
export const deprecatedKeyAction = warning(1138, () => ({
  text: "RegistryKey/@Action is deprecated.",
  cure: "Use ForceCreateOnInstall and ForceDeleteOnUninstall, or neither.",
}));
/**
 * The source is in the current language, and still has v3's `Action` on a `RegistryKey`.
 * @example <RegistryKey Root="HKLM" Key="Software\Acme" Action="createAndRemoveOnUninstall" />
 */
export const removedKeyAction = advice(9770, () => ({
  text: "RegistryKey/@Action belongs to WiX 3. WiX 4 and later refuse it.",
  cure: "Use ForceCreateOnInstall and ForceDeleteOnUninstall, or neither.",
}));
/**
 * WiX joins nested keys as it joins file paths, so an inner key that looks like an absolute path drops the outer one.
 * @example
 * <RegistryKey Root="HKLM" Key="Software\Acme">
 *   <RegistryKey Key="\Settings">
 *     <RegistryValue Name="Mode" Value="full" />
 *   </RegistryKey>
 * </RegistryKey>
 */
export const keyJoinedAsPath = advice(9255, (key: string, outer: string, joined: string) => ({
  text: `The key '${key}' inside '${outer}' becomes '${joined}', because WiX joins the two as it would file paths.`,
  cure: "If that is not meant, write the whole key in one RegistryKey.",
  about: { attribute: "Key" },
}));
