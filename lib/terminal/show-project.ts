import type { BuildOptions } from "../driver/options.ts";
import type { BuildResult } from "../driver/result.ts";
import { buildProject, type OpenedProject, openProject, type ProjectCourse } from "../project/build.ts";
import type { Host } from "../system/host.ts";
import type { Scratch } from "../system/scratch.ts";
import { relative } from "../system/std-path.ts";
import { nameOf } from "../system/windows-path.ts";
import { BuildDisplay, type Presentation } from "./show-build.ts";
import { print, safeText, type Stream } from "./terminal.ts";

function shownOn(display: BuildDisplay, host: Host, stream: Stream): ProjectCourse {
  return {
    onDiagnostics: (diagnostics) => display.print(diagnostics),
    onOutput(project: string, output: string): void {
      print(safeText(`${nameOf(project)} -> ${relative(host.workingFolder(), output)}`), stream);
    },
  };
}

/** Builds the .wixproj among the sources, and prints its messages and outputs as they come. */
export async function showProjectBuild(
  host: Host,
  options: BuildOptions,
  course: ProjectCourse,
  presentation: Presentation,
): Promise<BuildResult> {
  using display = new BuildDisplay(presentation, options);
  const shown = shownOn(display, host, presentation.json ? "stderr" : "stdout");
  return await buildProject(host, { ...options, ...display.listeners }, { ...course, ...shown });
}

/** {@linkcode openProject}, printing on standard error, since the command has output of its own. */
export async function showProjectOpening(
  host: Host,
  options: BuildOptions,
  scratch: Scratch,
): Promise<OpenedProject | undefined> {
  using display = new BuildDisplay({}, options);
  return await openProject(host, options, scratch, shownOn(display, host, "stderr"));
}
