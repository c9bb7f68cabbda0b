/** Reads LZX's input: 16-bit little-endian words, each from its top bit. Past the end it reads zeros. */
export class BitReader {
  #input: Uint8Array = new Uint8Array();
  #at = 0;
  /** Unread bits, at the top. */
  #buffer = 0;
  #count = 0;

  start(input: Uint8Array): void {
    this.#input = input;
    this.#at = 0;
    this.#buffer = 0;
    this.#count = 0;
  }

  /** How many bytes are not yet consumed; below zero once the input has run out. */
  get bytesLeft(): number {
    return this.#input.length - this.#at + (this.#count >> 4) * 2;
  }

  /** The next 16 bits, unconsumed. */
  peek(): number {
    if (this.#count < 16) {
      const at = this.#at;
      if (at + 1 < this.#input.length) this.#buffer |= (this.#input[at] | this.#input[at + 1] << 8) << 16 - this.#count;
      this.#at = at + 2;
      this.#count += 16;
    }
    return this.#buffer >>> 16;
  }

  skip(bits: number): void {
    this.#buffer <<= bits;
    this.#count -= bits;
  }

  read(bits: number): number {
    if (bits > 16) return this.read(bits - 16) << 16 | this.read(16);
    const value = this.peek() >>> 16 - bits;
    this.skip(bits);
    return value;
  }

  /** Drops the 1 to 16 bits before a stored block's bytes. */
  alignToWord(): void {
    this.read(this.#count & 15 || 16);
    this.#at -= this.#count >> 3;
    this.#buffer = 0;
    this.#count = 0;
  }

  /** Plain bytes, which may only be asked for on a word boundary with nothing peeked. */
  bytes(length: number): Uint8Array {
    this.#at += length;
    return this.#input.subarray(this.#at - length, this.#at);
  }
}

const QUICK_BITS = 10;
const MAX_BITS = 16;

/** A canonical Huffman code. `lengths` stays between blocks, because the next are sent as differences. */
export class HuffmanDecoder {
  readonly lengths: Uint8Array;
  /** For short codes, symbol << 5 | length by the next bits; 0 where the code is longer. */
  readonly #quick = new Uint16Array(1 << QUICK_BITS);
  readonly #counts = new Uint16Array(MAX_BITS + 1);
  readonly #sorted: Uint16Array;

  constructor(symbols: number, private readonly fail: (why: string) => never) {
    this.lengths = new Uint8Array(symbols);
    this.#sorted = new Uint16Array(symbols);
  }

  /** Makes the code from `lengths`. */
  build(): void {
    const counts = this.#counts.fill(0);
    for (const length of this.lengths) counts[length]++;
    const nextIndex = new Uint16Array(MAX_BITS + 1);
    const nextCode = new Uint32Array(MAX_BITS + 1);
    let code = 0;
    for (let length = 1, index = 0; length <= MAX_BITS; length++) {
      nextIndex[length] = index;
      nextCode[length] = code;
      index += counts[length];
      code += counts[length] << MAX_BITS - length;
    }
    if (code > 1 << MAX_BITS) this.fail("an LZX block has an impossible code table");
    this.#quick.fill(0);
    for (let symbol = 0; symbol < this.lengths.length; symbol++) {
      const length = this.lengths[symbol];
      if (length === 0) continue;
      this.#sorted[nextIndex[length]++] = symbol;
      if (length > QUICK_BITS) continue;
      const first = nextCode[length] >> MAX_BITS - QUICK_BITS;
      this.#quick.fill(symbol << 5 | length, first, first + (1 << QUICK_BITS - length));
      nextCode[length] += 1 << MAX_BITS - length;
    }
  }

  read(bits: BitReader): number {
    const next = bits.peek();
    const quick = this.#quick[next >> MAX_BITS - QUICK_BITS];
    if (quick !== 0) {
      bits.skip(quick & 31);
      return quick >> 5;
    }
    for (let length = 1, first = 0, index = 0; length <= MAX_BITS; length++) {
      const rank = (next >> MAX_BITS - length) - first;
      const count = this.#counts[length];
      if (rank < count) {
        bits.skip(length);
        return this.#sorted[index + rank];
      }
      index += count;
      first = first + count << 1;
    }
    return this.fail("an LZX block uses a code that its table lacks");
  }
}
