// The parts from which the form of a stored machine is declared.

import { didYouMean } from "../diagnostics/suggest.ts";

/** Says what is wrong with a value that is called `name`, if anything is. */
export type Check = (value: unknown, name: string) => string | undefined;

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function firstProblem(problems: IteratorObject<string | undefined>): string | undefined {
  return problems.find((problem) => problem !== undefined);
}

export function where(wanted: string, test: (value: unknown) => boolean): Check {
  return (value, name) => test(value) ? undefined : `${name} must be ${wanted}`;
}

export function typed(type: "string" | "number" | "boolean"): Check {
  return where(`a ${type}`, (value) => type === (typeof value));
}

export function oneOf(...choices: readonly unknown[]): Check {
  return where(choices.map((each) => JSON.stringify(each)).join(" or "), (value) => choices.includes(value));
}

export function either(...checks: readonly Check[]): Check {
  return (value, name) => checks.some((check) => !check(value, name)) ? undefined : checks[0](value, name);
}

export function listOf(check: Check): Check {
  return (value, name) =>
    Array.isArray(value)
      ? firstProblem(value.values().map((item, index) => check(item, `${name}[${index}]`)))
      : `${name} must be a list`;
}

export function recordOf(check: Check): Check {
  return (value, name) =>
    isObject(value)
      ? firstProblem(Object.entries(value).values().map(([key, item]) => check(item, `${name}.${key}`)))
      : `${name} must be an object`;
}

/** The same fields, each of which may be left out. */
export function optional(checks: Readonly<Record<string, Check>>): Record<string, Check> {
  const lenient = (check: Check): Check => (value, name) => value === undefined ? undefined : check(value, name);
  return Object.fromEntries(Object.entries(checks).map(([key, check]) => [key, lenient(check)]));
}

/** An object with these fields and no others. */
export function fields(checks: Readonly<Record<string, Check>>): Check {
  return (value, name) => {
    if (!isObject(value)) return `${name} must be an object`;
    const unknown = Object.keys(value).find((key) => !Object.hasOwn(checks, key));
    if (unknown === undefined) {
      return firstProblem(Object.entries(checks).values().map(([key, check]) => check(value[key], `${name}.${key}`)));
    }
    const hint = didYouMean(unknown, Object.keys(checks));
    return `${name} has no field '${unknown}'${hint === undefined ? "" : ` (${hint})`}`;
  };
}
