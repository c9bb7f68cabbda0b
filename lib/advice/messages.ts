import { advice, type Wording } from "../diagnostics/message.ts";
import type { SourcePart } from "../diagnostics/span.ts";

/** `subject` is such as `The condition of action Start`. */
export const conditionDoesNotParse = advice(9710, (subject: string, fault: Wording, excerpt: string) => ({
  text: `${subject} is not valid at '${excerpt}'. ${fault.text}`,
  cure: fault.cure,
}));

export const unknownStateName = advice(9711, (subject: string, kind: string, operand: string, hint?: string) => ({
  text: `${subject} reads ${operand}, but the package has no ${kind} '${operand.slice(1)}'.`,
  cure: hint ?? `Use the Id of a ${kind} that is linked into the package.`,
}));

export const stateReadTooEarly = advice(9712, (subject: string, operand: string, cure: string) => ({
  text: `${subject} reads ${operand}, which has no value until CostFinalize has run.`,
  cure,
}));

export const componentComparedWithAdvertised = advice(9713, (subject: string, operand: string) => ({
  text: `${subject} compares ${operand} with 1 (advertised), a state that only features have.`,
  cure: "Compare with 3 (local), 2 (absent) or 4 (source).",
}));

export const propertyInOtherCase = advice(9714, (subject: string, name: string, known: string) => ({
  text: `${subject} reads ${name}, which is not the property ${known}: letter case counts.`,
  cure: `Write ${known}.`,
}));

export const versionComparedAsText = advice(9715, (subject: string, older: string, newer: string) => ({
  text: `${subject} compares a version as text, in which "${older}" comes after "${newer}".`,
  cure: "Compare whole numbers, or let a file search or an Upgrade element test the version.",
}));

export const conditionNeverTrue = advice(9716, (subject: string, condition: string) => ({
  text: `${subject} can never be true: ${condition}`,
  cure: "Look for an AND that should be OR, a quoted number, or a state other than -1, 1, 2, 3 and 4.",
}));

export const misspeltProperty = advice(9760, (subject: string, name: string, known: string) => ({
  text: `${subject} reads ${name}, which nothing in the package sets, and which is one slip away from ${known}.`,
  cure: /[a-z]/.test(name)
    ? `Write ${known}. If a custom action's code sets ${name}, give it a first value in a Property element.`
    : `Write ${known}. If ${name} comes from outside, declare it: <Property Id="${name}" Secure="yes" />.`,
}));

export const rawSearchAsNumber = advice(9761, (subject: string, name: string, number: string, withSign: string) => ({
  text: `${subject} compares ${name} with ${number}, but a raw registry search gives a DWORD as the text #${
    number.replaceAll('"', "")
  }, so the two never match.`,
  cure: `For a DWORD, write ${withSign}. That compares text, so < and > need equally many digits. ` +
    "A string value needs no change.",
}));

export const noSuchWindows = advice(9762, (subject: string, test: string, holds: boolean, fact: string) => ({
  text: `${subject} ${
    holds ? `needs ${test} to be false, but every Windows meets it` : `tests ${test}, which no Windows meets`
  }.`,
  cure: fact,
}));

export const stopsOnEveryWindows = advice(9763, (subject: string, test: string, fact: string) => ({
  text: `${subject} tests ${test}, which cannot tell one Windows from another, so the error is raised on all of them.`,
  cure: fact,
}));

function cureForLaterFolder(id: string, folders: readonly string[] | undefined): string {
  if (folders === undefined) return `In place of ${id}, use a folder named Programs under LocalAppDataFolder.`;
  return `Write ${folders[0]} in a 32-bit package, or ${folders[1]} in a 64-bit one.`;
}

export const folderOfLaterWix = advice(9764, (id: string, since: number, folders?: readonly string[]) => ({
  text: `Windows Installer does not know the folder ${id}: only WiX ${since} and later give it a place. ` +
    "As it is defined here, its contents go to the root of a drive.",
  cure: cureForLaterFolder(id, folders),
  about: { attribute: "Id" },
}));

export const laterFolderIsEmpty = advice(9765, (id: string, since: number, folders?: readonly string[]) => ({
  text: `[${id}] is empty: it is a directory of WiX ${since} and later, and this package does not have it.`,
  cure: `${cureForLaterFolder(id, folders)} A v4+ source can also add <StandardDirectory Id="${id}" />.`,
}));

export const folderUnsetInModule = advice(9766, (id: string) => ({
  text: `In a merge module ${id} gets the module's GUID as a suffix, and nothing sets the property of that name.`,
  cure: `Declare the folder in the module: <StandardDirectory Id="${id}" />, or in a v3 source ` +
    `<Directory Id="${id}" /> under TARGETDIR.`,
}));

export const propertyUnsetInModule = advice(9767, (subject: string, name: string) => ({
  text: `${subject} reads ${name}, which in a merge module gets the module's GUID as a suffix, so nothing sets it.`,
  cure: `Add <Property Id="${name}" SuppressModularization="yes" /> to the module.`,
}));

export const searchBeforeFolder = advice(9768, (id: string, folders?: readonly string[]) => ({
  text: `This search looks under [${id}], which is still empty: searches run before CostFinalize resolves directories.`,
  cure: folders === undefined
    ? "Start the path with a folder that Windows Installer sets, or nest the search in one that finds the folder."
    : cureForLaterFolder(id, folders),
}));

export const needsAdministrator = advice(9769, (deed: string, others: number, cure: string, about?: SourcePart) => ({
  text: `This package installs for one user, without elevation, but it ${deed}, which only an administrator may do.` +
    (others > 0 ? ` The same goes for ${others} more.` : ""),
  cure: `${cure}, or make the package per-machine.`,
  about,
}));
