/** Kinds of content that take different ways through the encoders. */
export const KINDS = ["zeros", "noise", "words", "calls", "records", "skewed"] as const;
export type Kind = typeof KINDS[number];

/** Seeded bytes of one kind. */
export function content(kind: Kind, size: number, seed = 1): Uint8Array<ArrayBuffer> {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
  const bytes = new Uint8Array(size + 400);
  const view = new DataView(bytes.buffer);
  const words = Array.from({ length: 200 }, () => Array.from({ length: 2 + next() % 9 }, () => 97 + next() % 26));
  for (let at = 0; kind !== "zeros" && at < size;) {
    if (kind === "noise") bytes[at++] = next() >> 8;
    // Counts that halve from symbol to symbol make a Huffman tree deeper than the formats allow.
    else if (kind === "skewed") bytes[at++] = 8 * Math.clz32(next()) + (next() & 1);
    else if (kind === "words") { for (const letter of [...words[next() % 200], 32]) bytes[at++] = letter; }
    else if (kind === "records") {
      view.setUint32(at, next() % 300, true);
      view.setUint32(at + 4, next() % 7 * 0x01010101, true);
      at += 8;
    } else {
      // Calls to a few places, and operands at the edges of the range that is translated.
      const edges = [-at - 1, -at, 11_999_999 - at, 12_000_000 - at, 11_999_999, 12_000_000, -0x17171718];
      bytes[at] = 0xe8;
      view.setInt32(at + 1, next() % 4 ? next() % 16 * 64 - at : edges[next() % edges.length], true);
      at += 5 + next() % 3;
    }
  }
  return bytes.slice(0, size);
}

/** Whether two arrays hold the same bytes; `assertEquals` is too slow for megabytes. */
export function same(a: Uint8Array | undefined, b: Uint8Array): boolean {
  return a?.length === b.length && a.every((byte, index) => byte === b[index]);
}
