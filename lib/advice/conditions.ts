// Puts every condition of a package through the checks, and points each finding at its tokens.

import { parseCondition } from "../condition/parse.ts";
import { printCondition } from "../condition/print.ts";
import { canBeTrue } from "../condition/satisfiable.ts";
import { type ConditionSite, conditionSites } from "../condition/sites.ts";
import { type Comparison, type Expression, operandsOf, type Span, termsOf } from "../condition/syntax.ts";
import { misorderedVersions } from "../condition/versions.ts";
import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { about } from "../diagnostics/message.ts";
import type { SourcePart } from "../diagnostics/span.ts";
import { ACTION_BITS, actionType } from "../schema/attributes.ts";
import { records } from "../schema/records.ts";
import * as messages from "./messages.ts";
import { PropertyCheck } from "./properties.ts";
import { RawSearchCheck } from "./raw-searches.ts";
import { advertisedComponent, StateCheck } from "./states.ts";
import type { Finding, Subject } from "./subject.ts";
import { unmetByWindows } from "./windows-versions.ts";

/** Windows sets these in a form that is meant to be compared as text. */
const TEXT_VERSIONS = ["VersionMsi", "MsiNetAssemblySupport", "MsiWin32AssemblySupport"];

const ERROR_ACTION = ACTION_BITS.text | ACTION_BITS.fromFile;

function authoredPart({ names }: Subject, text: string, { start, end }: Span): SourcePart {
  const offset = (stored: number): number => names.authored(text.slice(0, stored)).length;
  return { attribute: "Condition", inner: true, value: names.authored(text), start: offset(start), end: offset(end) };
}

function versionAsText({ names }: Subject, { left, comparator, right }: Comparison): Finding | undefined {
  const [property, literal] = left.kind === "literal" ? [right, left] : [left, right];
  if (property.kind !== "property" || literal.kind !== "literal") return undefined;
  if (!/^[<>]=?$/.test(comparator) || TEXT_VERSIONS.includes(property.name)) return undefined;
  const pair = misorderedVersions(literal.value, names.fixedValue(property.name));
  return pair && { at: literal, message: (name) => messages.versionComparedAsText(name, ...pair) };
}

function neverTrue(tree: Expression): Finding[] {
  if (canBeTrue(tree)) return [];
  return [{ at: tree, message: (name) => messages.conditionNeverTrue(name, printCondition(tree)) }];
}

class Checker {
  readonly #states: StateCheck;
  readonly #properties: PropertyCheck;
  readonly #rawSearches: RawSearchCheck;
  readonly #errorActions: ReadonlySet<unknown>;
  readonly #findings = new Map<string, readonly Finding[]>();

  constructor(readonly subject: Subject) {
    this.#states = new StateCheck(subject);
    this.#properties = new PropertyCheck(subject);
    this.#rawSearches = new RawSearchCheck(subject);
    const errors = records(subject.database, "CustomAction").filter((action) => actionType(action) === ERROR_ACTION);
    this.#errorActions = new Set(errors.map(({ Action }) => Action));
  }

  findingsAt(site: ConditionSite): readonly Finding[] {
    const raisesError = site.table.endsWith("Sequence") && this.#errorActions.has(site.key);
    const ofExtension = this.subject.extensionSources?.has(site.place?.file ?? "") ?? false;
    const key = `${site.timing} ${site.table === "LaunchCondition"} ${raisesError} ${ofExtension} ${site.text}`;
    if (!this.#findings.has(key)) this.#findings.set(key, this.#check(site, raisesError, ofExtension));
    return this.#findings.get(key)!;
  }

  #check(site: ConditionSite, raisesError: boolean, ofExtension: boolean): Finding[] {
    const { tree, fault } = parseCondition(site.text);
    if (fault !== undefined) {
      const excerpt = site.text.slice(Math.max(0, fault.start - 30), fault.start + 30).replace(/\s+/g, " ").trim();
      return [{ at: fault, message: (name) => messages.conditionDoesNotParse(name, fault.message, excerpt) }];
    }
    // A library reads many properties that a package is free to leave unset.
    if (tree === undefined || ofExtension) return [];
    const comparisons = termsOf(tree).filter((term) => term.kind === "comparison");
    const findings = [
      ...operandsOf(tree).flatMap((operand) => {
        if (operand.kind === "state") return this.#states.check(operand, site) ?? [];
        return operand.kind === "property" ? this.#properties.check(operand.name, operand) ?? [] : [];
      }),
      ...comparisons.flatMap((term) => advertisedComponent(term) ?? versionAsText(this.subject, term) ?? []),
      ...this.#rawSearches.check(comparisons),
      ...unmetByWindows(this.subject, tree, raisesError),
    ];
    return findings.length > 0 ? findings : neverTrue(tree);
  }
}

/** Warns about conditions that are not valid, or that cannot mean what they seem to. */
export function adviseOfConditions(subject: Subject, diagnostics: Diagnostics): void {
  const checker = new Checker(subject);
  const reported = new Set<string>();
  for (const site of conditionSites(subject.database)) {
    for (const finding of checker.findingsAt(site)) {
      // One element often puts its condition into two sequence tables.
      const message = finding.message(subject.names.authored(site.subject));
      const identity = `${site.place?.file} ${site.place?.line} ${message.text}`;
      if (reported.has(identity)) continue;
      reported.add(identity);
      diagnostics.report(about(authoredPart(subject, site.text, finding.at), message), site.place);
    }
  }
}
