import { WIX3_FLAGS } from "../flags/build.ts";
import { expectOperands } from "../flags/operands.ts";
import type { Host } from "../system/host.ts";
import type { VoicedCommand } from "../terminal/run-command.ts";
import { INSCRIBE_FLAGS, showInscribe } from "./inscribe.ts";
import { runWix3Tool, wix3Tool } from "./wix3-tool.ts";

export const COMMAND = {
  ...wix3Tool("insignia", "Inscriber", "INSG"),
  usage: "-im PACKAGE [flags]",
  summary: "Records in a package the certificates that its external cabinets are signed with.",
  flags: {
    package: { names: ["-im"], value: "PACKAGE", operand: true, help: "The package to inscribe" },
    ...INSCRIBE_FLAGS,
    nologo: WIX3_FLAGS.nologo,
    bundle: { names: ["-ib", "-ab"], help: "wick builds and changes no bundles.", refused: true },
    unused: { names: ["-notidy", "-v"], help: "", inert: true },
  },
  examples: ["insignia -im app.msi"],
} as const satisfies VoicedCommand;

/** WiX's insignia ends with -1 if no cabinet was signed, and its MSBuild task relies on that. */
const STATUS = { inscribed: 0, failed: 1, "nothing to inscribe": -1 } as const;

export function run(host: Host, args: string[]): Promise<number> {
  return runWix3Tool(host, COMMAND, args, async ({ flags, operands }) => {
    expectOperands(COMMAND, operands, ["The package"]);
    return STATUS[await showInscribe(host, operands[0], flags, "v3", COMMAND.voice)];
  });
}
