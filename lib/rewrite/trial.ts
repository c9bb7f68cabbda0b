// A build as far as its tables, which writes nothing and does without payloads that are not there.

import type { Diagnostic } from "../diagnostics/diagnostics.ts";
import type { Place } from "../diagnostics/place.ts";
import { Driver } from "../driver/driver.ts";
import { type BuildOptions, isProject } from "../driver/options.ts";
import { runBuild } from "../driver/result.ts";
import type { Database } from "../formats/msi/database.ts";
import { openProject } from "../project/build.ts";
import { absolutePath } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { Scratch } from "../system/scratch.ts";

const FILE_NOT_FOUND = 103;

/** What a trial build gave. */
export interface Trial {
  /** With those of a .wixproj, and with full paths. */
  readonly options: BuildOptions;
  /** Present once the binder has run, even after errors. */
  readonly database?: Database;
  readonly errors: readonly Diagnostic[];
  readonly missingPayloads: readonly Diagnostic[];
  /** The .wxs, .wxi and .wxl files that were read, except those that a project harvests. */
  readonly inputs: readonly string[];
  /** A place of this build, with the full path of its file. */
  locate(place: Place): Place;
}

export async function trialBuild(outer: Host, given: BuildOptions): Promise<Trial> {
  using scratch = new Scratch(outer);
  const reported: Diagnostic[] = [];
  const onDiagnostics = (found: readonly Diagnostic[]): void => void reported.push(...found);
  const hasProject = given.sources.some(isProject);
  const opened = hasProject
    ? await openProject(outer, given, scratch, { onDiagnostics })
    : { host: outer, options: given };
  const { host, options } = opened ?? { host: outer, options: given };
  const full = (path: string): string => absolutePath(host, path);
  const locate = (place: Place): Place => hasProject ? { ...place, file: full(place.file) } : place;

  let database: Database | undefined;
  let failedToLink = true;
  const quiet = { ...options, languages: [], warnings: { suppress: "all" } } as const;
  const cultures = options.languages?.length ? options.languages[0].split(",") : options.cultures;
  const result = opened && await runBuild(host, { ...quiet, cultures }, async (context) => {
    const driver = new Driver(context);
    await driver.runThrough("link");
    failedToLink = context.diagnostics.failed;
    if (!failedToLink) database = (await driver.runThrough("bind")).bound?.database;
    return {};
  });
  const errors = [...reported, ...result?.diagnostics ?? []].filter(({ level }) => level === "error")
    .map((each) => ({ ...each, place: each.place && locate(each.place) }));
  const isPayload = ({ code }: Diagnostic): boolean => code === FILE_NOT_FOUND && database !== undefined;
  const inputs = (result?.inputs ?? []).filter((path) => /\.wx[sil]$/i.test(path));
  return {
    options: { ...options, includePaths: options.includePaths?.map(full) },
    database,
    errors: errors.filter((each) => !isPayload(each)),
    missingPayloads: errors.filter(isPayload),
    inputs: hasProject ? inputs.map(full).filter((path) => !path.startsWith(scratch.folder())) : inputs,
    locate,
  };
}
