// The MSBuild property functions that projects use to make paths and tidy text.

import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { normalPath, SEPARATOR } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import { folderOf, nameOf, pathUnder } from "../system/windows-path.ts";
import { readTextFile } from "../xml/decode.ts";
import { callRegex, substring } from "./text-functions.ts";

/** A path with a separator at its end. An empty one stays empty. */
export function asFolder(path: string): string {
  return path === "" || /[\\/]$/.test(path) ? path : path + SEPARATOR;
}

/** `path` from its root, where a relative one starts at `folder`. A last separator is kept. */
export function fullPath(folder: string, path: string): string {
  const full = normalPath(pathUnder(folder, path));
  return /[\\/]$/.test(path) ? asFolder(full) : full;
}

/** A file's name without its ending. */
export function stemOf(path: string): string {
  return nameOf(path).replace(/\.[^.]*$/, "");
}

/** The nearest file of this name in a folder or above it. */
export function fileAbove(host: Host, name: string, folder: string): string | undefined {
  for (let current = normalPath(folder);; current = normalPath(folderOf(current))) {
    const found = new PathFinder(host).find(pathUnder(current, name));
    if (found?.info.isFile) return found.path;
    if (nameOf(current) === "") return undefined;
  }
}

function truth(value: boolean): string {
  return value ? "True" : "False";
}

function textOf(host: Host, path: string): string | undefined {
  return new Diagnostics().attempt(() => readTextFile(host, new PathFinder(host).find(path)?.path ?? path));
}

/** `$([Type]::Name(args))`, or undefined for a function that wick lacks. `name` is in lower case. */
export function callFunction(
  host: Host,
  name: string,
  args: readonly string[],
  project: string,
  file: string,
): string | undefined {
  const [type, member] = name.split("::");
  if (type === "system.text.regularexpressions.regex") return callRegex(member, args);
  const [first = "", second] = args;
  const combined = args.reduce(pathUnder, "");
  switch (name) {
    case "msbuild::ensuretrailingslash":
      return asFolder(first);
    case "msbuild::normalizedirectory":
      return asFolder(fullPath(project, combined));
    case "msbuild::normalizepath":
      return fullPath(project, combined);
    case "system.io.path::getfullpath":
      return fullPath(fullPath(project, second ?? "."), first);
    case "msbuild::valueordefault":
      return first || second;
    case "msbuild::getpathoffileabove":
      return fileAbove(host, first, fullPath(project, second ?? folderOf(file))) ?? "";
    case "msbuild::getdirectorynameoffileabove":
      return folderOf(fileAbove(host, second ?? "", fullPath(project, first)) ?? "").slice(0, -1);
    case "system.io.path::combine":
      return combined;
    case "system.io.path::getdirectoryname":
      return folderOf(first).slice(0, -1);
    case "system.io.path::getfilename":
      return nameOf(first);
    case "system.io.path::getfilenamewithoutextension":
      return stemOf(first);
    case "system.io.file::readalltext":
      return textOf(host, fullPath(project, first));
    case "msbuild::isosplatform":
      return truth(/^windows$/i.test(first));
    case "system.string::isnullorempty":
      return truth(first === "");
    case "system.string::copy":
      return first;
  }
}

function trimmed(text: string, characters: string, sides: string): string {
  const drops = (index: number): boolean =>
    characters === "" ? /\s/.test(text[index]) : characters.includes(text[index]);
  let [start, end] = [0, text.length];
  while (sides !== "end" && start < end && drops(start)) start++;
  while (sides !== "start" && start < end && drops(end - 1)) end--;
  return text.slice(start, end);
}

/** `$(Property.Method(args))`, or undefined for a method that wick lacks. `name` is in lower case. */
export function callMethod(text: string, name: string, args: readonly string[]): string | undefined {
  const [first = "", second = ""] = args;
  if (/^trim(start|end)?$/.test(name)) return trimmed(text, args.join(""), name.slice("trim".length));
  switch (`${name.replace(/invariant$/, "")}/${args.length}`) {
    case "tolower/0":
      return text.toLowerCase();
    case "toupper/0":
      return text.toUpperCase();
    case "replace/2":
      return first === "" || text.length * second.length > 1e8 ? undefined : text.split(first).join(second);
    case "substring/1":
    case "substring/2":
      return substring(text, args);
    case "indexof/1":
      return String(text.indexOf(first));
    case "lastindexof/1":
      return String(text.lastIndexOf(first));
    case "contains/1":
      return truth(text.includes(first));
    case "startswith/1":
      return truth(text.startsWith(first));
    case "endswith/1":
      return truth(text.endsWith(first));
  }
}
