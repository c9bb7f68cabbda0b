// Cabinets put together byte by byte, so that the reader's tests do not depend on the writer.

import { concatenate, memorySource } from "../../../../lib/formats/byte-source.ts";

export const u16 = (...values: number[]) => new Uint8Array(Uint16Array.from(values).buffer);
export const u32 = (...values: number[]) => new Uint8Array(Uint32Array.from(values).buffer);
const zeroEnded = (text: string) => new TextEncoder().encode(`${text}\0`);

export interface Layout {
  /** Each block is its data and the size that it claims to expand to. */
  folders: { method: number; blocks: [Uint8Array, number][] }[];
  files: [name: string, size: number, offset: number, folder: number][];
  previous?: string;
  next?: string;
  /** Bytes set aside in the header, each folder entry and each block. */
  reserve?: number;
}

export function cabinetBytes({ folders, files, previous, next, reserve = 0 }: Layout): Uint8Array {
  const spare = new Uint8Array(reserve);
  const extras = concatenate([
    ...reserve ? [u16(reserve, reserve * 0x101), spare] : [],
    ...[previous, next].flatMap((name) => name ? [zeroEnded(name), zeroEnded("disk")] : []),
  ]);
  const list = concatenate(
    files.flatMap(([name, size, offset, folder]) => [u32(size, offset), u16(folder, 0x5021, 0, 0x20), zeroEnded(name)]),
  );
  const data = folders.map(({ blocks }) =>
    concatenate(blocks.flatMap(([bytes, size]) => [u32(0), u16(bytes.length, size), spare, bytes]))
  );
  const listStart = 36 + extras.length + (8 + reserve) * folders.length;
  let end = listStart + list.length;
  const entries = folders.flatMap(({ method, blocks }, index) => {
    const start = end;
    end += data[index].length;
    return [u32(start), u16(blocks.length, method), spare];
  });
  const flags = (previous ? 1 : 0) | (next ? 2 : 0) | (reserve ? 4 : 0);
  return concatenate([
    u32(0x4643534d, 0, end, 0, listStart, 0),
    u16(0x103, folders.length, files.length, flags, 0, previous ? 1 : 0),
    extras,
    ...entries,
    list,
    ...data,
  ]);
}

/** A stored cabinet of short ASCII texts by name. */
export function cabinetOf(texts: Record<string, string>) {
  const data = new TextEncoder().encode(Object.values(texts).join(""));
  let end = 0;
  return memorySource(cabinetBytes({
    folders: [{ method: 0, blocks: data.length ? [[data, data.length]] : [] }],
    files: Object.entries(texts).map(([name, { length }]) => {
      end += length;
      return [name, length, end - length, 0];
    }),
  }));
}

/**
 * Two cabinets that `b` spans, with a block cut in two between them. They hold a=AB, b=CDEF, c=GH and d=Z.
 * `c` lies in that block too, so it is usually listed in both.
 */
export function spanningSet(listedTwice = true): Record<string, Uint8Array> {
  const text = (part: string) => new TextEncoder().encode(part);
  return {
    "one.cab": cabinetBytes({
      next: "two.cab",
      folders: [{ method: 0, blocks: [[text("ABC"), 0]] }],
      files: [["a", 2, 0, 0], ["b", 4, 2, 0xfffe], ...listedTwice ? [["c", 2, 6, 0xfffe]] : []],
    }),
    "two.cab": cabinetBytes({
      previous: "one.cab",
      folders: [{ method: 0, blocks: [[text("DEFGH"), 8]] }, { method: 0, blocks: [[text("Z"), 1]] }],
      files: [["b", 4, 2, 0xfffd], ["c", 2, 6, listedTwice ? 0xfffd : 0], ["d", 1, 0, 1]],
    }),
  };
}
