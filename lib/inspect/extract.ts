import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Database } from "../formats/msi/database.ts";
import { longName, splitDefaultDir } from "../schema/names.ts";
import { records } from "../schema/records.ts";
import { writing } from "../system/errors.ts";
import type { Host } from "../system/host.ts";
import { Transaction } from "../system/transaction.ts";
import { foldDirectories, packageFiles, pathBelow, systemFolderOf } from "./directories.ts";
import { renamedOnExtraction } from "./messages.ts";
import { readPayloads, storedFiles } from "./payload.ts";
import { PathRegister, safeName } from "./safe-name.ts";

const USER = "Users/User/";
const SHELL = `${USER}AppData/Roaming/Microsoft/Windows/`;

/** Where the system folders are on a drive, for a package of the machine's own bitness. */
const SYSTEM_PATHS: Readonly<Record<string, string>> = {
  AdminToolsFolder: `${SHELL}Start Menu/Programs/Administrative Tools/`,
  AppDataFolder: `${USER}AppData/Roaming/`,
  CommonAppDataFolder: "ProgramData/",
  CommonFiles64Folder: "Program Files/Common Files/",
  CommonFilesFolder: "Program Files/Common Files/",
  DesktopFolder: `${USER}Desktop/`,
  FavoritesFolder: `${USER}Favorites/`,
  FontsFolder: "Windows/Fonts/",
  LocalAppDataFolder: `${USER}AppData/Local/`,
  MyPicturesFolder: `${USER}Pictures/`,
  NetHoodFolder: `${SHELL}Network Shortcuts/`,
  PersonalFolder: `${USER}Documents/`,
  PrintHoodFolder: `${SHELL}Printer Shortcuts/`,
  ProgramFiles64Folder: "Program Files/",
  ProgramFilesFolder: "Program Files/",
  ProgramMenuFolder: `${SHELL}Start Menu/Programs/`,
  RecentFolder: `${SHELL}Recent/`,
  SendToFolder: `${SHELL}SendTo/`,
  StartMenuFolder: `${SHELL}Start Menu/`,
  StartupFolder: `${SHELL}Start Menu/Programs/Startup/`,
  System16Folder: "Windows/System/",
  System64Folder: "Windows/System32/",
  SystemFolder: "Windows/System32/",
  TempFolder: `${USER}AppData/Local/Temp/`,
  TemplateFolder: `${SHELL}Templates/`,
  WindowsFolder: "Windows/",
  WindowsVolume: "",
};

/** Where the 32-bit folders go when a package has their 64-bit twins too. */
const PATHS_BESIDE_64_BIT: Readonly<Record<string, readonly [twin: string, path: string]>> = {
  CommonFilesFolder: ["CommonFiles64Folder", "Program Files (x86)/Common Files/"],
  ProgramFilesFolder: ["ProgramFiles64Folder", "Program Files (x86)/"],
  SystemFolder: ["System64Folder", "Windows/SysWOW64/"],
};

/** A file of the package, and its path below the target folder. */
export interface ExtractedFile {
  readonly key: string;
  readonly path: string;
  readonly size: number;
}

/** Where each file goes: a safe path that no other file or folder has, whatever the case. Renamings are reported. */
export function extractionLayout(database: Database, diagnostics: Diagnostics): ExtractedFile[] {
  const present = new Set(records(database, "Directory").map((row) => systemFolderOf(row.Directory)));
  const register = new PathRegister();
  const spellings = new Map<string, string>();
  /** Windows would put `Bin` and `bin` in one folder. */
  const below = (parent: string | undefined, name: string): string | undefined => {
    const path = parent === undefined ? undefined : pathBelow(parent, name, "/");
    if (path === undefined) return undefined;
    register.reserve(path.slice(0, -1));
    if (!spellings.has(path.toUpperCase())) spellings.set(path.toUpperCase(), path);
    return spellings.get(path.toUpperCase());
  };
  const folders = foldDirectories<string>(database, ({ Directory: id, DefaultDir }, parent) => {
    const system = systemFolderOf(id);
    if (system !== undefined) {
      const [twin, path] = PATHS_BESIDE_64_BIT[system] ?? [];
      return (twin && present.has(twin) ? path : SYSTEM_PATHS[system]).split("/").reduce(below, "");
    }
    const name = longName(splitDefaultDir(DefaultDir).target);
    if (parent === undefined || name === "." || name === "") return parent ?? "";
    const path = below(parent, safeName(name));
    if (path !== undefined && safeName(name) !== name) {
      diagnostics.report(renamedOnExtraction(name, path, "it is not a safe name"));
    }
    return path;
  });
  return packageFiles(database).map(({ row, directory, name }) => {
    const folder = folders.get(directory);
    const wanted = (folder ?? "") + safeName(name);
    const path = register.claim(wanted);
    const why = folder === undefined
      ? "its folder cannot be resolved"
      : safeName(name) !== name
      ? "it is not a safe name"
      : path !== wanted && "another file or folder has its path";
    if (why) diagnostics.report(renamedOnExtraction(name, path, why));
    return { key: row.File, path, size: row.FileSize };
  });
}

/**
 * Unpacks a package's files into `folder` as they would be installed. If any is missing, that is reported and
 * nothing is written.
 */
export function extractFiles(
  host: Host,
  database: Database,
  packagePath: string,
  folder: string,
  diagnostics: Diagnostics,
): ExtractedFile[] {
  const files = extractionLayout(database, diagnostics);
  const paths = new Map(files.map(({ key, path }) => [key, path]));
  using transaction = new Transaction(host, storedFiles(host, database, packagePath));
  const missing = writing(
    folder,
    () => readPayloads(host, database, packagePath, (key) => transaction.addBelow(folder, paths.get(key)!)),
  );
  for (const message of missing) diagnostics.report(message);
  if (missing.length > 0) return [];
  transaction.commit();
  return files;
}
