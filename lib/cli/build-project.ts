import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { heat } from "../harvest/heat.ts";
import { build } from "../pipeline/build.ts";
import type { BuildOptions, ValidationChoice } from "../pipeline/options.ts";
import type { CultureGroup } from "../project/cultures.ts";
import type { Harvest } from "../project/harvests.ts";
import { assignments, planProject, type ProjectPlan, targetOf } from "../project/plan.ts";
import { absolutePath } from "../system/absolute-path.ts";
import { replaceFile } from "../system/output-files.ts";
import type { Scratch } from "../system/scratch.ts";
import { relative } from "../system/std-path.ts";
import { folderOf, nameOf } from "../system/windows-path.ts";
import { isProject } from "./build-flags.ts";
import { UsageFailure } from "./flags.ts";
import { unexpectedArgument } from "./messages.ts";
import { joinedPolicy, optionsOf, type Overrides, rooted } from "./project-options.ts";
import { type Presentation, rootedEntry, type Round, showBuild } from "./run-build.ts";
import { print, printDiagnostics, printMessage, safeText } from "./terminal.ts";

/** The command line's cultures make one group of their own. Those in the project's flags come last in each of its groups. */
function groupsOf(plan: ProjectPlan, { cultures = [] }: BuildOptions, overrides: Overrides): CultureGroup[] {
  if (overrides.options.cultures?.length) return [{ cultures, folder: `${cultures[0]}/` }];
  return plan.groups.map((group) => ({ ...group, cultures: [...group.cultures, ...cultures] }));
}

/** Builds the projects of one command line, each once. */
class ProjectBuilder {
  readonly inputs = new Set<string>();
  readonly #built = new Set<ProjectPlan>();
  readonly #home = Deno.cwd();

  constructor(readonly presentation: Presentation, readonly stream: "stdout" | "stderr") {}

  async build(plan: ProjectPlan, overrides: Overrides): Promise<boolean> {
    if (this.#built.has(plan)) return true;
    this.#built.add(plan);
    for (const path of plan.project.filesRead) this.inputs.add(path);
    if (!await this.buildReferences(plan, overrides)) return false;
    // As under MSBuild, $(sys.CURRENTDIR) and every relative path start at the project.
    Deno.chdir(plan.project.properties.folder);
    try {
      const options = optionsOf(plan, overrides);
      return await this.harvest(plan.harvests, options) && await this.#buildGroups(plan, options, overrides);
    } finally {
      Deno.chdir(this.#home);
    }
  }

  async buildReferences(plan: ProjectPlan, overrides: Overrides): Promise<boolean> {
    const { warnings, validate, extensions, arch, wix, threads } = overrides.options;
    const shared = { ...overrides, options: { sources: [], warnings, validate, extensions, arch, wix, threads } };
    for (const earlier of plan.before) if (!await this.build(earlier, shared)) return false;
    return true;
  }

  async harvest(harvests: readonly Harvest[], { warnings }: BuildOptions): Promise<boolean> {
    const diagnostics = new Diagnostics(warnings);
    for (const { options, output, place } of harvests) {
      this.inputs.add(options.path);
      try {
        const source = await heat(options, diagnostics, (path) => void this.inputs.add(path));
        replaceFile(output, new TextEncoder().encode(source));
      } catch (thrown) {
        diagnostics.reportFailure(thrown, place);
      }
    }
    printDiagnostics(diagnostics.all);
    return !diagnostics.failed;
  }

  async #buildGroups(plan: ProjectPlan, options: BuildOptions, overrides: Overrides): Promise<boolean> {
    const groups = groupsOf(plan, options, overrides);
    const harvested = new Set(plan.harvests.map(({ output }) => output));
    // Messages name files as shortly as they can be found from where the user stands.
    const shown = (path: string): string => Deno.cwd() === this.#home ? relative(this.#home, path) : path;
    for (const group of groups) {
      const { output: named, sources, localizations } = options;
      const output = named === undefined
        ? targetOf(plan, group)
        : folderOf(named) + (groups.length > 1 ? group.folder : "") + (nameOf(named) || plan.variables.TargetFileName);
      const files = { sources: sources.map(shown), localizations: localizations?.map(shown) };
      const result = await showBuild(
        build,
        { ...options, ...files, output, cultures: group.cultures },
        this.presentation,
      );
      for (const path of result.inputs.map(rootedEntry)) if (!harvested.has(path)) this.inputs.add(path);
      if (!result.ok) return false;
      print(safeText(`${nameOf(plan.project.path)} -> ${relative(this.#home, output)}`), this.stream);
    }
    return true;
  }
}

/** Reads the .wixproj among the sources, and prints what that reports. */
function planAmong(
  options: BuildOptions,
  properties: readonly string[],
): { path: string; plan?: ProjectPlan; rest: BuildOptions } {
  const [path, another] = options.sources.filter(isProject).map(absolutePath);
  if (another !== undefined) throw new UsageFailure(unexpectedArgument(another, "Name one .wixproj at a time."));
  // MSBuild parts `-p:A=1;B=2`, unless the value is in quotes.
  const fixed = assignments(
    properties.flatMap((word) => /^[^=]*=".*"$/s.test(word) ? word.replaceAll('"', "") : word.split(/;(?=[\w-]+=)/)),
  );
  const found = new Diagnostics();
  const plan = found.attempt(() => planProject(path, fixed, found));
  const { suppress = [] } = joinedPolicy(plan?.options.warnings, options.warnings);
  printDiagnostics(
    found.all.filter(({ level, code }) => level === "error" || !(suppress === "all" || suppress.includes(code))),
  );
  return { path, plan, rest: rooted({ ...options, sources: options.sources.filter((source) => !isProject(source)) }) };
}

/** Builds the .wixproj among the sources. The rest of the command line adds to what the project says. */
export async function buildProject(
  options: BuildOptions,
  { properties, rules }: { properties: readonly string[]; rules: ValidationChoice },
  presentation: Presentation,
): Promise<Round> {
  const { path, plan, rest } = planAmong(options, properties);
  const builder = new ProjectBuilder(presentation, "stdout");
  try {
    const ok = plan !== undefined && await builder.build(plan, { options: rest, rules });
    return { ok, inputs: [path, ...builder.inputs] };
  } catch (thrown) {
    if (!(thrown instanceof Failure)) throw thrown;
    printMessage(thrown.reason, thrown.place);
    return { ok: false, inputs: [path, ...builder.inputs] };
  }
}

/**
 * Makes the project's folder the current one, and gives the options for its first package, for commands that write
 * none. Referenced projects are built, and harvests go into `scratch`. Undefined after printing an error.
 */
export async function enterProject(
  options: BuildOptions,
  properties: readonly string[],
  scratch: Scratch,
): Promise<BuildOptions | undefined> {
  const { plan, rest } = planAmong(options, properties);
  if (plan === undefined) return undefined;
  const builder = new ProjectBuilder({}, "stderr");
  const overrides = { options: rest, rules: {} };
  const own = optionsOf(plan, overrides);
  const moved = new Map(plan.harvests.map(({ output }, at) => [output, `${scratch.folder()}/${at}/${nameOf(output)}`]));
  const harvests = plan.harvests.map((each) => ({ ...each, output: moved.get(each.output) ?? each.output }));
  if (!await builder.buildReferences(plan, overrides) || !await builder.harvest(harvests, own)) return undefined;
  Deno.chdir(plan.project.properties.folder);
  return {
    ...own,
    sources: own.sources.map((path) => moved.get(path) ?? relative(Deno.cwd(), path)),
    cultures: groupsOf(plan, own, overrides)[0].cultures,
  };
}
