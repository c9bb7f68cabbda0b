// The values of flags that several tools share.

import { stateFrom } from "../condition/facts.ts";
import type { WarningPolicy } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import type { BindPath } from "../object/bind-path.ts";
import type { Platform } from "../object/section.ts";
import { WIX_VERSIONS, type WixVersion } from "../object/wix-version.ts";
import type { Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import { matchingFiles } from "../system/wildcards.ts";
import { UsageFailure } from "./command.ts";
import { definedTwice, illegalFlagValue, illegalWarningNumber, invalidPlatform, noMatch } from "./messages.ts";

const PLATFORMS: ReadonlyMap<string, Platform> = new Map([
  ["x86", "x86"],
  ["intel", "x86"],
  ["x64", "x64"],
  ["arm64", "arm64"],
  ["ia64", "ia64"],
  ["intel64", "ia64"],
  ["arm", "arm"],
]);

/** `-arch` */
export function platformFrom(word: string | undefined): Platform | undefined {
  if (word === undefined) return undefined;
  const platform = PLATFORMS.get(word.toLowerCase());
  if (platform === undefined) throw new UsageFailure(invalidPlatform(word));
  return platform;
}

/** `--wix` */
export function wixVersionFrom(word: string | undefined): WixVersion | undefined {
  return WIX_VERSIONS.find((version) => String(version) === word);
}

/** `NAME=VALUE` words as a record. A name alone has an empty value. */
export function assignmentsFrom(flag: string, words: readonly string[]): Record<string, string> {
  const values = new Map<string, string>();
  for (const word of words) {
    const [, name, value = ""] = /^([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    if (name === undefined) throw new UsageFailure(illegalFlagValue(flag, word, "NAME or NAME=VALUE"));
    const earlier = values.get(name) ?? value;
    if (earlier !== value) throw new UsageFailure(definedTwice(name, earlier, value));
    values.set(name, value);
  }
  return Object.fromEntries(values);
}

/** `NAME=VALUE` items as a record, in which the last one wins. */
export function lastAssignments(items: readonly string[]): Record<string, string> {
  return Object.fromEntries(items.map((item) => [item.split("=", 1)[0].trim(), item.replace(/^[^=]*=?/, "")]));
}

/** `-b FOLDER` or `-b NAME=FOLDER` */
export function bindPathFrom(word: string): BindPath {
  const [, name, path] = /^([^=\\/]+)=(.*)$/s.exec(word) ?? [];
  return name === undefined ? { path: word } : { name, path };
}

/** The items of lists that semicolons or commas part. */
export function listFrom(words: readonly string[]): string[] {
  return words.flatMap((word) => word.split(/[;,]/)).map((item) => item.trim()).filter((item) => item !== "");
}

/** A whole number from 1 up. */
export function countFrom(flag: string, word: string | undefined): number | undefined {
  if (word === undefined) return undefined;
  if (!/^[1-9]\d{0,3}$/.test(word)) throw new UsageFailure(illegalFlagValue(flag, word, "a number from 1 to 9999"));
  return Number(word);
}

function warningsFrom(flag: string, words: readonly string[]): "all" | number[] {
  if (words.some((word) => word === "" || word === "all")) return "all";
  return listFrom(words).map((word) => {
    if (!/^\d*[1-9]\d*$/.test(word)) throw new UsageFailure(illegalWarningNumber(flag, word));
    return Number(word);
  });
}

/** `-sw` and `-wx` */
export function warningPolicyFrom(flags: { sw: readonly string[]; wx: readonly string[] }): WarningPolicy {
  return { suppress: warningsFrom("-sw", flags.sw), asErrors: warningsFrom("-wx", flags.wx) };
}

/** Input files, found as Windows would. Wildcards are expanded here, since Windows callers use no shell. */
export function filesFrom(host: Host, words: readonly string[]): string[] {
  const finder = new PathFinder(host);
  return words.flatMap((word) => {
    const found = finder.find(word);
    if (found !== undefined || !/[*?]/.test(word)) return [found?.path ?? word];
    const matches = matchingFiles(host, word);
    if (matches.length === 0) throw new Failure(noMatch(word));
    return matches;
  });
}

/** Checks an assignment such as `&Server=local`. */
export function checkState(name: string, value: string): void {
  if (/^[&!$?]./.test(name) && stateFrom(value) !== undefined) return;
  const expected = "&, !, $ or ?, a name, = and one of -1 unknown, 1 advertised, 2 absent, 3 local, 4 source";
  throw new UsageFailure(illegalFlagValue("A state", `${name}=${value}`, expected));
}
