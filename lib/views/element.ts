// An element's declaration in words, for the reference page and the REPL's help.

import type { AttributeType } from "../compile/framework/attribute.ts";
import type { ElementDeclaration } from "../compile/framework/element.ts";
import { parentsIn } from "../compile/framework/vocabulary.ts";
import { DOCUMENT } from "../compile/framework/walk.ts";
import type { Dialect } from "../object/section.ts";

const DIALECTS: readonly Dialect[] = ["v3", "v4"];
const LABELS: Readonly<Record<Dialect, string>> = { v3: "v3", v4: "v4+" };

/** Names of both dialects as one list, marked where an element of both dialects has one in only one of them. */
function markedList({ only }: ElementDeclaration, namesIn: (dialect: Dialect) => readonly string[]): string {
  const byDialect = DIALECTS.map((dialect) => (only ?? dialect) === dialect ? namesIn(dialect) : []);
  return [...new Set(byDialect.flat())].sort().map((name) => {
    const dialects = DIALECTS.filter((_, index) => byDialect[index].includes(name));
    return dialects.length === 1 && only === undefined ? `${name} (${LABELS[dialects[0]]})` : name;
  }).join(", ");
}

function parentList(declaration: ElementDeclaration, all: readonly ElementDeclaration[]): string {
  return markedList(
    declaration,
    (dialect) =>
      parentsIn(declaration, dialect).filter((parent) =>
        all.some((each) => each.name === parent && (each.only ?? dialect) === dialect)
      ),
  );
}

/** The elements of `all` that may stand in this one; empty if there are none. */
export function childList(declaration: ElementDeclaration, all: readonly ElementDeclaration[]): string {
  return markedList(
    declaration,
    (dialect) =>
      all.filter((each) => !each.refusal && parentsIn(each, dialect).includes(declaration.name)).map(({ name }) =>
        name
      ),
  );
}

/** Sentences on where an element stands and what it takes. Only parents among `all` are named. */
export function elementFacts(declaration: ElementDeclaration, all: readonly ElementDeclaration[]): string[] {
  const { only, text, namespaces, parents } = declaration;
  return [
    only && `Only in ${LABELS[only]}.`,
    namespaces && `In the namespace \`${namespaces.join("` or `")}\`.`,
    !parents.includes(DOCUMENT) && `Inside ${parentList(declaration, all)}.`,
    text && (text === "both" || only ? "Takes inner text." : `Takes inner text in ${LABELS[text]}.`),
  ].filter((fact) => typeof fact === "string");
}

/** What there is to say of an attribute besides its type and that both dialects require it. */
export function attributeNotes(type: AttributeType<unknown>): string[] {
  return [
    type.only && LABELS[type.only],
    type.requiredIn && `required in ${LABELS[type.requiredIn]}`,
    type.allowsEmpty && "may be empty",
    type.refusal,
  ].filter((note) => typeof note === "string");
}
