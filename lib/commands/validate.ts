import { type Diagnostic, Diagnostics, type WarningPolicy } from "../diagnostics/diagnostics.ts";
import { splitRule } from "../diagnostics/finding.ts";
import { wholeFile } from "../diagnostics/place.ts";
import { ALTERATION_FLAGS, alterationsFrom } from "../flags/alterations.ts";
import { WARNING_FLAGS, WIX_GENERAL_FLAGS } from "../flags/build.ts";
import type { Command } from "../flags/command.ts";
import { expectOperands, JSON_FLAG, SARIF_FLAG } from "../flags/operands.ts";
import { warningPolicyFrom } from "../flags/values.ts";
import type { Alterations } from "../inspect/open.ts";
import type { Host } from "../system/host.ts";
import { runCommand } from "../terminal/run-command.ts";
import { printAnnotations, printDiagnostics } from "../terminal/terminal.ts";
import { validatePackage } from "../validate/package.ts";
import { RULES } from "../validate/rules.ts";
import { reportFindings, type RuleChoice } from "../validate/validate.ts";
import { counted, printJson, printLine, printRows } from "../views/layout.ts";

export const COMMAND = {
  name: "wick validate",
  usage: "[flags] PACKAGE...",
  summary: "Checks each .msi or .msm against the ICE rules, and its structure and cabinets. Errors give exit status 1.",
  flags: {
    sice: { names: ["-sice"], value: "RULE", repeat: true, help: "Leave out a rule, such as ICE61 or Structure" },
    ice: { names: ["-ice"], value: "RULE", repeat: true, help: "Also run a rule that is off by default" },
    rules: { names: ["--rules"], help: "List the rules" },
    cub: {
      names: ["-cub"],
      value: "FILE",
      refused: true,
      help: "wick has its own rules, and cannot run those of a .cub file.",
    },
    ...ALTERATION_FLAGS,
    ...WARNING_FLAGS,
    ...JSON_FLAG,
    ...SARIF_FLAG,
    ...WIX_GENERAL_FLAGS,
  },
  examples: ["wick validate app.msi", "wick validate app.msi -sice ICE61 -wx"],
} as const satisfies Command;

function listRules(json: boolean): void {
  const rules = Array.from(
    RULES,
    ([name, { requires, on = "package", optional = false }]) => ({ name, requires, on, optional }),
  );
  if (json) return printJson(rules);
  printRows(rules.map(({ name, requires, optional }) => {
    return [name, requires.replaceAll("`", "") + (optional ? " (off by default)" : "")];
  }));
}

async function check(
  host: Host,
  path: string,
  choice: RuleChoice,
  alterations: Alterations,
  policy: WarningPolicy,
): Promise<Diagnostics> {
  const diagnostics = new Diagnostics(policy);
  try {
    reportFindings(await validatePackage(host, path, choice, alterations), diagnostics, wholeFile(path));
  } catch (thrown) {
    diagnostics.reportFailure(thrown);
  }
  return diagnostics;
}

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ flags, operands }) => {
    if (flags.rules) {
      listRules(flags.json);
      return 0;
    }
    expectOperands(COMMAND, operands, ["The package"], "more");
    const findings = [];
    const diagnostics: Diagnostic[][] = [];
    let errors = 0;
    for (const file of operands) {
      const { all, errorCount } = await check(
        host,
        file,
        { include: flags.ice, suppress: flags.sice },
        alterationsFrom(flags),
        warningPolicyFrom(flags),
      );
      errors += errorCount;
      diagnostics.push(all.map((each) => ({ ...each, place: each.place ?? wholeFile(file) })));
      for (const { code, level, text, cure } of all) {
        const { rule = null, text: rest } = splitRule(text);
        findings.push({ file, rule, level, code, text: rest, cure });
      }
      if (flags.json) continue;
      printDiagnostics(all);
      printLine(
        [errorCount > 0 ? "red" : "green", `${file}: `],
        `${counted(errorCount, "error")}, ${counted(all.length - errorCount, "warning")}`,
      );
    }
    if (flags.json) {
      printAnnotations(diagnostics.flat());
      printJson({ ok: errors === 0, errors, warnings: findings.length - errors, findings });
    }
    if (flags.sarif !== undefined) {
      const { writeSarif } = await import("../terminal/sarif.ts");
      writeSarif(host, flags.sarif, diagnostics.flat(), [...operands, ...flags.transform, ...flags.patch]);
    }
    return errors > 0 ? 1 : 0;
  });
}
