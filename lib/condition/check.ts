import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { about, type Message } from "../diagnostics/message.ts";
import type { SourcePart } from "../diagnostics/span.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import type { Database } from "../formats/msi/database.ts";
import { KnownNames } from "./known-names.ts";
import * as messages from "./messages.ts";
import { parseCondition } from "./parse.ts";
import { printCondition } from "./print.ts";
import { canBeTrue } from "./satisfiable.ts";
import { type ConditionSite, conditionSites } from "./sites.ts";
import {
  type Comparison,
  type Expression,
  operandsOf,
  readsFeature,
  type Span,
  type StateOperand,
  termsOf,
} from "./syntax.ts";
import { misorderedVersions } from "./versions.ts";

/** A message that lacks only the name of the condition, so that equal conditions are checked once. */
interface Finding {
  /** The tokens at fault. */
  readonly at: Span;
  readonly message: (subject: string) => Message;
}

/** Whether an error may be why the package has no such feature, component or property. */
type MayLack = (kind: "Feature" | "Component" | "Property", id: string) => boolean;

/** Windows sets these in a form that is meant to be compared as text. */
const TEXT_VERSIONS = ["VersionMsi", "MsiNetAssemblySupport", "MsiWin32AssemblySupport"];

/** For a feature's sign, the one that reads the same of a component, and the other way round. */
const OTHER_SIGNS = { "&": "$", "!": "?", "$": "&", "?": "!" } as const;

/** Each search for a near name reads every Id, so only the first few unknown names get one. */
const MAX_SUGGESTIONS = 20;

/** A piece of a condition as its author wrote it, which in a module is without the suffix of each name. */
function authoredPart(text: string, { start, end }: Span, moduleSuffix: string | undefined): SourcePart {
  const upTo = (offset: number): string => {
    const before = text.slice(0, offset);
    return moduleSuffix === undefined ? before : before.replaceAll(moduleSuffix, "");
  };
  const value = upTo(text.length);
  return { attribute: "Condition", inner: true, value, start: upTo(start).length, end: upTo(end).length };
}

/** Warns about conditions that are not valid, or that cannot mean what they seem to. */
export function checkConditions(database: Database, diagnostics: Diagnostics, mayLack: MayLack = () => false): void {
  const names = new KnownNames(database);
  const checker = new Checker(names, mayLack);
  const findingsByCondition = new Map<string, readonly Finding[]>();
  const reported = new Set<string>();
  for (const site of conditionSites(database)) {
    const key = `${site.timing} ${site.table === "LaunchCondition"} ${site.text}`;
    const findings = findingsByCondition.get(key) ?? checker.check(site);
    findingsByCondition.set(key, findings);
    for (const finding of findings) {
      // One element often puts its condition into two sequence tables.
      const message = finding.message(site.subject);
      const identity = `${site.place?.file} ${site.place?.line} ${message.text}`;
      if (reported.has(identity)) continue;
      reported.add(identity);
      diagnostics.report(about(authoredPart(site.text, finding.at, names.moduleSuffix), message), site.place);
    }
  }
}

class Checker {
  readonly #names: KnownNames;
  readonly #mayLack: MayLack;
  #suggestions = 0;

  constructor(names: KnownNames, mayLack: MayLack) {
    this.#names = names;
    this.#mayLack = mayLack;
  }

  check(site: ConditionSite): Finding[] {
    const { tree, fault } = parseCondition(site.text);
    if (fault !== undefined) {
      const excerpt = site.text.slice(Math.max(0, fault.start - 30), fault.start + 30).replace(/\s+/g, " ").trim();
      return [{ at: fault, message: (subject) => messages.conditionDoesNotParse(subject, fault.message, excerpt) }];
    }
    if (tree === undefined) return [];
    const findings = [
      ...operandsOf(tree).flatMap((operand) => {
        if (operand.kind === "state") return this.#unknownName(operand) ?? readTooEarly(operand, site) ?? [];
        return operand.kind === "property" ? this.#otherCase(operand.name, operand) ?? [] : [];
      }),
      ...termsOf(tree).flatMap((term) =>
        term.kind === "comparison" ? advertisedComponent(term) ?? this.#versionAsText(term) ?? [] : []
      ),
    ];
    return findings.length > 0 ? findings : neverTrue(tree);
  }

  #unknownName(operand: StateOperand): Finding | undefined {
    const { sign, name } = operand;
    const table = readsFeature(sign) ? "Feature" : "Component";
    const { moduleSuffix } = this.#names;
    // Features, and other modules' components, come from the package that a module is merged into.
    if (moduleSuffix !== undefined && (table === "Feature" || !name.endsWith(moduleSuffix))) return undefined;
    if (this.#names.keys(table).has(name) || this.#mayLack(table, name)) return undefined;
    const hint = this.#hintFor(operand, table);
    const message = (subject: string): Message =>
      messages.unknownStateName(subject, table.toLowerCase(), sign + name, hint);
    return { at: operand, message };
  }

  #hintFor({ sign, name }: StateOperand, table: "Feature" | "Component"): string | undefined {
    const otherTable = table === "Feature" ? "Component" : "Feature";
    if (this.#names.keys(otherTable).has(name)) {
      return `${name} is a ${otherTable.toLowerCase()}: write ${OTHER_SIGNS[sign]}${name}.`;
    }
    this.#suggestions++;
    const near = this.#suggestions <= MAX_SUGGESTIONS ? didYouMean(name, this.#names.keys(table)) : undefined;
    return near ?? (sign === "!" ? `If you meant to negate a property, write NOT ${name}.` : undefined);
  }

  #otherCase(name: string, at: Span): Finding | undefined {
    const known = this.#names.otherSpelling(name);
    if (known === undefined || this.#mayLack("Property", name)) return undefined;
    return { at, message: (subject) => messages.propertyInOtherCase(subject, name, known) };
  }

  #versionAsText({ left, comparator, right }: Comparison): Finding | undefined {
    const [property, literal] = left.kind === "literal" ? [right, left] : [left, right];
    if (property.kind !== "property" || literal.kind !== "literal") return undefined;
    if (!/^[<>]=?$/.test(comparator) || TEXT_VERSIONS.includes(property.name)) return undefined;
    const pair = misorderedVersions(literal.value, this.#names.fixedValue(property.name));
    return pair && { at: literal, message: (subject) => messages.versionComparedAsText(subject, ...pair) };
  }
}

function cureForEarlyRead({ timing, table }: ConditionSite): string {
  if (timing === "during") return "Test a property, or put the component into the feature that should bring it.";
  if (table === "LaunchCondition") return "Use an error custom action that is scheduled after CostFinalize.";
  return "Schedule the action after CostFinalize.";
}

function readTooEarly(operand: StateOperand, site: ConditionSite): Finding | undefined {
  const { sign, name } = operand;
  // What is already installed may be known during costing; what will be done is its outcome.
  if (site.timing === "after" || (site.timing === "during" && (sign === "!" || sign === "?"))) return undefined;
  const cure = cureForEarlyRead(site);
  return { at: operand, message: (subject) => messages.stateReadTooEarly(subject, sign + name, cure) };
}

function advertisedComponent({ left, comparator, right }: Comparison): Finding | undefined {
  const [state, number] = left.kind === "state" ? [left, right] : [right, left];
  if (state.kind !== "state" || readsFeature(state.sign) || number.kind !== "integer") return undefined;
  if (number.value !== 1 || (comparator !== "=" && comparator !== "<>")) return undefined;
  return { at: number, message: (subject) => messages.componentComparedWithAdvertised(subject, printCondition(state)) };
}

function neverTrue(tree: Expression): Finding[] {
  if (canBeTrue(tree)) return [];
  return [{ at: tree, message: (subject) => messages.conditionNeverTrue(subject, printCondition(tree)) }];
}
