import { Failure } from "../diagnostics/message.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import type { Database } from "../formats/msi/database.ts";
import { copyOf } from "../machine/machine.ts";
import { records } from "../schema/records.ts";
import { describeRun } from "./describe.ts";
import { findingsOf } from "./findings.ts";
import { nothingToSimulate, unknownActionToFail, unknownEffectTarget } from "./messages.ts";
import { type Product, readProduct } from "./product.ts";
import { runInstaller } from "./run.ts";
import { setTheScene } from "./scene.ts";
import type { Simulation, SimulationOptions } from "./simulation.ts";
import { finish, type Steps } from "./steps.ts";

function checkEffects(product: Product, { effects }: SimulationOptions): void {
  const names = [...product.customActions.keys(), ...product.dialogs];
  const unknown = effects?.keys().find((name) => !names.includes(name));
  if (unknown !== undefined) throw new Failure(unknownEffectTarget(unknown, didYouMean(unknown, names)));
}

function checkFailures(packages: readonly Database[], fail: readonly string[]): void {
  const names = packages
    .flatMap((database) => [...records(database, "InstallExecuteSequence"), ...records(database, "InstallUISequence")])
    .map(({ Action }) => Action);
  const unknown = fail.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new Failure(unknownActionToFail(unknown, didYouMean(unknown, names)));
}

/** {@linkcode simulate}, a step at a time. An earlier install that the scenario needs has no steps. */
export function* simulationSteps(database: Database, options: SimulationOptions = {}): Steps<Simulation> {
  if (!database.tables.get("InstallExecuteSequence")?.rows.length) throw new Failure(nothingToSimulate());
  const product = readProduct(database);
  checkEffects(product, options);
  const { start, scenario } = setTheScene(product, options);
  if (options.fail?.length) {
    checkFailures([database, ...[...start.machine.products].flatMap((each) => each.package ?? [])], options.fail);
  }
  const before = copyOf(start.machine);
  const run = yield* runInstaller(start, options.ui);
  return { ...describeRun(run, scenario), findings: findingsOf(run, before) };
}

/**
 * Walks a package's sequences as Windows Installer would, on a simulated machine.
 *
 * ```ts
 * const { actions } = simulate(database, { scenario: "modify", properties: new Map([["REMOVE", "Server"]]) });
 * actions.filter((action) => action.runs);
 * ```
 */
export function simulate(database: Database, options: SimulationOptions = {}): Simulation {
  return finish(simulationSteps(database, options));
}
