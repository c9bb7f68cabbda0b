// The cabinets of a patch. Baselines on one disk share its files and their sequence numbers.

import type { BindJob } from "../bind/job.ts";
import { emptyCabinet } from "../bind/messages.ts";
import type { Payload, Payloads } from "../bind/payloads.ts";
import type { ByteSource } from "../formats/byte-source.ts";
import type { Sink } from "../formats/cab/read.ts";
import { hashSink, readPayloads } from "../inspect/payload.ts";
import type { RowOf } from "../object/section.ts";
import { packCabinets } from "../pack/pack.ts";
import { records } from "../schema/records.ts";
import type { Difference } from "./difference.ts";
import { diskInUse, sameFileIdTwice } from "./messages.ts";

/** A file's new bytes, taken out of a package. */
interface Member {
  readonly payload: Payload;
  readonly hash: string;
  readonly packagePath: string;
}

/** One Media row of the patch, and what its cabinet holds. */
export interface Disk {
  readonly media: RowOf<"Media">;
  /** By File key, in the cabinet's order. */
  readonly members: ReadonlyMap<string, Member>;
  readonly sequences: ReadonlyMap<string, number>;
  readonly lastSequence: number;
}

/** Takes these files out of a difference's new package. */
function unpack(
  job: BindJob,
  payloads: Payloads,
  { after }: Difference,
  keys: ReadonlySet<string>,
): Map<string, Member> {
  const members = new Map<string, Member>();
  const open = (key: string, modified?: Date): Sink | undefined => {
    if (!keys.has(key)) return undefined;
    const file = payloads.begin(modified);
    const hasher = hashSink((hash) => members.set(key, { payload: file.finish(), hash, packagePath: after.path }));
    return { write: (bytes) => [file, hasher].forEach((each) => each.write(bytes)), close: hasher.close };
  };
  if (keys.size === 0) return members;
  const missing = readPayloads(job.options.host, after.database, after.path, open);
  if (members.size < keys.size) missing.forEach((message) => job.diagnostics.report(message));
  return members;
}

/** Gathers and numbers the files that some baselines put on a disk. */
export function fillDisk(job: BindJob, payloads: Payloads, media: RowOf<"Media">, differences: Difference[]): Disk {
  const DiskId = Number(media.fields.DiskId);
  const members = new Map<string, Member>();
  let start = DiskId;
  for (const difference of differences) {
    const { before, after, files } = difference;
    if (records(before.database, "Media").some((disk) => disk.DiskId === DiskId)) {
      job.diagnostics.report(diskInUse(DiskId, before.path), media.place);
    }
    for (const disk of [before, after].flatMap(({ database }) => records(database, "Media"))) {
      start = Math.max(start, disk.LastSequence);
    }
    const keys = files.map(({ row }) => row.File).filter((key) => members.get(key)?.packagePath !== after.path);
    const unpacked = unpack(job, payloads, difference, new Set(keys));
    for (const key of keys) {
      const [member, rival] = [unpacked.get(key), members.get(key)];
      if (member === undefined) continue;
      if (rival === undefined) members.set(key, member);
      else if (rival.hash !== member.hash) {
        job.diagnostics.report(sameFileIdTwice(key, rival.packagePath, after.path), media.place);
      }
    }
  }
  const sequences = new Map(members.keys().map((key, index) => [key, start + index + 1]));
  return { media, members, sequences, lastSequence: start + members.size };
}

/** An identifier that no other patch has. */
export function nameFromCode(code: string): string {
  return `_${code.replace(/\W/g, "")}`;
}

/** The name of a disk's cabinet among the patch's streams. */
export function cabinetOf({ media }: Disk, code: string): string {
  return media.fields.Cabinet?.replace(/^#/, "") ?? `${nameFromCode(code)}.cab`;
}

/** The disks' cabinets by stream name; none where the build only wants tables. */
export async function packDisks(job: BindJob, disks: readonly Disk[], code: string): Promise<Map<string, ByteSource>> {
  const { host, scratch, pack, compression } = job.options;
  const plans = disks.map((disk) => {
    const { media: { fields, place }, members } = disk;
    const name = cabinetOf(disk, code);
    if (members.size === 0) job.diagnostics.report(emptyCabinet(name), place);
    return {
      name,
      level: fields.CompressionLevel ?? compression ?? job.rules.defaultCompression,
      members: Array.from(members, ([name, { payload }]) => ({ ...payload, name })),
    };
  });
  if (pack === undefined) return new Map();
  const { cabinets } = await packCabinets(plans, { ...pack, host, scratchFolder: () => scratch.folder() });
  return new Map(cabinets.map((cabinet, index) => [plans[index].name, cabinet]));
}
