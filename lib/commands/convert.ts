import { BUILD_FLAGS, buildOptionsFrom, PROJECT_FLAGS, projectOptionsFrom } from "../flags/build.ts";
import type { Command } from "../flags/command.ts";
import { expectOperands } from "../flags/operands.ts";
import { type Converted, convertFiles } from "../rewrite/convert.ts";
import { writeRewritten } from "../rewrite/text-file.ts";
import type { Host } from "../system/host.ts";
import { runCommand } from "../terminal/run-command.ts";
import { printDifference, printFindings } from "../views/conversion.ts";
import { counted, printLine } from "../views/layout.ts";

export const COMMAND = {
  name: "wick convert",
  usage: "[flags] FILE...",
  summary:
    "Converts v3 .wxs, .wxi, .wxl and .wixproj files to the current language, in place, with what they include.\n" +
    "Given all the sources and the flags of a build, it proves that the package still upgrades.",
  flags: {
    dryRun: { names: ["--dry-run", "-n"], help: "Show the difference, and change no file" },
    force: { names: ["--force"], help: "Convert without a proof if the v3 sources do not build with these flags" },
    ...BUILD_FLAGS,
    wix: { ...BUILD_FLAGS.wix, help: "Convert for this WiX; by default for 6, which 7 takes too" },
    ...PROJECT_FLAGS,
    out: { names: ["-o", "-out", "--output"], value: "FILE", help: "", inert: true },
  },
  examples: [
    "wick convert --dry-run product.wxs",
    "wick convert *.wxs -loc en-us.wxl -arch x64 -d Version=1.2.0 -ext WixUIExtension",
    "wick convert setup.wixproj -p:Platform=x64",
  ],
} as const satisfies Command;

/** Any of these says that the user has described a build, which must then succeed. */
const DESCRIBING = ["define", "ext", "bindPath", "bindVariable", "culture", "property"] as const;

function printProof({ database, missingPayloads }: NonNullable<Converted["proved"]>): void {
  const count = (table: string, noun: string): string => counted(database.tables.get(table)?.rows.length ?? 0, noun);
  printLine(
    ["green", "The package still upgrades"],
    `: it has the same ${count("Component", "component")}, ${count("File", "file")}, ${count("Feature", "feature")}, ` +
      "GUIDs, folders, registry, scope and language.",
  );
  if (missingPayloads.length > 0) {
    printLine(`Both builds did without ${counted(missingPayloads.length, "missing payload")}.`);
  }
}

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ flags, operands }) => {
    expectOperands(COMMAND, operands, ["The file"], "more");
    const built = buildOptionsFrom(host, flags, operands);
    const options = { ...built, ...projectOptionsFrom(flags, built.sources) };
    const isDescribed = !flags.force && DESCRIBING.some((flag) => flags[flag].length > 0);
    const converted = await convertFiles(host, options, isDescribed ? "always" : "ifPossible");
    const { files, diagnostics, newErrors, proved } = converted;
    const failed = newErrors.length > 0 || diagnostics.some(({ level }) => level === "error");
    if (flags.dryRun) files.forEach(printDifference);
    printFindings(host, converted);
    if (!flags.dryRun) {
      writeRewritten(host, files);
      for (const { file } of files) printLine(`${file.text === "" ? "Wrote" : "Converted"} ${file.path}`);
    }
    if (files.length === 0) {
      const hint = isDescribed ? " With --force, sources that do not build are converted without a proof." : "";
      printLine(failed ? `No file was changed.${hint}` : "There is nothing to convert.");
    }
    if (proved) printProof(proved);
    return failed ? 1 : 0;
  });
}
