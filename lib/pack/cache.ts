import type { Message } from "../diagnostics/message.ts";
import { viewOf } from "../formats/byte-source.ts";
import { ENCODER_CODE, type Piece } from "../formats/cab/encode.ts";
import type { Md5State } from "../formats/md5/md5.ts";
import { removeTemporary, trackTemporary } from "../system/cleanup.ts";
import { causeOf } from "../system/errors.ts";
import type { Host } from "../system/host.ts";
import { writePieces } from "../system/output-files.ts";
import { createFingerprint, type Fingerprint, FINGERPRINT_SIZE } from "./fingerprint/fingerprint.ts";
import { cacheUnwritable } from "./messages.ts";

/** What the cache keeps of a piece: its blocks, and the hashes in it, which would be most of a rebuild's work. */
export interface CacheEntry {
  readonly blocks: Uint8Array;
  /** Says which bytes were hashed, from which state. The hashes hold only where this is the same. */
  readonly hashed: string;
  readonly hashes: readonly Md5State[];
}

/** A file is a seal, the size of a note in JSON, the note, and the blocks. */
const NOTE_START = FINGERPRINT_SIZE + 4;
const FORMAT = 1;

function readFileInto(host: Host, path: string, room: Uint8Array): Uint8Array {
  using file = host.open(path);
  for (let size = 0; size < room.length;) {
    const count = file.readAt(room.subarray(size), size);
    if (count === 0) return room.subarray(0, size);
    size += count;
  }
  return host.readFile(path);
}

/** The random bytes that key a cache's fingerprints. Whatever befalls them, the worst result is misses. */
function secretOf(host: Host, folder: string): Uint8Array {
  const fresh = crypto.getRandomValues(new Uint8Array(16));
  try {
    host.makeFolder(folder);
    using key = host.create(`${folder}/key`, "new");
    key.write(fresh);
  } catch {
    // It is there already, or the first entry will bring the warning.
  }
  try {
    return host.readFile(`${folder}/key`);
  } catch {
    return fresh;
  }
}

/**
 * Compressed pieces, named by everything that decides their bytes, so that none can be stale. Each is sealed with
 * its own name, and appears by a rename, so that a damaged, misplaced or half-written one is just a miss.
 */
export class PieceCache {
  readonly #fingerprint: Fingerprint;
  readonly #encoder: string;
  #writable = true;

  constructor(
    private readonly host: Host,
    private readonly folder: string,
    private readonly onWarning?: (message: Message) => void,
  ) {
    this.#fingerprint = createFingerprint(secretOf(host, folder));
    this.#encoder = this.#fingerprint(ENCODER_CODE).toHex();
  }

  nameOf({ bytes, ...settings }: Piece): string {
    return this.#join([FORMAT, this.#encoder, settings], bytes).toHex();
  }

  /** The entry lies in `room` if it fits there. */
  read(name: string, room: Uint8Array): CacheEntry | undefined {
    let bytes: Uint8Array;
    try {
      bytes = readFileInto(this.host, this.#path(name), room);
    } catch {
      return undefined;
    }
    if (bytes.length < NOTE_START) return undefined;
    const noteEnd = NOTE_START + viewOf(bytes).getUint32(FINGERPRINT_SIZE, true);
    const note = new TextDecoder().decode(bytes.subarray(NOTE_START, noteEnd)), blocks = bytes.subarray(noteEnd);
    if (this.#join([name, note], blocks).toHex() !== bytes.subarray(0, FINGERPRINT_SIZE).toHex()) return undefined;
    const [hashed, hashes]: [string, Md5State[]] = JSON.parse(note);
    return { blocks, hashed, hashes };
  }

  write(name: string, { blocks, hashed, hashes }: CacheEntry): void {
    if (!this.#writable) return;
    const note = JSON.stringify([hashed, hashes]), noteBytes = new TextEncoder().encode(note);
    const parts = [
      this.#join([name, note], blocks),
      new Uint8Array(Uint32Array.of(noteBytes.length).buffer),
      noteBytes,
    ];
    const temporary = trackTemporary(this.host, `${this.folder}/${crypto.randomUUID()}.tmp`);
    try {
      writePieces(this.host, temporary, (write) => [...parts, blocks].forEach((part) => write(part)));
      this.host.rename(temporary, this.#path(name));
    } catch (cause) {
      this.#writable = false;
      this.onWarning?.(cacheUnwritable(this.folder, causeOf(cause)));
    } finally {
      removeTemporary(temporary);
    }
  }

  /** One fingerprint of some plain data and some bytes. */
  #join(data: unknown, bytes: Uint8Array): Uint8Array {
    return this.#fingerprint(new TextEncoder().encode(JSON.stringify([data, this.#fingerprint(bytes).toHex()])));
  }

  #path(name: string): string {
    return `${this.folder}/${name}.piece`;
  }
}
