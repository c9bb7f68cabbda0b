import { advice, error } from "../../diagnostics/message.ts";

/**
 * Every dialog names the control that first has the focus, and that must be one that Tab stops at.
 * @example
 * <Dialog Id="Wait" Width="370" Height="270">
 *   <Control Id="Note" Type="Text" X="10" Y="10" Width="56" Height="17" Text="Wait" />
 * </Dialog>
 */
export const noFirstControl = error(52, (dialog: string) => ({
  text: `The dialog '${dialog}' has no control that can take the focus.`,
  cure: 'Add a button or another control that Tab stops at, or set TabSkip="no" on one.',
}));
/**
 * A billboard is a picture shown during progress, and takes no input.
 * @example
 * <BillboardAction Id="InstallFiles">
 *   <Billboard Id="Tour" Feature="Main">
 *     <Control Id="More" Type="PushButton" X="10" Y="10" Width="56" Height="17" />
 *   </Billboard>
 * </BillboardAction>
 */
export const tabbableInBillboard = error(74, (type: string) => ({
  text: `A billboard cannot hold this ${type} control, because Tab stops at it.`,
  cure: "Use a Text, Bitmap or Icon control.",
  about: { attribute: "Type" },
}));
/**
 * Whether radio buttons show text or pictures is one setting of their whole group.
 * @example
 * <RadioButtonGroup Property="MODE">
 *   <RadioButton Value="full" X="10" Y="10" Width="56" Height="17" Text="Full" />
 *   <RadioButton Value="small" X="10" Y="10" Width="56" Height="17" Bitmap="Small" />
 * </RadioButtonGroup>
 */
export const mixedRadioButtons = error(77, (attribute: string | undefined) => ({
  text: "This radio button shows something else than the first of its group.",
  cure: "Give all the buttons of a group a Text, or all a Bitmap, or all an Icon.",
  about: { attribute, isName: true },
}));
/**
 * Whether radio buttons show pictures is a bit on their control, which a group outside it cannot set.
 * @example
 * <RadioButtonGroup Property="MODE">
 *   <RadioButton Value="full" X="10" Y="10" Width="56" Height="17" Bitmap="Full" />
 * </RadioButtonGroup>
 */
export const looseRadioPictures = error(78, () => ({
  text: "Radio buttons with a Bitmap or an Icon change the attributes of their control, and this group is in none.",
  cure: "Move the RadioButtonGroup into its Control.",
}));
/**
 * Windows Installer unpacks the embedded UI under this name and loads it as a DLL.
 * @example <EmbeddedUI Id="Wizard" Name="wizard" SourceFile="app.dll" />
 */
export const embeddedNameWithoutExtension = error(312, (name: string) => ({
  text: `The embedded UI's file name '${name}' has no extension, which Windows Installer requires.`,
  cure: "Give it a Name such as 'ui.dll'.",
  about: { value: name },
}));

/**
 * WiX 3 writes any `Type` into the package, so a misspelt one fails only when the dialog opens.
 * @example v3
 * <Dialog Id="Welcome" Width="370" Height="270">
 *   <Control Id="OK" Type="PushButton" X="10" Y="240" Width="56" Height="17" Text="OK" />
 *   <Control Id="Next" Type="Button" X="10" Y="10" Width="56" Height="17" />
 * </Dialog>
 */
export const unknownControlType = advice(9401, (type: string, suggestion: string | undefined) => ({
  text: `Windows Installer has no control of type '${type}', and will fail to show this dialog.`,
  cure: suggestion ?? "Use one of its types, such as PushButton or Text.",
  about: { attribute: "Type" },
}));
