// A project can have wick run extension modules and a signing command. The user is told of each, and may refuse.

import { type Diagnostic, Diagnostics } from "../diagnostics/diagnostics.ts";
import { wholeFile } from "../diagnostics/place.ts";
import type { BuildOptions } from "../driver/options.ts";
import { isModulePath } from "../extensibility/load.ts";
import { absolutePath } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { projectCodeRefused, projectCodeRuns, projectCommandRefused, projectCommandRuns } from "./messages.ts";
import type { ProjectFile } from "./project-file.ts";
import { COMMAND_PROPERTIES } from "./signing.ts";

function modulesAmong({ extensions = [] }: BuildOptions): string[] {
  return extensions.filter((each) => typeof each === "string").filter(isModulePath);
}

/**
 * Names each module among the `merged` options that the user has not `asked` for. The user's own choice of warnings
 * counts here, and the project's does not.
 */
export function announceCode(
  host: Host,
  project: ProjectFile,
  merged: BuildOptions,
  asked: BuildOptions,
): readonly Diagnostic[] {
  const diagnostics = new Diagnostics(asked.warnings);
  const known = new Set(modulesAmong(asked));
  for (const module of modulesAmong(merged)) {
    const path = absolutePath(host, module);
    if (known.has(path)) continue;
    known.add(path);
    const item = project.items.of("WixExtension").find(({ include }) => include === module);
    const message = asked.refuseProjectCode ? projectCodeRefused(module) : projectCodeRuns(module);
    diagnostics.report(message, item?.place ?? wholeFile(project.path));
  }
  for (const [kind, property] of Object.entries(COMMAND_PROPERTIES)) {
    const [command, own] = [merged, asked].map(({ sign }) => sign?.[kind as keyof typeof COMMAND_PROPERTIES]);
    if (command === own) continue;
    const message = asked.refuseProjectCode ? projectCommandRefused(property) : projectCommandRuns(property);
    diagnostics.report(message, project.properties.placeOf(property) ?? wholeFile(project.path));
  }
  return diagnostics.all;
}
