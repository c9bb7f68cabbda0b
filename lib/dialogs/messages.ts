import { advice, error } from "../diagnostics/message.ts";

/**
 * `wick preview` draws the Dialog table, and this package has no rows in it.
 * @example wick preview app.msi
 */
export const noDialogs = error(9970, () => ({
  text: "This package has no dialogs of its own, so there is nothing to draw.",
  cure: "Windows Installer shows only its progress box. For a wizard, add a set of the UI extension.",
}));

/**
 * `-culture` chooses among the languages that the package holds, and it does not hold this one.
 * @cure Give `-culture` one of the languages that the message lists, or leave it out to draw them all.
 * @example
 * <UI>
 *   <Dialog Id="Welcome" Width="370" Height="270">
 *     <Control Id="OK" Type="PushButton" X="10" Y="240" Width="56" Height="17" Text="OK" />
 *   </Dialog>
 * </UI>
 * @run
 * wick build example.wxs
 * wick preview example.msi -culture ja-JP
 */
export const noSuchLanguage = error(9971, (asked: string, present: readonly string[]) => ({
  text: `The package has no language or embedded transform '${asked}'.`,
  cure: `Give -culture one of ${present.join(", ")}, or leave it out to draw every language.`,
}));

/**
 * No sequence shows this dialog and no event leads to it, so no user will see it.
 * @example
 * <UI>
 *   <Dialog Id="Welcome" Width="370" Height="270">
 *     <Control Id="OK" Type="PushButton" X="10" Y="240" Width="56" Height="17" Text="OK" />
 *   </Dialog>
 * </UI>
 * @run wick preview example.wxs
 */
export const unreachableDialog = advice(9972, (text: string) => ({
  text,
  cure: "Open it with a NewDialog event or a Show element, or leave it out.",
}));

/**
 * No route from this dialog lets the installation go on.
 * @example
 * <UI>
 *   <Dialog Id="Welcome" Width="370" Height="270">
 *     <Control Id="OK" Type="PushButton" X="10" Y="240" Width="56" Height="17" Text="OK" />
 *   </Dialog>
 *   <InstallUISequence>
 *     <Show Dialog="Welcome" Before="ExecuteAction" />
 *   </InstallUISequence>
 * </UI>
 * @run wick preview example.wxs
 */
export const inescapableDialog = advice(9973, (text: string) => ({
  text,
  cure: "Publish EndDialog with the value Return on a button of this page, or of one that follows it.",
}));

/**
 * By wick's estimate of the font's widths, Windows will cut this text off. Translations are often longer than the
 * original.
 * @example
 * <UI>
 *   <Dialog Id="Welcome" Width="370" Height="270">
 *     <Control Id="Next" Type="PushButton" X="10" Y="10" Width="56" Height="17"
 *       Text="Continue with the installation" />
 *   </Dialog>
 * </UI>
 * @run wick preview example.wxs
 */
export const textDoesNotFit = advice(9974, (control: string, language: string, why: string) => ({
  text: `The text of ${control} will not fit${language && ` in ${language}`}: it ${why}.`,
  cure: "Shorten the text, or make the control larger.",
}));

/**
 * The preview cannot draw what the control shows, such as a picture that is missing or in an unknown format.
 * @cure Check that the picture is there and is of a kind that Windows Installer shows. If so, only the preview lacks
 * it.
 * @example
 * <Binary Id="Logo" SourceFile="readme.txt" />
 * <UI>
 *   <Dialog Id="Welcome" Width="370" Height="270">
 *     <Control Id="OK" Type="PushButton" X="10" Y="240" Width="56" Height="17" Text="OK" />
 *     <Control Id="Logo" Type="Bitmap" X="10" Y="10" Width="56" Height="17" Text="Logo" />
 *   </Dialog>
 * </UI>
 * @run wick preview example.wxs
 */
export const controlNotDrawn = advice(9975, (control: string, why: string) => ({
  text: `${control} is drawn as an empty frame: ${why}.`,
}));

/**
 * The preview is one HTML page with every dialog in every language, and it has passed its limit.
 * @example A package has hundreds of dialogs with large pictures, in dozens of languages.
 */
export const previewTooLarge = error(9976, (most: number) => ({
  text: `The dialogs take more than ${most >> 20} MB to draw.`,
  cure: "Choose one language with -culture.",
}));

/**
 * In the REPL's walk through the dialogs, the control or dialog does not exist, or cannot take that input now.
 * @cure Name a control of the open dialog that is visible and enabled. The message says what stands in the way.
 * @example
 * <UI>
 *   <Dialog Id="Welcome" Width="370" Height="270">
 *     <Control Id="OK" Type="PushButton" X="10" Y="240" Width="56" Height="17" Text="OK" />
 *   </Dialog>
 *   <InstallUISequence>
 *     <Show Dialog="Welcome" Before="ExecuteAction" />
 *   </InstallUISequence>
 * </UI>
 * @run
 * :load example.wxs
 * :dialogs
 * :press Next
 */
export const cannotUseControl = error(9977, (control: string, why: string, cure: string) => ({
  text: `${control} ${why}.`,
  cure,
}));

/**
 * A REPL command works on the open dialog, and the walk has not started or has ended.
 * @example
 * :load app.msi
 * :press Next
 */
export const noOpenDialog = error(9978, () => ({
  text: "No dialog is open.",
  cure: "Start an install that shows them with :dialogs.",
}));
