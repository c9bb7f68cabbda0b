// Gathers the explanation of every message, validation rule and element.
import type { Example, Explanation, Texts } from "../../lib/explain/texts.ts";
import { RULES } from "../../lib/validate/rules.ts";
import { declaredMessages } from "./messages.ts";
import { type Comment, commentsIn, explanationOf, readSource, sourcesIn } from "./comments.ts";

function commentsBelow(...folders: string[]): Comment[] {
  return folders.flatMap(sourcesIn).flatMap((path) => commentsIn(readSource(path)));
}

function ruleTexts(): Record<string, Explanation> {
  const comments = commentsBelow("lib/validate/");
  return Object.fromEntries(RULES.keys().map((name) => [name, explanationOf(comments, new RegExp(`^${name}:`))]));
}

/** Without an `@element` tag, an example is of the next element named in the code, under the prefix that it uses. */
function subjectsOf({ elements, actions, code }: Comment, { source = "" }: Example): readonly string[] {
  // The standard actions are all written alike, so they share their examples.
  if (Object.keys(actions).length > 0) return Object.keys(actions);
  if (elements.length > 0) return elements.filter((name) => new RegExp(`<${name}\\b`).test(source));
  const name = /"([A-Z]\w*)"/.exec(code)?.[1];
  return new RegExp(`<((?:\\w+:)?${name})\\b`).exec(source)?.slice(1) ?? [];
}

function elementExamples(comments: readonly Comment[]): Record<string, Example[]> {
  const examples: Record<string, Example[]> = {};
  for (const comment of comments) {
    if (/^export const \w+ = (error|warning|advice)\(/.test(comment.code)) continue;
    for (const example of comment.examples) {
      for (const name of subjectsOf(comment, example)) examples[name] = [...examples[name] ?? [], example];
    }
  }
  return examples;
}

/** What lib/explain/texts.json holds. */
export async function gatherTexts(): Promise<Texts> {
  const comments = commentsBelow("lib/compile/", "lib/extensions/");
  return {
    messages: await declaredMessages(),
    rules: ruleTexts(),
    actions: Object.fromEntries(comments.flatMap(({ actions }) => Object.entries(actions))),
    elements: elementExamples(comments),
  };
}
