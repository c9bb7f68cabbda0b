// wixl's <?if?> differs from WiX's. `and` and `or` go from left to right, and only a number in the condition itself
// is a number: any text, and so any variable, is false and counts as 0.

import { Failure, type Message } from "../diagnostics/message.ts";
import { MOST_PARENTHESES } from "../preprocess/limits.ts";
import { badCondition, wixlsWay } from "./messages.ts";

/** An undefined variable is `undefined`, which equals no text. */
type Value = string | number | boolean | undefined;

/** What a condition needs from the preprocessor. */
export interface ConditionScope {
  lookUp(reference: string): string | undefined;
  warn(message: Message): void;
}

const TOKEN = /"(?:[^"\\]|\\.)*"|'[^']*'|[\w.\u00c0-\u00ff]+|[<>!~]\s*=|\S/gs;
const ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

function asText(value: Value): string | undefined {
  return typeof value === "boolean" ? String(value).toUpperCase() : value?.toString();
}

function literal(token: string): Value {
  if (/^".*"$/s.test(token)) return token.slice(1, -1).replace(/\\(.)/gs, (_, letter) => ESCAPES[letter] ?? letter);
  if (/^'.*'$/s.test(token)) return token.slice(1, -1);
  if (/^0[0-7]+$/.test(token)) return parseInt(token, 8);
  if (/^(\d+|0x[\da-f]+)$/i.test(token)) return Number(token);
  return /^[a-z_]/i.test(token) && !/^(and|or|not)$/i.test(token) ? token : undefined;
}

class Evaluator {
  readonly #pending: string[];

  constructor(readonly text: string, readonly scope: ConditionScope) {
    this.#pending = (text.match(TOKEN) ?? []).map((token) => token.replace(/^([<>!~])\s+=$/, "$1=")).reverse();
  }

  whole(): boolean {
    const result = this.#chain(0);
    const rest = this.#pending.toReversed().join(" ");
    if (rest !== "") {
      this.scope.warn(wixlsWay(`the condition ends before '${rest}'`, "Quote a value that is not a word."));
    }
    return result;
  }

  #take(...words: string[]): string | undefined {
    return words.includes(this.#pending.at(-1)?.toLowerCase() ?? "") ? this.#pending.pop()!.toLowerCase() : undefined;
  }

  #expect(word: string): void {
    if (!this.#take(word)) throw new Failure(badCondition(this.text, `lacks a '${word}'`));
  }

  #chain(depth: number): boolean {
    if (depth > MOST_PARENTHESES) throw new Failure(badCondition(this.text.slice(0, 40), "nests too deeply"));
    let result = this.#negation(depth);
    for (let word = this.#take("and", "or"); word !== undefined; word = this.#take("and", "or")) {
      const right = this.#negation(depth);
      result = word === "and" ? result && right : result || right;
    }
    return result;
  }

  #negation(depth: number): boolean {
    let isNegated = false;
    while (this.#take("not")) isNegated = !isNegated;
    return this.#comparison(depth) !== isNegated;
  }

  #comparison(depth: number): boolean {
    const left = this.#term(depth);
    const operator = this.#take("=", "!=", "~=", "<", "<=", ">", ">=");
    if (operator === undefined) return this.#asNumber(left) !== 0;
    const right = this.#term(depth);
    if (operator === "=" || operator === "!=") return (asText(left) === asText(right)) === (operator === "=");
    if (operator === "~=") return asText(left)?.toLowerCase() === asText(right)?.toLowerCase();
    const difference = this.#asNumber(left) - this.#asNumber(right);
    return difference === 0 ? operator.endsWith("=") : difference < 0 === operator.startsWith("<");
  }

  #asNumber(value: Value): number {
    if (typeof value !== "string") return Number(value ?? 0);
    if (value !== "0") {
      this.scope.warn(
        wixlsWay(`the text '${value}' is false and counts as 0`, "Compare it with = or !=, or use ifdef."),
      );
    }
    return 0;
  }

  #term(depth: number): Value {
    if (this.#take("(")) {
      const inner = this.#chain(depth + 1);
      this.#expect(")");
      return inner;
    }
    if (this.#take("$")) {
      this.#expect("(");
      const value = this.scope.lookUp(this.#pending.pop() ?? "");
      this.#expect(")");
      return value;
    }
    const token = this.#pending.pop();
    const value = token === undefined ? token : literal(token);
    if (value !== undefined) return value;
    throw new Failure(badCondition(this.text, token === undefined ? "ends too early" : `has '${token}' for a value`));
  }
}

/** Whether the condition of an `<?if?>` holds for wixl. Throws a Failure if it cannot be read. */
export function holds(condition: string, scope: ConditionScope): boolean {
  return new Evaluator(condition, scope).whole();
}
