import { indentFrom } from "../commands/format.ts";
import { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Command } from "../flags/command.ts";
import { formatFiles } from "../rewrite/format.ts";
import { writeRewritten } from "../rewrite/text-file.ts";
import type { Host } from "../system/host.ts";
import { runCommand } from "../terminal/run-command.ts";
import { printDiagnostics } from "../terminal/terminal.ts";
import { printLine } from "../views/layout.ts";
import { FIXUP_FLAGS, fixupFiles, fixupStatus } from "./fixup.ts";

const COMMAND = {
  name: "wix format",
  usage: "[flags] FILE...",
  summary: "Mends the indentation of tags. The exit status is the number of lines that needed it.",
  flags: FIXUP_FLAGS,
  slashes: true,
} as const satisfies Command;

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, (line) => {
    const { indent = "4", dryRun } = line.flags;
    // The tests of white space are the only ones that wick's formatter makes.
    const paths = fixupFiles(host, COMMAND, line, (test) => !/^Whitespace/i.test(test));
    const diagnostics = new Diagnostics();
    const changed = formatFiles(host, paths, { indent: indentFrom("-indent", indent), tagsOnly: true }, diagnostics);
    printDiagnostics(diagnostics.all, { host });
    if (!dryRun) writeRewritten(host, changed);
    const places = changed.flatMap(({ file, lines }) => lines.map((number) => `${file.path}(${number})`));
    for (const place of places) printLine(`${place}: the indentation ${dryRun ? "is wrong" : "was mended"}`);
    return fixupStatus(places.length + diagnostics.errorCount);
  });
}
