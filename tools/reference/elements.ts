// Words docs/elements.md from the element declarations.
import { STANDARD_ACTION_SUMMARY } from "../../lib/compile/actions/sequence.ts";
import type { AttributeType } from "../../lib/compile/framework/attribute.ts";
import type { ElementDeclaration } from "../../lib/compile/framework/element.ts";
import type { Texts } from "../../lib/explain/texts.ts";
import { prefixedName } from "../../lib/explain/topics.ts";
import { compareUnits } from "../../lib/system/collections.ts";
import { attributeNotes, elementFacts } from "../../lib/views/element.ts";
import { exampleBlocks, page } from "./markdown.ts";

const INTRODUCTION = `These are the elements that wick compiles: WiX's own, and then those of the built-in extensions.
[The language](language.md) explains the dialects. \`wick explain NAME\` prints the same text, and
[Explanations](explain.md) says how to read the examples.

An attribute in **bold** is required. "v3" or "v4+" marks what only that dialect has.`;

function cell(text: string): string {
  return text.replace(/[|*<]/g, "\\$&");
}

function attributeRow(name: string, type: AttributeType<unknown>): string {
  const label = type.required ? `**${name}**` : name;
  return `| ${label} | ${cell(type.description)} | ${cell(attributeNotes(type).join("; "))} |`;
}

function describe(declaration: ElementDeclaration, all: readonly ElementDeclaration[]): string {
  const attributes = Object.entries(declaration.attributes).sort(([a], [b]) => a < b ? -1 : 1);
  const facts = elementFacts(declaration, all);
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
    const [, table] = describe(group[0], actions).split("\n\n");
    return `${group.map(({ name }) => name).sort().join(", ")}:\n\n${table}`;
  });
}

/** The text of docs/elements.md. */
export function elementReference(all: readonly ElementDeclaration[], { elements, actions }: Texts): string {
  const sorted = all.toSorted((a, b) => compareUnits(prefixedName(a), prefixedName(b)));
  const examplesOf = (name: string): string[] => elements[name]?.flatMap(exampleBlocks) ?? [];
  const { plain = [], action = [], refused = [] } = Object.groupBy(
    sorted,
    ({ refusal, summary }) => refusal ? "refused" : summary === STANDARD_ACTION_SUMMARY ? "action" : "plain",
  );
  return page("Elements", [
    INTRODUCTION,
    ...[...Map.groupBy(plain, prefixedName)].flatMap(([name, forms]) => [
      `## ${name}`,
      ...forms.map((form) => describe(form, all)),
      ...examplesOf(name),
    ]),
    "## Standard actions",
    "Each has an element of its own name, inside the sequences that can run it. The element moves, conditions or " +
    "suppresses the action. In v3 the condition is its inner text.",
    ...examplesOf("RemoveExistingProducts"),
    ...standardActions(action),
    [
      "| Action | What it does |",
      "| --- | --- |",
      ...action.map(({ name }) => `| ${name} | ${cell(actions[name])} |`),
    ].join("\n"),
    "## Refused elements",
    ...[...Map.groupBy(refused, ({ refusal }) => refusal)].map(([reason, group]) =>
      `${[...new Set(group.map(prefixedName))].join(", ")}: ${reason}`
    ),
  ]);
}
