import { Failure } from "../diagnostics/message.ts";
import { createEncoder, type Encoder, encoderModule, type Piece } from "../formats/cab/encode.ts";
import { MSZIP, STORED } from "../formats/cab/method.ts";
import { causeOf } from "../system/errors.ts";
import { compressorFailed } from "./messages.ts";

/** A piece's bytes, back from the thread that had them, and its data blocks, which follow them in memory. */
export interface Compressed {
  readonly blocks: Uint8Array<ArrayBuffer>;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

interface Job {
  readonly piece: Piece;
  readonly resolve: (result: Compressed) => void;
  readonly reject: (reason: Failure) => void;
}

interface Thread {
  readonly worker: Worker;
  readonly jobs: Job[];
}

interface WorkerScope {
  onmessage: (event: MessageEvent) => void;
  postMessage(message: Compressed, transfer: ArrayBuffer[]): void;
}

/** A worker has pieces in hand, so that it does not wait while this thread reads or compresses. */
const JOBS_PER_WORKER = 4;
/** A small build then loads none of Deno's messaging. */
const TOO_SMALL_TO_QUEUE = 1 << 17;

/** Runs in workers too, so it may use nothing outside itself. */
function compressInPlace(encode: Encoder, piece: Piece): Compressed {
  const encoded = encode(piece);
  const blocks = new Uint8Array(piece.bytes.buffer, piece.bytes.length, encoded.length);
  blocks.set(encoded);
  return { blocks, bytes: piece.bytes };
}

/** A worker's whole program, sent as text so that it needs no file: wick may be one bundle or one binary. */
function serve(scope: WorkerScope, create: typeof createEncoder, compress: typeof compressInPlace): void {
  scope.onmessage = (first: MessageEvent<WebAssembly.Module>): void => {
    const encode = create(first.data);
    scope.onmessage = ({ data }: MessageEvent<Piece>): void => {
      scope.postMessage(compress(encode, data), [data.bytes.buffer]);
    };
  };
}

let ownEncoder: Encoder | undefined;

function compressHere({ piece, resolve, reject }: Job): void {
  try {
    ownEncoder ??= createEncoder(encoderModule());
    resolve(compressInPlace(ownEncoder, piece));
  } catch (cause) {
    reject(new Failure(compressorFailed(causeOf(cause))));
  }
}

/** Compresses pieces on up to `limit` threads: this one, and workers that start as the work piles up. */
export class Compressor implements Disposable {
  readonly #threads: Thread[] = [];
  readonly #waiting: Job[] = [];
  /** This thread's turns come as messages, so that workers and signals are heard between two pieces. */
  #turns?: MessageChannel;
  #turnAsked = false;
  #stopped = false;

  constructor(private readonly limit: number) {}

  /** Takes the piece's memory away until the result brings it back. */
  compress(piece: Piece): Promise<Compressed> {
    return new Promise((resolve, reject) => {
      if (piece.bytes.length < TOO_SMALL_TO_QUEUE) return compressHere({ piece, resolve, reject });
      this.#waiting.push({ piece, resolve, reject });
      this.#dispatch();
    });
  }

  [Symbol.dispose](): void {
    this.#stopped = true;
    this.#turns?.port1.close();
    this.#turns?.port2.close();
    for (const { worker } of this.#threads) worker.terminate();
  }

  #dispatch(): void {
    if (this.#stopped) return;
    for (let thread = this.#freeThread(); thread !== undefined; thread = this.#freeThread()) {
      const job = this.#waiting.shift()!;
      thread.jobs.push(job);
      thread.worker.postMessage(job.piece, [job.piece.bytes.buffer]);
    }
    if (this.#waiting.length === 0 || this.#turnAsked) return;
    this.#turnAsked = true;
    this.#turns ??= new MessageChannel();
    this.#turns.port1.onmessage ??= () => this.#takeTurn();
    this.#turns.port2.postMessage(null);
  }

  #freeThread(): Thread | undefined {
    const left = this.#waiting.length, method = this.#waiting[0]?.piece.method;
    if (method === undefined || method === STORED) return undefined;
    // MSZIP is as quick as reading, so workers come first. With LZX they leave this thread its share.
    const isQuick = method === MSZIP;
    const [idlest] = this.#threads.toSorted((a, b) => a.jobs.length - b.jobs.length);
    if (idlest !== undefined && idlest.jobs.length < Math.min(JOBS_PER_WORKER, isQuick ? Infinity : left)) {
      return idlest;
    }
    const piledUp = left > (isQuick ? 5 : 1);
    return piledUp && this.#threads.length + 1 < this.limit ? this.#start() : undefined;
  }

  #takeTurn(): void {
    this.#turnAsked = false;
    const job = this.#waiting.shift();
    if (job !== undefined) compressHere(job);
    this.#dispatch();
  }

  #start(): Thread {
    const program = `(${serve})(self, ${createEncoder}, ${compressInPlace})`;
    const worker = new Worker(`data:text/javascript,${encodeURIComponent(program)}`, { type: "module" });
    const thread: Thread = { worker, jobs: [] };
    worker.onmessage = ({ data }: MessageEvent<Compressed>): void => {
      thread.jobs.shift()?.resolve(data);
      this.#dispatch();
    };
    worker.onerror = (event: ErrorEvent): void => {
      event.preventDefault();
      const failure = new Failure(compressorFailed(event.message));
      for (const job of thread.jobs) job.reject(failure);
    };
    worker.postMessage(encoderModule());
    this.#threads.push(thread);
    return thread;
  }
}
