// Writes docs/elements.md from the element declarations.
import { STANDARD_ACTION_SUMMARY } from "../lib/compile/actions/sequence.ts";
import { ELEMENTS } from "../lib/compile/elements.ts";
import type { AttributeType } from "../lib/compile/framework/attribute.ts";
import type { ElementDeclaration } from "../lib/compile/framework/element.ts";
import { attributeNotes, elementFacts } from "../lib/views/element.ts";

/** Where the reference is kept. */
export const REFERENCE_PAGE: URL = new URL("../docs/elements.md", import.meta.url);

const INTRODUCTION = `<!-- deno-fmt-ignore-file -->
# Elements

Every element of packages and modules that wick compiles. [The language](language.md) explains the dialects.
\`deno run -A tools/element-reference.ts\` writes this page from the declarations in \`lib/compile\`.

An attribute in **bold** is required. "v3" or "v4+" marks what only that dialect has.`;

function cell(text: string): string {
  return text.replace(/[|*<]/g, "\\$&");
}

function attributeRow(name: string, type: AttributeType<unknown>): string {
  const label = type.required ? `**${name}**` : name;
  return `| ${label} | ${cell(type.description)} | ${cell(attributeNotes(type).join("; "))} |`;
}

function describe(declaration: ElementDeclaration): string {
  const attributes = Object.entries(declaration.attributes).sort(([a], [b]) => a < b ? -1 : 1);
  const facts = elementFacts(declaration, ELEMENTS);
  const table = [
    "| Attribute | Value | Notes |",
    "| --- | --- | --- |",
    ...attributes.map((each) => attributeRow(...each)),
  ];
  return [[declaration.summary, ...facts].join(" "), ...attributes.length > 0 ? [table.join("\n")] : []].join(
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
