// The states of features and components in conditions.

import { printCondition } from "../condition/print.ts";
import type { ConditionSite } from "../condition/sites.ts";
import { type Comparison, readsFeature, type StateOperand } from "../condition/syntax.ts";
import { didYouMean, SUGGESTION_LIMIT } from "../diagnostics/suggest.ts";
import * as messages from "./messages.ts";
import type { Finding, Subject } from "./subject.ts";

/** For a feature's sign, the one that reads the same of a component, and the other way round. */
const OTHER_SIGNS = { "&": "$", "!": "?", "$": "&", "?": "!" } as const;

function cureForEarlyRead({ timing, table }: ConditionSite): string {
  if (timing === "during") return "Test a property, or put the component into the feature that should bring it.";
  if (table === "LaunchCondition") return "Use an error custom action that is scheduled after CostFinalize.";
  return "Schedule the action after CostFinalize.";
}

function readTooEarly({ names }: Subject, operand: StateOperand, site: ConditionSite): Finding | undefined {
  const { sign } = operand;
  const name = names.authored(operand.name);
  // What is already installed may be known during costing; what will be done is its outcome.
  if (site.timing === "after" || (site.timing === "during" && (sign === "!" || sign === "?"))) return undefined;
  const cure = cureForEarlyRead(site);
  return { at: operand, message: (condition) => messages.stateReadTooEarly(condition, sign + name, cure) };
}

/** Finds a state of something that the package lacks, or one that is read before it is known. */
export class StateCheck {
  #suggestions = 0;

  constructor(readonly subject: Subject) {}

  check(operand: StateOperand, site: ConditionSite): Finding | undefined {
    return this.#unknownName(operand) ?? readTooEarly(this.subject, operand, site);
  }

  #unknownName(operand: StateOperand): Finding | undefined {
    const { names, mayLack } = this.subject;
    const { sign, name } = operand;
    const table = readsFeature(sign) ? "Feature" : "Component";
    // Features, and other modules' components, come from the package that a module is merged into.
    if (names.moduleSuffix !== undefined && (table === "Feature" || !name.endsWith(names.moduleSuffix))) {
      return undefined;
    }
    if (names.keys(table).has(name) || mayLack(table, name)) return undefined;
    const hint = this.#hintFor(operand, table);
    return {
      at: operand,
      message: (condition) =>
        messages.unknownStateName(
          condition,
          table.toLowerCase(),
          sign + names.authored(name),
          hint && names.authored(hint),
        ),
    };
  }

  #hintFor({ sign, name }: StateOperand, table: "Feature" | "Component"): string | undefined {
    const { names } = this.subject;
    const otherTable = table === "Feature" ? "Component" : "Feature";
    if (names.keys(otherTable).has(name)) {
      return `${name} is a ${otherTable.toLowerCase()}: write ${OTHER_SIGNS[sign]}${name}.`;
    }
    this.#suggestions++;
    const near = this.#suggestions <= SUGGESTION_LIMIT ? didYouMean(name, names.keys(table)) : undefined;
    return near ?? (sign === "!" ? `If you meant to negate a property, write NOT ${name}.` : undefined);
  }
}

/** Finds a component's state compared with 1. */
export function advertisedComponent({ left, comparator, right }: Comparison): Finding | undefined {
  const [state, number] = left.kind === "state" ? [left, right] : [right, left];
  if (state.kind !== "state" || readsFeature(state.sign) || number.kind !== "integer") return undefined;
  if (number.value !== 1 || (comparator !== "=" && comparator !== "<>")) return undefined;
  return { at: number, message: (name) => messages.componentComparedWithAdvertised(name, printCondition(state)) };
}
