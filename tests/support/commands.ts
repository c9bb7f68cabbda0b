import { COMMANDS, TOOLS } from "../../lib/cli/commands.ts";
import { DISK } from "../../lib/system/disk.ts";
import { inFolder } from "../../lib/system/in-folder.ts";
import { captured } from "../repl/drive.ts";

/** Runs a command in this process, with `folder` as the working folder. A text is split at its spaces. */
export async function runIn(folder: { path: string }, line: string | string[]) {
  const [name, ...args] = typeof line === "string" ? line.split(" ") : line;
  const command = await { ...COMMANDS, ...TOOLS }[name].load();
  const { result, output } = await captured(() => command.run(inFolder(DISK, folder.path), args, COMMANDS));
  return { code: result as number, output: output as string };
}
