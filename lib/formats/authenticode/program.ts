// A PE file's signature is a table at its end, which an entry of the data directory points to.

import { Failure } from "../../diagnostics/message.ts";
import { type ByteSource, concatenate, viewOf } from "../byte-source.ts";
import { newHeaderOffset, readPeImage } from "../pe/image.ts";
import { digestOf } from "./algorithms.ts";
import { damagedSignature, notSignable } from "./messages.ts";
import { padding, piecesBetween, type Signable, sourceFrom } from "./signable.ts";

const COFF_SIZE = 24, OPTIONAL_SIZE = 20, CHECKSUM = 64, CERTIFICATE_DIRECTORY = 4;
/** The table's header: its length, and these, for revision 2.0 and the type PKCS #7. */
const TABLE_HEADER_SIZE = 8, TABLE_KIND = 0x00020200;
const MOST_HEADER_BYTES = 1 << 20;

/** The sum of a file's 16-bit words, with carries folded in, and its length. */
function checksumOf(pieces: Iterable<Uint8Array>): number {
  let sum = 0, length = 0;
  for (const piece of pieces) {
    for (let index = 0; index < piece.length; index++) sum += piece[index] << 8 * (length + index & 1);
    length += piece.length;
  }
  return (sum % 0xffff || 0xffff) + length;
}

function tableOf(signature: Uint8Array): Uint8Array {
  const table = concatenate([new Uint8Array(TABLE_HEADER_SIZE), signature, padding(signature.length)]);
  viewOf(table).setUint32(0, table.length, true);
  viewOf(table).setUint32(4, TABLE_KIND, true);
  return table;
}

/** The front of the file, up to and with the directory's entry for the signature, and where the checksum is in it. */
function readFront(source: ByteSource, file: string): { front: Uint8Array; checksumAt: number } {
  const image = readPeImage(source);
  if (image === undefined) throw new Failure(notSignable(file, "it is cut off, or a program for DOS or Windows 3"));
  const optional = newHeaderOffset(source)! + COFF_SIZE;
  const directories = optional + (image.wide ? 112 : 96);
  const end = directories + 8 * (CERTIFICATE_DIRECTORY + 1);
  if (end > MOST_HEADER_BYTES) throw new Failure(notSignable(file, "its headers lie beyond its first megabyte"));
  const front = source.read(0, end);
  const view = viewOf(front);
  const hasEntry = optional + view.getUint16(optional - COFF_SIZE + OPTIONAL_SIZE, true) >= end &&
    view.getUint32(directories - 4, true) > CERTIFICATE_DIRECTORY;
  if (!hasEntry) throw new Failure(notSignable(file, "its header has no place for a signature"));
  return { front, checksumAt: optional + CHECKSUM };
}

export function signableProgram(source: ByteSource, file: string): Signable {
  const { front, checksumAt } = readFront(source, file);
  const entryAt = front.length - 8;
  const [tableAt, tableSize] = [0, 4].map((offset) => viewOf(front).getUint32(entryAt + offset, true));
  const isSigned = tableSize !== 0;
  if (isSigned && (tableAt < front.length || tableSize < TABLE_HEADER_SIZE || tableAt + tableSize !== source.size)) {
    throw new Failure(damagedSignature(file, "the file does not end where its header says that the signature does"));
  }
  if (isSigned) {
    const header = viewOf(source.read(tableAt, TABLE_HEADER_SIZE));
    const length = header.getUint32(0, true);
    if (header.getUint32(4, true) !== TABLE_KIND || length > tableSize || length + 8 <= tableSize) {
      throw new Failure(damagedSignature(file, "its table does not hold exactly one PKCS #7 signature"));
    }
  }
  const end = isSigned ? tableAt : source.size;
  function* around(before: readonly Uint8Array[], ...after: Uint8Array[]): Generator<Uint8Array> {
    yield* before;
    yield* piecesBetween(source, front.length, end);
    yield* after;
  }
  const covered = [front.subarray(0, checksumAt), front.subarray(checksumAt + 4, entryAt)];
  return {
    kind: "program",
    signature: isSigned ? sourceFrom(source, tableAt + TABLE_HEADER_SIZE) : undefined,
    digest: (name) => digestOf(name, around(covered, padding(end))),
    presentDigests: (name) => [digestOf(name, around(covered))],
    withSignature: (signature) => (write) => {
      const [gap, table] = signature ? [padding(end), tableOf(signature)] : [new Uint8Array(), new Uint8Array()];
      const header = new Uint8Array(front);
      const view = viewOf(header);
      view.setUint32(entryAt, signature ? end + gap.length : 0, true);
      view.setUint32(entryAt + 4, table.length, true);
      view.setUint32(checksumAt, 0, true);
      view.setUint32(checksumAt, checksumOf(around([header], gap, table)), true);
      for (const piece of around([header], gap, table)) write(piece);
    },
  };
}
