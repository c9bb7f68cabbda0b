// Where a log and the simulator part ways.

import { STATE_NAMES, UNKNOWN } from "../condition/facts.ts";
import type { Place } from "../diagnostics/place.ts";
import type { Database } from "../formats/msi/database.ts";
import { ACTION_KIND, actionType } from "../schema/attributes.ts";
import { records } from "../schema/records.ts";
import {
  NOT_REACHED,
  type Scenario,
  SCENARIOS,
  type Simulation,
  type SimulationOptions,
} from "../simulate/simulation.ts";
import type { Engine } from "./engines.ts";
import type { LogReport } from "./report.ts";
import type { LoggedRun } from "./run.ts";
import type { Verdict } from "./skipped.ts";

/** One thing on which the two disagree. */
export interface Difference {
  readonly kind: "action" | "feature" | "component" | "result";
  readonly name: string;
  readonly log: string;
  readonly simulator: string;
  readonly place?: Place;
}

/** What the simulator would otherwise assume about the machine. */
const MACHINE = [
  "VersionNT",
  "VersionNT64",
  "WindowsBuild",
  "ServicePackLevel",
  "MsiNTProductType",
  "VersionMsi",
  "Privileged",
  "AdminUser",
  "SystemLanguageID",
  "UserLanguageID",
];

/** For a log that does not repeat its command line: the public properties that the package does not work out itself. */
function likelyCommandLine({ properties }: Engine, database: Database): [string, string][] {
  const computed = new Set([
    ...records(database, "Directory").map((row) => row.Directory),
    ...records(database, "AppSearch").map((row) => row.Property),
    ...records(database, "Upgrade").map((row) => row.ActionProperty),
    ...records(database, "CustomAction").filter((row) => actionType(row) === ACTION_KIND.setProperty)
      .map((row) => row.Source),
  ]);
  return [...properties].filter(([name]) => name === name.toUpperCase() && !computed.has(name));
}

/** The simulation that is most like a logged run; none for what the simulator does not do. */
export function optionsLike(run: LoggedRun, report: LogReport, database: Database): SimulationOptions | undefined {
  const scenario = SCENARIOS.find((each: Scenario) => each === report.operation);
  if (scenario === undefined) return undefined;
  const { main, client } = run.engines;
  const machine = main.dumped ? MACHINE.map((name) => [name, main.properties.get(name) ?? ""] as const) : [];
  // The client's own additions say nothing about the install.
  const given = [...main.commandLine ?? likelyCommandLine(main, database)]
    .filter(([name]) => !/^(CLIENT(UILEVEL|PROCESSID)|CURRENTDIRECTORY)$/.test(name));
  return {
    scenario,
    properties: new Map([...machine, ...given]),
    from: scenario === "upgrade" ? report.replaces[0] : undefined,
    ui: client.actions.size > 0,
  };
}

function told(runs: boolean, why: string | undefined): string {
  return `${runs ? "runs" : "skipped"}${why ? `: ${why}` : ""}`;
}

function actionDifferences(verdicts: readonly Verdict[], outcomes: Simulation["actions"]): Difference[] {
  const simulated = new Map(outcomes.map((outcome) => [outcome.name, outcome]));
  return verdicts.flatMap(({ name, reached, passedOver, condition, why, place }): Difference[] => {
    const other = simulated.get(name);
    if (other === undefined || other.why === NOT_REACHED || other.sequence < 0 || other.runs === reached) return [];
    if (passedOver !== undefined || condition === undefined) return [];
    return [{ kind: "action", name, log: told(reached, why), simulator: told(other.runs, other.why), place }];
  });
}

function stateDifferences({ states }: Engine, simulation: Simulation): Difference[] {
  const word = (state: number): string => state === UNKNOWN ? "no action" : STATE_NAMES.get(state) ?? String(state);
  const kinds = [["feature", "&", simulation.features], ["component", "$", simulation.components]] as const;
  return kinds.flatMap(([kind, sign, changes]) =>
    changes.flatMap(({ name, action, why }): Difference[] => {
      const logged = states.get(sign + name);
      if (logged === undefined || logged === action || why === NOT_REACHED) return [];
      return [{ kind, name, log: word(logged), simulator: `${word(action)}: ${why}` }];
    })
  );
}

function resultDifferences({ outcome, failedAction }: LogReport, { stop }: Simulation, run: LoggedRun): Difference[] {
  if (stop === undefined) {
    if (outcome !== "failed") return [];
    return [{ kind: "result", name: failedAction ?? "the run", log: "fails", simulator: "succeeds" }];
  }
  const { server, client } = run.engines;
  const wasReached = server.actions.has(stop.action) || client.actions.has(stop.action);
  if (stop.action === failedAction || (!wasReached && outcome !== "succeeded")) return [];
  return [{ kind: "result", name: stop.action, log: "goes on", simulator: `stops: ${stop.reason}`, place: stop.place }];
}

/** Actions in their order, then states, then the result. */
export function differencesBetween(
  run: LoggedRun,
  report: LogReport,
  verdicts: { readonly ui: readonly Verdict[]; readonly execute: readonly Verdict[] },
  simulation: Simulation,
): Difference[] {
  return [
    ...actionDifferences(verdicts.ui, simulation.uiActions),
    ...actionDifferences(verdicts.execute, simulation.actions),
    ...stateDifferences(run.engines.server, simulation),
    ...resultDifferences(report, simulation, run),
  ].map((difference) => ({ ...difference, simulator: run.secrets.mask(difference.simulator) }));
}
