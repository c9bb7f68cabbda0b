import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import type { Database } from "../formats/msi/database.ts";
import { findingMessage, unknownRule } from "./messages.ts";
import type { Fault } from "./rule.ts";
import { EMPTY_RULES, RULES } from "./rules.ts";
import { Subject } from "./subject.ts";

/** Which rules run, by name (`ICE03`, in any case). */
export interface RuleChoice {
  /** Rules to run besides the default ones. */
  readonly include?: readonly string[];
  /** Names that no rule has are accepted here, because projects also list other vendors' rules. */
  readonly suppress?: readonly string[];
}

/** A fault, and the rule that found it. */
export interface Finding extends Fault {
  readonly rule: string;
}

/** The names in some flags' values, which may be lists. */
export function ruleNames(lists: readonly string[] = []): Set<string> {
  return new Set(lists.flatMap((list) => list.toUpperCase().split(/[\s;,]+/)).filter((name) => name !== ""));
}

/** Runs the ICE rules on a package's or module's tables. */
export function findFaults(database: Database, choice: RuleChoice = {}): Finding[] {
  const included = ruleNames(choice.include);
  const suppressed = ruleNames(choice.suppress);
  for (const name of included) {
    if (!RULES.has(name) && !EMPTY_RULES.includes(name)) throw new Failure(unknownRule(name));
  }
  const subject = new Subject(database);
  const findings: Finding[] = [];
  for (const [name, { on = "package", optional, attribute, check }] of RULES) {
    if (suppressed.has(name) || (optional && !included.has(name)) || (on !== "both" && on !== subject.identity.kind)) {
      continue;
    }
    for (const fault of check(subject)) {
      const about = fault.place && attribute !== undefined ? { about: { attribute } } : {};
      findings.push({ rule: name, ...about, ...fault });
    }
  }
  return findings;
}

/** Reports findings as WiX's messages 204 and 1076. One without a source line is reported at `fallback`. */
export function reportFindings(findings: readonly Finding[], diagnostics: Diagnostics, fallback?: Place): void {
  for (const finding of findings) diagnostics.report(findingMessage(finding), finding.place ?? fallback);
}

/** Validates a database that was just bound. */
export function validate(database: Database, choice: RuleChoice, diagnostics: Diagnostics): void {
  diagnostics.attempt(() => reportFindings(findFaults(database, choice), diagnostics));
}
