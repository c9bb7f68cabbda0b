import type { Message } from "../../diagnostics/message.ts";
import type { Place } from "../../diagnostics/place.ts";
import { generateIdentifier, generateShortName, isShortName, type NameKind } from "../../object/names.ts";
import type { Access, Dialect, Fields, Membership, Platform, Section } from "../../object/section.ts";
import type { Generation } from "../../object/wix-version.ts";
import type { TableDefinition } from "../../schema/definition.ts";
import { innerText, type XmlElement } from "../../xml/tree.ts";
import type { ElementContext, ScopeKey } from "./context.ts";
import type { ElementDeclaration } from "./element.ts";
import { foreignElement } from "./foreign.ts";
import * as say from "./messages.ts";
import { AttributeReader } from "./read-attributes.ts";
import { emptySection, type OpenSection, replacePlaceholder } from "./section-builder.ts";
import type { SourceFile } from "./source-file.ts";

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
    this.#outerScope = this.#scope = scope;
    this.#firstRow = section.rows.length;
    this.#firstReference = section.references.length;
  }

  run(parent?: ElementDeclaration): void {
    const { node, parentName } = this;
    const { vocabulary } = this.#source;
    const namespace = node.namespace === this.#source.namespace ? undefined : node.namespace;
    let known = vocabulary.find(node.name, namespace, parentName);
    const other = known === undefined && namespace === undefined && parent?.otherChild?.(node, this.dialect);
    if (other) known = vocabulary.prepare(other);
    if (known === undefined) {
      return this.report(
        namespace === undefined || vocabulary.handles(namespace)
          ? say.unexpectedElement(parentName, node.name, vocabulary.elementCure(node.name, namespace, parentName))
          : foreignElement(this.dialect, parentName, node.name, namespace),
      );
    }
    const declaration = this.#declaration = known.declaration;
    if (declaration.refusal !== undefined) {
      return this.report((declaration.skipped ? say.skippedElement : say.notSupported)(node.name, declaration.refusal));
    }
    const attributes = this.#reader.read(node, known);
    if (node.children.length > 0) this.#checkText(declaration);
    declaration.compile(attributes, this);
    this.compileChildren();
  }

  #checkText({ text: allowed, name, overlooksText }: ElementDeclaration): void {
    if (allowed === "both" || allowed === this.dialect) return;
    const text = this.text.trim();
    if (text === "") return;
    const shown = text.length > 40 ? `${text.slice(0, 40)}...` : text;
    if (this.dialect === "v3") {
      this.report(
        say.schemaViolation(`${name} cannot contain the text '${shown}'.`, "Remove it, or make it a comment."),
      );
    } else if (!overlooksText && (allowed === "v3" || !this.#source.vocabulary.isContainer(name))) {
      this.report(say.illegalInnerText(name, shown));
    } else this.report(say.ignoredText(name, shown));
  }

  compileChildren(select?: (child: XmlElement) => boolean): void {
    const before = this.#compiled;
    if (before === "all") return;
    const marks = select === undefined ? undefined : before ?? [];
    this.#compiled = marks ?? "all";
    const { children, name } = this.node;
    for (let index = 0; index < children.length; index++) {
      const child = children[index];
      if (child.kind !== "element" || before?.[index] || select?.(child) === false) continue;
      if (marks !== undefined) marks[index] = true;
      new Visit(child, name, this.#source, this.#reader, this.#section, this.#scope).run(this.#declaration);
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
    return this.#source.failed;
  }

  report(message: Message, place: Place = this.node.place): void {
    this.#source.report(message, place);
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

  reference(kind: string, id: string): void {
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
    this.#source.sections.push(this.#section = emptySection(this.#source, type, this.place, id, codepage));
    this.#source.asked.clear();
  }

  componentPlaceholder(): string {
    return this.dialect === "v3" ? "!(wix.OfficialWixComponentIdPlaceholder)" : `§${this.#source.placeholders++}§`;
  }

  replacePlaceholder(placeholder: string, id: string): void {
    replacePlaceholder(this.#section, this.#firstRow, this.#firstReference, placeholder, id);
  }

  firstInSection(key: string): boolean {
    const { asked } = this.#source;
    return asked.size < asked.add(key).size;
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
