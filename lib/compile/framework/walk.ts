import { about, type Message } from "../../diagnostics/message.ts";
import type { Place } from "../../diagnostics/place.ts";
import { generateIdentifier, generateShortName, isShortName, type NameKind } from "../../object/names.ts";
import type { ReferenceKind } from "../../object/reference-kind.ts";
import type { Access, Dialect, Fields, Membership, Platform, Section } from "../../object/section.ts";
import type { Generation } from "../../object/wix-version.ts";
import type { TableDefinition } from "../../schema/definition.ts";
import { innerText, type XmlElement } from "../../xml/tree.ts";
import type { ElementContext, ScopeKey } from "./context.ts";
import type { ElementDeclaration } from "./element.ts";
import { foreignElement } from "./foreign.ts";
import { IN_FAILED_ELEMENT, loseNames, loseRows, loseTree } from "./lost.ts";
import * as say from "./messages.ts";
import { OWN_ID } from "./own-id.ts";
import { type AddedValue, AttributeReader } from "./read-attributes.ts";
import { emptySection, type OpenSection, replacePlaceholder } from "./section-builder.ts";
import type { SourceFile } from "./source-file.ts";
import type { SymbolId } from "./types.ts";
import type { KnownElement } from "./vocabulary.ts";

/** Provided values, innermost first. */
interface Scope {
  readonly name: string;
  readonly value: unknown;
  readonly outer: Scope | undefined;
}

/** The parent name of the root element. */
export const DOCUMENT = "(document)";

/** Compiles a tree into `source.sections`. */
export function walk(root: XmlElement, source: SourceFile): void {
  const outside = emptySection(source, "fragment", root.place);
  new Visit(root, DOCUMENT, source, new AttributeReader(source, root), outside, undefined).run();
  if (outside.lost !== undefined) source.sections.push(outside);
}

/** One element being compiled. */
class Visit implements ElementContext {
  readonly #source: SourceFile;
  readonly #reader: AttributeReader;
  readonly #outerScope: Scope | undefined;
  readonly #firstRow: number;
  readonly #firstReference: number;
  #declaration: ElementDeclaration | undefined;
  #section: OpenSection;
  #scope: Scope | undefined;
  /** The children already compiled: all, or those at the marked positions. */
  #compiled: "all" | boolean[] | undefined;
  /** The placeholder that stood for the Id of this component, with that Id. */
  #replaced: readonly [placeholder: string, id: string] | undefined;
  /** In the context of an extension's attribute, its name. */
  #attribute: string | undefined;
  #failed = false;
  /** An error has hidden a part of the element, so what its declaration finds wrong may only follow from that. */
  #isIncomplete = false;
  /** What is hidden may also be what the elements around it look for. */
  #hidesFromOuter = false;
  /** What is hidden may also be what the elements inside it are checked against. */
  #hidesFromInner = false;
  #standIns: readonly string[] | undefined;

  constructor(
    readonly node: XmlElement,
    readonly parentName: string,
    source: SourceFile,
    reader: AttributeReader,
    section: OpenSection,
    scope: Scope | undefined,
  ) {
    this.#source = source;
    this.#reader = reader;
    this.#section = section;
    this.#outerScope = scope;
    this.#scope = scope;
    this.#firstRow = section.rows.length;
    this.#firstReference = section.references.length;
  }

  /** Returns false if nothing is known of the element. */
  run(parent?: ElementDeclaration): boolean {
    const { node } = this;
    const outerSection = this.#section;
    this.#hidesFromOuter = node.broken === true;
    this.#isIncomplete = this.#hidesFromOuter || this.#hidesFromInner;
    const known = this.#find(parent);
    if (known === undefined) {
      if (this.#failed) loseTree(outerSection, node);
      return false;
    }
    this.#declaration = known.declaration;
    const attributes = this.#reader.read(node, known);
    const { added, standIns, metUnknownSteering, variableUses } = this.#reader;
    this.#standIns = standIns;
    this.#hidesFromOuter ||= metUnknownSteering;
    this.#hidesFromInner ||= metUnknownSteering;
    this.#isIncomplete ||= this.#reader.metUnknownValue;
    this.#failed ||= this.#reader.failed || this.#isIncomplete;
    if (node.children.length > 0) this.#checkText(known.declaration);
    known.declaration.compile(attributes, this);
    this.compileChildren();
    if (added !== undefined) this.#compileAdded(added, attributes.Id);
    if (variableUses !== undefined) { for (const use of variableUses) this.addRow("WixVariableUse", use); }
    if (this.#failed) {
      loseNames(this.#section, node);
      // The linker needs a package's own rows, to tell what it gets by default.
      if (this.#section === outerSection) loseRows(outerSection, this, this.#firstRow, this.#firstReference);
    }
    return true;
  }

  /** Runs the attributes that extensions add, each in a context that sees what this element provides. */
  #compileAdded(added: readonly AddedValue[], writtenId: unknown): void {
    const id = writtenId === undefined ? this.#madeId() : (writtenId as SymbolId).id ?? String(writtenId);
    for (const { declaration, value } of added) {
      const visit = new Visit(this.node, this.parentName, this.#source, this.#reader, this.#section, this.#scope);
      visit.#compiled = "all";
      visit.#attribute = declaration.name;
      visit.#isIncomplete = this.#isIncomplete;
      declaration.compile(value, Object.assign(visit, { id }));
      this.#failed ||= visit.#failed;
    }
    if (this.#replaced !== undefined) this.replacePlaceholder(...this.#replaced);
  }

  /** The Id that this element made for itself, and never that of one around it. */
  #madeId(): string | undefined {
    for (let scope = this.#scope; scope !== undefined && scope !== this.#outerScope; scope = scope.outer) {
      if (scope.name === OWN_ID.name) return scope.value as string;
    }
    return undefined;
  }

  /** The element's declaration. If there is none that can be compiled, that is reported. */
  #find(parent: ElementDeclaration | undefined): KnownElement | undefined {
    const { node, parentName } = this;
    const { vocabulary } = this.#source;
    const namespace = node.namespace === this.#source.namespace ? undefined : node.namespace;
    let known = vocabulary.find(node.name, namespace, parentName);
    const other = known === undefined && namespace === undefined && parent?.otherChild?.(node, this.dialect);
    if (other) known = vocabulary.prepare(other);
    if (known === undefined && this.#overlooksContentOf(parent)) {
      this.report(say.ignoredElement(parentName, node.name));
      return undefined;
    }
    if (known === undefined) {
      // Nothing that is hidden can make an element's name right, unless the markup itself is broken.
      this.#isIncomplete = node.broken === true;
      this.report(
        namespace === undefined || vocabulary.handles(namespace)
          ? say.unexpectedElement(parentName, node.name, vocabulary.elementCure(node.name, namespace, parentName))
          : foreignElement(this.dialect, parentName, node.name, namespace),
      );
      return undefined;
    }
    const { refusal, skipped } = known.declaration;
    if (refusal === undefined) return known;
    this.report((skipped ? say.skippedElement : say.notSupported)(node.name, refusal));
    return undefined;
  }

  #overlooksContentOf(declaration: ElementDeclaration | undefined): boolean {
    return this.wix >= (declaration?.overlooksContentFrom ?? Infinity);
  }

  #checkText(declaration: ElementDeclaration): void {
    const { text: allowed, name } = declaration;
    if (allowed === "both" || allowed === this.dialect) return;
    const text = this.text.trim();
    if (text === "") return;
    if (this.dialect === "v3") {
      const problem = `${name} cannot contain the text '${say.shortened(text)}'.`;
      this.report(about({ value: text }, say.schemaViolation(problem, "Remove it, or make it a comment.")));
      return;
    }
    const isOverlooked = declaration.overlooksText || this.#overlooksContentOf(declaration);
    const isRefused = !isOverlooked && (allowed === "v3" || !this.#source.vocabulary.isContainer(name));
    this.report(isRefused ? say.illegalInnerText(name, text) : say.ignoredText(name, text));
  }

  compileChildren(select?: (child: XmlElement) => boolean): void {
    const before = this.#compiled;
    if (before === "all") return;
    const marks = select === undefined ? undefined : before ?? [];
    this.#compiled = marks ?? "all";
    const { children, name } = this.node;
    if (this.#failed && this.#section.place !== this.place) this.provide(IN_FAILED_ELEMENT, true);
    for (let index = 0; index < children.length; index++) {
      const child = children[index];
      if (child.kind !== "element" || before?.[index] || select?.(child) === false) continue;
      if (marks !== undefined) marks[index] = true;
      const visit = new Visit(child, name, this.#source, this.#reader, this.#section, this.#scope);
      visit.#hidesFromInner = this.#hidesFromInner;
      const isKnown = visit.run(this.#declaration);
      this.#hidesFromOuter ||= visit.#hidesFromOuter;
      this.#isIncomplete ||= visit.#hidesFromOuter || (!isKnown && visit.#failed);
    }
  }

  get place(): Place {
    return this.node.place;
  }

  get dialect(): Dialect {
    return this.#source.dialect;
  }

  get wix(): Generation {
    return this.#source.wix;
  }

  get platform(): Platform {
    return this.#source.platform;
  }

  get text(): string {
    return innerText(this.node);
  }

  get inModule(): boolean {
    return this.#section.type === "module";
  }

  get pedantic(): boolean {
    return this.#source.pedantic;
  }

  get failed(): boolean {
    return this.#source.failed || this.#isIncomplete;
  }

  isStandIn(attribute: string): boolean {
    return this.#standIns?.includes(attribute) === true;
  }

  report(given: Message, place: Place = this.node.place): void {
    const message = this.#source.tolerate?.(given) ?? given;
    this.#failed ||= message.level === "error";
    if (this.#isIncomplete) return;
    const attribute = place === this.node.place ? this.#attribute : undefined;
    this.#source.report(attribute === undefined ? message : about({ attribute }, message), place);
  }

  addRow(table: string, fields: Fields, access?: Access): void {
    this.#section.rows.push({ table, fields, place: this.node.place, access });
  }

  addCustomRow(table: string, fields: Fields, access?: Access): void {
    this.addRow(table, fields, access);
  }

  defineTable(definition: TableDefinition): void {
    if (!this.#section.tables.includes(definition)) this.#section.tables.push(definition);
  }

  reference(kind: ReferenceKind, id: string): void {
    this.#section.references.push({ kind, id, place: this.node.place });
  }

  addMembership({ parentKind, parentId, childKind, childId, primary }: Omit<Membership, "place">): void {
    this.#section.memberships.push({ parentKind, parentId, childKind, childId, primary, place: this.node.place });
  }

  generateId(prefix: string, ...inputs: (string | undefined)[]): string {
    return generateIdentifier(this.#source.hashing, prefix, inputs);
  }

  fileNameCell(long: string, short: string | undefined, kind: NameKind, ...inputs: (string | undefined)[]): string {
    if (short !== undefined) return short.toLowerCase() === long.toLowerCase() ? long : `${short}|${long}`;
    if (this.dialect === "v4" || isShortName(long, kind === "pattern")) return long;
    return `${generateShortName(this.#source.hashing, long, kind, inputs)}|${long}`;
  }

  openSection(type: Section["type"], id?: string, codepage?: string): void {
    this.#section = emptySection(this.#source, type, this.place, id, codepage);
    this.#source.sections.push(this.#section);
    this.#source.asked.clear();
  }

  componentPlaceholder(): string {
    if (this.dialect === "v3") return "!(wix.OfficialWixComponentIdPlaceholder)";
    const placeholder = `§${this.#source.placeholders}§`;
    this.#source.placeholders++;
    return placeholder;
  }

  replacePlaceholder(placeholder: string, id: string): void {
    this.#replaced = [placeholder, id];
    replacePlaceholder(this.#section, this.#firstRow, this.#firstReference, placeholder, id);
  }

  firstInSection(key: string): boolean {
    const { asked } = this.#source;
    if (asked.has(key)) return false;
    asked.add(key);
    return true;
  }

  provide<Provided>(key: ScopeKey<Provided>, value: Provided): void {
    this.#scope = { name: key.name, value, outer: this.#scope };
  }

  inherited<Provided>(key: ScopeKey<Provided>): Provided | undefined {
    let scope = this.#outerScope;
    while (scope !== undefined && scope.name !== key.name) scope = scope.outer;
    return scope?.value as Provided | undefined;
  }
}
