import { error } from "../../diagnostics/message.ts";

export const damagedPatch = error(9470, (file: string, why: string) => ({
  text: `The patch '${file}' is damaged: ${why}.`,
  cure: "Fetch or build it again.",
}));
export const patchDoesNotFit = error(9471, (file: string, why: string) => ({
  text: `The patch '${file}' does not fit the package: ${why}.`,
  cure: "Windows Installer refuses it too. 'wick inspect' shows which products and versions a patch is for.",
}));
export const notAPatch = error(9472, (file: string) => ({
  text: `'${file}' is a package or a merge module, and not a patch.`,
  cure: "Name an .msp file.",
}));
export const patchIsNoPackage = error(9473, (file: string, what: string) => ({
  text: `'${file}' is a patch, and ${what} needs a package.`,
  cure: `Name the product's .msi, and add --patch ${file}.`,
}));
