import { loadDatabase } from "../formats/msi/read.ts";
import { type Assignments, SCENARIOS, type SimulationOptions } from "../simulate/simulation.ts";
import type { Host } from "../system/host.ts";
import { type Flags, type FlagValues, UsageFailure } from "./command.ts";
import { illegalFlagValue, unexpectedArgument } from "./messages.ts";
import { assignmentsFrom } from "./values.ts";

/** The flags that `wick simulate` and the REPL's `:simulate` share. */
export const SIMULATION_FLAGS = {
  scenario: { names: ["--scenario"], value: "NAME", choices: SCENARIOS, help: "What is done with the package" },
  matrix: { names: ["--matrix"], help: "Show custom actions against all five scenarios" },
  before: {
    names: ["--before"],
    value: "NAME=VALUE",
    repeat: true,
    help: "A property that the earlier install was given",
  },
  from: { names: ["--from"], value: "FILE|VERSION", help: "The package or version that an upgrade finds installed" },
  sets: {
    names: ["--sets"],
    value: "ACTION:NAME=VALUE",
    repeat: true,
    help: "A property that a DLL, script or dialog sets",
  },
  machine: { names: ["--machine"], value: "FILE", repeat: true, help: "Start on this .reg export or stored machine" },
  saveMachine: { names: ["--save-machine"], value: "FILE", help: "Store the machine as the run leaves it" },
  fail: { names: ["--fail"], value: "ACTION", repeat: true, help: "Make an action fail, and show the rollback" },
  ui: { names: ["--ui"], help: "Walk InstallUISequence first; by default the run is silent" },
  all: { names: ["--all"], help: "Show every action, component and file" },
  json: { names: ["--json"], help: "Print the result as JSON" },
} as const satisfies Flags;

/** The values of {@linkcode SIMULATION_FLAGS}. */
export type SimulationFlags = FlagValues<typeof SIMULATION_FLAGS>;

/** Whether a word is `NAME=VALUE` or `%NAME=VALUE`. */
export function isAssignment(word: string): boolean {
  return /^%?[A-Za-z_][\w.]*=/.test(word);
}

/** `NAME=VALUE` words as a map. */
export function assignmentMap(flag: string, words: readonly string[]): Map<string, string> {
  const wrong = words.find((word) => !isAssignment(word));
  if (wrong !== undefined) throw new UsageFailure(illegalFlagValue(flag, wrong, "NAME=VALUE"));
  return new Map(Object.entries(assignmentsFrom(flag, words)));
}

function effectsFrom(words: readonly string[]): Map<string, Assignments> {
  const effects = new Map<string, Map<string, string>>();
  for (const word of words) {
    const [, action, name, value] = /^([\w.]+):([\w.]+)=(.*)$/s.exec(word) ?? [];
    if (action === undefined) throw new UsageFailure(illegalFlagValue("--sets", word, "ACTION:NAME=VALUE"));
    effects.set(action, (effects.get(action) ?? new Map<string, string>()).set(name, value));
  }
  return effects;
}

/** The options for parsed flags. A flag that the scenario would not read is refused. */
export async function simulationOptionsFrom(
  host: Host,
  flags: SimulationFlags,
  properties: Assignments,
): Promise<SimulationOptions> {
  const { matrix, from, ui } = flags;
  const scenario = flags.scenario ?? (from === undefined ? "install" : "upgrade");
  const refuse = (flag: string, cure: string): UsageFailure => new UsageFailure(unexpectedArgument(flag, cure));
  if (matrix && flags.scenario) throw refuse(flags.scenario, "--matrix runs all five scenarios.");
  if (matrix && flags.saveMachine) throw refuse("--save-machine", "--matrix leaves five machines, and not one.");
  if (from !== undefined && scenario !== "upgrade") throw refuse("--from", "It is for the upgrade scenario.");
  if (!matrix && scenario === "install" && flags.before.length > 0) {
    throw refuse("--before", "A first install has no earlier one.");
  }
  return {
    scenario,
    properties,
    ui,
    fail: flags.fail,
    before: assignmentMap("--before", flags.before),
    effects: effectsFrom(flags.sets),
    from: from === undefined || /^\d+(\.\d+){0,3}$/.test(from) ? from : await loadDatabase(host, from),
  };
}
