import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { WARNING_FLAGS } from "../flags/build.ts";
import type { Command } from "../flags/command.ts";
import { expectOperands, missingOperand } from "../flags/operands.ts";
import { SIGN_FLAGS, signOptionsFrom } from "../flags/sign.ts";
import { filesFrom, warningPolicyFrom } from "../flags/values.ts";
import type { Host } from "../system/host.ts";
import { askPassword } from "../terminal/password.ts";
import { runCommand } from "../terminal/run-command.ts";
import { printDiagnostics } from "../terminal/terminal.ts";

export const COMMAND = {
  name: "wick sign",
  usage: "[flags] FILE...",
  summary: "Signs packages, patches, transforms, cabinets and PE files in place: all of them, or none.",
  flags: { ...SIGN_FLAGS, ...WARNING_FLAGS },
  examples: [
    "wick sign app.msi --cert chain.pem --key key.pem --timestamp http://timestamp.example.com",
    "wick sign app.msi *.cab --pfx release.pfx",
    "wick sign app.exe --cert chain.pem --digest-command ./sign-with-token",
    "wick sign app.msi --file-command 'signtool sign /a /fd sha256 {}'",
  ],
} as const satisfies Command;

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ flags, operands }) => {
    expectOperands(COMMAND, operands, ["A file to sign"], "more");
    const options = signOptionsFrom(flags);
    if (options === undefined) {
      throw missingOperand(COMMAND, "One of --key, --pfx, --digest-command and --file-command");
    }
    const { signFiles } = await import("../sign/files.ts");
    const diagnostics = new Diagnostics(warningPolicyFrom(flags));
    await signFiles(host, filesFrom(host, operands), { ...options, askPassword }, diagnostics)
      .catch((thrown) => diagnostics.reportFailure(thrown));
    printDiagnostics(diagnostics.all);
    return diagnostics.failed ? 1 : 0;
  });
}
