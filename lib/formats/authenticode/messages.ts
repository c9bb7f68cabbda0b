import { error } from "../../diagnostics/message.ts";

export const damagedSignature = error(9530, (file: string, why: string) => ({
  text: `The signature of '${file}' is damaged: ${why}.`,
  cure: "Get a whole copy of the file, or build and sign it again.",
}));

export const notSignable = error(9531, (file: string, why: string) => ({
  text: `'${file}' cannot be signed or verified by wick: ${why}.`,
  cure: "wick knows packages, modules, patches, transforms, cabinets and PE files. --file-command can sign any other.",
}));
