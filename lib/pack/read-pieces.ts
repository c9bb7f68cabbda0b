import { memorySource } from "../formats/byte-source.ts";
import { type Piece, translationSize } from "../formats/cab/encode.ts";
import { windowSize } from "../formats/cab/method.ts";
import type { Host } from "../system/host.ts";
import { versionFacts } from "./file-facts.ts";
import type { Folder, Level } from "./layout.ts";
import { Payload } from "./payload.ts";
import type { CabinetMember, FileFacts } from "./plan.ts";

/** The part of an unversioned file that lies in a piece's bytes, from `start` to `end`. */
export interface Span {
  readonly member: CabinetMember;
  readonly start: number;
  readonly end: number;
  readonly endsFile: boolean;
}

/** A piece as it was read, with what is to be hashed in it. */
export interface ReadPiece {
  readonly piece: Piece;
  readonly spans: readonly Span[];
}

/**
 * Lends memory for pieces and, after each piece's bytes, its blocks. Touching new memory costs more than most
 * of what is then done with it.
 */
export class Buffers {
  readonly #free: ArrayBuffer[] = [];

  take(size: number): Uint8Array<ArrayBuffer> {
    const buffer = this.#free.pop();
    return new Uint8Array(buffer !== undefined && buffer.byteLength >= size ? buffer : new ArrayBuffer(size));
  }

  giveBack(bytes: Uint8Array<ArrayBuffer>): void {
    this.#free.push(bytes.buffer);
  }
}

/** The free memory after a piece's bytes. */
export function roomAfter(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  return new Uint8Array(bytes.buffer, bytes.length);
}

/** Reads a folder's payloads, once each, into pieces. The facts of versioned files go into `facts` on the way. */
export function* readPieces(
  host: Host,
  folder: Folder,
  { method, pieceSize }: Level,
  buffers: Buffers,
  facts: Map<string, FileFacts>,
): Generator<ReadPiece> {
  const window = windowSize(method), translation = translationSize(folder.size);
  // No frame grows by a quarter. Room that stays untouched costs nothing.
  const room = window + 2.25 * pieceSize;
  let bytes = buffers.take(room), spans: Span[] = [], history = 0, end = 0, position = 0;
  const finish = (last: boolean): ReadPiece => ({
    piece: { method, bytes: bytes.subarray(0, end), history, position, last, translation },
    spans,
  });

  for (const member of folder.members) {
    const { path, size } = member;
    using payload = new Payload(host, path, size);
    let offset = 0, versioned: FileFacts | undefined;
    do {
      if (end === history + pieceSize && size > 0) {
        // The next piece takes its history first: this one's memory goes to another thread.
        const full = finish(false);
        history = Math.min(window, end);
        bytes = buffers.take(room);
        bytes.set(full.piece.bytes.subarray(end - history));
        spans = [];
        end = history;
        position += pieceSize;
        yield full;
      }
      const start = end, length = Math.min(size - offset, history + pieceSize - end);
      payload.readInto(bytes.subarray(start), offset, length);
      end += length;
      if (offset === 0) versioned = versionFacts(length === size ? memorySource(bytes.subarray(start, end)) : payload);
      offset += length;
      if (versioned === undefined) spans.push({ member, start, end, endsFile: offset === size });
    } while (offset < size);
    if (versioned !== undefined) facts.set(path, versioned);
  }
  yield finish(true);
}
