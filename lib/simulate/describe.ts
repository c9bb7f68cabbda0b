// A run as its result.

import { UNKNOWN } from "../condition/facts.ts";
import type { Run } from "./run.ts";
import { joinedChanges } from "./script.ts";
import type { Plan } from "./session.ts";
import { NOT_REACHED, type Scenario, type Simulation, type StateChange } from "./simulation.ts";

function stateChange(name: string, before: number, after: number, plan: Plan | undefined): StateChange {
  const { action, why } = plan ?? { action: UNKNOWN, why: NOT_REACHED };
  return { name, before, action, after, why };
}

/** Whether a run's work stays on the machine. It does after a failure that comes too late for a rollback. */
export function isApplied({ session, execute }: Run): boolean {
  if (execute === undefined || session.script.isUndone) return false;
  return execute.stop === undefined || session.done.has("InstallFinalize");
}

/** What was rolled back is not among the changes. */
export function describeRun(run: Run, scenario: Scenario): Simulation {
  const { session, uiSession, ui, execute } = run;
  const { product, start, script } = session;
  const applied = isApplied(run);
  const sessions = [...new Set([uiSession ?? session, session])];
  const [removal, ...otherRemovals] = run.removals.map((each) => ({
    ...describeRun(each, "uninstall"),
    assumptions: [],
  }));
  return {
    scenario,
    product: product.properties.get("ProductName") ?? "",
    version: product.properties.get("ProductVersion") ?? "",
    commandLine: Object.fromEntries(start.commandLine),
    stop: execute?.stop ?? ui?.stop,
    features: Array.from(product.features, ([name, { Feature_Parent }]) => {
      const before = session.featureBefore(name);
      const after = applied ? session.featureAfter(name) : before;
      return {
        ...stateChange(name, before, after, session.featurePlans.get(name)),
        parent: Feature_Parent ?? undefined,
      };
    }),
    components: Array.from(product.components.keys(), (name) => {
      const before = session.componentBefore(name);
      return stateChange(
        name,
        before,
        applied ? session.componentAfter(name) : before,
        session.componentPlans.get(name),
      );
    }),
    ...joinedChanges(script.isUndone ? [] : script.changes),
    searches: sessions.flatMap(({ searches }) => searches),
    uiActions: ui?.actions ?? [],
    actions: execute?.actions ?? [],
    rollback: [
      ...run.removals.flatMap((each) => each.session.script.rollback.map((step) => ({ ...step, inRemoval: true }))),
      ...script.rollback,
    ],
    removal,
    otherRemovals: otherRemovals.length > 0 ? otherRemovals : undefined,
    findings: [],
    assumptions: [...start.assumptions.values()],
    settings: sessions.flatMap(({ settings }) => settings),
    properties: Object.fromEntries(session.properties),
    folders: Object.fromEntries(session.folders),
    machine: session.machine,
    facts: session,
  };
}
