import { Failure } from "../../lib/diagnostics/message.ts";
import { formatPlace } from "../../lib/diagnostics/place.ts";
import { GuidedInstall } from "../../lib/dialogs/guided-install.ts";
import { noOpenDialog } from "../../lib/dialogs/messages.ts";
import { routeProblems } from "../../lib/dialogs/route-problems.ts";
import type { DialogWalk, Happening } from "../../lib/dialogs/walk.ts";
import { renderHelp } from "../../lib/flags/help.ts";
import { parseFlags } from "../../lib/flags/parse.ts";
import { assignmentMap, isAssignment, SIMULATION_FLAGS, simulationOptionsFrom } from "../../lib/flags/simulation.ts";
import { SCENARIOS, type Simulation } from "../../lib/simulate/simulation.ts";
import { print } from "../../lib/terminal/terminal.ts";
import { printRouteProblems } from "../../lib/views/dialog-problems.ts";
import { printHappenings, printPage } from "../../lib/views/dialog-walk.ts";
import { oneLine, printLine } from "../../lib/views/layout.ts";
import { printSimulation } from "../../lib/views/simulation.ts";
import type { ReplCommand } from "../command.ts";
import { requireDatabase } from "../require.ts";
import type { Workspace } from "../workspace.ts";
import { onLastingMachine } from "./simulate.ts";

const SYNTAX = {
  name: ":dialogs",
  usage: "[SCENARIO] [NAME=VALUE]...",
  summary: "Start an install with its dialogs, and wait at the first",
  flags: SIMULATION_FLAGS,
} as const;

/** An install waits for as long as its simulation is the workspace's, so loading or simulating ends it. */
const waiting = new WeakMap<Simulation, GuidedInstall>();

function waitingInstall({ simulation }: Workspace): GuidedInstall | undefined {
  return simulation && waiting.get(simulation);
}

function requireWalk(workspace: Workspace): DialogWalk {
  const walk = waitingInstall(workspace)?.walk;
  if (walk === undefined || walk.ending !== undefined) throw new Failure(noOpenDialog());
  return walk;
}

/** The controls of the open dialog that take input, for Tab. */
export function controlNames(workspace: Workspace): string[] {
  const controls = waitingInstall(workspace)?.walk?.page.dialog.controls ?? [];
  return controls.filter(({ Type, Property }) => Type === "PushButton" || Property).map(({ Control }) => Control);
}

function show(workspace: Workspace, install: GuidedInstall): void {
  workspace.simulation = install.simulation;
  workspace.overrides.clear();
  waiting.set(install.simulation, install);
  if (install.walk !== undefined) return printPage(install.walk, false);
  workspace.machine.keep(install.simulation);
  printSimulation(install.simulation, false);
}

/** Does something on the open dialog, and shows what came of it. */
function act(workspace: Workspace, action: (walk: DialogWalk) => Happening[]): void {
  const walk = requireWalk(workspace);
  const before = walk.page;
  const happenings = action(walk);
  if (happenings.length === 0) printLine("The control has no events.");
  printHappenings(happenings);
  const { ending } = walk;
  if (ending === undefined && walk.page === before) return;
  printLine();
  if (ending === undefined) return printPage(walk, false);
  if (ending.halt !== undefined) {
    const { reason, place } = ending.halt;
    return printLine(["red", "The installation stops"], place ? `, ${formatPlace(place)}` : "", `: ${oneLine(reason)}`);
  }
  if (ending.how !== "Return") return printLine(`The dialogs end with ${ending.how}, and nothing is changed.`);
  const install = waitingInstall(workspace) as GuidedInstall;
  install.resume();
  show(workspace, install);
}

export const DIALOG_COMMANDS: readonly ReplCommand[] = [
  {
    ...SYNTAX,
    name: "dialogs",
    details: "It takes the flags of :simulate. Conditions typed at the prompt see what the dialogs have set.\n" +
      "When the last page returns, the rest of the install is simulated with those choices.",
    completes: SCENARIOS,
    async run({ workspace, words, misuse }) {
      const parsed = parseFlags(workspace.host, SYNTAX, words);
      if (parsed === undefined) return print(renderHelp(SYNTAX));
      const { flags, operands } = parsed;
      const unsuited = (["matrix", "json", "all", "saveMachine"] as const).find((name) => flags[name]);
      if (unsuited !== undefined) throw misuse(`${SIMULATION_FLAGS[unsuited].names[0]} is for :simulate.`);
      const [word, extra] = operands.filter((operand) => !isAssignment(operand));
      const scenario = word === undefined ? flags.scenario : SCENARIOS.find((each) => each === word.toLowerCase());
      if (extra !== undefined || (word !== undefined && scenario === undefined)) {
        throw misuse(`'${extra ?? word}' is not expected. Name one of ${SCENARIOS.join(", ")}.`);
      }
      const properties = new Map([
        ...workspace.properties,
        ...assignmentMap("A property", operands.filter(isAssignment)),
      ]);
      const options = await simulationOptionsFrom(workspace.host, { ...flags, scenario }, properties);
      const database = await requireDatabase(workspace);
      const install = new GuidedInstall(database, await onLastingMachine(workspace, database, options, flags));
      workspace.install = undefined;
      if (install.walk === undefined) printLine(["yellow", "No dialog waits for the user in this run."]);
      show(workspace, install);
      printRouteProblems(routeProblems(install.set));
    },
  },
  {
    name: "page",
    usage: "[DIALOG] [--all]",
    summary: "List the controls of the open dialog, or jump to another",
    run({ workspace, words }) {
      const walk = requireWalk(workspace);
      const name = words.find((word) => word !== "--all");
      if (name !== undefined) walk.jumpTo(name);
      printPage(walk, words.includes("--all"));
    },
  },
  {
    name: "press",
    usage: "CONTROL",
    summary: "Press a button or a check box, and see what fires",
    completes: "control",
    run: ({ workspace, words: [name] }) => act(workspace, (walk) => walk.press(name)),
  },
  {
    name: "fill",
    usage: "CONTROL [VALUE]...",
    summary: "Give a control a value",
    details: "A check box takes on or off, a list or a radio group one of its values, and a feature tree\n" +
      "FEATURE=local, source, advertised or absent.",
    completes: "control",
    run: ({ workspace, words: [name, ...value] }) => act(workspace, (walk) => walk.fill(name, value.join(" "))),
  },
];
