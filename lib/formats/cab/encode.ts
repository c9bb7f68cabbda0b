import code from "./encoder.wasm" with { type: "bytes" };

/**
 * A run of one folder's bytes. Pieces are compressed apart, in any order, and their blocks laid end to end make
 * the folder. Every piece but the last is a whole number of frames, and none is over 4 MB.
 */
export interface Piece {
  /** The folder's compression type. */
  readonly method: number;
  /** The history, then the piece's own bytes. */
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** How many of the bytes come before the piece in its folder: whole frames, a window at most. */
  readonly history: number;
  /** Where the piece's own bytes start in the folder. */
  readonly position: number;
  readonly last: boolean;
  /** For LZX: the folder's range for translated x86 calls, from `translationSize`. */
  readonly translation: number;
}

/** Turns a piece into finished data blocks. They depend on the piece alone, and last until the next call. */
export type Encoder = (piece: Piece) => Uint8Array;

/** The encoder's code: whatever changes its output changes these bytes. */
export const ENCODER_CODE = code as Uint8Array<ArrayBuffer>;

let compiled: WebAssembly.Module | undefined;

/** The encoder, compiled once for all threads. */
export function encoderModule(): WebAssembly.Module {
  compiled ??= new WebAssembly.Module(ENCODER_CODE);
  return compiled;
}

/** Microsoft's usual range for call translation, or a larger one where the folder needs it. */
export function translationSize(folderSize: number): number {
  return folderSize <= 12_000_000 ? 12_000_000 : Math.min(2 ** Math.ceil(Math.log2(folderSize)), 2 ** 30);
}

/** Makes an encoder with its own memory. Workers run this function's text, so it may use nothing outside itself. */
export function createEncoder(module: WebAssembly.Module): Encoder {
  const { exports } = new WebAssembly.Instance(module);
  const { input, output, encode } = exports as Record<string, (...values: number[]) => number>;
  const memory = new Uint8Array((exports.memory as WebAssembly.Memory).buffer);
  return ({ method, bytes, history, position, last, translation }: Piece): Uint8Array => {
    memory.set(bytes, input());
    const size = encode(method, history, bytes.length, position, Number(last), translation);
    return memory.subarray(output(), output() + size);
  };
}
