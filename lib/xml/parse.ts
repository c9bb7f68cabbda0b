import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure, type Message } from "../diagnostics/message.ts";
import { type Place, wholeFile } from "../diagnostics/place.ts";
import type { Host } from "../system/host.ts";
import { readTextFile } from "./decode.ts";
import { invalidXml, nestedTooDeeply } from "./messages.ts";
import { Scanner, type XmlSink } from "./scan.ts";
import type { XmlAttribute, XmlElement, XmlNode } from "./tree.ts";

/** How deep elements may nest. Later stages walk the tree by recursion. */
export const MOST_ELEMENT_DEPTH = 500;

/** A whole file: its root element and the processing instructions around it. */
export interface XmlDocument {
  readonly nodes: readonly XmlNode[];
  /** The elements that have a processing instruction somewhere below them. */
  readonly instructed: ReadonlySet<XmlElement>;
  /** The end of the last piece of markup. */
  readonly end: Place;
  /** Why reading stopped early. The elements that were still open are marked as broken. */
  readonly fault?: Failure;
}

/** How a text is read. */
export interface ParseOptions {
  /** Allow text and any number of elements at the top. */
  readonly fragment?: boolean;
  /** Namespaces in scope from the start, by prefix; `""` is the default one. */
  readonly namespaces?: Readonly<Record<string, string>>;
  /** Given the root's namespace: whether values keep their tabs and line ends as written, as in WiX 3. */
  readonly keepsWhiteSpace?: (namespace: string) => boolean;
}

interface OpenElement {
  readonly tag: string;
  readonly name: string;
  readonly namespace: string;
  readonly attributes: readonly XmlAttribute[];
  readonly place: Place;
  readonly start: number;
  /** How many declarations are in force outside it. */
  readonly declarationsBefore: number;
  readonly firstChild: number;
  readonly instructionsBefore: number;
}

type Unfinished = { -readonly [Key in keyof XmlAttribute]: XmlAttribute[Key] };

const NOTHING: readonly never[] = [];
const ONE_ROOT = "An XML file holds exactly one outer element, and no text outside it.";

/** Builds the tree from the scanner's pieces, and resolves namespaces. */
class TreeBuilder implements XmlSink {
  keepsWhiteSpace = false;
  readonly #nodes: XmlNode[] = [];
  readonly #open: OpenElement[] = [];
  readonly #instructed = new Set<XmlElement>();
  readonly #attributes: Unfinished[] = [];
  readonly #names = new Map<string, string>();
  readonly #lineEnd: string;
  readonly #namespaces: Map<string, string | undefined>;
  /** Each declaration in force, with the namespace that its prefix had before. */
  readonly #declarations: (readonly [prefix: string, hidden: string | undefined])[] = [];
  #declarationsBefore = 0;
  #attributeCount = 0;
  #instructionCount = 0;
  #line = 1;
  #lineStart = 0;
  #nextLineEnd: number;
  #hasRoot = false;
  /** An end tag is missing or astray, so what the innermost open element holds may belong elsewhere. */
  #misnested = false;

  constructor(private readonly source: string, private readonly file: string, private readonly options: ParseOptions) {
    this.#lineEnd = source.includes("\n") ? "\n" : "\r";
    this.#nextLineEnd = source.indexOf(this.#lineEnd);
    const given = { "": "", xml: "http://www.w3.org/XML/1998/namespace", ...options.namespaces };
    this.#namespaces = new Map(Object.entries(given));
  }

  build(): XmlDocument {
    try {
      return this.#buildWhole();
    } catch (fault) {
      if (!(fault instanceof Failure)) throw fault;
      this.#closeAll();
      return { nodes: this.#nodes, instructed: this.#instructed, end: fault.place!, fault };
    }
  }

  #closeAll(): void {
    const nodes = this.#nodes;
    const markLast = (): void =>
      void Object.assign(nodes.findLast((node) => node.kind === "element") ?? {}, { broken: true });
    const doubted = this.#misnested ? nodes.slice(this.#open.at(-1)!.firstChild) : [];
    // In place, since `instructed` knows the elements by identity.
    for (let node = doubted.pop(); node !== undefined; node = doubted.pop()) {
      if (node.kind !== "element") continue;
      Object.assign(node, { broken: true });
      for (const child of node.children) doubted.push(child);
    }
    if (this.#open.length === 0) markLast();
    while (this.#open.length > 0) {
      this.closeTag(this.#open.at(-1)!.tag, this.source.length, this.source.length);
      markLast();
    }
  }

  #buildWhole(): XmlDocument {
    const { fragment = false } = this.options;
    const last = new Scanner(this.source, this, fragment).scan() - 1;
    const open = this.#open.at(-1);
    if (open !== undefined) this.#stillOpen(open, this.source.length);
    if (!this.#hasRoot && !fragment) this.fail(invalidXml("there is no root element.", ONE_ROOT), last);
    return { nodes: this.#nodes, instructed: this.#instructed, end: this.#placeAt(last) };
  }

  fail(message: Message, offset: number): never {
    throw new Failure(message, this.#placeAt(offset));
  }

  attribute(name: string, value: string, nameStart: number, valueStart: number, valueEnd: number): void {
    if (name.startsWith("xmlns") && (name.length === 5 || name[5] === ":")) {
      this.#declarations.push([name.slice(6), this.#namespaces.get(name.slice(6))]);
      this.#namespaces.set(name.slice(6), value);
    } else this.#attributes[this.#attributeCount++] = { name, namespace: "", value, nameStart, valueStart, valueEnd };
  }

  openTag(tag: string, offset: number): void {
    if (this.#hasRoot && this.#isOutside()) this.fail(invalidXml("there is a second root element.", ONE_ROOT), offset);
    this.#hasRoot = true;
    const place = this.#placeAt(offset);
    if (this.#open.length >= MOST_ELEMENT_DEPTH) throw new Failure(nestedTooDeeply(MOST_ELEMENT_DEPTH), place);
    const attributes = this.#attributes.slice(0, this.#attributeCount);
    this.#attributeCount = 0;
    for (const attribute of attributes) {
      const colon = attribute.name.indexOf(":");
      if (colon < 0) continue;
      attribute.namespace = this.#namespaceOf(attribute.name.slice(0, colon), place);
      attribute.name = attribute.name.slice(colon + 1);
    }
    const colon = tag.indexOf(":");
    const namespace = this.#namespaceOf(colon < 0 ? "" : tag.slice(0, colon), place);
    if (this.#open.length === 0) this.keepsWhiteSpace = this.options.keepsWhiteSpace?.(namespace) ?? false;
    this.#open.push({
      tag,
      name: this.#shared(colon < 0 ? tag : tag.slice(colon + 1)),
      namespace,
      attributes,
      place,
      start: offset,
      declarationsBefore: this.#declarationsBefore,
      firstChild: this.#nodes.length,
      instructionsBefore: this.#instructionCount,
    });
    this.#declarationsBefore = this.#declarations.length;
  }

  closeTag(tag: string, offset: number, end: number): void {
    const open = this.#open.at(-1);
    if (open === undefined) {
      this.fail(invalidXml(`</${tag}> closes nothing.`, "Remove it, or add its start tag."), offset);
    }
    if (open.tag !== tag) this.#stillOpen(open, offset);
    this.#open.pop();
    const { name, namespace, attributes, place, start, firstChild } = open;
    const children = firstChild === this.#nodes.length ? NOTHING : this.#nodes.splice(firstChild);
    const element: XmlElement = { kind: "element", name, namespace, attributes, children, place, start, end };
    if (this.#instructionCount > open.instructionsBefore) this.#instructed.add(element);
    this.#nodes.push(element);
    if (this.#declarationsBefore === open.declarationsBefore) return;
    this.#declarationsBefore = open.declarationsBefore;
    for (const [prefix, hidden] of this.#declarations.splice(open.declarationsBefore).reverse()) {
      this.#namespaces.set(prefix, hidden);
    }
  }

  text(text: string, cdata: boolean, offset: number, end: number): void {
    if (this.#isOutside()) {
      const visible = offset + this.source.slice(offset).search(/[^ \t\r\n]/);
      this.fail(invalidXml("there is text outside the root element.", ONE_ROOT), visible);
    }
    const [opener, closer] = cdata ? ["<![CDATA[".length, "]]>".length] : [0, 0];
    this.#nodes.push({
      kind: "text",
      text,
      cdata,
      place: this.#placeAt(offset),
      start: offset + opener,
      end: end - closer,
    });
  }

  instruction(target: string, body: string, offset: number): void {
    this.#instructionCount++;
    this.#nodes.push({ kind: "instruction", target, body, place: this.#placeAt(offset) });
  }

  #isOutside(): boolean {
    return this.#open.length === 0 && !this.options.fragment;
  }

  #stillOpen({ tag, place }: OpenElement, offset: number): never {
    this.#misnested = true;
    const problem = `<${tag}>, opened on line ${place.line}, is still open here.`;
    return this.fail(invalidXml(problem, `Close it with </${tag}>, or end its start tag with />.`), offset);
  }

  /** Offsets are asked for in rising order, so lines are counted once. */
  #placeAt(offset: number): Place {
    while (this.#nextLineEnd >= 0 && this.#nextLineEnd < offset) {
      this.#line++;
      this.#lineStart = this.#nextLineEnd + 1;
      this.#nextLineEnd = this.source.indexOf(this.#lineEnd, this.#lineStart);
    }
    return { file: this.file, line: this.#line, column: Math.max(1, offset - this.#lineStart + 1) };
  }

  /** One string for each distinct name saves memory, and later lookups find its hash ready. */
  #shared(name: string): string {
    const known = this.#names.get(name);
    if (known === undefined) this.#names.set(name, name);
    return known ?? name;
  }

  #namespaceOf(prefix: string, place: Place): string {
    const namespace = this.#namespaces.get(prefix);
    if (namespace !== undefined) return namespace;
    const cure = `Declare it on the root element: xmlns:${prefix}="...".`;
    throw new Failure(invalidXml(`the prefix '${prefix}' is not declared.`, cure), place);
  }
}

/** The tree of a text, up to its first fault. A DOCTYPE is passed over, and nothing is fetched. */
export function parseSoFar(text: string, file: string, options: ParseOptions = {}): XmlDocument {
  return new TreeBuilder(text, file, options).build();
}

/** Parses a whole text, or throws a Failure at its first fault. */
export function parseDocument(text: string, file: string, options: ParseOptions = {}): XmlDocument {
  const document = parseSoFar(text, file, options);
  if (document.fault !== undefined) throw document.fault;
  return document;
}

/** The root element of an XML text. */
export function parseXml(
  text: string,
  file: string,
  diagnostics: Diagnostics,
  options?: ParseOptions,
): XmlElement | undefined {
  return diagnostics.attempt(() => parseDocument(text, file, options).nodes.find((node) => node.kind === "element"));
}

/** The root element of an XML file in any of the encodings that people save. */
export function readXmlFile(
  host: Host,
  path: string,
  diagnostics: Diagnostics,
  options?: ParseOptions,
): XmlElement | undefined {
  const text = diagnostics.attempt(() => readTextFile(host, path, diagnostics), wholeFile(path));
  return text === undefined ? undefined : parseXml(text, path, diagnostics, options);
}
