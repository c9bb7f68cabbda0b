import type { Command } from "../flags/command.ts";
import { expectOperands, JSON_FLAG } from "../flags/operands.ts";
import { filesFrom } from "../flags/values.ts";
import type { Verification } from "../sign/verify.ts";
import type { Host } from "../system/host.ts";
import { runCommand } from "../terminal/run-command.ts";
import { print, printDiagnostics } from "../terminal/terminal.ts";
import { printJson } from "../views/layout.ts";
import { printVerification } from "../views/signature.ts";

export const COMMAND = {
  name: "wick verify",
  usage: "[flags] FILE...",
  summary: "Checks a file's digest, signature, chain and time stamp, and says what it did not check.",
  flags: {
    ca: { names: ["--ca"], value: "FILE", repeat: true, help: "Trust these roots, for the signer and the time stamp" },
    ...JSON_FLAG,
  },
  examples: ["wick verify app.msi", "wick verify app.msi app.exe --ca root.pem"],
} as const satisfies Command;

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ flags, operands }) => {
    expectOperands(COMMAND, operands, ["A file to verify"], "more");
    const { readRoots, verifyFile } = await import("../sign/verify.ts");
    const roots = readRoots(host, flags.ca);
    const results: Verification[] = [];
    for (const file of filesFrom(host, operands)) {
      const result = await verifyFile(host, file, roots);
      results.push(result);
      if (flags.json) continue;
      if (results.length > 1) print();
      printVerification(result, roots !== undefined);
      printDiagnostics(result.diagnostics);
    }
    if (flags.json) printJson(results);
    return results.every(({ ok }) => ok) ? 0 : 1;
  });
}
