import { Failure } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import type { HeatOptions } from "../harvest/heat-options.ts";
import { PathFinder } from "../system/path-finder.ts";
import { fullPath, stemOf } from "./functions.ts";
import { type Item, itemsOf } from "./items.ts";
import { taskNeeds, unsupportedInProject } from "./messages.ts";
import type { ProjectFile } from "./project-file.ts";
import { intermediateFolder } from "./target.ts";

/** A source that heat writes before the build. */
export interface Harvest {
  readonly options: HeatOptions;
  readonly output: string;
  readonly place?: Place;
}

const TEMPLATES = ["fragment", "module", "product"] as const;

/** The options that items and tasks spell alike. */
function sharedOptions(project: ProjectFile, item: Item): Omit<HeatOptions, "type" | "path"> {
  return {
    hashing: project.sdk ? "v4" : "v3",
    componentGroup: item.text("ComponentGroupName") || undefined,
    directoryRef: item.text("DirectoryRefId") || undefined,
    variable: item.text("PreprocessorVariable") || undefined,
    keepEmpty: item.flag("KeepEmptyDirectories"),
    withoutRoot: item.flag("SuppressRootDirectory"),
    withoutRegistry: item.flag("SuppressRegistry"),
  };
}

/** What a HeatDirectory or HeatFile task asks for. `task` holds its parameters. */
export function harvestOfTask(project: ProjectFile, type: HeatOptions["type"], task: Item): Harvest {
  const { folder } = project.properties;
  const [path, output] = [type === "dir" ? "Directory" : "File", "OutputFile"].map((name) => {
    if (task.text(name) === "") throw new Failure(taskNeeds(task.include, name), task.place);
    return fullPath(folder, task.text(name));
  });
  if (task.text("AdditionalOptions") !== "") {
    const cure = "Use the task's other parameters, or run 'wick heat' before the build.";
    throw new Failure(unsupportedInProject(`AdditionalOptions on ${task.include}`, cure), task.place);
  }
  return {
    place: task.place,
    output: new PathFinder(project.host).find(output)?.path ?? output,
    options: {
      ...sharedOptions(project, task),
      type,
      path,
      autoGuids: task.flag("AutogenerateGuids"),
      guidsNow: task.flag("GenerateGuidsNow"),
      oneFragment: task.flag("SuppressFragments"),
      readableIds: task.flag("SuppressUniqueIds"),
      template: TEMPLATES.find((name) => name === task.text("Template").toLowerCase()),
      transforms: task.list("Transforms").map((file) => fullPath(folder, file)),
    },
  };
}

/** What the HarvestDirectory and HarvestFile items ask for. */
export function harvestsOf(project: ProjectFile): Harvest[] {
  const { properties } = project;
  const [whole] = itemsOf(project, "HarvestProject");
  if (whole !== undefined) {
    throw new Failure(
      unsupportedInProject("HarvestProject", "Harvest its output folder with HarvestDirectory."),
      whole.place,
    );
  }
  const taken = new Set<string>();
  return ([["HarvestDirectory", "dir"], ["HarvestFile", "file"]] as const).flatMap(([itemType, type]) =>
    itemsOf(project, itemType).map((item): Harvest => {
      const setting = (name: string): boolean | undefined =>
        properties.flag(itemType + name) ?? properties.flag(`Harvest${name}`);
      const path = fullPath(properties.folder, item.include);
      const shared = sharedOptions(project, item);
      let name = `_${shared.componentGroup ?? stemOf(path)}_${type}`.replace(/[^\w.]/g, "_");
      while (taken.has(name.toUpperCase())) name += "_";
      taken.add(name.toUpperCase());
      return {
        place: item.place,
        output: `${intermediateFolder(project)}${name}.wxs`,
        options: {
          type,
          path,
          ...shared,
          autoGuids: setting("AutogenerateGuids") ?? true,
          guidsNow: setting("GenerateGuidsNow"),
          oneFragment: setting("SuppressFragments") ?? true,
          readableIds: setting("SuppressUniqueIds"),
          transforms: [...item.list("Transforms"), ...properties.list(`${itemType}Transforms`)]
            .map((file) => fullPath(properties.folder, file)),
        },
      };
    })
  );
}
