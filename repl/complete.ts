import { installerProperties } from "../lib/condition/installer-properties.ts";
import { CONNECTIVES } from "../lib/condition/syntax.ts";
import { symbolName } from "../lib/link/symbol-table.ts";
import { SYSTEM_VARIABLES } from "../lib/preprocess/built-ins.ts";
import { folderOf } from "../lib/system/windows-path.ts";
import { safeText } from "../lib/terminal/terminal.ts";
import type { Completes } from "./command.ts";
import { controlNames } from "./commands/dialogs.ts";
import { helpTopics } from "./commands/help.ts";
import { COMMANDS, findCommand } from "./commands/mod.ts";
import { propertyNames, stateNames } from "./commands/properties.ts";
import { visibleVariables } from "./commands/variables.ts";
import { entriesOf } from "./folder-entries.ts";
import { allSymbols, isStock } from "./symbol-names.ts";
import { propertiesIn } from "./why/property.ts";
import { topicNames } from "./why/topics.ts";
import type { Workspace } from "./workspace.ts";

/** Candidates, and the end of the line that they start with. */
type Completion = [candidates: string[], typed: string];

const INSTRUCTIONS = [
  "define",
  "undef",
  "if",
  "ifdef",
  "ifndef",
  "elseif",
  "else",
  "endif",
  "foreach",
  "endforeach",
  "include",
];
const MOST_CANDIDATES = 300;

function among(candidates: Iterable<string>, typed: string): Completion {
  const fitting = [...new Set(candidates)].filter((each) => each.startsWith(typed) && safeText(each) === each).sort();
  // The first and the last decide how much all have in common.
  return [
    fitting.length > MOST_CANDIDATES ? [...fitting.slice(0, MOST_CANDIDATES - 1), ...fitting.slice(-1)] : fitting,
    typed,
  ];
}

/** Each symbol as `Kind:`, as `Kind:Id` and by its Id alone. */
async function symbolNames(
  { subject }: Workspace,
  typed: string,
): Promise<Record<"kinds" | "qualified" | "ids", string[]>> {
  const graph = await subject?.graph();
  if (graph === undefined) return { kinds: [], qualified: [], ids: [] };
  const symbols = allSymbols(graph).filter(({ section }) => !isStock(section) || graph.linked.has(section));
  const known = [...symbols, ...graph.unresolved.map(({ reference }) => reference)];
  const qualified = known.map(symbolName).flatMap((name) =>
    typed !== "" && name.startsWith("Wix") ? [name, name.slice(3)] : [name]
  );
  const kinds = qualified.map((name) => name.slice(0, name.indexOf(":") + 1));
  return { kinds, qualified, ids: known.map(({ id }) => id) };
}

async function symbolCandidates(workspace: Workspace, typed: string): Promise<Completion> {
  const { kinds, qualified, ids } = await symbolNames(workspace, typed);
  if (typed.includes(":")) return among(qualified, typed);
  const fitting = among(kinds, typed);
  return fitting[0].length > 0 ? fitting : among(ids, typed);
}

/** What `:why` and `:refs` take. A file's name or a key may hold spaces, so all after the command counts. */
async function topicCandidates(workspace: Workspace, line: string): Promise<Completion> {
  const typed = line.replace(/^\s*\S+\s+"?/, "");
  const database = await workspace.subject?.tables();
  if (database === undefined) return [[], typed];
  const { keys, ...byKind } = topicNames(database);
  const { kinds, qualified, ids } = await symbolNames(workspace, typed);
  if (typed === "") return among([...kinds, "Action:", ...keys.map((key) => key.replace(/\\.*/, "\\"))], typed);
  if (/^\w+:/.test(typed)) {
    const more = Object.entries(byKind).flatMap(([kind, list]) => list.map((name) => `${kind}:${name}`));
    return among([...qualified, ...more], typed);
  }
  const own = among([
    ...kinds,
    "Action:",
    ...ids.filter((id) => !id.includes("/")),
    ...keys,
    ...Object.values(byKind).flat(),
  ], typed);
  return own[0].length > 0 ? own : among([...await propertyNames(workspace), ...installerProperties()], typed);
}

async function expressionCandidates(workspace: Workspace, line: string): Promise<Completion> {
  const [, lead, typed] = /(\$\(|<\?|[&!$?]|)([\w.]*)$/.exec(line.slice(-200)) ?? ["", "", ""];
  if (lead === "<?") return among(INSTRUCTIONS, typed);
  if (lead === "$(") {
    const own = [...(await visibleVariables(workspace)).keys()];
    const prefixed = [
      ...own.map((name) => `var.${name})`),
      ...SYSTEM_VARIABLES.map((name) => `sys.${name})`),
      ...Object.keys(workspace.host.variables()).map((name) => `env.${name})`),
    ];
    return among(typed.includes(".") ? prefixed : [...own.map((name) => `${name})`), "var.", "sys.", "env."], typed);
  }
  if (lead !== "") return among(await stateNames(workspace, "&!".includes(lead) ? "&" : "$"), typed);
  const database = await workspace.subject?.tables();
  const properties = [...await propertyNames(workspace), ...database ? propertiesIn(database) : []];
  if (line.endsWith(`[${typed}`)) return among(properties.map((name) => `${name}]`), typed);
  return among([...properties, ...typed === "" ? [] : [...installerProperties(), "NOT", ...CONNECTIVES]], typed);
}

async function argumentCandidates(
  workspace: Workspace,
  completes: Completes | undefined,
  line: string,
): Promise<Completion> {
  const word = /(?:"([^"]*)|(\S*))$/.exec(line.replace(/"[^"]*"/g, "''"));
  const typed = word?.[1] ?? word?.[2] ?? "";
  switch (completes) {
    case undefined:
      return [[], typed];
    case "path": {
      const folder = folderOf(typed);
      const shown = entriesOf(workspace.host, folder).filter((name) =>
        !name.startsWith(".") || typed.length > folder.length
      );
      return among(shown, typed.slice(folder.length));
    }
    case "variable":
      return line.includes("$(")
        ? expressionCandidates(workspace, line)
        : among((await visibleVariables(workspace)).keys(), typed);
    case "property":
      return expressionCandidates(workspace, line);
    case "symbol":
      return symbolCandidates(workspace, typed);
    case "control":
      return among(controlNames(workspace), typed);
    case "topic":
      return topicCandidates(workspace, line);
    case "table":
      return among((await workspace.subject?.tables())?.tables.keys() ?? [], typed);
    case "help":
      return among(
        [...COMMANDS.map(({ name }) => name), ...await helpTopics(workspace, typed)],
        typed.replace(/^:/, ""),
      );
    default:
      return /^[A-Z]/.test(typed) ? expressionCandidates(workspace, line) : among(completes, typed);
  }
}

/** What Tab offers at the end of a line. */
export async function complete(workspace: Workspace, line: string): Promise<Completion> {
  const [, name, space] = /^\s*:(\S*)(\s?)/.exec(line) ?? [];
  if (name === undefined && line.trim() !== "") return await expressionCandidates(workspace, line);
  if (!space) return among(COMMANDS.map(({ name, usage }) => `:${name}${usage ? " " : ""}`), line.trim());
  return await argumentCandidates(workspace, findCommand(name).completes, line);
}
