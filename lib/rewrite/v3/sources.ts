// The files that are converted together, and what only all of them can tell.

import type { Diagnostics } from "../../diagnostics/diagnostics.ts";
import { Failure } from "../../diagnostics/message.ts";
import type { Place } from "../../diagnostics/place.ts";
import type { BuildOptions } from "../../driver/options.ts";
import { unquoted } from "../../preprocess/definitions.ts";
import { absolutePath } from "../../system/absolute-path.ts";
import { addTo } from "../../system/collections.ts";
import { whyUnreadable } from "../../system/errors.ts";
import { environmentVariable, type Host } from "../../system/host.ts";
import { PathFinder } from "../../system/path-finder.ts";
import { folderOf, isRooted, nameOf, pathUnder } from "../../system/windows-path.ts";
import { childTags, type Markup, parseMarkup, type Tag } from "../../xml/markup.ts";
import { cannotRead } from "../../xml/messages.ts";
import { instructionOf, localNameOf, nodesIn } from "../edit.ts";
import { notConvertible } from "../messages.ts";
import { readForRewriting, type TextFile } from "../text-file.ts";
import { areExclusive, standingOf, wholeOf } from "./branches.ts";
import { currentNamespace, kindOf, namespaceOf } from "./namespaces.ts";
import { Variables } from "./variables.ts";

/** A v3 file, as a tree that conversion edits. */
export interface SourceFile {
  readonly file: TextFile;
  readonly fullPath: string;
  readonly whole: Tag;
  readonly root: Tag;
}

/** Whether a file is still to be converted. Throws a Failure for one that never can be. */
function isOld(root: Tag, file: string): boolean {
  const [name, namespace] = [localNameOf(root), namespaceOf(root)];
  const place = { file, line: root.line, column: root.column };
  if (!["Wix", "Include", "WixLocalization"].includes(name)) {
    throw new Failure(notConvertible(`its root is <${name}>`, "Name only .wxs, .wxi, .wxl and .wixproj files."), place);
  }
  if (namespace.startsWith("http://wixtoolset.org/schemas/v4/")) return false;
  // v3 takes an include in any namespace.
  if (namespace === "" || currentNamespace(namespace) !== namespace || name === "Include") return true;
  const cure = "Only WiX 3 sources are converted. wick builds those of WiX 2 as they are.";
  throw new Failure(notConvertible(`its namespace is '${namespace}'`, cure), place);
}

export class Sources {
  readonly files: SourceFile[] = [];
  readonly variables: Variables;
  /** By real path; undefined for a file that needs no converting. */
  readonly #opened = new Map<string, SourceFile | undefined>();
  readonly #byWhole = new Map<Tag, SourceFile>();
  /** By the root of an include, the instructions that bring it in. */
  readonly #includers = new Map<Tag, Markup[]>();
  readonly #finder: PathFinder;

  constructor(readonly host: Host, readonly options: BuildOptions, readonly diagnostics: Diagnostics) {
    this.variables = new Variables(options.defines ?? {}, (name) => environmentVariable(host, name));
    this.#finder = new PathFinder(host);
  }

  /** Opens the files, and with `follows` those that any of their branches includes. */
  open(paths: readonly string[], follows: boolean): void {
    for (const path of paths) this.#open(path);
    for (const source of this.files) {
      for (const node of nodesIn(source.whole).filter((each) => instructionOf(each).target === "include")) {
        for (const { root } of this.#included(node, source, follows)) addTo(this.#includers, root, node);
      }
    }
  }

  sourceOf(node: Markup): SourceFile {
    return this.#byWhole.get(wholeOf(node))!;
  }

  placeOf(node: Markup): Place {
    return { file: this.sourceOf(node).file.path, line: node.line, column: node.column };
  }

  /** The instructions that include a node's file. */
  includersOf(node: Markup): readonly Markup[] {
    return this.#includers.get(this.sourceOf(node).root) ?? [];
  }

  /**
   * The elements that a node is in, in one build or another. Start tags in the branches of a conditional are nested
   * in the text but stand for each other, and the top of an include is in whatever includes it.
   */
  parentsOf(node: Markup, passed: readonly Tag[] = []): Tag[] {
    let parent = node.parent!;
    while (areExclusive(parent, node)) parent = parent.parent!;
    if (parent.parent?.parent === undefined && localNameOf(parent) === "Include") {
      if (passed.includes(parent)) return [];
      return [...new Set(this.includersOf(node).flatMap((each) => this.parentsOf(each, [...passed, parent])))];
    }
    const parents = [parent];
    for (let outer = parent.parent; outer && areExclusive(outer, parent); outer = outer.parent) {
      if (!areExclusive(outer, node)) parents.push(outer);
    }
    return parents;
  }

  /** Whether one source can pass a node more than once, by a loop or by including its file again. */
  isRepeated(node: Markup): boolean {
    const includers = this.includersOf(node);
    return [node, ...includers].some((each) => standingOf(each).inLoop) ||
      new Set(includers.map(wholeOf)).size < includers.length;
  }

  /** Whether a node is in an element of this kind, in any build. */
  isIn(node: Markup, kind: string): boolean {
    return this.parentsOf(node).some((parent) => kindOf(parent) === kind);
  }

  #open(path: string): SourceFile | undefined {
    return this.diagnostics.attempt(() => {
      const fullPath = absolutePath(this.host, path);
      const real = this.#real(fullPath);
      if (this.#opened.has(real)) return this.#opened.get(real);
      this.#opened.set(real, undefined);
      const file = readForRewriting(this.host, path);
      const whole = parseMarkup(file.text, path);
      for (const node of nodesIn(whole)) this.variables.learn(node);
      const [root] = childTags(whole);
      if (!isOld(root, path)) return undefined;
      const source = { file, fullPath, whole, root };
      this.files.push(source);
      this.#opened.set(real, source);
      this.#byWhole.set(whole, source);
      return source;
    });
  }

  #real(fullPath: string): string {
    const found = this.#finder.find(fullPath);
    try {
      return found === undefined ? fullPath : this.host.realPath(found.path);
    } catch (thrown) {
      throw new Failure(cannotRead(fullPath, whyUnreadable(thrown)));
    }
  }

  #included(instruction: Markup, { file, fullPath }: SourceFile, follows: boolean): SourceFile[] {
    const written = unquoted(instructionOf(instruction).body.trim());
    const located = written.replace("$(sys.SOURCEFILEDIR)", () => folderOf(fullPath)).replace("$(sys.CURRENTDIR)", "");
    const folders = [folderOf(file.path), ...this.options.includePaths ?? [], ""];
    const paths = this.variables.valuesOf(located).flatMap((name) =>
      (isRooted(name) ? [name] : folders.map((folder) => pathUnder(folder, name)))
        .map((path) => this.#finder.find(path)).find((found) => found?.info.isFile)?.path ?? []
    );
    if (paths.length > 0) {
      const sourceAt = (path: string): SourceFile | undefined =>
        follows ? this.#open(path) : this.#opened.get(this.#real(absolutePath(this.host, path)));
      return paths.flatMap((path) => sourceAt(path) ?? []);
    }
    const name = nameOf(written).replace(/^.*\)/, "").toLowerCase();
    return this.files.filter((each) => nameOf(each.fullPath).toLowerCase() === name);
  }
}
