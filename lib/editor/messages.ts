import { advice, error } from "../diagnostics/message.ts";

/**
 * Opening a folder must not run what is in it, so the language server leaves out a project's extension modules and
 * stylesheets. What they would define is unknown to it.
 * @example A .wixproj has a WixExtension item that names a .ts module, and one of its sources is opened in an
 * editor.
 */
export const codeNotRun = advice(9130, (what: string) => ({
  text: `${what} is the project's own code, and is not run in the editor. Errors that it may explain are not shown.`,
  cure: "If you trust the project, start the server as 'wick lsp --trust FOLDER'. In VS Code, set wick.trustedFolders.",
}));
/**
 * A setting that the editor hands to the language server has the wrong form, so it is not used.
 * @example The setting `builds` is one text, where a list of command lines is needed.
 */
export const badSetting = error(9131, (name: string, expected: string) => ({
  text: `The editor's setting '${name}' must be ${expected}.`,
  cure: 'Write, for example: { "builds": ["product.wxs parts.wxs -arch x64"], "flags": "-d Version=1.0" }.',
}));
/**
 * The editor's `wick` section has a name that the language server does not know, so the section is not used.
 * @example The section has `flag` for `flags`.
 */
export const unknownSetting = error(9132, (name: string) => ({
  text: `The editor gives the setting '${name}', which wick does not have.`,
  cure: "The settings are 'builds' and 'flags'. Only 'wick lsp --trust FOLDER' lets a project's code run.",
}));
/**
 * The language server makes a rename only if it can change every mention and the project still builds afterwards.
 * @cure Choose another name, or change the name where it comes from, such as the .wixproj.
 * @example A variable that `-d` sets is renamed in the editor.
 */
export const cannotRename = error(9133, (name: string, why: string) => `'${name}' cannot be renamed: ${why}`);
/**
 * A generated component GUID comes from the path of the key file or registry value, and the name is a part of that.
 * @example A property is renamed that stands in the key of a component's only registry value, as `[EDITION]`.
 */
export const renameChangesGuids = advice(9134, (name: string, components: string) => ({
  text: `Renaming '${name}' changes the generated GUID of ${components}.`,
  cure: "To Windows Installer that is a new component, which only a major upgrade may bring.",
}));
/**
 * To tell whether a rename changes a generated GUID, the language server binds the project before and after it. An
 * error, or a part that is not there, kept it from making the GUIDs.
 * @example A folder is renamed while a ComponentRef names a component that does not exist.
 */
export const guidsNotCompared = advice(9135, (name: string) => ({
  text: `The project does not link, so it is not known whether renaming '${name}' changes a generated GUID.`,
  cure: "Compare the next build with the last release: wick diff --upgrade OLD NEW.",
}));
/**
 * The language server searches the editor's folder for projects, the nearest folders first, up to a limit.
 * @example A home folder is opened as the editor's workspace.
 */
export const searchCutShort = advice(9136, (root: string, most: number) => ({
  text: `'${root}' has more than ${most} folders, and the deeper ones were not searched for projects.`,
  cure: "Open a smaller folder, or name the sources in the setting 'builds'.",
}));
/**
 * A .wixproj names a source that does not exist. A build stops there, and the editor goes on without it, since an
 * earlier step may write it.
 * @example A Compile item names a file that a script harvests before each build, and the script has not run yet.
 */
export const sourceNotThere = advice(9137, (path: string) => ({
  text: `The source '${path}' is not there. Until it is, the editor shows no error that it may explain.`,
  cure: "Correct the path, or run the step that writes the file.",
}));
