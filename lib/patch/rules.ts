// What a patch must not do to a product that is installed. WiX's own rules come first, and then wick's advice.

import { compareVersions } from "../condition/versions.ts";
import type { Message } from "../diagnostics/message.ts";
import type { Database } from "../formats/msi/database.ts";
import { SUMMARY_STREAM } from "../formats/msi/stream-name.ts";
import { sameCell } from "../formats/msi/transform.ts";
import { installedPaths, packageFiles } from "../inspect/directories.ts";
import { packageIdentity, propertiesOf } from "../inspect/identity.ts";
import { keyPathTable } from "../schema/attributes.ts";
import { longName } from "../schema/names.ts";
import { type RecordOf, records } from "../schema/records.ts";
import { fitsWildcard } from "../system/wildcards.ts";
import { changedKey, type Difference } from "./difference.ts";
import * as say from "./messages.ts";

/** Windows does not undo a new row of these tables when a patch is removed. */
const IRREVERSIBLE_TABLES: ReadonlySet<string> = new Set(
  `AppId BindImage Class Complus CreateFolder DuplicateFile Environment Extension Font IniFile IsolatedComponent
  LockPermissions MIME MoveFile MsiLockPermissionsEx MsiServiceConfig MsiServiceConfigFailureActions ODBCAttribute
  ODBCDataSource ODBCDriver ODBCSourceAttribute ODBCTranslator ProgId PublishComponent RemoveIniFile SelfReg
  ServiceControl ServiceInstall TypeLib Verb`.split(/\s+/),
);

/** The tables of one build that the rules read. */
interface Parts {
  readonly database: Database;
  readonly components: ReadonlyMap<string, RecordOf<"Component">>;
  readonly files: ReadonlyMap<string, RecordOf<"File">>;
  readonly features: ReadonlySet<string>;
  /** By `feature/component`. */
  readonly memberships: ReadonlyMap<string, RecordOf<"FeatureComponents">>;
}

function partsOf(database: Database): Parts {
  const memberships = records(database, "FeatureComponents");
  return {
    database,
    components: new Map(records(database, "Component").map((row) => [row.Component, row])),
    files: new Map(records(database, "File").map((row) => [row.File, row])),
    features: new Set(records(database, "Feature").map((row) => row.Feature)),
    memberships: new Map(memberships.map((row) => [`${row.Feature_}/${row.Component_}`, row])),
  };
}

function keyFileOf({ components, files }: Parts, component: string): RecordOf<"File"> | undefined {
  const row = components.get(component);
  return row && keyPathTable(row) === "File" ? files.get(row.KeyPath ?? "") : undefined;
}

function* keyPathProblems(old: Parts, next: Parts, baseline: string): Generator<Message> {
  const [oldFolders, newFolders] = [old, next].map(({ database }) => installedPaths(database));
  for (const [id, was] of old.components) {
    const is = next.components.get(id);
    if (is === undefined) continue;
    const [oldName, newName] = [old, next].map((parts) => keyFileOf(parts, id)?.FileName);
    const [from, to] = [oldFolders.get(was.Directory_), newFolders.get(is.Directory_)];
    if (was.KeyPath !== is.KeyPath) {
      yield say.keyPathChanged(
        id,
        baseline,
        `the key path (${was.KeyPath ?? "the folder"}, now ${is.KeyPath ?? "the folder"})`,
      );
    } else if (oldName !== newName) {
      yield say.keyPathChanged(id, baseline, `the key file's name (${oldName}, now ${newName})`);
    } else if (
      oldName !== undefined && was.ComponentId === is.ComponentId && from?.toUpperCase() !== to?.toUpperCase()
    ) {
      yield say.unfitForPatch(`Component '${id}' moves from ${from} to ${to}`);
    }
  }
}

function* featureProblems(old: Parts, next: Parts, baseline: string): Generator<Message> {
  for (const feature of old.features) {
    if (!next.features.has(feature)) yield say.unfitForPatch(`The feature '${feature}' is gone`);
  }
  for (const [key, { Feature_, Component_ }] of old.memberships) {
    if (!next.features.has(Feature_)) continue;
    const [was, is] = [old, next].map(({ components }) => components.get(Component_));
    if (is === undefined) yield say.componentRemoved(Component_, Feature_, baseline, "is gone");
    else if (was?.ComponentId !== is.ComponentId) {
      yield say.componentRemoved(Component_, Feature_, baseline, "has another GUID");
    } else if (!next.memberships.has(key)) {
      yield say.unfitForPatch(`Component '${Component_}' leaves the feature '${Feature_}'`);
    }
  }
  for (const [key, { Feature_, Component_ }] of next.memberships) {
    if (old.features.has(Feature_) && !old.memberships.has(key)) yield say.componentJoinsFeature(Component_, Feature_);
  }
}

function* fileProblems(old: Parts, next: Parts, { files }: Difference): Generator<Message> {
  const removals = Map.groupBy(records(next.database, "RemoveFile"), (row) => row.Component_);
  for (const { File, Component_, FileName } of old.files.values()) {
    if (next.files.has(File) || !next.components.has(Component_)) continue;
    const isRemoved = removals.get(Component_)?.some((row) =>
      row.FileName !== null && fitsWildcard(longName(FileName).toUpperCase(), longName(row.FileName).toUpperCase())
    );
    if (!isRemoved) yield say.fileLeftBehind(File, Component_);
  }
  const carried = new Set(files.map(({ row }) => row.File));
  for (const [component, [{ row }]] of Map.groupBy(files.filter(({ old }) => old), ({ row }) => row.Component_)) {
    const keyFile = keyFileOf(next, component)?.File;
    if (keyFile !== undefined && !carried.has(keyFile)) yield say.keyFileUnchanged(row.File, component, keyFile);
  }
}

function* versionProblems({ after: { database }, files }: Difference): Generator<Message> {
  const mode = propertiesOf(database).get("REINSTALLMODE")?.toLowerCase() ?? "";
  const paths = new Map(packageFiles(database).map(({ row, path }) => [row.File, path]));
  const isVersion = (text?: string | null): text is string => /^\d/.test(text ?? "");
  for (const { row, old, hasNewBytes } of files) {
    // A companion file has its parent's key in place of a version.
    if (!hasNewBytes || !isVersion(old?.Version) || (row.Version !== null && !isVersion(row.Version))) continue;
    const order = row.Version === null ? -1 : compareVersions(row.Version, old.Version);
    const isKept = order === 0 ? old.Language === row.Language && !/[ae]/.test(mode) : order < 0 && !/[ad]/.test(mode);
    if (isKept) yield say.fileNotReplaced(paths.get(row.File)!, old.Version, row.Version ?? "none");
  }
}

/** The embedded transforms whose rows differ. Their summaries always do. */
function changedStorages(before: Database, after: Database): string[] {
  return [...after.storages].filter(([name, { streams }]) =>
    [...streams].some(([stream, bytes]) =>
      stream !== SUMMARY_STREAM && !sameCell(bytes, before.storages.get(name)?.streams.get(stream) ?? null)
    )
  ).map(([name]) => name);
}

/** The errors, warnings and advice about a baseline's components, features and files. */
export function* problemsOf(difference: Difference): Generator<Message> {
  const { before, after } = difference;
  const [old, next] = [partsOf(before.database), partsOf(after.database)];
  yield* keyPathProblems(old, next, before.path);
  yield* featureProblems(old, next, before.path);
  yield* fileProblems(old, next, difference);
  yield* versionProblems(difference);
  const storages = changedStorages(before.database, after.database);
  if (storages.length > 0) yield say.storagesLeftOut(storages);
}

/** Why the second package cannot be a later build of the first one's product, if it cannot. */
export function whyUnrelated(before: Database, after: Database): string | undefined {
  const [old, next] = [packageIdentity(before), packageIdentity(after)];
  const changed = (["upgradeCode", "platform"] as const).find((name) => old[name] !== next[name]);
  if (changed !== undefined) {
    const what = changed === "platform" ? changed : "UpgradeCode";
    return `the ${what} goes from ${old[changed] ?? "none"} to ${next[changed] ?? "none"}`;
  }
  const isOlder = compareVersions(next.version ?? "", old.version ?? "") < 0;
  return isOlder ? `the version goes down from ${old.version} to ${next.version}` : undefined;
}

/** The new rows that keep a patch from being removed. */
export function irreversibleRows({ tables }: Difference): { table: string; key: string }[] {
  return tables.filter(({ name }) => IRREVERSIBLE_TABLES.has(name)).flatMap((table) =>
    table.rows.filter(({ kind }) => kind === "insert").map((row) => ({
      table: table.name,
      key: changedKey(table, row),
    }))
  );
}
