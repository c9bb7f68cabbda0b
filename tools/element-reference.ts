// Writes docs/elements.md from the element declarations.
import { STANDARD_ACTION_SUMMARY } from "../lib/compile/actions/sequence.ts";
import { ELEMENTS } from "../lib/compile/elements.ts";
import type { AttributeType } from "../lib/compile/framework/attribute.ts";
import type { ElementDeclaration } from "../lib/compile/framework/element.ts";
import { parentsIn } from "../lib/compile/framework/vocabulary.ts";
import { DOCUMENT } from "../lib/compile/framework/walk.ts";
import type { Dialect } from "../lib/object/section.ts";

/** Where the reference is kept. */
export const REFERENCE_PAGE: URL = new URL("../docs/elements.md", import.meta.url);

const DIALECTS: readonly Dialect[] = ["v3", "v4"];
const LABELS: Readonly<Record<Dialect, string>> = { v3: "v3", v4: "v4+" };

const INTRODUCTION = `<!-- deno-fmt-ignore-file -->
# Elements

Every element of packages and modules that wick compiles. [The language](language.md) explains the dialects.
\`deno run -A tools/element-reference.ts\` writes this page from the declarations in \`lib/compile\`.

An attribute in **bold** is required. "v3" or "v4+" marks what only that dialect has.`;

function cell(text: string): string {
  return text.replace(/[|*<]/g, "\\$&");
}

/** The parents that exist, marked where an element of both dialects has one in only one of them. */
function parentList(declaration: ElementDeclaration): string {
  const byDialect = DIALECTS.map((dialect) =>
    parentsIn(declaration, dialect).filter((parent) =>
      ELEMENTS.some((each) => each.name === parent && (each.only ?? dialect) === dialect)
    )
  );
  return [...new Set(byDialect.flat())].sort().map((parent) => {
    const dialects = DIALECTS.filter((_, index) => byDialect[index].includes(parent));
    return dialects.length === 1 && declaration.only === undefined ? `${parent} (${LABELS[dialects[0]]})` : parent;
  }).join(", ");
}

function attributeRow(name: string, type: AttributeType<unknown>): string {
  const notes = [
    type.only && LABELS[type.only],
    type.requiredIn && `required in ${LABELS[type.requiredIn]}`,
    type.allowsEmpty && "may be empty",
    type.refusal,
  ];
  const label = type.required ? `**${name}**` : name;
  return `| ${label} | ${cell(type.description)} | ${cell(notes.filter(Boolean).join("; "))} |`;
}

function describe(declaration: ElementDeclaration): string {
  const { only, summary, text, namespaces, parents } = declaration;
  const attributes = Object.entries(declaration.attributes).sort(([a], [b]) => a < b ? -1 : 1);
  const facts = [
    only && `Only in ${LABELS[only]}.`,
    namespaces && `In the namespace \`${namespaces.join("` or `")}\`.`,
    !parents.includes(DOCUMENT) && `Inside ${parentList(declaration)}.`,
    text && (text === "both" || only ? "Takes inner text." : `Takes inner text in ${LABELS[text]}.`),
  ];
  const table = [
    "| Attribute | Value | Notes |",
    "| --- | --- | --- |",
    ...attributes.map((each) => attributeRow(...each)),
  ];
  return [[summary, ...facts].filter(Boolean).join(" "), ...attributes.length > 0 ? [table.join("\n")] : []].join(
    "\n\n",
  );
}

/** Elements that differ only in name and parents, as one entry for each set of attributes. */
function standardActions(actions: readonly ElementDeclaration[]): string[] {
  return [...Map.groupBy(actions, ({ attributes }) => attributes).values()].map((group) => {
    const [, table] = describe(group[0]).split("\n\n");
    return `${group.map(({ name }) => name).sort().join(", ")}:\n\n${table}`;
  });
}

/** The text of docs/elements.md. */
export function elementReference(): string {
  const sorted = ELEMENTS.toSorted((a, b) => a.name === b.name ? 0 : a.name < b.name ? -1 : 1);
  const { plain = [], action = [], refused = [] } = Object.groupBy(
    sorted,
    ({ refusal, summary }) => refusal ? "refused" : summary === STANDARD_ACTION_SUMMARY ? "action" : "plain",
  );
  return [
    INTRODUCTION,
    ...[...Map.groupBy(plain, ({ name }) => name)].flatMap(([name, forms]) => [`## ${name}`, ...forms.map(describe)]),
    "## Standard actions",
    "Each has an element of its own name, inside the sequences that can run it. The element moves, conditions or " +
    "suppresses the action. In v3 the condition is its inner text.",
    ...standardActions(action),
    "## Refused elements",
    ...[...Map.groupBy(refused, ({ refusal }) => refusal)].map(([reason, group]) =>
      `${group.map(({ name }) => name).join(", ")}: ${reason}`
    ),
  ].join("\n\n") + "\n";
}

if (import.meta.main) Deno.writeTextFileSync(REFERENCE_PAGE, elementReference());
