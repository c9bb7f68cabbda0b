import { error } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";

/**
 * Two definitions of a string rank alike. Often the build has the .wxl files of several languages and no `-culture`.
 * @example <Feature Id="Main" Title="!(loc.Title)" />
 * @file en.wxl
 * <WixLocalization>
 *   <String Id="Title" Value="Program" />
 *   <String Id="Title" Value="Application" />
 * </WixLocalization>
 */
export const duplicateString = error(100, (id: string, other: Place) => ({
  text: `The localized string '${id}' is defined more than once.`,
  cure: 'Choose one language with -culture, or mark the fallback with Overridable="yes".',
  related: [{ text: "It is also defined here.", place: other }],
  about: { attribute: "Id" },
}));
/**
 * A file given as a localization is some other XML.
 * @example <Package />
 * @file en.wxl <Strings />
 */
export const notLocalization = error(48, (name: string) => ({
  text: `The root of a .wxl file is WixLocalization, not ${name}.`,
  cure: "Pass WiX sources without -loc.",
}));
/**
 * The namespace of `WixLocalization` says which dialect the file is in, and this one is missing or unknown.
 * @cure Write `xmlns="http://wixtoolset.org/schemas/v4/wxl"`, or in v3
 * `xmlns="http://schemas.microsoft.com/wix/2006/localization"`.
 * @example <Package />
 * @file en.wxl <WixLocalization xmlns="http://wixtoolset.org/schemas/v4/wxs" />
 */
export const wrongNamespace = error(199, (found: string, expected: readonly string[]) => ({
  text: found === "" ? "WixLocalization has no namespace." : `'${found}' is not the namespace of .wxl files.`,
  cure: `Use ${expected.map((name) => `xmlns="${name}"`).join(" or ")}.`,
  about: { attribute: "xmlns" },
}));
/**
 * A .wxl file or a variable gives a code page that is neither a known number nor a known name.
 * @example <Package />
 * @file en.wxl <WixLocalization Codepage="western" />
 */
export const unknownCodepage = error(134, (name: string) => ({
  text: `'${name}' is not a code page that Windows Installer knows.`,
  cure: "Give a number such as 1252 or 65001, or a name such as windows-1252 or utf-8.",
  about: { value: name },
}));
/**
 * One .wxl file has two `UI` elements for the same dialog and control.
 * @example <Package />
 * @file en.wxl
 * <WixLocalization>
 *   <UI Dialog="Welcome" Control="Next" Width="60" />
 *   <UI Dialog="Welcome" Control="Next" Width="80" />
 * </WixLocalization>
 */
export const duplicateControl = error(374, (name: string, other: Place) => ({
  text: `'${name}' is localized more than once.`,
  cure: "Keep one UI element for it.",
  related: [{ text: "It is also localized here.", place: other }],
  about: { attribute: "Control", otherwise: { attribute: "Dialog" } },
}));
