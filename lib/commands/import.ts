import type { Command } from "../flags/command.ts";
import { expectOperands } from "../flags/operands.ts";
import { loadDatabase } from "../formats/msi/read.ts";
import { isSystemStream } from "../formats/msi/stream-name.ts";
import { writeDatabase } from "../formats/msi/write.ts";
import { emptyDatabase, importTables } from "../inspect/import.ts";
import { signatureDropped } from "../inspect/messages.ts";
import { writing } from "../system/errors.ts";
import { entryAt, type Host } from "../system/host.ts";
import { InputFiles } from "../system/input-files.ts";
import { Transaction } from "../system/transaction.ts";
import { runCommand } from "../terminal/run-command.ts";
import { printMessage } from "../terminal/terminal.ts";

export const COMMAND = {
  name: "wick import",
  usage: "[flags] PACKAGE IDT...",
  summary: "Replaces or adds tables from IDT files, or folders of them. A package that is not there is created.",
  flags: {
    out: { names: ["-o", "-out"], value: "FILE", help: "Write the result here, and leave the package as it is" },
  },
  examples: ["wick import app.msi Property.idt", "wick import new.msi tables"],
} as const satisfies Command;

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ flags, operands }) => {
    expectOperands(COMMAND, operands, ["The package", "An IDT file or a folder"], "more");
    const [path, ...sources] = operands;
    const before = flags.out === undefined && writing(path, () => entryAt(host, path)) === undefined
      ? emptyDatabase()
      : await loadDatabase(host, path);
    const inputs = new InputFiles(host);
    const after = await importTables(host, before, sources, (file) => inputs.add(file));
    // The package is the one input that is meant to be replaced.
    using transaction = new Transaction(host, inputs);
    transaction.add(flags.out ?? path, (write) => writeDatabase(after, write));
    transaction.commit();
    if (before.streams.keys().some(isSystemStream)) printMessage(signatureDropped(path));
    return 0;
  });
}
