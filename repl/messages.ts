import { advice, error } from "../lib/diagnostics/message.ts";

export const unknownCommand = error(9740, (name: string, hint?: string) => ({
  text: `:${name} is not a command.`,
  cure: hint ?? ":help lists the commands.",
}));

export const wrongArguments = error(
  9741,
  (problem: string, usage: string) => ({ text: problem, cure: `Usage: ${usage}` }),
);

export const nothingLoaded = error(9742, () => ({
  text: "Nothing is loaded.",
  cure: "Load sources, objects or a package, as in :load product.wxs.",
}));

export const needsSources = error(9743, (path: string) => ({
  text: `${path} is already built, so it has no sources, sections or references.`,
  cure: "Load its sources, or make some with :decompile.",
}));

export const notFound = error(9744, (what: string, name: string, cure?: string) => ({
  text: `There is no ${what} '${name}'.`,
  cure,
}));

export const ambiguousName = error(9745, (name: string, choices: readonly string[]) => ({
  text: `Several symbols have the Id '${name}'.`,
  cure: `Write one of ${choices.join(", ")}.`,
}));

export const stageFailed = error(9746, (stage: string) => ({
  text: `This needs a project that gets through :${stage}.`,
  cure: "Mend the errors above and try again: changed files are read anew.",
}));

export const historyNotSaved = advice(9747, (path: string, reason: string) => ({
  text: `The history cannot be saved in ${path}: ${reason}`,
  cure: "Set WICK_HISTORY to another file, or to nothing to keep no history.",
}));

export const inputNotUnicode = error(9748, () => ({
  text: "This line has bytes that are not UTF-8.",
  cure: "Save the script as UTF-8, or as UTF-16 with a byte order mark.",
}));

export const projectNotLoaded = error(9749, () => ({
  text: "The project was not loaded.",
  cure: "Mend the errors above and load it again.",
}));

export const notLoadable = error(9739, (path: string, isInclude: boolean) => ({
  text: `${path} is ${
    isInclude ? "an include file" : "not a kind of file that can be loaded"
  }, so nothing has changed.`,
  cure: isInclude
    ? "Load the source that includes it."
    : "Load WiX source, a .wxl, .wixobj, .wixlib or .wixproj file, an .msi or .msm, or an installer's log.",
}));

export const ambiguousFile = error(9980, (name: string, count: number, path: string) => ({
  text: `${count} files are named '${name}'.`,
  cure: `Give the end of its path, or the whole, as in ${path}.`,
}));

export const needsBuiltPackage = error(9427, () => ({
  text: "Only a built package can be loaded with a transform or a patch.",
  cure: "Write the package with :build first, and load that.",
}));
