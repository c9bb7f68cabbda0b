// The phases that put files on disks and in cabinets, and finish the rows that depend on that.

import type { ByteSource } from "../../formats/byte-source.ts";
import { traitsOf } from "../../object/entry-kinds.ts";
import type { TableSet } from "../../object/table-set.ts";
import { DEFAULT_WIX_VERSION } from "../../object/wix-version.ts";
import { packCabinets } from "../../pack/pack.ts";
import type { CabinetPlan } from "../../pack/plan.ts";
import { type LayoutFile, layOutUncompressed, planCabinets, type PlannedCabinet } from "../cabinets.ts";
import { checkNames } from "../check-names.ts";
import { assignComponentGuids } from "../component-guids.ts";
import { canonicalPaths } from "../directory-paths.ts";
import { finishFileRows } from "../file-rows.ts";
import type { Gaps } from "../gaps.ts";
import type { BindJob } from "../job.ts";
import { layOutMedia, type MediaLayout } from "../media.ts";
import type { Modularizer } from "../modularize.ts";
import type { Payloads } from "../payloads.ts";
import { addShortNames } from "../short-names.ts";
import type { Merged } from "./gather.ts";

/** Where each file goes. */
export interface MediaPlan {
  readonly media: MediaLayout;
  readonly cabinets: readonly PlannedCabinet[];
  /** Each component's directory. */
  readonly directoryOf: ReadonlyMap<string, string>;
  /** Set for a module, whose cabinet already needs the final Ids. */
  readonly modularizer?: Modularizer;
}

/** Orders the files and shares them among the disks. There is no plan if folders, files or disks may be missing. */
export async function planMedia(
  { entry, rules, options, diagnostics }: BindJob,
  tables: TableSet,
  payloads: Payloads,
  merged: Merged,
  gaps: Gaps,
): Promise<MediaPlan | undefined> {
  if (gaps.lacksRows) return undefined;
  const modularizer = traitsOf(entry).isMerged
    ? new (await import("../modularize.ts")).Modularizer(tables, rules)
    : undefined;
  const directoryOf = new Map(tables.rows("Component").map(({ fields }) => [fields.Component, fields.Directory_]));
  const pathOf = canonicalPaths(tables, entry, rules, "places");
  const folderOf = (component: string): string => pathOf(directoryOf.get(component) ?? component);
  const memberName = (id: string): string => modularizer?.identifier(id) ?? id;
  return diagnostics.attempt(() => {
    checkNames(tables, folderOf, diagnostics);
    const media = layOutMedia(tables, entry, rules, payloads, merged.files, folderOf, diagnostics, options.base?.media);
    const cabinets = planCabinets(media, rules, options.compression, memberName, diagnostics);
    return { media, cabinets, directoryOf, modularizer };
  });
}

/** Compresses the files, unless there has been an error: nothing is written after one. */
export async function makeCabinets(
  { options: { host, pack, scratch, series, base }, diagnostics }: BindJob,
  plan: MediaPlan | undefined,
  payloads: Payloads,
): Promise<{ embedded: Map<string, ByteSource>; external: LayoutFile[] }> {
  const embedded = new Map<string, ByteSource>();
  const external: LayoutFile[] = [];
  if (plan === undefined || pack === undefined || base !== undefined || diagnostics.failed) {
    return { embedded, external };
  }
  const scratchFolder = (): string => scratch.folder();
  const packAll = async (plans: readonly CabinetPlan[]): Promise<readonly ByteSource[]> => {
    const { cabinets, facts } = await packCabinets(plans, { ...pack, host, scratchFolder });
    payloads.learn(facts);
    return cabinets;
  };
  const cabinets = await (series?.cabinets(plan.cabinets, packAll) ?? packAll(plan.cabinets));
  plan.cabinets.forEach(({ name, path }, index) => {
    if (path === undefined) embedded.set(name, cabinets[index]);
    else external.push({ path, source: cabinets[index], cabinet: name });
  });
  return { embedded, external };
}

/** Gives files their facts and short names, and components their GUIDs. Returns the files that stay uncompressed. */
export function finishFiles(
  { entry, rules, options, diagnostics }: BindJob,
  tables: TableSet,
  payloads: Payloads,
  plan: MediaPlan | undefined,
  merged: Merged,
  guidNames: TableSet,
): LayoutFile[] {
  if (plan === undefined) return [];
  const { media, directoryOf, modularizer } = plan;
  const unread = finishFileRows(tables, media, payloads, merged.files, !options.suppressFileHashes, diagnostics);
  const assignGuids = (): void =>
    assignComponentGuids(tables, guidNames, entry, rules, !!options.compatibleGuids, unread, diagnostics);
  // v4+ hashes GUIDs from the authored directories and Ids; v3 hashes a module's after they get their suffix.
  if (!rules.hashesModularizedNames) assignGuids();
  addShortNames(tables, rules, options.wix ?? DEFAULT_WIX_VERSION, directoryOf, diagnostics);
  const uncompressed = layOutUncompressed(options.host, tables, media, directoryOf, diagnostics);
  for (const each of new Set([tables, guidNames])) modularizer?.apply(each, merged.definitions);
  if (rules.hashesModularizedNames) assignGuids();
  return uncompressed;
}
