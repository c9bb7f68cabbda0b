import type { Piece } from "../formats/cab/encode.ts";
import { STORED } from "../formats/cab/method.ts";
import { md5, MD5_START, type Md5State } from "../formats/md5/md5.ts";
import type { Host } from "../system/host.ts";
import type { CacheEntry, PieceCache } from "./cache.ts";
import { Compressor } from "./compressor.ts";
import { hashFacts } from "./file-facts.ts";
import type { Folder, Level } from "./layout.ts";
import type { FileFacts } from "./plan.ts";
import { Buffers, readPieces, roomAfter, type Span } from "./read-pieces.ts";

/** Takes a piece's data blocks, which last only for the call. Pieces arrive in the order in which they were read. */
export type BlockSink = (blocks: Uint8Array, expandedSize: number) => void;

/** A piece's blocks, from the cache or newly made. */
interface Outcome {
  readonly blocks: Uint8Array;
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly key?: string;
  readonly cached?: CacheEntry;
}

interface Pending {
  readonly outcome: Outcome | Promise<Outcome>;
  readonly spans: readonly Span[];
  readonly history: number;
  readonly sink: BlockSink;
}

/**
 * The way of a piece: read in order, fetched or compressed in any order, then hashed and handed on in order.
 * Only a few are under way at once, which bounds memory.
 */
export class PieceLine implements Disposable {
  readonly #compressor: Compressor;
  readonly #buffers = new Buffers();
  readonly #pending: Pending[] = [];
  readonly #mostPending: number;
  /** The hash of a file that goes on in the next piece. */
  #unfinished: Md5State = MD5_START;

  constructor(
    private readonly host: Host,
    threads: number,
    private readonly facts: Map<string, FileFacts>,
    private readonly cache?: PieceCache,
  ) {
    this.#compressor = new Compressor(threads);
    this.#mostPending = 3 * threads;
  }

  /** Reads a folder. Its last pieces may still be under way when this returns. */
  async add(folder: Folder, level: Level, sink: BlockSink): Promise<void> {
    for (const { piece, spans } of readPieces(this.host, folder, level, this.#buffers, this.facts)) {
      const outcome = this.#fetchOrCompress(piece);
      // A failure is met in its turn, or not at all if an earlier one ends the build.
      if (outcome instanceof Promise) outcome.catch(() => {});
      this.#pending.push({ outcome, spans, history: piece.history, sink });
      while (this.#pending.length > this.#mostPending || this.#isFirstReady()) await this.#handOn();
    }
  }

  async finish(): Promise<void> {
    while (this.#pending.length > 0) await this.#handOn();
  }

  [Symbol.dispose](): void {
    this.#compressor[Symbol.dispose]();
  }

  /** A piece from the cache goes on at once, so that one buffer serves a run of them. */
  #isFirstReady(): boolean {
    return this.#pending.length > 0 && !(this.#pending[0].outcome instanceof Promise);
  }

  #fetchOrCompress(piece: Piece): Outcome | Promise<Outcome> {
    if (this.cache === undefined || piece.method === STORED) return this.#compressor.compress(piece);
    const key = this.cache.nameOf(piece);
    const cached = this.cache.read(key, roomAfter(piece.bytes));
    if (cached !== undefined) return { blocks: cached.blocks, bytes: piece.bytes, key, cached };
    return this.#compressor.compress(piece).then((compressed) => ({ ...compressed, key }));
  }

  async #handOn(): Promise<void> {
    const { outcome, spans, history, sink } = this.#pending.shift()!;
    const { blocks, bytes, key, cached } = await outcome;
    const hashed = key === undefined ? "" : this.#describe(spans);
    const hashes = cached?.hashed === hashed ? cached.hashes : this.#hash(spans, bytes);
    spans.forEach(({ member, endsFile }, index) => {
      if (endsFile) this.facts.set(member.path, hashFacts(hashes[index], member.size));
      this.#unfinished = endsFile ? MD5_START : hashes[index];
    });
    sink(blocks, bytes.length - history);
    if (key !== undefined && hashes !== cached?.hashes) this.cache?.write(key, { blocks, hashed, hashes });
    this.#buffers.giveBack(bytes);
  }

  #hash(spans: readonly Span[], bytes: Uint8Array): Md5State[] {
    return spans.map(({ member, start, end, endsFile }, index) =>
      md5(index === 0 ? this.#unfinished : MD5_START, bytes.subarray(start, end), endsFile ? member.size : undefined)
    );
  }

  /** All that `#hash` depends on, apart from the bytes. */
  #describe(spans: readonly Span[]): string {
    const ranges = spans.map(({ member, start, end, endsFile }) =>
      `${start}-${end}${endsFile ? `/${member.size}` : ""}`
    );
    return `${this.#unfinished} ${ranges}`;
  }
}
