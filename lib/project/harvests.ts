import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import { splitResponseFile } from "../flags/response-file.ts";
import type { HeatOptions } from "../harvest/heat-options.ts";
import { PathFinder } from "../system/path-finder.ts";
import { Item } from "./item.ts";
import { notRun, taskNeeds, unsupportedInProject } from "./messages.ts";
import { fullPath, stemOf } from "./paths.ts";
import type { ProjectFile } from "./project-file.ts";
import { escaped } from "./syntax.ts";
import { folderIn } from "./target.ts";

/** A source that heat writes before the build. */
export interface Harvest {
  readonly options: HeatOptions;
  readonly output: string;
  readonly place?: Place;
}

const TEMPLATES = ["fragment", "module", "product"] as const;

/** The metadata that a property such as HarvestDirectoryDirectoryRefId gives a default. */
const ITEM_DEFAULTS = [
  "AdditionalOptions",
  "ComponentGroupName",
  "DirectoryRefId",
  "KeepEmptyDirectories",
  "PreprocessorVariable",
  "SuppressRegistry",
  "SuppressRootDirectory",
];

/** The settings that only properties make, with their defaults. */
const PROJECT_SETTINGS = {
  AutogenerateGuids: "true",
  GenerateGuidsNow: "",
  SuppressFragments: "true",
  SuppressUniqueIds: "",
};

/** The parameter that each of heat's flags stands for. */
const SWITCH_FLAGS = new Map([
  ["ag", "AutogenerateGuids"],
  ["gg", "GenerateGuidsNow"],
  ["g1", "SuppressGuidBraces"],
  ["ke", "KeepEmptyDirectories"],
  ["sfrag", "SuppressFragments"],
  ["srd", "SuppressRootDirectory"],
  ["sreg", "SuppressRegistry"],
  ["suid", "SuppressUniqueIds"],
  ["fips", "FipsCompliant"],
]);
const VALUE_FLAGS = new Map([["cg", "ComponentGroupName"], ["dr", "DirectoryRefId"], ["var", "PreprocessorVariable"], [
  "t",
  "Transforms",
]]);
/** heat runs no file to see what it registers, prints no banner, and leaves warnings to the project's settings. */
const IDLE_FLAG = /^(scom|svb6|nologo|v|sw\d*)$/;

/** Turns the flags in AdditionalOptions into parameters. */
function takeAdditionalOptions({ host, path }: ProjectFile, item: Item): void {
  const words = splitResponseFile(host, item.text("AdditionalOptions"), path).reverse();
  for (let word = words.pop(); word !== undefined; word = words.pop()) {
    const flag = /^[-/](\w+)$/.exec(word)?.[1] ?? "";
    const [switched, valued] = [SWITCH_FLAGS.get(flag), VALUE_FLAGS.get(flag)];
    if (switched) item.set(switched, "true");
    else if (valued && words.length > 0) {
      item.set(valued, (flag === "t" ? `${item.raw(valued)};` : "") + escaped(words.pop()!));
    } else if (!IDLE_FLAG.test(flag)) {
      const cure = "Use the other parameters or metadata, or run 'wick heat' before the build.";
      throw new Failure(unsupportedInProject(`${word} in the AdditionalOptions of a harvest`, cure), item.place);
    }
  }
}

/** The options that items and tasks spell alike. */
function sharedOptions(project: ProjectFile, item: Item): Omit<HeatOptions, "type" | "path"> {
  takeAdditionalOptions(project, item);
  return {
    hashing: project.sdk ? "v4" : item.flag("FipsCompliant") ? "v3-fips" : "v3",
    autoGuids: item.flag("AutogenerateGuids"),
    guidsNow: item.flag("GenerateGuidsNow"),
    bareGuids: item.flag("SuppressGuidBraces"),
    oneFragment: item.flag("SuppressFragments"),
    readableIds: item.flag("SuppressUniqueIds"),
    transforms: item.list("Transforms").map((file) => fullPath(item.folder, file)),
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
  return {
    place: task.place,
    output: new PathFinder(project.host).find(output)?.path ?? output,
    options: {
      ...sharedOptions(project, task),
      type,
      path,
      template: TEMPLATES.find((name) => name === task.text("Template").toLowerCase()),
    },
  };
}

/** The parameters that WiX's targets give the task for an item. */
function parametersOf({ properties }: ProjectFile, itemType: string, item: Item): Item {
  const parameters = new Item(item.include, item.folder, item.place);
  const setting = (name: string): string => escaped(properties.text(itemType + name));
  for (const name of ITEM_DEFAULTS) parameters.set(name, setting(name));
  parameters.set("Transforms", properties.get(`${itemType}Transforms`) || properties.get("HarvestTransforms"));
  parameters.inherit(item).set("FipsCompliant", properties.get("FipsCompliant"));
  for (const [name, usual] of Object.entries(PROJECT_SETTINGS)) {
    parameters.set(name, setting(name) || properties.get(`Harvest${name}`) || usual);
  }
  return parameters;
}

/** wick harvests no project. Nor does WiX without EnableProjectHarvesting, which takes in the references too. */
function nameHarvestedProjects({ items, properties }: ProjectFile, diagnostics: Diagnostics): void {
  const named = [...items.of("HarvestProject"), ...items.of("HeatProject")];
  if (properties.flag("EnableProjectHarvesting")) {
    const [first] = [...named, ...items.of("ProjectReference").filter((item) => item.text("DoNotHarvest") === "")];
    const cure = "Harvest its output folder with HarvestDirectory or Files, and give a reference DoNotHarvest.";
    if (first) {
      throw new Failure(unsupportedInProject(`EnableProjectHarvesting of ${first.include}`, cure), first.place);
    }
  }
  for (const { include, place } of named) diagnostics.report(notRun(`the harvest of the project ${include}`), place);
}

/** What the HarvestDirectory and HarvestFile items ask for. */
export function harvestsOf(project: ProjectFile, diagnostics: Diagnostics): Harvest[] {
  const { items, properties } = project;
  nameHarvestedProjects(project, diagnostics);
  const taken = new Set<string>();
  return ([["HarvestDirectory", "dir"], ["HarvestFile", "file"]] as const).flatMap(([itemType, type]) =>
    items.of(itemType).map((item): Harvest => {
      const { path, place } = item;
      const shared = sharedOptions(project, parametersOf(project, itemType, item));
      let name = `_${type === "dir" && shared.componentGroup || stemOf(path)}_${type}`.replace(/[^\w.]/g, "_");
      while (taken.has(name.toUpperCase())) name += "_";
      taken.add(name.toUpperCase());
      const output = `${folderIn(properties, "IntermediateOutputPath")}${name}.wxs`;
      return { place, output, options: { type, path, ...shared } };
    })
  );
}
