import { defaultVariable, property, tag } from "./markup.ts";
import { actionPlatform, type LibraryOptions, SUFFIXES } from "./options.ts";

type Step = readonly [action: string, property: string, value: string, condition?: string];

/** The property that holds the default folder of an installation for all users, and the actions that set it. */
export const PER_MACHINE_FOLDER = "WixPerMachineFolder";
export const SET_PER_MACHINE_DEFAULT = "WixSetDefaultPerMachineFolder";
export const SET_PER_MACHINE_DEFAULT_64 = "WixSetDefaultPerMachine64Folder";

const UNSET = 'ACTION="INSTALL" AND APPLICATIONFOLDER=""';
const PLATFORM_VARIABLE = "WixUIAdvancedArch";

function builtFor(...platforms: string[]): string {
  return platforms.map((platform) => `"!(wix.${PLATFORM_VARIABLE})"="${platform}"`).join(" OR ");
}

function perMachineDefault(action: string, root: string, condition?: string): Step {
  return [action, PER_MACHINE_FOLDER, `[${root}][ApplicationFolderName]`, condition];
}

function steps(followsPlatform: boolean): Step[] {
  const x86Only = followsPlatform ? builtFor("X86") : undefined;
  return [
    ["WixSetDefaultPerUserFolder", "WixPerUserFolder", "[LocalAppDataFolder]Apps\\[ApplicationFolderName]"],
    perMachineDefault(SET_PER_MACHINE_DEFAULT, "ProgramFilesFolder", x86Only),
    ...followsPlatform
      ? [perMachineDefault(SET_PER_MACHINE_DEFAULT_64, "ProgramFiles64Folder", builtFor("X64", "A64"))]
      : [],
    [
      "WixSetPerUserFolder",
      "APPLICATIONFOLDER",
      "[WixPerUserFolder]",
      `${UNSET} AND (ALLUSERS="" OR (ALLUSERS=2 AND (NOT Privileged)))`,
    ],
    [
      "WixSetPerMachineFolder",
      "APPLICATIONFOLDER",
      "[WixPerMachineFolder]",
      `${UNSET} AND (ALLUSERS=1 OR (ALLUSERS=2 AND Privileged))`,
    ],
  ];
}

/** The Advanced set works out APPLICATIONFOLDER from ApplicationFolderName and the scope, in silent installs too. */
export function applicationFolder({ rules, platform }: LibraryOptions): string[] {
  const followsPlatform = rules.advancedFolderFollowsPlatform;
  const actions = steps(followsPlatform);
  const schedule = actions.map(([Action, , , Condition], index) =>
    tag("Custom", { Action, ...index === 0 ? { Before: "CostFinalize" } : { After: actions[index - 1][0] }, Condition })
  );
  return [
    ...followsPlatform ? [defaultVariable(PLATFORM_VARIABLE, SUFFIXES[actionPlatform(platform)].slice(1))] : [],
    tag("PropertyRef", { Id: "ApplicationFolderName" }),
    property("WIXUI_INSTALLDIR", "APPLICATIONFOLDER"),
    ...actions.map(([Id, Property, Value]) => tag("CustomAction", { Id, Property, Value })),
    tag("InstallUISequence", {}, ...schedule),
    tag("InstallExecuteSequence", {}, ...schedule),
  ];
}
