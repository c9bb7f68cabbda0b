import { Failure } from "../diagnostics/message.ts";
import { isSystemError, whyUnreadable } from "../system/errors.ts";
import type { Host } from "../system/host.ts";
import { ansiDecoder } from "./ansi.ts";
import { TOP_LEVEL } from "./failures.ts";
import { actionLineOf, prefixOf } from "./forms.ts";
import { LONGEST_LIST, LONGEST_PROSE } from "./limits.ts";
import { LineReader, type LogBytes } from "./lines.ts";
import { noSuchRun, notALog, unreadableLog } from "./messages.ts";
import { type Outcome, outcomeOf, resultOf } from "./outcome.ts";
import { LoggedRun } from "./run.ts";

/** How to read a log. */
export interface LogOptions {
  /** Which run of a file that was appended to, from 1. By default, the last. */
  readonly run?: number;
  /** The code page of lines that are neither UTF-16 nor UTF-8. By default, that of the language in the log. */
  readonly codepage?: string;
}

/** One run of msiexec in a file, in brief. */
export interface RunSummary {
  readonly line: number;
  readonly result: number | null;
  readonly outcome: Outcome;
}

/** A log file, with one of its runs in full. */
export interface Log {
  readonly run: LoggedRun;
  /** Which one that is, from 1. */
  readonly runNumber: number;
  readonly runCount: number;
  readonly runs: readonly RunSummary[];
}

/** What a build server puts before each line. */
const STAMP = /^\d{4}-\d\d-\d\dT[\d:.]+Z /;

const SETS_PROPERTY = /Property\(|PROPERTY CHANGE|Command Line|Switching to server/;

function trimmed(line: string): string {
  const text = line[4] === "-" ? line.replace(STAMP, "") : line;
  if (text.length <= LONGEST_PROSE || SETS_PROPERTY.test(text.slice(0, 80))) return text;
  // A slice would keep the whole line in memory.
  return structuredClone(text.slice(0, LONGEST_PROSE));
}

function startsRun(run: LoggedRun, text: string): boolean {
  if (text.includes("=== Verbose logging started")) return true;
  const action = run.isOver ? actionLineOf(text) : undefined;
  // After the dialogs, the server's INSTALL ends before the client's, but none starts.
  return action?.kind === "start" && TOP_LEVEL.test(action.name);
}

/** Reads a log in one pass. `path` is for messages. */
export function parseLog(bytes: LogBytes, path: string, options: LogOptions = {}): Log {
  const lines = new LineReader(bytes, options.codepage === undefined ? undefined : ansiDecoder(options.codepage));
  const runs: RunSummary[] = [];
  let runCount = 0;
  let run = new LoggedRun(1);
  let chosen: LoggedRun | undefined;
  const close = (): void => {
    if (!run.recognized) return;
    runCount++;
    if (runs.length < LONGEST_LIST) runs.push({ line: run.firstLine, result: resultOf(run), outcome: outcomeOf(run) });
    if (runCount === options.run) chosen = run;
  };
  for (let read = lines.next(); read !== undefined; read = lines.next()) {
    if (read === "") continue;
    const text = trimmed(read);
    const prefix = prefixOf(text);
    if (prefix !== undefined) {
      // "returning 16" may be what is left of "returning 1603".
      const isCutShort = !lines.whole && /returning (?!0\b|\d{4})|status: (?!0|\d{4})/.test(prefix.text);
      if (!isCutShort) run.readPrefixed(prefix, lines.number);
      continue;
    }
    if (startsRun(run, text)) {
      close();
      run = new LoggedRun(lines.number);
      run.recognized = true;
      run.hasHeader = text.includes("===");
    }
    run.readBare({ line: lines.number, text });
  }
  close();
  if (runCount === 0) throw new Failure(notALog(path));
  if (options.run !== undefined && chosen === undefined) throw new Failure(noSuchRun(path, options.run, runCount));
  chosen ??= run;
  chosen.finish();
  return { run: chosen, runNumber: options.run ?? runCount, runCount, runs };
}

/** Reads a log file of any length. */
export function readLog(host: Host, path: string, options: LogOptions = {}): Log {
  try {
    using file = host.open(path);
    return parseLog(file, path, options);
  } catch (thrown) {
    throw isSystemError(thrown) ? new Failure(unreadableLog(path, whyUnreadable(thrown))) : thrown;
  }
}
