// Whether the components and files of a new package can take over from the old one's.

import { compareVersions } from "../condition/versions.ts";
import type { Message } from "../diagnostics/message.ts";
import type { Database } from "../formats/msi/database.ts";
import { installedPaths, type PackageFile, packageFiles } from "../inspect/directories.ts";
import { propertiesOf } from "../inspect/identity.ts";
import { COMPONENT_BITS, keyPathTable, rootName } from "../schema/attributes.ts";
import { type RecordOf, records } from "../schema/records.ts";
import { compareFiles, pairFiles, type Side } from "./files.ts";
import * as say from "./messages.ts";

/** When the old version goes: before the new one is costed, before it is installed, after that, or not at all. */
export type Removal = "beforeCosting" | "early" | "late" | "never";

interface Component {
  readonly row: RecordOf<"Component">;
  readonly guid?: string;
  readonly keyPath: string;
}

function componentsOf(database: Database): Map<string, Component> {
  const folders = installedPaths(database);
  const files = new Map(packageFiles(database).map((file) => [file.row.File, file.path]));
  const values = new Map(
    records(database, "Registry").map((row) => [row.Registry, `${rootName(row.Root)}\\${row.Key}\\${row.Name ?? ""}`]),
  );
  return new Map(
    records(database, "Component").map((row) => {
      const table = keyPathTable(row);
      const view = table === "Registry" && row.Attributes & COMPONENT_BITS.is64Bit ? " (64-bit)" : "";
      const path = table === "Directory"
        ? folders.get(row.Directory_)
        : (table === "File" ? files : values).get(row.KeyPath ?? "");
      return [row.Component, {
        row,
        guid: row.ComponentId?.toUpperCase(),
        keyPath: (path ?? row.KeyPath ?? row.Directory_) + view,
      }];
    }),
  );
}

function* removedParts(
  before: Database,
  after: Database,
  olds: Map<string, Component>,
  news: Map<string, Component>,
): Generator<Message> {
  const features = new Set(records(after, "Feature").map((row) => row.Feature));
  for (const { Feature } of records(before, "Feature")) {
    if (!features.has(Feature)) yield say.removedInMinorUpgrade(`Feature '${Feature}'`);
  }
  const kept = new Set(
    records(after, "FeatureComponents").map((row) => `${row.Feature_} ${news.get(row.Component_)?.guid}`),
  );
  for (const { Feature_, Component_ } of records(before, "FeatureComponents")) {
    const old = olds.get(Component_);
    if (old?.guid === undefined || !features.has(Feature_) || kept.has(`${Feature_} ${old.guid}`)) continue;
    yield say.removedInMinorUpgrade(`Component '${Component_}' (${old.keyPath}) of feature '${Feature_}'`);
  }
}

function* versionProblems(
  before: Side,
  after: Side,
  news: Map<string, Component>,
  removal: Removal,
): Generator<Message> {
  const mode = propertiesOf(after.database).get("REINSTALLMODE")?.toLowerCase() ?? "";
  const shared = removal === "late" || removal === "never";
  const keyFiles = new Set(news.values().map(({ row }) => keyPathTable(row) === "File" && row.KeyPath));
  const isVersion = (text: string | null): text is string => /^\d/.test(text ?? "");
  for (const { path, before: old, after: next } of compareFiles(before, after).changes) {
    if (!old || !next || !isVersion(old.version) || (next.version !== null && !isVersion(next.version))) continue;
    const order = next.version === null ? -1 : compareVersions(next.version, old.version);
    if (order === 0 && shared && old.language === next.language && !/[ae]/.test(mode)) {
      yield say.fileVersionUnchanged(path, old.version);
    }
    if (order >= 0) continue;
    // Costing sees the newer key file and turns its component off; the removal then deletes that file.
    const breaks = !/[ad]/.test(mode) && (shared || (removal === "early" && keyFiles.has(next.key)));
    const outcome = !breaks
      ? "though this upgrade replaces it"
      : shared
      ? "so the old file stays"
      : "so it is removed and not installed again";
    yield say.breaking(breaks, say.fileVersionWentDown(path, old.version, next.version ?? "none", outcome));
  }
}

/** Checks the component rules, which matter most where both versions are on the machine at once. */
export function* componentProblems(before: Side, after: Side, removal: Removal): Generator<Message> {
  const shared = removal === "late" || removal === "never";
  const [olds, news] = [componentsOf(before.database), componentsOf(after.database)];
  const byGuid = Map.groupBy(news.values(), ({ guid }) => guid);
  const byKeyPath = Map.groupBy(news.values(), ({ keyPath }) => keyPath.toUpperCase());
  for (const { row, guid, keyPath } of olds.values()) {
    if (guid === undefined) continue;
    const [heir] = byGuid.get(guid) ?? [];
    const holders = byKeyPath.get(keyPath.toUpperCase()) ?? [];
    if (holders.some((holder) => holder.guid === guid)) continue;
    if (heir) yield say.breaking(shared, say.keyPathMoved(guid, keyPath, heir.keyPath, shared));
    // Files are judged one by one below, and many components may share a folder.
    if (holders.length > 0 && keyPathTable(row) === "Registry") {
      yield say.breaking(shared, say.componentGuidChanged(keyPath, guid, holders[0].guid ?? "none", shared));
    }
  }
  const guidOf = (file: PackageFile | undefined, side: Map<string, Component>): string | undefined =>
    side.get(file?.row.Component_ ?? "")?.guid;
  for (const { before: old, after: next } of pairFiles(before.database, after.database)) {
    const guid = guidOf(old, olds);
    if (old === undefined || guid === undefined || guid === guidOf(next, news)) continue;
    if (next) {
      yield say.breaking(shared, say.componentGuidChanged(next.path, guid, guidOf(next, news) ?? "none", shared));
    } else if (shared && byGuid.has(guid)) yield say.fileLeftBehind(old.path);
  }
  yield* versionProblems(before, after, news, removal);
  if (removal === "never") yield* removedParts(before.database, after.database, olds, news);
}
