import type { Database } from "../formats/msi/database.ts";
import { FEATURE_PROPERTIES } from "./features.ts";
import { simulate } from "./simulate.ts";
import {
  type ActionOutcome,
  type Execution,
  type Scenario,
  SCENARIOS,
  type Simulation,
  type SimulationOptions,
} from "./simulation.ts";

/** A custom action, and the scenarios in which it runs. */
export interface MatrixRow {
  readonly name: string;
  readonly execution: Execution;
  readonly condition?: string;
  /** `removal` is the older version's uninstall during the upgrade. */
  readonly runs: Readonly<Record<Scenario | "removal", boolean>>;
}

/** Custom actions against scenarios. */
export interface Matrix {
  readonly rows: readonly MatrixRow[];
  readonly simulations: readonly Simulation[];
}

/** Feature properties describe the change that `modify` makes; `before` is the install that the others follow. */
function optionsFor(scenario: Scenario, options: SimulationOptions): SimulationOptions {
  const given = [...options.properties ?? []].filter(([name]) =>
    scenario === "modify" || !FEATURE_PROPERTIES.includes(name)
  );
  const properties = new Map([...given, ...scenario === "install" ? options.before ?? [] : []]);
  return { ...options, scenario, properties };
}

function customActions(simulation: Simulation | undefined): ActionOutcome[] {
  return [...simulation?.uiActions ?? [], ...simulation?.actions ?? []].filter(({ kind }) => kind === "custom");
}

/** Simulates all five scenarios. */
export function simulateMatrix(database: Database, options: SimulationOptions = {}): Matrix {
  const simulations = SCENARIOS.map((scenario) => simulate(database, optionsFor(scenario, options)));
  const removal = simulations.find((simulation) => simulation.removal)?.removal;
  const columns = [
    ...simulations.map((each, index) => [SCENARIOS[index], each] as const),
    ["removal", removal] as const,
  ]
    .map(([column, simulation]) => {
      const running = customActions(simulation).filter((action) => action.runs);
      return { column, running: new Set(running.map((action) => action.name)) };
    });
  const actions = new Map(
    [removal, ...simulations].reverse().flatMap(customActions).map((action) => [action.name, action]),
  );
  const rows = Array.from(actions.values(), ({ name, execution = "immediate", condition }): MatrixRow => {
    const runs = Object.fromEntries(columns.map(({ column, running }) => [column, running.has(name)]));
    return { name, execution, condition, runs: runs as MatrixRow["runs"] };
  });
  return { rows, simulations };
}
