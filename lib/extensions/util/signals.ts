import type { NativeAction } from "../native/actions.ts";
import { SINCE_WINDOWS_2000, UNLESS_UNINSTALLING } from "../native/rules.ts";
import { actionElement } from "./action-element.ts";
import type { Subject } from "./subject.ts";

const AT_THE_END = { after: "InstallFinalize", ignoresFailure: true };
const AS_USER_IN_SCRIPT = { execute: "deferred", impersonates: true } as const;

/** Each has an element whose name is its Id without `Wix`. */
const ACTIONS: readonly (NativeAction & { readonly summary: string })[] = [
  { id: "WixBroadcastEnvironmentChange", summary: "Tells programs that the environment changed.", ...AT_THE_END },
  { id: "WixBroadcastSettingChange", summary: "Tells programs that some setting changed.", ...AT_THE_END },
  {
    id: "WixCheckRebootRequired",
    summary: "Asks for a restart if a deferred action wanted one.",
    ...AT_THE_END,
    condition: UNLESS_UNINSTALLING,
  },
  {
    id: "WixExitEarlyWithSuccess",
    summary: "Ends the install with success, and changes nothing, if NEWERVERSIONDETECTED is set.",
    after: "FindRelatedProducts",
    condition: `NEWERVERSIONDETECTED AND ${SINCE_WINDOWS_2000}`,
  },
  {
    id: "WixFailWhenDeferred",
    summary: "Fails the script at its end if WIXFAILWHENDEFERRED is 1, to test rollback.",
    ...AS_USER_IN_SCRIPT,
    before: "InstallFinalize",
    condition: `WIXFAILWHENDEFERRED=1 AND ${SINCE_WINDOWS_2000}`,
  },
  {
    id: "WixWaitForEvent",
    summary: "Waits before InstallFinalize until a test lets the install go on or fail.",
    before: "InstallFinalize",
  },
  {
    id: "WixWaitForEventDeferred",
    summary: "Waits at the start of the script until a test lets the install go on or fail.",
    entry: "WixWaitForEvent",
    ...AS_USER_IN_SCRIPT,
    after: "InstallInitialize",
  },
];

/**
 * The actions that need no table and only tell, wait or stop.
 * @element util:BroadcastEnvironmentChange util:BroadcastSettingChange util:CheckRebootRequired
 * util:ExitEarlyWithSuccess util:FailWhenDeferred util:WaitForEvent util:WaitForEventDeferred
 * @example <util:BroadcastEnvironmentChange />
 * @example <util:BroadcastSettingChange />
 * @example <util:CheckRebootRequired />
 * @example <util:ExitEarlyWithSuccess />
 * @example <util:FailWhenDeferred />
 * @example <util:WaitForEvent />
 * @example <util:WaitForEventDeferred />
 */
export const SIGNALS: Subject = {
  elements: ACTIONS.map(({ id, summary }) => actionElement(id.replace(/^Wix/, ""), id, summary)),
  groups: () => ACTIONS.map((action) => ({ actions: [action] })),
};
