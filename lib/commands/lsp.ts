import type { Command } from "../flags/command.ts";
import { expectOperands } from "../flags/operands.ts";
import type { Host } from "../system/host.ts";
import { runCommand } from "../terminal/run-command.ts";

export const COMMAND = {
  name: "wick lsp",
  usage: "[flags]",
  summary: "Runs the language server on standard input and output. An editor starts it.",
  flags: {
    trust: {
      names: ["--trust"],
      value: "FOLDER",
      repeat: true,
      help: "Run the extension modules and stylesheets of projects that are opened in this folder or below it",
    },
    stdio: { names: ["--stdio"], help: "", inert: true },
    client: { names: ["--clientProcessId"], value: "ID", help: "End when this process does" },
  },
  examples: ["wick lsp", "wick lsp --trust ~/work"],
} as const satisfies Command;

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ flags, operands }) => {
    expectOperands(COMMAND, operands, []);
    return (await import("../lsp/stdio.ts")).serveOnStdio(host, flags.trust);
  });
}
