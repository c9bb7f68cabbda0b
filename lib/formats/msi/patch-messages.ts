import { error } from "../../diagnostics/message.ts";

/**
 * The file is a patch, and lacks a transform or a cabinet that it lists.
 * @example A tool has stripped the cabinet from an .msp file, and `wick extract` is given that with `--patch`.
 */
export const damagedPatch = error(9470, (file: string, why: string) => ({
  text: `The patch '${file}' is damaged: ${why}.`,
  cure: "Fetch or build it again.",
}));
/**
 * A patch names the product codes and versions that it applies to, and this package is none of them.
 * @example A patch from version 1.0 to 1.1 is applied with `--patch` to the package of version 2.0.
 */
export const patchDoesNotFit = error(9471, (file: string, why: string) => ({
  text: `The patch '${file}' does not fit the package: ${why}.`,
  cure: "Windows Installer refuses it too. 'wick inspect' shows which products and versions a patch is for.",
}));
/**
 * `--patch` was given a database that is no patch.
 * @example wick inspect app.msi --patch app.msi
 */
export const notAPatch = error(9472, (file: string) => ({
  text: `'${file}' is a package or a merge module, and not a patch.`,
  cure: "Name an .msp file.",
}));
/**
 * A patch holds only changes, and this command needs the whole product.
 * @cure Name the product's .msi, and give the patch with `--patch`.
 * @example `wick diff --upgrade` is given a package and an .msp file.
 */
export const patchIsNoPackage = error(9473, (file: string, what: string) => ({
  text: `'${file}' is a patch, and ${what} needs a package.`,
  cure: `Name the product's .msi, and add --patch ${file}.`,
}));
