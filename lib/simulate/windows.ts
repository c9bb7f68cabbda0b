import { lineage } from "../machine/registry-keys.ts";

/** The machine that is assumed: 64-bit Windows 10 or 11, which report themselves to installers as 6.3. */
export const MACHINE_PROPERTIES: ReadonlyMap<string, string> = new Map([
  ["VersionNT", "603"],
  ["VersionNT64", "603"],
  ["WindowsBuild", "9600"],
  ["ServicePackLevel", "0"],
  ["VersionMsi", "5.00"],
  ["MsiNTProductType", "1"],
  ["Intel", "6"],
  ["Msix64", "6"],
  ["PhysicalMemory", "8192"],
  ["Privileged", "1"],
  ["AdminUser", "1"],
  ["MsiRunningElevated", "1"],
  ["MsiNetAssemblySupport", "4.8.9032.0"],
  ["SystemLanguageID", "1033"],
  ["UserLanguageID", "1033"],
  ["ComputerName", "COMPUTER"],
  ["LogonUser", "User"],
  ["UserSID", "S-1-5-21-1-2-3-1001"],
]);

const PROFILE = "C:\\Users\\User\\";
const ROAMING = `${PROFILE}AppData\\Roaming\\`;
const LOCAL = `${PROFILE}AppData\\Local\\`;
const SHELL = "Microsoft\\Windows\\";

/** The system folders. `dualPurpose` is a per-user install of a package that can be either (`ALLUSERS=2`). */
export function systemFolders(perMachine: boolean, dualPurpose: boolean): Record<string, string> {
  const shell = (perMachine ? "C:\\ProgramData\\" : ROAMING) + SHELL;
  const programs = `${shell}Start Menu\\Programs\\`;
  const ownPrograms = !perMachine && dualPurpose ? `${LOCAL}Programs\\` : undefined;
  return {
    ROOTDRIVE: "C:\\",
    WindowsVolume: "C:\\",
    WindowsFolder: "C:\\Windows\\",
    FontsFolder: "C:\\Windows\\Fonts\\",
    SystemFolder: "C:\\Windows\\SysWOW64\\",
    System64Folder: "C:\\Windows\\System32\\",
    ProgramFilesFolder: ownPrograms ?? "C:\\Program Files (x86)\\",
    ProgramFiles64Folder: ownPrograms ?? "C:\\Program Files\\",
    CommonFilesFolder: ownPrograms ? `${ownPrograms}Common\\` : "C:\\Program Files (x86)\\Common Files\\",
    CommonFiles64Folder: ownPrograms ? `${ownPrograms}Common\\` : "C:\\Program Files\\Common Files\\",
    CommonAppDataFolder: "C:\\ProgramData\\",
    AppDataFolder: ROAMING,
    LocalAppDataFolder: LOCAL,
    TempFolder: `${LOCAL}Temp\\`,
    PersonalFolder: `${PROFILE}Documents\\`,
    MyPicturesFolder: `${PROFILE}Pictures\\`,
    FavoritesFolder: `${PROFILE}Favorites\\`,
    DesktopFolder: perMachine ? "C:\\Users\\Public\\Desktop\\" : `${PROFILE}Desktop\\`,
    StartMenuFolder: `${shell}Start Menu\\`,
    ProgramMenuFolder: programs,
    StartupFolder: `${programs}Startup\\`,
    AdminToolsFolder: `${programs}Administrative Tools\\`,
    TemplateFolder: `${shell}Templates\\`,
    SendToFolder: `${ROAMING}${SHELL}SendTo\\`,
    RecentFolder: `${ROAMING}${SHELL}Recent\\`,
    NetHoodFolder: `${ROAMING}${SHELL}Network Shortcuts\\`,
    PrintHoodFolder: `${ROAMING}${SHELL}Printer Shortcuts\\`,
  };
}

let systemPaths: ReadonlySet<string> | undefined;

/** Whether every machine has this folder. */
export function isSystemFolder(path: string): boolean {
  systemPaths ??= new Set(
    [systemFolders(true, false), systemFolders(false, true), systemFolders(false, false)].flatMap(Object.values)
      .flatMap(lineage),
  );
  return systemPaths.has(lineage(path)[0]);
}
