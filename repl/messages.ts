import { advice, error } from "../lib/diagnostics/message.ts";

/**
 * A line that starts with a colon is a command of the REPL, and no single command starts with this word.
 * @example :lnik
 */
export const unknownCommand = error(9740, (name: string, hint?: string) => ({
  text: `:${name} is not a command.`,
  cure: hint ?? ":help lists the commands.",
}));

/**
 * A command of the REPL has too few or too many words, or one that it cannot use.
 * @cure Follow the usage that the message shows. `:help` with the command's name says more.
 * @example :why
 */
export const wrongArguments = error(
  9741,
  (problem: string, usage: string) => ({ text: problem, cure: `Usage: ${usage}` }),
);

/**
 * The command works on sources or a package, and the REPL was started without any.
 * @example :build
 */
export const nothingLoaded = error(9742, () => ({
  text: "Nothing is loaded.",
  cure: "Load sources, objects or a package, as in :load product.wxs.",
}));

/**
 * The command shows a stage of the build, and what is loaded is a finished package.
 * @example
 * :load app.msi
 * :sections
 */
export const needsSources = error(9743, (path: string) => ({
  text: `${path} is already built, so it has no sources, sections or references.`,
  cure: "Load its sources, or make some with :decompile.",
}));

/**
 * A command of the REPL names something that what is loaded does not have.
 * @cure Correct the name. Tab completes most names.
 * @example :help Compnent
 */
export const notFound = error(9744, (what: string, name: string, cure?: string) => ({
  text: `There is no ${what} '${name}'.`,
  cure,
}));

/**
 * Symbols of different kinds may share an Id, and the command does not say which is meant.
 * @cure Put the kind in front of the Id, as in `Component:App`.
 * @example
 * <Component Id="App">
 *   <File Id="App" Source="app.exe" />
 * </Component>
 * @run
 * :load example.wxs
 * :symbol App
 */
export const ambiguousName = error(9745, (name: string, choices: readonly string[]) => ({
  text: `Several symbols have the Id '${name}'.`,
  cure: `Write one of ${choices.join(", ")}.`,
}));

/**
 * The command needs the result of a stage of the build, and that stage or an earlier one has errors.
 * @example <PropertyRef Id="MODE" />
 * @run
 * :load example.wxs
 * :table Property
 * :simulate
 */
export const stageFailed = error(9746, (stage: string) => ({
  text: `This needs a project that gets through :${stage}.`,
  cure: "Mend the errors above and try again: changed files are read anew.",
}));

/**
 * The REPL cannot write the file in which it keeps typed lines.
 * @example The REPL runs in a container whose home folder is read-only.
 */
export const historyNotSaved = advice(9747, (path: string, reason: string) => ({
  text: `The history cannot be saved in ${path}: ${reason}`,
  cure: "Set WICK_HISTORY to another file, or to nothing to keep no history.",
}));

/**
 * A script that is piped into the REPL is in a legacy code page.
 * @example A script with an umlaut was saved in Windows-1252.
 */
export const inputNotUnicode = error(9748, () => ({
  text: "This line has bytes that are not UTF-8.",
  cure: "Save the script as UTF-8, or as UTF-16 with a byte order mark.",
}));

/**
 * Reading the .wixproj gave errors, which are printed before this one.
 * @example
 * @file setup.wixproj
 * <Project>
 *   <Import Project="missing.props" />
 * </Project>
 * @run :load setup.wixproj
 */
export const projectNotLoaded = error(9749, () => ({
  text: "The project was not loaded.",
  cure: "Mend the errors above and load it again.",
}));

/**
 * `:load` tells files apart by their endings and contents, and this is none that it can start from.
 * @cure Load a source, object, library, project, package or log. For an include file, load the source that includes it.
 * @example
 * @file settings.wxi <Include />
 * @run :load settings.wxi
 */
export const notLoadable = error(9739, (path: string, isInclude: boolean) => ({
  text: `${path} is ${
    isInclude ? "an include file" : "not a kind of file that can be loaded"
  }, so nothing has changed.`,
  cure: isInclude
    ? "Load the source that includes it."
    : "Load WiX source, a .wxl, .wixobj, .wixlib or .wixproj file, an .msi or .msm, or an installer's log.",
}));

/**
 * The package installs many files of this name, in different folders.
 * @cure Give the end of the file's path, or the whole of it.
 * @example `:why index.js` is typed for a package that holds hundreds of them.
 */
export const ambiguousFile = error(9980, (name: string, count: number, path: string) => ({
  text: `${count} files are named '${name}'.`,
  cure: `Give the end of its path, or the whole, as in ${path}.`,
}));

/**
 * Transforms and patches apply to a finished package, and sources are being loaded.
 * @example <Package />
 * @run :load example.wxs --transform german.mst
 */
export const needsBuiltPackage = error(9427, () => ({
  text: "Only a built package can be loaded with a transform or a patch.",
  cure: "Write the package with :build first, and load that.",
}));
