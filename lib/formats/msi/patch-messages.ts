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
 * @example
 * @file old.wxs <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.0" />
 * @file new.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.1">
 *   <Property Id="MODE" Value="full" />
 * </Package>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick patch old.msi new.msi -o fix.msp
 * wick inspect app.msi --patch fix.msp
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
 * A patch holds only changes, and was given where the whole product is needed.
 * @cure Name the product's .msi, and give the patch with `--patch`.
 * @example
 * @file old.wxs <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.0" />
 * @file new.wxs <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.1" />
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick patch old.msi new.msi -o fix.msp
 * wick inspect fix.msp --patch fix.msp
 */
export const patchIsNoPackage = error(9473, (file: string, what: string) => ({
  text: `'${file}' is a patch, and ${what} needs a package.`,
  cure: `Name the product's .msi, and add --patch ${file}.`,
}));
