import { type Diagnostic, Diagnostics } from "../diagnostics/diagnostics.ts";
import { buildEach, buildSources } from "../driver/build.ts";
import { isProjectFile } from "../driver/is-project-file.ts";
import type { BuildOptions, ValidationChoice } from "../driver/options.ts";
import type { BuildResult } from "../driver/result.ts";
import type { SourceCache } from "../driver/source-cache.ts";
import { heatToFile } from "../harvest/heat.ts";
import type { SignOptions } from "../sign/options.ts";
import { absoluteEntry, absolutePath } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { inFolder } from "../system/in-folder.ts";
import type { Scratch } from "../system/scratch.ts";
import { relative } from "../system/std-path.ts";
import { folderOf, nameOf } from "../system/windows-path.ts";
import { withSpans } from "../xml/spans.ts";
import { announceCode } from "./code.ts";
import type { CultureGroup } from "./cultures.ts";
import type { Harvest } from "./harvests.ts";
import { joinedPolicy, optionsOf, type Overrides, rooted } from "./options.ts";
import { openWixProject, type ProjectPlan, targetOf } from "./plan.ts";
import type { ProjectFile } from "./project-file.ts";
import { outputFolderIn, planRequest, type RequestCourse, requested } from "./request.ts";
import { hasKey } from "./signing.ts";

/** What the command line adds to the build of a project. */
export interface ProjectCourse extends RequestCourse {
  /** Validation rules that count only where a project validates. */
  readonly rules?: ValidationChoice;
  readonly cache?: SourceCache;
  /** Asks for the password of a key that a project names. */
  readonly askPassword?: SignOptions["askPassword"];
  /** Called with each batch of messages, as it comes. */
  readonly onDiagnostics?: (diagnostics: readonly Diagnostic[]) => void;
  /** Called once all has gone well. */
  readonly onEvaluated?: (project: ProjectFile) => void;
}

/** A project's first package, for commands that write none. Its relative paths hold on `host`. */
export interface OpenedProject {
  readonly host: Host;
  readonly options: BuildOptions;
  /** The cultures of each package that the project makes, the first one's among them. */
  readonly cultureGroups?: readonly (readonly string[])[];
}

/** The caller's cultures make one group of their own. Those in the project's flags come last in each of its groups. */
function groupsOf(plan: ProjectPlan, { cultures = [], languages }: BuildOptions, overrides: Overrides): CultureGroup[] {
  if (languages?.length) return [{ cultures, folder: "" }];
  if (overrides.options.cultures?.length) return [{ cultures, folder: `${cultures[0]}/` }];
  return plan.groups.map((group) => ({ ...group, cultures: [...group.cultures, ...cultures] }));
}

/** Builds a project and those that it refers to, each once. */
class ProjectBuilder {
  readonly diagnostics: Diagnostic[] = [];
  readonly inputs = new Set<string>();
  readonly outputs: string[] = [];
  /** The first result of each project that was begun. */
  readonly results = new Map<ProjectPlan, BuildResult | undefined>();

  constructor(readonly host: Host, readonly course: ProjectCourse) {}

  /** Reads the project among the sources. The rest of the options add to what it says. */
  async plan(given: BuildOptions): Promise<{ plan?: ProjectPlan; overrides: Overrides }> {
    const { host, course: { rules = {} } } = this;
    const options = { ...given, output: outputFolderIn(host, given) === undefined ? given.output : undefined };
    const { plan, found } = await planRequest(host, given, this.course);
    for (const path of given.sources.filter((source) => isProjectFile(host, source))) {
      this.inputs.add(absolutePath(host, path));
    }
    const { suppress = [] } = joinedPolicy(plan?.options.warnings, options.warnings);
    this.#report(
      found.filter(({ level, code }) => level === "error" || !(suppress === "all" || suppress.includes(code))),
    );
    const sources = options.sources.filter((source) => !isProjectFile(host, source));
    return { plan, overrides: { options: rooted(host, { ...options, sources }), rules } };
  }

  async build(plan: ProjectPlan, overrides: Overrides): Promise<boolean> {
    if (this.results.has(plan)) return true;
    this.results.set(plan, undefined);
    const opened = await this.prepare(plan, overrides, plan.harvests);
    return opened !== undefined && await this.#buildGroups(plan, opened, overrides);
  }

  /** Does all that comes before a project's own build: builds its references, reads its flags, and runs heat. */
  async prepare(
    plan: ProjectPlan,
    overrides: Overrides,
    harvests: readonly Harvest[],
  ): Promise<OpenedProject | undefined> {
    for (const path of plan.project.filesRead) this.inputs.add(path);
    const { warnings, validate, extensions, arch, wix, threads, refuseProjectCode, onPass, onProgress } =
      overrides.options;
    const shared = {
      sources: [],
      warnings,
      validate,
      extensions,
      arch,
      wix,
      threads,
      refuseProjectCode,
      onPass,
      onProgress,
    };
    for (const earlier of plan.before) {
      // A module's DLL must be signed too, but the patterns are for this project's files.
      const signs = earlier.options.outputType !== "library" && overrides.options.sign;
      const sign = signs && hasKey(signs) ? { ...signs, payloads: [] } : undefined;
      if (!await this.build(earlier, { ...overrides, options: { ...shared, sign } })) return undefined;
    }

    // As under MSBuild, $(sys.CURRENTDIR) and every relative path start at the project.
    const host = inFolder(this.host, plan.project.properties.folder);
    const flagErrors = new Diagnostics();
    const options = flagErrors.attempt(() => optionsOf(host, plan, overrides));
    this.#report(flagErrors.all);
    if (options === undefined) return undefined;
    const aboutCode = announceCode(host, plan.project, options, overrides.options);
    this.#report(aboutCode);
    if (aboutCode.some(({ level }) => level === "error")) return undefined;
    return await this.#harvest(host, harvests, options) ? { host, options } : undefined;
  }

  async #harvest(host: Host, harvests: readonly Harvest[], { warnings }: BuildOptions): Promise<boolean> {
    const diagnostics = new Diagnostics(warnings);
    for (const { options, output, place } of harvests) {
      this.inputs.add(options.path);
      try {
        for (const path of await heatToFile(host, options, output, diagnostics)) this.inputs.add(path);
      } catch (thrown) {
        diagnostics.reportFailure(thrown, place);
      }
    }
    this.#report(diagnostics.all);
    return !diagnostics.failed;
  }

  async #buildGroups(plan: ProjectPlan, { host, options }: OpenedProject, overrides: Overrides): Promise<boolean> {
    const groups = groupsOf(plan, options, overrides);
    const harvested = new Set(plan.harvests.map(({ output }) => output));
    // Messages name files as shortly as they can be found from where the user stands.
    const home = this.host.workingFolder();
    const shown = (path: string): string =>
      host.workingFolder() === home ? relative(home, absolutePath(host, path)) : path;
    const files = {
      sources: options.sources.map(shown),
      localizations: options.localizations?.map(shown),
      sign: options.sign && { askPassword: this.course.askPassword, ...options.sign },
    };
    const surroundings = { cache: this.course.cache, alsoRead: plan.project.filesRead };
    const { output: named } = options;
    const packages = groups.map((group) => ({
      cultures: group.cultures,
      output: named === undefined
        ? targetOf(plan, group)
        : folderOf(named) + (groups.length > 1 ? group.folder : "") + nameOf(named),
    }));
    const result = packages.length > 1
      ? await buildEach(host, { ...options, ...files }, packages, surroundings)
      : await buildSources(host, { ...options, ...files, ...packages[0] }, surroundings);
    this.#report(result.diagnostics);
    for (const path of result.inputs.map((each) => absoluteEntry(host, each))) {
      if (!harvested.has(path)) this.inputs.add(path);
    }
    for (const output of result.outputs ?? (result.ok ? [packages[0].output] : [])) {
      const written = absolutePath(host, output);
      this.results.set(plan, this.results.get(plan) ?? { ...result, output: written });
      this.outputs.push(written);
      this.course.onOutput?.(plan.project.path, written);
    }
    return result.ok;
  }

  #report(found: readonly Diagnostic[]): void {
    const placed = withSpans(this.host, found);
    for (const each of placed) this.diagnostics.push(each);
    this.course.onDiagnostics?.(placed);
  }
}

/** Builds the .wixproj among the sources: its references first, and then a package for each of its cultures. */
export async function buildProject(
  host: Host,
  options: BuildOptions,
  course: ProjectCourse = {},
): Promise<BuildResult> {
  const builder = new ProjectBuilder(host, course);
  const { plan, overrides } = await builder.plan(options);
  const ok = plan !== undefined && await builder.build(plan, overrides);
  const { diagnostics, inputs, outputs, results } = builder;
  if (ok) course.onEvaluated?.(plan.project);
  return { ...ok ? results.get(plan) : {}, ok, diagnostics, inputs: [...inputs], outputs };
}

/** Reads the project among the sources, and runs none of its targets. */
export function evaluateProject(host: Host, options: BuildOptions, course: ProjectCourse): BuildResult {
  const found = new Diagnostics(options.warnings);
  const project = found.attempt(() => openWixProject(host, ...requested(host, options, course), found));
  if (project !== undefined) found.attempt(() => course.onEvaluated?.(project));
  const diagnostics = withSpans(host, found.all);
  course.onDiagnostics?.(diagnostics);
  return { ok: !found.failed, diagnostics, inputs: [...project?.filesRead ?? []], outputs: [] };
}

/** Builds the project's references and runs its harvests into `scratch`. Undefined after an error. */
export async function openProject(
  host: Host,
  given: BuildOptions,
  scratch: Scratch,
  course: ProjectCourse,
): Promise<OpenedProject | undefined> {
  const builder = new ProjectBuilder(host, course);
  const { plan, overrides } = await builder.plan(given);
  if (plan === undefined) return undefined;
  const moved = new Map(plan.harvests.map(({ output }, at) => [output, `${scratch.folder()}/${at}/${nameOf(output)}`]));
  const harvests = plan.harvests.map((each) => ({ ...each, output: moved.get(each.output) ?? each.output }));
  const opened = await builder.prepare(plan, overrides, harvests);
  if (opened === undefined) return undefined;
  const folder = opened.host.workingFolder();
  const sources = opened.options.sources.map((path) =>
    moved.get(path) ?? relative(folder, absolutePath(opened.host, path))
  );
  const cultureGroups = groupsOf(plan, opened.options, overrides).map(({ cultures }) => cultures);
  return { host: opened.host, options: { ...opened.options, sources, cultures: cultureGroups[0] }, cultureGroups };
}
