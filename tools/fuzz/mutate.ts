import { concatenate } from "../../lib/formats/byte-source.ts";

/** Gives a whole number below its argument. */
export type Random = (below: number) => number;

/** No input grows past this, so that a slow run means a slow parser. */
export const MAX_INPUT = 1 << 20;

/** A generator whose numbers depend on the seed alone (mulberry32). */
export function seededRandom(seed: number): Random {
  let state = seed;
  return (below) => {
    state = state + 0x6d2b79f5 | 0;
    let mixed = Math.imul(state ^ state >>> 15, state | 1);
    mixed ^= mixed + Math.imul(mixed ^ mixed >>> 7, mixed | 61);
    return Math.floor(((mixed ^ mixed >>> 14) >>> 0) / 2 ** 32 * below);
  };
}

const NUMBERS = [
  0,
  1,
  2,
  0x7f,
  0x80,
  0xff,
  0x1000,
  0x7fff,
  0x8000,
  0xffff,
  0x7fffffff,
  0x80000000,
  0xfffffffe,
  0xffffffff,
];
const SIGNS = "<>&\"'()[]{}\\/|:;,.=$!#%*?~- \t\r\n\0\x1b09";

type Mutation = (bytes: Uint8Array, at: number, random: Random, other: Uint8Array) => Uint8Array | void;

function slice(bytes: Uint8Array, random: Random): Uint8Array {
  const start = random(bytes.length);
  return bytes.slice(start, start + 1 + random(1 << random(9)));
}

function inserted(bytes: Uint8Array, at: number, ...parts: Uint8Array[]): Uint8Array {
  return concatenate([bytes.subarray(0, at), ...parts, bytes.subarray(at)]);
}

/** These keep every offset, which lets a binary format's parser get past its header. */
const IN_PLACE: readonly Mutation[] = [
  (bytes, at, random) => {
    bytes[at] ^= 1 << random(8);
  },
  (bytes, at, random) => {
    bytes[at] = random(256);
  },
  (bytes, at, random) => {
    bytes[at] += random(9) - 4;
  },
  (bytes, at, random) => {
    bytes[at] = SIGNS.charCodeAt(random(SIGNS.length));
  },
  (bytes, at, random) => {
    const number = NUMBERS[random(NUMBERS.length)];
    for (let byte = 0, width = 2 << random(2); byte < width; byte++) bytes[(at & -width) + byte] = number >>> byte * 8;
  },
  (bytes, at, random) => bytes.set(slice(bytes, random).subarray(0, bytes.length - at), at),
];

const RESIZING: readonly Mutation[] = [
  (bytes, at) => bytes.subarray(0, at),
  (bytes, at, random) => concatenate([bytes.subarray(0, at), bytes.subarray(at + 1 + random(1 << random(8)))]),
  (bytes, at, random) => inserted(bytes, at, Uint8Array.of(SIGNS.charCodeAt(random(SIGNS.length)))),
  (bytes, at, random, other) => inserted(bytes, at, slice(other, random)),
  // Long repeats find deep recursion and quadratic time.
  (bytes, at, random) =>
    inserted(bytes, at, ...Array(1 + random(1 << random(13))).fill(bytes.slice(at, at + 1 + random(24)))),
];

/** One of the samples with a few changes. */
export function mutate(samples: readonly Uint8Array[], random: Random): Uint8Array {
  let bytes: Uint8Array = new Uint8Array(samples[random(samples.length)]);
  const mutations = random(2) === 0 ? IN_PLACE : [...IN_PLACE, ...RESIZING];
  for (let left = 1 + random(1 << random(4)); left > 0; left--) {
    const mutation = mutations[random(mutations.length)];
    bytes = (mutation(bytes, random(bytes.length), random, samples[random(samples.length)]) ?? bytes).subarray(
      0,
      MAX_INPUT,
    );
  }
  return bytes;
}
