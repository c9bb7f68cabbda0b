import { fixedBuildTime } from "../system/build-time.ts";
import type { Host } from "../system/host.ts";

const READING = /^\[System\.DateTime\]::(Now|UtcNow|Today)\.(?:(\w+)$|ToString\(\s*(['"`]?)([^'"`()]{2,}?)\3\s*\)$)/i;
const PART_FORMATS: ReadonlyMap<string, string> = new Map([
  ["year", "yyyy"],
  ["month", "M"],
  ["day", "d"],
  ["hour", "H"],
  ["minute", "m"],
  ["second", "s"],
]);

/**
 * The value of `[System.DateTime]::Now.Year`, `UtcNow.ToString('yyyy.MM')` and the like, for formats of numbers only.
 * With SOURCE_DATE_EPOCH it is that time, in UTC.
 */
export function readClock(host: Host, expression: string, now: Date): string | undefined {
  const [, clock, part = "", , written] = READING.exec(expression) ?? [];
  const format = written ?? PART_FORMATS.get(part.toLowerCase());
  if (format === undefined || /[^yMdHms\d ._:-]|MMM|ddd/.test(format)) return undefined;
  const offset = /^utc/i.test(clock) ? 0 : now.getTimezoneOffset() * 60_000;
  const time = fixedBuildTime(host) ?? new Date(now.getTime() - offset);
  if (/^today$/i.test(clock)) time.setUTCHours(0, 0, 0);
  const fields: Record<string, number> = {
    y: time.getUTCFullYear(),
    M: time.getUTCMonth() + 1,
    d: time.getUTCDate(),
    H: time.getUTCHours(),
    m: time.getUTCMinutes(),
    s: time.getUTCSeconds(),
  };
  return format.replace(
    /([yMdHms])\1*/g,
    ({ length }, letter: string) =>
      String(letter === "y" && length <= 2 ? fields.y % 100 : fields[letter]).padStart(length, "0"),
  );
}
