// A fault in an element's functions fails that element, and the rest of the source is still compiled.

import { inspect } from "node:util";
import {
  type AttributeSite,
  type AttributeType,
  type AttributeTypes,
  orEmpty,
} from "../compile/framework/attribute.ts";
import { type ElementContext, scopeKey } from "../compile/framework/context.ts";
import type { ElementDeclaration } from "../compile/framework/element.ts";
import type { AttributeDeclaration } from "../compile/framework/extension-attribute.ts";
import { text } from "../compile/framework/types.ts";
import type { XmlElement } from "../xml/tree.ts";
import { asFailure, type Culprit, RESULT } from "./blame.ts";
import { checked, IMMEDIATE, objectWith, orNothing, type Shape, TEXT, withCheckedCalls } from "./shape.ts";
import { ACCESS, ELEMENT, FIELDS, fieldsOf, MEMBERSHIP, MESSAGE, REPORT, TABLE_DEFINITION } from "./shapes.ts";

/** Marks the children of an element that failed. They may lack what it would have handed down. */
const AFTER_FAULT = scopeKey<true>("fault of an extension");

function rowParameters(table: unknown): Readonly<Record<string, Shape>> {
  const fields: Shape = (value, name) => FIELDS(value, name) ?? fieldsOf(String(table))(value, name);
  return { table: TEXT, fields, access: ACCESS };
}

const KEY = { key: objectWith({ name: TEXT }) };
const CONTEXT_CALLS = {
  report: REPORT,
  addRow: rowParameters,
  addCustomRow: rowParameters,
  defineTable: { definition: TABLE_DEFINITION },
  reference: { kind: TEXT, id: TEXT },
  addMembership: { membership: MEMBERSHIP },
  generateId: { prefix: TEXT },
  provide: KEY,
  inherited: KEY,
};

function guardType(type: AttributeType<unknown>, culprit: Culprit): AttributeType<unknown> {
  function attempt<Result>(site: AttributeSite, fallback: Result, work: (site: AttributeSite) => Result): Result {
    try {
      return checked(work(withCheckedCalls(site, { report: { message: MESSAGE } })), IMMEDIATE, RESULT);
    } catch (thrown) {
      site.report(culprit.message(`the type of ${site.element}/@${site.attribute}`, thrown));
      return fallback;
    }
  }
  return {
    ...type,
    parse: (value, site) => attempt(site, type.fallback, (given) => type.parse(value, given)),
    passedOver: (value, site) => attempt(site, false, (given) => type.passedOver?.(value, given) ?? false),
  };
}

function guardTypes(types: AttributeTypes, culprit: Culprit): AttributeTypes {
  return Object.fromEntries(Object.entries(types).map(([name, type]) => [name, guardType(type, culprit)]));
}

/** An async function that never waits has done all its work on return. Only inspection tells that at once. */
function isFulfilled(result: unknown): boolean {
  return result instanceof Promise && !/^Promise \{\s*<(pending|rejected)>/.test(inspect(result, { depth: 0 }));
}

function compileGuarded<Context extends ElementContext>(
  context: Context,
  culprit: Culprit,
  part: string,
  compile: (context: Context) => unknown,
): void {
  try {
    const result = compile(withCheckedCalls<ElementContext>(context, CONTEXT_CALLS) as Context);
    if (!isFulfilled(result)) checked(result, IMMEDIATE, RESULT);
  } catch (thrown) {
    const failure = asFailure(thrown);
    if (failure !== undefined || !context.inherited(AFTER_FAULT)) {
      context.report(culprit.message(part, thrown), failure?.place);
    }
    context.provide(AFTER_FAULT, true);
  }
}

/** Stands for a child that its parent's `otherChild` could not declare, so that the fault is reported at the child. */
function failedChild({ name, attributes }: XmlElement, thrown: unknown): ElementDeclaration {
  return {
    name,
    summary: "",
    parents: [],
    attributes: Object.fromEntries(attributes.map((attribute) => [attribute.name, orEmpty(text)])),
    text: "both",
    compile(): never {
      throw thrown;
    },
  };
}

/** The declaration, with every fault of its functions reported at the element. */
export function guardElement(declaration: ElementDeclaration, culprit: Culprit): ElementDeclaration {
  const part = `the element ${declaration.name}`;
  return {
    ...declaration,
    attributes: guardTypes(declaration.attributes, culprit),
    otherChild(child, dialect): ElementDeclaration | undefined {
      try {
        const other = checked(declaration.otherChild?.(child, dialect), orNothing(ELEMENT), RESULT);
        return other ? guardElement(other, culprit) : undefined;
      } catch (thrown) {
        return guardElement(failedChild(child, thrown), culprit);
      }
    },
    compile: (attributes, context) =>
      compileGuarded(context, culprit, part, (given) => declaration.compile(attributes, given)),
  };
}

/** The same for an attribute that the extension adds to WiX's elements. */
export function guardAttribute(declaration: AttributeDeclaration, culprit: Culprit): AttributeDeclaration {
  const part = `the attribute ${declaration.name}`;
  return {
    ...declaration,
    type: guardType(declaration.type, culprit),
    compile: (value, context) => compileGuarded(context, culprit, part, (given) => declaration.compile(value, given)),
  };
}
