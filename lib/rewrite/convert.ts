// Converting a set of files: build them, convert, build again, write out what would differ, and compare.

import { type Diagnostic, Diagnostics } from "../diagnostics/diagnostics.ts";
import { formatPlace } from "../diagnostics/place.ts";
import { type BuildOptions, isProject } from "../driver/options.ts";
import { BUILT_IN_NAMES, loadExtensions } from "../extensibility/load.ts";
import type { Platform } from "../object/section.ts";
import { type Host, infoAt } from "../system/host.ts";

import { mendOutput } from "../system/transaction.ts";
import { matchingFiles } from "../system/wildcards.ts";
import { platformOf } from "./facts.ts";
import { notProved } from "./messages.ts";
import { type Built, pinAhead, pinDifferences, reportDifferences } from "./proof.ts";
import { asRewritten, readForRewriting, type Rewritten } from "./text-file.ts";
import { type Trial, trialBuild } from "./trial.ts";
import type { Guidance } from "./v3/conversion.ts";
import { libraryNames } from "./v3/library-names.ts";
import { archOf } from "./v3/package.ts";
import { Pins } from "./v3/pins.ts";
import { convertProject, filesNamedBy } from "./v3/project.ts";
import { convertSources } from "./v3/rules.ts";
import { Sources } from "./v3/sources.ts";

/** The WiX that a conversion is for unless it is told another. WiX 7 takes the same sources. */
const DEFAULT_TARGET = 6;
/** The error of fragments that make no package, as those of a library. */
const NO_ENTRY_SECTION = 93;

/** How much a conversion builds: nothing, what builds as it is, or a build that the user has described. */
export type Proving = "never" | "ifPossible" | "always";

/** What a conversion would write, and what it found. */
export interface Converted {
  readonly files: readonly Rewritten[];
  /** Their places are in the files as they were. */
  readonly diagnostics: readonly Diagnostic[];
  /** The errors of the converted sources' build. Their places are in the new texts. */
  readonly newErrors: readonly Diagnostic[];
  /** The converted package, if it has been shown to equal the old one. */
  readonly proved?: Built;
}

function isBuilt(trial: Trial | undefined): trial is Built {
  return trial?.database !== undefined;
}

function builds(trial: Trial | undefined): trial is Built {
  return isBuilt(trial) && trial.errors.length === 0;
}

function withoutIncludes(options: BuildOptions): BuildOptions {
  return { ...options, sources: options.sources.filter((path) => !/\.wxi$/i.test(path)) };
}

/** Without flags, a source that uses an extension can still be built. */
async function buildOld(host: Host, options: BuildOptions, proving: Proving): Promise<[Trial, BuildOptions]> {
  const plain = await trialBuild(host, options);
  if (builds(plain) || proving === "always" || options.sources.some(isProject)) return [plain, options];
  const extended = { ...options, extensions: BUILT_IN_NAMES };
  return [await trialBuild(host, extended), extended];
}

/** Whether a 64-bit package can only have been built with an `-arch` that was not given: else it would be all 32-bit. */
function lacksArch({ options, database }: Built, host: Host, paths: readonly string[]): boolean {
  if (options.arch !== undefined || archOf(platformOf(database)) === "x86") return false;
  const has64BitFolder = database.tables.get("Directory")?.rows.some(([id]) => /64Folder/.test(String(id))) ?? false;
  return has64BitFolder && !paths.some((path) => /\sWin64\s*=/.test(readForRewriting(host, path).text));
}

function platformGuidance({ options: { arch }, database }: Built): Pick<Guidance, "namesPlatform" | "oldBitness"> {
  const platform = archOf(platformOf(database));
  const wasWide = arch?.endsWith("64") ?? false;
  const oldBitness = wasWide === platform.endsWith("64") ? undefined : wasWide ? "always64" : "always32";
  return { namesPlatform: arch === platform, oldBitness };
}

/** The files to convert: those that are named, and with `follows` those of a project and of the old build. */
function pathsOf(host: Host, options: BuildOptions, follows: boolean, old?: Trial): string[] {
  const listed = (follows ? options.sources.filter(isProject) : [])
    .flatMap((project) => filesNamedBy(readForRewriting(host, project)))
    .flatMap((path) => matchingFiles(host, path));
  const named = [...options.sources, ...options.localizations ?? []].filter((path) =>
    !/\.wix(obj|lib|proj)$/i.test(path)
  );
  return [...named, ...listed, ...(old?.inputs ?? []).filter((path) => infoAt(host, path)?.isFile)];
}

/** Converts the sources, includes, localizations and projects among `options`. Nothing is written. */
export async function convertFiles(host: Host, options: BuildOptions, proving: Proving): Promise<Converted> {
  // A run that was killed may have left a file moved aside.
  for (const path of options.sources) mendOutput(host, path);
  const follows = proving !== "never";
  const toBuild = withoutIncludes(options);
  let [old, oldOptions] = follows && toBuild.sources.length > 0
    ? await buildOld(host, toBuild, proving)
    : [undefined, toBuild];
  const paths = pathsOf(host, options, follows, old);
  const guessesArch = builds(old) && proving === "ifPossible" && lacksArch(old, host, old.inputs);
  if (guessesArch) {
    old = await trialBuild(host, { ...oldOptions, arch: archOf(platformOf(old!.database!)) as Platform });
  }

  const pins = new Pins(host);
  const extensions = await loadExtensions(host, BUILT_IN_NAMES, new Diagnostics());
  const platform = builds(old) && !guessesArch
    ? platformGuidance(old)
    : { namesPlatform: options.arch?.endsWith("64") };
  const guidance = {
    wix: options.wix ?? DEFAULT_TARGET,
    extensions,
    pins,
    wasNeutral: old?.database?.codepage === 0,
    ...platform,
  };
  const names = await libraryNames(guidance);
  function convert(): { files: Rewritten[]; diagnostics: Diagnostics } {
    const diagnostics = new Diagnostics(options.warnings);
    const sources = new Sources(host, old?.options ?? options, diagnostics);
    sources.open(paths, follows);
    if (diagnostics.failed) return { files: [], diagnostics };
    const projects = options.sources.filter(isProject)
      .flatMap((path) => convertProject(readForRewriting(host, path), guidance.wix, diagnostics));
    return { files: [...projects, ...convertSources(sources, guidance, names)], diagnostics };
  }

  if (builds(old)) pinAhead(old, pins);
  let { files, diagnostics } = convert();
  if (files.length === 0 || !follows) return { files, diagnostics: diagnostics.all, newErrors: [] };
  if (!builds(old)) {
    const isBroken = old?.errors.some(({ code }) => code !== NO_ENTRY_SECTION);
    if (proving === "always" && isBroken) return { files: [], diagnostics: old!.errors, newErrors: [] };
    const [first] = old?.errors ?? [];
    diagnostics.report(
      notProved(
        first
          ? [first.place && formatPlace(first.place), first.text].filter(Boolean).join(": ")
          : "they make no package.",
      ),
    );
    return { files, diagnostics: diagnostics.all, newErrors: [] };
  }

  const newOptions = { ...oldOptions, arch: archOf(platformOf(old.database)) as Platform };
  const buildNew = (): Promise<Trial> => trialBuild(asRewritten(host, files), newOptions);
  let current = await buildNew();
  // A component whose Id had changed shows only in the next round whether its GUID has.
  for (let round = 0; round < 2 && isBuilt(current) && pinDifferences(old, current, pins); round++) {
    ({ files, diagnostics } = convert());
    current = await buildNew();
  }
  if (builds(current)) reportDifferences(old, current, diagnostics);
  const lostPayloads = current.missingPayloads.length > old.missingPayloads.length ? current.missingPayloads : [];
  const newErrors = [...current.errors, ...lostPayloads];
  const proved = builds(current) && !diagnostics.failed && newErrors.length === 0 ? current : undefined;
  return { files, diagnostics: diagnostics.all, newErrors, proved };
}
