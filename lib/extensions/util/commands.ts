import type { ActionGroup } from "../native/actions.ts";
import type { Subject } from "./subject.ts";

/** An action that the project schedules itself, and whose input is in a property. */
function command(id: string, input: string, entry: string = id): ActionGroup {
  return { actions: [{ id, entry }], input, modularized: true };
}

/** The actions that start a program or open a document. */
export const COMMANDS: Subject = {
  groups: () => [
    command("QtExec", "QtExecCmdLine", "CAQuietExec"),
    command("QtExec64", "QtExec64CmdLine", "CAQuietExec64"),
    command("WixQuietExec", "WixQuietExecCmdLine"),
    command("WixQuietExec64", "WixQuietExec64CmdLine"),
    command("WixSilentExec", "WixSilentExecCmdLine"),
    command("WixSilentExec64", "WixSilentExec64CmdLine"),
    command("WixShellExec", "WixShellExecTarget"),
    command("WixShellExecBinary", "WixShellExecBinaryId"),
    command("WixUnelevatedShellExec", "WixUnelevatedShellExecTarget"),
  ],
};
