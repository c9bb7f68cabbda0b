// `:help 94` and `:help ICE38`. tools/message-list.ts writes the list of messages from their declarations.

import { Failure } from "../../lib/diagnostics/message.ts";
import { EMPTY_RULES, RULES } from "../../lib/validate/rules.ts";
import { printLine } from "../../lib/views/layout.ts";
import { notFound } from "../messages.ts";
import MESSAGES from "./messages.json" with { type: "json" };
import { printParagraph } from "./paragraph.ts";

const LEVELS: Readonly<Record<string, string>> = {
  error: "an error",
  warning: "a warning, which -wx makes an error",
  advice: "a warning of wick's own, which -wx leaves alone",
};
const SCOPES = { package: "packages", module: "merge modules", both: "packages and merge modules" } as const;

function codeName(code: number): string {
  return `WIX${String(code).padStart(4, "0")}`;
}

/** Every message and rule, as they are printed. */
export function numberedTopics(): string[] {
  return [...MESSAGES.map(({ code }) => codeName(code)), ...RULES.keys()];
}

/** Prints each message that has this number. */
export function printMessageHelp(code: number): void {
  const messages = MESSAGES.filter((message) => message.code === code);
  if (messages.length === 0) {
    throw new Failure(
      notFound("message", codeName(code), "wick never prints this number, though WiX or an extension may."),
    );
  }
  for (const { level, text, cure } of messages) {
    printLine(["bold", codeName(code)], ` is ${LEVELS[level]}:`);
    printParagraph(text);
    printParagraph(cure ?? "");
  }
  if (messages.some(({ level }) => level !== "error")) printLine(["dim", `-sw${code} silences the warning.`]);
}

/** Prints what a validation rule requires. */
export function printRuleHelp(typed: string): void {
  const name = typed.toUpperCase().replace(/\d+/, (digits) => String(Number(digits)).padStart(2, "0"));
  if (EMPTY_RULES.includes(name)) {
    return printLine(["bold", name], " checks nothing: Microsoft's only prints the time.");
  }
  const rule = RULES.get(name);
  if (rule === undefined) throw new Failure(notFound("validation rule", name, "`wick validate --rules` lists them."));
  printLine(["bold", name], ` is a validation rule for ${SCOPES[rule.on ?? "package"]}. It requires:`);
  printParagraph(`${rule.requires}.`);
  printLine(["dim", rule.optional ? `It runs only with -ice ${name}.` : `-sice ${name} leaves it out.`]);
}
