import { Failure } from "../../diagnostics/message.ts";
import { type ByteSource, concatenate, lentPieces, pieces } from "../byte-source.ts";
import { encodeDirectory, planDirectory, type PlannedEntry } from "./directory.ts";
import {
  DIFAT_SECTOR,
  END_OF_CHAIN,
  ENTRY_SIZE,
  FAT_SECTOR,
  FREE,
  HEADER,
  HEADER_FAT_SLOTS,
  MINI_CUTOFF,
  MINI_SECTOR_SIZE,
  SIGNATURE,
} from "./layout.ts";
import { packageTooLarge } from "./messages.ts";
import type { Storage } from "./storage.ts";

/** The range lock sector starts here, and Windows Installer reads no further. */
const MAX_FILE_SIZE = 0x7fffff00;
/** From about here on, a FAT an eighth as long saves more than larger sectors waste. */
const LARGE_SECTORS_FROM = 4 << 20;

type StreamEntry = PlannedEntry & { readonly source: ByteSource };

/** An allocation table that hands out consecutive sectors. */
class Allocator {
  readonly table: Uint32Array<ArrayBuffer>;
  #next = 0;

  constructor(slots: number) {
    this.table = new Uint32Array(slots).fill(FREE);
  }

  /** Sets sectors aside under a mark, and gives the first. */
  mark(count: number, mark: number): number {
    const first = this.#next;
    this.#next += count;
    this.table.fill(mark, first, this.#next);
    return count === 0 ? END_OF_CHAIN : first;
  }

  /** Makes a chain, and gives its first sector. */
  chain(count: number): number {
    const first = this.mark(count, END_OF_CHAIN);
    for (let sector = first; sector < first + count - 1; sector++) this.table[sector] = sector + 1;
    return first;
  }
}

function sum(entries: readonly StreamEntry[], unit: number): number {
  return entries.reduce((total, entry) => total + Math.ceil(entry.size / unit), 0);
}

/** The FAT covers its own sectors and the DIFAT's, so their numbers are found by iteration. */
function tableSectors(dataSectors: number, slots: number): { fatSectors: number; difatSectors: number } {
  for (let fatSectors = Math.ceil(dataSectors / slots);; fatSectors++) {
    const difatSectors = Math.ceil(Math.max(0, fatSectors - HEADER_FAT_SLOTS) / (slots - 1));
    if (fatSectors * slots >= dataSectors + fatSectors + difatSectors) return { fatSectors, difatSectors };
  }
}

/** The list of the FAT sectors that the header has no room for. The FAT starts at sector 0 and this follows it. */
function encodeDifat(fatSectors: number, difatSectors: number, slots: number): Uint8Array {
  const difat = new Uint32Array(difatSectors * slots).fill(FREE);
  for (let index = 0; index < fatSectors - HEADER_FAT_SLOTS; index++) {
    difat[index + Math.floor(index / (slots - 1))] = HEADER_FAT_SLOTS + index;
  }
  for (let next = 1; next <= difatSectors; next++) {
    difat[next * slots - 1] = next < difatSectors ? fatSectors + next : END_OF_CHAIN;
  }
  return new Uint8Array(difat.buffer);
}

type HeaderFields = Readonly<
  Record<`${"directory" | "miniFat" | "difat"}${"Start" | "Sectors"}` | "fatSectors", number>
>;

function encodeHeader(sectorSize: number, fields: HeaderFields): Uint8Array {
  const bytes = new Uint8Array(sectorSize);
  const view = new DataView(bytes.buffer);
  bytes.set(SIGNATURE);
  view.setUint16(HEADER.minorVersion, 0x3e, true);
  view.setUint16(HEADER.majorVersion, sectorSize === 512 ? 3 : 4, true);
  view.setUint16(HEADER.byteOrder, 0xfffe, true);
  view.setUint16(HEADER.sectorShift, Math.log2(sectorSize), true);
  view.setUint16(HEADER.miniSectorShift, Math.log2(MINI_SECTOR_SIZE), true);
  view.setUint32(HEADER.miniCutoff, MINI_CUTOFF, true);
  for (const [field, value] of Object.entries(fields)) view.setUint32(HEADER[field as keyof HeaderFields], value, true);
  for (let slot = 0; slot < HEADER_FAT_SLOTS; slot++) {
    view.setUint32(HEADER.fatSlots + slot * 4, slot < fields.fatSectors ? slot : FREE, true);
  }
  return bytes;
}

/**
 * Writes a compound file from front to back: every size is known beforehand, so the tables come first and large
 * streams pass through in pieces. The sector size (version 3 or 4) follows the file's size unless it is given.
 * `write` may not keep the bytes that it is handed.
 */
export function writeCompoundFile(root: Storage, write: (bytes: Uint8Array) => void, sectors?: 512 | 4096): void {
  const entries = planDirectory(root);
  const streams = entries.filter((entry): entry is StreamEntry => entry.size > 0);
  const small = streams.filter((entry) => entry.size < MINI_CUTOFF);
  const large = streams.filter((entry) => entry.size >= MINI_CUTOFF);
  const sectorSize = sectors ?? (sum(streams, 1) < LARGE_SECTORS_FROM ? 512 : 4096);
  const slots = sectorSize / 4;

  const miniSectors = sum(small, MINI_SECTOR_SIZE);
  const miniFatSectors = Math.ceil(miniSectors / slots);
  const miniStreamSectors = Math.ceil(miniSectors * MINI_SECTOR_SIZE / sectorSize);
  const directorySectors = Math.ceil(entries.length * ENTRY_SIZE / sectorSize);
  const dataSectors = directorySectors + miniFatSectors + miniStreamSectors + sum(large, sectorSize);
  const { fatSectors, difatSectors } = tableSectors(dataSectors, slots);
  const fileSize = (1 + fatSectors + difatSectors + dataSectors) * sectorSize;
  if (fileSize > MAX_FILE_SIZE) throw new Failure(packageTooLarge(fileSize));

  const fat = new Allocator(fatSectors * slots);
  fat.mark(fatSectors, FAT_SECTOR);
  const difatStart = fat.mark(difatSectors, DIFAT_SECTOR);
  const directoryStart = fat.chain(directorySectors);
  const miniFatStart = fat.chain(miniFatSectors);
  entries[0].start = fat.chain(miniStreamSectors);
  entries[0].size = miniSectors * MINI_SECTOR_SIZE;
  for (const entry of large) entry.start = fat.chain(Math.ceil(entry.size / sectorSize));

  const miniFat = new Allocator(miniFatSectors * slots);
  const miniStream = new Uint8Array(miniStreamSectors * sectorSize);
  for (const entry of small) {
    entry.start = miniFat.chain(Math.ceil(entry.size / MINI_SECTOR_SIZE));
    for (const piece of pieces(entry.source)) miniStream.set(piece, entry.start * MINI_SECTOR_SIZE);
  }

  const front = [
    encodeHeader(sectorSize, {
      directoryStart,
      directorySectors: sectorSize === 512 ? 0 : directorySectors,
      miniFatStart,
      miniFatSectors,
      difatStart,
      difatSectors,
      fatSectors,
    }),
    new Uint8Array(fat.table.buffer),
    encodeDifat(fatSectors, difatSectors, slots),
    encodeDirectory(entries, directorySectors * sectorSize),
    new Uint8Array(miniFat.table.buffer),
    miniStream,
  ];
  for (const part of front) if (part.length > 0) write(part);
  for (const { source, size } of large) {
    for (const piece of lentPieces(source)) write(piece);
    if (size % sectorSize !== 0) write(new Uint8Array(sectorSize - size % sectorSize));
  }
}

/** A whole compound file in memory. */
export function compoundFileBytes(root: Storage, sectors?: 512 | 4096): Uint8Array {
  const parts: Uint8Array[] = [];
  writeCompoundFile(root, (bytes) => parts.push(new Uint8Array(bytes)), sectors);
  return concatenate(parts);
}
