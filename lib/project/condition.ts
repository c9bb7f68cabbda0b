import { Failure } from "../diagnostics/message.ts";
import { MOST_PARENTHESES } from "../preprocess/limits.ts";
import { PathFinder } from "../system/path-finder.ts";
import { pathUnder } from "../system/windows-path.ts";
import { versionOrder, versionParts } from "./functions/versions.ts";
import { badCondition } from "./messages.ts";
import type { Properties } from "./properties.ts";
import { closing, splitList, truthOf, unescaped, unknown, unknownPart } from "./syntax.ts";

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
      const end = isReference ? closing(condition, at + 1) : condition[at] === "'" ? closing(condition, at) : -1;
      if (end < 0) throw new Failure(badCondition(condition, `it makes no sense from character ${at + 1}`));
      tokens.push(condition.slice(at, end + 1));
      at = end + 1;
    }
  }
}

function numberOf(text: string): number | undefined {
  return /^([+-]?(\d+(\.\d*)?|\.\d+)|0x[\da-f]{1,8})$/i.test(text) ? Number(text) : undefined;
}

/** How two numbers or versions are ordered; undefined for other text. A version is above its own first number. */
function order(left: string, right: string): number | undefined {
  const [x, y] = [left, right].map(numberOf);
  if (x !== undefined && y !== undefined) return x - y;
  const [a, b] = [left, right].map(versionParts);
  if (a && b) return versionOrder(a, b, -1);
  if (a && y !== undefined) return a[0] - y || 1;
  return b && x !== undefined ? x - b[0] || -1 : undefined;
}

class Parser {
  readonly #tokens: string[];
  #depth = 0;

  constructor(readonly condition: string, readonly properties: Properties, readonly expand: (text: string) => string) {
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
    return this.expand(token.startsWith("'") ? token.slice(1, -1) : token);
  }

  #test(): Test {
    const left = unescaped(this.#value());
    if (this.#take(/^\($/)) {
      const path = this.#closed(this.#value()).trim();
      if (/^hastrailingslash$/i.test(left)) return () => unknownPart(path) ?? /[\\/]$/.test(unescaped(path));
      if (!/^exists$/i.test(left)) this.#fail(`there is no function ${left}`);
      const { host, folder } = this.properties;
      const exists = (each: string): boolean => new PathFinder(host).find(pathUnder(folder, each)) !== undefined;
      return () => unknownPart(path) ?? (splitList(path).length > 0 && splitList(path).every(exists));
    }
    const operator = this.#take(/^([=!<>]=|[<>])$/);
    if (operator === undefined) {
      return () => unknownPart(left) ?? truthOf(left) ?? this.#fail(`'${left}' is not true or false`);
    }
    const right = unescaped(this.#value());
    return () => unknownPart(left + right) ?? this.#compare(left, operator, right);
  }

  #compare(left: string, operator: string, right: string): Verdict {
    if (operator === "==" || operator === "!=") {
      const sameTruth = truthOf(left) !== undefined && truthOf(left) === truthOf(right);
      const sameNumber = numberOf(left) !== undefined && numberOf(left) === numberOf(right);
      return (sameTruth || sameNumber || left.toLowerCase() === right.toLowerCase()) ===
        (operator === "==");
    }
    const difference = order(left, right);
    // Such conditions mostly test versions that only MSBuild defines.
    if (difference === undefined) return unknown(`the comparison '${left}' ${operator} '${right}'`);
    return difference === 0 ? operator.endsWith("=") : difference < 0 === operator.startsWith("<");
  }
}

/** Evaluates a Condition attribute. `expand` replaces the references in one of its values. */
export function evaluateCondition(
  condition: string,
  properties: Properties,
  expand: (text: string) => string,
): Verdict {
  return condition.trim() === "" || new Parser(condition, properties, expand).parse()();
}
