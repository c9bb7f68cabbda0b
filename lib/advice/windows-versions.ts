// Tests of the Windows version that no Windows passes, such as `VersionNT >= 1000`.

import { CONNECT, evaluate } from "../condition/evaluate.ts";
import { type Facts, factsFrom } from "../condition/facts.ts";
import { printCondition } from "../condition/print.ts";
import { type Chain, type Expression, operandsOf, termsOf } from "../condition/syntax.ts";
import * as messages from "./messages.ts";
import type { Finding, Subject } from "./subject.ts";
import { CURRENT_RELEASE, FACTS, NT_RELEASES, type Release, RELEASES_9X } from "./windows-releases.ts";

/** A condition with more operands is given the benefit of the doubt, since each part is tried on each machine. */
const MOST_OPERANDS = 100;

/** Undefined where the outcome depends on more than the machine. */
type Truth = boolean | undefined;

/** A part of a condition that never has the outcome that the whole needs of it. */
interface DeadPart {
  readonly part: Expression;
  readonly wanted: boolean;
}

function propertiesIn(expression: Expression): string[] {
  return operandsOf(expression).flatMap((operand) => operand.kind === "property" ? [operand.name] : []);
}

/** Windows 9x counts only if the condition asks about it: `NOT VersionNT < 1000` holds there, by accident. */
function releasesFor(tree: Expression): readonly Release[] {
  const asksAbout9X = propertiesIn(tree).includes("Version9X") ||
    termsOf(tree).some((term) => /^VersionNT( \S+ "")?$/.test(printCondition(term)));
  return asksAbout9X ? [...NT_RELEASES, ...RELEASES_9X] : NT_RELEASES;
}

/** One machine for each combination of the values that these properties have on a release. */
function machinesOf(release: Release, properties: ReadonlySet<string>, constants: Facts): Facts[] {
  let machines = [constants];
  for (const name of properties) {
    machines = machines.flatMap((machine) => release[name].map((value) => factsFrom([[name, value]], machine)));
  }
  return machines;
}

function connected({ connective }: Chain, left: Truth, right: Truth): Truth {
  const either = (truth: Truth): boolean[] => truth === undefined ? [false, true] : [truth];
  const [first, ...others] = either(left).flatMap((a) => either(right).map((b) => CONNECT[connective](a, b)));
  return others.includes(!first) ? undefined : first;
}

/** Tries the parts of one condition on every Windows. */
class Trial {
  readonly #all: readonly Facts[];
  readonly #current: readonly Facts[];

  /** `constants` are the package's own properties that cannot change. */
  constructor(
    releases: readonly Release[],
    readonly properties: ReadonlySet<string>,
    readonly constants: ReadonlyMap<string, string>,
  ) {
    this.#all = releases.flatMap((release) => machinesOf(release, properties, factsFrom(constants)));
    this.#current = machinesOf(CURRENT_RELEASE, properties, factsFrom(constants));
  }

  /** The smallest part that keeps the expression, or one of its alternatives, from being `wanted`. */
  deadPart(part: Expression, wanted: boolean): DeadPart | undefined {
    if (!this.#readsWindows(part)) return undefined;
    if (part.kind === "not") return this.deadPart(part.operand, !wanted);
    const inner = part.kind === "chain" ? this.#deadLink(part, wanted) : undefined;
    return inner ?? (this.#mayBe(part, wanted, this.#all) ? undefined : { part, wanted });
  }

  #deadLink({ connective, parts }: Chain, wanted: boolean): DeadPart | undefined {
    if (connective === "IMP") return this.deadPart(parts.at(-1)!, wanted);
    if (connective !== "AND" && connective !== "OR") return undefined;
    // `VersionNT = 603 OR VersionNT >= 1000` provides for today's Windows, and for one that may report more.
    const providesForToday = (connective === "OR") === wanted &&
      parts.some((part) => this.#readsWindows(part) && this.#mayBe(part, wanted, this.#current));
    for (const part of parts) {
      const dead = providesForToday && !this.#mayBe(part, wanted, this.#all) ? undefined : this.deadPart(part, wanted);
      if (dead !== undefined) return dead;
    }
    return undefined;
  }

  #readsWindows(part: Expression): boolean {
    return propertiesIn(part).some((name) => this.properties.has(name));
  }

  #mayBe(part: Expression, wanted: boolean, machines: readonly Facts[]): boolean {
    return machines.some((machine) => this.#truthOn(machine, part) !== !wanted);
  }

  #truthOn(machine: Facts, part: Expression): Truth {
    if (part.kind === "chain") {
      return part.parts.map((link) => this.#truthOn(machine, link)).reduce((a, b) => connected(part, a, b));
    }
    if (part.kind === "not") {
      const truth = this.#truthOn(machine, part.operand);
      return truth === undefined ? undefined : !truth;
    }
    const isKnown = operandsOf(part).every((operand) =>
      operand.kind === "property"
        ? this.properties.has(operand.name) || this.constants.has(operand.name)
        : operand.kind === "integer" || operand.kind === "literal"
    );
    // A term such as `0` switches things off on purpose, and says nothing about Windows.
    return isKnown && this.#readsWindows(part) ? evaluate(part, machine) : undefined;
  }
}

/** Finds a test that no Windows passes. The condition of an action that `raisesError` must be able to fail too. */
export function unmetByWindows({ names }: Subject, tree: Expression, raisesError: boolean): Finding[] {
  const read = propertiesIn(tree);
  const properties = new Set(read.filter((name) => FACTS.has(name) && !names.isAssigned(name)));
  if (properties.size === 0 || operandsOf(tree).length > MOST_OPERANDS) return [];
  const constants = read.flatMap((name): [string, string][] => {
    const value = names.fixedValue(name);
    return value === undefined ? [] : [[name, value]];
  });
  const trial = new Trial(releasesFor(tree), properties, new Map(constants));
  const neverSpared = raisesError ? trial.deadPart(tree, false) : undefined;
  const dead = neverSpared ?? trial.deadPart(tree, true);
  if (dead === undefined) return [];
  const test = names.authored(printCondition(dead.part));
  const tested = propertiesIn(dead.part).filter((name) => properties.has(name));
  const fact = FACTS.get(tested.at(-1)!)!;
  return [{
    at: dead.part,
    message: (condition) =>
      neverSpared !== undefined
        ? messages.stopsOnEveryWindows(condition, test, fact)
        : messages.noSuchWindows(condition, test, !dead.wanted, fact),
  }];
}
