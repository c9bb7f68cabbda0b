import { about, type Message } from "../../diagnostics/message.ts";
import type { SourcePart } from "../../diagnostics/span.ts";
import { closest } from "../../diagnostics/suggest.ts";
import type { RowFields } from "../../object/row-fields.ts";
import type { Dialect } from "../../object/section.ts";
import { attributeValue, type XmlAttribute, type XmlElement } from "../../xml/tree.ts";
import type { AttributeSite, AttributeType } from "./attribute.ts";
import type { AttributeDeclaration } from "./extension-attribute.ts";
import { foreignAttribute } from "./foreign.ts";
import * as say from "./messages.ts";
import type { SourceFile } from "./source-file.ts";
import type { KnownElement } from "./vocabulary.ts";

/** The legal value of an attribute that an extension adds. */
export interface AddedValue {
  readonly declaration: AttributeDeclaration;
  readonly value: unknown;
}

/** Turns the attributes of one element after another into typed values. It is their {@linkcode AttributeSite}. */
export class AttributeReader implements AttributeSite {
  attribute = "";
  /** Whether the last element had a value that the preprocessor could not work out. */
  metUnknownValue = false;
  /** Whether other elements are checked against such a value. */
  metUnknownSteering = false;
  /** The last element's attributes whose values only stand in, if it had any. */
  standIns: string[] | undefined;
  /** The last element's attributes from extensions, if it had any. */
  added: AddedValue[] | undefined;
  /** The last element's attributes that hold variables for the binder, if it had any. */
  variableUses: RowFields["WixVariableUse"][] | undefined;
  readonly dialect: Dialect;
  readonly pedantic: boolean;
  readonly #source: SourceFile;
  #node: XmlElement;
  #errors = 0;
  /** Set while a value is read only so that compiling can go on. */
  #isQuiet = false;
  /** Set while a value with a binder variable is read for an attribute that takes none. */
  #refusesVariable = false;

  constructor(source: SourceFile, root: XmlElement) {
    this.#source = source;
    this.#node = root;
    this.dialect = source.dialect;
    this.pedantic = source.pedantic;
  }

  get element(): string {
    return this.#node.name;
  }

  /** Whether the last element's attributes had an error. */
  get failed(): boolean {
    return this.#errors > 0;
  }

  report(message: Message): void {
    if (this.#isQuiet) return;
    const told = message.level === "error" && this.#refusesVariable ? say.withoutBinderVariables(message) : message;
    this.#reportAbout({ attribute: this.attribute }, told);
  }

  read(node: XmlElement, known: KnownElement): Record<string, unknown> {
    this.#node = node;
    this.#errors = 0;
    this.metUnknownValue = false;
    this.metUnknownSteering = false;
    this.standIns = undefined;
    this.added = undefined;
    this.variableUses = undefined;
    const values: Record<string, unknown> = {};
    for (const attribute of node.attributes) {
      const { name, namespace, value, failed } = attribute;
      if (namespace !== "" && namespace !== node.namespace) {
        // xml:space and xsi:schemaLocation are for XML tools.
        if (!namespace.startsWith("http://www.w3.org/")) this.#readAdded(attribute, known);
        continue;
      }
      const type = known.attributes.get(name);
      this.metUnknownValue ||= failed === true;
      if (type === undefined) this.#readMisspelt(attribute, known, values);
      else if (type.refusal !== undefined) {
        this.#reportName(name, say.notSupported(`${node.name}/@${name}`, type.refusal));
      } else if (failed) {
        this.metUnknownSteering ||= type.steers === true;
        this.#standIn(name);
        values[name] = this.#parseQuietly(name, type, value);
      } else this.#readValue(attribute, type, known, values);
    }
    for (const name of known.required) {
      if (name in values) continue;
      this.#reportAbout(undefined, say.expectedAttribute(node.name, name));
      this.#standIn(name);
      values[name] = known.attributes.get(name)?.fallback;
    }
    return values;
  }

  #readAdded({ name, namespace, value: text, failed }: XmlAttribute, known: KnownElement): void {
    const { vocabulary } = this.#source;
    if (!vocabulary.addsAttributes(namespace)) {
      return this.#reportUnknown(name, known, foreignAttribute(this.dialect, this.element, name, namespace));
    }
    const declaration = vocabulary.addedTo(known, namespace).find((each) => each.name === name);
    if (declaration === undefined) {
      const cure = vocabulary.addedAttributeCure(known, name, namespace);
      return this.#reportName(name, say.unexpectedAttribute(this.element, name, cure));
    }
    const { refusal } = declaration.type;
    if (refusal !== undefined) return this.#reportName(name, say.notSupported(`${this.element}/@${name}`, refusal));
    this.metUnknownValue ||= failed === true;
    if (failed) return;
    this.attribute = name;
    const errorsBefore = this.#errors;
    const value = this.#parse(declaration.type, text);
    if (this.#errors > errorsBefore) return;
    this.#noteVariables(declaration.type, text, value, false);
    this.added ??= [];
    this.added.push({ declaration, value });
  }

  #parse(type: AttributeType<unknown>, text: string): unknown {
    this.#refusesVariable = text.startsWith("!(") && type.whenFilled?.(this.dialect) === undefined;
    if (text !== "" || type.allowsEmpty) return type.parse(text, this);
    this.report(say.emptyAttribute(this.element, this.attribute));
    return type.parsesEmpty ? type.parse(text, this) : type.fallback;
  }

  #readValue(
    { name, value }: XmlAttribute,
    type: AttributeType<unknown>,
    known: KnownElement,
    values: Record<string, unknown>,
  ): void {
    this.attribute = name;
    const errorsBefore = this.#errors;
    if (type.passedOver !== undefined && !known.required.includes(name) && type.passedOver(value, this)) return;
    values[name] = this.#parse(type, value);
    if (this.#errors === errorsBefore) {
      return this.#noteVariables(type, value, values[name], known.required.includes(name));
    }
    this.#standIn(name);
    if (type.unsetIfIllegal !== true && type.unsetIfIllegal !== this.dialect) return;
    if (known.required.includes(name)) this.report(say.noLegalValue(this.element, name));
    else delete values[name];
  }

  /** Leaves the binder what it needs to check the value, and to name its attribute. */
  #noteVariables(type: AttributeType<unknown>, text: string, parsed: unknown, isRequired: boolean): void {
    if (!text.includes("(") || !/!\(|\$\(loc\./.test(text)) return;
    const { kind = "text", min, max } = type.whenFilled?.(this.dialect) ?? {};
    this.variableUses ??= [];
    this.variableUses.push({
      Element: this.element,
      Attribute: this.attribute,
      Text: typeof parsed === "string" ? parsed : text,
      Kind: kind,
      Min: min,
      Max: max,
      // An empty string is the one way for a translation to leave out an optional text.
      MayBeEmpty: type.allowsEmpty === true || (kind === "text" && !isRequired),
    });
  }

  /** An attribute that is one slip away from an absent one stands in for it, so that its absence is not reported too. */
  #readMisspelt({ name, value }: XmlAttribute, known: KnownElement, values: Record<string, unknown>): void {
    const isAbsent = (other: string): boolean => attributeValue(this.#node, other) === undefined;
    const isOfOtherDialect = Object.hasOwn(known.declaration.attributes, name);
    const meant = isOfOtherDialect ? undefined : closest(name, known.attributes.keys().filter(isAbsent));
    const cure = this.#source.vocabulary.attributeCure(known, name, meant);
    this.#reportUnknown(name, known, say.unexpectedAttribute(this.element, name, cure));
    if (meant === undefined) return;
    values[meant] = this.#parseQuietly(meant, known.attributes.get(meant)!, value);
  }

  #standIn(name: string): void {
    this.standIns ??= [];
    this.standIns.push(name);
  }

  #parseQuietly(name: string, type: AttributeType<unknown>, value: string): unknown {
    this.attribute = name;
    this.#isQuiet = true;
    const parsed = value === "" ? type.fallback : type.parse(value, this);
    this.#isQuiet = false;
    return parsed;
  }

  #reportUnknown(attribute: string, { declaration }: KnownElement, refusal: Message): void {
    const isOverlooked = declaration.overlooksAttributes && this.dialect === "v4";
    this.#reportName(attribute, isOverlooked ? say.ignoredAttribute(this.element, attribute) : refusal);
  }

  #reportName(attribute: string, message: Message): void {
    this.#reportAbout({ attribute, isName: true }, message);
  }

  #reportAbout(part: SourcePart | undefined, given: Message): void {
    const message = this.#source.tolerate?.(given) ?? given;
    if (message.level === "error") this.#errors++;
    this.#source.report(part === undefined ? message : about(part, message), this.#node.place);
  }
}
