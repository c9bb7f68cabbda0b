import code from "./md5.wasm" with { type: "bytes" };

/**
 * MD5 part way through a message, as plain data that can be saved: four signed words, then the bytes of an
 * unfinished block. At the end the four words are the digest, read little-endian.
 */
export type Md5State = readonly number[];

/** The state before the first byte. */
export const MD5_START: Md5State = [0x67452301, 0xefcdab89 | 0, 0x98badcfe | 0, 0x10325476];

const BLOCK = 64;
const ROOM = 1 << 16;

interface Engine {
  readonly state: Int32Array;
  readonly message: Uint8Array;
  readonly view: DataView;
  readonly digest: (blocks: number) => void;
}

let engine: Engine | undefined;

function startEngine(): Engine {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(code as Uint8Array<ArrayBuffer>));
  const { buffer } = exports.memory as WebAssembly.Memory;
  const area = (exports.area as () => number)();
  return {
    state: new Int32Array(buffer, area, 4),
    message: new Uint8Array(buffer, area + 16),
    view: new DataView(buffer, area + 16),
    digest: exports.digest as Engine["digest"],
  };
}

/** Takes in the next bytes of a message. With `totalSize` they are its last, and the result is the digest. */
export function md5(before: Md5State, bytes: Uint8Array, totalSize?: number): Md5State {
  engine ??= startEngine();
  const { state, message, view, digest } = engine;
  for (let word = 0; word < 4; word++) state[word] = before[word];
  let end = 0;
  for (; 4 + end < before.length; end++) message[end] = before[4 + end];
  while (end + bytes.length > ROOM) {
    message.set(bytes.subarray(0, ROOM - end), end);
    digest(ROOM / BLOCK);
    bytes = bytes.subarray(ROOM - end);
    end = 0;
  }
  message.set(bytes, end);
  end += bytes.length;
  if (totalSize === undefined) {
    digest(Math.floor(end / BLOCK));
    return [...state, ...message.subarray(end & -BLOCK, end)];
  }
  const padded = (end + 8 + BLOCK) & -BLOCK;
  message.fill(0, end, padded)[end] = 0x80;
  view.setUint32(padded - 8, totalSize * 8, true);
  view.setUint32(padded - 4, totalSize / 2 ** 29, true);
  digest(padded / BLOCK);
  return [state[0], state[1], state[2], state[3]];
}
