import { advice, error } from "../diagnostics/message.ts";

/**
 * The command needs the package's files, and a cabinet that its Media table names is not there.
 * @cure Use the original package, with its external cabinets in the same folder.
 * @example An .msi with external cabinets is copied without them, and given to `wick extract`.
 */
export const missingCabinet = error(9620, (cabinet: string, embedded: boolean) => ({
  text: embedded
    ? `The package should hold the cabinet '${cabinet}', and does not.`
    : `The package's files are in '${cabinet}', which is not beside it.`,
  cure: embedded
    ? "Use the original package: Windows strips the cabinets from some copies that it keeps."
    : "Put the cabinet in the package's folder.",
}));

/**
 * The File table lists a file that is neither in a cabinet nor at its place beside the package.
 * @example An uncompressed package is copied without its folders, and given to `wick extract`.
 */
export const missingPayload = error(9621, (name: string, key: string, expected: string) => ({
  text: `The file '${name}' (${key}) is not ${expected}.`,
  cure: "Use the package together with everything that was shipped beside it.",
}));

/**
 * A name in the package is unsafe on this disk or clashes with another, so the file is unpacked under a different one.
 * @cure Look for the file under the new name. The package itself is unchanged.
 * @example A package has a folder named `..`, which would lead out of the target folder.
 */
export const renamedOnExtraction = advice(9623, (name: string, path: string, why: string) => ({
  text: `'${name}' was written as '${path}', because ${why}.`,
}));

/**
 * The package lacks the table or stream. Letter case counts, and a table without rows is usually left out.
 * @cure List what it has with `wick inspect PACKAGE --tables` or `--streams`.
 * @example wick inspect app.msi Files
 */
export const noSuchPart = error(9624, (kind: "table" | "stream", name: string, hint: string | undefined) => ({
  text: `The package has no ${kind} named '${name}'.`,
  cure: hint ?? `List them with \`wick inspect PACKAGE --${kind}s\`.`,
}));

/**
 * A signature holds for the exact contents of a package, and the command has changed them.
 * @example `wick import` changes a property of a signed package.
 */
export const signatureDropped = advice(9625, (file: string) => ({
  text: `'${file}' was signed. The signature does not cover the changed package, so it was left out.`,
  cure: "Sign the package again.",
}));

/**
 * `wick import` takes the .idt files of a folder, and this one has none.
 * @example wick import app.msi .
 */
export const noIdtFiles = error(9626, (folder: string) => ({
  text: `The folder '${folder}' holds no .idt files.`,
  cure: "Name the files, or the folder that `wick export -o` wrote.",
}));
/**
 * The patch holds only the difference from the old file, in a format that wick does not read.
 * @example `wick extract` is given, with `--patch`, a patch that WiX's `pyro -delta` made.
 */
export const binaryDelta = error(9474, (key: string) => ({
  text: `The patch has the file '${key}' as a binary delta, which wick cannot apply.`,
  cure: "Take the file from the new package, or use a patch of whole files.",
}));
