import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { type Command, UsageFailure } from "../flags/command.ts";
import { unexpectedArgument } from "../flags/messages.ts";
import { missingOperand } from "../flags/operands.ts";
import type { Host } from "../system/host.ts";
import { runCommand } from "../terminal/run-command.ts";
import { printDiagnostics, write } from "../terminal/terminal.ts";
import { wixlHeat } from "../wixl/heat.ts";
import { listTooLarge } from "../wixl/messages.ts";
import { decodeText } from "../xml/decode.ts";

export const COMMAND = {
  name: "wixl-heat",
  usage: "--prefix PREFIX [flags] <LIST",
  summary: "Reads paths from standard input, one a line, and prints a source with wixl-heat's component for each file.",
  flags: {
    prefix: { names: ["-p", "--prefix"], value: "PREFIX", help: "Take the paths that start so, without that start" },
    exclude: { names: ["-x", "--exclude"], value: "START", repeat: true, help: "Leave out those that then start so" },
    directoryRef: {
      names: ["--directory-ref"],
      value: "ID",
      help: "The directory to install under; TARGETDIR by default",
    },
    componentGroup: { names: ["--component-group"], value: "ID", help: "Put the components in this group" },
    variable: { names: ["--var"], value: "NAME", help: "Start each Source with $(NAME), not with SourceDir" },
    win64: { names: ["--win64"], help: 'Give each component Win64="$(var.Win64)"' },
    require: { names: ["--require"], value: "NAME", repeat: true, help: "Require NAME.wxi, and add its group CG.NAME" },
    include: { names: ["-i", "--include"], help: "Write an include file" },
  },
  examples: ["find dist | wixl-heat -p dist/ --component-group Files --directory-ref INSTALLDIR --var var.Dist"],
} as const satisfies Command;

const MOST_MEGABYTES = 32;

async function readList(): Promise<string> {
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const piece of Deno.stdin.readable) {
    size += piece.length;
    if (size > MOST_MEGABYTES * 2 ** 20) throw new Failure(listTooLarge(`more than ${MOST_MEGABYTES} MB`));
    pieces.push(piece);
  }
  return decodeText(await new Blob(pieces).bytes(), "standard input");
}

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ flags, operands: [extra] }) => {
    const { prefix } = flags;
    if (extra !== undefined) {
      throw new UsageFailure(unexpectedArgument(extra, "wixl-heat reads its paths from a pipe."));
    }
    if (prefix === undefined) throw missingOperand(COMMAND, "--prefix");
    const diagnostics = new Diagnostics();
    write(wixlHeat(host, await readList(), { ...flags, prefix }, diagnostics));
    printDiagnostics(diagnostics.all);
    return 0;
  });
}
