import type { Database } from "../formats/msi/database.ts";
import { SIGNATURE_STREAM } from "../formats/msi/stream-name.ts";
import { SEQUENCE_TABLES } from "../schema/actions.ts";
import { ACTION_BITS, ACTION_KIND, actionCode, actionType } from "../schema/attributes.ts";
import { type RecordOf, records } from "../schema/records.ts";
import { addTo } from "../system/collections.ts";
import { foldDirectories, installedPaths, type PackageFile, packageFiles, systemFolderOf } from "./directories.ts";
import { type PackageIdentity, packageIdentity } from "./identity.ts";
import { cabinetNames } from "./payload.ts";
import type { SignatureFacts } from "./signer.ts";

/** How many files, and how many bytes once installed. */
export interface Amount {
  readonly files: number;
  readonly size: number;
}

/** What a package is and what it holds. Parents come before their children. */
export interface Overview extends PackageIdentity, Amount {
  readonly signed: boolean;
  /** What its signature says, unverified; null if that is damaged. */
  readonly signer?: SignatureFacts | null;
  readonly cabinets: readonly string[];
  readonly transforms: readonly string[];
  readonly features: readonly (Amount & { id: string; parent: string | null; title: string | null; level: number })[];
  /** Each folder that holds files, with everything below it. `depth` counts only such folders above it. */
  readonly folders: readonly (Amount & { path: string; depth: number })[];
  readonly customActions: readonly CustomActionOverview[];
}

/** A custom action in words. */
export interface CustomActionOverview {
  readonly id: string;
  readonly kind: string;
  readonly execution: "immediate" | "deferred" | "rollback" | "commit";
  readonly elevated: boolean;
  readonly source: string | null;
  readonly target: string | null;
  readonly sequences: readonly string[];
}

const SPECIAL_KINDS = new Map<number, string>([[ACTION_KIND.showError, "error"], [
  ACTION_KIND.setDirectory,
  "set folder",
], [ACTION_KIND.setProperty, "set property"]]);
const CODE_KINDS = new Map([[1, "DLL"], [2, "program"], [5, "JScript"], [6, "VBScript"], [7, "nested install"]]);

function amountOf(files: readonly PackageFile[]): Amount {
  return { files: files.length, size: files.reduce((size, file) => size + file.row.FileSize, 0) };
}

function featuresOf(database: Database, files: readonly PackageFile[]): Overview["features"] {
  const byComponent = new Map(
    Map.groupBy(files, (file) => file.row.Component_).entries().map(([id, own]) => [id, amountOf(own)]),
  );
  const members = Map.groupBy(records(database, "FeatureComponents"), (row) => row.Feature_);
  const rows = new Map(
    records(database, "Feature").sort((a, b) => (a.Display ?? 0) - (b.Display ?? 0)).map((row) => [row.Feature, row]),
  );
  const children = Map.groupBy(
    rows.values(),
    ({ Feature_Parent: parent }) => parent !== null && rows.has(parent) ? parent : null,
  );
  const ordered = new Set(children.get(null));
  for (const row of ordered) for (const child of children.get(row.Feature) ?? []) ordered.add(child);
  // Features in a loop have no root, and still belong in the list.
  return Array.from(new Set([...ordered, ...rows.values()]), (row) => {
    const amounts = (members.get(row.Feature) ?? []).flatMap(({ Component_ }) => byComponent.get(Component_) ?? []);
    const total = (part: keyof Amount): number => amounts.reduce((sum, amount) => sum + amount[part], 0);
    return {
      id: row.Feature,
      parent: row.Feature_Parent,
      title: row.Title,
      level: row.Level,
      files: total("files"),
      size: total("size"),
    };
  });
}

interface FolderTotal {
  readonly path: string;
  readonly depth: number;
  readonly parent?: FolderTotal;
  files: number;
  size: number;
}

function foldersOf(database: Database, files: readonly PackageFile[]): Overview["folders"] {
  const paths = installedPaths(database);
  const own = Map.groupBy(files, (file) => paths.get(file.directory));
  const totals = new Map<string, FolderTotal>();
  foldDirectories<{ nearest?: FolderTotal }>(database, ({ Directory: id }, above) => {
    const path = paths.get(id);
    const parent = systemFolderOf(id) ? undefined : above?.nearest;
    if (path === undefined || !own.has(path)) return { nearest: parent };
    if (!totals.has(path)) {
      totals.set(path, { path, depth: parent ? parent.depth + 1 : 0, parent, ...amountOf(own.get(path) ?? []) });
    }
    return { nearest: totals.get(path) };
  });
  for (const { parent, files, size } of [...totals.values()].reverse()) {
    if (parent === undefined) continue;
    parent.files += files;
    parent.size += size;
  }
  return [...totals.values()].sort((a, b) => a.path < b.path ? -1 : 1).map(({ path, depth, files, size }) => ({
    path,
    depth,
    files,
    size,
  }));
}

/** A custom action in words. */
export function describeAction(row: RecordOf<"CustomAction">, sequences: readonly string[]): CustomActionOverview {
  const deferred = (row.Type & ACTION_BITS.inScript) !== 0;
  return {
    id: row.Action,
    kind: SPECIAL_KINDS.get(actionType(row)) ?? CODE_KINDS.get(actionCode(row)) ?? `type ${row.Type}`,
    execution: !deferred
      ? "immediate"
      : row.Type & ACTION_BITS.rollback
      ? "rollback"
      : row.Type & ACTION_BITS.commit
      ? "commit"
      : "deferred",
    elevated: deferred && (row.Type & ACTION_BITS.noImpersonate) !== 0,
    source: row.Source,
    target: row.Target,
    sequences,
  };
}

/** Summarizes a package or merge module. */
export function overviewOf(database: Database): Overview {
  const files = packageFiles(database);
  const scheduled = new Map<string, string[]>();
  for (const table of [...SEQUENCE_TABLES, ...SEQUENCE_TABLES.map((name) => `Module${name}` as const)]) {
    for (const row of records(database, table)) addTo(scheduled, row.Action, table);
  }
  return {
    ...packageIdentity(database),
    ...amountOf(files),
    signed: database.streams.has(SIGNATURE_STREAM),
    cabinets: cabinetNames(database),
    transforms: [...database.storages.keys()],
    features: featuresOf(database, files),
    folders: foldersOf(database, files),
    customActions: records(database, "CustomAction").map((row) => describeAction(row, scheduled.get(row.Action) ?? [])),
  };
}

/** The same with the signer. Reading that loads much, so an unsigned package is spared it. */
export async function overviewWithSigner(database: Database): Promise<Overview> {
  const signature = database.streams.get(SIGNATURE_STREAM);
  return { ...overviewOf(database), ...signature && { signer: (await import("./signer.ts")).signerIn(signature) } };
}
