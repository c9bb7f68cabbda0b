// A cabinet's signature follows its end. A reserve in its header says where, and moves all that comes after it.

import { Failure } from "../../diagnostics/message.ts";
import { type ByteSource, concatenate, viewOf } from "../byte-source.ts";
import { readIndex } from "../cab/read-index.ts";
import { type DigestName, digestOf } from "./algorithms.ts";
import { equalBytes } from "./der-read.ts";
import { damagedSignature, notSignable } from "./messages.ts";
import { padding, piecesBetween, type Signable, sourceFrom } from "./signable.ts";

const HEADER_SIZE = 36, FOLDER_SIZE = 8, HAS_PREVIOUS = 1, HAS_RESERVE = 4;
const HEADER = { size: 8, files: 16, flags: 30, index: 34 } as const;
/** The three sizes of reserves, and then the lengths of the two parts of the header's. */
const RESERVE_START = Uint8Array.of(20, 0, 0, 0, 0, 0, 16, 0);
const RESERVE = { offset: 8, length: 12, size: 24 } as const;

function readReserve(source: ByteSource, header: Uint8Array): Uint8Array {
  if (!(header[HEADER.flags] & HAS_RESERVE)) return new Uint8Array();
  return source.read(HEADER_SIZE, 4 + viewOf(source.read(HEADER_SIZE, 2)).getUint16(0, true));
}

function reserveFor(offset: number, length: number): Uint8Array {
  const reserve = new Uint8Array(RESERVE.size);
  reserve.set(RESERVE_START);
  viewOf(reserve).setUint32(RESERVE.offset, offset, true);
  viewOf(reserve).setUint32(RESERVE.length, length, true);
  return reserve;
}

export function signableCabinet(source: ByteSource, file: string): Signable {
  const { folders, foldersAt, fail } = readIndex(source, file);
  const header = source.read(0, HEADER_SIZE);
  const [size, filesAt] = [HEADER.size, HEADER.files].map((at) => viewOf(header).getUint32(at, true));
  const reserve = readReserve(source, header);
  const isForSignature = equalBytes(reserve.subarray(0, RESERVE_START.length), RESERVE_START);
  const isSigned = isForSignature && reserve.subarray(RESERVE.offset).some(Boolean);
  if (isSigned && !equalBytes(reserve, reserveFor(size, source.size - size))) {
    throw new Failure(damagedSignature(file, "the file does not end where its header says that the signature does"));
  }
  // makecab can leave an empty reserve for a signature.
  if (!isForSignature && reserve.subarray(2).some(Boolean)) {
    throw new Failure(notSignable(file, "it keeps other data in its reserves"));
  }
  if (!isSigned && size !== source.size) throw new Failure(notSignable(file, "other data follows its end"));
  const neighbours = source.read(0, foldersAt).subarray(HEADER_SIZE + reserve.length);
  const restAt = foldersAt + folders.length * FOLDER_SIZE;
  if ([size, filesAt, ...folders.map(({ position }) => position)].some((offset) => offset < restAt)) {
    fail("its header points into itself");
  }

  /** The header and the folders, as they are with a reserve of this size between them. */
  function moved(reserveSize: number): [header: Uint8Array, folders: Uint8Array] {
    const [front, list] = [header, source.read(foldersAt, restAt - foldersAt)].map((part) => new Uint8Array(part));
    const move = (bytes: Uint8Array, at: number): void =>
      viewOf(bytes).setUint32(at, viewOf(bytes).getUint32(at, true) + reserveSize - reserve.length, true);
    move(front, HEADER.size);
    move(front, HEADER.files);
    folders.forEach((_, index) => move(list, index * FOLDER_SIZE));
    front[HEADER.flags] = front[HEADER.flags] & ~HAS_RESERVE | (reserveSize > 0 ? HAS_RESERVE : 0);
    return [front, list];
  }
  function* withRest(...front: Uint8Array[]): Generator<Uint8Array> {
    yield* front;
    yield* piecesBetween(source, restAt, size);
  }
  function digestWith(name: DigestName, index: Uint8Array): Uint8Array {
    const [front, list] = moved(RESERVE.size);
    const covered = [front.subarray(0, 4), front.subarray(8, HEADER.index), index, new Uint8Array(2)];
    return digestOf(name, withRest(...covered, neighbours, list));
  }
  // Of a later cabinet in a set, jsign digests the index and osslsigncode zeros. Which Windows does is not known.
  const index = header.subarray(HEADER.index);
  const indexes = header[HEADER.flags] & HAS_PREVIOUS ? [index, new Uint8Array(2)] : [index];
  return {
    kind: "cabinet",
    signature: isSigned ? sourceFrom(source, size) : undefined,
    digest(name): Uint8Array {
      if (index.some(Boolean)) throw new Failure(notSignable(file, "it is a later cabinet of a set"));
      return digestWith(name, index);
    },
    presentDigests: (name) => indexes.map((each) => digestWith(name, each)),
    withSignature: (signature) => (write) => {
      const [front, list] = moved(signature ? RESERVE.size : 0);
      const tail = concatenate(signature ? [signature, padding(signature.length)] : []);
      const between = signature ? [reserveFor(viewOf(front).getUint32(HEADER.size, true), tail.length)] : [];
      for (const piece of withRest(front, ...between, neighbours, list)) write(piece);
      write(tail);
    },
  };
}
