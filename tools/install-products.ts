/**
 * Installs, repairs, upgrades and removes the test products with this machine's msiexec. After each run, the log, the
 * files and the registry must be what the simulator says. It needs Windows or Wine, and an administrator's rights.
 *
 *     deno run -A tools/install-products.ts [--output FOLDER]
 */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "../lib/api/build.ts";
import { simulate } from "../lib/api/simulate.ts";
import { formatDiagnostic } from "../lib/mod.ts";
import type { Database } from "../lib/formats/msi/database.ts";
import { reportAgainst } from "../lib/log/against-package.ts";
import { readLog } from "../lib/log/read.ts";
import { reportOn } from "../lib/log/report.ts";
import { Machine } from "../lib/machine/machine.ts";
import type { Scenario } from "../lib/simulate/simulation.ts";
import { DISK } from "../lib/system/disk.ts";
import { IS_WINDOWS } from "../lib/system/windows-path.ts";
import { toolFlags } from "./flags.ts";
import { fail, ROOT } from "./release/deno.ts";

interface Product {
  readonly name: string;
  /** In testdata. Its product.wxs takes `Version`. */
  readonly folder: string;
  readonly properties: Readonly<Record<string, string>>;
}

interface Release {
  readonly path: string;
  readonly database: Database;
}

interface Step {
  readonly name: string;
  readonly release: "first" | "second";
  readonly scenario?: Scenario;
  readonly verb: "/i" | "/x";
  readonly properties?: Readonly<Record<string, string>>;
  readonly status: number;
}

const PRODUCTS: readonly Product[] = [
  { name: "example", folder: "example", properties: {} },
  { name: "suite", folder: "suite", properties: {} },
  { name: "workstation", folder: "suite", properties: { ROLE: "workstation", MANUAL: "1" } },
];

const INSTALL_FAILURE = 1603;
const REPAIR = { REINSTALL: "ALL", REINSTALLMODE: "omus" };
const STEPS: readonly Step[] = [
  { name: "install", release: "first", verb: "/i", status: 0 },
  { name: "repair", release: "first", scenario: "repair", verb: "/i", properties: REPAIR, status: 0 },
  { name: "upgrade", release: "second", verb: "/i", status: 0 },
  { name: "downgrade", release: "first", verb: "/i", status: INSTALL_FAILURE },
  { name: "removal", release: "second", scenario: "uninstall", verb: "/x", status: 0 },
];

const flags = toolFlags("usage: deno run -A tools/install-products.ts [--output FOLDER]", { string: ["output"] });
if (!IS_WINDOWS) fail("This needs Windows, or Deno for Windows under Wine: see .ci/windows-deno.");
/** The packages and their logs stay here. */
const OUTPUT = resolve(flags.output ?? `${ROOT}out/installs`);

async function released({ name, folder }: Product, Version: string): Promise<Release> {
  const path = resolve(OUTPUT, `${name}-${Version}.msi`);
  const sources = [`${ROOT}testdata/${folder}/product.wxs`];
  const { database, diagnostics } = await build({ sources, arch: "x64", defines: { Version }, output: path });
  if (database === undefined) fail(diagnostics.map((each) => formatDiagnostic(each)).join("\n"));
  return { path, database };
}

function outputOf(program: string, args: string[]): { status: number; text: string } {
  const { code, stdout } = new Deno.Command(program, { args, stdin: "null" }).outputSync();
  return { status: code, text: new TextDecoder().decode(stdout) };
}

function logDifferences(path: string, database: Database, before: Machine): string[] {
  const log = readLog(DISK, path);
  const { mismatches, differences, notSimulated } = reportAgainst(log.run, reportOn(log), database, before);
  const told = differences?.map(({ kind, name, log, simulator }) =>
    `${kind} ${name}: the log says "${log}", and the simulator "${simulator}"`
  );
  return [...mismatches, ...told ?? [`not simulated: ${notSimulated}`]];
}

/** Where this machine differs from the simulated one, in what that holds or held before the run. */
function machineDifferences(before: Machine, after: Machine): string[] {
  const files = [...before.files, ...after.files].map(({ path }) => {
    if (existsSync(path) === (after.files.get(path) !== undefined)) return undefined;
    return `${path} is ${existsSync(path) ? "left behind" : "missing"}`;
  });
  const values = [...before.registry, ...after.registry].map(({ key, name }) => {
    const wanted = after.registry.get(key, name);
    const { status, text } = outputOf("reg.exe", ["query", key, "/v", name]);
    if (wanted === undefined) return status === 0 ? `${key}\\${name} is left behind` : undefined;
    const spelled = typeof wanted.value === "number" ? `0x${wanted.value.toString(16)}` : wanted.value;
    return text.trimEnd().endsWith(` ${spelled}`) ? undefined : `${key}\\${name} is not ${spelled}`;
  });
  return [...new Set([...files, ...values])].filter((text) => text !== undefined);
}

/** Takes a product through every step, and counts those that do not go as simulated. */
async function failedSteps(product: Product): Promise<number> {
  const releases = { first: await released(product, "1.0.0"), second: await released(product, "1.1.0") };
  let machine = new Machine();
  let failed = 0;
  for (const step of STEPS) {
    const { path, database } = releases[step.release];
    const properties = { ...product.properties, ...step.properties };
    const log = resolve(OUTPUT, `${product.name}-${step.name}.log`);
    const settings = Object.entries(properties).map(([name, value]) => `${name}=${value}`);
    const { status } = outputOf("msiexec.exe", [step.verb, path, "/qn", "/norestart", "/l*v", log, ...settings]);
    const after = (await simulate(database, { machine, scenario: step.scenario, properties })).machine;
    const problems = [
      ...status === step.status ? [] : [`msiexec exited with ${status}, not ${step.status}`],
      ...logDifferences(log, database, machine),
      ...machineDifferences(machine, after),
    ];
    console.log(`${product.name} ${step.name}: ${problems.length === 0 ? "as simulated" : `FAILED, see ${log}`}`);
    for (const problem of problems) console.log(`  ${problem}`);
    if (problems.length > 0) failed++;
    machine = after;
  }
  return failed;
}

let failed = 0;
for (const product of PRODUCTS) failed += await failedSteps(product);
Deno.exit(failed === 0 ? 0 : 1);
