import { viewOf } from "../byte-source.ts";
import { BitReader, HuffmanDecoder } from "./lzx-decode-bits.ts";

const VERBATIM = 1;
const ALIGNED = 2;
const STORED = 3;
const LITERALS = 256;
const LENGTH_SYMBOLS = 249;
const PRETREE_SYMBOLS = 20;
const MIN_MATCH = 2;
/** Call targets are translated in the first gigabyte only. */
const TRANSLATED_BYTES = 1 << 30;

const EXTRA_BITS = Uint8Array.from({ length: 51 }, (_, slot) => Math.min(17, Math.max(0, (slot >> 1) - 1)));
const SLOT_BASE = new Uint32Array(EXTRA_BITS.length);
for (let slot = 1; slot < SLOT_BASE.length; slot++) SLOT_BASE[slot] = SLOT_BASE[slot - 1] + (1 << EXTRA_BITS[slot - 1]);

/** Turns the absolute targets that the encoder gave x86 calls back into relative ones. */
function restoreCalls(frame: Uint8Array, position: number, translationSize: number): void {
  const view = viewOf(frame);
  for (let at = frame.indexOf(0xe8); at >= 0 && at < frame.length - 10; at = frame.indexOf(0xe8, at + 5)) {
    const here = position + at;
    const target = view.getInt32(at + 1, true);
    if (target < -here || target >= translationSize) continue;
    view.setInt32(at + 1, target >= 0 ? target - here : target + translationSize, true);
  }
}

/** Decodes one cabinet folder, a data block (which LZX calls a frame) at a time. */
export class LzxDecoder {
  readonly #bits = new BitReader();
  readonly #window: Uint8Array;
  readonly #main: HuffmanDecoder;
  readonly #lengths: HuffmanDecoder;
  readonly #aligned: HuffmanDecoder;
  readonly #pretree: HuffmanDecoder;
  readonly #recent = Uint32Array.of(1, 1, 1);
  #position = 0;
  #translationSize = 0;
  #blockType = 0;
  #blockLeft = 0;
  /** A stored block of odd length is followed by one byte, which may open the next frame. */
  #padding = false;

  /** A folder of less than a window, `mostBytes` at most, is given less memory. */
  constructor(windowBits: number, mostBytes: number, private readonly fail: (why: string) => never) {
    if (windowBits < 15 || windowBits > 21) fail(`its LZX window has ${windowBits} bits, where 15 to 21 are allowed`);
    this.#window = new Uint8Array(2 ** Math.min(windowBits, Math.ceil(Math.log2(mostBytes || 1))));
    this.#main = new HuffmanDecoder(LITERALS + 8 * SLOT_BASE.indexOf(1 << windowBits), fail);
    this.#lengths = new HuffmanDecoder(LENGTH_SYMBOLS, fail);
    this.#aligned = new HuffmanDecoder(8, fail);
    this.#pretree = new HuffmanDecoder(PRETREE_SYMBOLS, fail);
  }

  /** The `size` bytes that the next data block expands to. */
  decode(input: Uint8Array, size: number): Uint8Array {
    const bits = this.#bits;
    bits.start(input);
    if (this.#position === 0 && bits.read(1) === 1) this.#translationSize = bits.read(32);
    const start = this.#position % this.#window.length;
    const end = start + size;
    if (end > this.#window.length) this.fail("an LZX data block that is not the last is short");
    for (let at = start; at < end;) {
      this.#skipPadding();
      if (this.#blockLeft === 0) this.#readBlockHeader();
      const count = Math.min(this.#blockLeft, end - at);
      if (this.#blockType === STORED) this.#window.set(bits.bytes(count), at);
      else this.#expand(at, at + count, this.#position - start);
      if (bits.bytesLeft < 0) this.fail("an LZX data block ends early");
      this.#blockLeft -= count;
      at += count;
    }
    this.#skipPadding();
    const frame = this.#window.slice(start, end);
    if (this.#translationSize !== 0 && this.#position < TRANSLATED_BYTES) {
      restoreCalls(frame, this.#position, this.#translationSize);
    }
    this.#position += size;
    return frame;
  }

  #skipPadding(): void {
    if (!this.#padding || this.#blockLeft > 0 || this.#bits.bytesLeft <= 0) return;
    this.#bits.bytes(1);
    this.#padding = false;
  }

  #readBlockHeader(): void {
    const bits = this.#bits;
    const type = bits.read(3);
    this.#blockType = type;
    this.#blockLeft = bits.read(24);
    if (type === STORED) {
      bits.alignToWord();
      new Uint8Array(this.#recent.buffer).set(bits.bytes(12));
      this.#padding = this.#blockLeft % 2 === 1;
      return;
    }
    if (type === ALIGNED) this.#readPlainLengths(this.#aligned, 3);
    else if (type !== VERBATIM) this.fail(`an LZX block has the unknown type ${type}`);
    this.#readLengthChanges(this.#main.lengths.subarray(0, LITERALS));
    this.#readLengthChanges(this.#main.lengths.subarray(LITERALS));
    this.#main.build();
    this.#readLengthChanges(this.#lengths.lengths);
    this.#lengths.build();
  }

  #readPlainLengths(code: HuffmanDecoder, bitsEach: number): void {
    for (let symbol = 0; symbol < code.lengths.length; symbol++) code.lengths[symbol] = this.#bits.read(bitsEach);
    code.build();
  }

  /** Code lengths come as differences from the last block's, with runs, in a small code of their own. */
  #readLengthChanges(lengths: Uint8Array): void {
    const bits = this.#bits;
    this.#readPlainLengths(this.#pretree, 4);
    for (let at = 0; at < lengths.length;) {
      const symbol = this.#pretree.read(bits);
      if (symbol === 17 || symbol === 18) {
        const run = symbol === 17 ? 4 + bits.read(4) : 20 + bits.read(5);
        lengths.fill(0, at, at + run);
        at += run;
      } else {
        const run = symbol === 19 ? 4 + bits.read(1) : 1;
        const change = symbol === 19 ? this.#pretree.read(bits) : symbol;
        if (change > 16) this.fail("an LZX block has an impossible code table");
        lengths.fill((lengths[at] + 17 - change) % 17, at, at + run);
        at += run;
      }
    }
  }

  #readOffset(slot: number): number {
    const recent = this.#recent;
    let offset: number;
    if (slot < 3) {
      offset = recent[slot];
      recent[slot] = recent[0];
    } else {
      const extra = EXTRA_BITS[slot];
      offset = SLOT_BASE[slot] - 2;
      if (this.#blockType === ALIGNED && extra >= 3) {
        offset += (this.#bits.read(extra - 3) << 3) + this.#aligned.read(this.#bits);
      } else offset += this.#bits.read(extra);
      recent[2] = recent[1];
      recent[1] = recent[0];
    }
    recent[0] = offset;
    return offset;
  }

  /** Fills the window from `at` to `end`. `lapped` bytes were decoded before the window last wrapped round. */
  #expand(at: number, end: number, lapped: number): void {
    const bits = this.#bits;
    const window = this.#window;
    const mask = window.length - 1;
    while (at < end) {
      const symbol = this.#main.read(bits);
      if (symbol < LITERALS) {
        window[at++] = symbol;
        continue;
      }
      const stop = at + MIN_MATCH + (symbol & 7) + ((symbol & 7) === 7 ? this.#lengths.read(bits) : 0);
      const offset = this.#readOffset(symbol - LITERALS >> 3);
      if (stop > end || offset === 0 || offset > lapped + at || offset > mask) {
        this.fail("an LZX match is out of bounds");
      }
      for (; at < stop; at++) window[at] = window[at - offset & mask];
    }
  }
}
