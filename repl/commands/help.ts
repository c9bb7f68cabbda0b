import { type Cell, printLine, printRows } from "../../lib/views/layout.ts";
import { type ReplCommand, usageOf } from "../command.ts";

/** Commands under the heading that the help gives them. */
export type CommandGroups = Readonly<Record<string, readonly ReplCommand[]>>;

const EXPRESSIONS: readonly (readonly [string, string])[] = [
  ["A >< 4 AND NOT B", "Evaluate a condition"],
  ["[INSTALLDIR]app.exe", "Format text"],
  ["$(var.Sku)erprise", "Expand preprocessor variables"],
  ["<?if $(Sku) = Ent ?>", "Evaluate an instruction, or preprocess pasted XML"],
];

/** Usage wider than this is left to `:help NAME`, so that the overview fits 80 columns as far as it can. */
const WIDEST_USAGE = 24;

/** Prints what can be typed. */
export function printOverview(groups: CommandGroups): void {
  const rowOf = (command: ReplCommand): Cell[] => {
    const usage = usageOf(command);
    return [["cyan", `  ${usage.length > WIDEST_USAGE ? `:${command.name} ...` : usage}`], command.summary];
  };
  printRows([
    [["bold", "Expressions"]],
    ...EXPRESSIONS.map(([typed, meaning]): Cell[] => [["cyan", `  ${typed}`], meaning]),
    ...Object.entries(groups).flatMap(([title, commands]): Cell[][] => [[["bold", title]], ...commands.map(rowOf)]),
  ]);
  printLine(["dim", "Tab completes. Ctrl-C cancels the line, and Ctrl-D leaves."]);
}

/** Prints one command's help. */
export function printCommandHelp(command: ReplCommand): void {
  const { aliases, summary, details } = command;
  printLine(["cyan", usageOf(command)], ["dim", aliases ? `  (also :${aliases.join(", :")})` : ""]);
  for (const line of [`${summary}.`, ...details?.split("\n") ?? []]) printLine(`  ${line}`);
}
