// From a command line to a plan: the properties that it and Directory.Build.rsp set, and the builds of dotnet.

import { type Diagnostic, Diagnostics } from "../diagnostics/diagnostics.ts";
import { wholeFile } from "../diagnostics/place.ts";
import type { BuildOptions } from "../driver/options.ts";
import { PROJECT_FLAGS, propertiesFrom, WIX_GENERAL_FLAGS } from "../flags/build.ts";
import { MSBUILD_FLAGS, msbuildPropertiesFrom } from "../flags/msbuild.ts";
import { projectAmong } from "../flags/operands.ts";
import { parseFlags } from "../flags/parse.ts";
import { splitResponseFile } from "../flags/response-file.ts";
import { absolutePath } from "../system/absolute-path.ts";
import { type Host, infoAt } from "../system/host.ts";
import { folderOf } from "../system/windows-path.ts";
import { readTextFile } from "../xml/decode.ts";
import type { Outputs } from "./foreign.ts";
import { at } from "./items.ts";
import { asFolder, fileAbove } from "./paths.ts";
import { planProject, type ProjectPlan } from "./plan.ts";
import type { Reference } from "./references.ts";
import { escaped } from "./syntax.ts";

/** What the command line adds to the reading of a project. */
export interface RequestCourse {
  /** `-noAutoResponse`: leave Directory.Build.rsp unread. */
  readonly noAutoResponse?: boolean;
  /** `--no-restore`, for dotnet. */
  readonly noRestore?: boolean;
  /** Called with the full paths of a project and of each output that it has made. */
  readonly onOutput?: (project: string, output: string) => void;
}

/** Stops planning until dotnet has built a reference. */
class Unbuilt extends Error {
  constructor(readonly reference: Reference) {
    super();
  }
}

/** The folder that `-o` names. As for dotnet it is always one, but for a name that only a package would have. */
export function outputFolderIn(host: Host, { output }: BuildOptions): string | undefined {
  if (!output || (/\.(ms[imp]|wixlib)$/i.test(output) && !infoAt(host, output)?.isDirectory)) return undefined;
  return asFolder(absolutePath(host, output));
}

function responseProperties(host: Host, project: string): Record<string, string> {
  const path = fileAbove(host, "Directory.Build.rsp", folderOf(project));
  if (path === undefined) return {};
  return at(wholeFile(path), () => {
    const text = readTextFile(host, path).replace(/%MSBuildThisFileDirectory%/gi, () => folderOf(path));
    const flags = { property: PROJECT_FLAGS.property, ...MSBUILD_FLAGS, ...WIX_GENERAL_FLAGS };
    const parsed = parseFlags(host, { name: "MSBuild", flags, slashes: true }, splitResponseFile(host, text, path));
    return parsed ? { ...msbuildPropertiesFrom(host, parsed.flags), ...propertiesFrom(parsed.flags.property) } : {};
  });
}

/** The project among the sources, and its global properties. */
export function requested(host: Host, options: BuildOptions, course: RequestCourse): [string, Record<string, string>] {
  const path = absolutePath(host, projectAmong(options.sources, host)!);
  const folder = outputFolderIn(host, options);
  return [path, {
    ...course.noAutoResponse ? {} : responseProperties(host, path),
    ...options.properties,
    ...folder === undefined ? {} : { OutputPath: escaped(folder) },
  }];
}

/** Plans the project among the sources. Planning starts anew after each reference that dotnet has had to build. */
export async function planRequest(
  host: Host,
  options: BuildOptions,
  course: RequestCourse,
): Promise<{ plan?: ProjectPlan; found: readonly Diagnostic[] }> {
  const done = new Map<string, Outputs>();
  const keyOf = ({ path, properties, targets }: Reference): string => JSON.stringify([path, properties, targets]);
  const built = (reference: Reference): Outputs => {
    const outputs = done.get(keyOf(reference));
    if (outputs === undefined) throw new Unbuilt(reference);
    return outputs;
  };
  const planning = {
    built: options.buildReferences ? built : undefined,
    onlyForBuilt: outputFolderIn(host, options) === undefined ? [] : ["OutputPath"],
  };
  // Each round must see the same time and the same new GUIDs, or it might ask for another build.
  const now = host.now();
  const steady = { ...host, now: () => now };
  for (;;) {
    const diagnostics = new Diagnostics();
    try {
      const plan = diagnostics.attempt(() =>
        planProject(steady, ...requested(host, options, course), diagnostics, planning)
      );
      return { plan, found: diagnostics.all };
    } catch (thrown) {
      if (!(thrown instanceof Unbuilt)) throw thrown;
      const { reference } = thrown;
      const { buildWithDotnet } = await import("./dotnet.ts");
      const outputs = await buildWithDotnet(host, reference, !course.noRestore, diagnostics);
      if (!outputs) return { found: diagnostics.all };
      done.set(keyOf(reference), outputs);
      const { publishFolder } = reference;
      for (const output of publishFolder ? [publishFolder] : outputs.paths) course.onOutput?.(reference.path, output);
    }
  }
}
