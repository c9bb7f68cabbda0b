import { Failure, type Message } from "../diagnostics/message.ts";
import { addTo, compareUnits } from "../system/collections.ts";
import { causeOf, isSystemError } from "../system/errors.ts";
import { foldName } from "../system/fold-name.ts";
import { type Host, infoAt } from "../system/host.ts";
import type { Exclusions, Folder } from "./files-exclusions.ts";
import * as say from "./files-messages.ts";
import type { NameIndex } from "./files-name-index.ts";
import type { Search } from "./files-patterns.ts";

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
  readonly kind: "file" | "other";
  /** Those of the build's patterns that the name fits. */
  readonly patterns: readonly string[];
}

interface Listing {
  readonly realPath: string;
  readonly folders: readonly string[];
  /** The other entries, under each pattern that they fit. */
  readonly byPattern: ReadonlyMap<string, readonly Entry[]>;
}

/** A folder that a search has met. */
interface Unread extends Folder {
  readonly levels: readonly string[];
  readonly realParents: readonly string[];
}

/** One that it has gone into. */
interface Visit extends Unread {
  readonly listing: Listing;
}

/** How far the searches from one start have come, whatever names they look for. */
interface Walk {
  readonly visits: Map<Listing, Visit>;
  readonly realPaths: Set<string>;
  /** A stack, with the first in name order on top. */
  readonly unread: Unread[];
  /** Exclusions that are known to cover all that is unread. */
  doneFor?: Exclusions;
}

function childPath(folder: string, name: string): string {
  if (folder === ".") return name;
  return folder.endsWith("/") ? folder + name : `${folder}/${name}`;
}

function subfolder({ folder, absolute, spelled, levels, realParents }: Unread, realPath: string, name: string): Unread {
  return {
    folder: childPath(folder, name),
    absolute: `${absolute}${name}/`,
    spelled: `${spelled}${name}/`,
    levels: [...levels, name],
    realParents: [...realParents, realPath],
  };
}

function readListing(host: Host, folder: string, names: NameIndex): Listing {
  const folders: string[] = [];
  const byPattern = new Map<string, Entry[]>();
  try {
    for (const listed of host.list(folder)) {
      const { name } = listed;
      const target = listed.isSymlink ? infoAt(host, childPath(folder, name)) : listed;
      if (target?.isDirectory) {
        folders.push(name);
        continue;
      }
      const patterns = names.patternsFor(foldName(name));
      const entry: Entry = { name, kind: target?.isFile ? "file" : "other", patterns };
      for (const pattern of patterns) addTo(byPattern, pattern, entry);
    }
    return { realPath: host.realPath(folder), folders: folders.sort(compareUnits), byPattern };
  } catch (thrown) {
    throw isSystemError(thrown) ? new Failure(say.unreadableFolder(folder, causeOf(thrown))) : thrown;
  }
}

/** Finds the files of a build's searches. It lists each folder once, and matches each name once. */
export class FileFinder {
  readonly #listings = new Map<string, Listing>();
  /** By pattern, the listings that have a name which fits it. */
  readonly #holders = new Map<string, Listing[]>();
  readonly #walks = new Map<string, Walk>();

  /** `names` has the pattern of every search to come. `onFolder` gets each folder listed, with a last separator. */
  constructor(readonly host: Host, readonly names: NameIndex, readonly onFolder?: (path: string) => void) {}

  /** The files that `search` finds and none of `exclusions` does, in name order. Links are followed. */
  find(search: Search, exclusions: Exclusions, report: (message: Message) => void): Match[] {
    const matches: Match[] = [];
    const misspelled = new Set<Search>();
    for (const { at, entry: { name, kind, patterns } } of this.#fitting(search, exclusions)) {
      const meant = exclusions.reaching(at, patterns);
      if (meant.some(({ isSpelledAlike }) => isSpelledAlike)) continue;
      const path = childPath(at.folder, name);
      if (kind === "other") {
        report(say.notAFile(path));
        continue;
      }
      matches.push({ path, absolute: at.absolute + name, spelled: at.spelled + name, name, levels: at.levels });
      const exclusion = meant.at(0)?.exclusion;
      if (exclusion === undefined || misspelled.has(exclusion)) continue;
      misspelled.add(exclusion);
      report(say.exclusionSpelledOtherwise(exclusion.pattern, search.pattern, path));
    }
    return matches;
  }

  /** The entries that fit a search's pattern. Those of a subfolder stand where its name would. */
  #fitting(search: Search, exclusions: Exclusions): { at: Visit; entry: Entry }[] {
    const walk = this.#visits(search, exclusions);
    const holders = this.#holders.get(search.namePattern) ?? [];
    // Either list would do. The shorter keeps many patterns over many folders linear.
    const visits = holders.length < walk.size ? holders.flatMap((each) => walk.get(each) ?? []) : [...walk.values()];
    return visits.flatMap((at) => {
      const entries = exclusions.coverTree(at) ? [] : at.listing.byPattern.get(search.namePattern) ?? [];
      return entries.map((entry) => ({ at, entry, order: [...at.levels, entry.name].join("\0") }));
    }).sort((a, b) => compareUnits(a.order, b.order));
  }

  /** The folders under a search's start: all that it comes to, and any more that an earlier search came to. */
  #visits(search: Search, exclusions: Exclusions): ReadonlyMap<Listing, Visit> {
    const { folder, absolute, spelled, recursive } = search;
    const start = [folder, spelled, recursive].join("\0");
    const walk: Walk = this.#walks.get(start) ??
      { visits: new Map(), realPaths: new Set(), unread: [{ folder, absolute, spelled, levels: [], realParents: [] }] };
    this.#walks.set(start, walk);
    if (walk.doneFor !== exclusions) this.#extend(walk, search, exclusions);
    walk.doneFor = exclusions;
    return walk.visits;
  }

  /** Reads what is still unread and not excluded. A folder that fails stays unread, and fails the next search too. */
  #extend({ visits, realPaths, unread }: Walk, search: Search, exclusions: Exclusions): void {
    const excluded: Unread[] = [];
    let repeats = 0;
    try {
      while (unread.length > 0) {
        const at = unread.at(-1)!;
        if (exclusions.coverTree(at)) {
          excluded.push(unread.pop()!);
          continue;
        }
        const listing = this.#listing(at.folder, at.absolute);
        const { realPath } = listing;
        if (at.realParents.includes(realPath)) throw new Failure(say.linkLoop(at.folder, realPath));
        if (realPaths.has(realPath)) repeats++;
        if (repeats > MAX_REPEATED_FOLDERS) throw new Failure(say.tooManyFolders(search.folder, MAX_REPEATED_FOLDERS));
        unread.pop();
        realPaths.add(realPath);
        visits.set(listing, { ...at, listing });
        if (!search.recursive) continue;
        for (const name of listing.folders.toReversed()) unread.push(subfolder(at, realPath, name));
      }
    } finally {
      for (const folder of excluded.reverse()) unread.push(folder);
    }
  }

  #listing(folder: string, absolute: string): Listing {
    let listing = this.#listings.get(absolute);
    if (listing === undefined) {
      listing = readListing(this.host, folder, this.names);
      this.#listings.set(absolute, listing);
      for (const pattern of listing.byPattern.keys()) addTo(this.#holders, pattern, listing);
      this.onFolder?.(absolute);
    }
    return listing;
  }
}
