import { Failure } from "../diagnostics/message.ts";
import type { Platform } from "../object/section.ts";
import { absolutePath, SEPARATOR } from "../system/absolute-path.ts";
import { fixedBuildTime } from "../system/build-time.ts";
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
  name: string,
  { release }: PreprocessorRules,
  arch: Platform,
  file: string,
): string | undefined {
  switch (name) {
    case "CURRENTDIR":
      return Deno.cwd().replace(/[\\/]?$/, SEPARATOR);
    case "SOURCEFILEDIR":
      return folderOf(absolutePath(file));
    case "SOURCEFILEPATH":
      return absolutePath(file);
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

/** An environment variable, named in any case as on Windows. The exact spelling wins. */
export function environmentVariable(name: string): string | undefined {
  const exact = /^[^=\0]+$/.test(name) ? Deno.env.get(name) : undefined;
  if (exact !== undefined) return exact;
  const all = Deno.env.toObject();
  const spelling = Object.keys(all).sort().find((key) => key.toUpperCase() === name.toUpperCase());
  return spelling === undefined ? undefined : all[spelling];
}

/** `$(fun.AutoVersion(base))`: the days since 2000, then half the seconds since midnight, in UTC. */
export function autoVersion(base: string, now: Date): string {
  if (base === "") throw new Failure(autoVersionNeedsBase());
  const days = Math.floor((now.getTime() - Date.UTC(2000, 0, 1)) / DAY);
  return `${base}.${Math.max(0, days)}.${Math.floor(now.getTime() % DAY / 2000)}`;
}

const buildTimes = new WeakMap<object, Date>();

/** One time for everything preprocessed with the same options, so that two uses of AutoVersion agree. */
export function buildTimeFor(options: object): Date {
  const time = buildTimes.get(options) ?? fixedBuildTime() ?? new Date();
  buildTimes.set(options, time);
  return time;
}
