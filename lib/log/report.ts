import { type Cause, causeOf } from "./cause.ts";
import { meaningOfCode } from "./meanings.ts";
import { type Outcome, outcomeOf, resultOf } from "./outcome.ts";
import type { Log, RunSummary } from "./read.ts";
import type { LoggedRun } from "./run.ts";

/** What msiexec was asked to do. */
export type Operation =
  | "install"
  | "upgrade"
  | "repair"
  | "modify"
  | "uninstall"
  | "patch"
  | "administrative install"
  | "advertisement";

/** All that is told of a log. Secrets and personal names are masked, and no property is listed. */
export interface LogReport {
  /** The exit code, if the log states it. */
  readonly result: number | null;
  readonly meaning: string | null;
  readonly outcome: Outcome;
  /** The custom action itself where the log names one, and else the standard action. Null unless the run failed. */
  readonly failedAction: string | null;
  readonly operation: Operation | null;
  readonly product: string | null;
  readonly version: string | null;
  /** The versions that an upgrade set out to remove. */
  readonly replaces: readonly string[];
  readonly ui: "silent" | "basic" | "reduced" | "full" | null;
  readonly cause: Cause | null;
  readonly rollback: { actions: readonly string[]; customActions: readonly string[] } | null;
  /** Custom actions that failed, but are marked to continue. */
  readonly ignored: readonly { name: string; code: number | null; line: number }[];
  readonly seconds: number;
  readonly slowest: readonly { name: string; seconds: number }[];
  /** Which of `runs` this is, from 1. */
  readonly run: number;
  readonly runs: readonly RunSummary[];
  /** What the log lacks, and the like. */
  readonly notes: readonly string[];
}

const UI_LEVELS: Readonly<Record<string, LogReport["ui"]>> = { 2: "silent", 3: "basic", 4: "reduced", 5: "full" };
const SLOWEST = 5;
/** The exit code of an install that Windows took for a change to the product that is there. */
const SAME_PRODUCT_CODE = 1638;

/** A property's last value in the server, or else in the client. */
export function propertyOf({ engines: { server, client } }: LoggedRun, name: string): string | undefined {
  return server.properties.get(name) || server.commandLine?.get(name) || client.properties.get(name) || undefined;
}

/** What was being done, if the log has enough to tell. */
export function operationOf(run: LoggedRun): Operation | null {
  const has = (name: string): boolean => propertyOf(run, name) !== undefined;
  const top = run.topLevelName ?? propertyOf(run, "ACTION");
  if (top === "ADMIN") return "administrative install";
  if (top === "ADVERTISE") return "advertisement";
  if (has("PATCH") || has("MSIPATCHREMOVE")) return "patch";
  const { resultNote = 0, engines: { nested, main } } = run;
  if (propertyOf(run, "REMOVE")?.toUpperCase() === "ALL" || [1724, 1725].includes(resultNote)) return "uninstall";
  if (has("REINSTALL")) return "repair";
  if (resultOf(run) === SAME_PRODUCT_CODE) return "install";
  if (has("Installed") || propertyOf(run, "ProductState") === "5") return "modify";
  // A run that is refused early is called a configuration, whatever was asked for.
  if (resultNote >= 1728) return main.actions.size > 0 ? "modify" : null;
  const removes = nested.some(({ commandLine }) => commandLine?.has("UPGRADINGPRODUCTCODE") ?? true);
  if (removes || has("WIX_UPGRADE_DETECTED")) return "upgrade";
  return main.dumped || has("ProductState") || resultNote > 0 ? "install" : null;
}

function notesOn({ run, runs, runCount, runNumber }: Log, outcome: Outcome): string[] {
  const failed = runs.findIndex((other, index) => other.outcome === "failed" && index + 1 !== runNumber);
  const { server, client } = run.engines;
  const isVerbose = run.hasHeader || server.verbose || client.verbose || run.returned !== undefined;
  const notes: [boolean, string][] = [
    [runCount > 1, `This is run ${runNumber} of ${runCount} in the file. --run picks another.`],
    [failed >= 0, `Run ${failed + 1} failed.`],
    [isVerbose && !run.hasHeader, "The start of the log is missing."],
    [(isVerbose || outcome === "unknown") && resultOf(run) === null, "The log ends before the exit code."],
    [!isVerbose && !run.prefixed, "The log has no engine lines, as from Wine, so it holds no exit code."],
    [!isVerbose && run.prefixed, "The log is not verbose. msiexec /l*v tells more."],
    [run.returned?.code === 2 || run.returned?.code === 3, "msiexec itself reports a missing package as 1619."],
    [outcome !== "succeeded" && propertyOf(run, "RollbackDisabled") !== undefined, "Rollback was turned off."],
    [run.allowance.exceeded, "The log has more properties, states and actions than are kept; later ones are left out."],
  ];
  return notes.filter(([applies]) => applies).map(([, note]) => note);
}

/** Sums a log up. */
export function reportOn(log: Log): LogReport {
  const { run } = log;
  const { rollback, stopwatch } = run;
  const [result, outcome] = [resultOf(run), outcomeOf(run)];
  const cause = causeOf(run, outcome);
  return {
    result,
    meaning: result === null ? null : meaningOfCode(result) ?? null,
    outcome,
    failedAction: outcome === "failed" ? cause?.action ?? null : null,
    operation: operationOf(run),
    product: propertyOf(run, "ProductName") ?? run.product ?? run.status?.product ?? null,
    version: propertyOf(run, "ProductVersion") ?? run.status?.version ?? null,
    replaces: run.engines.nested.flatMap(({ properties }) =>
      properties.has("UPGRADINGPRODUCTCODE") ? properties.get("ProductVersion") ?? [] : []
    ),
    ui: UI_LEVELS[Number(propertyOf(run, "UILevel")) & 7] ?? null,
    cause,
    rollback: rollback === undefined || outcome === "succeeded"
      ? null
      : { actions: [...rollback.actions], customActions: [...rollback.customActions] },
    ignored: run.ignored.map(({ name, code, line }) => ({ name, code: code ?? null, line })),
    seconds: stopwatch.total / 1000,
    slowest: [...stopwatch.spent].sort(([, a], [, b]) => b - a).slice(0, SLOWEST)
      .map(([name, spent]) => ({ name, seconds: spent / 1000 })),
    run: log.runNumber,
    runs: log.runs,
    notes: notesOn(log, outcome),
  };
}
