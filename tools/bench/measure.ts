/** A program to run. */
export interface Job {
  readonly args: readonly string[];
  readonly cwd?: string;
  /** The package that it writes. */
  readonly output?: string;
  /** Called, untimed, before each run. */
  readonly prepare?: () => void;
  /** Timed runs, where the usual number does not suit. */
  readonly runs?: number;
}

/** What a job took. */
export interface Figures {
  /** The median of the timed runs, from start to exit. */
  readonly seconds: number;
  /** The median of their processor time, user and system, on all threads. */
  readonly cpuSeconds: number;
  /** The highest resident memory of any run. */
  readonly peakBytes: number;
  readonly outputBytes?: number;
}

/** Runs a program, which must succeed, and gives its standard error. */
export async function run({ args: [program, ...args], cwd }: Job): Promise<string> {
  const { success, stdout, stderr } = await new Deno.Command(program, { args, cwd, stdin: "null" }).output();
  const [printed, errors] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (!success) throw new Error(`${program} ${args.join(" ")} failed:\n${printed}${errors}`);
  return errors;
}

async function runOnce(job: Job): Promise<Figures> {
  job.prepare?.();
  if (job.output !== undefined) await Deno.remove(job.output).catch(() => {});
  const start = performance.now();
  const errors = await run({ ...job, args: ["time", "-f", "%M %U %S", ...job.args] });
  const seconds = (performance.now() - start) / 1000;
  const [kilobytes, user, system] = errors.trimEnd().split("\n").at(-1)!.split(" ").map(Number);
  return {
    seconds,
    cpuSeconds: user + system,
    peakBytes: 1024 * kilobytes,
    outputBytes: job.output === undefined ? undefined : Deno.statSync(job.output).size,
  };
}

/**
 * Times jobs in turns, so that a busy spell of the machine falls on all alike. An untimed first turn fills the
 * file cache, Deno's code cache and any cabinet cache; a job that runs only once is too long to need it.
 */
export async function measure(jobs: readonly Job[], runs: number): Promise<Map<Job, Figures>> {
  const samples = new Map(jobs.map((job): [Job, Figures[]] => [job, []]));
  for (const job of jobs) if (job.runs !== 1) await runOnce(job);
  for (let turn = 0; jobs.some((job) => turn < (job.runs ?? runs)); turn++) {
    for (const [job, taken] of samples) if (turn < (job.runs ?? runs)) taken.push(await runOnce(job));
  }
  return new Map([...samples].map(([job, taken]) => {
    const median = taken.sort((a, b) => a.seconds - b.seconds)[taken.length >> 1];
    const cpuSeconds = taken.map((each) => each.cpuSeconds).sort((a, b) => a - b)[taken.length >> 1];
    return [job, { ...median, cpuSeconds, peakBytes: Math.max(...taken.map((each) => each.peakBytes)) }];
  }));
}
