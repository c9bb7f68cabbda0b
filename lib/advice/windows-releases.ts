// What each Windows tells Windows Installer about itself.

/** The values that each property can have on one release, in any combination. */
export type Release = Readonly<Record<string, readonly string[]>>;

const INSTALLERS = ["1.00", "1.10", "1.11", "1.20", "2.00", "3.00", "3.01", "4.00", "4.05", "5.00"];

function windowsNT(version: number, builds: readonly number[], lastServicePack: number): Release {
  return {
    VersionNT: [String(version)],
    VersionNT64: version > 500 ? ["", String(version)] : [""],
    Version9X: [""],
    WindowsBuild: builds.map(String),
    ServicePackLevel: ["", ...Array.from({ length: lastServicePack + 1 }, (_, level) => String(level))],
    MsiNTProductType: version >= 500 ? ["1", "2", "3"] : [""],
    VersionMsi: version > 600 ? INSTALLERS.slice(-1) : INSTALLERS.slice(0, -1),
  };
}

function windows9X(version: number, builds: readonly number[]): Release {
  return { ...windowsNT(0, builds, 0), VersionNT: [""], Version9X: [String(version)] };
}

/** Windows 8.1, and every later one: they report its version and its build. */
export const CURRENT_RELEASE: Release = windowsNT(603, [9600], 0);

/** Every Windows of the NT line that has had Windows Installer, newest first. */
export const NT_RELEASES: readonly Release[] = [
  CURRENT_RELEASE,
  windowsNT(602, [9200], 0),
  windowsNT(601, [7600, 7601], 1),
  windowsNT(600, [6000, 6001, 6002, 6003], 2),
  windowsNT(502, [3790], 2),
  windowsNT(501, [2600], 3),
  windowsNT(500, [2195], 4),
  windowsNT(400, [1381], 6),
];

/** Windows Me, 98 and 95. */
export const RELEASES_9X: readonly Release[] = [
  windows9X(490, [3000]),
  windows9X(410, [1998, 2222]),
  windows9X(400, [950, 1111]),
];

const READ_THE_BUILD = "To tell them apart, read CurrentBuildNumber under HKLM\\SOFTWARE\\Microsoft\\Windows NT\\" +
  "CurrentVersion with a raw RegistrySearch: it is 10240 or more on Windows 10, and 22000 or more on Windows 11.";

/** For each property of a release, what an author who tests it in vain needs to know. */
export const FACTS: ReadonlyMap<string, string> = new Map([
  ["VersionNT", `VersionNT is 601 on Windows 7, 602 on 8, and 603 on 8.1, 10 and 11 alike. ${READ_THE_BUILD}`],
  ["VersionNT64", `VersionNT64 is 601 on Windows 7, 602 on 8, and 603 on 8.1, 10 and 11 alike. ${READ_THE_BUILD}`],
  ["WindowsBuild", `WindowsBuild is 9600 on Windows 8.1, 10 and 11 alike. ${READ_THE_BUILD}`],
  ["Version9X", "Version9X is 400, 410 or 490 on Windows 95, 98 and Me, and is not set on any other."],
  ["ServicePackLevel", "The last service pack is 3 for Windows XP, 2 for Vista and 1 for 7. Later ones have none."],
  ["MsiNTProductType", "MsiNTProductType is 1 on a workstation, 2 on a domain controller and 3 on another server."],
  ["VersionMsi", 'VersionMsi is a text, and "5.00" since Windows 7. Write a test such as VersionMsi >= "4.05".'],
]);
