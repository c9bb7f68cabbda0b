import type { Extension } from "../extensibility/extension.ts";
import type { Database } from "../formats/msi/database.ts";
import type { Machine } from "../machine/machine.ts";
import type { Scenario, Simulation } from "../simulate/simulation.ts";
import { DISK } from "../system/disk.ts";
import type { Values } from "./expressions.ts";

/** What to simulate. Each option is a flag of `wick simulate`. */
export interface InstallOptions {
  /** By default an install, which is an upgrade if the machine has an older version. */
  readonly scenario?: Scenario;
  /** What the run starts on; an empty machine by default. It is left as it is. */
  readonly machine?: Machine;
  /** msiexec's command line. */
  readonly properties?: Values;
  /** The actions that fail when they run. */
  readonly fail?: readonly string[];
  /** Walk InstallUISequence first. */
  readonly ui?: boolean;
  /** By a custom action's or dialog's name, the properties that it sets. */
  readonly sets?: Readonly<Record<string, Values>>;
  /** Your own extensions, for what they say of their actions. The built-in ones are always asked. */
  readonly extensions?: readonly (string | Extension)[];
}

/**
 * What Windows Installer would do with a package, and the machine afterwards. An install that stops is a result.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { build, simulate } from "../mod.ts";
 *
 * const output = await Deno.makeTempFile({ suffix: ".msi" });
 * const { database } = await build({ sources: ["testdata/example/product.wxs"], output });
 * const { machine, files } = await simulate(database!);
 * machine.editFile(files[0].path);
 * const { findings } = await simulate(database!, { machine, scenario: "upgrade" });
 * assertEquals(findings.map(({ kind, name }) => [kind, name]), [["changesLost", files[0].path]]);
 * await Deno.remove(output);
 * ```
 */
export async function simulate(database: Database, options: InstallOptions = {}): Promise<Simulation> {
  const { scenario, machine, fail, ui, properties = {}, sets = {}, extensions = [] } = options;
  const { loadActionEffects } = await import("../extensibility/action-effects.ts");
  const actionEffects = await loadActionEffects(DISK, database, extensions);
  const effects = new Map(Object.entries(sets).map(([name, values]) => [name, new Map(Object.entries(values))]));
  const given = {
    scenario,
    machine,
    fail,
    ui,
    effects,
    actionEffects,
    properties: new Map(Object.entries(properties)),
  };
  return (await import("../simulate/simulate.ts")).simulate(database, given);
}

/** The machine that .reg exports and stored machines describe, each over those before it. With none, it is empty. */
export async function readMachine(...paths: string[]): Promise<Machine> {
  return (await import("../machine/files.ts")).loadMachine(DISK, paths);
}
