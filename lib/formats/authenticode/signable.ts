import type { Producer } from "../../system/transaction.ts";
import { type ByteSource, lentPieces } from "../byte-source.ts";
import type { DigestName } from "./algorithms.ts";

/** A PE file, a cabinet, or the compound file of a package, module, patch or transform. */
export type FileKind = "program" | "cabinet" | "storage";

/** A file as a signature sees it. Nothing here holds more of it in memory than a piece. */
export interface Signable {
  readonly kind: FileKind;
  /** The signature that it has. */
  readonly signature?: ByteSource;
  /** The digest that a new signature states. */
  digest(name: DigestName): Uint8Array;
  /** The digests that the present signature may state. There is none if the file contradicts itself. */
  presentDigests(name: DigestName): readonly Uint8Array[];
  /** The file with this signature in place of its own, or with none. */
  withSignature(signature: Uint8Array | undefined): Producer;
}

/** A part of a source, in pieces that last only until the next is asked for. */
export function* piecesBetween(source: ByteSource, start: number, end: number): Generator<Uint8Array> {
  let offset = 0;
  for (const piece of lentPieces(source)) {
    if (offset + piece.length > start) yield piece.subarray(Math.max(0, start - offset), end - offset);
    offset += piece.length;
    if (offset >= end) return;
  }
}

/** The rest of a source. */
export function sourceFrom(source: ByteSource, start: number): ByteSource {
  return { size: source.size - start, read: (offset, length) => source.read(start + offset, length) };
}

/** The zeros that bring a size to a multiple of eight. */
export function padding(size: number): Uint8Array {
  return new Uint8Array(-size & 7);
}
