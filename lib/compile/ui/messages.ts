import { advice, error } from "../../diagnostics/message.ts";

export const noFirstControl = error(52, (dialog: string) => ({
  text: `The dialog '${dialog}' has no control that can take the focus.`,
  cure: 'Add a button or another control that Tab stops at, or set TabSkip="no" on one.',
}));
export const tabbableInBillboard = error(74, (type: string) => ({
  text: `A billboard cannot hold this ${type} control, because Tab stops at it.`,
  cure: "Use a Text, Bitmap or Icon control.",
  about: { attribute: "Type" },
}));
export const mixedRadioButtons = error(77, (attribute: string | undefined) => ({
  text: "This radio button shows something else than the first of its group.",
  cure: "Give all the buttons of a group a Text, or all a Bitmap, or all an Icon.",
  about: { attribute, isName: true },
}));
export const looseRadioPictures = error(78, () => ({
  text: "Radio buttons with a Bitmap or an Icon change the attributes of their control, and this group is in none.",
  cure: "Move the RadioButtonGroup into its Control.",
}));
export const embeddedNameWithoutExtension = error(312, (name: string) => ({
  text: `The embedded UI's file name '${name}' has no extension, which Windows Installer requires.`,
  cure: "Give it a Name such as 'ui.dll'.",
  about: { value: name },
}));

export const unknownControlType = advice(9401, (type: string, suggestion: string | undefined) => ({
  text: `Windows Installer has no control of type '${type}', and will fail to show this dialog.`,
  cure: suggestion ?? "Use one of its types, such as PushButton or Text.",
  about: { attribute: "Type" },
}));
