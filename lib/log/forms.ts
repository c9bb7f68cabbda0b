// The shapes of a log's lines. The engine's own are always English; those from the Error table may be in any language.

import { ABSENT, ADVERTISED, LOCAL, SOURCE, UNKNOWN } from "../condition/facts.ts";

/** What `MSI (s) (3C:8C) [14:52:12:563]: ` says. */
export interface Prefix {
  readonly client: boolean;
  readonly thread: string;
  /** Milliseconds since midnight. */
  readonly time?: number;
  /** A custom action caused the line. */
  readonly called: boolean;
  /** What follows the prefix. */
  readonly text: string;
}

const PREFIX = /MSI \(([a-zA-Z])\) \(\w+([:!]) ?(\w+)\)(?: \[(\d+):(\d+):(\d+)[:.](\d+)\])?: ?/;

function milliseconds(hours: string, minutes: string, seconds: string): number {
  return ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
}

/** A wrapper's own words may stand before the prefix, and the prefix may be doubled. */
export function prefixOf(line: string): Prefix | undefined {
  const match = PREFIX.exec(line);
  if (match === null) return undefined;
  const text = line.slice(match.index + match[0].length);
  return {
    client: match[1] === "c",
    thread: match[3],
    time: match[4] === undefined ? undefined : milliseconds(match[4], match[5], match[6]) + Number(match[7]),
    called: match[2] === "!",
    text: text.startsWith("MSI (") ? text.replace(PREFIX, "") : text,
  };
}

/** `Action start`, `Action ended`, or the plain `Action` that a progress bar gets. */
export type ActionLine =
  & { readonly name: string; readonly time: number }
  & ({ readonly kind: "start" | "progress" } | { readonly kind: "end"; readonly value: number });

const ACTION =
  /^(\D{1,48})(\d\d?)[:.](\d\d)[:.](\d\d)(?: ?[AP]M)?[\s\u200e\u200f]?[:：]\s{0,3}([A-Za-z_][\w.-]*)(.*)$/s;
/** Quicker to rule out than the whole shape. */
const TIME = /[:.]\d\d[:.]\d\d/;
const ONE_WORD = /^[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}]+ $/u;

/** Goes by shape alone: some words, a time, a name, and for an end, more words and a number. */
export function actionLineOf(text: string): ActionLine | undefined {
  const match = TIME.test(text) ? ACTION.exec(text) : null;
  if (match === null) return undefined;
  const [, lead, hours, minutes, seconds, dotted, rest] = match;
  const [name, time] = [dotted.replace(/\.$/, ""), milliseconds(hours, minutes, seconds)];
  if (ONE_WORD.test(lead)) return dotted === name ? undefined : { kind: "progress", name, time };
  if (rest.trim().length <= 2) return { kind: "start", name, time };
  const value = /^\D{3,48}(\d{1,4})\D{0,4}$/.exec(rest)?.[1];
  return value === undefined ? undefined : { kind: "end", name, time, value: Number(value) };
}

/** The number of `Error 1920. ...`, in any language. `Info` and `Warning` have the same shape. */
export function errorNumberOf(text: string): number | undefined {
  const match = /^(?:[^\d\s:]{1,16}:? ){1,3}([12]\d{3}|2\d{4}|3[0-2]\d{3}) ?[.。:\x81¡]/.exec(text) ??
    /^[^\0-\x7f]{1,16}([12]\d{3,4})[.。]/.exec(text);
  return match === null ? undefined : Number(match[1]);
}

/** `Product: NAME -- TEXT`, in any language. */
export function productLineOf(text: string): { readonly product: string; readonly message: string } | undefined {
  if (!/--|[—–]/.test(text)) return undefined;
  const match = /^[^\s:：]{1,16} ?[:：] ?(.{1,200}?) ?(?:--|[—–]) ?(.+)/s.exec(text);
  return match === null ? undefined : { product: match[1], message: match[2].trim() };
}

/** The sentence that Windows also puts in the event log. In any language it has these five fields. */
export function statusLineOf(text: string): { product: string; version: string; code: number } | undefined {
  if (text.length > 800 || !text.slice(0, 60).includes("Windows")) return undefined;
  const fields = text.split(/[:：] ?/);
  const code = /^(\d{1,10})\D{0,3}$/.exec(fields[fields.length - 1])?.[1];
  const at = fields.findIndex((field, index) => index > 1 && /^\d+\.\d/.test(field));
  // The line about a restart has more numbers after the language, and ends with a reason.
  const isAboutRestart = /^\d\D/.test(fields[fields.length - 2] ?? "");
  if (code === undefined || at < 0 || fields.length < 6 || isAboutRestart) return undefined;
  return {
    product: fields.slice(1, at).join(": ").replace(/(\. |。)[^.。]*$/, ""),
    version: /^\d+(\.\d+)*/.exec(fields[at])?.[0] ?? "",
    code: Number(code),
  };
}

/** `NAME=VALUE` words, as the log repeats a command line: with or without their quotes. */
export function assignmentsIn(text: string): [string, string][] {
  const names = [...text.matchAll(/(?:^| )([A-Za-z_][\w.]{0,71})=("[^"]*"(?= |$))?/g)];
  return names.map((match, index) => [
    match[1],
    match[2]?.slice(1, -1) ?? text.slice(match.index + match[0].length, names[index + 1]?.index).trim(),
  ]);
}

/** A `PROPERTY CHANGE` line. A value with a line break in it is cut there. */
export function propertyChangeOf(text: string): { name: string; from: string; to: string } | undefined {
  const match = /^PROPERTY CHANGE: (\w+) (\S+) property\. Its (?:current )?value is '(.*)$/s.exec(text);
  if (match === null) return undefined;
  const [, verb, name, rest] = match;
  const [first, second = ""] = rest.replace(/'\.\s?$/, "").split("'. Its new value: '", 2);
  return verb === "Adding" ? { name, from: "", to: first } : { name, from: first, to: second };
}

const STATES: ReadonlyMap<string, number> = new Map([
  ["Absent", ABSENT],
  ["Local", LOCAL],
  ["Source", SOURCE],
  ["Advertise", ADVERTISED],
  ["FileAbsent", ABSENT],
  ["HKCRAbsent", ABSENT],
  ["HKCRFileAbsent", ABSENT],
]);

/** The states of a feature or component, under the names that conditions have for them. */
export function statesOf(text: string): [string, number][] {
  const match = /^(Feature|Component): ([^;\s]+); Installed: (\w+);\s+Request: \w+;\s+Action: (\w+)/.exec(text);
  // The engine makes up components of its own, such as __Main65.
  if (match === null || /^__.*\d\d$/.test(match[2])) return [];
  const [, kind, name, installedWord, actionWord] = match;
  const installed = STATES.get(installedWord) ?? UNKNOWN;
  const action = actionWord === "Reinstall" ? installed : STATES.get(actionWord) ?? UNKNOWN;
  const [before, after] = kind === "Feature" ? "!&" : "?$";
  return [[before + name, installed], [after + name, action]];
}
