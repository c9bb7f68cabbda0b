// Whom a package installs for. v3 leaves that to ALLUSERS, which v4 sets by itself from Scope.

import type { Tag } from "../../xml/markup.ts";
import * as edit from "../edit.ts";
import { behaviourChanges, noLongerElevated } from "../messages.ts";
import { areExclusive, branchesBeyond, underBranches, wholeOf } from "./branches.ts";
import { type Conversion, definition } from "./conversion.ts";
import { kindOf } from "./namespaces.ts";
import { hasVariable } from "./variables.ts";

/** Each product's answer. Finding it removes the properties that it is found from. */
const scopesByProperty = new WeakMap<Tag, string>();

function propertiesNamed(conversion: Conversion, product: Tag, id: string): Tag[] {
  const { sources } = conversion;
  return conversion.all("Property").filter((tag) => {
    if (edit.get(tag, "Id") !== id || !edit.get(tag, "Value") || areExclusive(tag, product)) return false;
    const products = sources.parentsOf(tag).filter((parent) => kindOf(parent) === "Product");
    return products.length === 0 || products.includes(product);
  });
}

/** ALLUSERS=2 has had a Scope of its own only since WiX 7. */
function dualScope(conversion: Conversion, product: Tag): string {
  const perUser = propertiesNamed(conversion, product, "MSIINSTALLPERUSER");
  if (perUser.length === 1 && edit.get(perUser[0], "Value") === "1") {
    edit.removeKeepingComments(perUser[0]);
    return "perUserOrMachine";
  }
  const what = "Before WiX 7 no Scope gives ALLUSERS=2 alone. There the package now has ALLUSERS=1.";
  conversion.report(product, behaviourChanges(what, "Both install for the machine on Windows 7 and later."));
  const cases = [{ conditions: ["$(sys.WIXMAJORVERSION) >= 7"], value: "perMachineOrUser" }];
  return conversion.choose(product, "DualScope", cases, "perMachine");
}

function scopeFrom(conversion: Conversion, product: Tag, property: Tag): string {
  const value = edit.get(property, "Value")!;
  const mayBeDual = conversion.sources.variables.valuesOf(value).includes("2");
  const words = { 1: "perMachine", ...mayBeDual ? { 2: dualScope(conversion, product) } : {} };
  return conversion.translate(product, "Scope", value, words, "perUser");
}

function scopeByProperty(conversion: Conversion, product: Tag): string {
  const properties = propertiesNamed(conversion, product, "ALLUSERS")
    .filter((tag) => /^[12]$/.test(edit.get(tag, "Value")!) || hasVariable(edit.get(tag, "Value")));
  if (properties.length === 0) {
    conversion.report(product, noLongerElevated());
    return "perUser";
  }
  const groups = properties.map((property) => ({
    branches: branchesBeyond(property, product),
    scope: scopeFrom(conversion, product, property),
  }));
  const isConditional = groups.some(({ branches }) => branches.length > 0);
  if (isConditional && properties.some((property) => wholeOf(property) !== wholeOf(product))) {
    const cure = "Remove that property, and choose Scope under the same condition.";
    conversion.mark(product, "another file sets ALLUSERS under a condition", cure);
    return "perUser";
  }
  properties.forEach(edit.removeKeepingComments);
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

/** The Scope that gives a product the ALLUSERS that it had. */
export function scopeOf(conversion: Conversion, product: Tag, scope?: string, privileges = "elevated"): string {
  if (scope !== undefined) return scope;
  if (privileges === "limited") return "perUser";
  if (!scopesByProperty.has(product)) scopesByProperty.set(product, scopeByProperty(conversion, product));
  return conversion.translate(product, "Scope", privileges, { limited: "perUser" }, scopesByProperty.get(product)!);
}
