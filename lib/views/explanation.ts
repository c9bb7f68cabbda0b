// What `wick explain` and the REPL's `:help` print.

import type { ElementDeclaration } from "../compile/framework/element.ts";
import { Failure } from "../diagnostics/message.ts";
import { codeName } from "../diagnostics/render.ts";
import { unknownTopic } from "../explain/messages.ts";
import { type Example, type Explanation, TEXTS } from "../explain/texts.ts";
import { declarationsOf, formsNamed, messageNumber, prefixedName, ruleName } from "../explain/topics.ts";
import { LEVEL_WORDS, listingsOf, ruleScope, ruleSwitch } from "../explain/words.ts";
import type { Extension } from "../extensibility/extension.ts";
import { compareUnits } from "../system/collections.ts";
import { EMPTY_RULES, RULES } from "../validate/rules.ts";
import { attributeNotes, childList, elementFacts } from "./element.ts";
import { type Cell, printLine, printRows } from "./layout.ts";

/** Up to 100 characters that end with a word, or one longer word. */
const LINE = /\S.{0,99}(?=\s|$)|\S+/g;

function plain(markdown: string): string {
  return markdown.replaceAll("`", "");
}

function printParagraph(text: string): void {
  for (const line of plain(text).match(LINE) ?? []) printLine(`  ${line}`);
}

function printSection(label: string, text: string): void {
  if (text === "") return;
  printLine();
  printLine(["cyan", `${label}:`]);
  printParagraph(text);
}

function printExample(example: Example): void {
  printSection("Example", example.situation ?? "");
  for (const { label, text } of listingsOf(example)) {
    printLine();
    printLine(["cyan", `${label}:`]);
    for (const line of text.split("\n")) printLine(`  ${line}`);
  }
}

function printExplanation({ cause, examples, cure }: Explanation): void {
  printSection("Cause", cause);
  examples.forEach(printExample);
  printSection("Cure", cure);
}

function printMessages(code: number): void {
  const name = codeName(code);
  const messages = TEXTS.messages.filter((message) => message.code === code);
  if (messages.length === 0) {
    throw new Failure(unknownTopic("message", name, "wick never prints this number, though WiX or an extension may."));
  }
  messages.forEach((message, index) => {
    if (index > 0) printLine();
    printLine(["bold", name], ` is ${index > 0 ? "also " : ""}${plain(LEVEL_WORDS[message.level])}:`);
    message.wordings.forEach(printParagraph);
    printExplanation(message);
  });
  if (messages.every(({ level }) => level === "error")) return;
  printLine();
  printLine(["dim", `-sw${code} silences the warning.`]);
}

function printRule(name: string): void {
  if (EMPTY_RULES.includes(name)) {
    return printLine(["bold", name], " checks nothing: Microsoft's only prints the time.");
  }
  const rule = RULES.get(name);
  if (!rule) throw new Failure(unknownTopic("validation rule", name, "`wick validate --rules` lists them."));
  printLine(["bold", name], ` is a validation rule for ${ruleScope(rule)}. It requires:`);
  printParagraph(`${rule.requires}.`);
  printExplanation(TEXTS.rules[name]);
  printLine();
  printLine(["dim", plain(ruleSwitch(name, rule))]);
}

/** Every message and rule, as they are printed. */
export function numberedTopics(): string[] {
  return [...new Set(TEXTS.messages.map(({ code }) => codeName(code))), ...RULES.keys()];
}

/** Explains the message or rule that a word names, and says whether the word has the form of either. */
export function explainNumbered(typed: string): boolean {
  const code = messageNumber(typed);
  const rule = ruleName(typed);
  if (code !== undefined) printMessages(code);
  if (rule !== undefined) printRule(rule);
  return code !== undefined || rule !== undefined;
}

function attributeRows(declaration: ElementDeclaration, extensions: readonly Extension[]): Cell[][] {
  const own = Object.entries(declaration.attributes).sort(([a], [b]) => compareUnits(a, b));
  const hosts = [
    declaration.name,
    ...["v3", "v4"].filter((each) => (declaration.only ?? each) === each).map((each) => `${each}:${declaration.name}`),
  ];
  const added = extensions.flatMap(({ attributes = [] }) => declaration.namespaces ? [] : attributes)
    .filter(({ elements }) => elements.some((element) => hosts.includes(element)))
    .map((each) => [prefixedName(each), each.type] as const);
  return [...own, ...added].map(([name, type]) => [
    ["cyan", name],
    type.description,
    ["dim", [...type.required ? ["required"] : [], ...attributeNotes(type)].join("; ")],
  ]);
}

function printForm(form: ElementDeclaration, extensions: readonly Extension[]): void {
  printLine(["bold", `<${prefixedName(form)}>`]);
  if (form.refusal !== undefined) return printParagraph(`wick refuses it. ${form.refusal}`);
  if (form.namespaces === undefined && Object.hasOwn(TEXTS.actions, form.name)) {
    printParagraph(TEXTS.actions[form.name]);
  }
  const all = declarationsOf(extensions);
  const children = childList(form, all.map((each) => ({ ...each, name: prefixedName(each) })));
  [form.summary, ...elementFacts(form, all), children && `May hold ${children}.`].forEach(printParagraph);
  printRows(attributeRows(form, extensions), "    ");
}

/** Explains each form of the element that a word names, and says whether there is one. */
export function explainElement(typed: string, extensions: readonly Extension[]): boolean {
  const byName = Map.groupBy(formsNamed(typed, extensions), prefixedName);
  [...byName].forEach(([name, forms], index) => {
    if (index > 0) printLine();
    for (const form of forms) printForm(form, extensions);
    if (Object.hasOwn(TEXTS.elements, name)) TEXTS.elements[name].forEach(printExample);
  });
  return byName.size > 0;
}
