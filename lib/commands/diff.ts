import { diffPackages, type Side } from "../compare/diff.ts";
import { checkUpgrade, type UpgradeVerdict } from "../compare/upgrade.ts";
import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { wholeFile } from "../diagnostics/place.ts";
import { ALTERATION_FLAGS, alterationsFrom } from "../flags/alterations.ts";
import { type Command, type Parsed, UsageFailure } from "../flags/command.ts";
import { unexpectedArgument } from "../flags/messages.ts";
import { expectOperands, JSON_FLAG, SARIF_FLAG } from "../flags/operands.ts";
import { patchIsNoPackage } from "../formats/msi/patch-messages.ts";
import { altered, embeds, isAltering, openPackage } from "../inspect/open.ts";
import type { Host } from "../system/host.ts";
import { runCommand } from "../terminal/run-command.ts";
import { printAnnotations, printDiagnostics } from "../terminal/terminal.ts";
import { printDiff } from "../views/diff.ts";
import { counted, printJson, printLine } from "../views/layout.ts";

export const COMMAND = {
  name: "wick diff",
  usage: "[flags] OLD [NEW]",
  summary: "Shows the files, features and rows that differ between two packages, or whether one upgrades the other.\n" +
    "Transforms and patches are applied to NEW, and an embedded transform also to an OLD that has it.\n" +
    "With one package, it shows what they change.",
  flags: {
    upgrade: { names: ["--upgrade"], help: "Check that NEW upgrades OLD; a break gives exit status 1" },
    exitCode: { names: ["--exit-code"], help: "Give exit status 1 if the packages differ" },
    ...ALTERATION_FLAGS,
    ...JSON_FLAG,
    ...SARIF_FLAG,
  },
  examples: [
    "wick diff 1.0.msi 1.1.msi",
    "wick diff --upgrade shipped.msi candidate.msi",
    "wick diff app.msi --transform site.mst",
  ],
} as const satisfies Command;

const REMOVALS: Readonly<Record<UpgradeVerdict["removal"], string>> = {
  beforeCosting: "a major upgrade that removes the old version before anything else",
  early: "a major upgrade that removes the old version first",
  late: "a major upgrade that removes the old version last",
  never: "a minor upgrade",
};

async function reportUpgrade(
  before: Required<Side>,
  after: Required<Side>,
  { json, sarif, transform }: Parsed<typeof COMMAND.flags>["flags"],
): Promise<boolean> {
  const verdict = checkUpgrade(before, after);
  const [oldPath, newPath] = [before.stored.path, after.stored.path];
  const diagnostics = new Diagnostics();
  for (const finding of verdict.findings) diagnostics.report(finding, wholeFile(newPath));
  const { all, errorCount } = diagnostics;
  if (json) {
    printAnnotations(all);
    printJson({ ...verdict, findings: all.map(({ code, level, text, cure }) => ({ code, level, text, cure })) });
  } else {
    printDiagnostics(all);
    printLine(
      verdict.ok
        ? ["green", `${newPath} upgrades ${oldPath}`]
        : ["red", `${newPath} does not upgrade ${oldPath} cleanly`],
      `, judged as ${REMOVALS[verdict.removal]}: ${counted(errorCount, "break")}, ${
        counted(all.length - errorCount, "warning")
      }`,
    );
  }
  if (sarif !== undefined) {
    const { writeSarif } = await import("../terminal/sarif.ts");
    writeSarif(after.stored.host, sarif, all, [newPath, oldPath, ...transform]);
  }
  return verdict.ok;
}

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ flags, operands }) => {
    // A package and then a patch ask what the patch does to it.
    const isPatched = operands.length === 2 && /\.msi$/i.test(operands[0]) && /\.msp$/i.test(operands[1]);
    const alterations = alterationsFrom(isPatched ? { ...flags, patch: [...flags.patch, operands[1]] } : flags);
    if (flags.upgrade && alterations.patches?.length) {
      throw new UsageFailure(unexpectedArgument("--upgrade", "A patch is held to its own rules when it is built."));
    }
    if (flags.sarif !== undefined && !flags.upgrade) {
      throw new UsageFailure(unexpectedArgument("--sarif", "Only --upgrade has errors and warnings to write."));
    }
    const isAlone = isPatched || (operands.length === 1 && isAltering(alterations));
    const paths = isAlone ? [operands[0], operands[0]] : operands;
    expectOperands(COMMAND, paths, ["The old package", "The new package"]);
    const [oldPath, newPath] = paths;
    const old = await openPackage(host, oldPath, {});
    // Two releases are compared in the same language.
    const transforms = alterations.transforms?.filter((name) => oldPath !== newPath && embeds(old, name));
    const before = { stored: { host, path: oldPath }, database: await altered(host, old, { transforms }) };
    const after = { stored: { host, path: newPath }, database: await openPackage(host, newPath, alterations) };
    const patch = [before, after].find(({ database }) => database.isPatch);
    if (patch && (flags.upgrade || before.database.isPatch !== after.database.isPatch)) {
      throw new Failure(patchIsNoPackage(patch.stored.path, "this comparison"));
    }
    if (flags.upgrade) return await reportUpgrade(before, after, flags) ? 0 : 1;
    const diff = diffPackages(before, after);
    if (flags.json) printJson(diff);
    else printDiff(diff);
    return flags.exitCode && !diff.same ? 1 : 0;
  });
}
