// System.Version, and the functions of `[MSBuild]` that compare versions and target frameworks.

import { count, type Instance, type Members, noAnswer, text, type Value } from "./values.ts";

/** The parts of a System.Version, if the text is one. */
export function versionParts(written: string): number[] | undefined {
  const parts = written.split(".").map(Number);
  return /^\s*\d+(\.\d+){1,3}\s*$/.test(written) && parts.every((part) => part < 2 ** 31) ? parts : undefined;
}

/** -1, 0 or 1. A part that is left out counts as `missing`. */
export function versionOrder(a: readonly number[], b: readonly number[], missing: number): number {
  return Math.sign([0, 1, 2, 3].map((at) => (a[at] ?? missing) - (b[at] ?? missing)).find(Boolean) ?? 0);
}

function version(written: Value): Instance {
  const parts = versionParts(text(written)) ?? noAnswer();
  const part = (at: number) => (): Value => BigInt(parts[at] ?? -1);
  const compared = (other: Value): number => versionOrder(parts, versionParts(text(other)) ?? noAnswer(), -1);
  const members: Members = {
    Major: part(0),
    Minor: part(1),
    Build: part(2),
    Revision: part(3),
    ToString(fields: Value): Value {
      const length = fields === undefined ? parts.length : count(fields);
      return length < 0 || length > parts.length ? noAnswer() : parts.slice(0, length).join(".");
    },
    CompareTo: (other) => BigInt(compared(other)),
    Equals: (other) => compared(other) === 0,
  };
  return { type: "Version", text: parts.join("."), members };
}

export const VERSION: Members = { Parse: version, "new*": (...parts) => version(parts.map(text).join(".")) };

/** MSBuild's own comparisons pass over a `v` and a suffix. */
function simpleVersion(written: Value): number[] {
  const [, digits] = /^v?(\d+(?:\.\d+){0,3})(?:[-+].*)?$/is.exec(text(written).trim()) ?? noAnswer();
  return digits.split(".").map(Number);
}

function comparison(...wanted: number[]): Members[string] {
  return (a, b) => wanted.includes(versionOrder(simpleVersion(a), simpleVersion(b), 0));
}

interface Framework {
  readonly identifier: ".NETFramework" | ".NETCoreApp" | ".NETStandard";
  readonly version: readonly number[];
  readonly platform: string;
  readonly platformVersion: readonly number[];
}

function framework(moniker: Value): Framework {
  const [, family, digits, platform = "", platformDigits = "0"] =
    /^net(standard|coreapp|)(\d[\d.]*)(?:-([a-z]+)(\d[\d.]*)?)?$/i.exec(text(moniker).trim()) ?? noAnswer();
  const version = digits.split(digits.includes(".") ? "." : "").map(Number);
  const isCore = /coreapp/i.test(family) || version[0] >= 5;
  const identifier = /standard/i.test(family) ? ".NETStandard" : isCore ? ".NETCoreApp" : ".NETFramework";
  return {
    identifier,
    version,
    platform: version[0] >= 5 ? platform : "",
    platformVersion: platformDigits.split(".").map(Number),
  };
}

/** The newest .NET Standard that each framework has, from the version on that is named first. */
const STANDARDS = {
  ".NETFramework": [["4.6.1", "2.0"], ["4.6", "1.3"], ["4.5.1", "1.2"], ["4.5", "1.1"]],
  ".NETCoreApp": [["3.0", "2.1"], ["2.0", "2.0"], ["1.0", "1.6"]],
};

function isCompatible(target: Framework, candidate: Framework): boolean {
  const reaches = (a: readonly number[], b: readonly number[]): boolean => versionOrder(a, b, 0) >= 0;
  if (target.identifier === candidate.identifier) {
    const isSamePlatform = candidate.platform.toLowerCase() === target.platform.toLowerCase();
    return reaches(target.version, candidate.version) &&
      (candidate.platform === "" || (isSamePlatform && reaches(target.platformVersion, candidate.platformVersion)));
  }
  return candidate.identifier === ".NETStandard" && target.identifier !== ".NETStandard" &&
    STANDARDS[target.identifier].some(([from, standard]) =>
      reaches(target.version, simpleVersion(from)) && reaches(simpleVersion(standard), candidate.version)
    );
}

function versionText(parts: readonly number[], least: Value = 2n): string {
  const all = [0, 1, 2, 3].map((at) => parts[at] ?? 0);
  return all.slice(0, Math.max(all.findLastIndex(Boolean) + 1, count(least))).join(".");
}

export const VERSION_FUNCTIONS: Members = {
  VersionEquals: comparison(0),
  VersionNotEquals: comparison(-1, 1),
  VersionGreaterThan: comparison(1),
  VersionGreaterThanOrEquals: comparison(0, 1),
  VersionLessThan: comparison(-1),
  VersionLessThanOrEquals: comparison(-1, 0),
  GetTargetFrameworkIdentifier: (moniker) => framework(moniker).identifier,
  GetTargetFrameworkVersion: (moniker, least) => versionText(framework(moniker).version, least),
  GetTargetPlatformIdentifier: (moniker) => framework(moniker).platform,
  GetTargetPlatformVersion: (moniker, least) => versionText(framework(moniker).platformVersion, least),
  IsTargetFrameworkCompatible: (target, candidate) => isCompatible(framework(target), framework(candidate)),
  FilterTargetFrameworks(incoming: Value, filter: Value): Value {
    const [monikers, wanted] = [incoming, filter].map((list) => text(list).split(";").filter(Boolean));
    const key = (moniker: string): string => framework(moniker).identifier + versionText(framework(moniker).version);
    return monikers.filter((moniker) => wanted.map(key).includes(key(moniker))).join(";");
  },
};
