import type { Diagnostic } from "./diagnostics.ts";
import type { Place } from "./place.ts";
import { codeName } from "./render.ts";

/** Where in a file something is. Lines and columns count from 1, and a part that is not known is absent. */
export interface Region {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
  readonly endLine?: number;
  /** The first column after the text. */
  readonly endColumn?: number;
}

/** A diagnostic as plain data, for programs to read. */
export interface Finding extends Partial<Region> {
  /** `WIX0094`, or the name of a validation rule. */
  readonly rule: string;
  readonly code: number;
  readonly level: Diagnostic["level"];
  readonly text: string;
  readonly cure?: string;
  readonly related: readonly (Region & { readonly text: string })[];
}

function regionOf({ file, line, column }: Place): Region {
  return { file, line: line || undefined, column: (line && column) || undefined };
}

function includes(place: Place | undefined): Finding["related"] {
  if (place?.via === undefined) return [];
  const { kind, detail, place: outer } = place.via;
  const text = kind === "include" ? "Included from here." : `In this foreach, with ${detail}.`;
  return [{ ...regionOf(outer), text }, ...includes(outer)];
}

/** The validation rule that a message's text starts with, and the rest of the text. */
export function splitRule(text: string): { rule?: string; text: string } {
  const [, rule, rest = text] = /^(ICEM?\d+|Structure): (.*)$/s.exec(text) ?? [];
  return { rule, text: rest };
}

export function findingOf({ code, level, text: whole, cure, place, span, related = [] }: Diagnostic): Finding {
  const { rule = codeName(code), text } = splitRule(whole);
  const exact = span?.column
    ? { line: span.line, column: span.column, endLine: span.endLine, endColumn: span.endColumn }
    : {};
  return {
    rule,
    code,
    level,
    text,
    cure,
    ...place && { ...regionOf(place), ...exact },
    related: [...related.map((other) => ({ ...regionOf(other.place), text: other.text })), ...includes(place)],
  };
}
