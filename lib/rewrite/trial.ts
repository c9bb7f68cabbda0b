// A build as far as its tables, which writes nothing and does without payloads that are not there.

import type { Diagnostic } from "../diagnostics/diagnostics.ts";
import type { Place } from "../diagnostics/place.ts";
import { Driver } from "../driver/driver.ts";
import { type BuildOptions, isProject } from "../driver/options.ts";
import { type BuildResult, runBuild } from "../driver/result.ts";
import type { Database } from "../formats/msi/database.ts";
import type { Linked } from "../link/linked.ts";
import { pathFields } from "../object/path-fields.ts";
import type { Row } from "../object/section.ts";
import { openProject } from "../project/build.ts";
import { absolutePath } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { Scratch } from "../system/scratch.ts";

const FILE_NOT_FOUND = 103;

/** What a trial build gave. */
export interface Trial {
  /** With those of a .wixproj. Include paths are full. */
  readonly options: BuildOptions;
  /** Present if the binder ran to its end, even after errors. */
  readonly database?: Database;
  readonly errors: readonly Diagnostic[];
  readonly missingPayloads: readonly Diagnostic[];
  /** The .wxs, .wxi and .wxl files that were read, except those that a project harvests. */
  readonly inputs: readonly string[];
  /** A place of this build, as it is found from the working folder. */
  locate(place: Place): Place;
}

/** Tells elements apart, but not the turns of a loop. */
export function elementKey(place: Place | undefined): string {
  return `${place?.file} ${place?.line} ${place?.column}`;
}

/** The linked rows with an empty file for each missing payload. A key file counts as having a version. */
function withStandIns(linked: Linked, missing: readonly Diagnostic[], scratch: Scratch): Linked {
  const empty = scratch.begin();
  empty.finish();
  const elements = new Set(missing.map(({ place }) => elementKey(place)));
  const keyPaths = new Set(linked.rows.get("Component")?.map(({ fields }) => fields.KeyPath));
  const standIn = (row: Row): Row => {
    if (!elements.has(elementKey(row.place))) return row;
    const fields = { ...row.fields };
    for (const { name } of pathFields(row.table, linked.definitions)) if (fields[name]) fields[name] = empty.path;
    if (row.table !== "File") return { ...row, fields };
    const Version = fields.Version ?? (keyPaths.has(fields.File) ? "1.0.0.0" : undefined);
    return { ...row, fields: { ...fields, Version, AssemblyType: undefined } };
  };
  return { ...linked, rows: new Map([...linked.rows].map(([table, rows]) => [table, rows.map(standIn)])) };
}

/** A package in many languages is built in its first. */
function bind(host: Host, options: BuildOptions, missing: readonly Diagnostic[]): Promise<BuildResult> {
  const cultures = options.languages?.length ? options.languages[0].split(",") : options.cultures;
  return runBuild(host, { ...options, cultures, languages: [], warnings: { suppress: "all" } }, async (context) => {
    const driver = new Driver(context);
    const { linked } = await driver.runThrough("link");
    if (linked === undefined || context.diagnostics.failed) return {};
    const binder = missing.length === 0
      ? driver
      : driver.fork({ linked: withStandIns(linked, missing, context.scratch) });
    return { database: (await binder.runThrough("bind")).bound?.database };
  });
}

export async function trialBuild(outer: Host, given: BuildOptions): Promise<Trial> {
  using scratch = new Scratch(outer);
  const reported: Diagnostic[] = [];
  const onDiagnostics = (found: readonly Diagnostic[]): void => void reported.push(...found);
  const hasProject = given.sources.some(isProject);
  const plain = { host: outer, options: given };
  const opened = hasProject ? await openProject(outer, given, scratch, { onDiagnostics }) : plain;
  const { host, options } = opened ?? plain;
  const full = (path: string): string => absolutePath(host, path);
  const locate = (place: Place): Place => hasProject ? { ...place, file: full(place.file) } : place;
  const errorsIn = (all: readonly Diagnostic[]): Diagnostic[] =>
    all.filter(({ level }) => level === "error").map((each) => ({ ...each, place: each.place && locate(each.place) }));

  let result = opened && await bind(host, options, []);
  const missing = result?.diagnostics.filter(({ code, place }) => code === FILE_NOT_FOUND && place?.line) ?? [];
  if (missing.length > 0) result = await bind(host, options, missing);
  const inputs = (result?.inputs ?? []).filter((path) => /\.wx[sil]$/i.test(path));
  return {
    options: { ...options, includePaths: options.includePaths?.map(full) },
    database: result?.database,
    errors: errorsIn([...reported, ...result?.diagnostics ?? []]),
    missingPayloads: errorsIn(missing),
    inputs: hasProject ? inputs.map(full).filter((path) => !path.startsWith(scratch.folder())) : inputs,
    locate,
  };
}
