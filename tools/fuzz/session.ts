import { MAX_INPUT } from "./mutate.ts";

/** What a file in tools/fuzz/targets exports by default. */
export interface Target {
  readonly name: string;
  samples(): Promise<Uint8Array[]>;
  /** May throw `Failure`, and nothing else. */
  run(bytes: Uint8Array): void | Promise<void>;
}

/** What the worker is to do. It keeps the number of runs and the current input in the two shared arrays. */
export interface Job {
  readonly url: string;
  readonly seed: number;
  readonly seconds: number;
  readonly progress: Int32Array;
  readonly input: Uint8Array;
}

/** How a session ended: with a crash or a hang and its input, or with neither. */
export interface Outcome {
  readonly runs: number;
  readonly found?: { readonly what: string; readonly input: Uint8Array };
}

/** Loading a target and making its samples may take this many times as long as one input. */
const START_FACTOR = 20;

/** Feeds a target mutated samples for some seconds. One input that takes `patience` seconds is a hang. */
export function fuzzTarget(url: string, seed: number, seconds: number, patience: number): Promise<Outcome> {
  const progress = new Int32Array(new SharedArrayBuffer(8));
  const input = new Uint8Array(new SharedArrayBuffer(MAX_INPUT));
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  return new Promise((resolve) => {
    let [runs, since] = [0, performance.now()];
    const watchdog = setInterval(() => {
      if (progress[0] !== runs) [runs, since] = [progress[0], performance.now()];
      else if (performance.now() - since > patience * 1000 * (runs === 0 ? START_FACTOR : 1)) {
        finish(`No answer in ${patience} s`);
      }
    }, 50);
    function finish(what: string | undefined): void {
      clearInterval(watchdog);
      worker.terminate();
      resolve({
        runs: progress[0],
        found: what === undefined ? undefined : { what, input: input.slice(0, progress[1]) },
      });
    }
    worker.onmessage = ({ data }) => finish(data ?? undefined);
    worker.onerror = (event) => {
      event.preventDefault();
      finish(event.message);
    };
    worker.postMessage({ url, seed, seconds, progress, input } satisfies Job);
  });
}
