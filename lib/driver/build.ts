import { Failure } from "../diagnostics/message.ts";
import { normalCultures } from "../localize/select.ts";
import type { Section } from "../object/section.ts";
import type { Host } from "../system/host.ts";
import { mendOutput } from "../system/transaction.ts";
import { nameOf, nativePath } from "../system/windows-path.ts";
import { BACK_ENDS, type BackEnd, backEndNamed, backEndOf, LACKING_ENDINGS, LINKED_PATCH } from "./back-ends.ts";
import type { BuildContext } from "./context.ts";
import { Driver } from "./driver.ts";
import { cannotSignOutput, languagesInLibrary, unexpectedEntry, unsupportedOutput } from "./messages.ts";
import type { BuildOptions } from "./options.ts";
import { type BuildResult, type Outcome, runBuild } from "./result.ts";
import type { SourceCache } from "./source-cache.ts";
import type { Made, Stage } from "./stages.ts";

/** What the caller knows of a build beyond its options. */
export interface Surroundings {
  readonly cache?: SourceCache;
  /** Files that the options were read from, which the build must not replace either. */
  readonly alsoRead?: Iterable<string>;
  /** Sections that no file holds. */
  readonly given?: readonly Section[];
  /** Set by light, which leaves a patch to pyro unless the output is named .msp. */
  readonly isLight?: boolean;
  /** Where to leave a .wixpdb that names the package; `true` is beside it. */
  readonly debugDatabase?: string | boolean;
}

/** The named output, or the first source's name with the back end's ending, in the named or the current folder. */
function outputPath({ output = "", sources }: BuildOptions, { ending }: BackEnd): string {
  const first = sources.find((source) => !/\.wxl$/i.test(source)) ?? sources[0] ?? "";
  return nativePath(nameOf(output) === "" ? output + nameOf(first).replace(/\.[^.]*$/, "") + ending : output);
}

/** Hands what the stages made to its back end. The entry section's word wins over the output's name. */
export async function writeOutput(
  context: BuildContext,
  made: Made,
  options: BuildOptions,
  debugDatabase?: Surroundings["debugDatabase"],
): Promise<Outcome> {
  const named = backEndNamed(options.outputType, options.output ?? "");
  const entry = made.linked?.entry;
  const backEnd = (made.linkedPatch && LINKED_PATCH) ?? (entry && backEndOf(entry)) ?? named ?? BACK_ENDS.package;
  const output = outputPath(options, backEnd);
  if (entry !== undefined && named?.entry !== undefined && named.entry !== backEnd.entry) {
    context.diagnostics.report(unexpectedEntry(entry.type, output));
  }
  const bound = debugDatabase && made.bound
    ? (await import("./debug-database.ts")).withDebugDatabase(context.host, made.bound, output, debugDatabase)
    : made.bound;
  const database = await backEnd.write(context, { ...made, bound }, output);
  if (context.diagnostics.failed) return {};
  return database ? { output, database } : { output };
}

/** Readies the place of the output, and gives the last stage that it needs. */
function prepareOutput(host: Host, options: BuildOptions): Stage {
  const { output = "", outputType } = options;
  if (LACKING_ENDINGS.some((ending) => output.toLowerCase().endsWith(ending))) {
    throw new Failure(unsupportedOutput(output));
  }
  const expected = backEndNamed(outputType, output) ?? BACK_ENDS.package;
  if (options.languages?.length && expected === BACK_ENDS.library) throw new Failure(languagesInLibrary());
  if (options.sign && !/^\.ms[impt]$/.test(expected.ending)) {
    throw new Failure(cannotSignOutput(outputPath(options, expected)));
  }
  mendOutput(host, outputPath(options, expected));
  return expected.lastStage;
}

/** Builds a package, merge module, patch or library from sources, objects and libraries. */
export function buildSources(
  host: Host,
  options: BuildOptions,
  { cache, alsoRead = [], given, isLight, debugDatabase }: Surroundings = {},
): Promise<BuildResult> {
  return runBuild(host, options, async (context) => {
    const lastStage = prepareOutput(host, options);
    for (const path of alsoRead) context.filesRead.add(path);
    const named = backEndNamed(options.outputType, options.output ?? "");
    const leavesForPyro = named === LINKED_PATCH || (isLight && named !== BACK_ENDS.patch);
    const driver = new Driver(context, { packs: true, cache, given, leavesForPyro });
    return writeOutput(context, await driver.runThrough(lastStage), options, debugDatabase);
  });
}

/**
 * Builds a package for each list of cultures, and stops at the first that fails. The sources are linked once, and a
 * cabinet that is the same in several packages is packed once. `outputs` has those that were written.
 */
export function buildEach(
  host: Host,
  options: BuildOptions,
  packages: readonly Pick<BuildOptions, "cultures" | "output">[],
  { cache, alsoRead = [] }: Surroundings = {},
): Promise<BuildResult> {
  return runBuild(host, options, async (context) => {
    const lastStages = packages.map((each) => prepareOutput(host, { ...options, ...each }));
    for (const path of alsoRead) context.filesRead.add(path);
    const driver = new Driver(context, { packs: true, cache });
    await driver.runThrough("link");
    const series = new (await import("../bind/series.ts")).BindSeries();
    const written: Outcome[] = [];
    for (const [index, each] of packages.entries()) {
      const turn = { cultures: normalCultures(each.cultures), series };
      try {
        const made = await driver.fork({ turn }).runThrough(lastStages[index]);
        written.push(await writeOutput(context, made, { ...options, ...each }));
      } catch (thrown) {
        context.diagnostics.reportFailure(thrown);
      }
      if (context.diagnostics.failed) break;
    }
    return { ...written[0], outputs: written.flatMap(({ output }) => output ?? []) };
  });
}

/** The tables that a build would give, without compressing or writing anything. */
export function bindSources(host: Host, options: BuildOptions): Promise<BuildResult> {
  return runBuild(host, options, async (context) => {
    const { bound } = await new Driver(context).runThrough("bind");
    return context.diagnostics.failed ? {} : { database: bound?.database };
  });
}
