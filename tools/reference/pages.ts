// The reference pages of messages and validation rules.
import { codeName } from "../../lib/diagnostics/render.ts";
import type { MessageText, Texts } from "../../lib/explain/texts.ts";
import { LEVEL_WORDS, ruleScope, ruleSwitch } from "../../lib/explain/words.ts";
import { EMPTY_RULES, RULES } from "../../lib/validate/rules.ts";
import { escaped, explanationBlocks, page } from "./markdown.ts";

const ORIGIN = "`wick explain` prints the same text. [Explanations](../explain.md) says how to read the examples.";

/** Each page holds the numbers from its own up to the next one's. */
const MESSAGE_PAGES = [
  { name: "0001-0999", from: 0, title: "Messages 1 to 999", about: "These are errors that WiX also gives." },
  {
    name: "1000-8999",
    from: 1000,
    title: "Messages 1000 to 8999",
    about: "These have the numbers that WiX gives them.",
  },
  { name: "9000-9999", from: 9000, title: "Messages from 9000", about: "These are wick's own." },
] as const;

function messageBlocks(message: MessageText, index: number): string[] {
  return [
    `This is ${index > 0 ? "also " : ""}${LEVEL_WORDS[message.level]}:`,
    message.wordings.map((wording) => `> ${escaped(wording)}`).join("\n>\n"),
    ...explanationBlocks(message),
  ];
}

/** The pages of messages, by path. */
export function messagePages({ messages }: Texts): Record<string, string> {
  return Object.fromEntries(MESSAGE_PAGES.map((each) => {
    const own = messages.filter(({ code }) => MESSAGE_PAGES.findLast(({ from }) => from <= code) === each);
    const entries = [...Map.groupBy(own, ({ code }) => code)]
      .flatMap(([code, forms]) => [`## ${codeName(code)}`, ...forms.flatMap(messageBlocks)]);
    return [`docs/messages/${each.name}.md`, page(each.title, [`${each.about} ${ORIGIN}`, ...entries])];
  }));
}

/** The page of validation rules. */
export function rulePage({ rules }: Texts): string {
  return page("Validation rules", [
    `These are the rules of [validation](../validation.md). ${ORIGIN}`,
    `${EMPTY_RULES.join(" and ")} check nothing.`,
    ...[...RULES].flatMap(([name, rule]) => [
      `## ${name}`,
      `> ${escaped(rule.requires)}.`,
      `This rule is for ${ruleScope(rule)}. ${ruleSwitch(name, rule)}`,
      ...explanationBlocks(rules[name]),
    ]),
  ]);
}
