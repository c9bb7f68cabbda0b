// Times wick beside wixl, in one run. Needs wixl, GNU time, Python and Debian's libwine.
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { CULTURES } from "../lib/extensions/ui/strings/cultures.ts";
import { identity } from "../tests/support/signing.ts";
import { printEditorTimes } from "./bench/editor.ts";
import { printGrowth } from "./bench/growth.ts";
import { type Job, measure, run } from "./bench/measure.ts";
import { report, type Row } from "./bench/report.ts";
import { changingCopy, tenfold, translatedSource, workload } from "./bench/workloads.ts";
import { toolFlags } from "./flags.ts";

const USAGE = `usage: deno task bench [OPTIONS]

  --folder DIR    where the workloads are kept, and written if absent (wick-bench in the temporary folder)
  --runs N        timed runs of each build, of which the median counts (5)
  --only TEXT     only the rows whose name holds TEXT
  --wixl-many10   also run wixl on many10, once, which takes minutes
  --tenfold       also build app ten times over, which needs 2 GB of disk
  --editor        instead, time the language server on many, which needs no wixl
  --growth        instead, time wick alone on inputs of three sizes, which needs only GNU time`;

const ROOT = resolve(import.meta.dirname!, "..");
const DENO = [Deno.execPath(), "run", "-A"];
/** A run of hundredths of a second needs many samples. */
const SHORT_RUNS = 41;

async function allRows(folder: string, scratch: string, slowWixl: boolean, large: boolean): Promise<Row[]> {
  const output = `${scratch}/out.msi`;
  const build = (program: string, cwd: string, ...flags: string[]): Job => (
    { args: [...DENO, `${ROOT}/${program}`, "build", "product.wxs", "-o", output, ...flags], cwd, output }
  );
  const wick = (cwd: string, ...flags: string[]): Job => build("main.ts", cwd, ...flags);
  const wixl = (cwd: string): Job => ({ args: ["wixl", "product.wxs", "-o", output], cwd, output });

  const [small, app, many, many10] = await Promise.all(
    ["small", "app", "many", "many10"].map((name) => workload(folder, name)),
  );
  await run({ args: [Deno.execPath(), "task", "bundle"], cwd: ROOT });
  Deno.writeTextFileSync(`${scratch}/empty.js`, "");
  const empty = { args: [...DENO, `${scratch}/empty.js`], cwd: small, runs: SHORT_RUNS };
  const prepare = changingCopy(app, `${scratch}/app`);
  const wickApp = wick(app), wixlApp = wixl(app), wickMany = wick(many);
  const manyPackage = `${scratch}/many.msi`;
  await run(wick(many, "-o", manyPackage));
  const strings = translatedSource(app, `${scratch}/languages`, CULTURES);
  const translated = (...flags: string[]): Job =>
    wick(`${scratch}/languages`, ...strings, "-b", app, "-ext", "WixUIExtension", ...flags);
  const signer = identity("Benchmark", { rsa: true });
  Deno.writeTextFileSync(`${scratch}/signer.pem`, signer.cert + signer.keyText);
  const signing = ["--cert", `${scratch}/signer.pem`, "--key", `${scratch}/signer.pem`];
  const lzx = (level: string, leastSpeed?: number, mostSize?: number): Row => (
    {
      name: `app, LZX ${level}`,
      wick: wick(app, "-dcl", level),
      wixl: wixlApp,
      leastSpeed,
      mostSize,
      mostMegabytes: 400,
    }
  );

  const rows: Row[] = [
    { name: "app, MSZIP", wick: wickApp, wixl: wixlApp, leastSpeed: 4, mostSize: 1, mostMegabytes: 300 },
    lzx("low"),
    lzx("medium", 1, 0.9),
    lzx("high", 0.5, 0.78),
    {
      name: "app, one file changed, cached",
      wick: { ...wick(`${scratch}/app`, "-cc", `${scratch}/cache`), prepare },
      wixl: wixlApp,
      leastSpeed: 10,
    },
    {
      name: `app with WixUI, ${CULTURES.length} languages`,
      wick: translated("--languages", CULTURES.join()),
      against: { name: "one language", job: translated("-culture", CULTURES[0]), most: 2 },
    },
    {
      name: "app, signed",
      wick: wick(app, ...signing),
      mostMegabytes: 300,
      against: { name: "app", job: wickApp, most: 1.25 },
    },
    { name: "many", wick: wickMany, wixl: wixl(many), leastSpeed: 3, mostSize: 1.02 },
    {
      name: "many, install simulated",
      wick: { args: [...DENO, `${ROOT}/main.ts`, "simulate", manyPackage], cwd: many },
      against: { name: "many", job: wickMany, most: 0.5 },
    },
    {
      name: "many10",
      wick: wick(many10),
      wixl: slowWixl ? { ...wixl(many10), runs: 1 } : undefined,
      leastSpeed: 40,
      mostSize: 1.02,
      mostMegabytes: 1000,
      against: { name: "many", job: wickMany, most: 10 },
    },
    {
      name: "small, as dist/wick.js",
      wick: { ...build("dist/wick.js", small), runs: SHORT_RUNS },
      wixl: wixl(small),
      against: { name: "an empty program", job: empty, most: 2.5 },
    },
  ];
  if (large) {
    const against = { name: "app", job: wickApp, most: 11 };
    const folder = await tenfold(app), unsigned = wick(folder);
    rows.push({ name: "app ten times over", wick: unsigned, mostMegabytes: 400, against }, {
      name: "app ten times over, signed",
      wick: wick(folder, ...signing),
      mostMegabytes: 400,
      against: { name: "unsigned", job: unsigned, most: 1.25 },
    });
  }
  return rows;
}

async function main(): Promise<void> {
  const given = toolFlags(USAGE, {
    boolean: ["help", "wixl-many10", "tenfold", "growth", "editor"],
    string: ["folder", "runs", "only"],
  });
  const values = { folder: `${tmpdir()}/wick-bench`, runs: "5", only: "", ...given };
  if (values.help) return console.log(USAGE);
  if (!/^[1-9]\d*$/.test(values.runs)) throw new Error(`--runs takes a number from 1, not '${values.runs}'.`);
  const scratch = Deno.makeTempDirSync({ prefix: "wick-bench-" });
  try {
    if (values.growth) return await printGrowth(`${ROOT}/main.ts`, scratch, values.only, Number(values.runs));
    if (values.editor) {
      const many = await workload(resolve(values.folder), "many");
      return await printEditorTimes([...DENO, `${ROOT}/main.ts`], many, `${scratch}/out.msi`, Number(values.runs));
    }
    const rows = (await allRows(resolve(values.folder), scratch, values["wixl-many10"], values.tenfold))
      .filter(({ name }) => name.includes(values.only));
    if (rows.length === 0) throw new Error(`No row's name holds '${values.only}'.`);
    const jobs = new Set(rows.flatMap((row) => [row.wick, row.wixl, row.against?.job].filter((job) => !!job)));
    console.log(`Deno ${Deno.version.deno}, ${navigator.hardwareConcurrency} cores, median of ${values.runs} runs\n`);
    console.log(report(rows, await measure([...jobs], Number(values.runs))));
  } finally {
    Deno.removeSync(scratch, { recursive: true });
  }
}

try {
  await main();
} catch (cause) {
  console.error(`bench: ${cause instanceof Error ? cause.message : cause}`);
  Deno.exitCode = 1;
}
