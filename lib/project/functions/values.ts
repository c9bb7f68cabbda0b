// The .NET values that property functions take and give. Whole numbers are bigints, and doubles are numbers.

import type { Host } from "../../system/host.ts";

export type Value = string | boolean | bigint | number | null | readonly Value[] | Instance;

/** An object of .NET, such as a Version. */
export interface Instance {
  readonly type: string;
  readonly text: string;
  readonly members: Members;
  /** The size of a time or of a span of time. */
  readonly ticks?: bigint;
}

/**
 * Methods and properties by name. `new` is the constructor and `Item` the indexer. A function takes at most the
 * arguments that it declares, so that an overload that wick lacks is never mistaken for another, unless its name ends
 * in `*`.
 */
export type Members = Readonly<Record<string, (...args: Value[]) => Value>>;

/** Where a function is called. */
export interface Caller {
  readonly host: Host;
  /** The project's folder, where relative paths start. */
  readonly folder: string;
  /** The file that holds the call. */
  readonly file: string;
  readonly now: Date;
  /** Gives a new name at each call, and the same names when the project is evaluated again. */
  occasion(): string;
}

/** Thrown for a call that .NET would refuse, or that wick cannot answer. */
export class NoAnswer extends Error {}

export function noAnswer(): never {
  throw new NoAnswer();
}

/** The longest text that one call may make. */
export const MOST_CHARACTERS = 20_000_000;

/** The length of a text that is about to be made. */
export function bounded(length: number): number {
  return length >= 0 && length <= MOST_CHARACTERS ? length : noAnswer();
}

/** Calls a member, named in any case. */
export function callMember(members: Members, name: string, args: readonly Value[]): Value {
  const key = Object.keys(members).find((each) => each.replace("*", "").toLowerCase() === name.toLowerCase());
  if (key === undefined || (!key.endsWith("*") && args.length > members[key].length)) noAnswer();
  return members[key](...args);
}

export function isList(value: Value | undefined): value is readonly Value[] {
  return Array.isArray(value);
}

export function isInstance(value: Value | undefined): value is Instance {
  return typeof value === "object" && value !== null && !isList(value);
}

function doubleText(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  const [digits, exponent] = value.toExponential().split("e");
  if (Number(exponent) > -5 && Number(exponent) < 17) return Object.is(value, -0) ? "-0" : String(value);
  return `${digits}E${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
}

/** A value as .NET prints it. An argument that is missing has no answer. */
export function text(value: Value | undefined): string {
  if (value === undefined) noAnswer();
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "number") return doubleText(value);
  if (isList(value)) return value.map(text).join(";");
  return isInstance(value) ? value.text : String(value ?? "");
}

export function isWhole(value: Value | undefined): boolean {
  return /^\s*[+-]?\d{1,20}\s*$/.test(text(value));
}

export function whole(value: Value | undefined): bigint {
  return isWhole(value) ? BigInt(text(value).trim().replace("+", "")) : noAnswer();
}

/** A position or a count. */
export function count(value: Value | undefined): number {
  return Number(whole(value));
}

export function double(value: Value | undefined): number {
  if (typeof value === "number") return value;
  return /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i.test(text(value)) ? Number(text(value)) : noAnswer();
}

export function truth(value: Value | undefined): boolean {
  return /^\s*(true|false)\s*$/i.test(text(value)) ? /t/i.test(text(value)) : noAnswer();
}

/** The names in an enumeration's value, in lower case and without their type. */
export function enumNames(value: Value | undefined): string[] {
  return text(value).split(/[|,]/).map((name) => name.trim().replace(/^.*\./, "").toLowerCase());
}

/** -1, 0 or 1. */
export function order<Each>(a: Each, b: Each): bigint {
  return a < b ? -1n : a > b ? 1n : 0n;
}

/** The members of an array, or of a collection of matches or groups. */
export function listMembers(list: readonly Value[]): Members {
  const size = (): Value => BigInt(list.length);
  const at = (index: Value): Value => list[count(index)] ?? noAnswer();
  return { Length: size, Count: size, Item: at, GetValue: at };
}
