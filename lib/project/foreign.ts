import { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import { ProjectFile } from "./project-file.ts";
import { projectVariables } from "./target.ts";

/**
 * The variables of a referenced project that wick does not build. A solution would map the platform to one that the
 * project has, so x86 is Win32 in C++, and elsewhere a platform that it lacks is AnyCPU if only that has been built.
 */
export function foreignVariables(
  host: Host,
  path: string,
  passed: Readonly<Record<string, string>>,
): Record<string, string> {
  const open = (fixed: Readonly<Record<string, string>>): ProjectFile =>
    new ProjectFile(host, path, fixed, new Diagnostics());
  const isBuilt = ({ TargetDir }: Record<string, string>): boolean =>
    new PathFinder(host).find(TargetDir) !== undefined;
  const project = open(passed);
  const platform = project.properties.text("Platform").toLowerCase();
  if (/\.vcxproj$/i.test(path)) {
    return projectVariables(platform === "x86" ? open({ ...passed, Platform: "Win32" }) : project);
  }
  const own = projectVariables(project);
  const hasPlatform = project.sdk
    ? project.properties.get("Platforms").toLowerCase().includes(platform)
    : project.properties.get("OutputPath") !== "";
  if (hasPlatform || isBuilt(own)) return own;
  const neutral = projectVariables(open({ ...passed, Platform: "AnyCPU" }));
  return isBuilt(neutral) ? neutral : own;
}
