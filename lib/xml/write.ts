import { Failure } from "../diagnostics/message.ts";
import { unwritableCharacter } from "./messages.ts";
import type { XmlElement, XmlNode } from "./tree.ts";

/** Attributes in the order written. One whose value is undefined is left out. */
export type Attributes = Readonly<Record<string, string | number | undefined>>;

const ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#x9;",
  "\n": "&#xA;",
  "\r": "&#xD;",
};
const NEEDS_CARE = /[^ !#-%'-;=?-~]/;
const OUTSIDE_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

function escape(text: string, special: RegExp): string {
  if (!NEEDS_CARE.test(text)) return text;
  const outside = OUTSIDE_XML.exec(text);
  if (outside) throw new Failure(unwritableCharacter(outside[0].charCodeAt(0), text));
  // Controls that XML allows are still written as references, so that printing the result is safe.
  return text.replace(special, (character) => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`);
}

/** Whether XML can hold every character of a text. The writing functions throw a Failure where it cannot. */
export function isWritable(text: string): boolean {
  return !OUTSIDE_XML.test(text);
}

/** Text as it is written between tags. */
export function escapeText(text: string): string {
  return escape(text, /[&<>\r\x7f-\x9f]/g);
}

/** A value as it is written between double quotes. */
export function escapeAttribute(value: string): string {
  return escape(value, /[&<>"\t\n\r\x7f-\x9f]/g);
}

/** Text that WiX's preprocessor gives back unchanged: each `$` that it would act on is doubled. */
export function escapeDollars(text: string): string {
  return text.replace(/\$+/g, (run, at: number) => run.length > 1 || text[at + 1] === "(" ? run + run : run);
}

/** Writes indented XML, one element a line. An element that gets no content closes itself. */
export class XmlWriter {
  readonly #pieces: string[] = [];
  readonly #open: string[] = [];
  readonly #indent: string;
  #startTagOpen = false;

  constructor({ indent = 2, declaration = true }: { indent?: number; declaration?: boolean } = {}) {
    this.#indent = " ".repeat(indent);
    if (declaration) this.#pieces.push('<?xml version="1.0" encoding="utf-8"?>\n');
  }

  /** Starts an element, which {@linkcode XmlWriter.close} ends. */
  open(name: string, attributes: Attributes = {}): this {
    this.#startLine(startTag(name, attributes));
    this.#open.push(name);
    this.#startTagOpen = true;
    return this;
  }

  /** Ends the innermost open element. */
  close(): this {
    const name = this.#open.pop();
    if (this.#startTagOpen) this.#pieces.push(" />\n");
    else this.#startLine(`</${name}>\n`);
    this.#startTagOpen = false;
    return this;
  }

  /** A whole element that holds text or nothing. Text that is only white space is kept by a CDATA section. */
  element(name: string, attributes: Attributes = {}, text = ""): this {
    this.#startLine(startTag(name, attributes) + (text === "" ? " />\n" : `>${content(text)}</${name}>\n`));
    return this;
  }

  /** Text on a line of its own, among elements. */
  text(text: string): this {
    this.#startLine(`${content(text)}\n`);
    return this;
  }

  /** A comment. Hyphens that would end it are parted, and what XML cannot hold becomes `?`. */
  comment(text: string): this {
    this.#startLine(`<!-- ${text.replace(new RegExp(OUTSIDE_XML, "gu"), "?").replace(/-(?=-)/g, "- ")} -->\n`);
    return this;
  }

  /** A processing instruction. */
  instruction(target: string, body: string): this {
    this.#startLine(`<?${target} ${body.replaceAll("?>", "? >")}?>\n`);
    return this;
  }

  /** What has been written, with every open element closed. */
  toString(): string {
    while (this.#open.length > 0) this.close();
    return this.#pieces.join("");
  }

  #startLine(text: string): void {
    this.#pieces.push((this.#startTagOpen ? ">\n" : "") + this.#indent.repeat(this.#open.length) + text);
    this.#startTagOpen = false;
  }
}

function content(text: string): string {
  return /^[ \t\r\n]+$/.test(text) ? `<![CDATA[${text}]]>` : escapeText(text);
}

function startTag(name: string, attributes: Attributes): string {
  let tag = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    if (value !== undefined) tag += ` ${key}="${escapeAttribute(String(value))}"`;
  }
  return tag;
}

/** A prefix for each namespace but the default one, from the last word of its name: `util` for `.../wxs/util`. */
function choosePrefixes(element: XmlElement, standard: string, prefixes: Map<string, string>): void {
  const used = element.attributes.map((attribute) => attribute.namespace);
  for (const namespace of element.namespace === standard ? used : [element.namespace, ...used]) {
    if (namespace === "" || prefixes.has(namespace)) continue;
    const word = /([a-z]+?)(?:extension)?\W*$/i.exec(namespace.slice(-40))?.[1].toLowerCase() ?? "ns";
    const taken = word.startsWith("xml") || [...prefixes.values()].includes(word);
    prefixes.set(namespace, taken ? `ns${prefixes.size}` : word);
  }
  for (const child of element.children) if (child.kind === "element") choosePrefixes(child, standard, prefixes);
}

/** A tree, or a run of nodes, as indented XML. `value` may change each attribute value and text on its way out. */
export function writeXml(
  nodes: XmlElement | readonly XmlNode[],
  options: { indent?: number; declaration?: boolean; value?: (text: string) => string } = {},
): string {
  const writer = new XmlWriter(options);
  const value = options.value ?? ((text: string): string => text);
  const write = (node: XmlNode, standard: string, prefixes?: Map<string, string>): unknown => {
    if (node.kind === "text") return writer.text(value(node.text).trim());
    if (node.kind === "instruction") return writer.instruction(node.target, node.body);
    const attributes: Record<string, string> = Object.create(null);
    if (node.namespace !== standard && (prefixes === undefined || !prefixes.has(node.namespace))) {
      standard = node.namespace;
      attributes.xmlns = standard;
    }
    if (prefixes === undefined) {
      prefixes = new Map([["http://www.w3.org/XML/1998/namespace", "xml"]]);
      choosePrefixes(node, standard, prefixes);
      for (const [namespace, prefix] of prefixes) if (prefix !== "xml") attributes[`xmlns:${prefix}`] = namespace;
    }
    for (const { name, namespace, value: text } of node.attributes) {
      attributes[namespace === "" ? name : `${prefixes.get(namespace)}:${name}`] = value(text);
    }
    const name = node.namespace === standard ? node.name : `${prefixes.get(node.namespace)}:${node.name}`;
    const texts = node.children.filter((child) => child.kind === "text");
    if (texts.length === node.children.length) {
      return writer.element(name, attributes, value(texts.map((child) => child.text).join("")));
    }
    writer.open(name, attributes);
    for (const child of node.children) write(child, standard, prefixes);
    return writer.close();
  };
  for (const node of "kind" in nodes ? [nodes] : nodes) write(node, "");
  return writer.toString();
}
