import { ABSENT, ADVERTISED, LOCAL, SOURCE } from "../condition/facts.ts";
import { formatText } from "../condition/formatted.ts";
import { isStandardAction } from "../schema/actions.ts";
import { UPGRADE_BITS } from "../schema/attributes.ts";
import { FEATURE_PROPERTIES } from "./features.ts";
import { cachedProduct, installedFrom, titleOf } from "./installed.ts";
import { productsToRemove, type Related } from "./related.ts";
import { registerProduct } from "./resources/registration.ts";
import { commitScript, rollBack, runScript } from "./run-script.ts";
import { type Walked, walkSequence } from "./sequence.ts";
import { Halt, isPublic, Session, type Start, type UiLevel } from "./session.ts";
import { type Assignments, IDLE } from "./simulation.ts";
import type { Frame, Steps } from "./steps.ts";

/** One run of msiexec. */
export interface Run {
  /** The execute sequence's, unless the dialogs ended before it. */
  readonly session: Session;
  readonly uiSession?: Session;
  readonly ui?: Walked;
  readonly execute?: Walked;
  readonly removals: readonly Run[];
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

/** An older version runs its own uninstall, from the package that the machine has kept. */
function* removeRelated(frame: Frame, { row, record }: Related): Steps<Run | undefined> {
  const { session, session: { start, machine } } = frame;
  const product = cachedProduct(record);
  if (product === undefined) {
    session.assume("unsimulated", record.code, `${titleOf(record)}, whose package is not at hand, leaves its files`);
    machine.products.delete(record.code);
    return undefined;
  }
  const commandLine = new Map([
    ...machineFacts(start.commandLine),
    ["REMOVE", row.Remove === null ? "ALL" : formatText(row.Remove, session)],
    ["UPGRADINGPRODUCTCODE", session.property("ProductCode")],
  ]);
  // Every sequence has InstallFiles and its kin. Whoever asks for one to fail means the install's.
  const fail = start.fail?.filter((name) => !isStandardAction(name) || /^(Remove|Delete|Stop|Un)/.test(name));
  const older = startSession(
    { ...start, product, commandLine, installed: installedFrom(record), effects: undefined, fail },
    "silent",
  );
  return yield* runExecuteSequence(older, { frame, action: "RemoveExistingProducts" });
}

function* removeExistingProducts(frame: Frame, removals: Run[]): Steps<string> {
  if (frame.session.start.installed) return IDLE;
  const doomed = productsToRemove(frame.session);
  for (const related of doomed) {
    const removal = yield* removeRelated(frame, related);
    if (removal !== undefined) removals.push(removal);
    const stop = removal?.execute?.stop;
    if (stop && (related.row.Attributes & UPGRADE_BITS.ignoreRemoveFailure) === 0) {
      throw new Halt(`The older version cannot be removed: its ${stop.action} fails. ${stop.reason}`, stop.place);
    }
  }
  const versions = doomed.map(({ record }) => record.version);
  return versions.length > 0 ? `removes version ${versions.join(", ")}` : "has nothing to remove";
}

/** A removal inside the new version's script is committed with that script. */
function* installFinalize(frame: Frame): Steps<undefined> {
  const { session, session: { script } } = frame;
  yield* runScript(frame, "InstallFinalize");
  if (!session.done.has("ProcessComponents")) registerProduct(session)?.(session.machine);
  const outer = frame.outer?.frame.session.script;
  if (outer?.isOpen) {
    outer.adopt(script);
    script.end();
  } else yield* commitScript(frame, "InstallFinalize");
  return undefined;
}

function* runExecuteSequence(session: Session, outer?: Frame["outer"], ui?: Session): Steps<Run> {
  const frame: Frame = { name: "execute sequence", session, facts: session, outer };
  const removals: Run[] = [];
  const nested = new Map<string, () => Steps<string | undefined>>([
    ["RemoveExistingProducts", () => removeExistingProducts(frame, removals)],
    ["InstallExecute", () => runScript(frame, "InstallExecute")],
    ["InstallExecuteAgain", () => runScript(frame, "InstallExecuteAgain")],
    ["InstallFinalize", () => installFinalize(frame)],
  ]);
  const afterStop = (): Steps<void> => rollBack(frame);
  const execute = yield* walkSequence({ table: "InstallExecuteSequence", frame, nested, afterStop, ui });
  return { session, execute, removals };
}

/** The execute sequence is another process: it gets the public properties, and the choice of features as lists. */
function handOver(ui: Session): Session {
  const session = startSession(ui.start, "full");
  for (const name of session.properties.keys()) if (isPublic(name)) session.set(name, "");
  session.setAll([...ui.properties].filter(([name]) => isPublic(name)));
  const start = {
    by: "the start of the execute sequence, which gets only public properties",
    frame: "execute sequence",
  } as const;
  session.settings.length = 0;
  for (const name of new Set(ui.settings.map(({ name }) => name))) {
    const value = session.properties.get(name) ?? "";
    if (value !== (ui.properties.get(name) ?? "")) session.settings.push({ name, value, ...start });
  }
  session.setter = { by: "the choice of features in the dialogs", frame: "execute sequence" };
  session.set("Preselected", "1");
  if (FEATURE_PROPERTIES.some((property) => ui.properties.has(property))) return session;
  const lists = [["ADDLOCAL", LOCAL], ["ADDSOURCE", SOURCE], ["ADVERTISE", ADVERTISED], ["REMOVE", ABSENT]] as const;
  for (const [property, state] of lists) {
    const chosen = [...ui.featurePlans].filter(([, plan]) => plan.action === state);
    session.set(property, chosen.map(([name]) => name).join(","));
  }
  return session;
}

/** Walks the execute sequence, or with `withUi`, the dialogs' sequence that starts it. */
export function* runInstaller(start: Start, withUi = false): Steps<Run> {
  if (!withUi) return yield* runExecuteSequence(startSession(start, "silent"));
  const session = startSession(start, "full");
  const frame: Frame = { name: "UI sequence", session, facts: session };
  let run: Run = { session, removals: [] };
  function* executeAction(): Steps<undefined> {
    run = yield* runExecuteSequence(handOver(session), { frame, action: "ExecuteAction" }, session);
    const stop = run.execute?.stop;
    if (stop) throw new Halt(stop.reason, stop.place);
    return undefined;
  }
  const nested = new Map([["ExecuteAction", executeAction]]);
  const ui = yield* walkSequence({ table: "InstallUISequence", frame, nested });
  return { ...run, ui, uiSession: session };
}
