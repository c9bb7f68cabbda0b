// What the bound tables say of one symbol, as Markdown.

import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { loadActionEffects } from "../extensibility/action-effects.ts";
import type { Database } from "../formats/msi/database.ts";
import { installedPaths, packageFiles } from "../inspect/directories.ts";
import { describeAction } from "../inspect/overview.ts";
import { records } from "../schema/records.ts";
import { simulateMatrix } from "../simulate/matrix.ts";
import type { Simulation } from "../simulate/simulation.ts";
import type { Analysis } from "./analysis.ts";
import { code, prose } from "./markdown.ts";

const MODULE_SUFFIX = /\.[0-9A-F]{8}(_[0-9A-F]{4}){3}_[0-9A-F]{12}$/i;

/** An Id as its author wrote it, which in a module is without the suffix. */
export function authoredId(id: string): string {
  return id.replace(MODULE_SUFFIX, "");
}

function pathOf(database: Database, directory: string): string | undefined {
  return [...installedPaths(database)].find(([id]) => authoredId(id) === directory)?.[1];
}

function componentFacts({ made }: Analysis, database: Database, name: string): string[] {
  const row = records(database, "Component").find(({ Component }) => authoredId(Component) === name);
  if (row === undefined) return [];
  const written = made.linked?.rows.get("Component")?.find(({ fields }) => fields.Component === name)?.fields
    .ComponentId;
  const guid = row.ComponentId === "*"
    ? "Its GUID can be generated once the project has no errors."
    : row.ComponentId
    ? `${written === "*" ? "Generated GUID" : "GUID"}: ${code(row.ComponentId)}`
    : "It has no GUID, so Windows Installer does not keep track of it.";
  const folder = pathOf(database, authoredId(row.Directory_));
  return [guid, ...folder === undefined ? [] : [`In ${code(folder)}`]];
}

const SIMULATIONS = new WeakMap<Database, readonly (readonly [title: string, Simulation])[]>();

async function scenariosOf({ host, project }: Analysis, database: Database, name: string): Promise<string> {
  if (!SIMULATIONS.has(database)) {
    const actionEffects = await loadActionEffects(host, database, project.options.extensions);
    const ui = database.tables.has("InstallUISequence");
    const runs = simulateMatrix(database, { ui, actionEffects }).simulations.flatMap((run) => [
      [run.scenario, run] as const,
      ...run.removal ? [["being removed by an upgrade", run.removal] as const] : [],
    ]);
    SIMULATIONS.set(database, runs);
  }
  const lines = SIMULATIONS.get(database)!.flatMap(([title, { uiActions, actions }]) => {
    const outcomes = [...actions, ...uiActions].filter((action) => authoredId(action.name) === name);
    const { runs, why } = outcomes.find((each) => each.runs) ?? outcomes[0] ?? {};
    return runs === undefined ? [] : [`- ${title}: ${runs ? "**runs**" : "skipped"}${why ? ` (${prose(why)})` : ""}`];
  });
  return lines.length > 0 ? `Simulated from an empty machine:\n\n${lines.join("\n")}` : "No install sequence runs it.";
}

async function actionFacts(analysis: Analysis, database: Database, name: string): Promise<string[]> {
  const custom = records(database, "CustomAction").find(({ Action }) => authoredId(Action) === name);
  const { kind, execution, elevated } = custom === undefined ? {} : describeAction(custom, []);
  const traits = custom === undefined
    ? []
    : [`A custom action: ${[execution, kind, ...elevated ? ["elevated"] : []].join(", ")}.`];
  if (analysis.made.linked?.mayLack !== undefined) {
    return [...traits, "Its scenarios can be told once the project links."];
  }
  if (analysis.made.linked?.entry.type !== "product") return traits;
  try {
    return [...traits, await scenariosOf(analysis, database, name)];
  } catch (thrown) {
    if (!(thrown instanceof Failure)) throw thrown;
    return [...traits, `Its scenarios cannot be simulated. ${prose(thrown.reason.text)}`];
  }
}

function tableFacts(analysis: Analysis, database: Database, kind: string, name: string): string[] {
  if (kind === "Component") return componentFacts(analysis, database, name);
  if (kind === "File") {
    return packageFiles(database).filter(({ row }) => authoredId(row.File) === name).map(({ path }) =>
      `Installed as ${code(path)}`
    );
  }
  if (kind !== "Directory" && kind !== "Property") return [];
  const path = pathOf(database, name);
  const value = records(database, "Property").find(({ Property }) => authoredId(Property) === name)?.Value;
  return [...path === undefined ? [] : [`Path: ${code(path)}`], ...value ? [`Starts as ${code(value)}`] : []];
}

/** Paragraphs on a symbol. There are none if the package lacks it. */
export async function factsOf(analysis: Analysis, kind: string, name: string): Promise<string[]> {
  await analysis.bind();
  const database = analysis.made.draft;
  if (database === undefined) return [];
  if (kind === "Action" || kind === "CustomAction") return actionFacts(analysis, database, name);
  // A draft may have rows that no reader can make sense of.
  return new Diagnostics().attempt(() => tableFacts(analysis, database, kind, name)) ?? [];
}
