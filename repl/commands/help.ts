import type { Extension } from "../../lib/extensibility/extension.ts";
import { LoadedSources } from "../subject.ts";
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

async function extensionsOf({ host, subject }: Workspace): Promise<Extension[]> {
  const { knownExtensions } = await import("../../lib/explain/topics.ts");
  return knownExtensions(host, subject instanceof LoadedSources ? subject.origin.extensions : []);
}

async function elementNames(workspace: Workspace): Promise<string[]> {
  return (await import("../../lib/explain/topics.ts")).elementNames(await extensionsOf(workspace));
}

/** What Tab offers besides commands. These lists are long, so they wait for a capital or a prefix. */
export async function helpTopics(workspace: Workspace, typed: string): Promise<string[]> {
  if (/^(WIX|ICE)/.test(typed)) return (await import("../../lib/views/explanation.ts")).numberedTopics();
  if (!/^([A-Z]|\w+:)/.test(typed)) return [];
  return (await elementNames(workspace)).filter((name) => name.includes(":") === typed.includes(":"));
}

async function printTopic(
  workspace: Workspace,
  topic: string,
  commands: readonly ReplCommand[],
  find: Finder,
): Promise<void> {
  const { explainElement, explainNumbered } = await import("../../lib/views/explanation.ts");
  if (explainNumbered(topic)) return;
  const word = topic.replace(/^:/, "");
  const fits = commands.some(({ name, aliases }) =>
    name.startsWith(word.toLowerCase()) || aliases?.includes(word.toLowerCase())
  );
  if (topic.startsWith(":") || (fits && !/^[A-Z]/.test(word))) return printCommandHelp(find(word));
  if (explainElement(topic, await extensionsOf(workspace))) return;
  if (fits) return printCommandHelp(find(word));
  const hint = didYouMean(topic, [...commands.map(({ name }) => name), ...await elementNames(workspace)]);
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
