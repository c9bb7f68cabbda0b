import { advice, error } from "../diagnostics/message.ts";

export const codeNotRun = advice(9130, (what: string) => ({
  text: `${what} is the project's own code, and is not run in the editor. Errors that it may explain are not shown.`,
  cure: "If you trust the project, start the server as 'wick lsp --trust FOLDER'. In VS Code, set wick.trustedFolders.",
}));
export const badSetting = error(9131, (name: string, expected: string) => ({
  text: `The editor's setting '${name}' must be ${expected}.`,
  cure: 'Write, for example: { "builds": ["product.wxs parts.wxs -arch x64"], "flags": "-d Version=1.0" }.',
}));
export const unknownSetting = error(9132, (name: string) => ({
  text: `The editor gives the setting '${name}', which wick does not have.`,
  cure: "The settings are 'builds' and 'flags'. Only 'wick lsp --trust FOLDER' lets a project's code run.",
}));
export const cannotRename = error(9133, (name: string, why: string) => `'${name}' cannot be renamed: ${why}`);
export const renameChangesGuids = advice(9134, (name: string, components: string) => ({
  text: `Renaming '${name}' changes the generated GUID of ${components}.`,
  cure: "To Windows Installer that is a new component, which only a major upgrade may bring.",
}));
export const guidsNotCompared = advice(9135, (name: string) => ({
  text: `The project does not link, so it is not known whether renaming '${name}' changes a generated GUID.`,
  cure: "Compare the next build with the last release: wick diff --upgrade OLD NEW.",
}));
export const searchCutShort = advice(9136, (root: string, most: number) => ({
  text: `'${root}' has more than ${most} folders, and the deeper ones were not searched for projects.`,
  cure: "Open a smaller folder, or name the sources in the setting 'builds'.",
}));
