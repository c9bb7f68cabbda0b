// What `wick diff --upgrade` finds. An error is a break; the same finding is advice where the old version is gone first.

import { advice, error, type Message } from "../diagnostics/message.ts";

/** A message as advice, unless `breaks`. */
export function breaking(breaks: boolean, message: Message): Message {
  return breaks ? message : { ...message, level: "advice" };
}

const BOTH_STAY = "so both versions will be installed side by side";
const REMOVE_EARLY = 'or make this a major upgrade with Schedule="afterInstallValidate".';

/**
 * The package code identifies one .msi file, so Windows takes the new package for the one that it has already.
 * @example wick diff --upgrade app.msi app.msi
 */
export const samePackageCode = error(9910, (code: string) => ({
  text: `Both packages have the package code ${code}, so Windows runs its cached copy of the old one.`,
  cure: "Let each build generate the package code.",
}));

/**
 * A major upgrade needs a new product code. This is an error if the package is meant as one, and a warning otherwise.
 * @example
 * @file old.wxs <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.0" />
 * @file new.wxs <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="2.0.0" />
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick diff --upgrade old.msi new.msi
 */
export const sameProductCode = error(9911, (code: string) => ({
  text: `Both packages have the product code ${code}, so opening the new one stops with "another version is already ` +
    `installed". It installs only as a minor upgrade, with REINSTALL=ALL REINSTALLMODE=vomus.`,
  cure: "For a major upgrade, let each build generate the product code.",
}));

/**
 * A package finds its older versions by their upgrade code, and the new one does not look for that of the old.
 * @cure Keep the upgrade code, or add an `Upgrade` element for the old one.
 * @example <Package Version="2.0.0" UpgradeCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" />
 * @run
 * wick build example.wxs
 * wick diff --upgrade app.msi example.msi
 */
export const upgradeCodeChanged = error(9912, (before: string | undefined, after: string | undefined) => ({
  text: before === undefined
    ? `The old package has no upgrade code and cannot be found, ${BOTH_STAY}.`
    : `The upgrade code went from ${before} to ${after ?? "none"}, and nothing looks for the old one, ${BOTH_STAY}.`,
  cure: before === undefined
    ? "Users have to uninstall it themselves."
    : "Keep the upgrade code, or add an Upgrade element for the old one.",
}));

/**
 * The old package has the right upgrade code, but no range of the new one takes in its version and language.
 * @cure Add a `MajorUpgrade`, raise the new version, or widen the range or its languages.
 * @example <Package Version="2.0.0" UpgradeStrategy="none" />
 * @run
 * wick build example.wxs
 * wick diff --upgrade app.msi example.msi
 */
export const notInUpgradeRange = error(9913, (version: string, language: string, ranges: readonly string[]) => ({
  text:
    `The new package removes ${ranges.length > 0 ? ranges.join(" and ") : "no earlier version"}, and the old one is ` +
    `${version} in language ${language}, ${BOTH_STAY}.`,
  cure: ranges.length > 0
    ? "Raise the new version, or widen the range or its languages."
    : "Add a MajorUpgrade element.",
}));

/**
 * The two versions differ at most in their fourth field, which Windows Installer does not look at. This is only a
 * warning if the new package still removes the old one.
 * @example <Package Version="1.0.0.5" />
 * @run
 * wick build example.wxs
 * wick diff --upgrade app.msi example.msi
 */
export const fourthFieldIgnored = error(9914, (before: string, after: string, replaced: boolean) => ({
  text: `Windows Installer compares three fields, so ${before} and ${after} are one version to it: ` +
    (replaced ? "the old package can replace the new one just as well." : "both will be installed side by side."),
  cure: "Raise one of the first three fields.",
}));

/**
 * The package named second has the lower version. This is only a warning if it still removes the first.
 * @example <Package Version="0.9.0" />
 * @run
 * wick build example.wxs
 * wick diff --upgrade app.msi example.msi
 */
export const versionWentDown = error(9915, (before: string, after: string) => ({
  text: `The version went down from ${before} to ${after}.`,
  cure: "Give the new package a higher version, or name the older package first.",
}));

/**
 * A range that is meant to detect newer versions also takes in the old one, and a launch condition then stops the
 * install.
 * @example
 * <Package Version="2.0.0" UpgradeCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *   <Upgrade Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *     <UpgradeVersion Minimum="1.0.0" OnlyDetect="yes" Property="NEWER" />
 *   </Upgrade>
 *   <Launch Condition="NOT NEWER" Message="A newer version is installed." />
 * </Package>
 * @file old.wxs <Package Version="1.0.0" UpgradeCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" />
 * @run
 * wick build old.wxs
 * wick build example.wxs
 * wick diff --upgrade old.msi example.msi
 */
export const blockedByOldVersion = error(9916, (property: string) => ({
  text: `The new package finds the old one as ${property}, and then refuses to install.`,
  cure: "Correct that range, or the condition that tests it.",
}));

/**
 * An Upgrade row only describes old versions. `FindRelatedProducts` and `RemoveExistingProducts` do the work, and one
 * is missing.
 * @example
 * <Package Version="2.0.0">
 *   <InstallExecuteSequence>
 *     <FindRelatedProducts Suppress="yes" />
 *   </InstallExecuteSequence>
 * </Package>
 * @run
 * wick build example.wxs
 * wick diff --upgrade app.msi example.msi
 */
export const upgradeActionMissing = error(9917, (action: string) => ({
  text: `The new package does not schedule ${action}, ${BOTH_STAY}.`,
  cure: "Use a MajorUpgrade element, which schedules it.",
}));

/**
 * A per-machine install does not find a per-user product, nor the other way round.
 * @example <Package Version="2.0.0" Scope="perUser" />
 * @run
 * wick build example.wxs
 * wick diff --upgrade app.msi example.msi
 */
export const scopeChanged = error(9918, (before: string, after: string) => ({
  text:
    `The scope went from ${before} to ${after}, and an installation finds only products of its own scope, ${BOTH_STAY}.`,
  cure: "Keep the scope, or have users uninstall the old version first.",
}));

/**
 * The two packages are for different processors.
 * @example <Package Version="2.0.0" />
 * @run
 * wick build example.wxs -arch x64
 * wick diff --upgrade app.msi example.msi
 */
export const platformChanged = error(9919, (before: string, after: string) => ({
  text: `The platform went from ${before} to ${after}: some machines with the old version may not run the new one, ` +
    `and on the others its folders and registry keys may move.`,
  cure: "Compare packages of one platform, or plan the move as a migration.",
}));

/**
 * A component's GUID stands for one key path for good, and the new package gives that GUID another. This is only a
 * warning if the old version is removed first.
 * @cure Give the component a new GUID, or remove the old version first, with `Schedule="afterInstallValidate"`.
 * @example
 * @file old.wxs
 * <Package Version="1.0.0">
 *   <Component Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *     <File Source="app.exe" />
 *   </Component>
 * </Package>
 * @file new.wxs
 * <Package Version="2.0.0">
 *   <Component Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *     <File Source="app.exe" Name="acme.exe" />
 *   </Component>
 * </Package>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick diff --upgrade old.msi new.msi
 */
export const keyPathMoved = error(9920, (guid: string, before: string, after: string, shared: boolean) => ({
  text: `The key path of component ${guid} moved from ${before} to ${after}` +
    (shared
      ? ", so the old one stays behind and the new one may not be installed."
      : "; that is safe only while nothing else shares it."),
  cure: `Give the component a new GUID${shared ? `, ${REMOVE_EARLY}` : "."}`,
}));

/**
 * The same file or value belongs to components with different GUIDs, so Windows does not know that both versions use
 * it. This is only a warning if the old version is removed first.
 * @cure Keep the component's GUID, or remove the old version first, with `Schedule="afterInstallValidate"`.
 * @example
 * <Package Version="2.0.0">
 *   <Component Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *     <File Source="app.exe" />
 *   </Component>
 * </Package>
 * @run
 * wick build example.wxs
 * wick diff --upgrade app.msi example.msi
 */
export const componentGuidChanged = error(9921, (path: string, before: string, after: string, shared: boolean) => ({
  text: `${path} went from component ${before} to ${after}` +
    (shared
      ? ", so removing the old component deletes what the new one installed."
      : "; that is safe only while nothing else shares it."),
  cure: `Keep the component's GUID${shared ? `, ${REMOVE_EARLY}` : "."}`,
}));

/**
 * Windows Installer does not replace a file with one of a lower version. In a major upgrade the file may end up
 * missing.
 * @example
 * <Package Version="2.0.0">
 *   <Component>
 *     <File Source="readme.txt" Name="app.exe" />
 *   </Component>
 * </Package>
 * @run
 * wick build example.wxs
 * wick diff --upgrade app.msi example.msi
 */
export const fileVersionWentDown = error(9922, (path: string, before: string, after: string, outcome: string) => ({
  text: `The version of ${path} went down from ${before} to ${after}, ${outcome}.`,
  cure: "Give the file a higher version, or make it a companion of one that has.",
}));

/**
 * Windows Installer replaces a versioned file only with a higher version, and here the old product is not removed
 * first.
 * @example A library is rebuilt with a fix and the same file version, and the upgrade has
 * `Schedule="afterInstallExecute"`.
 */
export const fileVersionUnchanged = error(9923, (path: string, version: string) => ({
  text: `${path} changed and is still version ${version}, so the old file stays.`,
  cure: `Raise the file's version, ${REMOVE_EARLY}`,
}));

/**
 * The packages share a product code, so this is a minor upgrade. That may add features and components, but not take any
 * away.
 * @example
 * @file old.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.0">
 *   <Feature Id="Main" />
 *   <Feature Id="Docs" />
 * </Package>
 * @file new.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.1.0">
 *   <Feature Id="Main" />
 * </Package>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick diff --upgrade old.msi new.msi
 */
export const removedInMinorUpgrade = error(9924, (what: string) => ({
  text: `${what} is gone, which a minor upgrade cannot do: the feature turns advertised and nothing in it is updated.`,
  cure: "Keep it, or make this a major upgrade with a new product code.",
}));

/**
 * The component lives on through the upgrade, and the new package no longer knows one of its files.
 * @example
 * @file old.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.0">
 *   <Component Guid="D4E70B19-62A8-4F3C-9E57-1C8B3A0D6F42">
 *     <File Source="app.exe" />
 *     <File Source="readme.txt" />
 *   </Component>
 * </Package>
 * @file new.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.1.0" UpgradeStrategy="none">
 *   <Component Guid="D4E70B19-62A8-4F3C-9E57-1C8B3A0D6F42">
 *     <File Source="app.exe" />
 *   </Component>
 * </Package>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick diff --upgrade old.msi new.msi
 */
export const fileLeftBehind = advice(9925, (path: string) => ({
  text: `${path} is gone from a component that stays, so it is never removed.`,
  cure: "Add a RemoveFile element for it.",
}));

/**
 * `RemoveFeatures` limits what an upgrade takes away, and the old product stays as long as it has any feature.
 * @example
 * <Package Version="2.0.0">
 *   <MajorUpgrade RemoveFeatures="Docs" DowngradeErrorMessage="A newer version is installed." />
 * </Package>
 * @run
 * wick build example.wxs
 * wick diff --upgrade app.msi example.msi
 */
export const partlyRemoved = advice(9926, (features: string) => ({
  text:
    `The new package removes only the features '${features}' of the old one, which stays installed if it has others.`,
  cure: "Leave out RemoveFeatures to remove all of it.",
}));

/**
 * A merge module is never installed by itself, so it has no upgrade to check.
 * @example <Module />
 * @run
 * wick build example.wxs
 * wick diff --upgrade app.msi example.msm
 */
export const notProducts = error(9927, () => ({
  text: "Only packages upgrade each other, and one of these is a merge module.",
  cure: "Compare them without --upgrade.",
}));

/**
 * Versions of WiX differ in some defaults and generated names, and the two packages differ in such a point.
 * @cure Unless you meant the change, build with `--wix` and the version that built the old package.
 * @example
 * @file old.wxs
 * <Wix>
 *   <Package Name="Acme" Version="1.0.0" Manufacturer="Acme" Scope="perUser"
 *     UpgradeCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *     <File Source="app.exe" />
 *   </Package>
 * </Wix>
 * @file new.wxs
 * <Wix>
 *   <Package Name="Acme" Version="2.0.0" Manufacturer="Acme" Scope="perUser"
 *     UpgradeCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *     <File Source="app.exe" />
 *   </Package>
 * </Wix>
 * @run
 * wick build old.wxs --wix 5
 * wick build new.wxs
 * wick diff --upgrade old.msi new.msi
 */
export const needsWixVersion = advice(9928, (builder: string, old: number, next: number, difference: string) => ({
  text: `The old package was built by ${builder} and the new one by the rules of WiX ${next}, and ${difference}.`,
  cure: `Unless you meant that change, build with --wix ${old}.`,
}));

/**
 * WiX 4 changed how a GUID is generated for a component whose key path is a registry value.
 * @example WiX 3.14 built the old package, and the new one is built from converted sources without `-bcgg`.
 */
export const needsCompatibleGuids = advice(9929, (component: string) => ({
  text:
    `The old package was built by WiX 3, which generates other GUIDs for a registry key path, as in '${component}'.`,
  cure: "Build with -bcgg to keep them.",
}));
