import type { BuildOptions } from "../driver/options.ts";
import { runBuild } from "../driver/result.ts";
import { preprocessFile } from "../driver/source.ts";
import { PREPROCESS_FLAGS, preprocessOptionsFrom } from "../flags/build.ts";
import type { Command } from "../flags/command.ts";
import { missingOperand } from "../flags/operands.ts";
import { filesFrom } from "../flags/values.ts";
import type { Host } from "../system/host.ts";
import { replaceFile } from "../system/transaction.ts";
import { nativePath } from "../system/windows-path.ts";
import { runCommand } from "../terminal/run-command.ts";
import { printDiagnostics, type Voice, write } from "../terminal/terminal.ts";
import { writeXml } from "../xml/write.ts";

export const COMMAND = {
  name: "wick preprocess",
  usage: "[flags] FILE...",
  summary: "Prints a source as the compiler sees it: instructions carried out, variables replaced, comments gone.",
  flags: {
    out: { names: ["-o", "-out"], value: "FILE", help: "Write to a file instead" },
    ...PREPROCESS_FLAGS,
  },
  examples: ["wick preprocess product.wxs -d Sku=Pro -arch x64"],
} as const satisfies Command;

/** Writes the preprocessed sources to `options.output`, or to standard output. After an error it writes nothing. */
export async function printPreprocessed(host: Host, options: BuildOptions, voice?: Voice): Promise<number> {
  const { ok, diagnostics } = await runBuild(host, options, (context) => {
    const trees = options.sources.map((file) => preprocessFile(context, file));
    if (context.diagnostics.failed) return {};
    const text = trees.map((tree) => writeXml(tree)).join("");
    if (options.output) replaceFile(host, nativePath(options.output), text, context.filesRead);
    else write(text);
    return {};
  });
  printDiagnostics(diagnostics, voice);
  return ok ? 0 : 1;
}

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, ({ flags, operands }) => {
    if (operands.length === 0) throw missingOperand(COMMAND, "The source file");
    return printPreprocessed(host, {
      ...preprocessOptionsFrom(flags),
      sources: filesFrom(host, operands),
      output: flags.out,
    });
  });
}
