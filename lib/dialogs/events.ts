import { ABSENT, LOCAL, SOURCE } from "../condition/facts.ts";
import { isStandardAction } from "../schema/actions.ts";
import { planComponents } from "../simulate/components.ts";
import { runCustomAction } from "../simulate/custom-actions.ts";
import { selectFeatures } from "../simulate/features.ts";
import { moveFolder } from "../simulate/folders.ts";
import type { Session } from "../simulate/session.ts";
import { STANDARD_HANDLERS } from "../simulate/standard-actions.ts";
import { chooseFeatures, featuresNamed } from "./feature-choice.ts";

/** What an event did. */
export interface Effect {
  readonly text?: string;
  /** The control's later events are not published. */
  readonly blocks?: boolean;
}

type Handler = (session: Session, argument: string) => Effect;

const FULL_PATH = /^([a-z]:\\|\\\\[^\\]+\\[^\\])[^<>:"|?*]*$/i;

function setProperty(session: Session, name: string, value: string): Effect {
  session.set(name, value);
  return { text: `${name} = "${value}"` };
}

function choosing(state: number | "again"): Handler {
  return (session, argument) => {
    chooseFeatures(session, featuresNamed(session, argument), state);
    return {};
  };
}

function checkPath(session: Session, property: string): Effect {
  const path = session.property(property);
  return FULL_PATH.test(path) ? {} : { text: `"${path}" is not a valid path`, blocks: true };
}

function setTargetPath(session: Session, directory: string): Effect {
  const refusal = session.folders.has(directory) ? checkPath(session, directory) : {};
  if (refusal.blocks) return refusal;
  moveFolder(session, directory, session.property(directory));
  return { text: `${directory} = "${session.property(directory)}"` };
}

function setInstallLevel(session: Session, level: string): Effect {
  const effect = setProperty(session, "INSTALLLEVEL", level);
  selectFeatures(session);
  planComponents(session);
  return effect;
}

function doAction(session: Session, name: string): Effect {
  const custom = session.product.customActions.get(name);
  if (custom !== undefined) return { text: runCustomAction(session, custom) };
  const standard = STANDARD_HANDLERS.get(name);
  if (standard !== undefined) return { text: standard(session) };
  return { text: isStandardAction(name) ? "not simulated" : "the package has no such action" };
}

const HANDLERS: ReadonlyMap<string, Handler> = new Map<string, Handler>([
  ["AddLocal", choosing(LOCAL)],
  ["AddSource", choosing(SOURCE)],
  ["Remove", choosing(ABSENT)],
  ["Reinstall", choosing("again")],
  ["ReinstallMode", (session, mode) => setProperty(session, "REINSTALLMODE", mode)],
  ["EnableRollback", (session, on) => setProperty(session, "RollbackDisabled", /^false$/i.test(on) ? "1" : "")],
  ["SetInstallLevel", setInstallLevel],
  ["SetTargetPath", setTargetPath],
  ["CheckTargetPath", checkPath],
  ["CheckExistingTargetPath", checkPath],
  ["DoAction", doAction],
]);

/** Does the work of an event that opens and closes no dialog. `argument` is already formatted. */
export function applyEvent(session: Session, event: string, argument: string): Effect {
  const property = /^\[(.+)\]$/.exec(event)?.[1];
  if (property !== undefined) return setProperty(session, property, argument === "{}" ? "" : argument);
  return HANDLERS.get(event)?.(session, argument) ?? { text: "not simulated" };
}
