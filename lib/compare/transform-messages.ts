import { advice, error } from "../diagnostics/message.ts";

export const noDifferences = error(227, (why: string) => ({
  text: `The transform would change nothing: ${why}.`,
  cure: "Check the packages and values that were named. 'wick diff' shows how two packages differ.",
}));

export const codepagesDiffer = error(228, (before: number, after: number) => ({
  text: `The old package has the code page ${before}, and the new one ${after}.`,
  cure: "Add -t language or -serr f, which let the transform change the code page.",
}));

export const upgradeCodeNeeded = error(322, () => ({
  text: "The transform is to check the UpgradeCode, and one of the packages has none.",
  cure: "Give both packages an UpgradeCode, or check the ProductCode instead with -val r.",
}));

export const filesNotCarried = advice(9423, (paths: readonly string[]) => ({
  text: `The new package adds or changes '${paths[0]}'${
    paths.length > 1 ? ` and ${paths.length - 1} more` : ""
  }, and the transform does not carry the new contents.`,
  cure: "An install would fail or take the old file. Make a patch with 'wick patch', or put only the new files in an " +
    "embedded cabinet of their own.",
}));

export const partsNotCarried = advice(9424, (names: readonly string[]) => ({
  text: `The transform leaves out the changes to ${names.map((name) => `'${name}'`).join(", ")}.`,
  cure: "A transform cannot replace a stream that is no table's cell, or hold another transform.",
}));

export const unusedProperty = advice(9425, (name: string, suggestion: string | undefined) => ({
  text: `Neither the package's tables nor Windows Installer use the property '${name}'.`,
  cure: suggestion ?? "Only a custom action could read it. Check its spelling and case.",
}));

export const incompleteVersionCheck = error(9426, () => ({
  text: "A check of the version needs one choice of fields and one relation.",
  cure: "Name one of major, minor and update, and one of older, same-or-older, same, same-or-newer and newer.",
}));

export const filesReordered = advice(9441, (key: string) => ({
  text: `The new package has the file '${key}' at another place in its cabinets, and the transform keeps the old ones.`,
  cure: "Windows needs the File table in the order of the cabinets. For translations, use 'wick build --languages'.",
}));
