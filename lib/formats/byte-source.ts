import { endedEarly } from "../system/errors.ts";
import type { Host } from "../system/host.ts";
import type { Producer } from "../system/transaction.ts";

/** Bytes that can be read piece by piece, so that large streams never sit in memory whole. */
export interface ByteSource {
  readonly size: number;
  /** Exactly `length` bytes from `offset`, or fewer at the end. The caller must not change them. */
  read(offset: number, length: number): Uint8Array;
  /** All the bytes, in pieces that last only until the next is asked for. Use it through `lentPieces`. */
  lend?(): Iterable<Uint8Array>;
}

/** Bytes that are already in memory. */
export function memorySource(bytes: Uint8Array): ByteSource {
  return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

/** A file's bytes. No handle stays open between reads, so there is nothing to close. */
export function fileSource(host: Host, path: string, size: number = host.stat(path).size): ByteSource {
  return {
    size,
    read(offset: number, length: number): Uint8Array {
      const bytes = new Uint8Array(Math.max(0, Math.min(length, size - offset)));
      using file = host.open(path);
      let filled = 0;
      while (filled < bytes.length) {
        const count = file.readAt(bytes.subarray(filled), offset + filled);
        if (count === 0) throw endedEarly(`${path} became shorter while it was read`);
        filled += count;
      }
      return bytes;
    },
  };
}

/** All of a source. */
export function readAll(source: ByteSource): Uint8Array {
  return source.read(0, source.size);
}

const PIECE_SIZE = 1 << 20;

/** A source from front to back, a megabyte at a time. */
export function* pieces(source: ByteSource): Generator<Uint8Array> {
  for (let offset = 0; offset < source.size; offset += PIECE_SIZE) {
    const length = Math.min(PIECE_SIZE, source.size - offset);
    const piece = source.read(offset, length);
    if (piece.length !== length) throw endedEarly("A stream is shorter than its stated size");
    yield piece;
  }
}

/** Like `pieces`, and faster, for a caller that is done with each piece before it asks for the next. */
export function lentPieces(source: ByteSource): Iterable<Uint8Array> {
  return source.lend?.() ?? pieces(source);
}

/** What hands all of a source to a file. */
export function producerOf(source: ByteSource): Producer {
  return (write) => {
    for (const piece of lentPieces(source)) write(piece);
  };
}

/** Pieces end to end. */
export function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

/** A view for reading and writing the numbers in `bytes`. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** A copy of `bytes` as 32-bit words. Every system that Deno runs on is little-endian, as these formats are. */
export function wordsOf(bytes: Uint8Array): Uint32Array {
  return new Uint32Array(new Uint8Array(bytes.subarray(0, bytes.length & ~3)).buffer);
}

/** Whether two sources hold the same bytes. */
export function sameBytes(a: ByteSource, b: ByteSource): boolean {
  if (a.size !== b.size) return false;
  let offset = 0;
  for (const piece of pieces(a)) {
    const other = b.read(offset, piece.length);
    for (let index = 0; index < piece.length; index++) if (piece[index] !== other[index]) return false;
    offset += piece.length;
  }
  return true;
}
