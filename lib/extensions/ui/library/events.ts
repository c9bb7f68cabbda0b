import { tag } from "./markup.ts";

/** What a control does when it is used. An event written `[Name]` sets that property. */
export type ControlEvent = readonly [event: string, argument: string, condition?: string];

/** A `Publish` element: inside a control, or for the control that `target` names as `Dialog.Control`. */
export function publish([event, argument, condition]: ControlEvent, order: number, target?: string): string {
  const [dialog, control] = target?.split(".") ?? [];
  const action = event.startsWith("[") ? { Property: event.slice(1, -1) } : { Event: event };
  return tag("Publish", {
    Dialog: dialog,
    Control: control,
    ...action,
    Value: argument,
    Order: order,
    Condition: condition,
  });
}

/** The condition under which the user chose one of these on an earlier page. */
export function inMode(...modes: string[]): string {
  return modes.map((mode) => `WixUI_InstallMode = "${mode}"`).join(" OR ");
}

export const PATCHING = "Installed AND PATCH";
/** The work was chosen before the dialogs opened. */
export const RESUMING = "Installed AND (RESUME OR Preselected)";
export const LICENSE_ACCEPTED = 'LicenseAccepted = "1"';
export const DISK_HAS_ROOM = "OutOfDiskSpace <> 1";
const DISK_IS_FULL = "OutOfDiskSpace = 1";
const NO_ROOM_FOR_ROLLBACK = `${DISK_IS_FULL} AND OutOfNoRbDiskSpace = 0`;

export const CLOSE: ControlEvent = ["EndDialog", "Return"];
export const QUIT: ControlEvent = ["EndDialog", "Exit"];

export const AWAIT_COSTING: ControlEvent = [
  "SpawnWaitDialog",
  "WaitForCostingDlg",
  "!(wix.WixUICostingPopupOptOut) OR CostingComplete = 1",
];

/** Starts the installation if it fits on the disk, and otherwise does as PROMPTROLLBACKCOST says. */
export const COMMIT: readonly ControlEvent[] = [
  ["EndDialog", "Return", DISK_HAS_ROOM],
  ["SpawnDialog", "OutOfRbDiskDlg", `${NO_ROOM_FOR_ROLLBACK} AND (PROMPTROLLBACKCOST="P" OR NOT PROMPTROLLBACKCOST)`],
  ["EndDialog", "Return", `${NO_ROOM_FOR_ROLLBACK} AND PROMPTROLLBACKCOST="D"`],
  ["EnableRollback", "False", `${NO_ROOM_FOR_ROLLBACK} AND PROMPTROLLBACKCOST="D"`],
  [
    "SpawnDialog",
    "OutOfDiskDlg",
    `(${DISK_IS_FULL} AND OutOfNoRbDiskSpace = 1) OR (${DISK_IS_FULL} AND PROMPTROLLBACKCOST="F")`,
  ],
];

/** Prints the licence with the custom action of this name ending. */
export function printAction(suffix: string): ControlEvent {
  return ["DoAction", `WixUIPrintEula${suffix}`];
}

/** What BrowseDlg's OK button does. */
export const ACCEPT_FOLDER: readonly ControlEvent[] = [["SetTargetPath", "[_BrowseProperty]"], CLOSE];
