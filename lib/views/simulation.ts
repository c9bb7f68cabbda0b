import { STATE_NAMES, UNKNOWN } from "../condition/facts.ts";
import { formatPlace } from "../diagnostics/place.ts";
import type { Matrix, MatrixRow } from "../simulate/matrix.ts";
import {
  type ActionOutcome,
  type Assumption,
  type Finding,
  IDLE,
  NOT_REACHED,
  SCENARIOS,
  type Simulation,
  type StateChange,
} from "../simulate/simulation.ts";
import { changeTables } from "./changes.ts";
import { type Cell, counted, heading, nest, oneLine, printLine, printRows, treeRows } from "./layout.ts";

/** Rows of a list that are shown without `--all`. */
const MOST_ROWS = 25;

const HOW_TO_SET: Readonly<Record<Assumption["kind"], (name: string) => string>> = {
  machine: (name) => `${name}=VALUE`,
  environment: (name) => `${name}=VALUE`,
  search: (name) => `--machine FILE, or ${name}=VALUE`,
  action: (name) => `--sets ${name}:NAME=VALUE`,
  dialog: (name) => `--sets ${name}:NAME=VALUE`,
  earlier: () => "--before NAME=VALUE",
  success: (name) => `--fail ${name}`,
  unsimulated: () => "",
};

const FINDING_WORDS: Readonly<Record<Finding["kind"], string>> = {
  lost: "lost",
  changesLost: "changes lost",
  leftBehind: "left behind",
  notUndone: "not undone",
  neverFails: "does not fail",
};

function printSection(titles: readonly string[], rows: readonly (readonly Cell[])[], all: boolean): void {
  if (rows.length === 0) return;
  const shown = all || rows.length <= MOST_ROWS + 1 ? rows : rows.slice(0, MOST_ROWS);
  printLine();
  printRows([heading(...titles), ...shown]);
  if (shown !== rows) printLine(["dim", `... ${counted(rows.length - MOST_ROWS, "more row")}; --all shows them`]);
}

function stateCells({ name, before, action, after, why }: StateChange): Cell[] {
  const word = (state: number): string => STATE_NAMES.get(state) ?? "";
  const outcome: Cell = after !== before
    ? ["green", word(after)]
    : action === before
    ? ["green", `${word(after)} again`]
    : ["dim", word(after)];
  return [name, word(before), outcome, ["dim", oneLine(why)]];
}

function actionRows({ name, runs, sequence, execution, condition, why, effect }: ActionOutcome): Cell[][] {
  const reason = [condition && oneLine(condition), why].filter(Boolean).join(": ");
  const when = execution === undefined || execution === "immediate" ? "runs" : execution;
  const details: Cell[] = [...reason ? [["dim", reason] as const] : [], ...effect ? [`→ ${effect}`] : []];
  const first: Cell[] = [String(sequence).padStart(5), name, runs ? ["green", when] : ["yellow", "skipped"]];
  return [[...first, details[0] ?? ""], ...details.slice(1).map((detail) => ["", "", "", detail])];
}

function printActions(title: string, actions: readonly ActionOutcome[], all: boolean): void {
  if (actions.length === 0) return;
  const reached = actions.filter(({ why }) => all || why !== NOT_REACHED);
  const shown = reached.filter(({ kind, runs, effect }) =>
    all || kind !== "standard" || !runs || (effect ?? IDLE) !== IDLE
  );
  printLine();
  printLine(["bold", title]);
  printRows(shown.flatMap(actionRows));
  const rest = [
    ...reached.length > shown.length ? [`${counted(reached.length - shown.length, "standard action")} that run`] : [],
    ...actions.length > reached.length ? [`${actions.length - reached.length} not reached`] : [],
  ];
  if (rest.length > 0) printLine(["dim", `... ${rest.join(" and ")}; --all shows them`]);
}

function printAssumptions(assumptions: readonly Assumption[], all: boolean): void {
  const rows = assumptions.map(({ kind, name, text }): Cell[] => [text, ["dim", HOW_TO_SET[kind](name)]]);
  printSection(["Assumed", "To change it"], rows, all);
}

function printStop({ stop }: Simulation, lead: string): void {
  if (stop === undefined) return;
  printLine(
    ["red", `${lead} stops at ${stop.action}`],
    stop.place ? `, ${formatPlace(stop.place)}` : "",
    `: ${oneLine(stop.reason)}`,
  );
}

function printRun(simulation: Simulation, title: string, all: boolean): void {
  const { features, components, commandLine } = simulation;
  const given = Object.entries(commandLine).map(([name, value]) => ` ${name}=${value}`).join("");
  printLine(["bold", `${title} ${simulation.product} ${simulation.version}`], given && " with", given);
  const featureTree = nest(
    features.map((feature) => ({ id: feature.name, parent: feature.parent, cells: stateCells(feature) })),
  );
  const changedFirst = components.toSorted((a, b) => Number(a.action === UNKNOWN) - Number(b.action === UNKNOWN));
  if (features.some(({ why }) => why !== NOT_REACHED)) {
    printSection(["Feature", "Before", "After", "Why"], treeRows(featureTree), all);
    printSection(["Component", "Before", "After", "Why"], changedFirst.map(stateCells), all);
  }
  for (const { titles, rows } of changeTables(simulation)) printSection(titles, rows, all);
  printActions("InstallUISequence", simulation.uiActions, all);
  printActions("InstallExecuteSequence", simulation.actions, all);
}

/** Prints what a simulation found. Without `all`, long lists are cut and plain standard actions are counted. */
export function printSimulation(simulation: Simulation, all: boolean): void {
  const { scenario, removal, features, stop } = simulation;
  const removesOne = simulation.actions.some(({ effect }) => effect?.startsWith("removes version"));
  const verb = scenario[0].toUpperCase() + scenario.slice(1);
  printRun(simulation, scenario === "upgrade" ? "Upgrade to" : verb, all);
  for (const each of [removal ?? [], simulation.otherRemovals ?? []].flat()) {
    printLine();
    printRun(each, "RemoveExistingProducts uninstalls", all);
  }
  const undoing = simulation.rollback.map(({ name, kind, inRemoval }): Cell[] => [
    kind === "custom" ? "runs" : "undoes",
    inRemoval ? `${name}, of the older version` : name,
  ]);
  printSection(["Rollback", "Action"], undoing, true);
  printAssumptions(simulation.assumptions, all);
  const findings = simulation.findings.map((
    { kind, name, why },
  ): Cell[] => [["yellow", FINDING_WORDS[kind]], name, why]);
  printSection(["Outcome", "Of", "Why"], findings, all);
  if (stop !== undefined) {
    printLine();
    printStop(simulation, `The ${scenario}`);
  } else if (scenario === "modify" && features.every(({ action }) => action === UNKNOWN)) {
    printLine();
    printLine("No feature changes. Name some with ADDLOCAL=... or REMOVE=...");
  } else if (scenario === "upgrade" && !removesOne && simulation.properties.Installed === undefined) {
    printLine();
    printLine(["yellow", "The installed version is not removed: the two end up side by side."]);
  }
}

function matrixCells({ name, execution, condition, runs }: MatrixRow): Cell[] {
  const upgrade = [...runs.upgrade ? ["new"] : [], ...runs.removal ? ["old"] : []].join("+");
  const marks = SCENARIOS.map((scenario) => scenario === "upgrade" ? upgrade : runs[scenario] ? "runs" : "");
  return [
    execution === "immediate" ? name : `${name} (${execution})`,
    ...marks.map((mark): Cell => mark === "" ? ["dim", "-"] : ["green", mark]),
    ["dim", oneLine(condition ?? "")],
  ];
}

/** Prints custom actions against the five scenarios. */
export function printMatrix({ rows, simulations }: Matrix, all: boolean): void {
  if (rows.length === 0) printLine("The package schedules no custom action.");
  else printRows([heading("Custom action", ...SCENARIOS, "Condition"), ...rows.map(matrixCells)]);
  if (rows.some(({ runs }) => runs.upgrade || runs.removal)) {
    printLine(["dim", "In an upgrade, 'new' is this package's install and 'old' is the older version's removal."]);
  }
  for (const simulation of simulations) printStop(simulation, `The ${simulation.scenario}`);
  const open = simulations.flatMap(({ assumptions }) => assumptions).filter(({ kind }) =>
    kind !== "earlier" && kind !== "success"
  );
  printAssumptions([...new Map(open.map((each) => [each.text, each])).values()], all);
}
