import { ALTERATION_FLAGS, alterationsFrom } from "../flags/alterations.ts";
import type { Command } from "../flags/command.ts";
import { expectOperands, JSON_FLAG, missingOperand } from "../flags/operands.ts";
import { exportableTables, exportTable, exportTables } from "../inspect/export.ts";
import { alterationFiles, openPackage } from "../inspect/open.ts";
import { storedFiles } from "../inspect/payload.ts";
import type { Host } from "../system/host.ts";
import { Transaction } from "../system/transaction.ts";
import { runCommand } from "../terminal/run-command.ts";
import { print, reachesTerminal, safeText, write } from "../terminal/terminal.ts";
import { counted, printJson, printLine } from "../views/layout.ts";

export const COMMAND = {
  name: "wick export",
  usage: "[flags] PACKAGE [TABLE]...",
  summary:
    "Writes tables as IDT files: one to standard output, or any or all of them, with their streams, to a folder.",
  flags: {
    out: { names: ["-o", "-out"], value: "FOLDER", help: "Write TABLE.idt files here" },
    windows: {
      names: ["--windows"],
      help: "Write for Orca and msidb, in the package's code page; by default UTF-8, for msibuild",
    },
    ...ALTERATION_FLAGS,
    ...JSON_FLAG,
  },
  examples: ["wick export app.msi Property", "wick export app.msi -o tables"],
} as const satisfies Command;

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ flags, operands }) => {
    expectOperands(COMMAND, operands, ["The package"], "more");
    const [path, ...tables] = operands;
    if (flags.out === undefined && (tables.length !== 1 || flags.json)) {
      throw missingOperand(COMMAND, "-o FOLDER, or a single table without --json,");
    }
    const alterations = alterationsFrom(flags);
    const database = await openPackage(host, path, alterations);
    if (flags.out !== undefined) {
      const inputs = [...storedFiles(host, database, path), ...alterationFiles(host, alterations, path)];
      using transaction = new Transaction(host, inputs);
      const files = exportTables(
        transaction,
        database,
        tables.length > 0 ? tables : exportableTables(database),
        flags.out,
        flags,
      );
      transaction.commit();
      if (flags.json) printJson({ folder: flags.out, files });
      else printLine(`${counted(files.length, "table")} written to ${flags.out}`);
      return 0;
    }
    const { idt } = exportTable(database, tables[0], flags);
    if (!reachesTerminal()) write(idt);
    else print(new TextDecoder().decode(idt).split("\r\n").slice(0, -1).map(safeText).join("\n"));
    return 0;
  });
}
