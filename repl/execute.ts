import { formatText } from "../lib/condition/formatted.ts";
import { Failure } from "../lib/diagnostics/message.ts";
import { internalError } from "../lib/terminal/messages.ts";
import { print, printMessage } from "../lib/terminal/terminal.ts";
import { TYPED } from "../lib/views/condition.ts";
import { printLine } from "../lib/views/layout.ts";
import { callOf } from "./command.ts";
import { COMMANDS, findCommand } from "./commands/mod.ts";
import { runCondition } from "./commands/properties.ts";
import { expandTyped, runXml } from "./commands/variables.ts";
import { inputNotUnicode } from "./messages.ts";
import { LoadedSources } from "./subject.ts";
import type { Workspace } from "./workspace.ts";

/** Brackets in a condition stand only inside a quoted text. */
function isFormatted(text: string): boolean {
  return /\[/.test(text.replace(/"[^"]*"/g, "")) || /^\s*"[^"]*\[[^"]*"[^=<>]*$/.test(text);
}

async function runText(workspace: Workspace, input: string): Promise<boolean> {
  const expanded = input.includes("$(") ? await expandTyped(workspace, input) : input;
  if (expanded === undefined) return false;
  const text = isFormatted(input) ? formatText(expanded, await workspace.facts()) : expanded;
  printLine(text === "" && workspace.interactive ? ["dim", "(empty)"] : text);
  return true;
}

/** A command typed without its colon, as newcomers do. No condition starts with two words side by side. */
function withColon(input: string): string {
  const [, word, rest] = /^\s*([a-z]+)(?:\s+([^]*))?$/.exec(input) ?? [];
  const meant = rest
    ? COMMANDS.some(({ name }) => name === word) && !/^([=<>~]|(AND|OR|XOR|EQV|IMP)\b)/i.test(rest)
    : ["help", "quit", "exit"].includes(word);
  return meant || input.trim() === "?" ? `:${input.trim()}` : input;
}

function noticeChanges(workspace: Workspace): void {
  const { subject } = workspace;
  const changed = subject instanceof LoadedSources && !subject.cursor.paused ? subject.changedFile() : undefined;
  if (changed === undefined) return;
  printLine(["dim", `${changed} has changed, and is read anew.`]);
  workspace.forgetBuilds();
}

async function dispatch(workspace: Workspace, input: string): Promise<boolean | void> {
  if (/^\s*(#|$)/.test(input)) return;
  const undecoded = input.split("\n").findIndex((line) => line.includes("\uFFFD"));
  if (undecoded >= 0) throw new Failure(inputNotUnicode(), { file: TYPED, line: undecoded + 1, column: 0 });
  noticeChanges(workspace);
  const [, name, text] = /^\s*:(\S*)([^]*)$/.exec(withColon(input)) ?? [];
  if (name !== undefined) {
    const command = findCommand(name);
    return await command.run(callOf(command, text.trim(), workspace));
  }
  if (/^\s*</.test(input)) return await runXml(workspace, input);
  return await (input.includes("$(") || isFormatted(input)
    ? runText(workspace, input)
    : runCondition(workspace, input));
}

/** Runs some work and says whether it went well. Whatever it throws is printed, so no mistake ends the REPL. */
export async function attempt(workspace: Workspace, work: () => Promise<boolean | void>): Promise<boolean> {
  try {
    return await work() !== false;
  } catch (thrown) {
    if (thrown instanceof Failure) {
      printMessage(thrown.reason, thrown.place, { host: workspace.host, sources: { [TYPED]: workspace.typed } });
    } else {
      printMessage(internalError(String(thrown)));
      if (workspace.host.variable("WICK_DEBUG") && thrown instanceof Error) print(thrown.stack, "stderr");
    }
    return false;
  }
}

/** Runs one input: a command, XML, text to expand or format, or a condition. */
export function execute(workspace: Workspace, input: string): Promise<boolean> {
  workspace.typed = input;
  return attempt(workspace, () => dispatch(workspace, input));
}
