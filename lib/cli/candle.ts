import { compileToObjects } from "../pipeline/objects.ts";
import { nameOf } from "../system/windows-path.ts";
import { PREPROCESS_FLAGS, preprocessOptionsFrom } from "./build-flags.ts";
import { filesFrom } from "./flag-values.ts";
import { type Command, UsageFailure } from "./flags.ts";
import { outputNeeded } from "./messages.ts";
import { showBuild } from "./run-build.ts";
import { print, safeText } from "./terminal.ts";
import { runWix3Tool, WIX3_FLAGS, wix3Tool } from "./wix3-tool.ts";

export const COMMAND = {
  ...wix3Tool("candle", "Compiler", "CNDL"),
  usage: "[flags] SOURCE... [@RESPONSE-FILE]",
  summary: "Compiles each source to a .wixobj file.",
  flags: {
    out: { names: ["-o", "-out"], value: "PATH", help: "The object file, or with a last separator its folder" },
    arch: PREPROCESS_FLAGS.arch,
    define: { ...PREPROCESS_FLAGS.define, names: ["-d"], joined: /./ },
    include: { ...PREPROCESS_FLAGS.include, names: ["-I"], joined: /./ },
    preprocess: {
      names: ["-p"],
      value: "FILE",
      joined: /./,
      optional: true,
      help: "Only preprocess, to a file or the screen",
    },
    fips: { names: ["-fips"], help: "Make identifiers and short names with SHA-1" },
    pedantic: { names: ["-pedantic"], help: "Report pedantic messages too" },
    ...WIX3_FLAGS,
    unused: { names: ["-ss", "-trace"], help: "", inert: true },
    notVital: { names: ["-sfdvital"], refused: true, help: 'Set Vital="no" on the files instead.' },
  },
  examples: ["candle -arch x64 -dVersion=1.2.0 -out obj/ product.wxs files.wxs"],
} as const satisfies Command;

export function run(args: string[]): Promise<number> {
  return runWix3Tool(COMMAND, args, async ({ flags, operands }) => {
    // `source;object` names one source's own output.
    const pairs = operands.flatMap((operand) => {
      const [, pattern = operand, object] = /^(.+);([^;]+\.wixobj)$/is.exec(operand) ?? [];
      return filesFrom([pattern]).map((source) => [source, object] as const);
    });
    const options = {
      ...preprocessOptionsFrom({ ...flags, wix: undefined }),
      sources: pairs.map(([source]) => source),
      fips: flags.fips,
      pedantic: flags.pedantic,
    };
    if (flags.preprocess !== undefined) {
      const { printPreprocessed } = await import("./preprocess.ts");
      return printPreprocessed({ ...options, output: flags.preprocess }, { ...COMMAND.voice, stream: "stderr" });
    }
    const { out = "" } = flags;
    if (nameOf(out) !== "" && pairs.filter(([, object]) => object === undefined).length > 1) {
      throw new UsageFailure(outputNeeded(`Name a folder, by ending it in a separator: -out ${out}/`));
    }
    const named = new Map(pairs);
    const outputFor = (source: string): string =>
      named.get(source) ?? (nameOf(out) === "" ? `${out}${nameOf(source).replace(/\.[^.]*$/, "")}.wixobj` : out);
    for (const source of options.sources) print(safeText(nameOf(source)));
    return (await showBuild((all) => compileToObjects(all, outputFor), options, COMMAND)).ok ? 0 : 1;
  });
}
