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
const PROTECTED_FOLDERS = `Windows System System64 ProgramFiles ProgramFiles64 CommonFiles CommonFiles64 CommonAppData
  AppData LocalAppData Personal Desktop ProgramMenu`.split(/\s+/).map((name) => `${name}Folder`);
const [X64, X86] = ["34404", "332"];

function queryAccounts({ setProperty, assume }: ActionContext): void {
  for (const [name, account] of Object.entries(ACCOUNTS)) {
    setProperty(`WIX_ACCOUNT_${name}`, account);
    setProperty(`WIX_ACCOUNT_${name}_NODOMAIN`, account.split("\\")[1]);
  }
  assume("the built-in accounts have their English names");
}

function removeTrees({ machine, rows, property, setProperty, holds, addRow }: ActionContext): void {
  const wanted = [...rows("WixRemoveFolderEx"), ...rows("Wix4RemoveFolderEx")];
  for (const [index, { Component_, Property, InstallMode, Condition }] of wanted.entries()) {
    const root = property(String(Property)).replace(/\\?$/, "\\");
    const isProtected = PROTECTED_FOLDERS.some((name) => property(name).toLowerCase().startsWith(root.toLowerCase()));
    if (!holds(String(Condition ?? "")) || !/^[a-z]:\\[^*?]+$/i.test(root) || isProtected) continue;
    const folders = new Set(machine.filesUnder(root).map(({ path }) => path.slice(0, path.lastIndexOf("\\") + 1)));
    for (const [at, folder] of [...folders].entries()) {
      const id = `_RemoveFolderEx${index}_${at}`;
      setProperty(id, folder);
      const row = { FileKey: id, Component_: String(Component_), DirProperty: id, InstallMode: Number(InstallMode) };
      addRow("RemoveFile", { ...row, FileName: "*.*" });
    }
  }
}

function scheduleShortcuts({ rows, property, format, addShortcut }: ActionContext): void {
  for (const row of [...rows("WixInternetShortcut"), ...rows("Wix4InternetShortcut")]) {
    const path = property(String(row.Directory_)) + format(String(row.Name));
    addShortcut(String(row.Component_), { path, target: format(String(row.Target)) });
  }
}

export const UTIL_EFFECTS: ActionEffects = {
  WixQueryNativeMachine: ({ property, setProperty }) =>
    setProperty("WIX_NATIVE_MACHINE", property("VersionNT64") ? X64 : X86),
  WixQueryOsWellKnownSID: queryAccounts,
  WixRemoveFoldersEx: removeTrees,
  WixSchedInternetShortcuts: scheduleShortcuts,
};
