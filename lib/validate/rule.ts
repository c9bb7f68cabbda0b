import type { Wording } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import type { SourcePart } from "../diagnostics/span.ts";
import type { Subject } from "./subject.ts";

/**
 * `error` and `warning` are as Microsoft's rule gives them. A `doubt` is a warning where that rule might stay
 * silent, so `-wx` leaves it alone.
 */
export type Severity = "error" | "warning" | "doubt";

/** What a rule found: what will go wrong, and how to put it right. */
export interface Fault {
  readonly severity: Severity;
  readonly text: string;
  readonly cure: string;
  readonly place?: Place;
  /** The part of the element that gave the cell at fault. */
  readonly about?: SourcePart;
  /** Where the other row of a clash was written. */
  readonly related?: Wording["related"];
}

/** One ICE rule. */
export interface Rule {
  /** What holds in a package that passes. */
  readonly requires: string;
  /** Where it runs; on packages only by default. */
  readonly on?: "module" | "both";
  /** The attribute that its faults are about, on the elements that have it. */
  readonly attribute?: string;
  /** WiX leaves it out unless asked. */
  readonly optional?: true;
  check(subject: Subject): Iterable<Fault>;
}

/** Rules by name. */
export type Rules = Readonly<Record<string, Rule>>;

type Placed = { readonly place?: Place } | undefined;
type Report = (row: Placed, text: string, cure: string) => Fault;

function reporter(severity: Severity): Report {
  return (row, text, cure) => ({ severity, text, cure, place: row?.place });
}

export const error: Report = reporter("error");
export const warning: Report = reporter("warning");
export const doubt: Report = reporter("doubt");

/** Adds the place of the other row that a fault is about, since either may be the one to edit. */
export function alsoAt(fault: Fault, other: Placed, text: string): Fault {
  if (other?.place === undefined || other.place === fault.place) return fault;
  return fault.place ? { ...fault, related: [{ text, place: other.place }] } : { ...fault, place: other.place };
}
