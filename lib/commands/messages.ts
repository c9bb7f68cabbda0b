import { advice, error } from "../diagnostics/message.ts";

export const noDebugDatabase = advice(9203, (flag: string) => ({
  text: `${flag} asks for a .wixpdb file, and wick writes none here.`,
  cure: "Remove the flag. Patches are made from the .msi files, and `wick inspect` looks inside any output.",
}));

export const wouldOverwrite = error(9204, (path: string, cure: string) => ({
  text: `'${path}' is already there.`,
  cure,
}));

export const noMsbuildLog = advice(9325, () => ({
  text: "A flag asks for a log of MSBuild's, and wick writes none.",
  cure: "Remove the flag. --sarif FILE writes the messages to a file.",
}));
