// What `wick explain` says, as Markdown for a hover. The texts are large, and are loaded at the first need.

import type { ElementDeclaration } from "../compile/framework/element.ts";
import { codeName } from "../diagnostics/render.ts";
import type { Example } from "../explain/texts.ts";
import { prefixedName } from "../explain/topics.ts";
import { listingsOf } from "../explain/words.ts";
import type { Dialect } from "../object/section.ts";
import type { Finding } from "./findings.ts";
import { sentences } from "./markdown.ts";

function exampleIn(examples: readonly Example[], dialect: Dialect): string[] {
  const example = examples.find(({ v3 }) => (v3 ? "v3" : "v4") === dialect) ?? examples[0];
  if (example?.situation !== undefined) return [`Example: ${sentences(example.situation)}`];
  return listingsOf(example ?? {}).map(({ label, language, text }) =>
    `${label}:\n\n\`\`\`${language}\n${text}\n\`\`\``
  );
}

export async function elementExample(declaration: ElementDeclaration, dialect: Dialect): Promise<string[]> {
  const { TEXTS } = await import("../explain/texts.ts");
  return exampleIn(TEXTS.elements[prefixedName(declaration)] ?? [], dialect);
}

/** The cause, an example and the cure of a finding's message. */
export async function explanationOf({ code, text }: Finding, dialect: Dialect): Promise<string[]> {
  const { TEXTS } = await import("../explain/texts.ts");
  const sharing = TEXTS.messages.filter((each) => each.code === code);
  const isWorded = (wording: string): boolean => wording.split(/‹.*?›/).every((piece) => text.includes(piece));
  const message = sharing.find(({ wordings }) => wordings.some(isWorded)) ?? sharing.at(0);
  if (message === undefined) return [];
  return [
    `**${codeName(message.code)}** ${sentences(message.cause)}`,
    ...exampleIn(message.examples, dialect),
    sentences(message.cure),
  ];
}
