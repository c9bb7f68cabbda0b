// Where the outputs of a referenced project are, when neither wick nor dotnet builds it.

import { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import { folderOf } from "../system/windows-path.ts";
import { fullPath } from "./paths.ts";
import { ProjectFile } from "./project-file.ts";
import type { Properties } from "./properties.ts";

type Passed = Readonly<Record<string, string>>;

/** What a referenced project makes. */
export interface Outputs {
  /** One for each framework or culture. */
  readonly paths: readonly string[];
  readonly configuration: string;
  readonly platform: string;
}

export function outputsOf(properties: Properties, paths: readonly string[]): Outputs {
  return { paths, configuration: properties.text("Configuration"), platform: properties.text("Platform") };
}

function evaluatedOutputs(host: Host, path: string, passed: Passed): { project: ProjectFile; outputs: Outputs } {
  const open = (more: Passed): ProjectFile => new ProjectFile(host, path, { ...passed, ...more }, new Diagnostics());
  const project = open({});
  const { properties } = project;
  const frameworks = project.sdk && !properties.text("TargetFramework") ? properties.list("TargetFrameworks") : [];
  const builds = frameworks.length > 0 ? frameworks.map((TargetFramework) => open({ TargetFramework })) : [project];
  const paths = builds.map((each) => fullPath(properties.folder, each.properties.text("TargetPath")));
  return { project, outputs: outputsOf(properties, paths) };
}

/**
 * Works the outputs out from the project's properties. A solution would map the platform to one that the project has,
 * so x86 is Win32 in C++, and elsewhere a platform that it lacks is AnyCPU if only that has been built.
 */
export function foreignOutputs(host: Host, path: string, passed: Passed): Outputs {
  const isBuilt = ({ paths }: Outputs): boolean => paths.some((each) => new PathFinder(host).find(folderOf(each)));
  const { project, outputs } = evaluatedOutputs(host, path, passed);
  const platform = outputs.platform.toLowerCase();
  if (project.toolset.kind === "cpp") {
    return platform === "x86" ? evaluatedOutputs(host, path, { ...passed, Platform: "Win32" }).outputs : outputs;
  }
  if (isBuilt(outputs) || project.properties.get("Platforms").toLowerCase().includes(platform)) return outputs;
  const neutral = evaluatedOutputs(host, path, { ...passed, Platform: "AnyCPU" }).outputs;
  return isBuilt(neutral) && (project.sdk || !project.toolset.hasOwnOutputPath) ? neutral : outputs;
}
