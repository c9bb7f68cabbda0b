import { advice, error, warning } from "../diagnostics/message.ts";

/**
 * The file is a Windows Installer database, but does not describe a product or a module.
 * @example A .pcp file, which holds the settings for a patch, is given to `wick decompile`.
 */
export const notDecompilable = error(9950, (path: string) => ({
  text: `'${path}' has neither a ProductCode property nor a ModuleSignature, so it is no package or merge module.`,
  cure: "Use 'wick export' to see its tables.",
}));

/**
 * The source names a file that could not be taken out of the package, so it will not build as it is.
 * @example A package with an external cabinet is decompiled, and the cabinet was not copied along with it.
 */
export const payloadNotExtracted = warning(1002, (text: string) => ({
  text,
  cure: "Put the package's cabinets and loose files beside it, or supply that file yourself before you build.",
}));
/**
 * The decompiler builds its source again and compares the tables. This row has no exact expression in WiX source.
 * @cure Check whether the difference matters, and edit the source if it does.
 * @example Another tool made the package, and set a bit in a row for which WiX has no attribute.
 */
export const notReproduced = warning(1064, (difference: string) => ({
  text: `A build of the source will differ from the package: ${difference}.`,
}));
/**
 * This follows warnings 1064, of which only the first few are shown for each table.
 * @example Every row of a large table has a value that WiX source cannot express.
 */
export const moreNotReproduced = warning(9951, (count: number, table: string) => ({
  text: `${count} more rows of ${table} will differ.`,
  cure: "Build the source and run 'wick diff' to see them all.",
}));
/**
 * The package holds something that WiX's rules refuse, and the decompiled source has it too.
 * @cure Edit the source at that line. `wick explain` with the error's number says how.
 * @example Another tool made the package, and gave a feature an Id with a hyphen in it.
 */
export const sourceDoesNotBuild = warning(9952, (code: number, text: string) => ({
  text: `The source will not build until you fix error ${code} here: ${text}`,
}));
/**
 * The decompiler turned an extension's tables back into its elements, so the source needs that extension.
 * @cure Pass the `-ext` flags that the message lists when you build the source.
 * @example <util:CloseApplication Target="app.exe" />
 * @run
 * wick build example.wxs -ext WixToolset.Util.wixext
 * wick decompile example.msi -o back.wxs
 */
export const needsExtensions = advice(9870, (flags: string) => ({
  text: `The source leaves actions, searches and their texts to extensions. Build it with ${flags}.`,
}));
/**
 * The source with an extension's elements did not build, so the decompiler fell back to custom tables and actions.
 * @cure Use the source as it is, or write the extension's elements by hand.
 * @example A package has rows in a table of the Util extension that were edited after the build.
 */
export const extensionsSpeltOut = advice(9871, (error: string) => ({
  text:
    `The tables and actions of extensions are written out in full, because their elements would not build: ${error}`,
}));
