// Makes dist/wick, one file that needs nothing else installed.
import { dirname, resolve } from "node:path";
import { DISK } from "../lib/system/disk.ts";
import { replaceFile } from "../lib/system/transaction.ts";
import { toolFlags } from "./flags.ts";
import { bundle } from "./release/bundle.ts";
import { fail, ROOT, runDeno } from "./release/deno.ts";
import { selfExtracting } from "./release/self-extracting.ts";

const USAGE = "usage: deno task compile [--target TRIPLE | --offline] [--output FILE]";

const flags = toolFlags(USAGE, { boolean: ["offline"], string: ["target", "output"] });
const { target = Deno.build.target, offline, output: named } = flags;
const output = resolve(named ?? `${ROOT}dist/wick${target.includes("windows") ? ".exe" : ""}`);
if (offline && (target !== Deno.build.target || Deno.build.os === "windows")) {
  fail("--offline packs the Deno that runs it, so it serves only this system, and only Linux or macOS.");
}

const folder = Deno.makeTempDirSync();
addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));
const program = `${folder}/wick.js`;
await bundle("main.ts", program);
if (offline) {
  replaceFile(DISK, output, selfExtracting(Deno.readFileSync(Deno.execPath()), Deno.readFileSync(program)), []);
  Deno.chmodSync(output, 0o755);
} else {
  Deno.mkdirSync(dirname(output), { recursive: true });
  const flags = ["-A", "--no-config", "--no-lock", "--no-check", "--target", target, "--output", output];
  const problem = await runDeno(["compile", ...flags, program], folder);
  const advice = "\n\nDeno's runtime could not be downloaded. `deno task compile --offline` needs no download.";
  if (problem !== undefined) fail(problem + (/download|denort|sending request/i.test(problem) ? advice : ""));
}
console.error(`Wrote ${output}.`);
