// The element declarations as an editor needs them: all at once, with those of .wxi and .wxl files.

import { ELEMENTS } from "../compile/elements.ts";
import type { AttributeType } from "../compile/framework/attribute.ts";
import type { ElementDeclaration } from "../compile/framework/element.ts";
import type { AttributeDeclaration } from "../compile/framework/extension-attribute.ts";
import { text, yesNo } from "../compile/framework/types.ts";
import { type KnownElement, NAMESPACES, Vocabulary } from "../compile/framework/vocabulary.ts";
import { DOCUMENT } from "../compile/framework/walk.ts";
import { knownExtensions } from "../explain/topics.ts";
import type { Extension } from "../extensibility/extension.ts";
import { LOCALIZATION_ATTRIBUTES } from "../localize/parse.ts";
import type { Dialect } from "../object/section.ts";
import type { Host } from "../system/host.ts";
import { type Markup, namespacesAt, splitName, type Tag } from "./markup.ts";

/** The namespace of each dialect's .wxl files. */
export const LOCALIZATION_NAMESPACES: Readonly<Record<Dialect, string>> = {
  v3: "http://schemas.microsoft.com/wix/2006/localization",
  v4: "http://wixtoolset.org/schemas/v4/wxl",
};

const LOCALIZATION_SUMMARIES: Readonly<Record<string, string>> = {
  WixLocalization: "The strings of one culture.",
  String: "A text that sources name as !(loc.Id).",
  UI: "Changes the text, size or place of a dialog or a control for this culture.",
};
const LOCALIZATION_SWITCH = /able$|^(Right|Left|ExtensionDefault)/;

/** The elements of a .wxl file. */
export const LOCALIZATION_ELEMENTS: readonly ElementDeclaration[] = Object.entries(LOCALIZATION_ATTRIBUTES).map((
  [name, attributes],
) => ({
  name,
  summary: LOCALIZATION_SUMMARIES[name],
  parents: [name === "WixLocalization" ? DOCUMENT : "WixLocalization"],
  attributes: Object.fromEntries(attributes.map((each) => [each, LOCALIZATION_SWITCH.test(each) ? yesNo : text])),
  text: name === "String" ? "v3" : name === "UI" ? "both" : undefined,
  compile: () => {},
}));

let builtIn: Promise<Extension[]> | undefined;

/** Loaded once: even a repeated import lets other work go ahead of a completion. */
export function builtInExtensions(host: Host): Promise<Extension[]> {
  builtIn ??= knownExtensions(host);
  return builtIn;
}

/** Whether an attribute takes a text in a dialect. */
export function accepts(type: AttributeType<unknown>, value: string, dialect: Dialect): boolean {
  let isLegal = true;
  const report = ({ level }: { level: string }): void => {
    isLegal &&= level !== "error";
  };
  type.parse(value, { element: "", attribute: "", dialect, report });
  return isLegal;
}

/** The words of an attribute's list that a dialect takes. */
export function wordsOf(type: AttributeType<unknown>, dialect: Dialect): string[] {
  return type.values?.filter((word) => accepts(type, word, dialect)) ?? [];
}

/** The elements and attributes of one dialect, with those of some extensions. */
export class Grammar {
  readonly elements: readonly KnownElement[];
  readonly #vocabulary: Vocabulary;

  constructor(readonly dialect: Dialect, own: readonly ElementDeclaration[], extensions: readonly Extension[] = []) {
    const declarations = [...own, ...extensions.flatMap(({ elements = [] }) => elements)];
    this.#vocabulary = new Vocabulary(dialect, declarations, extensions.flatMap(({ attributes = [] }) => attributes));
    this.elements = declarations.map((each) => this.#vocabulary.prepare(each)).filter(({ parents }) =>
      parents.size > 0
    );
  }

  /** What may be written in an element; with none, what may be written anywhere below the root. */
  childrenOf(parent: string | undefined): KnownElement[] {
    return this.elements.filter(({ parents, declaration: { refusal, skipped } }) =>
      (parent === undefined ? !parents.has(DOCUMENT) : parents.has(parent)) && (refusal === undefined || skipped)
    );
  }

  addedTo(known: KnownElement, namespace: string): AttributeDeclaration[] {
    return this.#vocabulary.addedTo(known, namespace);
  }

  /** A tag's declaration. One that is in the wrong parent, or at the top of an included file, gets any of its name. */
  find(
    tag: Pick<Tag, "name" | "prefix" | "parent">,
    namespaces: ReadonlyMap<string, string>,
  ): KnownElement | undefined {
    const namespace = namespaces.get(tag.prefix) ?? "";
    const named = this.elements.filter(({ declaration }) => declaration.name === tag.name);
    const foreign = named.filter(({ declaration }) => declaration.namespaces?.includes(namespace));
    const forms = foreign.length > 0
      ? foreign
      : named.filter(({ declaration }) => declaration.namespaces === undefined);
    return forms.find(({ parents }) => parents.has(tag.parent?.name ?? DOCUMENT)) ?? forms[0];
  }

  /** An attribute's type, and for an extension's attribute its meaning. */
  attribute(tag: Tag, written: string): { type: AttributeType<unknown>; summary?: string } | undefined {
    const namespaces = namespacesAt(tag);
    const known = this.find(tag, namespaces);
    const { prefix, name } = splitName(written);
    if (known === undefined) return undefined;
    if (prefix !== "") return this.addedTo(known, namespaces.get(prefix) ?? "").find((each) => each.name === name);
    const type = known.attributes.get(name);
    return type && { type };
  }
}

/** The grammar that a file is written in. An included file without a namespace has that of the `usual` dialect. */
export async function grammarOf(
  host: Host,
  markup: Markup,
  usual: Dialect = "v4",
  loaded: readonly Extension[] = [],
): Promise<Grammar> {
  const [root] = markup.tags;
  const namespace = namespacesAt(root).get(root?.prefix ?? "");
  const isCurrent = namespace === NAMESPACES.v4 || namespace === LOCALIZATION_NAMESPACES.v4;
  const dialect = namespace === undefined ? usual : isCurrent ? "v4" : "v3";
  if (/\.wxl$/i.test(markup.file)) return new Grammar(dialect, LOCALIZATION_ELEMENTS);
  const extensions = new Map([...await builtInExtensions(host), ...loaded].map((each) => [each.name, each]));
  return new Grammar(dialect, ELEMENTS, [...extensions.values()]);
}
