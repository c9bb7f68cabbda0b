import type { ActionContext } from "../../mod.ts";
import type { ActionGroup } from "../native/actions.ts";
import { SINCE_NT4_SP4 } from "../native/rules.ts";
import { actionElement } from "./action-element.ts";
import type { Subject } from "./subject.ts";

/** With their names on an English Windows. */
const ACCOUNTS = {
  LOCALSYSTEM: "NT AUTHORITY\\SYSTEM",
  LOCALSERVICE: "NT AUTHORITY\\LOCAL SERVICE",
  NETWORKSERVICE: "NT AUTHORITY\\NETWORK SERVICE",
  ADMINISTRATORS: "BUILTIN\\Administrators",
  USERS: "BUILTIN\\Users",
  GUESTS: "BUILTIN\\Guests",
  PERFLOGUSERS: "BUILTIN\\Performance Log Users",
};

const START_MENU = "Microsoft\\Windows\\Start Menu\\Programs";

/** With the place of each on a new Windows. */
const FOLDERS = {
  ADMINTOOLS: `[AppDataFolder]${START_MENU}\\Administrative Tools`,
  ALTSTARTUP: `[AppDataFolder]${START_MENU}\\Startup`,
  CDBURN_AREA: "[LocalAppDataFolder]Microsoft\\Windows\\Burn\\Burn",
  COMMON_ADMINTOOLS: `[CommonAppDataFolder]${START_MENU}\\Administrative Tools`,
  COMMON_ALTSTARTUP: `[CommonAppDataFolder]${START_MENU}\\Startup`,
  COMMON_DOCUMENTS: "[WindowsVolume]Users\\Public\\Documents",
  COMMON_FAVORITES: "[FavoritesFolder]",
  COMMON_MUSIC: "[WindowsVolume]Users\\Public\\Music",
  COMMON_PICTURES: "[WindowsVolume]Users\\Public\\Pictures",
  COMMON_VIDEO: "[WindowsVolume]Users\\Public\\Videos",
  COOKIES: "[LocalAppDataFolder]Microsoft\\Windows\\INetCookies",
  DESKTOP: "[PersonalFolder]..\\Desktop",
  HISTORY: "[LocalAppDataFolder]Microsoft\\Windows\\History",
  INTERNET_CACHE: "[LocalAppDataFolder]Microsoft\\Windows\\INetCache",
  MYMUSIC: "[PersonalFolder]..\\Music",
  MYPICTURES: "[MyPicturesFolder]",
  MYVIDEO: "[PersonalFolder]..\\Videos",
  NETHOOD: "[NetHoodFolder]",
  PERSONAL: "[PersonalFolder]",
  PRINTHOOD: "[PrintHoodFolder]",
  PROFILE: "[PersonalFolder]..\\",
  RECENT: "[RecentFolder]",
  RESOURCES: "[WindowsFolder]resources",
};

const SUITES = `BACKOFFICE BLADE COMMUNICATIONS COMPUTE_SERVER DATACENTER EMBEDDED_RESTRICTED EMBEDDEDNT ENTERPRISE
  MEDIACENTER PERSONAL SECURITY_APPLIANCE SERVERR2 SINGLEUSERTS SMALLBUSINESS SMALLBUSINESS_RESTRICTED STARTER
  STORAGE_SERVER TABLETPC TERMINAL WH_SERVER`.split(/\s+/);

const DRIVER_PROPERTIES = ["WIX_WDDM_DRIVER_PRESENT", "WIX_DWM_COMPOSITION_ENABLED"];

const [X64, X86] = ["34404", "332"];

function accountProperties(account: string): string[][] {
  const [full, bare] = [`WIX_ACCOUNT_${account}`, `WIX_ACCOUNT_${account}_NODOMAIN`];
  return account === "PERFLOGUSERS" ? [[full, bare]] : [[full], [bare]];
}

function query(id: string, outputs: ActionGroup["outputs"], condition: string = SINCE_NT4_SP4): ActionGroup {
  return { actions: [{ id, after: "AppSearch", inDialogs: true, runsOnce: true, condition }], outputs };
}

function queryAccounts({ setProperty, assume }: ActionContext): void {
  for (const [name, account] of Object.entries(ACCOUNTS)) {
    setProperty(`WIX_ACCOUNT_${name}`, account);
    setProperty(`WIX_ACCOUNT_${name}_NODOMAIN`, account.split("\\")[1]);
  }
  assume("the built-in accounts have their English names");
}

function queryFolders({ setProperty, format, assume }: ActionContext): void {
  for (const [name, place] of Object.entries(FOLDERS)) {
    setProperty(`WIX_DIR_${name}`, format(place).replace(/[^\\]+\\\.\.\\/, "").replace(/\\$/, ""));
  }
  assume("the shell's folders are where a new Windows has them");
}

function querySuites({ property, setProperty, assume }: ActionContext): void {
  setProperty("WIX_SUITE_SINGLEUSERTS", "1");
  if (Number(property("MsiNTProductType")) > 1) setProperty("WIX_SUITE_TERMINAL", "1");
  assume("Windows is a Professional or Standard edition");
}

function queryDrivers({ setProperty, assume }: ActionContext): void {
  for (const name of DRIVER_PROPERTIES) setProperty(name, "1");
  assume("the desktop is composed, as it always is from Windows 8 on");
}

/**
 * The actions that put facts about the machine into properties.
 * @element util:QueryNativeMachine util:QueryWindowsDirectories util:QueryWindowsDriverInfo util:QueryWindowsSuiteInfo
 * util:QueryWindowsWellKnownSIDs
 * @example <util:QueryNativeMachine />
 * @example <util:QueryWindowsDirectories />
 * @example <util:QueryWindowsDriverInfo />
 * @example <util:QueryWindowsSuiteInfo />
 * @example <util:QueryWindowsWellKnownSIDs />
 */
export const QUERIES: Subject = {
  elements: [
    actionElement("QueryNativeMachine", "WixQueryNativeMachine", "Sets WIX_NATIVE_MACHINE."),
    actionElement("QueryWindowsDirectories", "WixQueryOsDirs", "Sets the WIX_DIR_ properties."),
    actionElement("QueryWindowsDriverInfo", "WixQueryOsDriverInfo", `Sets ${DRIVER_PROPERTIES.join(" and ")}.`),
    actionElement("QueryWindowsSuiteInfo", "WixQueryOsInfo", "Sets the WIX_SUITE_ properties."),
    actionElement("QueryWindowsWellKnownSIDs", "WixQueryOsWellKnownSID", "Sets the WIX_ACCOUNT_ properties."),
  ],
  groups: (rules) => [
    query("WixQueryOsInfo", SUITES.map((name) => [`WIX_SUITE_${name}`])),
    query("WixQueryOsDirs", Object.keys(FOLDERS).map((name) => [`WIX_DIR_${name}`])),
    query("WixQueryOsWellKnownSID", Object.keys(ACCOUNTS).flatMap(accountProperties)),
    query("WixQueryOsDriverInfo", DRIVER_PROPERTIES.map((name) => [name])),
    query("WixQueryNativeMachine", [["WIX_NATIVE_MACHINE"]], rules.nativeMachineCondition),
  ],
  effects: {
    WixQueryNativeMachine: ({ property, setProperty }) =>
      setProperty("WIX_NATIVE_MACHINE", property("VersionNT64") ? X64 : X86),
    WixQueryOsDirs: queryFolders,
    WixQueryOsDriverInfo: queryDrivers,
    WixQueryOsInfo: querySuites,
    WixQueryOsWellKnownSID: queryAccounts,
  },
};
