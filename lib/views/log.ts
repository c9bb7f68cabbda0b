import { formatPlace, type Place } from "../diagnostics/place.ts";
import type { PackageReport } from "../log/against-package.ts";
import type { Cause, Explained } from "../log/cause.ts";
import type { LogReport } from "../log/report.ts";
import type { Style } from "../terminal/terminal.ts";
import { type Cell, counted, oneLine, printLine, printRows } from "./layout.ts";

const LONGEST_LINE = 150;
/** So that the report fits a screen. */
const MOST_ROWS = 6;

const OUTCOMES: Readonly<Record<LogReport["outcome"], readonly [Style, string]>> = {
  succeeded: ["green", "Succeeded"],
  failed: ["red", "Failed"],
  cancelled: ["yellow", "Cancelled"],
  unknown: ["yellow", "No result"],
};

function clipped(text: string): string {
  return text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text;
}

function duration(seconds: number): string {
  const whole = Math.round(seconds);
  return whole < 60 ? `${seconds.toFixed(seconds < 1 ? 2 : 1)} s` : `${Math.floor(whole / 60)} min ${whole % 60} s`;
}

function listed(names: readonly string[], all: boolean): string {
  const left = all ? 0 : names.length - MOST_ROWS;
  return left > 0 ? `${names.slice(0, MOST_ROWS).join(", ")} and ${left} more` : names.join(", ");
}

function printSome(rows: readonly (readonly Cell[])[], all: boolean): void {
  printRows(all ? rows : rows.slice(0, MOST_ROWS), "  ");
  if (!all && rows.length > MOST_ROWS) printLine(["dim", `  and ${rows.length - MOST_ROWS} more, which --all lists`]);
}

function placeCell(place: Place | undefined): Cell {
  return ["dim", place === undefined ? "" : formatPlace(place)];
}

function codeName({ kind, code }: Explained): string {
  const number = code < 0 || code > 0xffffff ? `0x${(code >>> 0).toString(16).toUpperCase()}` : String(code);
  return `${{ message: "Error", exit: "Exit code", system: "System error" }[kind]} ${number}`;
}

function printCause(cause: Cause, outcome: LogReport["outcome"], against: PackageReport | undefined): void {
  const { action, during, nested, message, codes, lines } = cause;
  const where = `${during === null ? "" : `, during ${during}`}${
    nested === null ? "" : `, in the nested run of ${nested}`
  }`;
  const lead = outcome === "failed" ? "Cause: " : outcome === "cancelled" ? "Cancelled in: " : "The log stops in: ";
  printLine();
  printLine(["bold", lead], (action ?? "no action that the log names") + where);
  if (message !== null) printLine(`  ${oneLine(message)}`);
  for (const each of codes) printLine(`  ${codeName(each)}: ${each.meaning}.`);
  const origin = against?.origin;
  if (origin) printLine(`  ${origin.place ? `${formatPlace(origin.place)}: ` : ""}${origin.table} ${origin.key}`);
  if (lines.length > 0) printLine();
  printRows(
    lines.map(({ line, text }) => [["dim", `${line === cause.line ? ">" : " "} ${line}`], clipped(text)]),
    "  ",
  );
}

function printRollback({ rollback, outcome }: LogReport, all: boolean): void {
  if (rollback === null) {
    if (outcome === "failed") printLine(["bold", "Rolled back: "], "the log shows no rollback");
    return;
  }
  const { actions, customActions } = rollback;
  printLine(["bold", "Rolled back: "], listed(actions, all) || "no action that the log names");
  if (customActions.length > 0) printLine(`  Rollback custom actions that ran: ${listed(customActions, all)}`);
}

function printAgainst({ mismatches, skipped, differences, notSimulated }: PackageReport, all: boolean): void {
  printLine();
  for (const mismatch of mismatches) printLine(["yellow", "Another package? "], mismatch);
  printLine(["bold", "Skipped: "], counted(skipped.length, "action"));
  printSome(
    skipped.map(({ name, ui, condition, why, place }) => [
      ui ? `${name} (UI)` : name,
      clipped(oneLine(condition ?? "")),
      clipped(why),
      placeCell(place),
    ]),
    all,
  );
  if (differences === null) return printLine(["bold", "Not simulated: "], notSimulated ?? "");
  printLine(["bold", "Against the simulator: "], counted(differences.length, "difference"));
  printSome(
    differences.map(({ kind, name, log, simulator, place }) => [
      kind === "feature" || kind === "component" ? `${kind} ${name}` : name,
      `log: ${clipped(log)}`,
      `simulator: ${clipped(simulator)}`,
      placeCell(place),
    ]),
    all,
  );
}

/** What was being done, and how it ended. */
export function printLogHeadline(report: LogReport): void {
  const { operation, product, version, replaces, ui, result, meaning } = report;
  const what = operation ?? "run";
  printLine(
    ["bold", `${what[0].toUpperCase()}${what.slice(1)} of ${product ?? "a product that the log does not name"}`],
    version === null || product?.endsWith(version) ? "" : ` ${version}`,
    replaces.length === 0 ? "" : ` from ${listed(replaces, false)}`,
    ui === null ? "" : ui === "silent" ? ", silent" : `, with ${ui} UI`,
  );
  printLine(
    OUTCOMES[report.outcome],
    result === null ? "" : ` with ${result}`,
    result && meaning ? `: ${meaning}.` : ".",
  );
}

/** Prints a log's report. Unless `all` is set, long lists are cut short. */
export function printLog(report: LogReport, against: PackageReport | undefined, all: boolean): void {
  const { cause, ignored, slowest } = report;
  printLogHeadline(report);
  for (const note of report.notes) printLine(["dim", note]);
  if (cause !== null) printCause(cause, report.outcome, against);
  printLine();
  printRollback(report, all);
  if (ignored.length > 0) {
    const names = ignored.map(({ name, code, line }) => `${name} (${code}, line ${line})`);
    printLine(["bold", "Failed, but marked to continue: "], listed(names, all));
  }
  const times = slowest.map(({ name, seconds }) => `${name} ${duration(seconds)}`).join(", ");
  printLine(["bold", "Time: "], duration(report.seconds), times && `; most in ${times}`);
  if (against !== undefined) printAgainst(against, all);
}
