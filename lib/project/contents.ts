// The items of a project that the build takes.

import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { lastAssignments } from "../flags/values.ts";
import type { BindPath } from "../object/bind-path.ts";
import { PathFinder } from "../system/path-finder.ts";
import { pathUnder } from "../system/windows-path.ts";
import { matcherOf } from "./globs.ts";
import { Item } from "./item.ts";
import { missingFile, notRun, removeBeforeDefaults } from "./messages.ts";
import { fullPath } from "./paths.ts";
import type { ProjectFile } from "./project-file.ts";
import { rawList } from "./syntax.ts";
import { WIX_SDK } from "./wix-version.ts";

const STEP_PROPERTIES = ["PreBuildEvent", "PostBuildEvent", "SignOutput", "AdditionalCub", "UnreferencedSymbolsFile"];

/** Where a library may be, in the order that WiX looks. */
function libraryPaths({ properties }: ProjectFile, item: Item): string[] {
  const own = properties.list("WixLibrarySearchPaths");
  const usual = [...properties.list("ReferencePaths"), "{HintPathFromItem}", "{RawFileName}"];
  return (own.length > 0 ? own : usual).flatMap((folder) => {
    if (folder === "{HintPathFromItem}") return item.text("HintPath") || [];
    const path = folder === "{RawFileName}" ? item.include : pathUnder(folder, item.include);
    return [path, `${path}.wixlib`];
  });
}

/** The files of an item type. Those in `generated` count as there already. */
export function filesOf(project: ProjectFile, type: string, generated: readonly string[] = []): string[] {
  const finder = new PathFinder(project.host);
  const paths = project.items.of(type).map((item) => {
    const coming = generated.find((path) => path.toUpperCase() === item.path.toUpperCase());
    if (coming !== undefined) return coming;
    const names = type === "WixLibrary" ? libraryPaths(project, item) : [item.include];
    const found = names.map((name) => finder.find(fullPath(item.folder, name))).find((each) => each?.info.isFile);
    if (found === undefined) throw new Failure(missingFile(`${type} item`, item.include), item.place);
    return found.path;
  });
  return [...new Set(paths)];
}

/** The Compile items, with the generated sources that would be in by default once they are there. */
export function sourcesOf(project: ProjectFile, generated: readonly string[]): string[] {
  const { toolset, items, properties: { folder } } = project;
  const isExcluded = matcherOf(folder, rawList(toolset.defaultExcludes()));
  const coming = generated.filter((path) =>
    toolset.takesByDefault("Compile") && path.startsWith(folder) && !isExcluded(path) &&
    !items.isRemoved("Compile", path)
  );
  return [...new Set([...filesOf(project, "Compile", generated), ...coming])];
}

/** Before WiX 7, a Remove in the project comes too early for the default items. wick does what it was meant to. */
export function nameEarlyRemovals(
  { earlyRemovals, toolset }: ProjectFile,
  wix: number | undefined,
  diagnostics: Diagnostics,
): void {
  if (wix === undefined || wix >= 7) return;
  for (const { name, place } of earlyRemovals) {
    const isDefault = ["Compile", "EmbeddedResource"].includes(name) && toolset.takesByDefault(name);
    if (isDefault) diagnostics.report(removeBeforeDefaults(name, wix), place);
  }
}

/** WiX 3 takes only the first of its four lists that has any, and leaves the paths relative. */
export function bindPathsOf({ items, properties, sdk }: ProjectFile): BindPath[] {
  const named = (item: Item, path: string): BindPath => ({ path, name: item.text("BindName") || undefined });
  if (sdk) {
    return ["BindPath", "BindInputPaths", "LinkerBindInputPaths"].flatMap((type) => items.of(type))
      .map((item) => named(item, item.path));
  }
  const listed = (name: string): Item[] => properties.list(name).map((path) => new Item(path, properties.folder));
  const lists = [
    items.of("LinkerBindInputPaths"),
    items.of("BindInputPaths"),
    listed("LinkerBaseInputPaths"),
    listed("BaseInputPaths"),
  ];
  return [...lists.find((list) => list.length > 0) ?? [], ...items.of("BindPath"), ...listed("BindPath")]
    .map((item) => named(item, item.include));
}

/** An item is `Name=value`, or a value with a Name. */
export function bindVariablesOf({ items, properties }: ProjectFile): Record<string, string> {
  const assigned = items.of("BindVariable").map((item) =>
    item.text("Name") ? `${item.text("Name")}=${item.include}` : item.include
  );
  return lastAssignments([...assigned, ...properties.list("WixVariables")]);
}

/** The extensions that a project names as items or as NuGet packages. */
export function extensionsOf({ items }: ProjectFile, diagnostics: Diagnostics): string[] {
  const packages = ["PackageReference", "GlobalPackageReference"].flatMap((type) => items.of(type)).filter(
    ({ include, place }) => {
      if (/\.wixext$/i.test(include)) return true;
      if (!/^(WixToolset\.(Heat|Sdk)|WiX)$/i.test(include)) {
        diagnostics.report(notRun(`the NuGet package ${include}`), place);
      }
      return false;
    },
  );
  return [...items.of("WixExtension"), ...packages].map(({ include }) => include);
}

/** Warns of each build event and kindred step, and of each other SDK, since wick runs none. */
export function nameStepsNotRun({ properties, toolset }: ProjectFile, diagnostics: Diagnostics): void {
  for (const name of STEP_PROPERTIES.filter((each) => !/^\s*(false)?\s*$/i.test(properties.get(each)))) {
    diagnostics.report(notRun(`what ${name} asks for`), properties.placeOf(name));
  }
  for (const { name, place } of toolset.sdks.filter(({ name }) => name.toLowerCase() !== WIX_SDK)) {
    diagnostics.report(notRun(`the SDK ${name}`), place);
  }
}
