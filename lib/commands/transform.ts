import type { Side } from "../compare/files.ts";
import { withProperties } from "../compare/set-properties.ts";
import { incompleteVersionCheck } from "../compare/transform-messages.ts";
import { packageTransform, usualCheck } from "../compare/transform.ts";
import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { WARNING_FLAGS } from "../flags/build.ts";
import { type Command, UsageFailure } from "../flags/command.ts";
import { unexpectedArgument } from "../flags/messages.ts";
import { expectOperands, missingOperand } from "../flags/operands.ts";
import { assignmentMap, isAssignment } from "../flags/simulation.ts";
import { TRANSFORM_FLAGS, transformFlagsFrom } from "../flags/transform.ts";
import { warningPolicyFrom } from "../flags/values.ts";
import { writeCompoundFile } from "../formats/cfb/write.ts";
import { loadDatabase } from "../formats/msi/read.ts";
import { CONFLICTS, hasWholeVersionCheck } from "../formats/msi/transform-summary.ts";
import { encodeTransform } from "../formats/msi/transform-write.ts";
import type { Transform } from "../formats/msi/transform.ts";
import { storedFiles } from "../inspect/payload.ts";
import type { Host } from "../system/host.ts";
import { Transaction } from "../system/transaction.ts";
import { nativePath } from "../system/windows-path.ts";
import { runCommand } from "../terminal/run-command.ts";
import { printDiagnostics } from "../terminal/terminal.ts";
import { counted, printLine } from "../views/layout.ts";

export const COMMAND = {
  name: "wick transform",
  usage: "[flags] PACKAGE [NEW-PACKAGE] [NAME=VALUE]... -o FILE",
  summary: "Writes a transform (.mst) that turns a package into a new one, or that sets its properties.\n" +
    "Unless flags say otherwise, the transform applies to any package with the same UpgradeCode.",
  flags: { ...TRANSFORM_FLAGS, ...WARNING_FLAGS },
  examples: [
    "wick transform app.msi SERVER=db.example.com ARPNOMODIFY=1 -o site.mst",
    "wick transform app.msi custom.msi -o custom.mst --validate product,update,same",
    "wick transform en.msi de.msi -t language -o de.mst",
  ],
} as const satisfies Command;

/** A package that is read from a file, as one side of a transform. */
export async function sideAt(host: Host, name: string): Promise<Required<Side>> {
  const path = nativePath(name);
  return { database: await loadDatabase(host, path), stored: { host, path } };
}

/** Writes the transform between two packages, unless there is an error. That goes to `diagnostics`. */
export function writeTransform(
  sides: readonly [Required<Side>, Required<Side>],
  flags: number,
  output: string,
  diagnostics: Diagnostics,
): Transform | undefined {
  return diagnostics.attempt(() => {
    const transform = packageTransform(...sides, flags, diagnostics);
    if (diagnostics.failed) return undefined;
    const inputs = sides.flatMap(({ database, stored: { host, path } }) => storedFiles(host, database, path));
    using transaction = new Transaction(sides[0].stored.host, inputs);
    transaction.add(nativePath(output), (write) => writeCompoundFile(encodeTransform(transform), write));
    transaction.commit();
    return transform;
  });
}

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ flags, operands }) => {
    const values = assignmentMap("A property", operands.filter(isAssignment));
    const variable = values.keys().find((name) => name.startsWith("%"));
    if (variable) throw new UsageFailure(unexpectedArgument(variable, "A transform sets properties only."));
    const paths = operands.filter((word) => !isAssignment(word));
    const needsSecond = values.size === 0 || paths.length > 1;
    expectOperands(COMMAND, paths, ["The package", ...needsSecond ? ["The new package, or NAME=VALUE,"] : []]);
    if (flags.out === undefined) throw missingOperand(COMMAND, "-o FILE");
    let bits = transformFlagsFrom(flags);
    if (!hasWholeVersionCheck(bits)) throw new UsageFailure(incompleteVersionCheck());

    const before = await sideAt(host, paths[0]);
    const given = paths.length > 1 ? await sideAt(host, paths[1]) : before;
    const diagnostics = new Diagnostics(warningPolicyFrom(flags));
    const database = values.size === 0
      ? given.database
      : diagnostics.attempt(() => withProperties(given.database, values, diagnostics));
    if (database && flags.check.length + flags.type.length === 0) bits |= usualCheck(before.database, database);
    if (database?.codepage !== before.database.codepage) bits |= CONFLICTS.changeCodepage;
    const transform = database && writeTransform([before, { ...given, database }], bits, flags.out, diagnostics);
    printDiagnostics(diagnostics.all);
    if (transform === undefined) return 1;
    const rows = transform.tables.reduce((count, { rows }) => count + rows.length, 0);
    printLine(`${flags.out}: changes ${counted(rows, "row")} in ${counted(transform.tables.length, "table")}`);
    return 0;
  });
}
