import { evaluate } from "./evaluate.ts";
import { factsFrom } from "./facts.ts";
import { printCondition } from "./print.ts";
import { type Comparison, type Expression, type Operand, operandsOf, readsFeature, termsOf } from "./syntax.ts";

/** Terms evaluated before a condition is given the benefit of the doubt. */
const MAX_WORK = 20_000;

/** For each variable, values that between them give every outcome of its terms. */
type Candidates = Map<string, Set<string>>;

type Constant = Extract<Operand, { kind: "integer" | "literal" }>;

function isConstant(operand: Operand): operand is Constant {
  return operand.kind === "integer" || operand.kind === "literal";
}

function offer(candidates: Candidates, variable: Operand, values: readonly string[]): void {
  const name = variable.kind === "environment" ? printCondition(variable).toUpperCase() : printCondition(variable);
  const states = variable.kind === "state" && ["3", "2", "-1", "4", ...readsFeature(variable.sign) ? ["1"] : []];
  // No literal can hold a quote, so it stands for any other text.
  const known = candidates.get(name) ?? new Set(states || ['"', ""]);
  if (!states) values.forEach((value) => known.add(value));
  candidates.set(name, known);
}

/** The values around a constant, or undefined where a few values cannot cover what the comparison may do. */
function valuesAround(constant: Constant, { comparator, ignoreCase }: Comparison): string[] | undefined {
  if (constant.kind === "literal") return !ignoreCase && /^(=|<>)$/.test(comparator) ? [constant.value] : undefined;
  if (/^(><|<<|>>)$/.test(comparator)) return undefined;
  // The zeros keep these apart from any quoted number that the same variable is compared with.
  return [0, 1, -1].map((step) => String(constant.value + step).replace(/\d/, "00000000$&"));
}

/** Offers values for a term's variable. False if the term must be taken as free to be true or false. */
function cover(term: Operand | Comparison, candidates: Candidates): boolean {
  if (term.kind !== "comparison") {
    if (!isConstant(term)) offer(candidates, term, []);
    return !isConstant(term);
  }
  const [variable, constant] = isConstant(term.left) ? [term.right, term.left] : [term.left, term.right];
  if (!isConstant(constant)) return false;
  // `0` and `1 = 0` switch things off on purpose; a number against a text is always a slip.
  if (isConstant(variable)) return variable.kind !== constant.kind;
  // `&Name = ""` asks whether a feature exists.
  if (variable.kind === "state" && constant.value === "") return false;
  const values = variable.kind === "state" ? [] : valuesAround(constant, term);
  if (values !== undefined) offer(candidates, variable, values);
  return values !== undefined;
}

/** The same expression, with a made-up property in place of each free term. */
function withFreeTerms(expression: Expression, candidates: Candidates): Expression {
  if (expression.kind === "not") return { ...expression, operand: withFreeTerms(expression.operand, candidates) };
  if (expression.kind === "chain") {
    return { ...expression, parts: expression.parts.map((part) => withFreeTerms(part, candidates)) };
  }
  if (cover(expression, candidates)) return expression;
  // Constants are what variables of the build leave behind, so two equal ones may stand for different things.
  const name = `(${printCondition(expression)})${operandsOf(expression).every(isConstant) ? expression.start : ""}`;
  const free: Operand = { kind: "property", name, start: 0, end: 0 };
  offer(candidates, free, []);
  return free;
}

/** Whether each term reads a property that no other term does, as most conditions do. Any outcome is then possible. */
function hasIndependentTerms(expression: Expression): boolean {
  const names = new Set<string>();
  for (const term of termsOf(expression)) {
    const variable = term.kind === "comparison" ? term.left : term;
    if (variable.kind !== "property" || names.has(variable.name)) return false;
    names.add(variable.name);
  }
  return true;
}

/** False only if no values of its properties and states can make the condition true. */
export function canBeTrue(expression: Expression): boolean {
  if (hasIndependentTerms(expression)) return true;
  const candidates: Candidates = new Map();
  const tree = withFreeTerms(expression, candidates);
  const variables = Array.from(candidates, ([name, values]) => ({ name, values: [...values] }));
  const combinations = variables.reduce((product, { values }) => product * values.length, 1);
  if (combinations * termsOf(tree).length > MAX_WORK) return true;
  for (let combination = 0; combination < combinations; combination++) {
    let rest = combination;
    const choice = variables.map(({ name, values }): [string, string] => {
      const value = values[rest % values.length];
      rest = Math.floor(rest / values.length);
      return [name, value];
    });
    if (evaluate(tree, factsFrom(choice))) return true;
  }
  return false;
}
