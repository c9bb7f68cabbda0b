import { Failure } from "../diagnostics/message.ts";
import { STORED } from "../formats/cab/method.ts";
import { cabinetDirectory, MOST_CABINET_BYTES } from "../formats/cab/write.ts";
import { fixedBuildTime } from "../system/build-time.ts";
import { type Folder, type Layout, layOut } from "./layout.ts";
import { cabinetTooLarge } from "./messages.ts";
import { PieceLine } from "./piece-line.ts";
import type { CabinetPlan, FileFacts, Packed, PackOptions } from "./plan.ts";
import { Spool } from "./spool.ts";

/** About how long this thread is held up by starting another. */
const START_MILLISECONDS = 25;

function sum(sizes: readonly { readonly size: number }[]): number {
  return sizes.reduce((total, { size }) => total + size, 0);
}

function checkSize({ plan, size }: Layout, cabinetSize: number): void {
  if (cabinetSize > MOST_CABINET_BYTES) throw new Failure(cabinetTooLarge(plan.name, plan.members.length, size));
}

/** n threads take n starts and an nth of the work, and that sum is least where the two are equal. */
function threadsFor(layouts: readonly Layout[], wanted: number = navigator.hardwareConcurrency): number {
  const work = layouts.reduce((total, { size, level }) => total + size / 2 ** 20 * level.milliseconds, 0);
  return Math.max(1, Math.min(wanted, Math.round(Math.sqrt(work / START_MILLISECONDS))));
}

function directoryOf(layout: Layout, storedSizes: ReadonlyMap<Folder, number>): Uint8Array {
  const { method } = layout.level;
  const folders = layout.folders.map((each) => ({
    method,
    expandedSize: each.size,
    storedSize: storedSizes.get(each)!,
  }));
  return cabinetDirectory(folders, layout.files);
}

/**
 * Makes cabinets, and learns each payload's version or hash from the same read. The bytes depend on the plans and
 * the payloads alone.
 */
export async function packCabinets(plans: readonly CabinetPlan[], options: PackOptions): Promise<Packed> {
  const { host } = options;
  const zone = fixedBuildTime(host) === undefined ? "local" : "utc";
  const layouts = plans.map((plan) => layOut(plan, zone));
  for (const layout of layouts) if (layout.level.method === STORED) checkSize(layout, layout.size);

  const facts = new Map<string, FileFacts>(), storedSizes = new Map<Folder, number>();
  const total = sum(layouts);
  let done = 0;
  const cache = options.cacheFolder === undefined
    ? undefined
    : new (await import("./cache.ts")).PieceCache(host, options.cacheFolder, options.onWarning);
  using spool = new Spool(host, options.scratchFolder);
  using line = new PieceLine(host, threadsFor(layouts, options.threads), facts, cache);
  for (const layout of layouts) {
    let cabinetSize = 0;
    for (const folder of layout.folders) {
      await line.add(folder, layout.level, (blocks, expandedSize) => {
        cabinetSize += blocks.length;
        checkSize(layout, cabinetSize);
        storedSizes.set(folder, (storedSizes.get(folder) ?? 0) + blocks.length);
        spool.add(blocks);
        done += expandedSize;
        options.onProgress?.(done, total);
      });
    }
  }
  await line.finish();

  let end = 0;
  const cabinets = layouts.map((layout) => {
    const start = end;
    for (const folder of layout.folders) end += storedSizes.get(folder)!;
    const cabinet = spool.source(directoryOf(layout, storedSizes), start, end);
    checkSize(layout, cabinet.size);
    return cabinet;
  });
  return { cabinets, facts };
}
