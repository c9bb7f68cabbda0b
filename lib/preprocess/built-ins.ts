import { Failure } from "../diagnostics/message.ts";
import type { Platform } from "../object/section.ts";
import { absolutePath, SEPARATOR } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { folderOf } from "../system/windows-path.ts";
import { autoVersionNeedsBase } from "./messages.ts";
import type { PreprocessorRules } from "./rules.ts";

const DAY = 86_400_000;

/** The names that follow `sys.`. */
export const SYSTEM_VARIABLES: readonly string[] = [
  "BUILDARCH",
  "BUILDARCHSHORT",
  "CURRENTDIR",
  "PLATFORM",
  "SOURCEFILEDIR",
  "SOURCEFILEPATH",
  "WIXMAJORVERSION",
  "WIXVERSION",
];

/** The value of `$(sys.NAME)` in a file. */
export function systemVariable(
  host: Host,
  name: string,
  { release }: PreprocessorRules,
  arch: Platform,
  file: string,
): string | undefined {
  switch (name) {
    case "CURRENTDIR":
      return host.workingFolder().replace(/[\\/]?$/, SEPARATOR);
    case "SOURCEFILEDIR":
      return folderOf(absolutePath(host, file));
    case "SOURCEFILEPATH":
      return absolutePath(host, file);
    case "PLATFORM":
    case "BUILDARCH":
      return arch;
    case "BUILDARCHSHORT":
      return arch === "arm64" ? "A64" : arch.toUpperCase();
    case "WIXMAJORVERSION":
      return release?.split(".")[0];
    case "WIXVERSION":
      return release && `${release}.0`;
  }
}

/** `$(fun.AutoVersion(base))`: the days since 2000, then half the seconds since midnight, in UTC. */
export function autoVersion(base: string, now: Date): string {
  if (base === "") throw new Failure(autoVersionNeedsBase());
  const days = Math.floor((now.getTime() - Date.UTC(2000, 0, 1)) / DAY);
  return `${base}.${Math.max(0, days)}.${Math.floor(now.getTime() % DAY / 2000)}`;
}
