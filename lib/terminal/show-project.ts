import type { BuildOptions } from "../driver/options.ts";
import type { BuildResult } from "../driver/result.ts";
import {
  buildProject,
  evaluateProject,
  type OpenedProject,
  openProject,
  type ProjectCourse,
} from "../project/build.ts";
import type { ProjectFile } from "../project/project-file.ts";
import { answer, type Query } from "../project/query.ts";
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

/** What MSBuild's flags ask to have done with a project. */
interface Asked extends Query {
  readonly build: boolean;
}

/** Builds the .wixproj among the sources, and prints its messages and outputs as they come, and then any answers. */
export async function showProjectBuild(
  host: Host,
  options: BuildOptions,
  course: ProjectCourse,
  presentation: Presentation,
  asked: Asked,
): Promise<BuildResult> {
  using display = new BuildDisplay(presentation, options);
  const hasQuestions = asked.properties.length + asked.items.length > 0;
  const shown = shownOn(display, host, presentation.json || hasQuestions ? "stderr" : "stdout");
  const onEvaluated = (project: ProjectFile): void => {
    if (hasQuestions) print(answer(project, asked));
  };
  const work = asked.build ? buildProject : evaluateProject;
  return await work(host, { ...options, ...display.listeners }, { ...course, ...shown, onEvaluated });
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
