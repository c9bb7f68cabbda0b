import { Failure } from "../../lib/diagnostics/message.ts";
import { didYouMean } from "../../lib/diagnostics/suggest.ts";
import { type Cell, printLine, printRows } from "../../lib/views/layout.ts";
import { type ReplCommand, usageOf } from "../command.ts";
import { notFound } from "../messages.ts";
import type { Workspace } from "../workspace.ts";

/** Commands under the heading that the help gives them. */
export type CommandGroups = Readonly<Record<string, readonly ReplCommand[]>>;

/** The command that a typed word stands for. Throws if there is none. */
type Finder = (typed: string) => ReplCommand;

const EXPRESSIONS: readonly (readonly [string, string])[] = [
  ["A >< 4 AND NOT B", "Evaluate a condition"],
  ["[INSTALLDIR]app.exe", "Format text"],
  ["$(var.Sku)erprise", "Expand preprocessor variables"],
  ["<?if $(Sku) = Ent ?>", "Evaluate an instruction, or preprocess pasted XML"],
];

/** Usage wider than this is left to `:help NAME`, so that the overview fits 80 columns as far as it can. */
const WIDEST_USAGE = 24;

/** Prints what can be typed. */
function printOverview(groups: CommandGroups): void {
  const rowOf = (command: ReplCommand): Cell[] => {
    const usage = usageOf(command);
    return [["cyan", `  ${usage.length > WIDEST_USAGE ? `:${command.name} ...` : usage}`], command.summary];
  };
  printRows([
    [["bold", "Expressions"]],
    ...EXPRESSIONS.map(([typed, meaning]): Cell[] => [["cyan", `  ${typed}`], meaning]),
    ...Object.entries(groups).flatMap(([title, commands]): Cell[][] => [[["bold", title]], ...commands.map(rowOf)]),
  ]);
  printLine(["dim", "Tab completes, Ctrl-R searches the history, Ctrl-C cancels the line, and Ctrl-D leaves."]);
}

/** Prints one command's help. */
function printCommandHelp(command: ReplCommand): void {
  const { aliases, summary, details } = command;
  printLine(["cyan", usageOf(command)], ["dim", aliases ? `  (also :${aliases.join(", :")})` : ""]);
  for (const line of [`${summary}.`, ...details?.split("\n") ?? []]) printLine(`  ${line}`);
}

/** `94`, `WIX0094`, or the same under the prefix of one of WiX 3's tools. */
const MESSAGE_NUMBER = /^(?:WIX|CNDL|LGHT|LIT|HEAT|DARK|SMOK|TRCH|PYRO)?(\d+)$/i;
const RULE_NAME = /^ICEM?\d+$/i;

/** What Tab offers besides commands. These lists are long, so they wait for a capital or a prefix. */
export async function helpTopics(workspace: Workspace, typed: string): Promise<string[]> {
  if (/^(WIX|ICE)/.test(typed)) return (await import("../help/numbers.ts")).numberedTopics();
  if (!/^([A-Z]|\w+:)/.test(typed)) return [];
  const names = await (await import("../help/elements.ts")).elementNames(workspace);
  return names.map((name) => typed.includes(":") ? name : name.replace(/^.*:/, ""));
}

async function printTopic(
  workspace: Workspace,
  topic: string,
  commands: readonly ReplCommand[],
  find: Finder,
): Promise<void> {
  const number = MESSAGE_NUMBER.exec(topic)?.[1];
  if (number !== undefined) return (await import("../help/numbers.ts")).printMessageHelp(Number(number));
  if (RULE_NAME.test(topic)) return (await import("../help/numbers.ts")).printRuleHelp(topic);
  const word = topic.replace(/^:/, "");
  const fits = commands.some(({ name, aliases }) =>
    name.startsWith(word.toLowerCase()) || aliases?.includes(word.toLowerCase())
  );
  if (topic.startsWith(":") || (fits && !/^[A-Z]/.test(word))) return printCommandHelp(find(word));
  const { elementNames, printElementHelp } = await import("../help/elements.ts");
  if (await printElementHelp(workspace, topic.replace(/^<|\/?>$/g, ""))) return;
  if (fits) return printCommandHelp(find(word));
  const elements = (await elementNames(workspace)).flatMap((name) => [name, name.replace(/^.*:/, "")]);
  const hint = didYouMean(topic, [...commands.map(({ name }) => name), ...elements]);
  throw new Failure(notFound("command or element", topic, hint ?? ":help lists the commands."));
}

/** `:help`. It is one of the commands that it lists, so it asks for them late. */
export function helpCommand(groups: () => CommandGroups, find: Finder): ReplCommand {
  return {
    name: "help",
    aliases: ["h", "?"],
    usage: "[TOPIC]",
    summary: "Show this, or explain a command, an element or a message",
    details:
      "As in :help why, :help RegistrySearch, :help util:CloseApplication, :help 94, :help WIX0094 or :help ICE38.",
    completes: "help",
    run: ({ workspace, words: [topic] }) =>
      topic === undefined
        ? printOverview(groups())
        : printTopic(workspace, topic, Object.values(groups()).flat(), find),
  };
}
