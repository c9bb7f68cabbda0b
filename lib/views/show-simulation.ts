import { DialogSet } from "../dialogs/model.ts";
import { routeProblems } from "../dialogs/route-problems.ts";
import type { SimulationFlags } from "../flags/simulation.ts";
import type { Database } from "../formats/msi/database.ts";
import { simulateMatrix } from "../simulate/matrix.ts";
import { simulate } from "../simulate/simulate.ts";
import { SCENARIOS, type Simulation, type SimulationOptions } from "../simulate/simulation.ts";
import { printRouteProblems } from "./dialog-problems.ts";
import { printJson } from "./layout.ts";
import { printMatrix, printSimulation } from "./simulation.ts";

function withoutFacts({ facts: _facts, machine: _machine, removal, otherRemovals, ...rest }: Simulation): object {
  return { ...rest, removal: removal && withoutFacts(removal), otherRemovals: otherRemovals?.map(withoutFacts) };
}

/** Prints a finished run, as the flags ask. */
export function showResult(database: Database, simulation: Simulation, flags: SimulationFlags): void {
  const dialogProblems = flags.ui ? routeProblems(new DialogSet(database)) : undefined;
  if (flags.json) printJson({ ...withoutFacts(simulation), dialogProblems });
  else printSimulation(simulation, flags.all);
  if (!flags.json) printRouteProblems(dialogProblems ?? []);
}

/** Simulates and prints, as the flags ask. A matrix has no one simulation to return. */
export function showSimulation(
  database: Database,
  options: SimulationOptions,
  flags: SimulationFlags,
): Simulation | undefined {
  if (flags.matrix) {
    const matrix = simulateMatrix(database, options);
    if (flags.json) printJson({ scenarios: SCENARIOS, actions: matrix.rows });
    else printMatrix(matrix, flags.all);
    return undefined;
  }
  const simulation = simulate(database, options);
  showResult(database, simulation, flags);
  return simulation;
}
