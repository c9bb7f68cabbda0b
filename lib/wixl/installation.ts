import { entriesIn, type Host } from "../system/host.ts";

/** The newest wixl whose ways are known. */
export const LATEST_WIXL = "0.106";

const DATA_FOLDERS = ["/usr/local/share", "/usr/share", "/opt/homebrew/share"];

/** The data that the real wixl has installed. */
export interface Installation {
  readonly version: string;
  /** It holds `include`, and from 0.102 on `ext`. */
  readonly folder: string;
}

/** The 101 of `0.101`. */
export function releaseNumber(version: string): number {
  return parseInt(version.split(".")[1]);
}

/** The newest wixl in the first folder of shared data that has any. */
export function findInstallation(host: Host): Installation | undefined {
  for (const data of host.variable("XDG_DATA_DIRS")?.split(":").concat(DATA_FOLDERS) ?? DATA_FOLDERS) {
    if (data === "") continue;
    const versions = entriesIn(host, data).flatMap(({ name }) => /^wixl-(0\.\d+.*)$/.exec(name)?.[1] ?? []);
    const [version] = versions.sort((a, b) => releaseNumber(b) - releaseNumber(a));
    if (version !== undefined) return { version, folder: `${data}/wixl-${version}` };
  }
  return undefined;
}
