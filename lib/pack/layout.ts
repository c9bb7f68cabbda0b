import { Failure } from "../diagnostics/message.ts";
import { lzx, MSZIP, STORED } from "../formats/cab/method.ts";
import { dosTime, type FileEntry, MOST_FILES, MOST_FOLDER_BYTES, MOST_NAME_BYTES } from "../formats/cab/write.ts";
import type { CompressionLevel } from "../object/row-fields.ts";
import { memberNameTooLong, memberTooLarge, tooManyFiles } from "./messages.ts";
import type { CabinetMember, CabinetPlan } from "./plan.ts";

/** How a compression level cuts up a cabinet. */
export interface Level {
  readonly method: number;
  /** The size that folders have on average. Larger ones compress better; a change recompresses to the end of one. */
  readonly folderSize: number;
  /** The bytes that a thread compresses at a time, and that the cache keeps under one name. */
  readonly pieceSize: number;
  /** Roughly how long a megabyte takes, which decides how many threads pay for starting them. */
  readonly milliseconds: number;
}

/** The payloads that one folder stores, end to end. */
export interface Folder {
  readonly members: CabinetMember[];
  size: number;
}

/** Where each member of a cabinet goes. It follows from the plan alone, not from threads or caches. */
export interface Layout {
  readonly plan: CabinetPlan;
  readonly level: Level;
  readonly folders: readonly Folder[];
  readonly files: readonly FileEntry[];
  /** The bytes to compress. */
  readonly size: number;
}

const MB = 1 << 20;

const LEVELS: Readonly<Record<CompressionLevel, Level>> = {
  none: { method: STORED, folderSize: 2 * MB, pieceSize: MB, milliseconds: 0 },
  mszip: { method: MSZIP, folderSize: 2 * MB, pieceSize: MB / 2, milliseconds: 7 },
  low: { method: lzx(15), folderSize: 2 * MB, pieceSize: MB, milliseconds: 18 },
  medium: { method: lzx(18), folderSize: 4 * MB, pieceSize: 2 * MB, milliseconds: 22 },
  high: { method: lzx(21), folderSize: 16 * MB, pieceSize: 4 * MB, milliseconds: 45 },
};

/** To go back to a repeated file, and then to go on, an installer expands a folder again from its start. */
const MOST_TO_EXPAND_AGAIN = MB / 4;

/** A number from 0 to 1 that depends on the name alone. */
function lot(name: string): number {
  let hash = 0;
  for (let index = 0; index < name.length; index++) hash = Math.imul(hash ^ name.charCodeAt(index), 0x2c1b3c6d) + 1;
  return (Math.imul(hash ^ hash >>> 15, 0x297a2d39) >>> 0) / 2 ** 32;
}

/**
 * Each file draws lots to start a folder, with odds in step with its size. Cutting at a running total instead
 * would move every later cut when one file grew, and nothing after it would be found in the cache.
 */
function startsFolder(member: CabinetMember, folder: Folder, level: Level): boolean {
  if (folder.size + member.size > MOST_FOLDER_BYTES) return true;
  return folder.size >= level.folderSize / 4 && lot(member.name) * level.folderSize < member.size;
}

function check(plan: CabinetPlan): void {
  if (plan.members.length > MOST_FILES) throw new Failure(tooManyFiles(plan.name, plan.members.length));
  for (const { name, path, size } of plan.members) {
    if (size > MOST_FOLDER_BYTES) throw new Failure(memberTooLarge(path, size));
    if (3 * name.length > MOST_NAME_BYTES && new TextEncoder().encode(name).length > MOST_NAME_BYTES) {
      throw new Failure(memberNameTooLong(name));
    }
  }
}

/** Lays a cabinet out in folders, storing each path once. */
export function layOut(plan: CabinetPlan, zone: "local" | "utc"): Layout {
  check(plan);
  const level = LEVELS[plan.level];
  const firstUse = new Map<string, number>(), repeated = new Set<number>();
  const originals = plan.members.map(({ path }, index) => {
    const original = firstUse.get(path) ?? index;
    if (original === index) firstUse.set(path, index);
    else repeated.add(original);
    return original;
  });

  const folders: Folder[] = [], files: FileEntry[] = [];
  let wentBack = false, total = 0, second = NaN, time = 0;
  plan.members.forEach((member, index) => {
    const { name, size, modified } = member;
    if (Math.floor(modified.getTime() / 1000) !== second) {
      second = Math.floor(modified.getTime() / 1000);
      time = dosTime(modified, zone);
    }
    if (originals[index] !== index) {
      files.push({ ...files[originals[index]], name, time });
      wentBack ||= size > 0;
      return;
    }
    let folder = folders.at(-1);
    const revisited = size > 0 && (wentBack || repeated.has(index));
    if (
      folder === undefined || revisited && folder.size > MOST_TO_EXPAND_AGAIN || startsFolder(member, folder, level)
    ) {
      folder = { members: [], size: 0 };
      folders.push(folder);
    }
    files.push({ name, size, folder: folders.length - 1, offset: folder.size, time });
    folder.members.push(member);
    folder.size += size;
    total += size;
    wentBack &&= size === 0;
  });
  return { plan, level, folders, files, size: total };
}
