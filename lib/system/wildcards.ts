import { foldName } from "./fold-name.ts";
import { entriesIn, type FolderEntry, type Host } from "./host.ts";
import { PathFinder } from "./path-finder.ts";
import { nativePath, pathUnder, rootOf } from "./windows-path.ts";

/** Whether a name fits a pattern with `*` and `?`, in any case. It never backtracks further than the last star. */
export function fitsWildcard(name: string, pattern: string): boolean {
  const [text, wanted] = [foldName(name), pattern === "*.*" ? "*" : foldName(pattern)];
  let at = 0;
  let next = 0;
  let star = -1;
  /** Where in the text the last star's match ends. */
  let resume = 0;
  while (at < text.length) {
    if (wanted[next] === "*") {
      star = next;
      resume = at;
    } else if (wanted[next] === "?" || wanted[next] === text[at]) at++;
    else if (star < 0) return false;
    else {
      resume++;
      at = resume;
      next = star;
    }
    next++;
  }
  return /^\**$/.test(wanted.slice(next));
}

function entriesOf(host: Host, folder: string): FolderEntry[] {
  return entriesIn(host, folder).toSorted((a, b) => a.name.toUpperCase() < b.name.toUpperCase() ? -1 : 1);
}

/** The files that a path with wildcards names, in name order. `**` stands for any folders, but follows no links. */
export function matchingFiles(host: Host, pattern: string): string[] {
  const native = nativePath(pattern);
  const root = rootOf(native);
  const parts = native.slice(root.length).split(/[\\/]/);
  const wild = parts.findIndex((part) => /[*?]/.test(part));
  const firstWild = wild < 0 ? parts.length - 1 : wild;
  const fixed = root + parts.slice(0, firstWild).map((part) => `${part}/`).join("");
  const finder = new PathFinder(host);
  const search = (folder: string, [part, ...rest]: readonly string[]): string[] => {
    if (part === undefined) return finder.find(folder)?.info.isFile ? [folder] : [];
    const entries = entriesOf(host, folder);
    if (part !== "**") {
      return entries.filter(({ name }) => fitsWildcard(name, part))
        .flatMap(({ name }) => search(pathUnder(folder, name), rest));
    }
    const deeper = entries.filter((entry) => entry.isDirectory)
      .flatMap(({ name }) => search(pathUnder(folder, name), [part, ...rest]));
    return [...search(folder, rest.length === 0 ? ["*"] : rest), ...deeper];
  };
  const start = fixed === "" ? "" : finder.find(fixed)?.path;
  return start === undefined ? [] : search(start, parts.slice(firstWild).filter((part) => part !== ""));
}
