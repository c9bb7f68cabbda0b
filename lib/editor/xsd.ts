// XML schemas from the element declarations, for editors that take only those.

import { ELEMENTS } from "../compile/elements.ts";
import type { AttributeType } from "../compile/framework/attribute.ts";
import { type KnownElement, NAMESPACES } from "../compile/framework/vocabulary.ts";
import { DOCUMENT } from "../compile/framework/walk.ts";
import type { Extension } from "../extensibility/extension.ts";
import type { Dialect } from "../object/section.ts";
import { accepts, Grammar, LOCALIZATION_ELEMENTS, LOCALIZATION_NAMESPACES, wordsOf } from "./grammar.ts";

/** A value that the preprocessor or the binder fills in may be anything. */
const VARIABLE_TYPE =
  '<xs:simpleType name="variable"><xs:restriction base="xs:string"><xs:pattern value="[\\s\\S]*[$!]\\([\\s\\S]*"/></xs:restriction></xs:simpleType>';
const FOREIGN = 'namespace="##other" processContents="lax"';

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function documentation(text: string): string {
  return `<xs:annotation><xs:documentation>${escaped(text)}</xs:documentation></xs:annotation>`;
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function byName(elements: readonly KnownElement[]): Map<string, KnownElement[]> {
  return Map.groupBy(elements, ({ declaration }) => declaration.name);
}

/** The schema of one namespace, which is WiX's own if `foreign` is absent. */
class SchemaWriter {
  readonly #types = new Map<string, readonly string[]>();
  readonly #typeNames = new Map<string, string>();

  constructor(readonly grammar: Grammar, readonly foreign?: string) {}

  /** Where several forms of an element share a type, it takes what any of them takes. */
  #attribute(name: string, types: readonly AttributeType<unknown>[], isRequired: boolean, summary?: string): string {
    const { dialect } = this.grammar;
    const start = `<xs:attribute name="${escaped(name)}"${isRequired ? ' use="required"' : ""}`;
    const note = documentation(summary ?? types[0].description);
    const isNumber = types.every(({ description }) => /^integer, -?\d/.test(description));
    const takesNumbers = isNumber || types.some((type) => accepts(type, "1", dialect));
    const isList = types.every((type) => type.values !== undefined && !accepts(type, "any other text", dialect));
    if (!isNumber && !isList) return `${start} type="xs:string">${note}</xs:attribute>`;
    const words = new Set(types.flatMap((type) => [
      ...wordsOf(type, dialect),
      ...isList ? ["true", "false"].filter((word) => accepts(type, word, dialect)) : [],
      ...type.allowsEmpty ? [""] : [],
    ]));
    const listed = Array.from(words, (word) => `<xs:enumeration value="${escaped(word)}"/>`).join("");
    const list = listed && `<xs:simpleType><xs:restriction base="xs:string">${listed}</xs:restriction></xs:simpleType>`;
    const union = `<xs:union memberTypes="variable${takesNumbers ? " xs:integer" : ""}">${list}</xs:union>`;
    return `${start}>${note}<xs:simpleType>${union}</xs:simpleType></xs:attribute>`;
  }

  #isOwn({ declaration: { namespaces } }: KnownElement): boolean {
    return this.foreign === undefined ? namespaces === undefined : namespaces?.includes(this.foreign) === true;
  }

  #element(name: string, forms: readonly KnownElement[]): string {
    return `<xs:element name="${escaped(name)}" type="${this.#typeOf(name, forms)}">${
      documentation(forms[0].declaration.summary)
    }</xs:element>`;
  }

  #content(parent: string | undefined): string[] {
    const children = byName(this.grammar.childrenOf(parent).filter((each) => this.#isOwn(each)));
    const choices = [...Array.from(children, ([name, forms]) => this.#element(name, forms)), `<xs:any ${FOREIGN}/>`];
    return ['<xs:choice minOccurs="0" maxOccurs="unbounded">', ...indented(choices), "</xs:choice>"];
  }

  #typeOf(name: string, forms: readonly KnownElement[]): string {
    const key = forms.map((form) => this.grammar.elements.indexOf(form)).join();
    if (this.#typeNames.has(key)) return this.#typeNames.get(key)!;
    let typeName = name;
    for (let count = 2; this.#types.has(typeName); count++) typeName = `${name}.${count}`;
    this.#typeNames.set(key, typeName);
    // An element may hold its like, so the name is taken before the content is written.
    this.#types.set(typeName, []);
    const declared = forms.flatMap(({ attributes }) => [...attributes]).filter(([, { refusal }]) => !refusal);
    const attributes = Array.from(Map.groupBy(declared, ([each]) => each), ([each, entries]) => {
      return this.#attribute(
        each,
        entries.map(([, type]) => type),
        forms.every(({ required }) => required.includes(each)),
      );
    });
    const isMixed = forms.some(({ declaration: { text } }) => text === "both" || text === this.grammar.dialect);
    this.#types.set(typeName, [
      `<xs:complexType name="${typeName}"${isMixed ? ' mixed="true"' : ""}>`,
      ...indented([...this.#content(name), ...attributes, `<xs:anyAttribute ${FOREIGN}/>`]),
      "</xs:complexType>",
    ]);
    return typeName;
  }

  /** `<Include>`, which may hold what any element may. */
  include(): string[] {
    const content = indented([
      '<xs:complexType mixed="true">',
      ...indented(this.#content(undefined)),
      "</xs:complexType>",
    ]);
    return ['<xs:element name="Include">', ...content, "</xs:element>"];
  }

  /** The attributes that an extension adds to WiX's elements. */
  addedAttributes(): string[] {
    const added = this.grammar.elements.flatMap((known) => this.grammar.addedTo(known, this.foreign ?? ""));
    return Array.from(Map.groupBy(new Set(added), ({ name }) => name), ([name, forms]) => {
      return this.#attribute(name, forms.map(({ type }) => type), false, forms[0].summary);
    });
  }

  write(namespace: string, first: readonly string[]): string {
    const { grammar, foreign } = this;
    const tops = grammar.childrenOf(foreign === undefined ? DOCUMENT : undefined).filter((each) => this.#isOwn(each));
    const elements = Array.from(byName(tops), ([name, forms]) => this.#element(name, forms));
    const target = escaped(namespace);
    return [
      '<?xml version="1.0" encoding="utf-8"?>',
      "<!-- Written by 'wick schema'. -->",
      `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="${target}" targetNamespace="${target}" elementFormDefault="qualified">`,
      ...indented([...first, ...elements, VARIABLE_TYPE, ...[...this.#types.values()].flat()]),
      "</xs:schema>\n",
    ].join("\n");
  }
}

/** The namespaces in which extensions declare anything for a dialect. WiX's own have one for each. */
function foreignNamespaces(extensions: readonly Extension[], dialect: Dialect): string[] {
  const all = extensions.flatMap(({ elements = [], attributes = [] }) => [...elements, ...attributes]);
  const ofOther = dialect === "v3" ? "http://wixtoolset.org/schemas/v4/" : "http://schemas.microsoft.com/wix/";
  return [...new Set(all.flatMap(({ namespaces = [] }) => namespaces))].filter((each) => !each.startsWith(ofOther));
}

/** One dialect's schemas, by file name. `wix.xsd` imports those of the extensions. */
export function schemasOf(dialect: Dialect, extensions: readonly Extension[]): Map<string, string> {
  const grammar = new Grammar(dialect, ELEMENTS, extensions);
  const strings = new SchemaWriter(new Grammar(dialect, LOCALIZATION_ELEMENTS));
  const files = new Map([["wix.xsd", ""], ["wxl.xsd", strings.write(LOCALIZATION_NAMESPACES[dialect], [])]]);
  const imports = foreignNamespaces(extensions, dialect).map((namespace) => {
    let stem = /(\w+?)(?:Extension)?\W*$/.exec(namespace)?.[1].toLowerCase() ?? "extension";
    while (files.has(`${stem}.xsd`)) stem += "_";
    const writer = new SchemaWriter(grammar, namespace);
    files.set(`${stem}.xsd`, writer.write(namespace, writer.addedAttributes()));
    return `<xs:import namespace="${escaped(namespace)}" schemaLocation="${stem}.xsd"/>`;
  });
  const own = new SchemaWriter(grammar);
  return files.set("wix.xsd", own.write(NAMESPACES[dialect], [...imports, ...own.include()]));
}
