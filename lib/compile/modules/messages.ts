import { error, warning } from "../../diagnostics/message.ts";

export const exclusionLanguages = error(51, () => ({
  text: "Exclusion has both ExcludeLanguage and ExcludeExceptLanguage.",
  cure: "Keep one of them.",
  about: { attribute: "ExcludeExceptLanguage", isName: true },
}));
export const deprecatedIgnoreModularization = warning(1085, () => ({
  text: "The element IgnoreModularization is deprecated.",
  cure: 'Put SuppressModularization="yes" on the Binary, CustomAction or Property.',
}));
export const deprecatedModuleGuid = warning(1088, () => ({
  text: "Module/@Guid is deprecated in WiX v3.",
  cure: "Put the GUID in Package/@Id.",
  about: { attribute: "Guid", isName: true },
}));
export const moduleVersionRange = warning(1093, (version: string) => ({
  text: `The module version '${version}' has a number above 65535.`,
  cure: "Lower it.",
  about: { attribute: "Version" },
}));
