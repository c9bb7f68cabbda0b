import { Failure } from "../../lib/diagnostics/message.ts";
import { didYouMean } from "../../lib/diagnostics/suggest.ts";
import { renderHelp } from "../../lib/flags/help.ts";
import { parseFlags } from "../../lib/flags/parse.ts";
import { assignmentMap, isAssignment, SIMULATION_FLAGS, simulationOptionsFrom } from "../../lib/flags/simulation.ts";
import { SCENARIOS } from "../../lib/simulate/simulation.ts";
import { print } from "../../lib/terminal/terminal.ts";
import { showSimulation } from "../../lib/views/show-simulation.ts";
import type { ReplCommand } from "../command.ts";
import { notFound } from "../messages.ts";
import { requireDatabase } from "../require.ts";

const SYNTAX = {
  name: ":simulate",
  usage: "[SCENARIO] [NAME=VALUE]...",
  summary: "Show what an install, repair, modify, upgrade or uninstall would do",
  flags: SIMULATION_FLAGS,
} as const;

export const SIMULATE_COMMAND: ReplCommand = {
  ...SYNTAX,
  name: "simulate",
  details: "Afterwards, conditions see its properties and states. ':simulate matrix' shows custom actions against\n" +
    "all five scenarios, and ':simulate --help' lists the flags.",
  completes: [...SCENARIOS, "matrix", ...Object.values(SIMULATION_FLAGS).map(({ names }) => names[0])],
  async run({ workspace, words }) {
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
    const options = await simulationOptionsFrom(workspace.host, flags, properties);
    const simulation = showSimulation(await requireDatabase(workspace), options, flags);
    if (simulation === undefined) return;
    workspace.simulation = simulation;
    workspace.log = undefined;
    workspace.overrides.clear();
  },
};
