import { Failure } from "../../lib/diagnostics/message.ts";
import { loadActionEffects } from "../../lib/extensibility/action-effects.ts";
import type { Database } from "../../lib/formats/msi/database.ts";
import { describeAction } from "../../lib/inspect/overview.ts";
import { isStandardAction } from "../../lib/schema/actions.ts";
import { records } from "../../lib/schema/records.ts";
import { simulateMatrix } from "../../lib/simulate/matrix.ts";
import { simulate } from "../../lib/simulate/simulate.ts";
import {
  type ActionOutcome,
  NOT_REACHED,
  type Simulation,
  type SimulationOptions,
} from "../../lib/simulate/simulation.ts";
import { type Cell, printLine } from "../../lib/views/layout.ts";
import { excerpt, type Inquiry, placeCell, printLastRun, printPart } from "./inquiry.ts";
import { readByCondition } from "./readers.ts";
import { type Scheduling, schedulingsOf } from "./schedule.ts";

/** Features and components of a condition whose adding and removing are tried. */
const MOST_FEATURES = 3;

/** Every action that the package defines or schedules. */
export function actionsIn(database: Database): Set<string> {
  const defined = records(database, "CustomAction").map(({ Action }) => Action);
  return new Set([...defined, ...schedulingsOf(database).map(({ action }) => action)]);
}

/** Prints where an action is run from, and says whether it is at all. */
export function printSchedule(inquiry: Inquiry, name: string): boolean {
  const rows = schedulingsOf(inquiry.database).filter(({ action }) => action === name).map((each): Cell[] => [
    placeCell(each.place),
    each.when,
    each.condition ? ["cyan", excerpt(each.condition)] : ["dim", "no condition"],
  ]);
  printPart(inquiry, "It is scheduled:", rows);
  return rows.length > 0;
}

function outcomeRows(run: Simulation, name: string, withEffect: boolean): Cell[][] {
  const row = (sequence: string) => ({ runs, why, effect }: ActionOutcome): Cell[] => [
    runs ? ["green", `runs${sequence}`] : ["yellow", `skipped${sequence}`],
    [why, withEffect && effect && `→ ${effect}`].filter(Boolean).join("  "),
  ];
  return [
    ...run.uiActions.filter((action) => action.name === name).map(row(" with the dialogs")),
    ...run.actions.filter((action) => action.name === name).map(row("")),
  ];
}

/** The features whose states a condition reads, itself or through their components. */
function featuresRead(database: Database, schedulings: readonly Scheduling[]): string[] {
  const read = new Set(schedulings.flatMap(({ condition }) => readByCondition(condition ?? "")));
  const features = records(database, "Feature").map(({ Feature }) => Feature).filter((id) => read.has(`Feature:${id}`));
  const holders = records(database, "FeatureComponents").filter((row) => read.has(`Component:${row.Component_}`));
  return [...new Set([...features, ...holders.map(({ Feature_ }) => Feature_)])].slice(0, MOST_FEATURES);
}

/** A plain modify changes nothing, so each feature that matters is also removed and added. */
async function scenarios(
  { database, workspace }: Inquiry,
  schedulings: readonly Scheduling[],
): Promise<[string, Simulation][]> {
  const actionEffects = await loadActionEffects(workspace.host, database, workspace.buildOptions.extensions);
  const ui = schedulings.some(({ table }) => table === "InstallUISequence");
  const options: SimulationOptions = { properties: workspace.properties, ui, actionEffects };
  const modify = (change: string, feature: string, before: [string, string][]): [string, Simulation] => {
    const properties = new Map([...workspace.properties, [change, feature]]);
    const run = simulate(database, {
      ...options,
      scenario: "modify",
      properties,
      before: new Map([["ADDLOCAL", "ALL"], ...before]),
    });
    return [`modify ${change}=${feature}`, run];
  };
  return simulateMatrix(database, options).simulations.flatMap((run): [string, Simulation][] => [
    [run.scenario, run],
    ...run.removal ? [["upgrade, removing the older version", run.removal] as [string, Simulation]] : [],
    ...(run.scenario === "modify" ? featuresRead(database, schedulings) : []).flatMap((feature) => [
      modify("ADDLOCAL", feature, [["REMOVE", feature]]),
      modify("REMOVE", feature, []),
    ]),
  ]);
}

async function printScenarios(inquiry: Inquiry, name: string): Promise<void> {
  const schedulings = schedulingsOf(inquiry.database).filter(({ action }) => action === name);
  if (!schedulings.some(({ table }) => table?.startsWith("Install"))) return;
  if (inquiry.isDraft) return printLine("Its scenarios can be told once the project builds.");
  try {
    const rows = (await scenarios(inquiry, schedulings)).flatMap(([title, run]) =>
      outcomeRows(run, name, false).map(([outcome, why]): Cell[] => [
        title,
        outcome,
        why === NOT_REACHED && run.stop ? `${why}: ${run.stop.reason}` : why,
      ])
    );
    const typed = inquiry.workspace.properties.size > 0 ? " with the properties from :set" : "";
    printPart(inquiry, `In each scenario, from an empty machine${typed}:`, rows);
  } catch (thrown) {
    if (!(thrown instanceof Failure)) throw thrown;
    printLine(["yellow", `Its scenarios cannot be simulated. ${thrown.reason.text}`]);
  }
}

function printKind({ database }: Inquiry, name: string): void {
  const custom = records(database, "CustomAction").find(({ Action }) => Action === name);
  if (isStandardAction(name)) return printLine(["bold", name], " is a standard action.");
  if (custom === undefined) {
    const isDialog = records(database, "Dialog").some(({ Dialog }) => Dialog === name);
    return printLine(["bold", name], isDialog ? " is a dialog." : " is scheduled, but the package has no such action.");
  }
  const { kind, execution, elevated, source, target } = describeAction(custom, []);
  const traits = [execution, kind, ...elevated ? ["elevated"] : []].join(", ");
  const work = [source, target && `"${excerpt(target)}"`].filter(Boolean).join(" ");
  printLine(["bold", name], ` is a custom action (${traits})${work ? `: ${work}` : "."}`);
}

/** `:why` for an action. */
export async function explainAction(inquiry: Inquiry, name: string): Promise<void> {
  printKind(inquiry, name);
  if (!printSchedule(inquiry, name)) return printLine(["yellow", "No sequence or control runs it."]);
  await printScenarios(inquiry, name);
  printLastRun(inquiry, (run) => outcomeRows(run, name, true), "its sequence was not walked");
}
