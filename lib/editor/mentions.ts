// Every place in a file that names a symbol, a variable or a localized string.

import { tokenAt } from "../condition/tokens.ts";
import type { Range } from "../xml/written.ts";
import type { Markup, Stretch, Tag, WrittenInstruction } from "./markup.ts";
import { familyOf, languageOf, type Role, roleOf } from "./symbol-kinds.ts";

/** One name where it is written. The kinds `variable`, `env`, `sys` and `string` are not the linker's. */
export interface Mention extends Stretch, Role {
  readonly name: string;
  /** The element that it stands in; none in an instruction. */
  readonly tag?: Tag;
}

/** What the signs in `[#File]` and in `&Feature` read. */
export const FORMATTED_KINDS: Readonly<Record<string, string>> = {
  "": "Property",
  "#": "File",
  "!": "File",
  $: "Component",
};
export const STATE_KINDS: Readonly<Record<string, string>> = {
  "&": "Feature",
  "!": "Feature",
  $: "Component",
  "?": "Component",
};

const VARIABLE = /\$\$|\$\((?:(var|env|sys|loc|wix|fun)\.)?([^()]+)(?=\))/g;
const LATE_VARIABLE =
  /!\((loc|wix)\.([\w.]+)|!\(bind\.(property|file(?:Version|Language)|assembly\w+|packageVersion)\.([\w.]+)/g;
const VARIABLE_KINDS: Readonly<Record<string, string>> = { var: "variable", loc: "string", wix: "WixVariable" };
const FORMATTED = /\[([#!$]?)([A-Za-z_][\w.]*)\]/g;
/** A name, after any access modifier. One that variables make up is no mention. */
const WHOLE_NAME = /^\s*(?:[a-z]+ +)?([\w.{}-]+)\s*$/;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** A condition with the same offsets, in which entities are their characters and variables are numbers. */
function masked(written: string, cdata: boolean): string {
  const filled = written.replace(/\$\$|[$!]\([^()]*\)/g, (found) => found === "$$" ? " $" : "0".repeat(found.length));
  return cdata
    ? filled
    : filled.replace(/&(amp|lt|gt|quot|apos);/g, (all, name) => ENTITIES[name].padStart(all.length));
}

class MentionFinder {
  readonly found: Mention[] = [];

  constructor(readonly markup: Markup) {
    for (const tag of markup.tags) {
      for (const attribute of tag.attributes) this.#inValue(tag, attribute.name, attribute, false);
    }
    for (const text of markup.texts) this.#inValue(text.parent, undefined, text, text.cdata);
    for (const instruction of markup.instructions) this.#inInstruction(instruction);
    this.found.sort((a, b) => a.start - b.start);
  }

  /** Notes the name that ends at an offset. */
  #add(kind: string, name: string, end: number, tag?: Tag, defines = false): void {
    this.found.push({ file: this.markup.file, kind, name, defines, tag, start: end - name.length, end });
  }

  /** An attribute's value, or without one the inner text. */
  #inValue(tag: Tag, attribute: string | undefined, { start, end }: Range, cdata: boolean): void {
    const written = this.markup.text.slice(start, end);
    const role = roleOf(tag, attribute ?? (tag.name === "Property" ? "Value" : ""));
    const name = role && WHOLE_NAME.exec(written)?.[1];
    if (role && name) return this.#add(role.kind, name, start + written.trimEnd().length, tag, role.defines);
    if (written.includes("(")) this.#inVariables(written, start, tag);
    const language = languageOf(tag, attribute);
    if (language === "condition") return this.#inCondition(written, start, tag, cdata);
    if (language === "plain" || !written.includes("[")) return;
    for (const { 0: all, 1: sign, 2: name, index } of written.replaceAll("[$$", " [$").matchAll(FORMATTED)) {
      this.#add(FORMATTED_KINDS[sign], name, start + index + all.length - 1, tag);
    }
  }

  #inVariables(written: string, start: number, tag?: Tag): void {
    for (const { 0: all, 1: prefix = "var", 2: name, index } of written.matchAll(VARIABLE)) {
      if (name === undefined || prefix === "fun") continue;
      this.#add(VARIABLE_KINDS[prefix] ?? prefix, name, start + index + all.length, tag);
    }
    for (const { 0: all, 1: prefix, 2: name, 3: fact, 4: id, index } of written.matchAll(LATE_VARIABLE)) {
      const kind = prefix === undefined ? fact === "property" ? "Property" : "File" : VARIABLE_KINDS[prefix];
      this.#add(kind, name ?? id, start + index + all.length, tag);
    }
  }

  #inCondition(written: string, start: number, tag: Tag, cdata: boolean): void {
    const text = masked(written, cdata);
    for (let token = tokenAt(text, 0); token.kind !== "end"; token = tokenAt(text, token.end)) {
      if (token.kind !== "property" && token.kind !== "state") continue;
      const { name, end } = token;
      const isWhole = written.endsWith(name, end) && written[token.start - 1] + text[token.start - 1] !== ")0";
      if (isWhole) this.#add(token.kind === "state" ? STATE_KINDS[token.sign] : "Property", name, start + end, tag);
    }
  }

  #inInstruction({ target, start, end }: WrittenInstruction): void {
    const written = this.markup.text.slice(start, end - 2);
    const defines = target === "define" || target === "foreach";
    const named = /^<\?\w+\s+(?:(var|env|sys)\.)?([^\s=$]+)(?![^\s=])/.exec(written);
    if (named !== null && (defines || /^(undef|ifn?def)$/.test(target))) {
      const [all, prefix = "var", name] = named;
      this.#add(VARIABLE_KINDS[prefix] ?? prefix, name, start + all.length, undefined, defines);
    }
    this.#inVariables(written, start);
  }
}

const FOUND = new WeakMap<Markup, readonly Mention[]>();

/** In the order of the text. */
export function mentionsIn(markup: Markup): readonly Mention[] {
  if (!FOUND.has(markup)) FOUND.set(markup, new MentionFinder(markup).found);
  return FOUND.get(markup)!;
}

/** The mention that a cursor touches, in its name or in the `$(var.` before that. */
export function mentionAt(markup: Markup, offset: number): Mention | undefined {
  const next = mentionsIn(markup).find(({ end }) => offset <= end);
  if (next === undefined) return undefined;
  const opener = /[$!]\((\w+\.)*$/.exec(markup.text.slice(Math.max(0, next.start - 40), next.start))?.[0] ?? "";
  return offset >= next.start - opener.length ? next : undefined;
}

/** Equal for all mentions of one thing. */
export function symbolKey({ kind, name }: Pick<Mention, "kind" | "name">): string {
  return `${familyOf(kind)}:${name}`;
}
