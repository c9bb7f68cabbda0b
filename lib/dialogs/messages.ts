import { advice, error } from "../diagnostics/message.ts";

export const noDialogs = error(9970, () => ({
  text: "This package has no dialogs of its own, so there is nothing to draw.",
  cure: "Windows Installer shows only its progress box. For a wizard, add a set of the UI extension.",
}));

export const noSuchLanguage = error(9971, (asked: string, present: readonly string[]) => ({
  text: `The package has no language or embedded transform '${asked}'.`,
  cure: `Give -culture one of ${present.join(", ")}, or leave it out to draw every language.`,
}));

export const unreachableDialog = advice(9972, (text: string) => ({
  text,
  cure: "Open it with a NewDialog event or a Show element, or leave it out.",
}));

export const inescapableDialog = advice(9973, (text: string) => ({
  text,
  cure: "Publish EndDialog with the value Return on a button of this page, or of one that follows it.",
}));

export const textDoesNotFit = advice(9974, (control: string, language: string, why: string) => ({
  text: `The text of ${control} will not fit${language && ` in ${language}`}: it ${why}.`,
  cure: "Shorten the text, or make the control larger.",
}));

export const controlNotDrawn = advice(9975, (control: string, why: string) => ({
  text: `${control} is drawn as an empty frame: ${why}.`,
}));

export const previewTooLarge = error(9976, (most: number) => ({
  text: `The dialogs take more than ${most >> 20} MB to draw.`,
  cure: "Choose one language with -culture.",
}));

export const cannotUseControl = error(9977, (control: string, why: string, cure: string) => ({
  text: `${control} ${why}.`,
  cure,
}));

export const noOpenDialog = error(9978, () => ({
  text: "No dialog is open.",
  cure: "Start an install that shows them with :dialogs.",
}));
