import { evaluate } from "../../lib/condition/evaluate.ts";
import { decidingValues, explain } from "../../lib/condition/explain.ts";
import { type Facts, STATE_NAMES, UNKNOWN } from "../../lib/condition/facts.ts";
import { operandsOf, type StateSign } from "../../lib/condition/syntax.ts";
import { isAssignment } from "../../lib/flags/simulation.ts";
import { checkState } from "../../lib/flags/values.ts";
import { unquoted } from "../../lib/preprocess/definitions.ts";
import { MACHINE_PROPERTIES, systemFolders } from "../../lib/simulate/windows.ts";
import { parseTyped, printExplanation, truth } from "../../lib/views/condition.ts";
import { type Cell, heading, printLine } from "../../lib/views/layout.ts";
import type { Call, ReplCommand } from "../command.ts";
import { printList } from "../listing.ts";
import { matcher } from "../pattern.ts";
import type { Workspace } from "../workspace.ts";

/** The names of all properties that have a value. */
export async function propertyNames(workspace: Workspace): Promise<string[]> {
  const { simulation, properties } = workspace;
  const beneath = simulation ? Object.keys(simulation.properties) : (await workspace.opened())?.properties.keys() ?? [];
  return [...new Set([...beneath, ...workspace.log?.engines.main.properties.keys() ?? [], ...properties.keys()])];
}

/** The features (`&`) or components (`$`) of what is loaded, and those that were given a state. */
export async function stateNames(workspace: Workspace, sign: "&" | "$"): Promise<string[]> {
  const product = (await workspace.opened())?.product;
  const typed = [...workspace.log?.engines.main.states.keys() ?? [], ...workspace.overrides.keys()].filter((name) =>
    (sign === "&" ? /^[&!]/ : /^[$?]/).test(name)
  );
  return [
    ...new Set([
      ...product?.[sign === "&" ? "features" : "components"].keys() ?? [],
      ...typed.map((name) => name.slice(1)),
    ]),
  ];
}

function valueOf(facts: Facts, name: string): string {
  return name[0] === "%" ? facts.environment(name.slice(1)) : facts.property(name);
}

function describeState(sign: StateSign, state: number | undefined): string {
  if (state === undefined) return "";
  return `${state} ${state === UNKNOWN && (sign === "&" || sign === "$") ? "no action" : STATE_NAMES.get(state)}`;
}

/** Evaluates a typed condition. At a terminal, the values that decide it follow the answer. */
export async function runCondition(workspace: Workspace, text: string): Promise<void> {
  const tree = parseTyped(text);
  if (tree === undefined) return printLine("none");
  workspace.lastCondition = text;
  const facts = await workspace.facts();
  const values = workspace.interactive ? decidingValues(tree, facts) : "";
  printLine(truth(evaluate(tree, facts)), ["dim", values && `  ${values}`]);
  const unknown = operandsOf(tree).some((each) =>
    each.kind === "state" && facts.state(each.sign, each.name) === UNKNOWN
  );
  if (
    unknown && workspace.interactive && !workspace.install && !workspace.simulation && !workspace.log &&
    workspace.overrides.size === 0
  ) {
    printLine(["dim", "States get their values from :simulate or :state."]);
  }
}

/** `A=1 B=2` is two assignments, and `A = two words` one. */
function assignmentsOf({ text, words, misuse }: Call, fits: (word: string) => boolean): [string, string][] {
  const several = words.every(fits);
  return (several ? words : [text.replace(/^([^\s=]+)\s*=\s*/, "$1=")]).map((word) => {
    if (!fits(word)) throw misuse(`'${word}' is not an assignment.`);
    const equals = word.indexOf("=");
    return [word.slice(0, equals), several ? word.slice(equals + 1) : unquoted(word.slice(equals + 1))];
  });
}

function setStates(workspace: Workspace, assignments: readonly [string, string][]): void {
  for (const [name, value] of assignments) checkState(name, value);
  for (const [name, value] of assignments) workspace.overrides.set(name, value);
}

async function listStates(workspace: Workspace, matches: (name: string) => boolean): Promise<void> {
  const facts = await workspace.facts();
  const rows: Cell[][] = [];
  for (const [title, installed, action] of [["Feature", "!", "&"], ["Component", "?", "$"]] as const) {
    const names = (await stateNames(workspace, action)).filter((name) => matches(name));
    if (names.length > 0) rows.push(heading(title, `${installed} installed`, `${action} action`));
    for (const name of names) {
      rows.push([
        name,
        ...[installed, action].map((sign) => describeState(sign, facts.state(sign, name))),
      ]);
    }
  }
  printList(workspace, rows, "No states. Set one, as in :state &Server=3, or load a package and :simulate.");
}

const isStateAssignment = (word: string): boolean => /^[&!$?][\w.]+=/.test(word);

export const PROPERTY_COMMANDS: readonly ReplCommand[] = [
  {
    name: "set",
    usage: "NAME=VALUE...",
    summary: "Set properties, or %NAME for the environment",
    details: "They are also the command line of each later :simulate.",
    completes: "property",
    run(call) {
      const { workspace } = call;
      const assignments = assignmentsOf(call, (word) => isAssignment(word) || isStateAssignment(word));
      setStates(workspace, assignments.filter(([name]) => /^[&!$?]/.test(name)));
      for (const [name, value] of assignments.filter(([name]) => !/^[&!$?]/.test(name))) {
        workspace.properties.set(name, value);
        workspace.overrides.set(name, value);
      }
    },
  },
  {
    name: "unset",
    usage: "NAME...",
    summary: "Take back a :set or :state, or clear a property of the package",
    completes: "property",
    async run({ workspace, words }) {
      const { properties, overrides, simulation } = workspace;
      for (const name of words) {
        const typed = properties.has(name) || overrides.has(name);
        properties.delete(name);
        overrides.delete(name);
        if (typed && simulation?.commandLine[name] !== undefined) overrides.set(name, "");
        const value = valueOf(await workspace.facts(), name);
        if (value === "") continue;
        if (typed) printLine(["dim", `${name} is "${value}" again. Another :unset clears it.`]);
        else for (const values of [properties, overrides]) values.set(name, "");
      }
    },
  },
  {
    name: "props",
    usage: "[PATTERN]",
    summary: "List properties; with a pattern, the assumed machine's too",
    completes: "property",
    async run({ workspace, words: [pattern] }) {
      const [facts, matches, folders] = [await workspace.facts(), matcher(pattern), systemFolders(true, false)];
      const { log } = workspace;
      const shown = (name: string): string =>
        log?.secrets.maskValue(name, valueOf(facts, name)) ?? valueOf(facts, name);
      const originOf = (name: string): string =>
        workspace.properties.has(name)
          ? "typed here"
          : log?.engines.main.properties.has(name)
          ? "from the log"
          : MACHINE_PROPERTIES.has(name) || Object.hasOwn(folders, name)
          ? "assumed"
          : "";
      const rows = (await propertyNames(workspace)).sort((a, b) => a.localeCompare(b))
        .filter((name) =>
          valueOf(facts, name) !== "" && (pattern === undefined ? originOf(name) !== "assumed" : matches(name))
        )
        .map((name): Cell[] => [name, `"${shown(name)}"`, ["dim", originOf(name)]]);
      printList(workspace, rows, "No properties.");
    },
  },
  {
    name: "state",
    usage: "[&NAME=STATE|PATTERN]...",
    summary: "List feature and component states, or set them",
    details: "&F and !F are a feature's action and installed state; $C and ?C a component's.\n" +
      "A state is -1 unknown, 1 advertised, 2 absent, 3 local or 4 source, as a number or a word.",
    completes: "property",
    run(call) {
      const { workspace, text, words } = call;
      if (text.includes("=")) return setStates(workspace, assignmentsOf(call, (word) => /^[&!$?]?[\w.]+=/.test(word)));
      const tests = words.map((word) => matcher(word.replace(/^[&!$?]/, "")));
      return listStates(workspace, (name) => tests.length === 0 || tests.some((matches) => matches(name)));
    },
  },
  {
    name: "explain",
    usage: "[CONDITION...]",
    summary: "Show the value of each part of a condition, or of the last one",
    completes: "property",
    async run({ workspace, text, misuse }) {
      const condition = text || (workspace.lastCondition ?? "");
      workspace.typed = condition;
      const tree = parseTyped(condition);
      if (tree === undefined) throw misuse("No condition has been typed yet.");
      workspace.lastCondition = condition;
      printExplanation(explain(tree, await workspace.facts()));
    },
  },
];
