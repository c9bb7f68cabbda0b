import { Failure } from "../diagnostics/message.ts";
import { closingParenthesis } from "../preprocess/expand.ts";
import { MOST_PARENTHESES } from "../preprocess/limits.ts";
import { PathFinder } from "../system/path-finder.ts";
import { pathUnder } from "../system/windows-path.ts";
import { badCondition } from "./messages.ts";
import { closingQuote, type Properties, unescaped, unknown, unknownPart } from "./properties.ts";

/** True, false, or the unknown value that keeps wick from telling. */
export type Verdict = boolean | string;

/** A part of a condition. It is evaluated only if its answer matters, as MSBuild does. */
type Test = () => Verdict;

const SIGN = /\s*(==|!=|<=|>=|[<>!()]|[\w.+-]+)?/y;

function tokenize(condition: string): string[] {
  const tokens: string[] = [];
  for (let at = 0;;) {
    SIGN.lastIndex = at;
    const sign = SIGN.exec(condition)?.[1];
    at = SIGN.lastIndex;
    if (sign !== undefined) tokens.push(sign);
    else if (at === condition.length) return tokens;
    else {
      const isReference = /^[$@%]\(/.test(condition.slice(at, at + 2));
      const end = isReference
        ? closingParenthesis(condition, at + 1)
        : condition[at] === "'"
        ? closingQuote(condition, at)
        : -1;
      if (end < 0) throw new Failure(badCondition(condition, `it makes no sense from character ${at + 1}`));
      tokens.push(condition.slice(at, end + 1));
      at = end + 1;
    }
  }
}

function truthOf(text: string): boolean | undefined {
  return /^(true|on|yes)$/i.test(text) ? true : /^(false|off|no)$/i.test(text) ? false : undefined;
}

/** How two numbers or versions are ordered; undefined for other text. */
function order(left: string, right: string): number | undefined {
  if (![left, right].every((text) => /^-?\d+(\.\d+){0,3}$/.test(text))) return undefined;
  if (!Number.isNaN(Number(left) - Number(right))) return Number(left) - Number(right);
  const [a, b] = [left, right].map((text) => text.split(".").map(Number));
  return [0, 1, 2, 3].map((index) => (a[index] ?? -1) - (b[index] ?? -1)).find((step) => step !== 0) ?? 0;
}

class Parser {
  readonly #tokens: string[];
  #depth = 0;

  constructor(readonly condition: string, readonly properties: Properties, readonly file: string) {
    this.#tokens = tokenize(condition).reverse();
  }

  parse(): Test {
    const test = this.#chain("or");
    if (this.#tokens.length > 0) this.#fail(`${this.#tokens.at(-1)} is not expected`);
    return test;
  }

  #fail(problem: string): never {
    throw new Failure(badCondition(this.condition, problem));
  }

  #take(pattern: RegExp): string | undefined {
    return pattern.test(this.#tokens.at(-1) ?? "") ? this.#tokens.pop() : undefined;
  }

  #chain(word: "or" | "and"): Test {
    const tests: Test[] = [];
    do tests.push(word === "or" ? this.#chain("and") : this.#factor()); while (
      this.#take(word === "or" ? /^or$/i : /^and$/i)
    );
    const decisive = word === "or";
    return () => {
      let verdict: Verdict = !decisive;
      for (const test of tests) {
        const next = test();
        if (next === decisive) return decisive;
        if (typeof next === "string") verdict = next;
      }
      return verdict;
    };
  }

  #factor(): Test {
    if (++this.#depth > MOST_PARENTHESES) this.#fail("it is nested too deeply");
    const test = this.#take(/^!$/)
      ? this.#not(this.#factor())
      : this.#take(/^\($/)
      ? this.#closed(this.#chain("or"))
      : this.#test();
    this.#depth--;
    return test;
  }

  #not(test: Test): Test {
    return () => {
      const verdict = test();
      return typeof verdict === "string" ? verdict : !verdict;
    };
  }

  #closed<Inner>(inner: Inner): Inner {
    return this.#take(/^\)$/) ? inner : this.#fail("a parenthesis is not closed");
  }

  #value(): string {
    const token = this.#take(/^[^=<>!()]/) ?? this.#fail("a value is missing");
    return unescaped(this.properties.expand(token.startsWith("'") ? token.slice(1, -1) : token, this.file));
  }

  #test(): Test {
    const left = this.#value();
    if (this.#take(/^\($/)) {
      const path = this.#closed(this.#value()).trim();
      if (/^hastrailingslash$/i.test(left)) return () => unknownPart(path) ?? /[\\/]$/.test(path);
      if (!/^exists$/i.test(left)) this.#fail(`there is no function ${left}`);
      return () =>
        unknownPart(path) ??
          (path !== "" && !!new PathFinder(this.properties.host).find(pathUnder(this.properties.folder, path)));
    }
    const operator = this.#take(/^([=!<>]=|[<>])$/);
    if (operator === undefined) {
      return () => unknownPart(left) ?? truthOf(left) ?? this.#fail(`'${left}' is not true or false`);
    }
    const right = this.#value();
    return () => unknownPart(left + right) ?? this.#compare(left, operator, right);
  }

  #compare(left: string, operator: string, right: string): Verdict {
    if (operator === "==" || operator === "!=") {
      const sameTruth = truthOf(left) !== undefined && truthOf(left) === truthOf(right);
      return (sameTruth || order(left, right) === 0 || left.toLowerCase() === right.toLowerCase()) ===
        (operator === "==");
    }
    const difference = order(left, right);
    // Such conditions mostly test versions that only MSBuild defines.
    if (difference === undefined) return unknown(`the comparison '${left}' ${operator} '${right}'`);
    return difference === 0 ? operator.endsWith("=") : difference < 0 === operator.startsWith("<");
  }
}

/** Evaluates a Condition attribute of `file`. */
export function evaluateCondition(condition: string, properties: Properties, file: string): Verdict {
  return condition.trim() === "" || new Parser(condition, properties, file).parse()();
}
