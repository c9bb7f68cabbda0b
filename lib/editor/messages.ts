import { advice, error } from "../diagnostics/message.ts";

/**
 * Opening a folder in an editor must not run its code, so the language server leaves a project's extension modules out.
 * @example A project with `<WixExtension Include="stamp.ts" />` is opened in a folder that is not trusted.
 */
export const codeNotRun = advice(9130, (what: string) => ({
  text: `${what} is the project's own code, and is not run in the editor. Errors that it may explain are not shown.`,
  cure: "If you trust the project, start the server as 'wick lsp --trust FOLDER'. In VS Code, set wick.trustedFolders.",
}));
/**
 * A setting that the editor gives the language server has the wrong form.
 * @example The setting `builds` is a number, and not a list of command lines.
 */
export const badSetting = error(9131, (name: string, expected: string) => ({
  text: `The editor's setting '${name}' must be ${expected}.`,
  cure: 'Write, for example: { "builds": ["product.wxs parts.wxs -arch x64"], "flags": "-d Version=1.0" }.',
}));
/**
 * The editor gives the language server a setting by a name that it does not know.
 * @example The setting `builds` is written as `build`.
 */
export const unknownSetting = error(9132, (name: string) => ({
  text: `The editor gives the setting '${name}', which wick does not have.`,
  cure: "The settings are 'builds' and 'flags'. Only 'wick lsp --trust FOLDER' lets a project's code run.",
}));
/**
 * The language server renames only what it can change everywhere, without breaking the build.
 * @cure Choose another name, or make the change by hand. The message gives the reason.
 * @example A component is renamed to the Id that another component has.
 */
export const cannotRename = error(9133, (name: string, why: string) => `'${name}' cannot be renamed: ${why}`);
/**
 * A generated GUID comes from a component's key path, and the name is a part of that.
 * @example A property is renamed, and the key path of a component is a registry value whose key has that property in
 * it.
 */
export const renameChangesGuids = advice(9134, (name: string, components: string) => ({
  text: `Renaming '${name}' changes the generated GUID of ${components}.`,
  cure: "To Windows Installer that is a new component, which only a major upgrade may bring.",
}));
/**
 * To see whether a rename changes a GUID, the server binds the project before and after, and this one has errors.
 * @example A directory is renamed while a reference elsewhere is unresolved.
 */
export const guidsNotCompared = advice(9135, (name: string) => ({
  text: `The project does not link, so it is not known whether renaming '${name}' changes a generated GUID.`,
  cure: "Compare the next build with the last release: wick diff --upgrade OLD NEW.",
}));
/**
 * The language server looks through the open folder for projects, and stops after a number of folders.
 * @example The editor is opened on a home folder.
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
