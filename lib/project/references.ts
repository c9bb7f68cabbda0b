// What a ProjectReference asks to have built, and what its outputs add to the build.

import { identifierFromName } from "../compile/framework/types.ts";
import { lastAssignments, listFrom } from "../flags/values.ts";
import type { BindPath } from "../object/bind-path.ts";
import { folderOf, nameOf } from "../system/windows-path.ts";
import type { Outputs } from "./foreign.ts";
import type { Item } from "./item.ts";
import { asFolder, endingOf, fullPath, stemOf } from "./paths.ts";
import type { ProjectFile } from "./project-file.ts";
import { escaped } from "./syntax.ts";
import { folderIn } from "./target.ts";

/** A ProjectReference, for one of its configurations, platforms, frameworks and runtimes. */
export interface Reference {
  readonly path: string;
  /** Its global properties, with their escapes. */
  readonly properties: Readonly<Record<string, string>>;
  readonly targets: readonly string[];
  readonly item: Item;
  readonly bindName: string;
  /** In place of the folder of its output. */
  readonly bindPath?: string;
  readonly publishFolder?: string;
}

/** Each of one list with each of another, where an entry `a|b` of the first is a pair already. */
function pairsOf(item: Item, first: string, second: string): string[][] {
  const [firsts, seconds] = [first, second].map((name) => listFrom(item.list(name))).map((list) =>
    list.length > 0 ? list : [""]
  );
  return firsts.flatMap((each) => each.includes("|") ? [each.split("|", 2)] : seconds.map((other) => [each, other]));
}

/** Each is a configuration, a platform, a framework and a runtime, of which any may be empty. */
function variantsOf(item: Item): string[][] {
  const frameworks = pairsOf(item, "TargetFrameworks", "RuntimeIdentifiers");
  return pairsOf(item, "Configurations", "Platforms").flatMap((pair) => frameworks.map((other) => [...pair, ...other]));
}

/** Later properties replace earlier ones, whatever their case. */
function merged(...groups: Readonly<Record<string, string>>[]): Record<string, string> {
  const entries = groups.flatMap((group) => Object.entries(group));
  return Object.fromEntries(new Map(entries.map((entry) => [entry[0].toLowerCase(), entry])).values());
}

/** The builds that an item asks for. `path` is its project, and `fixed` has the global properties of the one that names it. */
export function referencesOf(
  from: ProjectFile,
  item: Item,
  path: string,
  fixed: Readonly<Record<string, string>>,
): Reference[] {
  const { properties, properties: { folder }, sdk } = from;
  const assigned = (...names: string[]): Record<string, string> =>
    lastAssignments(names.flatMap((name) => item.rawList(name)).map((each) => each.replace(/\s*=\s*/, "=")));
  const removed = ["GlobalPropertiesToRemove", "UndefineProperties"].flatMap((name) => item.list(name))
    .map((name) => name.toLowerCase());
  // `Properties` takes the place of all that MSBuild would pass by itself.
  const isExplicit = item.text("Properties") !== "";
  const own = isExplicit ? assigned("Properties") : assigned("SetConfiguration", "SetPlatform", "SetTargetFramework");
  const publishes = sdk && (item.text("Publish") === "" ? item.text("PublishDir") !== "" : item.flag("Publish"));
  const publishRoot = (): string =>
    item.text("PublishDir") || `${folderIn(properties, "IntermediateOutputPath")}publish/${stemOf(path)}`;
  const targets = publishes
    ? [
      ...item.list("Targets"),
      ...item.text("PublishTargets") ? listFrom(item.list("PublishTargets")) : ["Publish"],
    ]
    : item.list("Targets");
  return (sdk ? variantsOf(item) : [[]]).map((variant) => {
    const [Configuration, Platform, TargetFramework, RuntimeIdentifier] = variant;
    const terms = variant.filter(Boolean);
    const publishFolder = publishes ? fullPath(folder, [publishRoot(), ...terms].join("/")) : undefined;
    const chosen = {
      ...isExplicit ? {} : { Configuration, Platform, TargetFramework },
      RuntimeIdentifier,
      PublishDir: publishFolder && asFolder(publishFolder),
    };
    const given = Object.entries(chosen).flatMap(([name, value]) => value ? [[name, escaped(value)]] : []);
    const passed = merged(fixed, own, assigned("AdditionalProperties"), Object.fromEntries(given));
    const bindName = item.text("BindName") || stemOf(path);
    return {
      item,
      path,
      properties: Object.fromEntries(Object.entries(passed).filter(([name]) => !removed.includes(name.toLowerCase()))),
      targets: targets.length > 0 ? targets : ["Build"],
      bindName: terms.length > 0 ? identifierFromName([bindName, ...terms].join(".")) : bindName,
      bindPath: item.text("BindPath") ? fullPath(folder, item.text("BindPath")) : publishFolder,
      publishFolder,
    };
  });
}

/** A reference with what it makes. */
export type Resolved = Reference & Outputs;

/** Each output's folder is a bind path twice: without a name, and with the reference's. */
export function referenceBindPaths(references: readonly Resolved[]): BindPath[] {
  const all = references.flatMap(({ paths, bindPath, bindName }) =>
    paths.map((each) => bindPath ?? folderOf(each)).flatMap((path) => [{ path }, { path, name: bindName }])
  );
  return [...new Map(all.map((each) => [JSON.stringify(each).toUpperCase(), each])).values()];
}

function commonFolder(a: string, b: string): string {
  let folder = a;
  while (!b.toUpperCase().startsWith(folder.toUpperCase())) folder = folderOf(folder.slice(0, -1));
  return folder;
}

/** The variables of the references that share a name. Several outputs are a list, and each has a variable too. */
function variablesOf(references: readonly Resolved[], sdk: boolean): Record<string, string> {
  const { path, configuration, platform } = references.at(-1)!;
  const outputs = [...new Set(references.flatMap(({ paths }) => paths))];
  const last = outputs.at(-1) ?? "";
  const TargetDir = outputs.map(folderOf).reduce(commonFolder, folderOf(last));
  const each = outputs.flatMap((output) => {
    const subfolder = folderOf(output).slice(TargetDir.length, -1).replace(/[\\/]/g, "_");
    return subfolder ? [[`${sdk ? identifierFromName(subfolder) : subfolder}.TargetPath`, output]] : [];
  });
  return {
    ...Object.fromEntries(each),
    Configuration: configuration,
    Platform: platform,
    FullConfiguration: `${configuration}|${platform}`,
    ProjectDir: folderOf(path),
    ProjectExt: endingOf(path),
    ProjectFileName: nameOf(path),
    ProjectName: stemOf(path),
    ProjectPath: path,
    TargetDir,
    TargetExt: endingOf(last),
    TargetFileName: nameOf(last),
    TargetName: stemOf(last),
    TargetPath: outputs.join(";"),
  };
}

/** `App.TargetPath` and its kin. */
export function referenceDefines(references: readonly Resolved[], sdk: boolean): Record<string, string> {
  const byName = Map.groupBy(references, ({ item, path }) => item.text("Name") || stemOf(path));
  return Object.fromEntries([...byName].flatMap(([name, group]) =>
    // WiX 3 keeps the name as it is, and later versions make an identifier of it.
    [name, identifierFromName(name)].flatMap((prefix) =>
      Object.entries(variablesOf(group, sdk)).map(([key, value]) => [`${prefix}.${key}`, value])
    )
  ));
}
