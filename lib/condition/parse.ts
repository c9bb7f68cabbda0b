import { badCondition, nestedTooDeeply } from "./messages.ts";
import { CONNECTIVES, type Expression, MAX_NESTING, type Operand, type Span, type SyntaxFault } from "./syntax.ts";
import { type Token, tokenAt } from "./tokens.ts";

/** A tree, a fault, or for a blank condition neither. */
export interface ParsedCondition {
  readonly tree?: Expression;
  readonly fault?: SyntaxFault;
}

/**
 * Parses a Windows Installer condition.
 *
 * ```ts
 * parseCondition("NOT Installed").tree?.kind; // "not"
 * parseCondition("A == 1").fault?.message.cure; // "Write = to test for equality."
 * ```
 */
export function parseCondition(text: string): ParsedCondition {
  try {
    return { tree: new Parser(text).condition() };
  } catch (thrown) {
    if (thrown instanceof Stop) return { fault: thrown.fault };
    throw thrown;
  }
}

/** Unwinds the parser. It is no `Error`, which would collect a stack for nobody. */
class Stop {
  constructor(readonly fault: SyntaxFault) {}
}

const OPERAND_KINDS: ReadonlySet<string> = new Set(["integer", "literal", "property", "environment", "state"]);

class Parser {
  readonly #text: string;
  #token: Token;
  #previous: Span = { start: 0, end: 0 };
  #depth = 0;

  constructor(text: string) {
    this.#text = text;
    this.#token = tokenAt(text, 0);
  }

  condition(): Expression | undefined {
    if (this.#at("end")) return undefined;
    const tree = this.#chain(0);
    if (!this.#at("end")) this.#stopAtLeftover();
    return tree;
  }

  #at(kind: Token["kind"]): boolean {
    return this.#token.kind === kind;
  }

  #advance(): Token {
    const token = this.#token;
    this.#previous = token;
    this.#token = tokenAt(this.#text, token.end);
    return token;
  }

  #chain(level: number): Expression {
    if (level === CONNECTIVES.length) return this.#factor();
    const connective = CONNECTIVES[level];
    const { start } = this.#token;
    const first = this.#chain(level + 1);
    if (!this.#at(connective)) return first;
    const parts = [first];
    while (this.#at(connective)) {
      this.#advance();
      parts.push(this.#chain(level + 1));
    }
    return { kind: "chain", connective, parts, start, end: this.#previous.end };
  }

  #factor(): Expression {
    if (!this.#at("NOT") && !this.#at("(")) return this.#term();
    const opener = this.#advance();
    const { start, end } = opener;
    if (++this.#depth > MAX_NESTING) throw new Stop({ start, end, message: nestedTooDeeply("Parentheses and NOTs") });
    const inner = opener.kind === "NOT" ? this.#factor() : this.#chain(0);
    this.#depth--;
    if (opener.kind === "NOT") return { kind: "not", operand: inner, start, end: this.#previous.end };
    if (this.#at("end")) this.#stop("This '(' is never closed.", "Add the missing ')'.", opener);
    if (!this.#at(")")) this.#stopAtLeftover();
    this.#advance();
    if (this.#at("comparator")) this.#stopAtComparedGroup();
    return inner;
  }

  #term(): Expression {
    const left = this.#operand();
    const sign = this.#token;
    if (sign.kind !== "comparator") return left;
    this.#advance();
    if (this.#at("(")) this.#stopAtComparedGroup();
    const right = this.#operand();
    const { comparator, ignoreCase } = sign;
    return { kind: "comparison", left, comparator, ignoreCase, right, start: left.start, end: right.end };
  }

  #operand(): Operand {
    if (OPERAND_KINDS.has(this.#token.kind)) return this.#advance() as Operand;
    const cure = "Put a property, a whole number or a quoted text here.";
    if (this.#at("end")) this.#stop(`The condition ends after '${this.#spelling(this.#previous)}'.`, cure);
    this.#stop(`A value is missing before '${this.#spelling(this.#token)}'.`, cure);
  }

  #stopAtComparedGroup(): never {
    this.#stop(
      "Something in parentheses cannot be compared.",
      "Compare plain values, and join the results with AND, OR or EQV.",
    );
  }

  #stopAtLeftover(): never {
    if (this.#at(")")) this.#stop("This ')' closes nothing.", "Remove it, or add the missing '('.");
    if (this.#at("comparator")) this.#stop("Comparisons cannot be chained.", "Write A < B AND B < C.");
    this.#stop(`An operator is missing before '${this.#spelling(this.#token)}'.`, "Join the parts with AND or OR.");
  }

  #spelling({ start, end }: Span): string {
    return this.#text.slice(start, Math.min(end, start + 40));
  }

  /** A word that could not be read explains more than what the grammar expected in its place. */
  #stop(cause: string, cure: string, { start, end }: Span = this.#token): never {
    const token = this.#token;
    throw new Stop({ start, end, message: token.kind === "fault" ? token.message : badCondition(cause, cure) });
  }
}
