import { identifierFromName } from "../compile/framework/types.ts";
import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import type { BuildOptions } from "../driver/options.ts";
import { lastAssignments } from "../flags/values.ts";
import type { BindPath } from "../object/bind-path.ts";
import type { Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import { nameOf } from "../system/windows-path.ts";
import { withItemLists } from "./batches.ts";
import { extensionsOf, filesOf, nameStepsNotRun } from "./contents.ts";
import { type CultureGroup, cultureGroups, languagesOf } from "./cultures.ts";
import { foreignVariables } from "./foreign.ts";
import { fullPath, stemOf } from "./functions.ts";
import { type Harvest, harvestsOf } from "./harvests.ts";
import { type Item, itemsOf } from "./items.ts";
import { missingFile, notBuilt, notEvaluated, referenceLoop, unsupportedInProject } from "./messages.ts";
import { ProjectFile } from "./project-file.ts";
import { escaped } from "./properties.ts";
import { settingsOf } from "./settings.ts";
import { intermediateFolder, outputFolder, projectVariables, renamed } from "./target.ts";
import { runTargets } from "./targets.ts";
import { wixVersionOf } from "./wix-version.ts";

/** What a .wixproj asks for. Relative paths, in its options and in its sources, start at the project's folder. */
export interface ProjectPlan {
  readonly project: ProjectFile;
  /** The .wixproj files that it refers to, which are built first. */
  readonly before: readonly ProjectPlan[];
  readonly harvests: readonly Harvest[];
  /** Without the output and the cultures, which each group has its own of. */
  readonly options: BuildOptions;
  readonly groups: readonly CultureGroup[];
  readonly variables: Readonly<Record<string, string>>;
}

/** What a ProjectReference adds to the build. */
interface Reference {
  readonly defines: Record<string, string>;
  readonly bindPaths: readonly BindPath[];
  readonly plan?: ProjectPlan;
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

class Planner {
  readonly #finder: PathFinder;
  readonly #plans = new Map<string, ProjectPlan | undefined>();

  constructor(readonly host: Host, readonly diagnostics: Diagnostics) {
    this.#finder = new PathFinder(host);
  }

  plan(path: string, fixed: Readonly<Record<string, string>>, from?: Place): ProjectPlan {
    const key = JSON.stringify([path, fixed]);
    const earlier = this.#plans.get(key);
    if (earlier !== undefined) return earlier;
    if (this.#plans.has(key)) throw new Failure(referenceLoop(path), from);
    this.#plans.set(key, undefined);
    const plan = this.#evaluate(new ProjectFile(this.host, path, fixed, this.diagnostics), fixed);
    this.#plans.set(key, plan);
    return plan;
  }

  #evaluate(project: ProjectFile, fixed: Readonly<Record<string, string>>): ProjectPlan {
    const { properties } = project;
    const declared = projectVariables(project);
    const OutDir = outputFolder(project);
    const folders = { OutDir, OutputPath: OutDir, IntermediateOutputPath: intermediateFolder(project) };
    // Items and targets are evaluated last, so they can use what WiX's own targets define.
    for (const [name, value] of Object.entries({ ...declared, ...folders })) properties.fill(name, escaped(value));
    properties.itemList = (expression) => {
      const value = expression.startsWith("@(") ? withItemLists(expression, project) : expression;
      return value === expression ? undefined : properties.expand(value, project.path);
    };
    const tasks = runTargets(project, this.diagnostics);
    nameStepsNotRun(project, this.diagnostics);
    const settings = settingsOf(properties);
    const variables = renamed(project, declared);
    const references = itemsOf(project, "ProjectReference").map((item) => this.#reference(project, item, fixed));
    const before = references.flatMap(({ plan }) => plan ?? []);
    const harvests = harvestsOf(project);
    const localizations = filesOf(project, "EmbeddedResource", "wxl");
    const solution = SOLUTION_PROPERTIES.map((name) => [name, properties.text(name)]).filter(([, value]) =>
      value !== ""
    );
    // WiX's SDK hands on full paths, which matters to `Files`: it starts a relative one at its source's folder.
    const bindFolder = (path: string): string => project.sdk ? fullPath(properties.folder, path) : path;
    const options: BuildOptions = {
      ...settings,
      wix: wixVersionOf(project, this.diagnostics),
      sources: [
        ...filesOf(project, "Compile", "wxs", tasks.map(({ output }) => output)),
        ...harvests.map(({ output }) => output),
        ...["WixObject", "WixLibrary"].flatMap((type) => filesOf(project, type)),
        ...before.flatMap((plan) => plan.options.outputType === "library" ? plan.variables.TargetPath : []),
      ],
      localizations,
      defines: Object.assign(
        { OutDir, InstallerPlatform: settings.arch, ...variables },
        Object.fromEntries(solution),
        ...references.map(({ defines }) => defines),
        lastAssignments(properties.list("DefineConstants")),
      ),
      bindPaths: [
        ...["BindPath", "BindInputPaths", "LinkerBindInputPaths", "LinkerBaseInputPaths", "BaseInputPaths"]
          .flatMap((type) => itemsOf(project, type, properties.list(type)))
          .map((item) => ({ path: bindFolder(item.include), name: item.text("BindName") || undefined })),
        ...references.flatMap(({ bindPaths }) => bindPaths),
      ],
      bindVariables: lastAssignments(
        itemsOf(project, "BindVariable", properties.list("WixVariables")).map((item) => item.include),
      ),
      extensions: extensionsOf(project, this.diagnostics),
    };
    const groups = cultureGroups(this.host, properties.list("Cultures"), localizations);
    const isMultilingual = properties.flag("EmbedLanguages") && settings.outputType !== "library";
    return {
      project,
      before,
      harvests: [...tasks, ...harvests],
      options: isMultilingual ? { ...options, languages: languagesOf(groups, properties) } : options,
      variables,
      groups: settings.outputType === "library" || isMultilingual ? cultureGroups(this.host, [], []) : groups,
    };
  }

  #reference(from: ProjectFile, item: Item, fixed: Readonly<Record<string, string>>): Reference {
    const path = this.#finder.find(fullPath(from.properties.folder, item.include))?.path;
    if (path === undefined) throw new Failure(missingFile("referenced project", item.include), item.place);
    if (/^true$/i.test(item.text("Publish")) && item.text("BindPath") === "") {
      const cure = "Run 'dotnet publish' first, and name its folder in the reference's BindPath.";
      throw new Failure(unsupportedInProject('a reference that has Publish="true"', cure), item.place);
    }
    const own = ["SetConfiguration", "SetPlatform", "SetTargetFramework", "AdditionalProperties"].flatMap((name) =>
      item.list(name)
    );
    const passed = { ...fixed, ...lastAssignments(own) };
    const plan = /\.wixproj$/i.test(path) ? this.plan(path, passed, item.place) : undefined;
    const found = new Diagnostics();
    const variables: Record<string, string> | undefined = plan
      ? { ...plan.variables, TargetPath: plan.groups.map((group) => targetOf(plan, group)).join(";") }
      : found.attempt(() => foreignVariables(this.host, path, passed));
    if (variables === undefined) {
      this.diagnostics.report(notEvaluated(nameOf(path), found.all[0].text), found.all[0].place ?? item.place);
      return { defines: {}, bindPaths: [] };
    }
    const { Configuration, Platform, TargetDir, TargetPath } = variables;
    if (plan === undefined) {
      this.diagnostics.report(
        notBuilt(nameOf(path), TargetPath, this.#finder.find(TargetPath) !== undefined),
        item.place,
      );
    }
    const name = item.text("Name") || stemOf(path);
    const all = Object.entries({ ...variables, FullConfiguration: `${Configuration}|${Platform}` });
    const folder = fullPath(from.properties.folder, item.text("BindPath") || TargetDir);
    return {
      plan,
      // WiX 3 keeps the name as it is, and later versions make an identifier of it.
      defines: Object.fromEntries(
        [name, identifierFromName(name)].flatMap((each) => all.map(([key, value]) => [`${each}.${key}`, value])),
      ),
      bindPaths: from.sdk ? [{ path: folder }, { path: folder, name: item.text("BindName") || stemOf(path) }] : [],
    };
  }
}

/** Reads the .wixproj at a full path, with the command line's properties. Throws a Failure if it cannot be built. */
export function planProject(
  host: Host,
  path: string,
  fixed: Readonly<Record<string, string>>,
  diagnostics: Diagnostics,
): ProjectPlan {
  return new Planner(host, diagnostics).plan(path, fixed);
}
