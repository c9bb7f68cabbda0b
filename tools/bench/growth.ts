// Shows whether time and memory grow in step with the input: each kind at some size, at twice and at four times that.

import { dirname } from "node:path";
import { build } from "../../lib/api/build.ts";
import { type Kind, KINDS } from "./growth-inputs.ts";
import { type Job, measure } from "./measure.ts";

const FACTORS = [1, 2, 4];
const HEADINGS = ["Input", "N", "CPU time at N", "2N", "4N", "4N against N", "Memory at N", "4N"];

async function jobFor({ make, fails }: Kind, count: number, main: string, cwd: string): Promise<Job> {
  const sources = make(count);
  for (const [path, text] of Object.entries(sources)) {
    Deno.mkdirSync(dirname(`${cwd}/${path}`), { recursive: true });
    Deno.writeTextFileSync(`${cwd}/${path}`, text);
  }
  for (const path of Object.keys(sources).filter((path) => path.startsWith("modules/"))) {
    const output = `${cwd}/${path.replace(/wxs$/, "msm")}`;
    const { ok, diagnostics } = await build({ sources: [`${cwd}/${path}`], bindPaths: [{ path: cwd }], output });
    if (!ok) throw new Error(`${path} does not build: ${diagnostics[0].text}`);
  }
  const script = `"$0" run -A "$1" build *.wxs -o out.msi 2>log; [ $? = ${fails ? 1 : 0} ] || ! head log`;
  return { args: ["sh", "-c", script, Deno.execPath(), main], cwd };
}

/** Measures `main` on the kinds whose name holds `only`, and prints a Markdown table row by row. */
export async function printGrowth(main: string, scratch: string, only: string, runs: number): Promise<void> {
  const kinds = KINDS.filter(({ name }) => name.includes(only));
  if (kinds.length === 0) throw new Error(`No row's name holds '${only}'.`);
  const print = (cells: readonly string[]): void => console.log(`| ${cells.join(" | ")} |`);
  print(HEADINGS);
  print(HEADINGS.map(() => "---"));
  for (const kind of kinds) {
    const folder = Deno.makeTempDirSync({ dir: scratch });
    const jobs: Job[] = [];
    for (const factor of FACTORS) jobs.push(await jobFor(kind, kind.size * factor, main, `${folder}/${factor}`));
    const figures = [...(await measure(jobs, runs)).values()];
    const [least, , most] = figures;
    print([
      kind.name,
      kind.size.toLocaleString("en-US"),
      ...figures.map(({ cpuSeconds }) => `${cpuSeconds.toFixed(2)} s`),
      (most.cpuSeconds / least.cpuSeconds).toFixed(1),
      ...[least, most].map(({ peakBytes }) => `${Math.round(peakBytes / 1e6)} MB`),
    ]);
    Deno.removeSync(folder, { recursive: true });
  }
}
