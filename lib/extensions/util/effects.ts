// What native/ does for Util, on a simulated machine.

import type { ActionContext, ActionEffects } from "../../mod.ts";

const ACCOUNTS = {
  LOCALSYSTEM: "NT AUTHORITY\\SYSTEM",
  LOCALSERVICE: "NT AUTHORITY\\LOCAL SERVICE",
  NETWORKSERVICE: "NT AUTHORITY\\NETWORK SERVICE",
  ADMINISTRATORS: "BUILTIN\\Administrators",
  USERS: "BUILTIN\\Users",
  GUESTS: "BUILTIN\\Guests",
  PERFLOGUSERS: "BUILTIN\\Performance Log Users",
};
const [X64, X86] = ["34404", "332"];

function queryAccounts({ setProperty, assume }: ActionContext): void {
  for (const [name, account] of Object.entries(ACCOUNTS)) {
    setProperty(`WIX_ACCOUNT_${name}`, account);
    setProperty(`WIX_ACCOUNT_${name}_NODOMAIN`, account.split("\\")[1]);
  }
  assume("the built-in accounts have their English names");
}

export const UTIL_EFFECTS: ActionEffects = {
  WixQueryNativeMachine: ({ property, setProperty }) =>
    setProperty("WIX_NATIVE_MACHINE", property("VersionNT64") ? X64 : X86),
  WixQueryOsWellKnownSID: queryAccounts,
};
