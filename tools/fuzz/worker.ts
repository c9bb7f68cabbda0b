// Runs one target in a thread of its own, so that the driver can stop it when it hangs.

import { Failure } from "../../lib/diagnostics/message.ts";
import { mutate, seededRandom } from "./mutate.ts";
import type { Job, Target } from "./session.ts";

// Deno's types describe a window, where this is a worker.
const scope = self as unknown as {
  onmessage: (event: MessageEvent<Job>) => void;
  postMessage(crash: string | undefined): void;
};

async function fuzz({ url, seed, seconds, progress, input }: Job): Promise<void> {
  const target: Target = (await import(url)).default;
  const samples = await target.samples();
  const random = seededRandom(seed);
  for (let runs = 0, end = performance.now() + seconds * 1000; performance.now() < end; runs++) {
    const bytes = samples[runs] ?? mutate(samples, random);
    input.set(bytes.subarray(0, input.length));
    progress.set([runs + 1, bytes.length]);
    try {
      await target.run(bytes.slice());
    } catch (thrown) {
      if (!(thrown instanceof Failure)) throw thrown;
    }
  }
}

scope.onmessage = ({ data }) => {
  fuzz(data).then(() => scope.postMessage(undefined), (thrown) => scope.postMessage(String(thrown?.stack ?? thrown)));
};
