import { objectText } from "../object/file/write.ts";
import type { Host } from "../system/host.ts";
import { Transaction } from "../system/transaction.ts";
import { nativePath } from "../system/windows-path.ts";
import { Driver } from "./driver.ts";
import { isSourceFile } from "./inputs.ts";
import { notASource, sameObjectTwice } from "./messages.ts";
import type { BuildOptions } from "./options.ts";
import { type BuildResult, runBuild } from "./result.ts";

const utf8 = new TextEncoder();

/** Compiles each source to its own .wixobj. If any has an error, none is written. */
export function compileToObjects(
  host: Host,
  options: BuildOptions,
  outputFor: (source: string) => string,
): Promise<BuildResult> {
  return runBuild(host, options, async (context) => {
    const { diagnostics } = context;
    const sourceOf = new Map<string, string>();
    for (const source of new Set(options.sources)) {
      const output = nativePath(outputFor(source));
      const rival = sourceOf.get(output);
      if (!isSourceFile(source)) diagnostics.report(notASource(source));
      else if (rival !== undefined) diagnostics.report(sameObjectTwice(output, rival, source));
      sourceOf.set(output, source);
    }
    const { compiled } = await new Driver(context).runThrough("compile");
    if (diagnostics.failed) return {};
    using transaction = new Transaction(host, context.filesRead);
    for (const [output, source] of sourceOf) {
      const contents = { sections: compiled.get(source)!, localizations: [] };
      transaction.add(output, (write) => write(utf8.encode(objectText("object", contents))));
    }
    transaction.commit();
    return { output: [...sourceOf.keys()].at(-1) };
  });
}
