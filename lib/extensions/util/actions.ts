import type { ActionGroup } from "../native/actions.ts";
import { type ExtensionRules, SINCE_NT4_SP4, UNLESS_UNINSTALLING } from "../native/rules.ts";

const ACCOUNTS = ["LOCALSYSTEM", "LOCALSERVICE", "NETWORKSERVICE", "ADMINISTRATORS", "USERS", "GUESTS", "PERFLOGUSERS"];

/** An action that the project schedules itself, and whose input is in a property. */
function command(id: string, input: string, entry: string = id): ActionGroup {
  return { actions: [{ id, entry }], input, modularized: true };
}

function accountProperties(account: string): string[][] {
  const [full, bare] = [`WIX_ACCOUNT_${account}`, `WIX_ACCOUNT_${account}_NODOMAIN`];
  return account === "PERFLOGUSERS" ? [[full, bare]] : [[full], [bare]];
}

const QUERY = { after: "AppSearch", inDialogs: true, runsOnce: true };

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
];

export function commonGroups(rules: ExtensionRules): ActionGroup[] {
  const nativeMachine: ActionGroup = {
    actions: [{ id: "WixQueryNativeMachine", ...QUERY, condition: rules.nativeMachineCondition }],
    outputs: [["WIX_NATIVE_MACHINE"]],
  };
  return [...COMMON_GROUPS, nativeMachine];
}
