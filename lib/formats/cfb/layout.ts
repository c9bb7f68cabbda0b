// The constants and small encodings of MS-CFB that the reader and the writer share.

export const SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1] as const;

/** Marks in an allocation table. `FREE` is also the absent link of a directory entry. */
export const FREE = 0xffffffff;
export const END_OF_CHAIN = 0xfffffffe;
export const FAT_SECTOR = 0xfffffffd;
export const DIFAT_SECTOR = 0xfffffffc;

export const HEADER_SIZE = 512;
export const HEADER_FAT_SLOTS = 109;
export const ENTRY_SIZE = 128;
export const MINI_SECTOR_SIZE = 64;
/** Shorter streams live in the mini stream. */
export const MINI_CUTOFF = 4096;
export const MAX_NAME_LENGTH = 31;

/** Offsets in the header. */
export const HEADER = {
  minorVersion: 24,
  majorVersion: 26,
  byteOrder: 28,
  sectorShift: 30,
  miniSectorShift: 32,
  directorySectors: 40,
  fatSectors: 44,
  directoryStart: 48,
  miniCutoff: 56,
  miniFatStart: 60,
  miniFatSectors: 64,
  difatStart: 68,
  difatSectors: 72,
  fatSlots: 76,
} as const;

/** Offsets in a directory entry. */
export const ENTRY = {
  nameLength: 64,
  kind: 66,
  colour: 67,
  left: 68,
  right: 72,
  child: 76,
  classId: 80,
  state: 96,
  created: 100,
  start: 116,
  size: 120,
} as const;

/** Kinds of directory entry. */
export const KIND = { storage: 1, stream: 2, root: 5 } as const;

function upperUnit(name: string, index: number): number {
  const upper = name[index].toUpperCase();
  return upper.length === 1 ? upper.charCodeAt(0) : name.charCodeAt(index);
}

/** The order of siblings: shorter first, then by upper-cased UTF-16 unit. */
export function compareNames(a: string, b: string): number {
  if (a.length !== b.length) return a.length - b.length;
  for (let index = 0; index < a.length; index++) {
    const difference = a[index] === b[index] ? 0 : upperUnit(a, index) - upperUnit(b, index);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** The first three groups of a GUID are stored little-endian. */
const GUID_BYTE_ORDER = [3, 2, 1, 0, 5, 4, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15];

/** A GUID as it is stored. */
export function guidBytes(guid: string): number[] {
  const digits = guid.replace(/[{}-]/g, "");
  return GUID_BYTE_ORDER.map((index) => parseInt(digits.slice(index * 2, index * 2 + 2), 16));
}

/** A stored GUID, in braces and upper case. */
export function guidText(bytes: Uint8Array): string {
  const digits = GUID_BYTE_ORDER.map((index) => bytes[index].toString(16).padStart(2, "0")).join("");
  return digits.toUpperCase().replace(/(.{8})(.{4})(.{4})(.{4})(.{12})/, "{$1-$2-$3-$4-$5}");
}
