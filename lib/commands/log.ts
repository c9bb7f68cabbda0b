import { BUILD_FLAGS, PROJECT_FLAGS } from "../flags/build.ts";
import { type Command, UsageFailure } from "../flags/command.ts";
import { illegalFlagValue, unexpectedArgument } from "../flags/messages.ts";
import { expectOperands, JSON_FLAG } from "../flags/operands.ts";
import type { PackageReport } from "../log/against-package.ts";
import { readLog } from "../log/read.ts";
import { reportOn } from "../log/report.ts";
import type { Host } from "../system/host.ts";
import { runCommand } from "../terminal/run-command.ts";
import { printJson } from "../views/layout.ts";
import { printLog } from "../views/log.ts";

const SOURCE_FLAGS = { ...BUILD_FLAGS, ...PROJECT_FLAGS } as const;

export const COMMAND = {
  name: "wick log",
  usage: "[flags] LOG [PACKAGE | SOURCE...]",
  summary: "Says what an install did and why it failed, from the log of msiexec /l*v.\n" +
    "With the package or its sources, it also explains skipped actions and compares the log with the simulator.",
  examples: ["wick log install.log", "wick log install.log product.wxs", "wick log install.log app.msi --json"],
  flags: {
    run: { names: ["--run"], value: "NUMBER", help: "Which run of a file that holds several; by default the last" },
    codepage: { names: ["--codepage"], value: "NUMBER", help: "Of an ANSI log; by default that of its language" },
    all: { names: ["--all"], help: "Do not cut lists short" },
    ...JSON_FLAG,
    ...SOURCE_FLAGS,
  },
} as const satisfies Command;

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ flags, operands }) => {
    expectOperands(COMMAND, operands, ["The log"], "more");
    const [path, ...files] = operands;
    if (flags.run !== undefined && !/^[1-9]\d*$/.test(flags.run)) {
      throw new UsageFailure(illegalFlagValue("--run", flags.run, "a number from 1"));
    }
    const forSources = (Object.keys(SOURCE_FLAGS) as (keyof typeof SOURCE_FLAGS)[])
      .find((key) => Array.isArray(flags[key]) ? flags[key].length > 0 : flags[key]);
    if (files.length === 0 && forSources !== undefined) {
      throw new UsageFailure(unexpectedArgument(SOURCE_FLAGS[forSources].names[0], "Name the sources after the log."));
    }
    const log = readLog(host, path, { run: flags.run ? Number(flags.run) : undefined, codepage: flags.codepage });
    let report = reportOn(log);
    let against: PackageReport | undefined;
    if (files.length > 0) {
      const database = (await (await import("./simulate.ts")).subjectFor(host, flags, files))?.database;
      if (database === undefined) return 1;
      against = (await import("../log/against-package.ts")).reportAgainst(log.run, report, database);
      // The package may have named more properties to hide.
      report = reportOn(log);
    }
    if (flags.json) printJson({ ...report, package: against });
    else printLog(report, against, flags.all);
    return 0;
  });
}
