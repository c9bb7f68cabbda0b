import type { Message } from "../../diagnostics/message.ts";
import type { Dialect } from "../../object/section.ts";
import type { XmlElement } from "../../xml/tree.ts";
import type { AttributeSite } from "./attribute.ts";
import type { SourceFile } from "./source-file.ts";
import * as say from "./messages.ts";
import { foreignAttribute } from "./foreign.ts";
import type { KnownElement } from "./vocabulary.ts";

/** Turns the attributes of one element after another into typed values. It is their {@linkcode AttributeSite}. */
export class AttributeReader implements AttributeSite {
  attribute = "";
  readonly dialect: Dialect;
  readonly pedantic: boolean;
  readonly #source: SourceFile;
  #node: XmlElement;
  #errors = 0;

  constructor(source: SourceFile, root: XmlElement) {
    this.#source = source;
    this.#node = root;
    this.dialect = source.dialect;
    this.pedantic = source.pedantic;
  }

  get element(): string {
    return this.#node.name;
  }

  report(message: Message): void {
    if (message.level === "error") this.#errors++;
    this.#source.report(message, this.#node.place);
  }

  read(node: XmlElement, known: KnownElement): Record<string, unknown> {
    this.#node = node;
    const values: Record<string, unknown> = {};
    for (const { name, namespace, value } of node.attributes) {
      if (namespace !== "" && namespace !== node.namespace) {
        // xml:space and xsi:schemaLocation are for XML tools.
        if (!namespace.startsWith("http://www.w3.org/")) {
          this.report(foreignAttribute(this.dialect, node.name, name, namespace));
        }
        continue;
      }
      const type = known.attributes.get(name);
      this.attribute = name;
      const errors = this.#errors;
      if (type === undefined) {
        this.report(say.unexpectedAttribute(node.name, name, this.#source.vocabulary.attributeCure(known, name)));
      } else if (type.refusal !== undefined) this.report(say.notSupported(`${node.name}/@${name}`, type.refusal));
      else if (type.passedOver !== undefined && !known.required.includes(name) && type.passedOver(value, this)) {
        continue;
      } else if (value !== "" || type.allowsEmpty) values[name] = type.parse(value, this);
      else {
        this.report(say.emptyAttribute(node.name, name));
        values[name] = type.parsesEmpty ? type.parse(value, this) : type.fallback;
      }
      if (this.#errors === errors || (type?.unsetIfIllegal !== true && type?.unsetIfIllegal !== this.dialect)) continue;
      if (known.required.includes(name)) this.report(say.noLegalValue(node.name, name));
      else delete values[name];
    }
    for (const name of known.required) {
      if (name in values) continue;
      this.report(say.expectedAttribute(node.name, name));
      values[name] = known.attributes.get(name)?.fallback;
    }
    return values;
  }
}
