// Reads the members of a zip file, as PKWARE's APPNOTE lays it out: stored or deflated, on one disk, with Zip64.

import { crc32 } from "node:zlib";
import { type ByteSource, pieces, viewOf } from "../byte-source.ts";

const END = { signature: 0x06054b50, size: 22, longestComment: 0xFFFF };
const ZIP64_LOCATOR = { signature: 0x07064b50, size: 20 };
const ZIP64_END = { signature: 0x06064b50, size: 56 };
const ENTRY = { signature: 0x02014b50, size: 46 };
const LOCAL_HEADER = { signature: 0x04034b50, size: 30 };
const ZIP64_EXTRA = 1;
const IN_ZIP64_EXTRA = 0xFFFFFFFF;
const ENCRYPTED = 1;
const STORED = 0;
const DEFLATED = 8;

const MAX_DIRECTORY_BYTES = 64 * 1024 * 1024;
/** Deflate cannot do better. So members that do not overlap cannot expand to more than this times the file's size. */
const BEST_RATIO = 1032;

/** Says why the bytes are not a zip file that can be read. */
export type Refuse = (reason: string) => never;

/** A file in a zip. */
export interface ZipMember {
  readonly name: string;
  readonly size: number;
  readonly modified: Date;
  /** Hands over the bytes in order, and never more than `size`. It refuses at the end if they are not the right ones. */
  extract(write: (bytes: Uint8Array) => void): Promise<void>;
}

interface Entry {
  readonly name: string;
  readonly flags: number;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly position: number;
}

function recordAt(source: ByteSource, at: number, kind: typeof ENTRY, refuse: Refuse): DataView {
  if (at < 0 || at + kind.size > source.size) refuse("it is cut short");
  const view = viewOf(source.read(at, kind.size));
  return view.getUint32(0, true) === kind.signature ? view : refuse("a zip record is not where it should be");
}

const wide = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

function findDirectory(source: ByteSource, refuse: Refuse): { position: number; size: number } {
  const start = Math.max(0, source.size - END.longestComment - END.size - ZIP64_LOCATOR.size);
  const tail = viewOf(source.read(start, source.size - start));
  let at = tail.byteLength - END.size;
  while (at >= 0 && tail.getUint32(at, true) !== END.signature) at--;
  if (at < 0) refuse("it is cut short");
  const locator = at - ZIP64_LOCATOR.size;
  if (locator < 0 || tail.getUint32(locator, true) !== ZIP64_LOCATOR.signature) {
    return { size: tail.getUint32(at + 12, true), position: tail.getUint32(at + 16, true) };
  }
  const end = recordAt(source, wide(tail, locator + 8), ZIP64_END, refuse);
  return { size: wide(end, 40), position: wide(end, 48) };
}

/** The numbers as the Zip64 extra field has them. It holds only those that did not fit, in this order. */
function widened(numbers: readonly number[], extra: DataView, refuse: Refuse): number[] {
  let at = 0;
  while (at + 4 <= extra.byteLength && extra.getUint16(at, true) !== ZIP64_EXTRA) {
    at += 4 + extra.getUint16(at + 2, true);
  }
  at += 4;
  return numbers.map((number) => {
    if (number !== IN_ZIP64_EXTRA) return number;
    if (at + 8 > extra.byteLength) refuse("a zip entry lacks its 64-bit sizes");
    at += 8;
    return wide(extra, at - 8);
  });
}

function localTime(packed: number): Date {
  const part = (shift: number, bits: number): number => (packed >>> shift) & ((1 << bits) - 1);
  return new Date(1980 + part(25, 7), part(21, 4) - 1, part(16, 5), part(11, 5), part(5, 6), part(0, 5) * 2);
}

async function* inflated(packed: ByteSource, name: string, refuse: Refuse): AsyncGenerator<Uint8Array> {
  // Small pieces bound what one of them expands to.
  const slices = pieces(packed).flatMap((piece) =>
    Array.from({ length: Math.ceil(piece.length / 0x4000) }, (_, n) => piece.slice(n * 0x4000, (n + 1) * 0x4000))
  );
  try {
    yield* ReadableStream.from(slices).pipeThrough(new DecompressionStream("deflate-raw"));
  } catch (thrown) {
    if (thrown instanceof TypeError) refuse(`'${name}' is not valid deflate data`);
    throw thrown;
  }
}

async function extract(
  source: ByteSource,
  { name, flags, method, checksum, size, packedSize, position }: Entry,
  write: (bytes: Uint8Array) => void,
  refuse: Refuse,
): Promise<void> {
  if (flags & ENCRYPTED) refuse(`'${name}' is encrypted`);
  if (method !== STORED && method !== DEFLATED) refuse(`'${name}' is packed by method ${method}, not by deflate`);
  const header = recordAt(source, position, LOCAL_HEADER, refuse);
  const start = position + LOCAL_HEADER.size + header.getUint16(26, true) + header.getUint16(28, true);
  if (start + packedSize > source.size) refuse("it is cut short");
  const packed: ByteSource = { size: packedSize, read: (offset, length) => source.read(start + offset, length) };
  let [written, sum] = [0, 0];
  for await (const piece of method === STORED || packedSize === 0 ? pieces(packed) : inflated(packed, name, refuse)) {
    written += piece.length;
    if (written > size) break;
    if (piece.length > 0) sum = crc32(piece, sum);
    write(piece);
  }
  if (written !== size || sum !== checksum) refuse(`'${name}' does not match its size and checksum`);
}

/** The members of a zip file, by name. Nothing is unpacked until it is asked for. */
export function readZip(source: ByteSource, refuse: Refuse): Map<string, ZipMember> {
  const { position, size } = findDirectory(source, refuse);
  if (size > MAX_DIRECTORY_BYTES) refuse("its list of files is over 64 MB");
  if (position + size > source.size) refuse("it is cut short");
  const bytes = source.read(position, size);
  const directory: ByteSource = { size, read: (offset, length) => bytes.subarray(offset, offset + length) };
  const members = new Map<string, ZipMember>();
  let expanded = 0;
  for (let at = 0; at < size;) {
    const view = recordAt(directory, at, ENTRY, refuse);
    const nameAt = at + ENTRY.size;
    const extraAt = nameAt + view.getUint16(28, true);
    const extra = viewOf(directory.read(extraAt, view.getUint16(30, true)));
    at = extraAt + view.getUint16(30, true) + view.getUint16(32, true);
    const numbers = widened([24, 20, 42].map((offset) => view.getUint32(offset, true)), extra, refuse);
    const entry: Entry = {
      name: new TextDecoder().decode(bytes.subarray(nameAt, extraAt)),
      flags: view.getUint16(8, true),
      method: view.getUint16(10, true),
      checksum: view.getUint32(16, true),
      size: numbers[0],
      packedSize: numbers[1],
      position: numbers[2],
    };
    expanded += entry.size;
    members.set(entry.name, {
      name: entry.name,
      size: entry.size,
      modified: localTime(view.getUint32(12, true)),
      extract: (write) => extract(source, entry, write, refuse),
    });
  }
  if (expanded > source.size * BEST_RATIO) refuse("its files claim more bytes than it can hold");
  return members;
}
