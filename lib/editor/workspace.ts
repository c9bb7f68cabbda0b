import { type Diagnostic, Diagnostics } from "../diagnostics/diagnostics.ts";
import { isProject } from "../driver/options.ts";
import { SourceCache } from "../driver/source-cache.ts";
import { absolutePath } from "../system/absolute-path.ts";
import { entriesIn, type Host, infoAt } from "../system/host.ts";
import { nameOf } from "../system/windows-path.ts";
import { Analysis } from "./analysis.ts";
import { Documents } from "./documents.ts";
import { ProjectFinder, type Root } from "./find-projects.ts";
import { stepsBetween } from "./loose-sources.ts";
import type { Markup } from "./markup.ts";
import { isWithin, listedFiles, parentOf, type Project } from "./project.ts";
import { NO_SETTINGS, type Settings } from "./settings.ts";

/** A file that many products share is checked in this many, the nearest. */
const MOST_OWNERS = 16;

interface Kept {
  readonly cache: SourceCache;
  version?: number;
  current?: Promise<Analysis>;
  /** The last that has ended, which may be of older text. */
  latest?: Analysis;
}

/** The editor's folders and texts, the projects in them, and what is known of each. It knows no protocol. */
export class Workspace {
  readonly documents: Documents;
  readonly #trusted: readonly string[];
  readonly #kept = new Map<string, Kept>();
  #roots: readonly Root[] = [];
  /** For files outside every root. */
  #settings: Settings = NO_SETTINGS;
  #finders?: ProjectFinder[];
  #projects?: Promise<Project[]>;
  #problems = new Diagnostics();
  #version = 0;

  /** Only in the `trusted` folders may a project's own code run. */
  constructor(host: Host, trusted: readonly string[] = []) {
    this.documents = new Documents(host);
    this.#trusted = trusted.map((folder) => this.#realPath(absolutePath(host, folder)));
  }

  /** Grows with each change that may alter a result. */
  get version(): number {
    return this.#version;
  }

  /** What is wrong with the settings and the folders, and so belongs to no file. */
  get problems(): readonly Diagnostic[] {
    return this.#problems.all;
  }

  configure(roots: readonly Root[], settings: Settings = NO_SETTINGS): void {
    this.#roots = roots;
    this.#settings = settings;
    this.diskChanged();
  }

  /** Takes the editor's text of a file, or with none forgets it. */
  edit(path: string, text: string | undefined): void {
    const { documents } = this;
    const staysOpen = documents.isOpen(path) && text !== undefined;
    const isKnown = staysOpen ||
      (this.#finders?.some((finder) => finder.hasSeen(path)) && infoAt(documents.disk, path));
    documents.set(path, text);
    // Reading the projects again takes long where there are hundreds.
    if (isKnown && /\.wx[sil]$/i.test(path)) this.#changed();
    else this.diskChanged();
  }

  diskChanged(): void {
    this.#finders = undefined;
    this.#problems = new Diagnostics();
    this.#changed();
  }

  projects(): Promise<Project[]> {
    const trusts = (folder: string): boolean => this.#trusted.some((each) => isWithin(this.#realPath(folder), each));
    this.#finders ??= this.#allRoots().map((root) => new ProjectFinder(this.documents, root, trusts, this.#problems));
    this.#projects ??= Promise.all(this.#finders.map((finder) => finder.projects()))
      .then((found) => [...new Map(found.flat().map((project) => [project.key, project])).values()]);
    return this.#projects;
  }

  /** The project through the linker, as its texts are now. */
  analysis(project: Project): Promise<Analysis> {
    const kept = this.#kept.get(project.key) ?? { cache: new SourceCache() };
    this.#kept.set(project.key, kept);
    if (kept.current === undefined || kept.version !== this.#version) {
      kept.version = this.#version;
      kept.current = Analysis.of(project, this.documents, kept.cache).then((analysis) => {
        kept.latest?.discard();
        kept.latest = analysis;
        return analysis;
      });
    }
    return kept.current;
  }

  /** The analyses of the projects that a file is a part of, the nearest first. */
  async owners(file: string, most = MOST_OWNERS): Promise<Analysis[]> {
    const projects = await this.projects();
    const listing = projects.filter((each) => listedFiles(each).includes(file) || each.definedBy.includes(file));
    const candidates = listing.length > 0 ? listing : projects.filter((each) => this.#mayInclude(each, file));
    candidates.sort((a, b) => stepsBetween(file, a.file) - stepsBetween(file, b.file));
    const analyses: Analysis[] = [];
    for (const project of candidates.slice(0, most)) analyses.push(await this.analysis(project));
    return analyses.filter((analysis) => listing.length > 0 || analysis.files.includes(file));
  }

  /** The .wixproj files above a file that could not be read, and so may be why it is checked without a project. */
  async unreadProjects(file: string): Promise<Analysis[]> {
    const unread = (await this.projects()).filter(({ options, folder }) =>
      options.sources.length === 0 && isWithin(file, folder)
    );
    return Promise.all(unread.map((project) => this.analysis(project)));
  }

  /** An analysis that has the file, without waiting for a new one if there is any. */
  async recentOwner(file: string): Promise<Analysis | undefined> {
    const known = [...this.#kept.values()].flatMap(({ latest }) => latest?.files.includes(file) ? [latest] : []);
    const versionOf = ({ project }: Analysis): number => this.#kept.get(project.key)?.version ?? 0;
    return known.sort((a, b) => versionOf(b) - versionOf(a))[0] ?? (await this.owners(file))[0];
  }

  /** The written files of some analyses, and one more. */
  markups(analyses: readonly Analysis[], file?: string): Markup[] {
    const files = new Set([...file === undefined ? [] : [file], ...analyses.flatMap(({ files }) => files)]);
    return [...files].flatMap((each) => this.documents.markup(each) ?? []);
  }

  /** Every file of every project, and the .wxi files beside them. Nothing is built to find those. */
  async allFiles(): Promise<Set<string>> {
    const listed = (await this.projects()).flatMap(listedFiles);
    const seen = this.#finders?.flatMap((finder) => [...finder.seen]).filter((file) => !isProject(file)) ?? [];
    return new Set([...listed, ...seen, ...[...this.#kept.values()].flatMap(({ latest }) => latest?.files ?? [])]);
  }

  #changed(): void {
    this.#projects = undefined;
    this.#version++;
  }

  /** Only a build tells for sure. This spares building projects that include nothing, or are far away. */
  #mayInclude(project: Project, file: string): boolean {
    const name = nameOf(file).toLowerCase();
    const isNear = isWithin(file, parentOf(this.documents.disk, project.file));
    if (this.#kept.get(project.key)?.latest?.files.includes(file)) return true;
    return listedFiles(project).some((source) => {
      const text = this.documents.markup(source)?.text ?? "";
      return text.includes("<?include") && (isNear || text.toLowerCase().includes(name));
    });
  }

  /** The editor's folders, and for a file outside them the nearest folder above it with a .wixproj, or else its own. */
  #allRoots(): Root[] {
    const host = this.documents.disk;
    const strays = this.documents.openFiles.filter((file) => !this.#roots.some(({ folder }) => isWithin(file, folder)));
    const folders = new Set(strays.flatMap((file) => {
      const above = [parentOf(host, file)];
      while (above.at(-1) !== parentOf(host, above.at(-1)!)) above.push(parentOf(host, above.at(-1)!));
      const home = above.find((folder) => entriesIn(host, folder).some(({ name }) => isProject(name)));
      return home === undefined ? [above[0]] : [home, above[0]];
    }));
    const settings = { ...NO_SETTINGS, flags: this.#settings.flags };
    return [...this.#roots, ...Array.from(folders, (folder) => ({ folder, settings, isShallow: true }))];
  }

  #realPath(folder: string): string {
    try {
      return this.documents.disk.realPath(folder);
    } catch {
      return folder;
    }
  }
}
