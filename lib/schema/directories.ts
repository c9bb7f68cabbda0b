/** The folders that Windows Installer resolves by Id, with the names that WiX v4 and later give their rows. */
export const SYSTEM_DIRECTORIES: ReadonlyMap<string, string> = new Map([
  ["AdminToolsFolder", "Admin"],
  ["AppDataFolder", "AppData"],
  ["CommonAppDataFolder", "CommApp"],
  ["CommonFiles64Folder", "CFiles64"],
  ["CommonFilesFolder", "CFiles"],
  ["DesktopFolder", "Desktop"],
  ["FavoritesFolder", "Favs"],
  ["FontsFolder", "Fonts"],
  ["LocalAppDataFolder", "LocalApp"],
  ["MyPicturesFolder", "Pictures"],
  ["NetHoodFolder", "NetHood"],
  ["PersonalFolder", "Personal"],
  ["PrintHoodFolder", "Printers"],
  ["ProgramFiles64Folder", "PFiles64"],
  ["ProgramFilesFolder", "PFiles"],
  ["ProgramMenuFolder", "PMenu"],
  ["RecentFolder", "Recent"],
  ["SendToFolder", "SendTo"],
  ["StartMenuFolder", "StrtMenu"],
  ["StartupFolder", "StartUp"],
  ["System16Folder", "System16"],
  ["System64Folder", "System64"],
  ["SystemFolder", "System"],
  ["TempFolder", "Temp"],
  ["TemplateFolder", "Template"],
  ["WindowsFolder", "Windows"],
]);

/** The v4+ folders that follow the platform: each stands for its 32-bit or its 64-bit folder. */
export const PLATFORM_DIRECTORIES: ReadonlyMap<string, readonly [bits32: string, bits64: string]> = new Map([
  ["CommonFiles6432Folder", ["CommonFilesFolder", "CommonFiles64Folder"]],
  ["ProgramFiles6432Folder", ["ProgramFilesFolder", "ProgramFiles64Folder"]],
  ["System6432Folder", ["SystemFolder", "System64Folder"]],
]);

const OTHER_STANDARD_DIRECTORIES = {
  v3: ["TARGETDIR", "WindowsVolume"],
  v4: ["TARGETDIR", "PerUserProgramFilesFolder", ...PLATFORM_DIRECTORIES.keys()],
};

/** Whether a directory Id is a standard one in the given dialect. */
export function isStandardDirectory(id: string, dialect: "v3" | "v4"): boolean {
  return SYSTEM_DIRECTORIES.has(id) || OTHER_STANDARD_DIRECTORIES[dialect].includes(id);
}
