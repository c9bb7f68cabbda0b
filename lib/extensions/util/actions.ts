import type { ActionGroup } from "../native/actions.ts";
import { type ExtensionRules, SINCE_NT4_SP4, SINCE_WINDOWS_2000 } from "../native/rules.ts";

const ACCOUNTS = ["LOCALSYSTEM", "LOCALSERVICE", "NETWORKSERVICE", "ADMINISTRATORS", "USERS", "GUESTS", "PERFLOGUSERS"];

/** An action that the project schedules itself, and whose input is in a property. */
function command(id: string, input: string, entry: string = id): ActionGroup {
  return { actions: [{ id, entry }], input, modularized: true };
}

function accountProperties(account: string): string[][] {
  const [full, bare] = [`WIX_ACCOUNT_${account}`, `WIX_ACCOUNT_${account}_NODOMAIN`];
  return account === "PERFLOGUSERS" ? [[full, bare]] : [[full], [bare]];
}

/** The extension's strings, under WiX's Ids. */
export const UTIL_STRINGS: Readonly<Record<string, string>> = {
  msierrSecureObjectsFailedCreateSD: "Setup cannot prepare the permissions of [3]\\[4] (error [2]).",
  msierrSecureObjectsFailedSet: "Setup cannot change the permissions on [3] (error [2]).",
  msierrSecureObjectsUnknownType: "Setup cannot set permissions on an object of the kind [3] (error [2]).",
};

const condition = SINCE_WINDOWS_2000;
const UNLESS_UNINSTALLING = `NOT REMOVE~="ALL" AND ${condition}`;
const QUERY = { after: "AppSearch", inDialogs: true, runsOnce: true };

/** A number of its own, between UnpublishFeatures and StopServices, moves no action that WiX has. */
const SERVICE_UNDO_SEQUENCE = 1853;

const COMMON_GROUPS: readonly ActionGroup[] = [
  command("QtExec", "QtExecCmdLine", "CAQuietExec"),
  command("QtExec64", "QtExec64CmdLine", "CAQuietExec64"),
  command("WixQuietExec", "WixQuietExecCmdLine"),
  command("WixQuietExec64", "WixQuietExec64CmdLine"),
  command("WixSilentExec", "WixSilentExecCmdLine"),
  command("WixSilentExec64", "WixSilentExec64CmdLine"),
  command("WixShellExec", "WixShellExecTarget"),
  command("WixShellExecBinary", "WixShellExecBinaryId"),
  {
    actions: [{ id: "WixQueryOsWellKnownSID", ...QUERY, condition: SINCE_NT4_SP4 }],
    outputs: ACCOUNTS.flatMap(accountProperties),
  },
  { actions: [{ id: "WixBroadcastEnvironmentChange", after: "InstallFinalize", ignoresFailure: true }] },
  {
    actions: [
      { id: "WixCheckRebootRequired", after: "InstallFinalize", condition: UNLESS_UNINSTALLING, ignoresFailure: true },
    ],
  },
  {
    actions: [
      { id: "WixCloseApplications", before: "InstallFiles", condition },
      { id: "WixCloseApplicationsDeferred", execute: "deferred" },
    ],
    needs: "WixCheckRebootRequired",
  },
  {
    actions: [{ id: "WixRemoveFoldersEx", before: "CostInitialize", ignoresFailure: true }],
    tables: ["RemoveFile"],
    modularized: true,
  },
  {
    actions: [
      { id: "WixSchedInternetShortcuts", before: "RemoveFolders", condition },
      { id: "WixRollbackInternetShortcuts", execute: "rollback", before: "WixCreateInternetShortcuts", condition },
      { id: "WixCreateInternetShortcuts", execute: "deferred", after: "CreateShortcuts", condition },
    ],
    tables: ["CreateFolder"],
  },
  {
    actions: [
      { id: "SchedServiceConfig", after: "InstallServices", condition: UNLESS_UNINSTALLING },
      { id: "ExecServiceConfig", execute: "deferred" },
      { id: "RollbackServiceConfig", execute: "rollback" },
    ],
  },
  // WiX has no such action, and leaves another product's service as it set it.
  {
    actions: [{ id: "SchedServiceConfigRollback", after: "UnpublishFeatures", sequence: SERVICE_UNDO_SEQUENCE }],
    needs: "SchedServiceConfig",
  },
  {
    actions: [
      { id: "SchedSecureObjectsRollback", after: "UnpublishFeatures", condition },
      { id: "SchedSecureObjects", after: "InstallServices", condition: UNLESS_UNINSTALLING },
      { id: "ExecSecureObjects", execute: "deferred", hidesData: true },
      { id: "ExecSecureObjectsRollback", execute: "rollback", hidesData: true },
    ],
    errors: {
      ui: "SecureObjectsErrors",
      strings: {
        25520: "msierrSecureObjectsFailedCreateSD",
        25521: "msierrSecureObjectsFailedSet",
        25522: "msierrSecureObjectsUnknownType",
      },
    },
  },
];

export function commonGroups(rules: ExtensionRules): ActionGroup[] {
  const nativeMachine: ActionGroup = {
    actions: [{ id: "WixQueryNativeMachine", ...QUERY, condition: rules.nativeMachineCondition }],
    outputs: [["WIX_NATIVE_MACHINE"]],
  };
  return [...COMMON_GROUPS, nativeMachine];
}
