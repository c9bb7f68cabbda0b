import type { KnownElement } from "../compile/framework/vocabulary.ts";
import { DOCUMENT } from "../compile/framework/walk.ts";
import { INSTRUCTIONS } from "../preprocess/walk.ts";
import { absolutePath } from "../system/absolute-path.ts";
import { type Cursor, cursorAt } from "./cursor.ts";
import { wordsOf } from "./grammar.ts";
import { attributeOf, matchAt, namespacesAt, type Stretch, type Tag, writtenName } from "./markup.ts";
import { FORMATTED_KINDS, STATE_KINDS } from "./mentions.ts";
import { type Names, namesOfKind } from "./names.ts";
import type { Site } from "./site.ts";
import { languageOf, roleOf } from "./symbol-kinds.ts";
import { includePlace } from "./variables.ts";

/** A longer list is cut, and asked for again as more is typed. */
const MOST_OFFERS = 500;

/** One thing that may be typed. */
export interface Offer {
  readonly label: string;
  readonly sort: "element" | "attribute" | "word" | "symbol" | "variable";
  readonly detail?: string;
  /** For a new element the attributes that it requires, and for a new attribute none: the blanks to add after it. */
  readonly blanks?: readonly string[];
}

/** The offers, each of which replaces the stretch. */
export interface Completion extends Stretch {
  readonly offers: readonly Offer[];
  readonly isCut: boolean;
}

/** The word that is begun, and what it may become. */
interface Choice {
  readonly typed: string;
  readonly offers: readonly Iterable<Offer>[];
}

function* offersOf(names: Names, sort: Offer["sort"], prefix = ""): Iterable<Offer> {
  for (const [name, detail] of names) yield { label: prefix + name, sort, detail: detail.slice(0, 200) };
}

function words(typed: string, labels: readonly string[]): Choice {
  return { typed, offers: [labels.map((label) => ({ label, sort: "word" }))] };
}

async function symbols(site: Site, typed: string, kind: string): Promise<Choice> {
  const sort = /^[a-z]/.test(kind) ? "variable" : "symbol";
  return { typed, offers: (await namesOfKind(site, kind)).map((names) => offersOf(names, sort)) };
}

/** The element that the children of `<Include>` end up in; undefined if nothing includes the file. */
function includingElement({ workspace, markup, analysis }: Site): string | undefined {
  const place = analysis && includePlace(analysis, markup.file);
  const includer = place && workspace.documents.markup(absolutePath(analysis.host, place.file));
  const name = place && includer?.parentAt(includer.offsetOf(place))?.name;
  return name === "Include" ? undefined : name;
}

function elements(site: Site, typed: string, parent: Tag | undefined): Choice {
  const { grammar, markup, offset } = site;
  if (parent === undefined && /\.wxi$/i.test(markup.file)) return words(typed, ["Include"]);
  let root = parent;
  while (root?.parent !== undefined) root = root.parent;
  const declared = [...namespacesAt(parent)];
  const hasRest = !matchAt(/[\w:]*(\s*<|\s*\/?>|[ \t]*(\r|\n|$))/y, markup.text, offset);
  function offers({ declaration: { name, summary, namespaces }, required }: KnownElement): Offer[] {
    const prefixes = namespaces === undefined
      ? [root?.prefix ?? ""]
      : declared.filter(([, namespace]) => namespaces.includes(namespace)).map(([prefix]) => prefix);
    const blanks = hasRest || required.length === 0 ? undefined : required;
    return prefixes.map((prefix) => ({
      label: writtenName({ prefix, name }),
      sort: "element",
      detail: summary,
      blanks,
    }));
  }
  const parentName = parent?.name === "Include" ? includingElement(site) : parent?.name ?? DOCUMENT;
  return { typed, offers: [grammar.childrenOf(parentName).flatMap(offers)] };
}

function attributes({ grammar, markup, offset }: Site, typed: string, tag: Tag): Choice | undefined {
  const namespaces = namespacesAt(tag);
  const known = grammar.find(tag, namespaces);
  if (known === undefined) return undefined;
  const added = [...namespaces].flatMap(([prefix, namespace]) =>
    grammar.addedTo(known, namespace).map(({ name, type }) => [`${prefix}:${name}`, type] as const)
  );
  // The scanner gives up at the word that is begun, so the attributes after it are looked for in the text.
  const after = matchAt(/(?:"[^"<]*"|'[^'<]*'|[^<>"'])*/y, markup.text, offset)![0];
  const later = Array.from(after.matchAll(/\s([\w:]+)\s*=\s*(?:"[^"]*"|'[^']*')/g), ([, name]) => name);
  const isGiven = (name: string): boolean =>
    later.includes(name) || (attributeOf(tag, name)?.nameStart ?? Infinity) < offset - typed.length;
  const isRequired = (name: string): boolean => known.required.includes(name);
  const offers = [...known.attributes, ...added].filter(([name, { refusal }]) => !refusal && !isGiven(name))
    .sort(([a], [b]) => Number(isRequired(b)) - Number(isRequired(a)))
    .map(([label, { description }]): Offer => ({
      label,
      sort: "attribute",
      detail: isRequired(label) ? `${description} (required)` : description,
      blanks: /^[\w:]*\s*=/.test(after) ? undefined : [],
    }));
  return { typed, offers: [offers] };
}

async function preprocessorVariables(site: Site, typed: string): Promise<Choice> {
  const [prefix] = typed.split(".");
  const isBare = site.grammar.dialect === "v4" && !typed.startsWith("var.");
  const lists = [
    ["variable", isBare ? "" : "var."],
    ...isBare && typed !== "" && "var".startsWith(typed) ? [["variable", "var."]] : [],
    ["sys", "sys."],
    ...prefix === "env" ? [["env", "env."]] : [],
  ];
  const found = await Promise.all(lists.map(([kind]) => namesOfKind(site, kind)));
  const offers = found.flatMap((each, index) => each.map((names) => offersOf(names, "variable", lists[index][1])));
  return { typed, offers: [...offers, ...words(typed, prefix === "env" ? [] : ["env.", "fun.AutoVersion"]).offers] };
}

/** Inside `$(` or `!(`, which may stand anywhere. */
function variables(site: Site, typed: string): Promise<Choice> | Choice | undefined {
  const [, sign, word] = /([$!])\(([\w.]*)$/.exec(typed.replaceAll("$$", "  ").slice(-300)) ?? [];
  if (sign === undefined) return undefined;
  const [, prefix, name] = /^(loc|wix|bind\.(?:property|fileVersion|fileLanguage))\.(.*)/.exec(word) ?? [];
  if (prefix === "loc" || prefix === "wix") return symbols(site, name, prefix === "loc" ? "string" : "WixVariable");
  if (sign === "$") return preprocessorVariables(site, word);
  if (prefix !== undefined) return symbols(site, name, prefix === "bind.property" ? "Property" : "File");
  return words(word, ["loc.", "wix.", "bind.property.", "bind.fileVersion.", "bind.fileLanguage.", "bindpath."]);
}

function inCondition(site: Site, typed: string): Promise<Choice> | undefined {
  const text = typed.replaceAll("&quot;", '"').replaceAll("&amp;", "&");
  const [, sign, word] = /([%&!$?]?)([\w.]*)$/.exec(text.slice(-300))!;
  const isInText = text.split('"').length % 2 === 0;
  return isInText || sign === "%" ? undefined : symbols(site, word, STATE_KINDS[sign] ?? "Property");
}

function inValue(site: Site, typed: string, tag: Tag, attribute?: string): Promise<Choice> | Choice | undefined {
  const language = languageOf(tag, attribute);
  if (language === "condition") return inCondition(site, typed);
  const bracket = language === "formatted" ? /\[([#!$]?)\$?([\w.]*)$/.exec(typed.slice(-300)) : null;
  if (bracket !== null) return symbols(site, bracket[2], FORMATTED_KINDS[bracket[1]]);
  if (attribute === undefined) return undefined;
  const type = site.grammar.attribute(tag, attribute)?.type;
  if (type?.values !== undefined) return words(typed, wordsOf(type, site.grammar.dialect));
  const role = roleOf(tag, attribute);
  if (role?.defines === false) return symbols(site, typed, role.kind);
  if (!type?.description.startsWith("GUID")) return undefined;
  const fresh = { label: crypto.randomUUID().toUpperCase(), sort: "word", detail: "a new GUID" } as const;
  return { typed, offers: [...words(typed, type.description.includes("*") ? ["*"] : []).offers, [fresh]] };
}

function choiceAt(site: Site, cursor: Cursor): Promise<Choice> | Choice | undefined {
  const { typed } = cursor;
  switch (cursor.in) {
    case "element":
      return elements(site, typed, cursor.parent);
    case "endTag":
      return cursor.parent && words(typed, [writtenName(cursor.parent)]);
    case "attribute":
      return attributes(site, typed, cursor.tag);
    case "value":
      return variables(site, typed) ?? inValue(site, typed, cursor.tag, cursor.attribute);
    case "text":
      return variables(site, typed) ?? inValue(site, typed, cursor.tag);
    case "instruction": {
      if (/^\w*$/.test(typed)) return words(typed, INSTRUCTIONS);
      const name = /^(?:ifn?def|undef)\s+(?:var\.)?([\w.]*)$/.exec(typed)?.[1];
      return name === undefined ? variables(site, typed) : symbols(site, name, "variable");
    }
  }
}

/** The first offer of each label, up to one more than may be shown. */
function distinct(lists: Choice["offers"], fits: (label: string) => boolean): Offer[] {
  const found = new Map<string, Offer>();
  for (const list of lists) {
    for (const offer of list) {
      if (offer.label !== "" && !found.has(offer.label) && fits(offer.label)) found.set(offer.label, offer);
      if (found.size > MOST_OFFERS) return [...found.values()];
    }
  }
  return [...found.values()];
}

/** What may be typed at a site. A short list comes whole, for the editor to narrow. */
export async function complete(site: Site): Promise<Completion> {
  const { markup, offset } = site;
  const cursor = cursorAt(markup, offset);
  const choice = async (): Promise<Choice> => (cursor && await choiceAt(site, cursor)) ?? { typed: "", offers: [] };
  const { typed, offers: lists } = await choice();
  const all = distinct(lists, () => true);
  const isCut = all.length > MOST_OFFERS;
  const lower = typed.toLowerCase();
  // The lists are made as they are read, so a second reading needs new ones.
  const offers = isCut ? distinct((await choice()).offers, (label) => label.toLowerCase().includes(lower)) : all;
  return {
    ...markup.stretch({ start: offset - typed.length, end: offset }),
    offers: offers.slice(0, MOST_OFFERS),
    isCut,
  };
}
