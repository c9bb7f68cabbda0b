// The transform between two packages as a user asks for it, with a word on what no transform can carry.

import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { sameBytes } from "../formats/byte-source.ts";
import type { Database, Storage } from "../formats/msi/database.ts";
import { isSystemStream } from "../formats/msi/stream-name.ts";
import { CHECKS, CONFLICTS, propertyOf, transformSummary } from "../formats/msi/transform-summary.ts";
import { type Transform, transformBetween } from "../formats/msi/transform.ts";
import { cabinetNames, isCompressed } from "../inspect/payload.ts";
import { records } from "../schema/records.ts";
import { addTo } from "../system/collections.ts";
import { compareFiles, type Side } from "./files.ts";
import * as messages from "./transform-messages.ts";

function haveUpgradeCodes(...packages: readonly Database[]): boolean {
  return packages.every((each) => propertyOf(each, "UpgradeCode") !== "");
}

/** A check that refuses other products and lets later versions of this one through, where that can be told. */
export function usualCheck(before: Database, after: Database): number {
  if (haveUpgradeCodes(before, after)) return CHECKS.upgradeCode;
  return propertyOf(before, "ProductCode") === "" ? 0 : CHECKS.product;
}

/** By cabinet, the keys of the files that are in it, in order. */
function cabinetContents(database: Database): Map<string, string[]> {
  const disks = records(database, "Media").sort((a, b) => a.LastSequence - b.LastSequence);
  const contents = new Map<string, string[]>();
  for (const file of records(database, "File").sort((a, b) => a.Sequence - b.Sequence)) {
    const cabinet = disks.find(({ LastSequence }) => LastSequence >= file.Sequence)?.Cabinet;
    if (cabinet && isCompressed(file, database)) addTo(contents, cabinet, file.File);
  }
  return contents;
}

/** The keys of the files that lie in a cabinet which the transform holds. */
function carriedFiles(after: Database, { streams }: Transform): Set<string> {
  const contents = cabinetContents(after);
  return new Set(streams.keys().flatMap((name) => contents.get(`#${name}`) ?? []));
}

/** A file that the new tables seek in an old cabinet, which has it earlier than they say, or lacks it. */
function misplacedFile(before: Database, after: Database): string | undefined {
  const oldContents = cabinetContents(before);
  const oldFiles = new Set(oldContents.values().flatMap((files) => files));
  for (const [cabinet, files] of cabinetContents(after)) {
    if (!oldContents.has(cabinet)) continue;
    const positions = new Map(oldContents.get(cabinet)!.map((key, position) => [key, position]));
    let reached = -1;
    for (const key of files.filter((each) => oldFiles.has(each))) {
      const position = positions.get(key) ?? -1;
      if (position <= reached) return key;
      reached = position;
    }
  }
  return undefined;
}

function filesLeftBehind(before: Side, after: Side, transform: Transform): string[] {
  const oldSizes = new Map(records(before.database, "File").map((file) => [file.File, file.FileSize]));
  const carried = carriedFiles(after.database, transform);
  return compareFiles(before, after).changes.flatMap(({ path, change, after: file }) => {
    // A file that only has another path, as in a translated folder, is still in the old cabinet.
    const hasMoved = change === "added" && oldSizes.get(file!.key) === file!.size;
    return file === undefined || hasMoved || carried.has(file.key) ? [] : [path];
  });
}

/** Summaries hold times, so they differ between any two builds. */
function sameStorage(a: Storage | undefined, b: Storage | undefined): boolean {
  if (a === undefined || b === undefined || a.streams.size !== b.streams.size) return false;
  return a.streams.entries().every(([name, stream]) =>
    isSystemStream(name) || (b.streams.has(name) && sameBytes(stream, b.streams.get(name)!))
  );
}

function partsLeftBehind(before: Database, after: Database): string[] {
  const cabinets = cabinetNames(after);
  const streams = [...after.streams].filter(([name, stream]) =>
    !isSystemStream(name) && !cabinets.includes(`#${name}`) && !sameBytes(before.streams.get(name) ?? stream, stream)
  );
  const storages = [...new Set([...before.storages.keys(), ...after.storages.keys()])]
    .filter((name) => !sameStorage(before.storages.get(name), after.storages.get(name)));
  return [...streams.map(([name]) => name), ...storages.map((name) => `:${name}`)];
}

/** The transform from one package to another. `flags` go into its summary. */
export function packageTransform(old: Side, next: Side, flags: number, diagnostics: Diagnostics): Transform {
  const [before, after] = [old.database, next.database];
  if (before.codepage !== after.codepage && (flags & CONFLICTS.changeCodepage) === 0) {
    throw new Failure(messages.codepagesDiffer(before.codepage, after.codepage));
  }
  if (flags & CHECKS.upgradeCode && !haveUpgradeCodes(before, after)) throw new Failure(messages.upgradeCodeNeeded());
  const transform = transformBetween(before, after, transformSummary(before, after, flags));
  const files = filesLeftBehind(old, next, transform);
  if (files.length > 0) diagnostics.report(messages.filesNotCarried(files));
  const misplaced = misplacedFile(before, after);
  if (misplaced !== undefined) diagnostics.report(messages.filesReordered(misplaced));
  const parts = partsLeftBehind(before, after);
  if (parts.length > 0) diagnostics.report(messages.partsNotCarried(parts));
  if (transform.tables.length === 0) throw new Failure(messages.noDifferences("the tables are the same"));
  return transform;
}
