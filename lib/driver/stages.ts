// The stages of a build, in order. Each takes what the earlier ones made, even after errors, and goes as far as it can
// without reporting what merely follows from those errors.

import { bind, type Bound } from "../bind/bind.ts";
import type { BindOptions, SeriesOptions } from "../bind/options.ts";
import type { BindSeries } from "../bind/series.ts";
import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import type { Database } from "../formats/msi/database.ts";
import { linkSteps } from "../link/link.ts";
import type { Linked, LinkGraph, LinkStep } from "../link/linked.ts";
import { selectLocalizations } from "../localize/select.ts";
import { traitsOf } from "../object/entry-kinds.ts";
import type { Localization } from "../object/localization.ts";
import type { Section } from "../object/section.ts";
import { generationOf } from "../object/wix-version.ts";
import type { PreprocessStep, Variables } from "../preprocess/preprocess.ts";
import { Recording } from "../system/recording.ts";
import type { BuildContext } from "./context.ts";
import {
  amend,
  checkWithExtensions,
  extensionFile,
  extensionLocalizations,
  extensionSections,
  libraryTarget,
  linkOptions,
  prepared,
} from "./extensions.ts";
import { isSourceFile, readInput, readLocalization } from "./inputs.ts";
import { baselinesWithoutPatch, languagesInPatch } from "./messages.ts";
import type { SourceCache } from "./source-cache.ts";
import { Source } from "./source.ts";
import { withSuppliedBinaries } from "./supplied-binaries.ts";
import { Trace } from "./trace.ts";

/** How a build is run. */
export interface Course {
  /** Make the cabinets. Without them the tables are still complete. */
  readonly packs?: boolean;
  /** Keep each source's tree and {@linkcode Trace}. Every source starts with these variables. */
  readonly traced?: Variables;
  readonly cache?: SourceCache;
  /** Sections that are linked before those of the inputs. */
  readonly given?: readonly Section[];
  /** Make of a patch only what light does. */
  readonly leavesForPyro?: boolean;
  /** Keep the tables as a `draft`, whatever errors they have, and hash no payload for them. */
  readonly drafts?: boolean;
}

/** What the stages have made so far. */
export interface Made {
  /** By path, from the moment that each is begun. */
  readonly sources: Map<string, Source>;
  /** The sections of each source that is compiled. */
  readonly compiled: Map<string, readonly Section[]>;
  /** The sections of all inputs, in link order. */
  sections: readonly Section[];
  localizations: readonly Localization[];
  /** Set if a .wxl file, an object or a library could not be read. */
  lacksStrings?: boolean;
  /** Those, and then the extensions'. */
  offered?: readonly Section[];
  graph?: LinkGraph;
  /** Absent unless there is one entry section. After errors, it has the rows that are left. */
  linked?: Linked;
  /** Set where the linked rows are bound once for each of several packages: the cultures of this one. */
  turn?: { readonly cultures: readonly string[]; readonly series: BindSeries };
  /** Absent after an error that has spoilt the tables. */
  bound?: Bound;
  /** In its place, a patch that is left for pyro. */
  linkedPatch?: Section;
  /** The tables as far as they could be made, if the course asks for them. */
  draft?: Database;
}

/** A point inside a stage at which a build can pause. */
export type Step =
  | { readonly kind: "instruction"; readonly step: PreprocessStep }
  | { readonly kind: "reference"; readonly step: LinkStep };

/** What a stage works with. */
export interface Run {
  readonly context: BuildContext;
  readonly course: Course;
  readonly made: Made;
  /** Whether each step is wanted. Pausing is slow, so a stage asks before it yields. */
  pauses: boolean;
}

async function* preprocessStage(run: Run): AsyncGenerator<Step> {
  const { context, course: { cache, traced }, made } = run;
  for (const file of new Set(context.options.sources.filter(isSourceFile))) {
    const kept = run.pauses ? undefined : cache?.find(context, file, traced);
    const source = kept ?? new Source(file, new Recording(context.host, !!cache), traced && new Trace(traced));
    made.sources.set(file, source);
    let paused = false;
    for (const step of source.preprocess(context)) {
      if (!run.pauses) continue;
      paused = true;
      yield { kind: "instruction", step };
    }
    // During a pause, the user may have changed a variable.
    if (!paused) cache?.keep(context, source, traced);
    // Compiling at once lets the tree go, so that a large build never holds all of them.
    if (traced === undefined) made.compiled.set(file, source.compile(context));
  }
}

async function compileStage({ context, course, made }: Run): Promise<void> {
  const sections = [course.given ?? []];
  const localizations: (readonly Localization[])[] = [];
  async function reading<Contents>(read: () => Promise<Contents>): Promise<Contents> {
    const faultsBefore = context.diagnostics.faultCount;
    const contents = await read();
    if (context.diagnostics.faultCount > faultsBefore) made.lacksStrings = true;
    return contents;
  }
  for (const path of new Set(context.options.sources)) {
    const source = made.sources.get(path);
    if (source !== undefined && !made.compiled.has(path)) made.compiled.set(path, source.compile(context));
    const contents = source === undefined ? await reading(() => readInput(context, path)) : undefined;
    sections.push(contents?.sections ?? made.compiled.get(path)!);
    localizations.push(contents?.localizations ?? []);
  }
  for (const path of new Set(context.options.localizations)) {
    localizations.push(await reading(() => readLocalization(context, path)));
  }
  made.sections = sections.flat();
  made.localizations = localizations.flat();
}

/** Expands each `Files` element. */
async function harvestStage({ context, made }: Run): Promise<void> {
  if (!made.sections.some(({ rows }) => rows.some(({ table }) => table === "WixHarvestFiles"))) return;
  const { harvestFiles } = await import("../harvest/files.ts");
  const { host, options: { bindPaths, wix }, diagnostics, filesRead } = context;
  const onFolder = (folder: string): void => void filesRead.add(folder);
  made.sections = harvestFiles(made.sections, { host, bindPaths, wix, onFolder }, diagnostics);
}

async function* linkStage(run: Run): AsyncGenerator<Step> {
  const { context, made } = run;
  made.offered = await prepared(
    context,
    withSuppliedBinaries(made.sections, await extensionSections(context, made.sections)),
  );
  context.lap("harvest and libraries");
  const steps = linkSteps(made.offered, context.diagnostics, linkOptions(context));
  let next = steps.next();
  for (; !next.done; next = steps.next()) if (run.pauses) yield { kind: "reference", step: next.value };
  made.graph = next.value.graph;
  made.linked = next.value.linked;
  context.lap("link");
}

function packing({ options, diagnostics }: BuildContext): BindOptions["pack"] {
  const { cabinetCache: cacheFolder, threads, onProgress } = options;
  return { cacheFolder, threads, onProgress, onWarning: (message) => diagnostics.report(message) };
}

/** Binds the rows with the strings of one list of cultures. */
async function bindIn(
  { context, course, made }: Run,
  linked: Linked,
  cultures: readonly string[],
  part: SeriesOptions,
  diagnostics: Diagnostics,
): Promise<Bound | undefined> {
  const { host, options, extensions, scratch, filesRead } = context;
  const { sections, localizations, lacksStrings } = made;
  const faultsBefore = diagnostics.faultCount;
  const target = libraryTarget(context, extensions.length > 0 ? sections : []);
  const fallbacks = await extensionLocalizations(context, target, cultures);
  if (fallbacks === undefined) return;
  const generation = generationOf(linked.entry.dialect, options.wix);
  const keepLinkedPatch = (section: Section): void => {
    made.linkedPatch = section;
  };
  const keepDraft = (database: Database): void => {
    made.draft ??= database;
  };
  const binder = traitsOf(linked.entry).comparesPackages ? (await import("../patch/bind.ts")).bindPatch : bind;
  const bound = await binder(linked, {
    onLinkedPatch: course.leavesForPyro ? keepLinkedPatch : undefined,
    onDraft: course.drafts ? keepDraft : undefined,
    ...options,
    ...part,
    host,
    localized: selectLocalizations(localizations, fallbacks, cultures, generation, diagnostics),
    variables: options.bindVariables,
    scratch,
    lacksStrings,
    pack: course.packs ? packing(context) : undefined,
    signing: course.packs && !diagnostics.failed ? await context.signing() : undefined,
    extensionFile: extensions.length > 0 ? (name) => extensionFile(context, name) : undefined,
    extensionSources: new Set(made.offered?.flatMap(({ extension, source }) => extension ? [source] : [])),
    amend: (tables) => amend(context, target, linked, tables, cultures, diagnostics),
    onRead: (path) => void filesRead.add(path),
    onStep: (name) => context.lap(`bind: ${name}`),
  }, diagnostics);
  if (bound === undefined) return;
  if (!bound.database.isPatch) await checkWithExtensions(context, bound.database, diagnostics);
  context.lap("extensions' checks");
  return diagnostics.faultCount === faultsBefore ? bound : undefined;
}

async function bindStage(run: Run): Promise<void> {
  const { context: { host, options: { languages = [] }, cultures, diagnostics }, made } = run;
  const { linked, localizations, turn } = made;
  if (linked === undefined) return;
  const { comparesPackages } = traitsOf(linked.entry);
  if (run.context.options.baselines?.length && !comparesPackages) throw new Failure(baselinesWithoutPatch());
  if (run.context.options.sign?.payloads?.length && comparesPackages) {
    diagnostics.report((await import("../patch/messages.ts")).payloadsNotSigned());
  }
  if (languages.length > 0 && comparesPackages) throw new Failure(languagesInPatch());
  if (languages.length === 0) {
    made.bound = await bindIn(run, linked, turn?.cultures ?? cultures, { series: turn?.series }, diagnostics);
    return;
  }
  const { bindLanguages } = await import("../bind/languages/bind.ts");
  const job = { host, languages, fallbacks: cultures, localizations, bind: bindIn.bind(undefined, run) };
  made.bound = await bindLanguages(linked, job, diagnostics);
}

/** The sequence of a build. It is written nowhere else. */
export const STAGES = [
  { name: "preprocess", run: preprocessStage },
  { name: "compile", run: compileStage },
  { name: "harvest", run: harvestStage },
  { name: "link", run: linkStage },
  { name: "bind", run: bindStage },
] as const;

/** The name of one of the {@linkcode STAGES}. */
export type Stage = typeof STAGES[number]["name"];
