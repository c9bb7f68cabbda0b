// The part of :load that is for an installer's log.

import { Failure } from "../lib/diagnostics/message.ts";
import { severalLogs } from "../lib/log/messages.ts";
import { type Log, readLog } from "../lib/log/read.ts";
import { reportOn } from "../lib/log/report.ts";
import type { Host } from "../lib/system/host.ts";
import { nameOf } from "../lib/system/windows-path.ts";
import { counted, printLine } from "../lib/views/layout.ts";
import { printLogHeadline } from "../lib/views/log.ts";
import type { Workspace } from "./workspace.ts";

/** Reads the log among the files of one :load. */
export function readOneLog(host: Host, paths: readonly string[]): Log {
  if (paths.length > 1) throw new Failure(severalLogs(paths[0], paths[1]));
  return readLog(host, paths[0]);
}

/** Puts a log's properties and states at the prompt, in place of a simulation's. What is loaded stays. */
export function useLog(workspace: Workspace, path: string, log: Log): void {
  workspace.log = log.run;
  workspace.simulation = undefined;
  workspace.overrides.clear();
  const { properties, states } = log.run.engines.main;
  const count = (sign: string, noun: string): string =>
    counted([...states.keys()].filter((name) => name[0] === sign).length, noun);
  const report = reportOn(log);
  const set = [...properties.values()].filter((value) => value !== "").length;
  printLine(
    `Loaded ${nameOf(path)}: ${counted(set, "property", "properties")}, `,
    `${count("&", "feature")}, ${count("$", "component")}`,
  );
  printLogHeadline(report);
  if (report.failedAction !== null) printLine(`It failed in ${report.failedAction}. wick log says more.`);
}
