// A fault in an element's functions fails that element, and the rest of the source is still compiled.

import type { AttributeSite, AttributeType, AttributeTypes } from "../compile/framework/attribute.ts";
import { type ElementContext, scopeKey } from "../compile/framework/context.ts";
import type { ElementDeclaration } from "../compile/framework/element.ts";
import { asFailure, type Culprit, RESULT } from "./blame.ts";
import { checked, IMMEDIATE, objectWith, orNothing, TEXT, withCheckedCalls } from "./shape.ts";
import { ACCESS, ELEMENT, FIELDS, MEMBERSHIP, MESSAGE, REPORT, TABLE_DEFINITION } from "./shapes.ts";

/** Marks the children of an element that failed. They may lack what it would have handed down. */
const AFTER_FAULT = scopeKey<true>("fault of an extension");

const ROW = { table: TEXT, fields: FIELDS, access: ACCESS };
const KEY = { key: objectWith({ name: TEXT }) };
const CONTEXT_CALLS = {
  report: REPORT,
  addRow: ROW,
  addCustomRow: ROW,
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
    parse: (text, site) => attempt(site, type.fallback, (given) => type.parse(text, given)),
    passedOver: (text, site) => attempt(site, false, (given) => type.passedOver?.(text, given) ?? false),
  };
}

function guardTypes(types: AttributeTypes, culprit: Culprit): AttributeTypes {
  return Object.fromEntries(Object.entries(types).map(([name, type]) => [name, guardType(type, culprit)]));
}

function compileGuarded(
  context: ElementContext,
  culprit: Culprit,
  part: string,
  compile: (context: ElementContext) => unknown,
): void {
  try {
    checked(compile(withCheckedCalls(context, CONTEXT_CALLS)), IMMEDIATE, RESULT);
  } catch (thrown) {
    const failure = asFailure(thrown);
    if (failure !== undefined || !context.inherited(AFTER_FAULT)) {
      context.report(culprit.message(part, thrown), failure?.place);
    }
    context.provide(AFTER_FAULT, true);
  }
}

/** Stands for a child that its parent's `otherChild` could not declare. */
function failedChild(name: string, thrown: unknown): ElementDeclaration {
  const compile = (): never => {
    throw thrown;
  };
  return { name, summary: "", parents: [], attributes: {}, text: "both", compile };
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
        const anyText = { description: "text", fallback: "", allowsEmpty: true, parse: String };
        const attributes = Object.fromEntries(child.attributes.map(({ name }) => [name, anyText]));
        return guardElement({ ...failedChild(child.name, thrown), attributes }, culprit);
      }
    },
    compile: (attributes, context) =>
      compileGuarded(context, culprit, part, (given) => declaration.compile(attributes, given)),
  };
}
