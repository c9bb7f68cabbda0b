import { Failure } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import type { Database } from "../formats/msi/database.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import { FILE_BITS, SOURCE_BITS } from "../schema/attributes.ts";
import { type RecordOf, records } from "../schema/records.ts";
import { addTo } from "../system/collections.ts";
import { circularTree } from "./messages.ts";

/** The tables that decide an installation, indexed once. */
export interface Product {
  readonly database: Database;
  readonly properties: ReadonlyMap<string, string>;
  readonly propertyPlaces: ReadonlyMap<string, Place | undefined>;
  /** Parents come before their children. */
  readonly features: ReadonlyMap<string, RecordOf<"Feature">>;
  /** Parents come before their children. */
  readonly directories: ReadonlyMap<string, RecordOf<"Directory">>;
  readonly subdirectories: ReadonlyMap<string, readonly string[]>;
  readonly components: ReadonlyMap<string, RecordOf<"Component">>;
  readonly files: ReadonlyMap<string, RecordOf<"File">>;
  readonly registry: ReadonlyMap<string, RecordOf<"Registry">>;
  readonly customActions: ReadonlyMap<string, RecordOf<"CustomAction">>;
  readonly dialogs: ReadonlySet<string>;
  readonly featuresOfComponent: ReadonlyMap<string, readonly string[]>;
  readonly componentsOfFeature: ReadonlyMap<string, readonly string[]>;
  /** Components with a file in a cabinet, which cannot run from source. */
  readonly compressed: ReadonlySet<string>;
}

function indexBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item> {
  return new Map(items.map((item) => [keyOf(item), item]));
}

function listsBy(pairs: readonly (readonly [string, string])[]): Map<string, string[]> {
  const lists = new Map<string, string[]>();
  for (const [key, value] of pairs) addTo(lists, key, value);
  return lists;
}

/** Rows in depth-first order. One whose parent is itself or is missing is a root. */
function parentsFirst<Item>(
  table: string,
  items: ReadonlyMap<string, Item>,
  parentOf: (item: Item) => string | null,
): Map<string, Item> {
  const children = listsBy(Array.from(items, ([id, item]) => {
    const parent = parentOf(item) ?? "";
    return [parent !== id && items.has(parent) ? parent : "", id];
  }));
  const ordered = new Map<string, Item>();
  const pending = children.get("")?.toReversed() ?? [];
  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    if (ordered.has(id)) continue;
    ordered.set(id, items.get(id) as Item);
    for (const child of children.get(id)?.toReversed() ?? []) pending.push(child);
  }
  const unreached = items.keys().find((id) => !ordered.has(id));
  if (unreached !== undefined) throw new Failure(circularTree(table, unreached));
  return ordered;
}

/** Reads what a simulation needs. Throws if features or directories form a loop. */
export function readProduct(database: Database): Product {
  const files = records(database, "File");
  const links = records(database, "FeatureComponents");
  const features = records(database, "Feature").sort((a, b) => (a.Display || Infinity) - (b.Display || Infinity) || 0);
  const directories = indexBy(records(database, "Directory"), (row) => row.Directory);
  const compressedByDefault = (Number(database.summary.get(SUMMARY.sourceFlags)) & SOURCE_BITS.compressed) !== 0;
  const isCompressed = (attributes: number): boolean =>
    compressedByDefault ? (attributes & FILE_BITS.uncompressed) === 0 : (attributes & FILE_BITS.compressed) !== 0;
  return {
    database,
    properties: new Map(records(database, "Property").map((row) => [row.Property, row.Value])),
    propertyPlaces: new Map(records(database, "Property").map((row) => [row.Property, row.place])),
    registry: indexBy(records(database, "Registry"), (row) => row.Registry),
    features: parentsFirst("Feature", indexBy(features, (row) => row.Feature), (row) => row.Feature_Parent),
    directories: parentsFirst("Directory", directories, (row) => row.Directory_Parent),
    subdirectories: listsBy(Array.from(directories, ([id, row]) => [row.Directory_Parent ?? "", id])),
    components: indexBy(records(database, "Component"), (row) => row.Component),
    files: indexBy(files, (row) => row.File),
    customActions: indexBy(records(database, "CustomAction"), (row) => row.Action),
    dialogs: new Set(records(database, "Dialog").map((row) => row.Dialog)),
    featuresOfComponent: listsBy(links.map((row) => [row.Component_, row.Feature_])),
    componentsOfFeature: listsBy(links.map((row) => [row.Feature_, row.Component_])),
    compressed: new Set(files.filter((row) => isCompressed(row.Attributes ?? 0)).map((row) => row.Component_)),
  };
}
