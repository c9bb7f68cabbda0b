import type { ActionSet, NativeAction } from "../native/actions.ts";
import type { ExtensionRules } from "../native/rules.ts";

/** The extension's strings, under WiX's Ids. Those that are an action's Id are its progress text. */
export const FIREWALL_STRINGS: Readonly<Record<string, string>> = {
  msierrFirewallCannotConnect: "Setup cannot reach the firewall. Details: [2] [3] [4] [5]",
  WixSchedFirewallExceptionsInstall: "Preparing firewall rules",
  WixSchedFirewallExceptionsUninstall: "Preparing firewall rules",
  WixExecFirewallExceptionsInstall: "Adding firewall rules",
  WixExecFirewallExceptionsUninstall: "Removing firewall rules",
  WixRollbackFirewallExceptionsInstall: "Putting back the earlier firewall rules",
  WixRollbackFirewallExceptionsUninstall: "Putting back the earlier firewall rules",
};

function phaseActions(phase: string, place: Pick<NativeAction, "before" | "after" | "condition">): NativeAction[] {
  const entry = "ExecFirewallExceptions";
  return [
    { id: `WixSchedFirewallExceptions${phase}`, entry: `SchedFirewallExceptions${phase}`, ...place },
    { id: `WixExecFirewallExceptions${phase}`, entry, execute: "deferred" },
    { id: `WixRollbackFirewallExceptions${phase}`, entry, execute: "rollback" },
  ];
}

/** The actions of the Firewall extension. */
export function firewallActions({ firewallPrefix, firewallCondition: condition }: ExtensionRules): ActionSet {
  return {
    v3Binary: "WixFirewallCA",
    v4Binary: `${firewallPrefix}FWCA`,
    v4Prefix: firewallPrefix,
    groups: [{
      actions: [
        ...phaseActions("Install", { after: "InstallFiles", condition }),
        ...phaseActions("Uninstall", { before: "RemoveFiles", condition }),
      ],
      showsProgress: true,
      errors: { ui: "WixFirewallErrors", strings: { 25580: "msierrFirewallCannotConnect" } },
    }],
  };
}
