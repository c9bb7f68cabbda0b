import { Failure, type Message } from "../diagnostics/message.ts";
import { causeOf, isSystemError } from "../system/errors.ts";
import { type Host, infoAt } from "../system/host.ts";
import * as say from "./files-messages.ts";
import type { Search } from "./files-patterns.ts";
import type { HarvestRules } from "./files-rules.ts";

/** Links can multiply a small tree without ever looping. */
const MAX_REPEATED_FOLDERS = 10_000;

/** A file that a search found. */
export interface Match {
  readonly path: string;
  /** The same path from its root, with slashes. */
  readonly absolute: string;
  /** The same path as WiX spells it. */
  readonly spelled: string;
  readonly name: string;
  /** The folders between the search's own and the file. */
  readonly levels: readonly string[];
}

interface Entry {
  readonly name: string;
  readonly upperCaseName: string;
  readonly kind: "file" | "folder" | "other";
}

interface Listing {
  readonly realPath: string;
  readonly entries: readonly Entry[];
}

/** A folder on a search's way, in the three spellings of a {@linkcode Search}. */
type Folder = Pick<Search, "folder" | "absolute" | "spelled">;

function childPath(folder: string, name: string): string {
  if (folder === ".") return name;
  return folder.endsWith("/") ? folder + name : `${folder}/${name}`;
}

function readListing(host: Host, folder: string): Listing {
  try {
    const entries = host.list(folder).map((entry): Entry => {
      const { name } = entry;
      const target = entry.isSymlink ? infoAt(host, childPath(folder, name)) : entry;
      const leafKind = target?.isFile ? "file" : "other";
      const kind = target?.isDirectory ? "folder" : leafKind;
      return { name, upperCaseName: name.toUpperCase(), kind };
    });
    return { realPath: host.realPath(folder), entries: entries.sort((a, b) => a.name < b.name ? -1 : 1) };
  } catch (thrown) {
    throw isSystemError(thrown) ? new Failure(say.unreadableFolder(folder, causeOf(thrown))) : thrown;
  }
}

/** Whether an exclusion names files of this folder. */
function reaches(exclusion: Search, { absolute }: Folder): boolean {
  const [own, other] = [exclusion.absolute.toUpperCase(), absolute.toUpperCase()];
  return exclusion.recursive ? other.startsWith(own) : other === own;
}

/** Finds the files of a build's searches. It lists each folder once. */
export class FileFinder {
  readonly #listings = new Map<string, Listing>();

  /** `onFolder` is called with each folder that is listed, with a last separator. */
  constructor(readonly host: Host, readonly rules: HarvestRules, readonly onFolder?: (path: string) => void) {}

  /** The files that `search` finds and none of `exclusions` does, in name order. Links are followed. */
  find(search: Search, exclusions: readonly Search[], report: (message: Message) => void): Match[] {
    const matches: Match[] = [];
    const visited = new Set<string>();
    const misspelled = new Set<Search>();
    let repeats = 0;

    const visit = (at: Folder, levels: readonly string[], realParents: readonly string[]): void => {
      const meant = exclusions.filter((exclusion) => reaches(exclusion, at));
      const effective = meant.filter((exclusion) => this.#isSpelledAlike(exclusion, at));
      if (effective.some(({ recursive, namePattern }) => recursive && /^\**$/.test(namePattern))) return;
      const { realPath, entries } = this.#listing(at);
      if (realParents.includes(realPath)) throw new Failure(say.linkLoop(at.folder, realPath));
      if (visited.has(realPath)) repeats++;
      if (repeats > MAX_REPEATED_FOLDERS) throw new Failure(say.tooManyFolders(search.folder, MAX_REPEATED_FOLDERS));
      visited.add(realPath);
      for (const { name, upperCaseName, kind } of entries) {
        if (kind === "folder" ? !search.recursive : !search.fits(upperCaseName)) continue;
        const [path, absolute, spelled] = [childPath(at.folder, name), at.absolute + name, at.spelled + name];
        if (kind === "folder") {
          const inner = { folder: path, absolute: `${absolute}/`, spelled: `${spelled}/` };
          visit(inner, [...levels, name], [...realParents, realPath]);
        } else if (effective.some(({ fits }) => fits(upperCaseName))) continue;
        else if (kind === "other") report(say.notAFile(path));
        else {
          matches.push({ path, absolute, spelled, name, levels });
          const exclusion = meant.find(({ fits }) => fits(upperCaseName));
          if (exclusion === undefined || misspelled.has(exclusion)) continue;
          misspelled.add(exclusion);
          report(say.exclusionSpelledOtherwise(exclusion.pattern, search.pattern, path));
        }
      }
    };

    visit(search, [], []);
    return matches;
  }

  /** WiX takes a file out only if both patterns arrive at it by the same text. */
  #isSpelledAlike(exclusion: Search, at: Folder): boolean {
    const spelled = exclusion.spelled + at.absolute.slice(exclusion.absolute.length);
    return this.rules.exclusionIgnoresCase
      ? spelled.toUpperCase() === at.spelled.toUpperCase()
      : spelled === at.spelled;
  }

  #listing({ folder, absolute }: Folder): Listing {
    let listing = this.#listings.get(absolute);
    if (listing === undefined) {
      listing = readListing(this.host, folder);
      this.#listings.set(absolute, listing);
      this.onFolder?.(absolute);
    }
    return listing;
  }
}
