import { Failure } from "../../lib/diagnostics/message.ts";
import { didYouMean } from "../../lib/diagnostics/suggest.ts";
import { loadActionEffects } from "../../lib/extensibility/action-effects.ts";
import { renderHelp } from "../../lib/flags/help.ts";
import { parseFlags } from "../../lib/flags/parse.ts";
import {
  assignmentMap,
  isAssignment,
  SIMULATION_FLAGS,
  type SimulationFlags,
  simulationOptionsFrom,
} from "../../lib/flags/simulation.ts";
import type { Database } from "../../lib/formats/msi/database.ts";
import { saveMachine } from "../../lib/machine/files.ts";
import { simulationSteps } from "../../lib/simulate/simulate.ts";
import { SCENARIOS, type SimulationOptions } from "../../lib/simulate/simulation.ts";
import { print } from "../../lib/terminal/terminal.ts";
import { showResult, showSimulation } from "../../lib/views/show-simulation.ts";
import type { ReplCommand } from "../command.ts";
import { PausedInstall } from "../install.ts";
import { notFound } from "../messages.ts";
import { inputsOf, requireDatabase } from "../require.ts";
import type { Workspace } from "../workspace.ts";

const SYNTAX = {
  name: ":simulate",
  usage: "[SCENARIO] [NAME=VALUE]...",
  summary: "Show what an install, repair, modify, upgrade or uninstall would do",
  flags: { ...SIMULATION_FLAGS, step: { names: ["--step"], help: "Pause before the first action" } },
} as const;

/** The options with the REPL's machine, to which `--machine` adds, and with what the extensions say of their actions. */
export async function onLastingMachine(
  { host, machine, buildOptions }: Workspace,
  database: Database,
  options: SimulationOptions,
  flags: SimulationFlags,
): Promise<SimulationOptions> {
  machine.load(host, flags.machine);
  const actionEffects = await loadActionEffects(host, database, buildOptions.extensions);
  return { ...options, machine: machine.startFor(database, options, flags.matrix), actionEffects };
}

export const SIMULATE_COMMAND: ReplCommand = {
  ...SYNTAX,
  name: "simulate",
  details: "Afterwards, conditions see its properties and states. ':simulate matrix' shows custom actions against\n" +
    "all five scenarios, and ':simulate --help' lists the flags.",
  completes: [...SCENARIOS, "matrix", ...Object.values(SYNTAX.flags).map(({ names }) => names[0])],
  async run({ workspace, words, misuse }) {
    const parsed = parseFlags(workspace.host, SYNTAX, words);
    if (parsed === undefined) return print(renderHelp(SYNTAX));
    let { flags } = parsed;
    for (const word of parsed.operands.filter((operand) => !isAssignment(operand))) {
      const scenario = SCENARIOS.find((each) => each === word.toLowerCase());
      if (scenario === undefined && word !== "matrix") {
        throw new Failure(
          notFound("scenario", word, didYouMean(word, SCENARIOS) ?? `There are ${SCENARIOS.join(", ")}.`),
        );
      }
      flags = scenario === undefined ? { ...flags, matrix: true } : { ...flags, scenario };
    }
    const properties = new Map([
      ...workspace.properties,
      ...assignmentMap("A property", parsed.operands.filter(isAssignment)),
    ]);
    if (flags.matrix && flags.step) throw misuse("A matrix cannot be stepped through.");
    const { host, machine } = workspace;
    const asked = await simulationOptionsFrom(host, flags, properties);
    const database = await requireDatabase(workspace);
    const options = await onLastingMachine(workspace, database, asked, flags);
    if (flags.matrix) return void showSimulation(database, options, flags);
    const inputs = [...await inputsOf(workspace), ...flags.from ? [flags.from] : []];
    const install = new PausedInstall(simulationSteps(database, options), (simulation) => {
      workspace.install = undefined;
      workspace.simulation = simulation;
      workspace.log = undefined;
      machine.keep(simulation);
      showResult(database, simulation, flags);
      if (flags.saveMachine) saveMachine(host, simulation.machine, flags.saveMachine, inputs);
    });
    const first = flags.step ? install.advance(() => true) : undefined;
    if (first !== undefined) install.print(first);
    else if (!flags.step) install.resume(workspace.breakpoints);
    workspace.install = install.isPaused ? install : undefined;
    workspace.overrides.clear();
  },
};
