import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { type BuildOptions, isProject } from "../driver/options.ts";
import { cultureGroups } from "../project/cultures.ts";
import { absolutePath } from "../system/absolute-path.ts";
import { entriesIn, type Host } from "../system/host.ts";
import { inFolder } from "../system/in-folder.ts";
import type { Documents } from "./documents.ts";
import { localizationsOf, productsAmong } from "./loose-sources.ts";
import { badSetting, searchCutShort } from "./messages.ts";
import { isWithin, listedFiles, parentOf, type Project, readProject } from "./project.ts";
import { optionsFrom, type Settings } from "./settings.ts";

const MOST_FOLDERS = 5000;
/** More loose files than these are made into products only when the disk has changed, and not after each edit. */
const MOST_REGROUPED = 200;
const PASSED_OVER = /^(\..*|node_modules|obj|bin)$/i;
const OURS = /\.(wx[sil]|wixproj)$/i;

/** A folder to look for projects in. */
export interface Root {
  readonly folder: string;
  readonly settings: Settings;
  /** Set for the folder of a file that was opened alone, which may be the user's whole home. */
  readonly isShallow?: boolean;
}

/** The sources, included files, .wxl files and projects below a root. Links are not followed. */
function filesBelow(host: Host, { folder, isShallow }: Root, diagnostics: Diagnostics): string[] {
  const folders = [folder];
  const files: string[] = [];
  for (let next = 0; next < Math.min(folders.length, MOST_FOLDERS); next++) {
    for (const { name, isDirectory } of entriesIn(host, folders[next])) {
      const isWanted = isDirectory ? !isShallow && !PASSED_OVER.test(name) : OURS.test(name);
      if (isWanted) (isDirectory ? folders : files).push(absolutePath(host, `${folders[next]}/${name}`));
    }
  }
  if (folders.length > MOST_FOLDERS) diagnostics.report(searchCutShort(folder, MOST_FOLDERS));
  return files.sort();
}

/**
 * The projects of one root: the builds in its settings, then each .wixproj, and then the products among the sources
 * that are left. It reads the first two once, so it is made anew when the disk has changed.
 */
export class ProjectFinder {
  #declared?: Promise<{ projects: Project[]; loose: string[]; flags: BuildOptions }>;
  #seen = new Set<string>();
  #loose?: Promise<Project[]>;

  constructor(
    readonly documents: Documents,
    readonly root: Root,
    readonly trusts: (folder: string) => boolean,
    readonly diagnostics: Diagnostics,
  ) {}

  async projects(): Promise<Project[]> {
    this.#declared ??= this.#readDeclared();
    const { projects, loose, flags } = await this.#declared;
    if (this.#loose === undefined || loose.length <= MOST_REGROUPED) this.#loose = this.#looseProjects(loose, flags);
    return [...projects, ...await this.#loose];
  }

  /** The files that the search has met. */
  get seen(): ReadonlySet<string> {
    return this.#seen;
  }

  /** Whether the search has met a file, in a folder that stays a root whatever is open. */
  hasSeen(file: string): boolean {
    return !this.root.isShallow && this.#seen.has(file);
  }

  async #readDeclared(): Promise<{ projects: Project[]; loose: string[]; flags: BuildOptions }> {
    const { documents, root, root: { settings }, trusts, diagnostics } = this;
    const host = inFolder(documents.host, root.folder);
    const manner = { guessesExtensions: false, trusts };
    const flags = diagnostics.attempt(() => optionsFrom(host, settings.flags)) ?? { sources: [] };
    const projects: Project[] = [];
    for (const words of settings.builds) {
      const options = diagnostics.attempt(() => {
        const read = optionsFrom(host, [...settings.flags, ...words]);
        if (read.sources.length === 0) throw new Failure(badSetting("builds", "command lines that each name a file"));
        return read;
      });
      if (options !== undefined) {
        projects.push(await readProject(host, [root.folder, ...words].join(" "), options, manner));
      }
    }
    const opened = documents.openFiles.filter((file) =>
      OURS.test(file) && (root.isShallow ? parentOf(host, file) === root.folder : isWithin(file, root.folder))
    );
    this.#seen = new Set([...filesBelow(host, root, diagnostics), ...opened]);
    const files = [...this.#seen].filter((file) => !/\.wxi$/i.test(file));
    const configured = new Set(projects.map(({ file }) => file));
    for (const path of files.filter((file) => isProject(file) && !configured.has(file))) {
      projects.push(await readProject(host, path, { ...flags, sources: [path, ...flags.sources] }, manner));
    }
    const taken = new Set(projects.flatMap(listedFiles));
    return { projects, loose: files.filter((file) => !isProject(file) && !taken.has(file)), flags };
  }

  /** These depend on what the sources refer to, which any edit may change. */
  #looseProjects(files: readonly string[], flags: BuildOptions): Promise<Project[]> {
    const { documents, root, trusts } = this;
    const host = inFolder(documents.host, root.folder);
    const { strings = [], sources = [] } = Object.groupBy(
      files,
      (file) => /\.wxl$/i.test(file) ? "strings" : "sources",
    );
    const products = productsAmong(sources.flatMap((file) => documents.markup(file) ?? []));
    const found = localizationsOf(products.map(([entry]) => entry), strings);
    const groups = products.length > 0 ? products : strings.map((file) => [file]);
    const cultureOf = new Map(Array.from(new Set([...flags.localizations ?? [], ...strings]), (file) => {
      return [file, cultureGroups(host, [], [file])[0].cultures];
    }));
    return Promise.all(groups.map((group, index) => {
      const localizations = [...flags.localizations ?? [], ...found[index] ?? []];
      const written = localizations.map((file) => cultureOf.get(file)!).filter(({ length }) => length > 0);
      const usual = written.find(([culture]) => /^en-us$/i.test(culture)) ?? written[0];
      const cultures = flags.cultures?.length ? flags.cultures : usual;
      const options = { ...flags, sources: [...group, ...flags.sources], localizations, cultures };
      return readProject(host, group[0], options, { guessesExtensions: true, trusts });
    }));
  }
}
