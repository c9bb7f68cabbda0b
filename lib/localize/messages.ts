import { error } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";

export const duplicateString = error(100, (id: string, other: Place) => ({
  text: `The localized string '${id}' is defined more than once.`,
  cure: 'Choose one language with -culture, or mark the fallback with Overridable="yes".',
  related: [{ text: "It is also defined here.", place: other }],
  about: { attribute: "Id" },
}));
export const notLocalization = error(48, (name: string) => ({
  text: `The root of a .wxl file is WixLocalization, not ${name}.`,
  cure: "Pass WiX sources without -loc.",
}));
export const wrongNamespace = error(199, (found: string, expected: readonly string[]) => ({
  text: found === "" ? "WixLocalization has no namespace." : `'${found}' is not the namespace of .wxl files.`,
  cure: `Use ${expected.map((name) => `xmlns="${name}"`).join(" or ")}.`,
  about: { attribute: "xmlns" },
}));
export const unknownCodepage = error(134, (name: string) => ({
  text: `'${name}' is not a code page that Windows Installer knows.`,
  cure: "Give a number such as 1252 or 65001, or a name such as windows-1252 or utf-8.",
  about: { value: name },
}));
export const duplicateControl = error(374, (name: string, other: Place) => ({
  text: `'${name}' is localized more than once.`,
  cure: "Keep one UI element for it.",
  related: [{ text: "It is also localized here.", place: other }],
  about: { attribute: "Control", otherwise: { attribute: "Dialog" } },
}));
