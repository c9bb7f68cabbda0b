import { error, warning } from "../../diagnostics/message.ts";

/**
 * An exclusion is for one language or for all but one, and the table has a single column for both.
 * @example in Module <Exclusion ExcludedId="OldRuntime" ExcludeLanguage="1031" ExcludeExceptLanguage="1033" />
 */
export const exclusionLanguages = error(51, () => ({
  text: "Exclusion has both ExcludeLanguage and ExcludeExceptLanguage.",
  cure: "Keep one of them.",
  about: { attribute: "ExcludeExceptLanguage", isName: true },
}));
/**
 * This is the old way to keep a module's GUID off a name. An attribute on the element itself has replaced it.
 * @example v3 in Module <IgnoreModularization Name="MODE" Type="Property" />
 */
export const deprecatedIgnoreModularization = warning(1085, () => ({
  text: "The element IgnoreModularization is deprecated.",
  cure: 'Put SuppressModularization="yes" on the Binary, CustomAction or Property.',
}));
/**
 * In v3 a module's GUID belongs on its `Package` element.
 * @example v3
 * <Module Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *   <Package Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Manufacturer="Acme" />
 * </Module>
 */
export const deprecatedModuleGuid = warning(1088, () => ({
  text: "Module/@Guid is deprecated in WiX v3.",
  cure: "Put the GUID in Package/@Id.",
  about: { attribute: "Guid", isName: true },
}));
/**
 * Each of the four numbers of a module's version has 16 bits.
 * @example v3 <Module Version="1.0.70000" />
 */
export const moduleVersionRange = warning(1093, (version: string) => ({
  text: `The module version '${version}' has a number above 65535.`,
  cure: "Lower it.",
  about: { attribute: "Version" },
}));
