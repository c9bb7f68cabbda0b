import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { PathFinder } from "../system/path-finder.ts";
import { matchingFiles } from "../system/wildcards.ts";
import { asFolder, fullPath } from "./functions.ts";
import { itemsOf } from "./items.ts";
import { missingFile, notRun } from "./messages.ts";
import type { ProjectFile } from "./project-file.ts";
import { intermediateFolder, outputFolder } from "./target.ts";

const STEP_PROPERTIES = ["PreBuildEvent", "PostBuildEvent", "SignOutput", "AdditionalCub"];

/**
 * The files of an item type. In the SDK style, all with this ending outside bin, obj and hidden folders are in.
 * Those in `generated` count as there already.
 */
export function filesOf(
  project: ProjectFile,
  type: string,
  ending?: string,
  generated: readonly string[] = [],
): string[] {
  const finder = new PathFinder(project.host);
  const { properties, properties: { folder } } = project;
  const byDefault = project.sdk && ending !== undefined &&
    ["EnableDefaultItems", `EnableDefault${type}Items`].every((name) => properties.flag(name) ?? true);
  const outputs = [properties.text("BaseOutputPath") || "bin", properties.text("BaseIntermediateOutputPath") || "obj"]
    .concat(outputFolder(project), intermediateFolder(project))
    .map((path) => asFolder(fullPath(folder, path)).toUpperCase()).filter((path) =>
      !folder.toUpperCase().startsWith(path)
    );
  const excluded = new Set(
    properties.list("DefaultItemExcludes").flatMap((glob) => matchingFiles(project.host, fullPath(folder, glob))),
  );
  const present = byDefault
    ? new Set([
      ...matchingFiles(project.host, `${folder}**/*.${ending}`),
      ...generated.filter((path) => path.startsWith(folder)),
    ])
    : [];
  const defaults = [...present].filter((path) =>
    !excluded.has(path) && !/(^|[\\/])\.[^\\/]*[\\/]/.test(path.slice(folder.length)) &&
    !outputs.some((output) => fullPath(folder, path).toUpperCase().startsWith(output))
  );
  const paths = itemsOf(project, type, defaults).map((item) => {
    const coming = generated.find((path) => path.toUpperCase() === fullPath(folder, item.include).toUpperCase());
    if (coming !== undefined) return coming;
    const names = [item.text("HintPath"), item.include, `${item.include}.wixlib`].filter((name) => name !== "");
    const found = names.map((name) => finder.find(fullPath(folder, name))).find((each) => each?.info.isFile);
    if (found === undefined) throw new Failure(missingFile(`${type} item`, item.include), item.place);
    return found.path;
  });
  return [...new Set(paths)];
}

/** The extensions that a project names as items or as NuGet packages. */
export function extensionsOf(project: ProjectFile, diagnostics: Diagnostics): string[] {
  const packages = itemsOf(project, "PackageReference").filter(({ include, place }) => {
    if (/\.wixext$/i.test(include)) return true;
    if (!/^(WixToolset\.(Heat|Sdk)|WiX)$/i.test(include)) {
      diagnostics.report(notRun(`the NuGet package ${include}`), place);
    }
    return false;
  });
  return [...itemsOf(project, "WixExtension"), ...packages].map(({ include }) => include);
}

/** Warns of each build event and kindred step, since wick runs none. */
export function nameStepsNotRun({ properties }: ProjectFile, diagnostics: Diagnostics): void {
  for (const name of STEP_PROPERTIES.filter((each) => !/^\s*(false)?\s*$/i.test(properties.get(each)))) {
    diagnostics.report(notRun(`what ${name} asks for`), properties.placeOf(name));
  }
}
