import { isWrapper, type Suspect, suspectIn } from "./failures.ts";
import { meaningOfActionCode, meaningOfCode, meaningOfMessage } from "./meanings.ts";
import type { Outcome } from "./outcome.ts";
import type { LoggedRun } from "./run.ts";
import type { Quote, Step } from "./step.ts";

/** A number in the log, and what it means. */
export interface Explained {
  /** A message of Windows Installer's, a custom action's exit code, or an error of Windows inside either. */
  readonly kind: "message" | "exit" | "system";
  readonly code: number;
  readonly meaning: string;
}

/** Why a run did not succeed, or where a log stops. */
export interface Cause {
  /** Null if the run was refused before any action. */
  readonly action: string | null;
  /** The action of the sequence, where `action` ran in its script. */
  readonly during: string | null;
  /** The nested install that it is in, by its product where the log says that. */
  readonly nested: string | null;
  readonly line: number | null;
  /** The log's own words for it. */
  readonly message: string | null;
  readonly codes: readonly Explained[];
  readonly lines: readonly Quote[];
}

const LONGEST_QUOTE = 400;

function suspectOf(run: LoggedRun, outcome: Outcome): Suspect {
  const { failed, cancelled, signalled, survived, returnedNothing } = run.failures;
  const { current, main, server } = run.engines;
  if (outcome === "unknown") return suspectIn(current);
  if (outcome === "cancelled") return cancelled ?? failed ?? signalled ?? suspectIn(main);
  const inWine = run.prefixed || run.topLevelValue !== 0 ? undefined : returnedNothing;
  if (failed !== undefined && !isWrapper(failed.name)) return failed;
  // The server may have refused the run, or the lines that end actions may be lost.
  const last = suspectIn(server.thread === undefined ? main : server);
  return inWine ?? signalled ?? (last.step.message ? last : undefined) ?? survived ?? last;
}

function actionOf(suspect: Suspect, run: LoggedRun): string | undefined {
  const { name, step, end } = suspect;
  // Messages 1720 to 1723 name the action in their first field.
  const named = step.custom?.name || /^Note: 1: 172[0-3] 2: (\S+)/.exec(step.note?.text ?? "")?.[1];
  if (named) return named;
  // With no sign of a failure in it, the last action is merely the last.
  if (!end && !step.message && suspect !== run.failures.signalled) return undefined;
  const runsOthers = isWrapper(name) || /^(Install(Finalize|Execute)|RemoveExistingProducts)/.test(name ?? "");
  const own = runsOthers ? step.name ?? name : name;
  return isWrapper(own) ? undefined : own;
}

function systemCodeIn(text: string): Explained[] {
  const found = /\b0x[8ce][\da-f]{7}\b|-[12]\d{9}\b|(?<=System error:? )[1-9]\d*/i.exec(text)?.[0];
  const meaning = found && meaningOfCode(Number(found));
  return meaning ? [{ kind: "system", code: Number(found) >>> 0, meaning }] : [];
}

function codesOf({ custom, message, note, output }: Step, fallback: Step["note"]): Explained[] {
  const numbered = message ?? (custom ? undefined : note ?? fallback);
  const codes: Explained[] = [];
  if (numbered?.code !== undefined) {
    codes.push({ kind: "message", code: numbered.code, meaning: meaningOfMessage(numbered.code) });
  }
  if (custom?.code !== undefined) {
    const meaning = (custom.name === "" ? meaningOfCode(custom.code) : undefined) ?? meaningOfActionCode(custom.code);
    codes.push({ kind: "exit", code: custom.code, meaning });
  }
  const inner = [numbered, ...output].flatMap((quote) => systemCodeIn(quote?.text ?? ""));
  return [...codes, ...inner.filter(({ code }) => code !== (custom?.code ?? 0) >>> 0).slice(0, 1)];
}

/** The first true cause, masked. For a log that stops before its result, the action that was running. */
export function causeOf(run: LoggedRun, outcome: Outcome): Cause | null {
  if (outcome === "succeeded") return null;
  const suspect = suspectOf(run, outcome);
  const { engine, name, step, end } = suspect;
  const shown = (text: string): string => {
    const masked = run.secrets.mask(text).trim();
    return masked.length > LONGEST_QUOTE ? `${masked.slice(0, LONGEST_QUOTE)}…` : masked;
  };
  const action = (outcome === "unknown" ? step.name : actionOf(suspect, run)) ?? null;
  const unopened = [2, 3, 1619, 1620].includes(run.returned?.code ?? 0) ? run.unopened : undefined;
  const words = step.message ?? step.output[0] ?? step.custom ?? step.note ?? unopened ?? step.lastTrouble;
  const product = ["ProductName", "ProductVersion"].map((name) => engine.properties.get(name) ?? "").join(" ").trim();
  const lines = step.excerpt(end ?? unopened);
  return {
    action,
    during: action === null || name === action || isWrapper(name) ? null : name ?? null,
    nested: engine.kind === "nested" ? product || "another product" : null,
    line: (words ?? end ?? lines.at(-1))?.line ?? null,
    message: words && outcome !== "unknown" ? shown(words.text) : null,
    codes: outcome === "unknown" ? [] : codesOf(step, unopened ?? step.lastTrouble),
    lines: lines.map(({ line, text }) => ({ line, text: shown(text) })),
  };
}
