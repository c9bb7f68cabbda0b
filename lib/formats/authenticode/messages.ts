import { error } from "../../diagnostics/message.ts";

/**
 * The file has a signature whose structure cannot be read.
 * @example The download of a signed cabinet broke off before its end.
 */
export const damagedSignature = error(9530, (file: string, why: string) => ({
  text: `The signature of '${file}' is damaged: ${why}.`,
  cure: "Get a whole copy of the file, or build and sign it again.",
}));

/**
 * The file is of a kind that wick does not sign, or has data where the signature would go.
 * @example wick verify readme.txt
 */
export const notSignable = error(9531, (file: string, why: string) => ({
  text: `'${file}' cannot be signed or verified by wick: ${why}.`,
  cure: "wick knows packages, modules, patches, transforms, cabinets and PE files. --file-command can sign any other.",
}));
