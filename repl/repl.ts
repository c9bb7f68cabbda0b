import { VERSION } from "../lib/version.ts";
import { printLine } from "../lib/views/layout.ts";
import { load } from "./commands/stages.ts";
import { attempt, execute } from "./execute.ts";
import { entriesOf } from "./folder-entries.ts";
import { readInput } from "./input.ts";
import { CANCELLED, type LineSource } from "./lines.ts";
import { LoadedSources } from "./subject.ts";
import type { Workspace } from "./workspace.ts";

const PROMPT = "wick> ";

function greet({ host, options }: Workspace): void {
  printLine(["bold", `wick ${VERSION}`], ". Type a condition, or :help. Ctrl-D leaves.");
  const nearby = options.sources.length === 0 && entriesOf(host, "").some((name) => /\.wxs$/i.test(name));
  if (nearby) printLine(["dim", "There are sources in this folder: :load . loads them."]);
}

function isStepping({ subject, install }: Workspace): boolean {
  return install !== undefined || (subject instanceof LoadedSources && subject.cursor.paused);
}

/** Reads and runs inputs until they end. Returns the exit status: for a script, 1 if any line failed. */
export async function runRepl(workspace: Workspace, source: LineSource): Promise<number> {
  const { interactive, options } = workspace;
  if (interactive) greet(workspace);
  let sound = options.sources.length === 0 || await attempt(workspace, () => load(workspace, options));
  let repeatsStep = false;
  while (!workspace.done) {
    const input = await readInput(source, PROMPT);
    if (input === undefined && interactive) printLine();
    if (input === undefined) break;
    if (input === CANCELLED) continue;
    source.accept(input);
    const wanted: string = input.trim() === "" && repeatsStep ? ":step" : input;
    if (!await execute(workspace, wanted)) sound = false;
    repeatsStep = interactive && isStepping(workspace) && /^\s*:(s|step|c|continue)\b/.test(wanted);
  }
  return sound || interactive ? 0 : 1;
}
