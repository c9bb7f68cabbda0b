import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { WARNING_FLAGS, WIX_GENERAL_FLAGS } from "../flags/build.ts";
import type { Command, FlagValues } from "../flags/command.ts";
import { expectOperands } from "../flags/operands.ts";
import { warningPolicyFrom } from "../flags/values.ts";
import type { Dialect } from "../object/section.ts";
import type { Host } from "../system/host.ts";
import { nameOf, nativePath } from "../system/windows-path.ts";
import { runCommand } from "../terminal/run-command.ts";
import { printDiagnostics, type Voice } from "../terminal/terminal.ts";

export const INSCRIBE_FLAGS = {
  out: { names: ["-o", "-out"], value: "FILE", help: "Write the result here, and leave the package as it is" },
  ...WARNING_FLAGS,
} as const satisfies Command["flags"];

const COMMAND = {
  name: "wix msi inscribe",
  usage: "[flags] PACKAGE",
  summary: "Records in a package the certificates that its external cabinets are signed with.",
  flags: { ...INSCRIBE_FLAGS, ...WIX_GENERAL_FLAGS },
  slashes: true,
} as const satisfies Command;

/** Inscribes a package and prints what that reports. */
export async function showInscribe(
  host: Host,
  named: string,
  flags: FlagValues<typeof INSCRIBE_FLAGS>,
  dialect: Dialect,
  voice?: Voice,
): Promise<"inscribed" | "nothing to inscribe" | "failed"> {
  const { inscribe } = await import("../sign/inscribe.ts");
  const [path, out] = [named, flags.out ?? named].map(nativePath);
  const output = nameOf(out) === "" ? out + nameOf(path) : out;
  const diagnostics = new Diagnostics(warningPolicyFrom(flags));
  const hasAny = await inscribe(host, { path, output, dialect }, diagnostics);
  printDiagnostics(diagnostics.all, voice);
  return diagnostics.failed ? "failed" : hasAny ? "inscribed" : "nothing to inscribe";
}

/** `wix msi inscribe` */
export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ flags, operands }) => {
    expectOperands(COMMAND, operands, ["The package"]);
    return await showInscribe(host, operands[0], flags, "v4") === "failed" ? 1 : 0;
  });
}
