import { addTo } from "./collections.ts";
import { foldName } from "./fold-name.ts";
import { entriesIn, type FileInfo, type Host, infoAt } from "./host.ts";
import { IS_WINDOWS, nativePath, pathUnder, rootOf } from "./windows-path.ts";

/** A file or folder that exists. */
export interface Found {
  readonly path: string;
  readonly info: FileInfo;
}

/** Finds paths as Windows would. It remembers folder listings, so use a new one for each build. */
export class PathFinder {
  readonly #listings = new Map<string, Map<string, string[]>>();

  constructor(readonly host: Host) {}

  /** The file or folder at `path`. An exact match wins over one that differs in case or in Unicode normal form. */
  find(path: string): Found | undefined {
    const native = nativePath(path);
    // Windows itself ignores case, but not the normal form.
    const hasOtherSpellings = !IS_WINDOWS || /[^ -~]/.test(native);
    return this.#probe(native) ?? (hasOtherSpellings ? this.#findIgnoringCase(native) : undefined);
  }

  /** The names in a folder that was found. */
  namesIn(folder: string): string[] {
    return [...this.#listing(folder).values()].flat();
  }

  #probe(path: string): Found | undefined {
    const info = infoAt(this.host, path);
    return info && { path, info };
  }

  #findIgnoringCase(path: string): Found | undefined {
    const names: string[] = [];
    const root = rootOf(path);
    for (const name of path.slice(root.length).split(/[\\/]/)) {
      // Windows folds `a/..` away without looking at `a`.
      if (name === ".." && names.length > 0 && names.at(-1) !== "..") names.pop();
      else if (name !== "" && name !== ".") names.push(name);
    }
    let found = root;
    for (const name of names) {
      const spellings = name === ".." ? [name] : this.#listing(found).get(foldName(name));
      if (spellings === undefined) return undefined;
      found = pathUnder(found, spellings.includes(name) ? name : spellings[0]);
    }
    return this.#probe(found || ".");
  }

  #listing(folder: string): Map<string, string[]> {
    let listing = this.#listings.get(folder);
    if (listing !== undefined) return listing;
    listing = new Map();
    for (const name of entriesIn(this.host, folder).map((entry) => entry.name).sort()) {
      addTo(listing, foldName(name), name);
    }
    this.#listings.set(folder, listing);
    return listing;
  }
}
