import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { ALTERATION_FLAGS, alterationsFrom } from "../flags/alterations.ts";
import type { Command } from "../flags/command.ts";
import { expectOperands, JSON_FLAG } from "../flags/operands.ts";
import { extractFiles, extractionLayout } from "../inspect/extract.ts";
import { openPackage } from "../inspect/open.ts";
import { extractPatchFiles, patchFiles } from "../inspect/patch.ts";
import type { Host } from "../system/host.ts";
import { nameOf } from "../system/windows-path.ts";
import { runCommand } from "../terminal/run-command.ts";
import { printDiagnostics } from "../terminal/terminal.ts";
import { counted, printJson, printLine, printRows } from "../views/layout.ts";

export const COMMAND = {
  name: "wick extract",
  usage: "[flags] PACKAGE",
  summary:
    "Unpacks a package's files into a folder, laid out as they would be installed.\nThose of a patch by itself are named by their keys.",
  flags: {
    out: {
      names: ["-o", "-out", "-C", "--directory"],
      value: "FOLDER",
      help: "Where to; by default a folder with the package's name",
    },
    list: { names: ["-l", "--list"], help: "Only list the paths" },
    ...ALTERATION_FLAGS,
    ...JSON_FLAG,
  },
  examples: ["wick extract app.msi -o files", "wick extract app.msi --list"],
} as const satisfies Command;

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ flags, operands }) => {
    expectOperands(COMMAND, operands, ["The package"]);
    const [path] = operands;
    const folder = flags.out ?? (/^(.*[^.])\.[^.]+$/.exec(nameOf(path))?.[1] ?? `${nameOf(path)}-files`);
    const database = await openPackage(host, path, alterationsFrom(flags));
    const diagnostics = new Diagnostics();
    const files = diagnostics.attempt(() => {
      if (database.isPatch) return flags.list ? patchFiles(database) : extractPatchFiles(host, database, path, folder);
      return flags.list
        ? extractionLayout(database, diagnostics)
        : extractFiles(host, database, path, folder, diagnostics);
    });
    printDiagnostics(diagnostics.all);
    if (files === undefined || diagnostics.failed) return 1;
    if (flags.json) printJson({ folder, files });
    else if (flags.list) printRows(files.map((file) => [file.path]));
    else printLine(`${counted(files.length, "file")} written to ${folder}`);
    return 0;
  });
}
