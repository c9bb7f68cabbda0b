// What `wick diff --upgrade` finds. An error is a break; the same finding is advice where the old version is gone first.

import { advice, error, type Message } from "../diagnostics/message.ts";

/** A message as advice, unless `breaks`. */
export function breaking(breaks: boolean, message: Message): Message {
  return breaks ? message : { ...message, level: "advice" };
}

const BOTH_STAY = "so both versions will be installed side by side";
const REMOVE_EARLY = 'or make this a major upgrade with Schedule="afterInstallValidate".';

export const samePackageCode = error(9910, (code: string) => ({
  text: `Both packages have the package code ${code}, so Windows runs its cached copy of the old one.`,
  cure: "Let each build generate the package code.",
}));

export const sameProductCode = error(9911, (code: string) => ({
  text: `Both packages have the product code ${code}, so opening the new one stops with "another version is already ` +
    `installed". It installs only as a minor upgrade, with REINSTALL=ALL REINSTALLMODE=vomus.`,
  cure: "For a major upgrade, let each build generate the product code.",
}));

export const upgradeCodeChanged = error(9912, (before: string | undefined, after: string | undefined) => ({
  text: before === undefined
    ? `The old package has no upgrade code and cannot be found, ${BOTH_STAY}.`
    : `The upgrade code went from ${before} to ${after ?? "none"}, and nothing looks for the old one, ${BOTH_STAY}.`,
  cure: before === undefined
    ? "Users have to uninstall it themselves."
    : "Keep the upgrade code, or add an Upgrade element for the old one.",
}));

export const notInUpgradeRange = error(9913, (version: string, language: string, ranges: readonly string[]) => ({
  text:
    `The new package removes ${ranges.length > 0 ? ranges.join(" and ") : "no earlier version"}, and the old one is ` +
    `${version} in language ${language}, ${BOTH_STAY}.`,
  cure: ranges.length > 0
    ? "Raise the new version, or widen the range or its languages."
    : "Add a MajorUpgrade element.",
}));

export const fourthFieldIgnored = error(9914, (before: string, after: string, replaced: boolean) => ({
  text: `Windows Installer compares three fields, so ${before} and ${after} are one version to it: ` +
    (replaced ? "the old package can replace the new one just as well." : "both will be installed side by side."),
  cure: "Raise one of the first three fields.",
}));

export const versionWentDown = error(9915, (before: string, after: string) => ({
  text: `The version went down from ${before} to ${after}.`,
  cure: "Give the new package a higher version, or name the older package first.",
}));

export const blockedByOldVersion = error(9916, (property: string) => ({
  text: `The new package finds the old one as ${property}, and then refuses to install.`,
  cure: "Correct that range, or the condition that tests it.",
}));

export const upgradeActionMissing = error(9917, (action: string) => ({
  text: `The new package does not schedule ${action}, ${BOTH_STAY}.`,
  cure: "Use a MajorUpgrade element, which schedules it.",
}));

export const scopeChanged = error(9918, (before: string, after: string) => ({
  text:
    `The scope went from ${before} to ${after}, and an installation finds only products of its own scope, ${BOTH_STAY}.`,
  cure: "Keep the scope, or have users uninstall the old version first.",
}));

export const platformChanged = error(9919, (before: string, after: string) => ({
  text: `The platform went from ${before} to ${after}: some machines with the old version may not run the new one, ` +
    `and on the others its folders and registry keys may move.`,
  cure: "Compare packages of one platform, or plan the move as a migration.",
}));

export const keyPathMoved = error(9920, (guid: string, before: string, after: string, shared: boolean) => ({
  text: `The key path of component ${guid} moved from ${before} to ${after}` +
    (shared
      ? ", so the old one stays behind and the new one may not be installed."
      : "; that is safe only while nothing else shares it."),
  cure: `Give the component a new GUID${shared ? `, ${REMOVE_EARLY}` : "."}`,
}));

export const componentGuidChanged = error(9921, (path: string, before: string, after: string, shared: boolean) => ({
  text: `${path} went from component ${before} to ${after}` +
    (shared
      ? ", so removing the old component deletes what the new one installed."
      : "; that is safe only while nothing else shares it."),
  cure: `Keep the component's GUID${shared ? `, ${REMOVE_EARLY}` : "."}`,
}));

export const fileVersionWentDown = error(9922, (path: string, before: string, after: string, outcome: string) => ({
  text: `The version of ${path} went down from ${before} to ${after}, ${outcome}.`,
  cure: "Give the file a higher version, or make it a companion of one that has.",
}));

export const fileVersionUnchanged = error(9923, (path: string, version: string) => ({
  text: `${path} changed and is still version ${version}, so the old file stays.`,
  cure: `Raise the file's version, ${REMOVE_EARLY}`,
}));

export const removedInMinorUpgrade = error(9924, (what: string) => ({
  text: `${what} is gone, which a minor upgrade cannot do: the feature turns advertised and nothing in it is updated.`,
  cure: "Keep it, or make this a major upgrade with a new product code.",
}));

export const fileLeftBehind = advice(9925, (path: string) => ({
  text: `${path} is gone from a component that stays, so it is never removed.`,
  cure: "Add a RemoveFile element for it.",
}));

export const partlyRemoved = advice(9926, (features: string) => ({
  text:
    `The new package removes only the features '${features}' of the old one, which stays installed if it has others.`,
  cure: "Leave out RemoveFeatures to remove all of it.",
}));

export const notProducts = error(9927, () => ({
  text: "Only packages upgrade each other, and one of these is a merge module.",
  cure: "Compare them without --upgrade.",
}));

export const needsWixVersion = advice(9928, (builder: string, old: number, next: number, difference: string) => ({
  text: `The old package was built by ${builder} and the new one by the rules of WiX ${next}, and ${difference}.`,
  cure: `Unless you meant that change, build with --wix ${old}.`,
}));

export const needsCompatibleGuids = advice(9929, (component: string) => ({
  text:
    `The old package was built by WiX 3, which generates other GUIDs for a registry key path, as in '${component}'.`,
  cure: "Build with -bcgg to keep them.",
}));
