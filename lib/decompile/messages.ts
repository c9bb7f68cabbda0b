import { advice, error, warning } from "../diagnostics/message.ts";

export const notDecompilable = error(9950, (path: string) => ({
  text: `'${path}' has neither a ProductCode property nor a ModuleSignature, so it is no package or merge module.`,
  cure: "Use 'wick export' to see its tables.",
}));

export const payloadNotExtracted = warning(1002, (text: string) => ({
  text,
  cure: "Put the package's cabinets and loose files beside it, or supply that file yourself before you build.",
}));
export const notReproduced = warning(1064, (difference: string) => ({
  text: `A build of the source will differ from the package: ${difference}.`,
}));
export const moreNotReproduced = warning(9951, (count: number, table: string) => ({
  text: `${count} more rows of ${table} will differ.`,
  cure: "Build the source and run 'wick diff' to see them all.",
}));
export const sourceDoesNotBuild = warning(9952, (code: number, text: string) => ({
  text: `The source will not build until you fix error ${code} here: ${text}`,
}));
export const needsExtensions = advice(9870, (flags: string) => ({
  text: `The source leaves actions, searches and their texts to extensions. Build it with ${flags}.`,
}));
export const extensionsSpeltOut = advice(9871, (error: string) => ({
  text:
    `The tables and actions of extensions are written out in full, because their elements would not build: ${error}`,
}));
