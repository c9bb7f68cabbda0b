import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { type Place, wholeFile } from "../diagnostics/place.ts";
import type { BuildOptions } from "../driver/options.ts";
import { lastAssignments } from "../flags/values.ts";
import type { Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import { nameOf } from "../system/windows-path.ts";
import {
  bindPathsOf,
  bindVariablesOf,
  extensionsOf,
  filesOf,
  nameEarlyRemovals,
  nameStepsNotRun,
  sourcesOf,
} from "./contents.ts";
import { type CultureGroup, cultureGroups, languagesOf } from "./cultures.ts";
import { foreignOutputs, type Outputs, outputsOf } from "./foreign.ts";
import { type Harvest, harvestsOf } from "./harvests.ts";
import * as messages from "./messages.ts";
import { ProjectFile } from "./project-file.ts";
import { type Reference, referenceBindPaths, referenceDefines, referencesOf, type Resolved } from "./references.ts";
import { settingsOf } from "./settings.ts";
import { projectVariables } from "./target.ts";
import { runTargets } from "./targets.ts";
import { wixVersionOf } from "./wix-version.ts";

type Fixed = Readonly<Record<string, string>>;

/** What a .wixproj asks for. Relative paths, in its options and in its sources, start at the project's folder. */
export interface ProjectPlan {
  readonly project: ProjectFile;
  /** The WiX projects that it refers to, which are built first. */
  readonly before: readonly ProjectPlan[];
  readonly harvests: readonly Harvest[];
  /** Without the output and the cultures, which each group has its own of. */
  readonly options: BuildOptions;
  readonly groups: readonly CultureGroup[];
  readonly variables: Readonly<Record<string, string>>;
}

/** What planning knows besides the project and its properties. */
export interface Planning {
  /** Gives the outputs of a reference that dotnet has built, or throws so that it can be. */
  readonly built?: (reference: Reference) => Outputs;
  /** Properties that do not reach a project whose outputs are only looked for, since it was not built with them. */
  readonly onlyForBuilt?: readonly string[];
}

const SOLUTION_PROPERTIES = [
  "DevEnvDir",
  "SolutionDir",
  "SolutionExt",
  "SolutionFileName",
  "SolutionName",
  "SolutionPath",
];

/** The path of the package that a plan makes for a culture group. */
export function targetOf({ variables }: ProjectPlan, group: CultureGroup): string {
  return variables.TargetDir + group.folder + variables.TargetFileName;
}

/** Evaluates a project that must be one of WiX's. */
export function openWixProject(host: Host, path: string, fixed: Fixed, diagnostics: Diagnostics): ProjectFile {
  const project = /\.sln[xf]?$/i.test(path) ? undefined : new ProjectFile(host, path, fixed, diagnostics);
  if (!project?.toolset.isWix) throw new Failure(messages.notAWixProject(nameOf(path)), wholeFile(path));
  return project;
}

function solutionDefines({ properties, sdk }: ProjectFile): Record<string, string> {
  const names = sdk || properties.flag("DefineSolutionProperties") !== false ? SOLUTION_PROPERTIES : [];
  const stated = names.map((name) => [name, properties.text(name)]).filter(([, value]) => value !== "");
  return { ...lastAssignments(properties.list("SolutionDefineConstants")), ...Object.fromEntries(stated) };
}

class Planner {
  readonly #finder: PathFinder;
  readonly #plans = new Map<string, ProjectPlan | undefined>();

  constructor(readonly host: Host, readonly diagnostics: Diagnostics, readonly planning: Planning) {
    this.#finder = new PathFinder(host);
  }

  plan(path: string, fixed: Fixed, from?: Place): ProjectPlan {
    const key = JSON.stringify([path, fixed]);
    const earlier = this.#plans.get(key);
    if (earlier !== undefined) return earlier;
    if (this.#plans.has(key)) throw new Failure(messages.referenceLoop(path), from);
    this.#plans.set(key, undefined);
    const plan = this.#evaluate(openWixProject(this.host, path, fixed, this.diagnostics), fixed);
    this.#plans.set(key, plan);
    return plan;
  }

  #evaluate(project: ProjectFile, fixed: Fixed): ProjectPlan {
    const { properties, sdk } = project;
    // A target may read what dotnet builds.
    for (const each of this.planning.built ? this.#references(project, fixed) : []) this.#built(project, each);
    const tasks = runTargets(project, this.diagnostics);
    nameStepsNotRun(project, this.diagnostics);
    const wix = wixVersionOf(project, this.diagnostics);
    nameEarlyRemovals(project, wix, this.diagnostics);
    const settings = settingsOf(project, wix, this.diagnostics);
    const before: ProjectPlan[] = [];
    const references = this.#references(project, fixed).flatMap((each) => this.#resolved(project, each, before))
      .filter(({ item }) => !sdk || /^(_WixResolvedProjectReference)?$/i.test(item.text("OutputItemType")));
    const harvests = harvestsOf(project, this.diagnostics);
    const localizations = filesOf(project, "EmbeddedResource");
    const variables = projectVariables(properties, sdk);
    const hasCultures = settings.outputType === "package" || settings.outputType === "module";
    const listed = hasCultures ? properties.list("Cultures") : [];
    const groups = cultureGroups(this.host, listed, hasCultures ? localizations : []);
    const isMultilingual = properties.flag("EmbedLanguages") && hasCultures;
    const options: BuildOptions = {
      ...settings,
      wix,
      sources: [
        ...sourcesOf(project, tasks.map(({ output }) => output)),
        ...harvests.map(({ output }) => output),
        ...["WixObject", "WixLibrary"].flatMap((type) => filesOf(project, type)),
        ...new Set(references.flatMap(({ paths }) => paths).filter((path) => /\.wixlib$/i.test(path))),
      ],
      localizations,
      languages: isMultilingual ? languagesOf(groups, properties) : undefined,
      defines: {
        ...variables,
        InstallerPlatform: properties.text("InstallerPlatform") || "x86",
        ...solutionDefines(project),
        ...referenceDefines(references, sdk),
        ...lastAssignments(properties.list("DefineConstants")),
      },
      bindPaths: [...bindPathsOf(project), ...sdk ? referenceBindPaths(references) : []],
      bindVariables: bindVariablesOf(project),
      extensions: extensionsOf(project, this.diagnostics),
    };
    return {
      project,
      before,
      harvests: [...tasks, ...harvests],
      options,
      variables,
      groups: isMultilingual ? cultureGroups(this.host, [], []) : groups,
    };
  }

  #references(from: ProjectFile, fixed: Fixed): Reference[] {
    const isWanted = (name: string): boolean => !from.sdk || !/^false$/i.test(name);
    return from.items.of("ProjectReference").filter((item) => isWanted(item.text("BuildReference"))).flatMap((item) => {
      const path = this.#finder.find(item.path)?.path;
      if (path === undefined) throw new Failure(messages.missingFile("referenced project", item.include), item.place);
      return referencesOf(from, item, path, fixed);
    });
  }

  #isWix({ path, properties }: Reference): boolean {
    const ignored = new Diagnostics();
    return /\.wixproj$/i.test(path) ||
      Boolean(ignored.attempt(() => new ProjectFile(this.host, path, properties, ignored).toolset.isWix));
  }

  /** The outputs of a reference that is dotnet's to build. */
  #built(from: ProjectFile, reference: Reference): Outputs | undefined {
    const isForDotnet = (from.properties.flag("BuildProjectReferences") ?? true) && !/\.vcxproj$/i.test(reference.path);
    return isForDotnet && !this.#isWix(reference) ? this.planning.built?.(reference) : undefined;
  }

  /** A reference with its outputs, unless they cannot be told. A project that wick is to build joins `before`. */
  #resolved(from: ProjectFile, reference: Reference, before: ProjectPlan[]): Resolved[] {
    const { path, properties, item } = reference;
    if (!this.#isWix(reference)) {
      const outputs = this.#built(from, reference) ?? this.#lookedFor(reference);
      if (outputs === undefined) return [];
      if (outputs.paths.length === 1 || reference.bindPath) return [{ ...reference, ...outputs }];
      this.diagnostics.report(messages.noFrameworkChosen(nameOf(path)), item.place);
      return [];
    }
    const plan = this.plan(path, properties, item.place);
    const onlyLibraries = /^wixlib$/i.test(from.properties.text("BuildProjectReferences"));
    const isBuilt = from.properties.flag("BuildProjectReferences") ?? true;
    if (isBuilt || (onlyLibraries && plan.options.outputType === "library")) before.push(plan);
    return [{ ...reference, ...outputsOf(plan.project.properties, plan.groups.map((group) => targetOf(plan, group))) }];
  }

  #lookedFor({ path, properties, item, publishFolder, bindPath }: Reference): Outputs | undefined {
    const found = new Diagnostics();
    const passed = Object.entries(properties).filter(([name]) => !this.planning.onlyForBuilt?.includes(name));
    const outputs = found.attempt(() => foreignOutputs(this.host, path, Object.fromEntries(passed)));
    if (outputs === undefined) {
      this.diagnostics.report(messages.notEvaluated(nameOf(path), found.all[0].text), found.all[0].place ?? item.place);
    }
    const [target, another] = (publishFolder && bindPath ? [bindPath] : outputs?.paths) ?? [];
    if (target !== undefined && another === undefined) {
      const message = publishFolder ? messages.notPublished : messages.notBuilt;
      this.diagnostics.report(message(nameOf(path), target, this.#finder.find(target) !== undefined), item.place);
    }
    return outputs;
  }
}

/** Reads the WiX project at a full path, with the command line's properties. Throws a Failure if it cannot be built. */
export function planProject(
  host: Host,
  path: string,
  fixed: Fixed,
  diagnostics: Diagnostics,
  planning: Planning = {},
): ProjectPlan {
  return new Planner(host, diagnostics, planning).plan(path, fixed);
}
