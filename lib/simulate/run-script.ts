// Carrying out, committing and rolling back what the execute sequence has written into its script.

import { factsFrom } from "../condition/facts.ts";
import { isToFail } from "./custom-actions.ts";
import { noChanges, type ScriptEntry } from "./script.ts";
import { Halt } from "./session.ts";
import { FAILURE_IGNORED, type FrameName, TOLD_TO_FAIL } from "./simulation.ts";
import type { Frame, Steps } from "./steps.ts";

function frameOf(name: FrameName, outer: Frame, action: string, { sees = new Map() }: ScriptEntry): Frame {
  return { name, session: outer.session, facts: factsFrom(sees), outer: { frame: outer, action } };
}

function canRollBack({ session }: Frame): boolean {
  return !session.properties.has("RollbackDisabled");
}

/** Runs one entry, and says whether it has done anything. */
function* runEntry(frame: Frame, entry: ScriptEntry): Steps<boolean> {
  const { session } = frame;
  const { name, place, work, mayFail } = entry;
  const fails = isToFail(session, name);
  if (entry.kind === "standard" && work === undefined && !fails) return false;
  yield { kind: "next", frame, name, place };
  const changes = noChanges();
  if (!fails) work?.(session.machine, changes);
  session.script.changes.push(changes);
  const effect = !fails ? entry.effect : mayFail ? FAILURE_IGNORED : "ends the installation";
  yield { kind: "done", frame, name, place, outcome: { runs: true, effect }, changes };
  if (fails && !mayFail) throw new Halt(TOLD_TO_FAIL, place, name);
  return !fails;
}

/** Runs what has been written since the script last ran. `action` is the one in the sequence that asks for it. */
export function* runScript(outer: Frame, action: string): Steps<undefined> {
  const { script } = outer.session;
  for (const entry of script.pending.splice(0)) {
    const waits = entry.execution === "rollback" || entry.execution === "commit";
    if (waits || (yield* runEntry(frameOf("script", outer, action, entry), entry))) script.passed.push(entry);
  }
  return undefined;
}

/** Runs the commit actions and ends the script. */
export function* commitScript(outer: Frame, action: string): Steps<void> {
  const { script } = outer.session;
  for (const entry of canRollBack(outer) ? script.passed : []) {
    if (entry.execution === "commit") yield* runEntry(frameOf("script", outer, action, entry), entry);
  }
  script.end();
}

/** After a failure: goes backwards through what the script has got past, and puts the machine back. */
export function* rollBack(outer: Frame): Steps<void> {
  const { script } = outer.session;
  if (!script.isOpen) return;
  if (!canRollBack(outer)) return script.end();
  for (const entry of script.passed.toReversed()) {
    const { name, kind, inRemoval, place } = entry;
    if (kind === "custom" && entry.execution !== "rollback") continue;
    const frame = frameOf("rollback", outer, "a failure", entry);
    yield { kind: "next", frame, name, place };
    script.rollback.push({ name, kind, inRemoval, place });
    yield { kind: "done", frame, name, place, outcome: { runs: true, effect: entry.effect ?? "its work is undone" } };
  }
  script.undo();
}
