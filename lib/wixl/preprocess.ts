// wixl's preprocessor shares little with WiX's but the look, so that WiX's rules would give other packages.

import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure, type Message } from "../diagnostics/message.ts";
import { type Place, wholeFile } from "../diagnostics/place.ts";
import { Growth, LimitFailure } from "../preprocess/limits.ts";
import * as wix from "../preprocess/messages.ts";
import { absolutePath } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import { folderOf, nameOf, pathUnder } from "../system/windows-path.ts";
import { readTextFile } from "../xml/decode.ts";
import { MOST_ELEMENT_DEPTH, parseDocument } from "../xml/parse.ts";
import type { XmlElement, XmlInstruction, XmlNode } from "../xml/tree.ts";
import { holds } from "./condition.ts";
import { badInstruction, badVariable, wixlsWay } from "./messages.ts";

/** What wixl's command line tells its preprocessor. */
export interface WixlPreprocessOptions {
  readonly defines: ReadonlyMap<string, string>;
  /** `$(sys.BUILDARCH)` */
  readonly arch: string;
  readonly includeFolders: readonly string[];
}

interface Branch {
  readonly place: Place;
  isTaken: boolean;
  isElse: boolean;
}

/** One source and the files that it includes. */
class Preprocessor {
  readonly #variables: Map<string, string>;
  readonly #required = new Set<string>();
  readonly #growth = new Growth();
  readonly #finder: PathFinder;
  #place: Place;

  constructor(
    readonly host: Host,
    file: string,
    readonly options: WixlPreprocessOptions,
    readonly diagnostics: Diagnostics,
  ) {
    this.#variables = new Map(options.defines);
    this.#finder = new PathFinder(host);
    this.#place = wholeFile(file);
  }

  run(): XmlElement[] {
    try {
      return this.#nodes(this.#read(this.#place.file), 0).filter((node) => node.kind === "element");
    } catch (thrown) {
      this.diagnostics.reportFailure(thrown, this.#place);
      return [];
    }
  }

  warn(message: Message): void {
    this.diagnostics.report(message, this.#place);
  }

  lookUp(reference: string): string | undefined {
    const [, prefix, name] = /^(var|env|sys)\.(.+)$/s.exec(reference) ?? [];
    if (prefix === "var") return this.#variables.get(name);
    if (prefix === "env") return /[=\0]/.test(name) ? undefined : this.host.variable(name);
    if (name === "BUILDARCH") return this.options.arch;
    if (name === "CURRENTDIR") return this.host.workingFolder();
    if (name === "SOURCEFILEPATH") return absolutePath(this.host, this.#place.file);
    if (name !== "SOURCEFILEDIR") throw new Failure(badVariable(reference));
    this.warn(wixlsWay("$(sys.SOURCEFILEDIR) is the name of the file, not its folder", "Use a path without it."));
    return nameOf(this.#place.file);
  }

  #read(path: string): readonly XmlNode[] {
    const text = readTextFile(this.host, path, this.diagnostics);
    this.#growth.addCharacters(10_000 + text.length);
    return parseDocument(text, path).nodes;
  }

  #expand(text: string): string {
    if (!text.includes("$")) return text;
    return text.replace(/\$(\([^)]*\)?)?/g, (whole: string, call: string | undefined, at: number) => {
      if (call === undefined) return this.#loneDollar(text, at);
      if (!/^\([^(]*\)$/.test(call)) throw new Failure(badVariable(whole));
      const value = this.lookUp(call.slice(1, -1));
      if (value === undefined) {
        throw new Failure(wix.undefinedVariable(call.slice(1, -1), "Define it, or pass it with -D."));
      }
      this.#growth.addCharacters(value.length);
      if (value.includes("$(")) {
        this.warn(wixlsWay(`the variable inside the value of ${whole} stays as it is written`, "Use it directly."));
      }
      return value;
    });
  }

  /** Each run of dollars loses its last. */
  #loneDollar(text: string, at: number): string {
    if (text[at + 1] === "$") return "$";
    if (text[at - 1] !== "$") this.warn(wixlsWay(`a lone $ is dropped from '${text.slice(0, 80)}'`, "Write $$."));
    return "";
  }

  #nodes(nodes: readonly XmlNode[], depth: number): XmlNode[] {
    if (depth > MOST_ELEMENT_DEPTH) throw new LimitFailure(wix.includedTooDeeply(MOST_ELEMENT_DEPTH));
    const branches: Branch[] = [];
    const made: (readonly XmlNode[])[] = [];
    for (const node of nodes) {
      this.#place = node.place;
      this.#growth.addNode();
      const isLive = branches.every((branch) => branch.isTaken);
      if (node.kind === "instruction" && this.#branch(node, branches, isLive)) continue;
      if (!isLive) continue;
      if (node.kind === "instruction") made.push(this.#instruction(node, depth));
      else if (node.kind === "text") made.push([{ ...node, text: this.#expand(node.text) }]);
      else {
        const attributes = node.attributes.map((attribute) => ({ ...attribute, value: this.#expand(attribute.value) }));
        made.push([{ ...node, attributes, children: this.#nodes(node.children, depth + 1) }]);
      }
    }
    if (branches.length > 0) throw new Failure(badInstruction("if", "has no endif in its element"), branches[0].place);
    return made.flat();
  }

  /** Returns false for an instruction that opens or closes no branch. */
  #branch({ target, body, place }: XmlInstruction, branches: Branch[], isLive: boolean): boolean {
    const last = branches.at(-1);
    if (target === "if" || target === "ifdef" || target === "ifndef") {
      if (branches.length >= MOST_ELEMENT_DEPTH) throw new LimitFailure(badInstruction(target, "nests too deeply"));
      branches.push({ place, isTaken: isLive && this.#test(target, body.trim()), isElse: false });
    } else if (target === "elseif") {
      this.warn(wixlsWay("<?elseif?> does nothing, and the branch before it goes on", "Put an if inside an else."));
    } else if (target !== "else" && target !== "endif") return false;
    else if (last === undefined || (target === "else" && last.isElse)) {
      throw new Failure(badInstruction(target, "has no if in its element"));
    } else if (target === "endif") branches.pop();
    else Object.assign(last, { isTaken: !last.isTaken, isElse: true });
    return true;
  }

  #test(target: string, body: string): boolean {
    return target === "if" ? holds(body, this) : (this.lookUp(body) !== undefined) === (target === "ifdef");
  }

  #instruction({ target, body }: XmlInstruction, depth: number): readonly XmlNode[] {
    if (target === "include" || target === "require") return this.#include(target, this.#expand(body).trim(), depth);
    if (target === "error") throw new Failure(wix.authoredError(this.#expand(body).trim()));
    if (target === "define") this.#define(body);
    else if (target === "undef") this.#variables.delete(body.trim());
    else if (target === "warning") this.warn(wix.authoredWarning(this.#expand(body).trim()));
    // wixl-heat signs its output with <?ignore?>, and editors leave such as xml-model.
    else if (!/^(ignore$|xml)/.test(target)) this.warn(wixlsWay(`<?${target}?> does nothing`, "Remove it."));
    return [];
  }

  #define(body: string): void {
    const sign = body.indexOf("=");
    const [name, value] = [body.slice(0, sign).trim(), body.slice(sign + 1).trim()];
    if (sign < 0 || name === "") throw new Failure(badInstruction("define", "needs a name, = and a value"));
    this.#variables.set(name.replace(/^var\./, ""), /^(["']).*\1$/s.test(value) ? value.slice(1, -1) : value);
  }

  #include(target: string, name: string, depth: number): readonly XmlNode[] {
    if (target === "require" && this.#required.has(name)) return [];
    if (target === "require") this.#required.add(name);
    const folders = ["", ...this.options.includeFolders, folderOf(this.#place.file)];
    const found = folders.values().map((folder) => this.#finder.find(pathUnder(folder, name)))
      .find((each) => each?.info.isFile);
    if (found === undefined) throw new Failure(wix.includeNotFound(name, folders.map((folder) => folder || ".")));
    return this.#nodes(this.#read(found.path), depth + 1)
      .flatMap((node) => node.kind === "element" && node.name === "Include" ? node.children : [node]);
  }
}

/** The elements at the top of a source, as wixl's preprocessor leaves them. After an error there are none. */
export function preprocessAsWixl(
  host: Host,
  file: string,
  options: WixlPreprocessOptions,
  diagnostics: Diagnostics,
): XmlElement[] {
  return new Preprocessor(host, file, options, diagnostics).run();
}
