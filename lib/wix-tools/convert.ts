import { type Command, UsageFailure } from "../flags/command.ts";
import { unsupported } from "../flags/messages.ts";
import type { WixVersion } from "../object/wix-version.ts";
import { convertFiles } from "../rewrite/convert.ts";
import { writeRewritten } from "../rewrite/text-file.ts";
import type { Host } from "../system/host.ts";
import { runCommand } from "../terminal/run-command.ts";
import { printDifference, printFindings } from "../views/conversion.ts";
import { printLine } from "../views/layout.ts";
import { FIXUP_FLAGS, fixupFiles, fixupStatus } from "./fixup.ts";

const COMMAND = {
  name: "wix convert",
  usage: "[flags] FILE...",
  summary:
    "Converts the named v3 files in place. The exit status is the number of files that needed it, and of errors.\n" +
    "'wick convert' also proves that the package still upgrades.",
  flags: {
    ...FIXUP_FLAGS,
    indent: { ...FIXUP_FLAGS.indent, help: "", inert: true },
    customTable: { names: ["--custom-table"], value: "KIND", choices: ["msi", "bundle"], help: "msi, the only kind" },
  },
  slashes: true,
} as const satisfies Command;

/** WiX's tests whose changes wick never makes. */
const NEVER_MADE =
  /^(Whitespace\w+|DeclarationPresent|AutoGuidUnnecessary|DefaultMediaTemplate|RemoveUnusedNamespaces|MoveNamespacesToRoot)$/i;

export function run(host: Host, args: string[], wix?: WixVersion): Promise<number> {
  return runCommand(host, COMMAND, args, async (line) => {
    if (line.flags.customTable === "bundle") {
      throw new UsageFailure(unsupported("'--custom-table bundle'", "wick converts no bundles."));
    }
    const sources = fixupFiles(host, COMMAND, line, (test) => NEVER_MADE.test(test));
    const converted = await convertFiles(host, { sources, wix }, "never");
    const { files, diagnostics } = converted;
    printFindings(host, converted);
    if (line.flags.dryRun) files.forEach(printDifference);
    else {
      writeRewritten(host, files);
      for (const { file } of files) printLine(`Converted ${file.path}`);
    }
    return fixupStatus(files.length + diagnostics.filter(({ level }) => level === "error").length);
  });
}
