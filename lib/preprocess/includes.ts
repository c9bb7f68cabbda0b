import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { PathFinder } from "../system/path-finder.ts";
import { folderOf, isRooted, pathUnder } from "../system/windows-path.ts";
import { readTextFile } from "../xml/decode.ts";
import { parseDocument, type XmlDocument } from "../xml/parse.ts";
import { includeNotFound } from "./messages.ts";
import type { Scope } from "./scope.ts";

/** An included file. `again` says that this source has included it before. */
export interface Included {
  readonly path: string;
  readonly document: XmlDocument;
  readonly again: boolean;
}

/** Finds and parses the files that one source includes, each once. */
export class Includes {
  readonly #finder: PathFinder;
  readonly #paths = new Map<string, string>();
  readonly #documents = new Map<string, XmlDocument>();
  readonly #realPaths = new Set<string>();

  constructor(readonly scope: Scope, readonly diagnostics: Diagnostics) {
    this.#finder = new PathFinder(scope.options.host);
  }

  /** Looks beside the including file, then in each `-I` folder. */
  load(name: string, includer: string): Included {
    const key = `${folderOf(includer)}\0${name}`;
    const path = this.#paths.get(key) ?? this.#find(name, folderOf(includer));
    this.#paths.set(key, path);
    let document = this.#documents.get(path);
    if (document !== undefined) return { path, document, again: true };
    const { host } = this.scope.options;
    const text = readTextFile(host, path, this.diagnostics);
    // One file has endless spellings, such as `a/../x.wxi`, and each is read anew.
    const realPath = host.realPath(path);
    const again = this.#realPaths.has(realPath);
    if (again) this.scope.growth.addCharacters(10_000 + 10 * text.length);
    this.#realPaths.add(realPath);
    document = parseDocument(text, path, { keepsWhiteSpace: () => this.scope.rules.keepsWhiteSpace });
    this.#documents.set(path, document);
    return { path, document, again };
  }

  #find(name: string, beside: string): string {
    const folders = isRooted(name) ? [] : [beside, ...this.scope.options.includePaths ?? []];
    for (const folder of isRooted(name) ? [""] : folders) {
      const found = this.#finder.find(pathUnder(folder, name.replace(/^(\.[\\/])+/, "")));
      if (found?.info.isFile) return found.path;
    }
    throw new Failure(includeNotFound(name, folders.map((folder) => folder || ".")));
  }
}
