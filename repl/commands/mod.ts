import { Failure } from "../../lib/diagnostics/message.ts";
import { closest } from "../../lib/diagnostics/suggest.ts";
import type { ReplCommand } from "../command.ts";
import { unknownCommand } from "../messages.ts";
import { DIALOG_COMMANDS } from "./dialogs.ts";
import { type CommandGroups, helpCommand } from "./help.ts";
import { MACHINE_COMMAND } from "./machine.ts";
import { PACKAGE_COMMANDS } from "./packages.ts";
import { PROPERTY_COMMANDS } from "./properties.ts";
import { SIMULATE_COMMAND } from "./simulate.ts";
import { STAGE_COMMANDS } from "./stages.ts";
import { STEPPING_COMMANDS } from "./stepping.ts";
import { SYMBOL_COMMANDS } from "./symbols.ts";
import { TABLE_COMMANDS } from "./tables.ts";
import { VARIABLE_COMMANDS } from "./variables.ts";
import { WHY_COMMAND } from "./why.ts";

const GROUPS: CommandGroups = {
  "Variables and properties": [...VARIABLE_COMMANDS, ...PROPERTY_COMMANDS],
  "Building": [...STAGE_COMMANDS, ...STEPPING_COMMANDS],
  "Looking inside": [WHY_COMMAND, ...SYMBOL_COMMANDS, ...TABLE_COMMANDS, SIMULATE_COMMAND, MACHINE_COMMAND],
  "Dialogs": DIALOG_COMMANDS,
  "Packages": PACKAGE_COMMANDS,
  "The REPL": [
    helpCommand(() => GROUPS, findCommand),
    {
      name: "quit",
      aliases: ["q", "exit"],
      summary: "Leave",
      run({ workspace }) {
        workspace.done = true;
      },
    },
  ],
};

/** Every command, in the order of the help. */
export const COMMANDS: readonly ReplCommand[] = Object.values(GROUPS).flat();

/** The command with this name or alias, or the only one that starts so. */
export function findCommand(typed: string): ReplCommand {
  const word = typed.toLowerCase() || "help";
  const exact = COMMANDS.find(({ name, aliases }) => name === word || aliases?.includes(word));
  const started = COMMANDS.filter(({ name }) => name.startsWith(word));
  if (exact !== undefined || started.length === 1) return exact ?? started[0];
  const near = started.length > 0
    ? started.map(({ name }) => name)
    : [closest(word, COMMANDS.map(({ name }) => name)) ?? []].flat();
  throw new Failure(unknownCommand(typed, near.length > 0 ? `Did you mean :${near.join(" or :")}?` : undefined));
}
