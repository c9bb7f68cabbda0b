import type { Message } from "../diagnostics/message.ts";
import { viewOf } from "../formats/byte-source.ts";
import { ENCODER_CODE, type Piece } from "../formats/cab/encode.ts";
import type { Md5State } from "../formats/md5/md5.ts";
import { tidy } from "../system/cleanup.ts";
import { causeOf } from "../system/errors.ts";
import { entriesIn, type Host, infoAt } from "../system/host.ts";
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
const ABANDONED_MILLISECONDS = 60_000;

function readFileInto(host: Host, path: string, room: Uint8Array): Uint8Array {
  using file = host.open(path);
  for (let size = 0; size < room.length;) {
    const count = file.readAt(room.subarray(size), size);
    if (count === 0) return room.subarray(0, size);
    size += count;
  }
  return host.readFile(path);
}

function writeNew(host: Host, path: string, parts: readonly Uint8Array[]): void {
  using file = host.create(path, "new");
  for (const part of parts) file.write(part);
}

/** Removes the half-written pieces of runs that were killed. A live run has each for a moment only. */
function removeAbandoned(host: Host, folder: string): void {
  for (const { name } of entriesIn(host, folder).filter(({ name }) => /^[\da-f-]{36}\.tmp$/.test(name))) {
    const written = infoAt(host, `${folder}/${name}`)?.mtime?.getTime() ?? Infinity;
    if (host.now().getTime() - written > ABANDONED_MILLISECONDS) tidy(() => host.remove(`${folder}/${name}`));
  }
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
    removeAbandoned(host, folder);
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
    const temporary = `${this.folder}/${crypto.randomUUID()}.tmp`;
    try {
      writeNew(this.host, temporary, [...parts, blocks]);
      this.host.rename(temporary, this.#path(name));
    } catch (cause) {
      this.#writable = false;
      this.onWarning?.(cacheUnwritable(this.folder, causeOf(cause)));
      tidy(() => this.host.remove(temporary));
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
