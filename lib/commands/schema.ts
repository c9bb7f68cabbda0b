import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { schemasOf } from "../editor/xsd.ts";
import { BUILT_IN_NAMES, isModulePath, loadExtensions } from "../extensibility/load.ts";
import type { Command } from "../flags/command.ts";
import { expectOperands } from "../flags/operands.ts";
import type { Host } from "../system/host.ts";
import { Transaction } from "../system/transaction.ts";
import { nativePath, pathUnder } from "../system/windows-path.ts";
import { runCommand } from "../terminal/run-command.ts";
import { counted, printLine } from "../views/layout.ts";

export const COMMAND = {
  name: "wick schema",
  usage: "[flags]",
  summary: "Writes XSD files of the language, for XML editors: one folder for WiX v3, and one for v4 and later.",
  flags: {
    out: { names: ["-o", "-out"], value: "FOLDER", help: "Write them here; by default in 'schemas'" },
    ext: { names: ["-ext"], value: "MODULE", repeat: true, help: "Add the elements of an extension of your own" },
  },
  examples: ["wick schema", "wick schema -o xsd -ext tools/license.ts"],
} as const satisfies Command;

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ flags: { out = "schemas", ext }, operands }) => {
    expectOperands(COMMAND, operands, []);
    const diagnostics = new Diagnostics();
    const extensions = await loadExtensions(host, [...BUILT_IN_NAMES, ...ext], diagnostics);
    if (diagnostics.failed) throw new Failure(diagnostics.all[0], diagnostics.all[0].place);
    const files = (["v3", "v4"] as const).flatMap((dialect) =>
      Array.from(schemasOf(dialect, extensions), ([name, text]) => ({ path: `${dialect}/${name}`, text }))
    );
    using transaction = new Transaction(host, ext.filter(isModulePath));
    for (const { path, text } of files) {
      transaction.add(pathUnder(nativePath(out), path), (write) => write(new TextEncoder().encode(text)));
    }
    transaction.commit();
    printLine(`${counted(files.length, "schema")} written to ${out}`);
    return 0;
  });
}
