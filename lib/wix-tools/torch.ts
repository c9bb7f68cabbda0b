// WiX 3's torch, and what it became: `wix msi transform`.

import { sideAt, writeTransform } from "../commands/transform.ts";
import type { Side } from "../compare/files.ts";
import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { WARNING_FLAGS, WIX3_FLAGS, WIX_GENERAL_FLAGS } from "../flags/build.ts";
import { type Command, type Flags, type Parsed, UsageFailure } from "../flags/command.ts";
import { typeAndFlags, unsupported } from "../flags/messages.ts";
import { expectOperands, missingOperand } from "../flags/operands.ts";
import { TRANSFORM_FLAGS, transformFlagsFrom } from "../flags/transform.ts";
import { warningPolicyFrom } from "../flags/values.ts";
import { findPackage, writeWixmst } from "../patch/stand-ins.ts";
import type { Host } from "../system/host.ts";
import { nativePath } from "../system/windows-path.ts";
import { runCommand, type VoicedCommand } from "../terminal/run-command.ts";
import { printDiagnostics } from "../terminal/terminal.ts";
import { runWix3Tool, wix3Tool } from "./wix3-tool.ts";

const NO_WIXOUT = "Name two .msi or .wixpdb files, and write an .mst or a .wixmst.";

const SHARED_FLAGS = {
  ...TRANSFORM_FLAGS,
  ...WARNING_FLAGS,
  ext: { ...WIX3_FLAGS.ext, help: "No effect: an extension's tables are read from the packages" },
  xmlOutput: { names: ["-xo"], help: "Write a .wixmst, for pyro" },
  extract: { names: ["-x"], value: "DIR", help: "'wick export' writes a package's streams.", refused: true },
  // An .mst has no unchanged rows, with or without -p.
  unused: { names: ["-p", "-pedantic"], help: "", inert: true },
} as const satisfies Flags;

export const COMMAND = {
  ...wix3Tool("torch", "Transform Builder", "TRCH"),
  usage: "[flags] OLD NEW -out FILE [@RESPONSE-FILE]",
  summary: "Writes the transform that turns one package into another.",
  flags: {
    ...WIX3_FLAGS,
    ...SHARED_FLAGS,
    xmlInput: { names: ["-xi"], help: "The inputs are .wixpdb files; write a .wixmst, for pyro" },
    admin: { names: ["-a", "-ax"], help: "Name the packages themselves, not administrative images.", refused: true },
    notidy: { names: ["-notidy"], help: "", inert: true },
  },
  examples: [
    "torch -t language en.msi de.msi -out de.mst",
    "torch -val g -serr a old.msi new.msi -out change.mst",
    "torch -p -xi old.wixpdb new.wixpdb -out diff.wixmst",
  ],
} as const satisfies VoicedCommand;

const WIX_COMMAND = {
  name: "wix msi transform",
  usage: "[flags] OLD NEW -out FILE",
  summary: COMMAND.summary,
  flags: { ...SHARED_FLAGS, ...WIX_GENERAL_FLAGS },
  examples: ["wix msi transform -t language en.msi de.msi -out de.mst"],
  slashes: true,
} as const satisfies Command;

async function carryOut(
  host: Host,
  command: VoicedCommand,
  { flags, operands }: Parsed<typeof SHARED_FLAGS>,
  wantsXml: boolean = flags.xmlOutput,
): Promise<number> {
  const ownFormat = operands.find((path) => /\.wix(out|mst)$/i.test(path));
  if (ownFormat) throw new UsageFailure(unsupported(`a file such as '${ownFormat}' here`, NO_WIXOUT));
  expectOperands(command, operands, ["The old package", "The new package"]);
  if (flags.out === undefined) throw missingOperand(command, "-out FILE");
  const bits = transformFlagsFrom(flags);
  const diagnostics = new Diagnostics(warningPolicyFrom(flags));
  const sides: Required<Side>[] = [];
  for (const path of operands) sides.push(await sideAt(host, await findPackage(host, nativePath(path))));
  // A .wixmst gets its flags from the patch's PatchBaseline.
  const isForPyro = /\.wixmst$/i.test(flags.out) || (wantsXml && !/\.mst$/i.test(flags.out));
  if (isForPyro) {
    writeWixmst(host, sides.map(({ stored, database }) => ({ path: stored.path, database })), nativePath(flags.out));
  } else writeTransform([sides[0], sides[1]], bits, flags.out, diagnostics);
  printDiagnostics(diagnostics.all, command.voice);
  return diagnostics.failed ? 1 : 0;
}

export function run(host: Host, args: string[]): Promise<number> {
  return runWix3Tool(host, COMMAND, args, (parsed) => {
    const { type, check, ignore } = parsed.flags;
    // WiX 4 adds them up.
    if (type.length > 0 && type.length + check.length + ignore.length > 1) throw new UsageFailure(typeAndFlags());
    return carryOut(host, COMMAND, parsed, parsed.flags.xmlInput || parsed.flags.xmlOutput);
  });
}

/** `wix msi transform` */
export function runAsWix(host: Host, args: string[]): Promise<number> {
  return runCommand(host, WIX_COMMAND, args, (parsed) => carryOut(host, WIX_COMMAND, parsed));
}
