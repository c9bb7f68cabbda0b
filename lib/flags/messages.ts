import { error } from "../diagnostics/message.ts";

/**
 * The first word says what to do, and it is missing or is no command.
 * @cure Use one of the commands that `--help` lists. To build, write `wick build` before the files.
 * @example wick wix extension fetch
 */
export const commandRequired = error(16, (tool: string, word: string | undefined, cure: string) => ({
  text: word === undefined ? `${tool} needs a command.` : `'${word}' is not a command of ${tool}.`,
  cure,
}));

/**
 * The flags that suppress a warning or make it an error take its number, without letters.
 * @cure Write `-sw1076` for one warning, or `-sw` alone for all. `-wx` works alike.
 * @example wick build example.wxs -sw0
 */
export const illegalWarningNumber = error(79, (flag: string, text: string) => ({
  text: `'${text}' after ${flag} is not the number of a warning.`,
  cure: `Write ${flag}1076 for one warning, or ${flag} alone for all.`,
}));

/**
 * The command has more files or words than it takes. Often a path with a space has no quotes.
 * @cure Remove the word, or put quotes around the path that it is a part of.
 * @example wick completions bash zsh
 */
export const unexpectedArgument = error(118, (word: string, cure: string) => ({
  text: `The argument '${word}' is not expected here.`,
  cure,
}));

/**
 * The flag is misspelt, or belongs to another command.
 * @cure Use one of the flags that the command's `--help` lists.
 * @example wick build example.wxs -acrh x64
 */
export const unknownFlag = error(118, (flag: string, command: string, cure: string) => ({
  text: `'${flag}' is not a flag of ${command}.`,
  cure,
}));

/**
 * The command lacks a file that it needs, or a flag lacks its value.
 * @cure Add what the message names. It also shows the command's usage.
 * @example wick build example.wxs -o
 */
export const expectedArgument = error(251, (what: string, usage: string) => ({
  text: `${what} is missing.`,
  cure: `Usage: ${usage}`,
}));

/**
 * The flag takes a number or one of a few words, and has something else.
 * @cure Give a value of the kind that the message describes.
 * @example wick build example.wxs -pdbtype small
 */
export const illegalFlagValue = error(268, (flag: string, value: string, expected: string) => ({
  text: `${flag} cannot be '${value}'.`,
  cure: `It takes ${expected}.`,
}));

/**
 * `-arch` takes WiX's names for processors.
 * @example wick build example.wxs -arch sparc
 */
export const invalidPlatform = error(264, (value: string) => ({
  text: `'${value}' is not an architecture.`,
  cure: "-arch takes x86, x64 or arm64.",
}));

/**
 * Two `-d` flags set one variable to different values. One may come from a response file.
 * @example wick build example.wxs -d Edition=Home -d Edition=Pro
 */
export const definedTwice = error(288, (name: string, first: string, second: string) => ({
  text: `The command line gives '${name}' two values, '${first}' and '${second}'.`,
  cure: "Remove one of them.",
}));

/**
 * wick expands a wildcard that the shell has left alone, and found no file for it.
 * @example wick build 'sources/setup-*.wxs'
 */
export const noMatch = error(103, (pattern: string) => ({
  text: `No file matches '${pattern}'.`,
  cure: "Only the last part of a path may hold * or ?.",
}));

/**
 * A file named with `@` holds further arguments, and cannot be read or split into them.
 * @cure Mend the line that the message names. Quotes are straight, and close on the same line.
 * @example
 * @file build.rsp -o "out\app.msi
 * @run wick build @build.rsp
 */
export const badResponseFile = error(9201, (problem: string, cure: string) => ({
  text: `This response file ${problem}.`,
  cure,
}));

/**
 * The WiX tool has this flag or command, and wick does not implement it. wick stops, and does not pass over it.
 * @cure Leave it out. The message says what wick offers in its place.
 * @example wick validate app.msi -cub darice.cub
 */
export const unsupported = error(9202, (what: string, cure: string) => ({
  text: `wick does not support ${what}.`,
  cure,
}));

/**
 * WiX 3's tools name an output after their one input, and here there are several.
 * @cure Give `light` an `-out` file, and `candle` an `-out` folder that ends in a separator.
 * @example wick light product.wixobj files.wixobj
 */
export const outputNeeded = error(302, (cure: string) => ({
  text: "With several input files, the output must be named.",
  cure,
}));

/**
 * `torch -t` stands for a whole set of checks and conflicts, so it cannot be mixed with single ones.
 * @example wick torch -t language -serr f app.msi app.msi -out german.mst
 */
export const typeAndFlags = error(266, () => ({
  text: "-t cannot come with -val, -serr or another -t.",
  cure: "Name the kind of transform, or each flag by itself.",
}));
