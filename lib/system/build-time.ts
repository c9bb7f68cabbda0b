import { error, Failure } from "../diagnostics/message.ts";
import type { Host } from "./host.ts";

/**
 * `SOURCE_DATE_EPOCH` fixes the time of a reproducible build, as a whole number of seconds.
 * @example The build runs with `SOURCE_DATE_EPOCH=2026-01-01` in its environment.
 */
export const badEpoch = error(9001, (value: string) => ({
  text: `SOURCE_DATE_EPOCH is '${value}', which is not a time.`,
  cure: "Set it to the seconds since 1970-01-01 UTC, as `git log -1 --format=%ct` prints them, or unset it.",
}));

/** The time that SOURCE_DATE_EPOCH fixes, which asks for a reproducible build. */
export function fixedBuildTime(host: Host): Date | undefined {
  const value = host.variable("SOURCE_DATE_EPOCH")?.trim();
  if (!value) return undefined;
  if (!/^\d{1,11}$/.test(value)) throw new Failure(badEpoch(value));
  return new Date(Number(value) * 1000);
}

/** The time that a package says it was built at. */
export function buildTime(host: Host): Date {
  return fixedBuildTime(host) ?? host.now();
}
