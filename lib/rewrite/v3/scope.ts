// Whom a package installs for. v3 leaves that to ALLUSERS, which v4 sets by itself from Scope.

import type { Tag } from "../../xml/markup.ts";
import * as edit from "../edit.ts";
import { behaviourChanges, noLongerElevated } from "../messages.ts";
import { areExclusive, branchesBeyond, underBranches, wholeOf } from "./branches.ts";
import { type Conversion, definition } from "./conversion.ts";
import { kindOf } from "./namespaces.ts";
import { hasVariable } from "./variables.ts";

export class Scopes {
  /** The properties that a Scope has taken the place of. Several products may share one. */
  readonly replaced = new Set<Tag>();
  readonly #byProduct = new Map<Tag, string>();

  constructor(readonly conversion: Conversion) {}

  /** The Scope that gives a product the ALLUSERS that it had. */
  of(product: Tag, scope?: string, privileges = "elevated"): string {
    if (scope !== undefined) return scope;
    if (privileges === "limited") return "perUser";
    const byProperty = this.#byProduct.get(product) ?? this.#byProperties(product);
    this.#byProduct.set(product, byProperty);
    return this.conversion.translate(product, "Scope", privileges, { limited: "perUser" }, byProperty);
  }

  #propertiesNamed(product: Tag, id: string): Tag[] {
    return this.conversion.all("Property").filter((tag) => {
      if (edit.get(tag, "Id") !== id || !edit.get(tag, "Value") || areExclusive(tag, product)) return false;
      const products = this.conversion.sources.parentsOf(tag).filter((parent) => kindOf(parent) === "Product");
      return products.length === 0 || products.includes(product);
    });
  }

  /** ALLUSERS=2 has had a Scope of its own only since WiX 7. */
  #dual(product: Tag): string {
    const perUser = this.#propertiesNamed(product, "MSIINSTALLPERUSER");
    if (
      perUser.length === 1 && edit.get(perUser[0], "Value") === "1" && branchesBeyond(perUser[0], product).length === 0
    ) {
      this.replaced.add(perUser[0]);
      return "perUserOrMachine";
    }
    const what = "Before WiX 7 no Scope gives ALLUSERS=2 alone. There the package now has ALLUSERS=1.";
    const cure = "That installs for the machine too, but MSIINSTALLPERUSER can no longer change it.";
    this.conversion.report(product, behaviourChanges(what, cure));
    const cases = [{ conditions: ["$(sys.WIXMAJORVERSION) >= 7"], value: "perMachineOrUser" }];
    return this.conversion.choose(product, "DualScope", cases, "perMachine");
  }

  #byValue(product: Tag, value: string): string {
    const mayBeDual = this.conversion.sources.variables.valuesOf(value).includes("2");
    const words = { 1: "perMachine", ...mayBeDual ? { 2: this.#dual(product) } : {} };
    return this.conversion.translate(product, "Scope", value, words, "perUser");
  }

  #byProperties(product: Tag): string {
    const { conversion } = this;
    const valueOf = (property: Tag): string => edit.get(property, "Value")!;
    const properties = this.#propertiesNamed(product, "ALLUSERS")
      .filter((tag) => /^[12]$/.test(valueOf(tag)) || hasVariable(valueOf(tag)));
    if (properties.length === 0) {
      conversion.report(product, noLongerElevated());
      return "perUser";
    }
    const groups = properties.map((property) => ({
      branches: branchesBeyond(property, product),
      scope: this.#byValue(product, valueOf(property)),
    }));
    const isConditional = groups.some(({ branches }) => branches.length > 0);
    if (isConditional && properties.some((property) => wholeOf(property) !== wholeOf(product))) {
      const cure = "Remove that property, and choose Scope under the same condition.";
      conversion.mark(product, "another file sets ALLUSERS under a condition", cure);
      return "perUser";
    }
    for (const property of properties) this.replaced.add(property);
    if (!isConditional) return groups[0].scope;
    const name = conversion.freshName("PackageScope");
    edit.insertBefore(product, [
      ...underBranches(groups.map(({ branches, scope }) => ({ branches, nodes: [definition(name, scope)] }))),
      edit.newInstruction(`ifndef ${name}`),
      definition(name, "perUser"),
      edit.newInstruction("endif"),
    ]);
    return `$(var.${name})`;
  }
}
