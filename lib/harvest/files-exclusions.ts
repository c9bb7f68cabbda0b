import { addTo } from "../system/collections.ts";
import { foldName } from "../system/fold-name.ts";
import type { Search } from "./files-patterns.ts";
import type { HarvestRules } from "./files-rules.ts";

/** A folder on a search's way, in the three spellings of a {@linkcode Search}. */
export type Folder = Pick<Search, "folder" | "absolute" | "spelled">;

/** An exclusion that names files of some folder. */
export interface Reach {
  readonly exclusion: Search;
  /** WiX takes a file out only if both patterns arrive at it by the same text. */
  readonly isSpelledAlike: boolean;
}

function takesWholeTree({ recursive, namePattern }: Search): boolean {
  return recursive && /^\**$/.test(namePattern);
}

/** The exclusions of one `Files` element, by folder and pattern, so that a file meets only those that concern it. */
export class Exclusions {
  readonly #byFolder = new Map<string, Map<string, Search[]>>();
  readonly #treePatterns: readonly string[];

  constructor(exclusions: readonly Search[], readonly rules: HarvestRules) {
    for (const exclusion of exclusions) {
      const folder = foldName(exclusion.absolute);
      const byPattern = this.#byFolder.get(folder) ?? new Map<string, Search[]>();
      this.#byFolder.set(folder, byPattern);
      addTo(byPattern, exclusion.namePattern, exclusion);
    }
    const trees = exclusions.filter(takesWholeTree);
    this.#treePatterns = [...new Set(trees.map(({ namePattern }) => namePattern))];
  }

  /** Whether a folder is left out with all that is below it, so that it need not be read. */
  coverTree(at: Folder): boolean {
    return this.reaching(at, this.#treePatterns).some((each) => each.isSpelledAlike && takesWholeTree(each.exclusion));
  }

  /** The exclusions that reach into a folder with one of these patterns. */
  reaching(at: Folder, patterns: readonly string[]): Reach[] {
    if (this.#byFolder.size === 0) return [];
    const found: Reach[] = [];
    const path = foldName(at.absolute);
    for (let end = path.indexOf("/") + 1; end > 0; end = path.indexOf("/", end) + 1) {
      const byPattern = this.#byFolder.get(path.slice(0, end));
      if (byPattern === undefined) continue;
      for (const exclusion of patterns.flatMap((pattern) => byPattern.get(pattern) ?? [])) {
        if (!exclusion.recursive && end < path.length) continue;
        found.push({ exclusion, isSpelledAlike: this.#isSpelledAlike(exclusion, at) });
      }
    }
    return found;
  }

  #isSpelledAlike(exclusion: Search, at: Folder): boolean {
    const below = at.absolute.split("/").slice(exclusion.absolute.split("/").length - 1).join("/");
    const spelled = exclusion.spelled + below;
    return this.rules.exclusionIgnoresCase
      ? foldName(spelled) === foldName(at.spelled)
      : spelled.normalize("NFC") === at.spelled.normalize("NFC");
  }
}
