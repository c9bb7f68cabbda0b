import { badCondition } from "./messages.ts";
import type { Comparator, Connective, Operand, Span, StateSign, SyntaxFault } from "./syntax.ts";

/** A word or sign of a condition. The list of them ends with `end`, or with the first `fault`. */
export type Token =
  | Operand
  | Span & { readonly kind: "(" | ")" | "NOT" | Connective | "end" }
  | Span & { readonly kind: "comparator"; readonly comparator: Comparator; readonly ignoreCase: boolean }
  | SyntaxFault & { readonly kind: "fault" };

const SPACE = /[ \t\r\n]*/y;
const NAME = /[A-Za-z_][\w.]*/y;
const INTEGER = /-?\d+/y;
const COMPARATOR = /~?(?:<>|<=|>=|><|<<|>>|[=<>])/y;
const KEYWORD = /^(?:NOT|AND|OR|XOR|EQV|IMP)$/i;

/** Habits from other languages, each with what is wrong and what to write. */
const MISTAKES: readonly (readonly [pattern: RegExp, cause: (found: string) => string, cure: string])[] = [
  [/~?==+/y, notAnOperator, "Write = to test for equality."],
  [/~?!=+/y, notAnOperator, "Write <> for 'not equal'."],
  [/=>/y, notAnOperator, "Write >=."],
  [/=</y, notAnOperator, "Write <=."],
  [/&&/y, notAnOperator, "Write AND."],
  [/\|\|?/y, notAnOperator, "Write OR."],
  [/&(?:amp|lt|gt|quot);/y, (found) => `'${found}' is an XML escape.`, "Inside CDATA, write the character itself."],
  [/-?\d+(?:\.\d+)+/y, (found) => `${found} is not a whole number.`, "Put it in double quotes to compare it as text."],
  [/#-?\d+/y, (found) => `${found} is not a number.`, "A registry DWORD is read as text: put it in double quotes."],
  [/'[^']*'?/y, () => "Single quotes do not make a text.", "Use double quotes."],
  [/[“”„‘’]/y, (found) => `${found} is a typographic quote.`, 'Use the plain double quote (").'],
  [/\[[^\]]*\]?/y, () => "A condition has no square brackets.", "Write the property's name alone."],
];

const ANY_MISTAKE = new RegExp(MISTAKES.map(([pattern]) => pattern.source).join("|"), "y");

function notAnOperator(found: string): string {
  return `'${found}' is not an operator in a condition.`;
}

function match(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? text.slice(at, pattern.lastIndex) : undefined;
}

function fault(start: number, end: number, cause: string, cure: string): Token {
  return { kind: "fault", start, end, message: badCondition(cause, cure) };
}

function skipSpace(text: string, at: number): number {
  return at + (match(SPACE, text, at)?.length ?? 0);
}

function whatSignReads(sign: string): string {
  if (sign === "%") return "an environment variable";
  return "&!".includes(sign) ? "a feature" : "a component";
}

function readPrefixed(text: string, start: number): Token {
  const sign = text[start];
  const nameStart = skipSpace(text, start + 1);
  const name = match(NAME, text, nameStart);
  if (name === undefined || KEYWORD.test(name)) {
    const cure = sign === "!" ? "To negate, write NOT." : `Write ${sign}Name.`;
    return fault(start, start + 1, `'${sign}' must be followed by the name of ${whatSignReads(sign)}.`, cure);
  }
  const end = nameStart + name.length;
  if (sign === "%") return { kind: "environment", name, start, end };
  return { kind: "state", sign: sign as StateSign, name, start, end };
}

function readLiteral(text: string, start: number): Token {
  const end = text.indexOf('"', start + 1) + 1;
  if (end > 0) return { kind: "literal", value: text.slice(start + 1, end - 1), start, end };
  return fault(
    start,
    text.length,
    "This text has no closing quote.",
    'End it with ". There is no way to escape a quote.',
  );
}

function readToken(text: string, start: number): Token {
  const first = text[start];
  if (first === undefined) return { kind: "end", start, end: start };
  if (first === "(" || first === ")") return { kind: first, start, end: start + 1 };
  if (first === '"') return readLiteral(text, start);
  const name = match(NAME, text, start);
  if (name !== undefined) {
    const end = start + name.length;
    if (!KEYWORD.test(name)) return { kind: "property", name, start, end };
    return { kind: name.toUpperCase() as Connective | "NOT", start, end };
  }
  for (const [pattern, cause, cure] of match(ANY_MISTAKE, text, start) === undefined ? [] : MISTAKES) {
    const found = match(pattern, text, start);
    if (found !== undefined) return fault(start, start + found.length, cause(found), cure);
  }
  const digits = match(INTEGER, text, start);
  if (digits !== undefined) return { kind: "integer", value: integerOf(digits), start, end: start + digits.length };
  const sign = match(COMPARATOR, text, start);
  if (sign !== undefined) {
    const comparator = sign.replace("~", "") as Comparator;
    return { kind: "comparator", comparator, ignoreCase: first === "~", start, end: start + sign.length };
  }
  if ("%&!$?".includes(first)) return readPrefixed(text, start);
  if (first === "~") return fault(start, start + 1, "'~' must touch a comparison.", "Write ~= with no space.");
  const code = text.codePointAt(start) ?? 0;
  const shown = code > 32 && code < 127 ? `'${first}'` : `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  return fault(start, start + 1, `${shown} has no meaning in a condition.`, "Put text in double quotes.");
}

/** The value of `-?[0-9]+`, held within the integers that a number stores exactly. */
export function integerOf(digits: string): number {
  return Math.max(-Number.MAX_SAFE_INTEGER, Math.min(Number.MAX_SAFE_INTEGER, Number(digits))) || 0;
}

/** The token that starts at `at`, or after the white space there. */
export function tokenAt(text: string, at: number): Token {
  return readToken(text, skipSpace(text, at));
}
