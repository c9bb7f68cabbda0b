import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { buildSources } from "../driver/build.ts";
import { isProjectFile } from "../driver/is-project-file.ts";
import type { BuildOptions } from "../driver/options.ts";
import type { BuildResult } from "../driver/result.ts";
import { DISK } from "../system/disk.ts";
import { checkOptionNames } from "./options.ts";

async function buildSourcesOrProject(options: BuildOptions): Promise<BuildResult> {
  if (!options.sources.some((path) => isProjectFile(DISK, path))) return await buildSources(DISK, options);
  const { buildProject } = await import("../project/build.ts");
  return await buildProject(DISK, options);
}

/**
 * Builds a package, merge module or library, or all that a .wixproj asks for. It prints nothing: errors and warnings
 * are in the result.
 */
export async function build(options: BuildOptions): Promise<BuildResult> {
  const notices = new Diagnostics({ suppress: options.warnings?.suppress });
  checkOptionNames(options, notices);
  const result = await buildSourcesOrProject(options);
  return { ...result, diagnostics: [...notices.all, ...result.diagnostics] };
}
