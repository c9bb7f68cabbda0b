import { Failure } from "../diagnostics/message.ts";
import type { Host } from "../system/host.ts";
import { mendOutput } from "../system/transaction.ts";
import { nameOf, nativePath } from "../system/windows-path.ts";
import { BACK_ENDS, type BackEnd, backEndNamed, backEndOf, LACKING_ENDINGS } from "./back-ends.ts";
import type { BuildContext } from "./context.ts";
import { Driver } from "./driver.ts";
import { unexpectedEntry, unsupportedOutput } from "./messages.ts";
import type { BuildOptions } from "./options.ts";
import { type BuildResult, type Outcome, runBuild } from "./result.ts";
import type { SourceCache } from "./source-cache.ts";
import type { Made } from "./stages.ts";

/** What the caller knows of a build beyond its options. */
export interface Surroundings {
  readonly cache?: SourceCache;
  /** Files that the options were read from, which the build must not replace either. */
  readonly alsoRead?: Iterable<string>;
}

/** The named output, or the first source's name with the back end's ending, in the named or the current folder. */
function outputPath({ output = "", sources }: BuildOptions, { ending }: BackEnd): string {
  const first = sources.find((source) => !/\.wxl$/i.test(source)) ?? sources[0] ?? "";
  return nativePath(nameOf(output) === "" ? output + nameOf(first).replace(/\.[^.]*$/, "") + ending : output);
}

/** Hands what the stages made to its back end. The entry section's word wins over the output's name. */
export async function writeOutput(context: BuildContext, made: Made, options: BuildOptions): Promise<Outcome> {
  const named = backEndNamed(options.outputType, options.output ?? "");
  const entry = made.linked?.entry;
  const backEnd = (entry && backEndOf(entry)) ?? named ?? BACK_ENDS.package;
  const output = outputPath(options, backEnd);
  if (entry !== undefined && named?.entry !== undefined && named !== backEnd) {
    context.diagnostics.report(unexpectedEntry(entry.type, output));
  }
  const database = await backEnd.write(context, made, output);
  if (context.diagnostics.failed) return {};
  return database ? { output, database } : { output };
}

/** Builds a package, merge module or library from sources, objects and libraries. */
export function buildSources(
  host: Host,
  options: BuildOptions,
  { cache, alsoRead = [] }: Surroundings = {},
): Promise<BuildResult> {
  return runBuild(host, options, async (context) => {
    const { output = "", outputType } = options;
    if (LACKING_ENDINGS.some((ending) => output.toLowerCase().endsWith(ending))) {
      throw new Failure(unsupportedOutput(output));
    }
    const expected = backEndNamed(outputType, output) ?? BACK_ENDS.package;
    const { lastStage } = expected;
    mendOutput(host, outputPath(options, expected));
    for (const path of alsoRead) context.filesRead.add(path);
    return writeOutput(context, await new Driver(context, { packs: true, cache }).runThrough(lastStage), options);
  });
}

/** The tables that a build would give, without compressing or writing anything. */
export function bindSources(host: Host, options: BuildOptions): Promise<BuildResult> {
  return runBuild(host, options, async (context) => {
    const { bound } = await new Driver(context).runThrough("bind");
    return context.diagnostics.failed ? {} : { database: bound?.database };
  });
}
