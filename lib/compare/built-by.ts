// Which WiX made a package, and whether a flag would make wick's package more like it.

import type { Message } from "../diagnostics/message.ts";
import type { Database } from "../formats/msi/database.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import { installedPaths } from "../inspect/directories.ts";
import { type Generation, WIX_VERSIONS } from "../object/wix-version.ts";
import { keyPathTable } from "../schema/attributes.ts";
import { records } from "../schema/records.ts";
import { longName } from "../schema/names.ts";
import { pairFiles } from "./files.ts";
import * as say from "./messages.ts";

/** What WiX makes up for a file, a folder or another row that has no Id. */
const GENERATED_ID = /^[a-z]{1,3}[\w.]{27}$/;

/** The program that wrote a package, and the WiX whose rules it followed, as far as the summary says. */
export interface Builder {
  readonly name?: string;
  readonly wix?: Generation;
}

export function builderOf(database: Database): Builder {
  const name = database.summary.get(SUMMARY.application)?.toString();
  if (name?.startsWith("Windows Installer XML")) return { name, wix: 3 };
  const major = /^(?:WiX Toolset \(|wick .* \(WiX )(\d+)/.exec(name ?? "")?.[1];
  return { name, wix: WIX_VERSIONS.find((version) => String(version) === major) };
}

function* fileDifferences(before: Database, after: Database): Generator<string> {
  const pairs = pairFiles(before, after);
  const added = new Map(
    pairs.flatMap((pair) => pair.after && !pair.before ? [[longName(pair.after.row.FileName), pair.after.path]] : []),
  );
  const guids = [before, after].map((side) =>
    new Map(records(side, "Component").map((row) => [row.Component, row.ComponentId?.toUpperCase()]))
  );
  const sharesFiles = pairs.some((pair) => pair.before && pair.after);
  for (const { before: old, after: next } of pairs) {
    if (old === undefined) continue;
    if (next === undefined) {
      const moved = added.get(longName(old.row.FileName));
      if (moved !== undefined) yield `${old.path} is now ${moved}`;
      else if (!sharesFiles) yield `${old.path} is gone, like every other file`;
    } else if (guids[0].get(old.row.Component_) !== guids[1].get(next.row.Component_)) {
      yield `${old.path} has another component GUID`;
    } else if (old.row.File !== next.row.File && GENERATED_ID.test(old.row.File)) {
      yield `${old.path} has another generated Id`;
    }
  }
}

function* folderDifferences(before: Database, after: Database): Generator<string> {
  const news = installedPaths(after);
  const paths = new Set(news.values());
  for (const [id, path] of installedPaths(before)) {
    if (GENERATED_ID.test(id) && !news.has(id) && paths.has(path)) yield `the folder ${path} has another generated Id`;
  }
}

/** Differences of the kinds that WiX's versions are known to cause. */
function* versionDifferences(before: Database, after: Database): Generator<string> {
  yield* fileDifferences(before, after);
  yield* folderDifferences(before, after);
  const actions = new Map(records(after, "IniFile").map((row) => [row.IniFile, row.Action]));
  for (const { IniFile, Action } of records(before, "IniFile")) {
    if ((actions.get(IniFile) ?? Action) !== Action) yield `the IniFile row ${IniFile} has another action`;
  }
  if (records(before, "Upgrade").length !== records(after, "Upgrade").length) {
    yield "their Upgrade tables differ";
  }
}

function changedRegistryComponent(before: Database, after: Database): string | undefined {
  const guids = new Map(records(after, "Component").map((row) => [row.Component, row.ComponentId]));
  return records(before, "Component")
    .find((row) =>
      keyPathTable(row) === "Registry" && (guids.get(row.Component) ?? row.ComponentId) !== row.ComponentId
    )
    ?.Component;
}

/** Names the flag that builds the new package by the old one's rules, if the packages differ where those rules do. */
export function* flagAdvice(before: Database, after: Database): Generator<Message> {
  const [old, next] = [builderOf(before), builderOf(after)];
  if (!next.name?.startsWith("wick ") || !next.wix || !old.wix || old.wix === next.wix) return;
  if (old.wix === 3) {
    const component = changedRegistryComponent(before, after);
    if (component !== undefined) yield say.needsCompatibleGuids(component);
    return;
  }
  const [difference] = versionDifferences(before, after);
  if (difference !== undefined) yield say.needsWixVersion(old.name ?? "", old.wix, next.wix, difference);
}
