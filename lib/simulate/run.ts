import { ABSENT, ADVERTISED, LOCAL, SOURCE, UNKNOWN } from "../condition/facts.ts";
import { formatText } from "../condition/formatted.ts";
import { UPGRADE_BITS } from "../schema/attributes.ts";
import { FEATURE_PROPERTIES } from "./features.ts";
import { removingRow } from "./related.ts";
import { type Walked, walkSequence } from "./sequence.ts";
import { Halt, isPresent, isPublic, type Plan, Session, type Start, type UiLevel } from "./session.ts";
import {
  type Assignments,
  type FileChange,
  NOT_REACHED,
  type Scenario,
  type Simulation,
  type StateChange,
} from "./simulation.ts";
import { firstInstallOnly } from "./standard-actions.ts";

/** One run of msiexec. */
export interface Run {
  /** The execute sequence's, unless the dialogs ended before it. */
  readonly session: Session;
  readonly ui?: Walked;
  readonly execute?: Walked;
  readonly removal?: Run;
}

/** The part of a command line that describes the machine, and so holds for every run on it. */
export function machineFacts(commandLine: Assignments): [string, string][] {
  return [...commandLine].filter(([name]) => name[0] === "%" || (!isPublic(name) && name !== "Installed"));
}

function startSession(start: Start, uiLevel: UiLevel): Session {
  const session = new Session(start, uiLevel);
  if (FEATURE_PROPERTIES.some((property) => start.commandLine.get(property))) session.set("Preselected", "1");
  return session;
}

/** The older version runs its own uninstall. Components that the new one has already registered stay. */
function removeRelated(session: Session): Run | undefined {
  const row = removingRow(session);
  const { related, commandLine, assumptions } = session.start;
  if (row === undefined || related === undefined) return undefined;
  const registered = ["InstallExecute", "InstallExecuteAgain", "InstallFinalize"].some((name) =>
    session.done.has(name)
  );
  const held = session.product.components.values().filter(({ Component }) => isPresent(session.state("$", Component)));
  return runInstaller({
    product: related.product,
    installed: related,
    heldElsewhere: registered ? new Set(held.map(({ ComponentId }) => ComponentId)) : undefined,
    commandLine: new Map([
      ...machineFacts(commandLine),
      ["REMOVE", row.Remove === null ? "ALL" : formatText(row.Remove, session)],
      ["UPGRADINGPRODUCTCODE", session.property("ProductCode")],
    ]),
    assumptions,
  });
}

function runExecuteSequence(session: Session, ui?: Session): Run {
  let removal: Run | undefined;
  const removeExisting = firstInstallOnly(() => {
    removal = removeRelated(session);
    const stop = removal?.execute?.stop;
    if (stop && ((removingRow(session)?.Attributes ?? 0) & UPGRADE_BITS.ignoreRemoveFailure) === 0) {
      throw new Halt(`The older version cannot be removed: its ${stop.action} fails. ${stop.reason}`, stop.place);
    }
    return removal ? `removes version ${removal.session.property("ProductVersion")}` : "has nothing to remove";
  });
  const handlers = new Map([["RemoveExistingProducts", removeExisting]]);
  const execute = walkSequence({ table: "InstallExecuteSequence", session, handlers, ui });
  return { session, execute, removal };
}

/** The execute sequence is another process: it gets the public properties, and the choice of features as lists. */
function handOver(ui: Session): Session {
  const session = startSession(ui.start, "full");
  for (const name of session.properties.keys()) if (isPublic(name)) session.set(name, "");
  session.setAll([...ui.properties].filter(([name]) => isPublic(name)));
  if (FEATURE_PROPERTIES.some((property) => ui.properties.has(property))) return session;
  for (const [property, state] of [["ADDLOCAL", LOCAL], ["ADDSOURCE", SOURCE], ["ADVERTISE", ADVERTISED]] as const) {
    session.set(
      property,
      [...ui.featurePlans].filter(([, plan]) => plan.action === state).map(([name]) => name).join(","),
    );
  }
  return session;
}

/** Walks the execute sequence, or with `withUi`, the dialogs' sequence that starts it. */
export function runInstaller(start: Start, withUi = false): Run {
  if (!withUi) return runExecuteSequence(startSession(start, "silent"));
  const session = startSession(start, "full");
  let run: Run = { session };
  const executeAction = (): undefined => {
    run = runExecuteSequence(handOver(session), session);
    const stop = run.execute?.stop;
    if (stop) throw new Halt(stop.reason, stop.place);
  };
  const ui = walkSequence({
    table: "InstallUISequence",
    session,
    handlers: new Map([["ExecuteAction", executeAction]]),
  });
  return { ...run, ui };
}

function stateChange(name: string, before: number, plan: Plan | undefined, applied: boolean): StateChange {
  const { action, why } = plan ?? { action: UNKNOWN, why: NOT_REACHED };
  return { name, before, action, after: applied && action !== UNKNOWN ? action : before, why };
}

function fileChanges(session: Session): FileChange[] {
  return [...session.product.files].flatMap(([name, { Component_: component }]): FileChange[] => {
    const [before, action] = [session.componentBefore(component), session.state("$", component)];
    const leaves = before === LOCAL && (action === ABSENT || action === SOURCE);
    if (action !== LOCAL && !leaves) return [];
    const change = leaves ? "remove" : before === LOCAL ? "reinstall" : "install";
    return session.done.has(leaves ? "RemoveFiles" : "InstallFiles")
      ? [{ name, component, path: session.filePath(name), change }]
      : [];
  });
}

/** A run as its result. A run that stops is rolled back, so it changes nothing. */
export function describeRun({ session, ui, execute, removal }: Run, scenario: Scenario): Simulation {
  const { product, start } = session;
  const stop = execute?.stop ?? ui?.stop;
  const applied = stop === undefined && execute !== undefined;
  return {
    scenario,
    product: product.properties.get("ProductName") ?? "",
    version: product.properties.get("ProductVersion") ?? "",
    commandLine: Object.fromEntries(start.commandLine),
    stop,
    features: Array.from(product.features, ([name, { Feature_Parent }]) => ({
      ...stateChange(name, session.featureBefore(name), session.featurePlans.get(name), applied),
      parent: Feature_Parent ?? undefined,
    })),
    components: Array.from(
      product.components.keys(),
      (name) => stateChange(name, session.componentBefore(name), session.componentPlans.get(name), applied),
    ),
    files: applied ? fileChanges(session) : [],
    uiActions: ui?.actions ?? [],
    actions: execute?.actions ?? [],
    removal: removal && { ...describeRun(removal, "uninstall"), assumptions: [] },
    assumptions: [...start.assumptions.values()],
    properties: Object.fromEntries(session.properties),
    folders: Object.fromEntries(session.folders),
    facts: session,
  };
}
