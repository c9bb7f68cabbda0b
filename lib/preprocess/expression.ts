import { Failure } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import { closingParenthesis, expand } from "./expand.ts";
import * as messages from "./messages.ts";
import type { Scope } from "./scope.ts";

type Joiner = "and" | "or";

/** One test of an expression, with the words before it. */
interface Term {
  readonly joiner: Joiner;
  readonly nots: number;
  readonly value: boolean;
}

interface Operand {
  readonly kind: "quoted" | "variable" | "word";
  readonly written: string;
  readonly value: string;
}

const SPACE = /\s*/y;
const NOT = /not(?=[\s(])/iy;
const JOINER = /(?:and|or)(?=[\s(])/iy;
const OPERATOR = /[<>!~]=|[=<>]/y;
const OPERATOR_OR_DOUBLE_EQUALS = /[<>!~=]=|[=<>]/y;
const WORD = /(?:(?![!~]=)[^\s=<>])*/y;
const IS_FALSE = /^(0|false|no|)$/;
const SOUNDS_FALSE = /^(0|false|no|off|)$/i;

function join(joiner: Joiner, left: boolean, right: boolean): boolean {
  return joiner === "and" ? left && right : left || right;
}

/** The answer as WiX works it out: `a and not b or c` is `a and ((not b) or c)`. */
function foldAsWix(terms: readonly Term[]): boolean {
  const waiting: ((rest: boolean) => boolean)[] = [];
  let result = true;
  for (const { joiner, nots, value } of terms) {
    const before: boolean = result;
    result = nots === 0 ? join(joiner, before, value) : !value;
    if (nots > 0) waiting.push((rest) => join(joiner, before, nots % 2 === 1 ? rest : !rest));
  }
  return waiting.reduceRight((rest, finish) => finish(rest), result);
}

function foldLeftToRight(terms: readonly Term[]): boolean {
  return terms.reduce((result, { joiner, nots, value }) => join(joiner, result, value !== (nots % 2 === 1)), true);
}

/** Reads and evaluates an expression, or what one pair of its parentheses holds. Like WiX, it cuts nothing short. */
class Evaluation {
  #at = 0;

  constructor(readonly text: string, readonly whole: string, readonly scope: Scope, readonly place: Place) {}

  run(): boolean {
    const terms = [this.#term("and")];
    while (!this.#atEnd()) {
      const joiner = this.#take(JOINER)?.toLowerCase();
      if (joiner === undefined) {
        const cure = this.whole.includes("==") && !this.scope.rules.hasDoubleEquals
          ? "A WiX 3 source compares with a single =."
          : "Join tests with 'and' or 'or', and put quotes around a value that holds spaces or variables.";
        throw new Failure(messages.invalidSubExpression(this.text.slice(this.#at), this.whole, cure));
      }
      terms.push(this.#term(joiner === "and" ? "and" : "or"));
    }
    const result = foldAsWix(terms);
    if (result !== foldLeftToRight(terms)) this.scope.report(messages.notTakesTheRest(this.whole), this.place);
    return result;
  }

  #atEnd(): boolean {
    return this.#take(SPACE) !== undefined && this.#at >= this.text.length;
  }

  /** Passes white space, then what a sticky pattern matches there. */
  #take(pattern: RegExp): string | undefined {
    if (pattern !== SPACE) this.#take(SPACE);
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.text)?.[0];
    this.#at += match?.length ?? 0;
    return match;
  }

  /** The text up to and with the character at `last`. */
  #takeThrough(last: number, unmatched: typeof messages.unmatchedQuotes): string {
    if (last < 0) throw new Failure(unmatched(this.whole));
    const taken = this.text.slice(this.#at, last + 1);
    this.#at = last + 1;
    return taken;
  }

  #takeOperator(): string | undefined {
    return this.#take(this.scope.rules.hasDoubleEquals ? OPERATOR_OR_DOUBLE_EQUALS : OPERATOR);
  }

  #term(joiner: Joiner): Term {
    let nots = 0;
    while (this.#take(NOT) !== undefined) nots++;
    if (this.#atEnd()) throw new Failure(messages.emptyExpression(this.whole));
    if (this.text[this.#at] !== "(") return { joiner, nots, value: this.#test() };
    const group = this.#takeThrough(closingParenthesis(this.text, this.#at, true), messages.unmatchedParenthesis);
    return { joiner, nots, value: new Evaluation(group.slice(1, -1).trim(), this.whole, this.scope, this.place).run() };
  }

  #operand(): Operand {
    this.#take(SPACE);
    if (this.text[this.#at] === '"') {
      const written = this.#takeThrough(this.text.indexOf('"', this.#at + 1), messages.unmatchedQuotes);
      return { kind: "quoted", written, value: expand(written.slice(1, -1), this.scope, this.place) };
    }
    if (this.text.startsWith("$(", this.#at)) {
      const written = this.#takeThrough(closingParenthesis(this.text, this.#at + 1), messages.unmatchedParenthesis);
      return { kind: "variable", written, value: expand(written, this.scope, this.place) };
    }
    const written = this.#take(WORD) || (this.#takeOperator() ?? "");
    if (/[()]/.test(written)) throw new Failure(messages.unmatchedParenthesis(this.whole));
    if (written.includes('"')) throw new Failure(messages.unmatchedQuotes(this.whole));
    if (/^'.*'$/.test(written)) this.scope.report(messages.singleQuotes(written), this.place);
    if (/^[“”„‘’]/.test(written)) this.scope.report(messages.typographicQuotes("if"), this.place);
    return { kind: "word", written, value: written };
  }

  #test(): boolean {
    const left = this.#operand();
    const operator = this.#takeOperator();
    if (operator !== undefined) return this.#compare(left.value.trim(), operator, this.#operand().value.trim());
    if (left.kind !== "variable") throw new Failure(messages.unexpectedLiteral(left.written, this.whole));
    return this.#isTrueAlone(left);
  }

  #isTrueAlone({ written, value }: Operand): boolean {
    const { testsLoneValue } = this.scope.rules;
    if (testsLoneValue && IS_FALSE.test(value)) return false;
    if (SOUNDS_FALSE.test(value.trim())) {
      this.scope.report(messages.alwaysTrue(written, value, testsLoneValue), this.place);
    }
    return true;
  }

  #compare(left: string, operator: string, right: string): boolean {
    if (operator === "=" || operator === "==") return left === right;
    if (operator === "!=") return left !== right;
    if (operator === "~=") return left.length === right.length && left.toUpperCase() === right.toUpperCase();
    const difference = this.#integer(left) - this.#integer(right);
    return difference === 0 ? operator.endsWith("=") : difference < 0 === operator.startsWith("<");
  }

  #integer(text: string): number {
    const number = Number(text);
    if (/^[-+]?\d+$/.test(text) && number === (number | 0)) return number;
    throw new Failure(messages.notAnInteger(text, this.whole));
  }
}

/** The truth of an `<?if?>` expression. Throws a Failure if it has none. */
export function evaluate(expression: string, scope: Scope, place: Place): boolean {
  return new Evaluation(expression.trim(), expression, scope, place).run();
}
