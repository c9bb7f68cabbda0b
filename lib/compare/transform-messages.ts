import { advice, error } from "../diagnostics/message.ts";

/**
 * A transform is the difference between two databases, and there is none.
 * @example wick transform app.msi app.msi -o same.mst
 */
export const noDifferences = error(227, (why: string) => ({
  text: `The transform would change nothing: ${why}.`,
  cure: "Check the packages and values that were named. 'wick diff' shows how two packages differ.",
}));

/**
 * A transform may change the database's code page only if it is marked to allow that.
 * @example
 * @file old.wxs <Package Codepage="1252" />
 * @file new.wxs <Package Codepage="1251" />
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick torch old.msi new.msi -out russian.mst
 */
export const codepagesDiffer = error(228, (before: number, after: number) => ({
  text: `The old package has the code page ${before}, and the new one ${after}.`,
  cure: "Add -t language or -serr f, which let the transform change the code page.",
}));

/**
 * The transform is to apply only to products with a certain upgrade code, and there is none to record.
 * @example
 * <Wix>
 *   <Package Name="Acme" Version="1.0.0" Manufacturer="Acme" />
 * </Wix>
 * @run
 * wick build example.wxs
 * wick transform example.msi MODE=full -val upgrade-code -o full.mst
 */
export const upgradeCodeNeeded = error(322, () => ({
  text: "The transform is to check the UpgradeCode, and one of the packages has none.",
  cure: "Give both packages an UpgradeCode, or check the ProductCode instead with -val r.",
}));

/**
 * A transform changes tables. The files stay in the old package's cabinets.
 * @example
 * <Component>
 *   <File Id="App" Source="app.exe" />
 * </Component>
 * <Component>
 *   <File Source="readme.txt" />
 * </Component>
 * @run
 * wick build example.wxs
 * wick transform app.msi example.msi -o more.mst
 */
export const filesNotCarried = advice(9423, (paths: readonly string[]) => ({
  text: `The new package adds or changes '${paths[0]}'${
    paths.length > 1 ? ` and ${paths.length - 1} more` : ""
  }, and the transform does not carry the new contents.`,
  cure: "An install would fail or take the old file. Make a patch with 'wick patch', or put only the new files in an " +
    "embedded cabinet of their own.",
}));

/**
 * The two packages differ in something outside their tables, such as an embedded transform.
 * @cure Ship the new package itself if those parts matter.
 * @example <Package />
 * @run
 * wick build example.wxs --languages en-US,de-DE
 * wick transform app.msi example.msi -o more.mst
 */
export const partsNotCarried = advice(9424, (names: readonly string[]) => ({
  text: `The transform leaves out the changes to ${names.map((name) => `'${name}'`).join(", ")}.`,
  cure: "A transform cannot replace a stream that is no table's cell, or hold another transform.",
}));

/**
 * The transform sets a property that nothing in the package reads. It may be misspelt.
 * @example wick transform app.msi INSTALFOLDER=D:\Acme -o folder.mst
 */
export const unusedProperty = advice(9425, (name: string, suggestion: string | undefined) => ({
  text: `Neither the package's tables nor Windows Installer use the property '${name}'.`,
  cure: suggestion ?? "Only a custom action could read it. Check its spelling and case.",
}));

/**
 * A check of the version says how many fields to compare and how, and one of the two is missing or given twice.
 * @example wick transform app.msi MODE=full -val major -o full.mst
 */
export const incompleteVersionCheck = error(9426, () => ({
  text: "A check of the version needs one choice of fields and one relation.",
  cure: "Name one of major, minor and update, and one of older, same-or-older, same, same-or-newer and newer.",
}));

/**
 * The transform renumbers files, while the cabinets that they come from stay in the old order.
 * @example
 * @file old.wxs
 * <Component Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *   <File Id="Icon" Source="app.ico" Name="icon.ico" />
 *   <File Id="Manual" Source="readme.txt" Name="manual.txt" />
 * </Component>
 * @file new.wxs
 * <Component Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *   <File Id="Icon" Source="app.ico" Name="symbol.ico" />
 *   <File Id="Manual" Source="readme.txt" Name="manual.txt" />
 * </Component>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick transform old.msi new.msi -o german.mst
 */
export const filesReordered = advice(9441, (key: string) => ({
  text: `The new package has the file '${key}' at another place in its cabinets, and the transform keeps the old ones.`,
  cure: "Windows needs the File table in the order of the cabinets. For translations, use 'wick build --languages'.",
}));
