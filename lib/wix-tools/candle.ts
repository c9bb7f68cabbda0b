import { NAMESPACES } from "../compile/framework/vocabulary.ts";
import { hasPreviewShape, previewAsV3 } from "../compile/preview/mod.ts";
import type { DriverOptions } from "../driver/options.ts";
import { compileToObjects } from "../driver/write-objects.ts";
import { PREPROCESS_FLAGS, preprocessOptionsFrom, WIX3_FLAGS } from "../flags/build.ts";
import { UsageFailure } from "../flags/command.ts";
import { outputNeeded } from "../flags/messages.ts";
import { filesFrom } from "../flags/values.ts";
import type { Host } from "../system/host.ts";
import { nameOf } from "../system/windows-path.ts";
import type { VoicedCommand } from "../terminal/run-command.ts";
import { showBuild } from "../terminal/show-build.ts";
import { print, safeText } from "../terminal/terminal.ts";
import { runWix3Tool, wix3Tool } from "./wix3-tool.ts";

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
    preview: {
      names: ["--wix4-preview"],
      help: "Read every source in the v4 namespace as the 2017 preview of WiX 4, even one of fragments alone",
    },
    ...WIX3_FLAGS,
    unused: { names: ["-ss", "-trace"], help: "", inert: true },
    notVital: { names: ["-sfdvital"], refused: true, help: 'Set Vital="no" on the files instead.' },
  },
  examples: ["candle -arch x64 -dVersion=1.2.0 -out obj/ product.wxs files.wxs"],
} as const satisfies VoicedCommand;

export function run(host: Host, args: string[]): Promise<number> {
  return runWix3Tool(host, COMMAND, args, async ({ flags, operands }) => {
    // `source;object` names one source's own output.
    const pairs = operands.flatMap((operand) => {
      const [, pattern = operand, object] = /^(.+);([^;]+\.wixobj)$/is.exec(operand) ?? [];
      return filesFrom(host, [pattern]).map((source) => [source, object] as const);
    });
    const options = {
      ...preprocessOptionsFrom({ ...flags, wix: undefined }),
      sources: pairs.map(([source]) => source),
      fips: flags.fips,
      pedantic: flags.pedantic,
      // No released candle reads the v4 namespace, and no other tool reads the preview.
      rewritePreview: (tree, diagnostics) =>
        tree.namespace === NAMESPACES.v4 && (flags.preview || hasPreviewShape(tree))
          ? previewAsV3(tree, diagnostics)
          : undefined,
    } satisfies DriverOptions;
    if (flags.preprocess !== undefined) {
      const { printPreprocessed } = await import("../commands/preprocess.ts");
      return printPreprocessed(host, { ...options, output: flags.preprocess }, { ...COMMAND.voice, stream: "stderr" });
    }
    const { out = "" } = flags;
    if (nameOf(out) !== "" && pairs.filter(([, object]) => object === undefined).length > 1) {
      throw new UsageFailure(outputNeeded(`Name a folder, by ending it in a separator: -out ${out}/`));
    }
    const named = new Map(pairs);
    const outputFor = (source: string): string =>
      named.get(source) ?? (nameOf(out) === "" ? `${out}${nameOf(source).replace(/\.[^.]*$/, "")}.wixobj` : out);
    for (const source of options.sources) print(safeText(nameOf(source)));
    return (await showBuild((all) => compileToObjects(host, all, outputFor), options, COMMAND)).ok ? 0 : 1;
  });
}
