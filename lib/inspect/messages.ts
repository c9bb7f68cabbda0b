import { advice, error } from "../diagnostics/message.ts";

export const missingCabinet = error(9620, (cabinet: string, embedded: boolean) => ({
  text: embedded
    ? `The package should hold the cabinet '${cabinet}', and does not.`
    : `The package's files are in '${cabinet}', which is not beside it.`,
  cure: embedded
    ? "Use the original package: Windows strips the cabinets from some copies that it keeps."
    : "Put the cabinet in the package's folder.",
}));

export const missingPayload = error(9621, (name: string, key: string, expected: string) => ({
  text: `The file '${name}' (${key}) is not ${expected}.`,
  cure: "Use the package together with everything that was shipped beside it.",
}));

export const renamedOnExtraction = advice(9623, (name: string, path: string, why: string) => ({
  text: `'${name}' was written as '${path}', because ${why}.`,
}));

export const noSuchPart = error(9624, (kind: "table" | "stream", name: string, hint: string | undefined) => ({
  text: `The package has no ${kind} named '${name}'.`,
  cure: hint ?? `List them with \`wick inspect PACKAGE --${kind}s\`.`,
}));

export const signatureDropped = advice(9625, (file: string) => ({
  text: `'${file}' was signed. The signature does not cover the changed package, so it was left out.`,
  cure: "Sign the package again.",
}));

export const noIdtFiles = error(9626, (folder: string) => ({
  text: `The folder '${folder}' holds no .idt files.`,
  cure: "Name the files, or the folder that `wick export -o` wrote.",
}));
export const binaryDelta = error(9474, (key: string) => ({
  text: `The patch has the file '${key}' as a binary delta, which wick cannot apply.`,
  cure: "Take the file from the new package, or use a patch of whole files.",
}));
