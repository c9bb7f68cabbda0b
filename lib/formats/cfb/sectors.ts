import type { ByteSource } from "../byte-source.ts";
import { END_OF_CHAIN } from "./layout.ts";

/** Consecutive bytes of a stream: where they start in it, and where in the file. */
interface Run {
  readonly offset: number;
  readonly position: number;
}

function runSource(source: ByteSource, runs: readonly Run[], size: number): ByteSource {
  const runAt = (offset: number): number => {
    let low = 0;
    for (let high = runs.length - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (runs[middle].offset <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  };
  return {
    size,
    read(offset: number, length: number): Uint8Array {
      const end = Math.min(offset + length, size);
      if (end <= offset) return new Uint8Array();
      let bytes: Uint8Array | undefined;
      for (let index = runAt(offset), at = offset; at < end; index++) {
        const count = Math.min(end, runs[index + 1]?.offset ?? size) - at;
        const piece = source.read(runs[index].position + at - runs[index].offset, count);
        if (count === end - offset) return piece;
        bytes ??= new Uint8Array(end - offset);
        bytes.set(piece, at - offset);
        at += count;
      }
      return bytes as Uint8Array;
    },
  };
}

/**
 * Equal pieces of a source, chained by an allocation table. Each may be claimed once, so no loop or false size
 * costs more time or memory than the file's real length.
 */
export class Sectors {
  table: Uint32Array = new Uint32Array();
  readonly count: number;
  readonly #claimed: Uint8Array;

  constructor(
    private readonly source: ByteSource,
    readonly size: number,
    /** The position of sector 0. */
    private readonly origin: number,
    private readonly fail: (why: string) => never,
  ) {
    this.count = Math.max(0, Math.ceil((source.size - origin) / size));
    this.#claimed = new Uint8Array(this.count);
  }

  /** Takes a sector for `owner`, who needs its first `needed` bytes, and gives its position. */
  claim(sector: number, owner: string, needed: number = this.size): number {
    if (sector >= 0xfffffffa) this.fail(`${owner} ends before its stated size`);
    const position = this.origin + sector * this.size;
    if (position + needed > this.source.size) this.fail(`it is cut off, or a part of ${owner} lies past its end`);
    if (this.#claimed[sector]) this.fail(`the sectors of ${owner} run in a loop or into other data`);
    this.#claimed[sector] = 1;
    return position;
  }

  /** The chain from `start`: its first `size` bytes, or without a size all of it. */
  chain(start: number, owner: string, size?: number): ByteSource {
    const runs: Run[] = [];
    let offset = 0;
    for (let sector = start, previous = -2; size === undefined ? sector !== END_OF_CHAIN : offset < size;) {
      const position = this.claim(sector, owner, Math.min(this.size, (size ?? Infinity) - offset));
      if (sector >= this.table.length) this.fail(`the allocation table does not cover ${owner}`);
      if (sector !== previous + 1) runs.push({ offset, position });
      offset += this.size;
      previous = sector;
      sector = this.table[sector];
    }
    return runSource(this.source, runs, size ?? offset);
  }
}
