import { error } from "../diagnostics/message.ts";

export const commandRequired = error(16, (tool: string, word: string | undefined, cure: string) => ({
  text: word === undefined ? `${tool} needs a command.` : `'${word}' is not a command of ${tool}.`,
  cure,
}));

export const illegalWarningNumber = error(79, (flag: string, text: string) => ({
  text: `'${text}' after ${flag} is not the number of a warning.`,
  cure: `Write ${flag}1076 for one warning, or ${flag} alone for all.`,
}));

export const unexpectedArgument = error(118, (word: string, cure: string) => ({
  text: `The argument '${word}' is not expected here.`,
  cure,
}));

export const unknownFlag = error(118, (flag: string, command: string, cure: string) => ({
  text: `'${flag}' is not a flag of ${command}.`,
  cure,
}));

export const expectedArgument = error(251, (what: string, usage: string) => ({
  text: `${what} is missing.`,
  cure: `Usage: ${usage}`,
}));

export const illegalFlagValue = error(268, (flag: string, value: string, expected: string) => ({
  text: `${flag} cannot be '${value}'.`,
  cure: `It takes ${expected}.`,
}));

export const invalidPlatform = error(264, (value: string) => ({
  text: `'${value}' is not an architecture.`,
  cure: "-arch takes x86, x64 or arm64.",
}));

export const definedTwice = error(288, (name: string, first: string, second: string) => ({
  text: `The command line gives '${name}' two values, '${first}' and '${second}'.`,
  cure: "Remove one of them.",
}));

export const noMatch = error(103, (pattern: string) => ({
  text: `No file matches '${pattern}'.`,
  cure: "Only the last part of a path may hold * or ?.",
}));

export const badResponseFile = error(9201, (problem: string, cure: string) => ({
  text: `This response file ${problem}.`,
  cure,
}));

export const unsupported = error(9202, (what: string, cure: string) => ({
  text: `wick does not support ${what}.`,
  cure,
}));

export const outputNeeded = error(302, (cure: string) => ({
  text: "With several input files, the output must be named.",
  cure,
}));

export const typeAndFlags = error(266, () => ({
  text: "-t cannot come with -val, -serr or another -t.",
  cure: "Name the kind of transform, or each flag by itself.",
}));
