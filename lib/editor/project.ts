import { type Diagnostic, Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { type Place, wholeFile } from "../diagnostics/place.ts";
import { type BuildOptions, isProject } from "../driver/options.ts";
import { isModulePath } from "../extensibility/load.ts";
import { heat } from "../harvest/heat.ts";
import { anyRowOf, lostSection, type Section } from "../object/section.ts";
import type { Harvest } from "../project/harvests.ts";
import { notBuilt, notPublished } from "../project/messages.ts";
import { optionsOf, rooted } from "../project/options.ts";
import { planProject, type ProjectPlan } from "../project/plan.ts";
import { absolutePath, SEPARATOR } from "../system/absolute-path.ts";
import { entriesIn, type Host, infoAt } from "../system/host.ts";
import { inFolder } from "../system/in-folder.ts";
import { withTexts } from "../system/overlay.ts";
import { PathFinder } from "../system/path-finder.ts";
import { folderOf, nameOf } from "../system/windows-path.ts";
import { codeNotRun, sourceNotThere } from "./messages.ts";

const MISSING_ITEM = /^The (Compile|WixLibrary|WixObject) item '(.*)' was not found/;
const MOST_UNBUILT = 20;

/** One build, as the editor checks it. Its paths are full ones. */
export interface Project {
  /** Tells it from the others, and stays the same while it is edited. */
  readonly key: string;
  /** Its .wixproj or its first source, which gets the messages that have no place. */
  readonly file: string;
  /** The working folder of its build. */
  readonly folder: string;
  readonly options: BuildOptions;
  /** Set if nothing names its extensions, so that they are guessed from its sources. */
  readonly guessesExtensions: boolean;
  /** The sources that heat would write, by path. */
  readonly generated: Readonly<Record<string, string>>;
  /** They stand for what is not built yet and for code that is not run, so that no error follows from those. */
  readonly absent: readonly Section[];
  /** The project files that it was read from. */
  readonly definedBy: readonly string[];
  /** What reading those has reported. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Whether a full path is a folder or lies below it. */
export function isWithin(path: string, folder: string): boolean {
  const slashed = (each: string): string => each.endsWith(SEPARATOR) ? each : each + SEPARATOR;
  return slashed(path).startsWith(slashed(folder));
}

/** The folder of a file, without a last separator. */
export function parentOf(host: Host, path: string): string {
  return absolutePath(host, folderOf(path));
}

/** Gathers one project, and leaves out whatever code the user has not allowed. */
class ProjectReader {
  readonly diagnostics = new Diagnostics();
  readonly generated: Record<string, string> = {};
  readonly absent: Section[] = [];
  readonly definedBy = new Set<string>();
  readonly unbuilt = new Set<string>();

  constructor(readonly host: Host, readonly isTrusted: boolean) {}

  withoutForeignCode(options: BuildOptions, placeOf: (module: string) => Place): BuildOptions {
    const isCode = (each: unknown): each is string => typeof each === "string" && isModulePath(each);
    const withheld = this.isTrusted ? [] : options.extensions?.filter(isCode) ?? [];
    for (const module of withheld) {
      this.diagnostics.report(codeNotRun(`The extension '${nameOf(module)}'`), placeOf(module));
      this.absent.push(lostSection(module));
    }
    const extensions = options.extensions?.filter((each) => this.isTrusted || !isCode(each));
    return { ...options, extensions, sign: undefined, validate: undefined };
  }

  async read(path: string, given: BuildOptions): Promise<BuildOptions | undefined> {
    const { host, diagnostics } = this;
    this.definedBy.add(path);
    const plan = diagnostics.attempt(() => this.#plan(path, given.properties ?? {}));
    if (plan === undefined) return undefined;
    const inProject = inFolder(host, folderOf(path));
    const added = { ...given, sources: given.sources.filter((source) => !isProject(source)) };
    const options = diagnostics.attempt(() => optionsOf(inProject, plan, { options: added, rules: {} }));
    if (options === undefined) return undefined;
    const whole = await this.#withLibraries(plan, rooted(inProject, options), new Set());
    const cultures = given.cultures?.length ? given.cultures : [...plan.groups[0].cultures, ...whole.cultures ?? []];
    const itemPlace = (module: string): Place | undefined =>
      plan.project.items.of("WixExtension").find(({ include }) => nameOf(include) === nameOf(module))?.place;
    return this.withoutForeignCode({ ...whole, cultures }, (module) => itemPlace(module) ?? wholeFile(path));
  }

  /** Reads a .wixproj, again for each item that an earlier step of its build has yet to make. */
  #plan(path: string, properties: Readonly<Record<string, string>>): ProjectPlan {
    for (;;) {
      const found = new Diagnostics();
      const host = withTexts(this.host, Object.fromEntries(Array.from(this.unbuilt, (each) => [each, ""])));
      try {
        const plan = planProject(host, path, properties, found);
        this.diagnostics.repeat(found.all.filter(({ code }) => code !== notBuilt.code && code !== notPublished.code));
        return plan;
      } catch (thrown) {
        const [, type, name] = (thrown instanceof Failure && MISSING_ITEM.exec(thrown.reason.text)) || [];
        const { place } = thrown as Failure;
        const item = name && place && absolutePath(inFolder(host, folderOf(place.file)), name);
        if (!item || this.unbuilt.has(item) || this.unbuilt.size >= MOST_UNBUILT) throw thrown;
        this.unbuilt.add(item);
        if (type === "Compile") this.diagnostics.report(sourceNotThere(name), place);
      }
    }
  }

  /** A referenced library is not built. Its sources are compiled in its place, so that their unsaved text counts. */
  async #withLibraries(plan: ProjectPlan, own: BuildOptions, seen: Set<ProjectPlan>): Promise<BuildOptions> {
    for (const path of plan.project.filesRead) this.definedBy.add(absolutePath(this.host, path));
    for (const harvest of plan.harvests) await this.#harvest(harvest);
    let options = own;
    for (const library of plan.before.filter((each) => each.options.outputType === "library")) {
      const target = absolutePath(this.host, library.variables.TargetPath);
      options = { ...options, sources: options.sources.filter((source) => source !== target) };
      if (seen.has(library)) continue;
      seen.add(library);
      const inLibrary = inFolder(this.host, library.project.properties.folder);
      const theirs = await this.#withLibraries(library, rooted(inLibrary, library.options), seen);
      const both = <Item>(pick: (each: BuildOptions) => readonly Item[] | undefined): Item[] => [
        ...new Set([options, theirs].flatMap((each) => pick(each) ?? [])),
      ];
      options = {
        ...options,
        sources: both(({ sources }) => sources),
        localizations: both(({ localizations }) => localizations),
        includePaths: both(({ includePaths }) => includePaths),
        bindPaths: both(({ bindPaths }) => bindPaths),
        extensions: both(({ extensions }) => extensions),
        defines: { ...theirs.defines, ...options.defines },
      };
    }
    return options;
  }

  async #harvest({ options, output, place }: Harvest): Promise<void> {
    const { host, diagnostics } = this;
    const path = absolutePath(host, output);
    const withheld = this.isTrusted ? [] : options.transforms ?? [];
    for (const sheet of withheld) diagnostics.report(codeNotRun(`The stylesheet '${nameOf(sheet)}'`), place);
    const found = new PathFinder(host).find(options.path);
    const isBuilt = found !== undefined && (found.info.isFile || entriesIn(host, found.path).length > 0);
    if (withheld.length > 0 || !isBuilt) {
      const group = options.componentGroup ?? anyRowOf("Component");
      this.absent.push(lostSection(path, new Set([group, anyRowOf("File"), anyRowOf("Directory")])));
    }
    try {
      const transforms = withheld.length > 0 ? [] : options.transforms;
      if (isBuilt) this.generated[path] = await heat(host, { ...options, transforms }, diagnostics);
    } catch (thrown) {
      diagnostics.reportFailure(thrown, place);
      this.absent.push(lostSection(path));
    }
    this.generated[path] ??= '<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs" />';
  }
}

/** Whether an input is what another build makes, and is not there. */
function isUnbuilt(host: Host, path: string): boolean {
  return /\.wix(obj|lib)$/i.test(path) && infoAt(host, path) === undefined;
}

/** The project that some options describe. Their relative paths start at the host's working folder. */
export async function readProject(
  host: Host,
  key: string,
  given: BuildOptions,
  { guessesExtensions, trusts }: { guessesExtensions: boolean; trusts: (folder: string) => boolean },
): Promise<Project> {
  const full = rooted(host, given);
  const wixproj = full.sources.find(isProject);
  const file = wixproj ?? full.sources[0];
  const folder = wixproj === undefined ? host.workingFolder() : parentOf(host, wixproj);
  // What the settings add to a .wixproj is only as trusted as the folder that they are for.
  const reader = new ProjectReader(host, trusts(folder) && trusts(host.workingFolder()));
  const options = wixproj === undefined
    ? reader.withoutForeignCode(full, () => wholeFile(file))
    : await reader.read(wixproj, full) ?? { sources: [] };
  const unbuilt = options.sources.filter((source) => reader.unbuilt.has(source) || isUnbuilt(host, source));
  return {
    key,
    file,
    folder,
    options: { ...options, sources: options.sources.filter((source) => !unbuilt.includes(source)) },
    guessesExtensions,
    generated: reader.generated,
    absent: [...reader.absent, ...unbuilt.map((path) => lostSection(path))],
    definedBy: [...reader.definedBy],
    diagnostics: reader.diagnostics.all,
  };
}

/** The sources and .wxl files that a project names. */
export function listedFiles({ options }: Project): string[] {
  return [...options.sources, ...options.localizations ?? []].filter((path) => !/\.wix(obj|lib)$/i.test(path));
}
