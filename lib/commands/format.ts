import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { type Command, UsageFailure } from "../flags/command.ts";
import { illegalFlagValue } from "../flags/messages.ts";
import { expectOperands } from "../flags/operands.ts";
import { filesFrom } from "../flags/values.ts";
import { formatFiles } from "../rewrite/format.ts";
import { writeRewritten } from "../rewrite/text-file.ts";
import type { Host } from "../system/host.ts";
import { runCommand } from "../terminal/run-command.ts";
import { printDiagnostics } from "../terminal/terminal.ts";
import { counted, printLine } from "../views/layout.ts";

export const COMMAND = {
  name: "wick format",
  usage: "[flags] FILE...",
  summary: "Indents .wxs, .wxi, .wxl and .wixproj files in place. Comments, text, encoding and line endings stay.",
  flags: {
    check: { names: ["--check"], help: "Only name the files that would change; any gives exit status 1" },
    indent: { names: ["--indent"], value: "N|tab", help: "Indent by N spaces, or by a tab; 2 by default" },
  },
  examples: ["wick format product.wxs", "wick format --check '**/*.wx?'"],
} as const satisfies Command;

/** One level of indentation, from a flag's value. */
export function indentFrom(flag: string, word: string): string {
  if (word === "tab") return "\t";
  if (!/^(\d|1[0-6])$/.test(word)) throw new UsageFailure(illegalFlagValue(flag, word, "a number up to 16, or tab"));
  return " ".repeat(Number(word));
}

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, ({ flags, operands }) => {
    expectOperands(COMMAND, operands, ["The file"], "more");
    const options = { indent: flags.indent && indentFrom("--indent", flags.indent) };
    const diagnostics = new Diagnostics();
    const changed = formatFiles(host, filesFrom(host, operands), options, diagnostics);
    printDiagnostics(diagnostics.all, { host });
    if (flags.check) {
      for (const { file, lines } of changed) {
        printLine(`${file.path}(${lines[0]}): not formatted, on ${counted(lines.length, "line")}`);
      }
      return diagnostics.failed || changed.length > 0 ? 1 : 0;
    }
    if (diagnostics.failed) return 1;
    writeRewritten(host, changed);
    for (const { file } of changed) printLine(`Formatted ${file.path}`);
    return 0;
  });
}
