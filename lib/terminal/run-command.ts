import { Failure } from "../diagnostics/message.ts";
import { type Command, type Flags, type Parsed, UsageFailure } from "../flags/command.ts";
import { renderHelp } from "../flags/help.ts";
import { parseFlags } from "../flags/parse.ts";
import type { Host } from "../system/host.ts";
import { print, printMessage, type Voice } from "./terminal.ts";

/** What the file of a command exports. `run` returns the exit status. */
export interface CommandModule {
  readonly COMMAND?: Command;
  run(host: Host, args: string[], commands: CommandTable): Promise<number>;
}

/** Commands by name. Each is loaded only when it is asked for, and is handed the table that it came from. */
export type CommandTable = Readonly<Record<string, { readonly summary: string; load(): Promise<CommandModule> }>>;

/** A command that reports in a way of its own. */
export type VoicedCommand<Table extends Flags = Flags> = Command<Table> & { readonly voice?: Voice };

/** Parses, answers `--help`, runs the action, and prints a Failure that either throws. Returns the exit status. */
export async function runCommand<Table extends Flags>(
  host: Host,
  command: VoicedCommand<Table>,
  args: readonly string[],
  action: (parsed: Parsed<Table>) => number | Promise<number>,
): Promise<number> {
  try {
    const parsed = parseFlags(host, command, args);
    if (parsed !== undefined) return await action(parsed);
    print(renderHelp(command));
    return 0;
  } catch (thrown) {
    if (!(thrown instanceof Failure)) throw thrown;
    printMessage(thrown.reason, thrown.place, { ...command.voice, host });
    return thrown instanceof UsageFailure ? 2 : 1;
  }
}
