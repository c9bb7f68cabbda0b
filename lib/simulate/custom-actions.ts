import { formatText } from "../condition/formatted.ts";
import { ACTION_BITS, ACTION_KIND, ACTION_MASKS, actionCode, actionType } from "../schema/attributes.ts";
import { type RecordOf, records } from "../schema/records.ts";
import { moveFolder } from "./folders.ts";
import { runKnownEffect } from "./known-effects.ts";
import { Halt, type Session } from "./session.ts";
import { type Assignments, type Execution, FAILURE_IGNORED, TOLD_TO_FAIL } from "./simulation.ts";

type CustomAction = RecordOf<"CustomAction">;

const { dll: DLL, exe: EXE, jscript, vbscript, firstSequence: FIRST_SEQUENCE, oncePerProcess } = ACTION_BITS;
const SCHEDULING = FIRST_SEQUENCE | oncePerProcess;
const CLIENT_REPEAT = SCHEDULING;
const CODE_KINDS: Readonly<Record<number, string>> = {
  [DLL]: "DLL",
  [EXE]: "EXE",
  [jscript]: "JScript",
  [vbscript]: "VBScript",
};

/** Two functions of WiX's Util do nothing but steer the install, which no effect of an extension can. */
const [ALWAYS_FAILS, SKIPS_THE_REST] = ["WixFailWhenDeferred", "WixExitEarlyWithSuccess"];

function calls(action: CustomAction, entry: string): boolean {
  return actionCode(action) === DLL && action.Target === entry;
}

/** Whether an action ends its sequence, and the install with success. */
export function skipsTheRest(action: CustomAction): boolean {
  return calls(action, SKIPS_THE_REST) && executionOf(action) === "immediate";
}

/** When a custom action's code runs. */
export function executionOf({ Type }: CustomAction): Execution {
  if ((Type & ACTION_BITS.inScript) === 0) return "immediate";
  return Type & ACTION_BITS.rollback ? "rollback" : Type & ACTION_BITS.commit ? "commit" : "deferred";
}

/** Why the execute sequence passes over an action whose condition holds, if it does. */
export function schedulingSkip({ Type }: CustomAction, afterUi: boolean): string | undefined {
  const scheduling = Type & ACTION_BITS.inScript ? 0 : Type & SCHEDULING;
  if (scheduling === FIRST_SEQUENCE && afterUi) return "it runs only in the first sequence";
  return scheduling === CLIENT_REPEAT && !afterUi ? "it runs only after the dialogs" : undefined;
}

/** Applies what the user says that an action or dialog sets; without that, notes the assumption. */
export function applyEffects(session: Session, kind: "action" | "dialog", name: string, otherwise: string): string[] {
  const effects = session.start.effects?.get(name);
  if (effects === undefined) session.assume(kind, name, otherwise);
  session.setAll(effects ?? []);
  return Array.from(effects ?? [], ([property, value]) => `${property} = "${value}"`);
}

function errorText(session: Session, target: string): string {
  const row = records(session.product.database, "Error").find(({ Error }) => String(Error) === target);
  return row?.Message ? formatText(row.Message, session) : target;
}

/** All that an action in the script can ask for. */
function deferredView(session: Session, name: string): Assignments {
  const named = { CustomActionData: name, ProductCode: "ProductCode", UserSID: "UserSID" };
  return new Map(Object.entries(named).map(([seen, from]) => [seen, session.properties.get(from) ?? ""]));
}

/** Whether the user or the package has asked for an action to fail. */
export function isToFail(session: Session, name: string): boolean {
  const action = session.product.customActions.get(name);
  if (action !== undefined && calls(action, ALWAYS_FAILS) && executionOf(action) === "deferred") return true;
  return session.start.fail?.includes(name) ?? false;
}

function runCode(session: Session, action: CustomAction): string {
  const { Action: name, Source, Target } = action;
  const code = actionCode(action);
  const kind = CODE_KINDS[code] ?? "nested install";
  const subject = code === EXE ? commandLineOf(session, action) : code === DLL ? Target : Source;
  const parts = [`${kind} ${subject ?? ""}`.trim()];
  const execution = executionOf(action);
  if (execution !== "immediate" && session.properties.has(name)) {
    parts.push(`CustomActionData = "${session.property(name)}"`);
  }
  if (execution !== "immediate") {
    const { place, Type } = action;
    const mayFail = (Type & ACTION_BITS.continue) !== 0;
    const effect = parts.join(", ");
    const sees = deferredView(session, name);
    session.script.add({ name, kind: "custom", execution, place, mayFail, effect, sees });
    if (execution !== "rollback" && !isToFail(session, name)) {
      session.assume("success", name, `${name} (${kind}) succeeds`);
    }
  } else if (isToFail(session, name)) {
    if ((action.Type & ACTION_BITS.continue) === 0) throw new Halt(TOLD_TO_FAIL);
    parts.push(FAILURE_IGNORED);
  } else if (skipsTheRest(action)) {
    parts.push("ends the installation with success");
  } else if (code === EXE) {
    session.assume("success", name, `${name} (${kind}) succeeds`);
  } else {
    const known = code === DLL && !session.start.effects?.has(name) && runKnownEffect(session, action);
    parts.push(...known || applyEffects(session, "action", name, `${name} (${kind}) succeeds and sets no property`));
  }
  return parts.join(", ");
}

/** The high bits of the type say where the program is: in the package, an installed file, in the text, or a property. */
function commandLineOf(session: Session, { Type, Source, Target }: CustomAction): string {
  const source = Source ?? "";
  const program = {
    [ACTION_BITS.fromBinary]: source,
    [ACTION_BITS.fromFile]: session.filePath(source),
    [ACTION_BITS.fromProperty]: session.property(source),
  }[Type & ACTION_MASKS.source] ?? "";
  return `${program} ${formatText(Target ?? "", session)}`.trim();
}

/** Does what tables can tell of a custom action, and says what that was. */
export function runCustomAction(session: Session, action: CustomAction): string {
  const { Action: name, Type, Source, Target } = action;
  if (Type & ACTION_BITS.inScript && (!session.done.has("InstallInitialize") || session.done.has("InstallFinalize"))) {
    throw new Halt(`Error 2762: ${name} is deferred, so it must come between InstallInitialize and InstallFinalize.`);
  }
  const type = actionType(action);
  if (type !== ACTION_KIND.showError && type !== ACTION_KIND.setProperty && type !== ACTION_KIND.setDirectory) {
    return runCode(session, action);
  }
  if (isToFail(session, name)) throw new Halt(TOLD_TO_FAIL);
  const value = formatText(Target ?? "", session);
  if (type === ACTION_KIND.showError && session.start.meetsRequirements) return "passed over";
  if (type === ACTION_KIND.showError) throw new Halt(errorText(session, value));
  const target = Source ?? "";
  if (type === ACTION_KIND.setDirectory) moveFolder(session, target, value);
  else session.set(target, value);
  const tooLate = type === ACTION_KIND.setProperty && session.folders.has(target) &&
    session.folders.get(target) !== value;
  return `${target} = "${session.property(target)}"${tooLate ? " (after CostFinalize this moves no files)" : ""}`;
}
