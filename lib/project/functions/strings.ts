import { character, formatNumber } from "./numbers.ts";
import {
  bounded,
  callMember,
  count,
  enumNames,
  isInstance,
  isList,
  type Members,
  noAnswer,
  text,
  type Value,
} from "./values.ts";

/** .NET changes case a character at a time, so that a text keeps its length. */
function recased(subject: string, change: "toUpperCase" | "toLowerCase"): string {
  return subject.replace(/./gsu, (each) => each[change]().length === each.length ? each[change]() : each);
}

/** How a StringComparison, or a switch to ignore case, sees a text. */
function folding(comparison: Value | undefined): (subject: Value) => string {
  const [name] = enumNames(comparison ?? "Ordinal");
  if (!/^((ordinal|(invariant|current)culture)(ignorecase)?|true|false)$/.test(name)) noAnswer();
  return (subject) => /ignorecase|true/.test(name) ? recased(text(subject), "toUpperCase") : text(subject);
}

function trimmed(subject: string, args: readonly Value[], sides: "start" | "end" | "both"): string {
  const characters = args.flat().map(text).join("");
  const drops = (index: number): boolean =>
    characters === "" ? /\s/.test(subject[index]) : characters.includes(subject[index]);
  let [start, end] = [0, subject.length];
  while (sides !== "end" && start < end && drops(start)) start++;
  while (sides !== "start" && start < end && drops(end - 1)) end--;
  return subject.slice(start, end);
}

/** The ends of a range, which must lie in the text. */
function range(subject: string, from: Value, length?: Value): [number, number] {
  const start = count(from);
  const end = length === undefined ? subject.length : start + count(length);
  return start >= 0 && start <= end && end <= subject.length ? [start, end] : noAnswer();
}

function search(subject: string, [wanted, ...rest]: readonly Value[], how: "indexOf" | "lastIndexOf"): bigint {
  const hasComparison = rest.length > 0 && /[a-z]/i.test(text(rest.at(-1)));
  const fold = folding(hasComparison ? rest.pop() : undefined);
  if (rest.length > (how === "indexOf" ? 2 : 1)) noAnswer();
  const [start, end] = rest.length === 0
    ? [0, subject.length]
    : how === "indexOf"
    ? range(subject, rest[0], rest[1])
    : [0, range(subject, rest[0])[0] + 1];
  const found = fold(subject.slice(start, end))[how](fold(wanted));
  return BigInt(found < 0 ? found : start + found);
}

function replaced(subject: string, old: Value, substitute: string, comparison?: Value): string {
  const fold = folding(comparison);
  const parts = fold(subject).split(fold(old) || noAnswer());
  bounded(parts.length * substitute.length);
  let at = 0;
  return parts.map(({ length }) => {
    const part = subject.slice(at, at + length);
    at += length + text(old).length;
    return part;
  }).join(substitute);
}

/** One argument is a set of characters. With options, a text is one separator. */
function split(subject: string, args: readonly Value[]): string[] {
  const options = /StringSplitOptions|Entries$/.test(text(args.at(-1) ?? "")) ? enumNames(args.at(-1)) : undefined;
  const given = options ? args.slice(0, -1) : args;
  if (given.length > 1 && (options || given.some((each) => !/^\D$/s.test(text(each))))) noAnswer();
  const separators = given.flat().map(text).flatMap((each) => options ? [each] : [...each]);
  const parts = separators.length === 0
    ? subject.split(/\s/)
    : separators.reduce((pieces, separator) => pieces.flatMap((piece) => piece.split(separator)), [subject]);
  return parts.map((part) => options?.includes("trimentries") ? part.trim() : part)
    .filter((part) => part !== "" || !options?.includes("removeemptyentries"));
}

export function compare(a: Value, b: Value, comparison?: Value): bigint {
  const [left, right] = [a, b].map(folding(comparison));
  return /ordinal/i.test(text(comparison ?? "")) ? difference(left, right) : BigInt(left.localeCompare(right, "en"));
}

/** What an ordinal comparison gives: the distance between the first characters that differ. */
function difference(a: string, b: string): bigint {
  const at = a.split("").findIndex((each, index) => each !== b[index]);
  return BigInt(at < 0 || at >= b.length ? a.length - b.length : a.charCodeAt(at) - b.charCodeAt(at));
}

export function stringMembers(subject: string): Members {
  const test = (how: "includes" | "startsWith" | "endsWith"): Members[string] => (part, comparison) =>
    folding(comparison)(subject)[how](folding(comparison)(part));
  const pad = (how: "padStart" | "padEnd"): Members[string] => (width, filler) =>
    subject[how](bounded(count(width)), character(filler ?? " "));
  const anyOf = (how: "findIndex" | "findLastIndex"): Members[string] => (characters) =>
    BigInt(subject.split("")[how]((each) => [characters].flat().map(text).join("").includes(each)));
  const at = (index: Value): Value => subject[count(index)] ?? noAnswer();
  const [lower, upper] = (["toLowerCase", "toUpperCase"] as const).map((how) => (): Value => recased(subject, how));
  return {
    Length: () => BigInt(subject.length),
    Item: at,
    get_Chars: at,
    ToLower: lower,
    ToLowerInvariant: lower,
    ToUpper: upper,
    ToUpperInvariant: upper,
    "Trim*": (...args) => trimmed(subject, args, "both"),
    "TrimStart*": (...args) => trimmed(subject, args, "start"),
    "TrimEnd*": (...args) => trimmed(subject, args, "end"),
    Contains: test("includes"),
    StartsWith: test("startsWith"),
    EndsWith: test("endsWith"),
    Equals: (other, comparison) => folding(comparison)(subject) === folding(comparison)(other),
    CompareTo: (other) => compare(subject, other),
    "IndexOf*": (...args) => search(subject, args, "indexOf"),
    "LastIndexOf*": (...args) => search(subject, args, "lastIndexOf"),
    IndexOfAny: anyOf("findIndex"),
    LastIndexOfAny: anyOf("findLastIndex"),
    Substring: (from, length) => subject.slice(...range(subject, from, length)),
    Remove: (from, length) => subject.slice(0, count(from)) + subject.slice(range(subject, from, length)[1]),
    Insert: (from, part) => subject.slice(0, range(subject, from)[0]) + text(part) + subject.slice(count(from)),
    Replace: (old, substitute, comparison) => replaced(subject, old, text(substitute), comparison),
    ReplaceLineEndings: (end) => replaced(subject.replace(/\r\n?/g, "\n"), "\n", text(end ?? "\r\n")),
    PadLeft: pad("padStart"),
    PadRight: pad("padEnd"),
    "Split*": (...args) => split(subject, args),
    ToCharArray: () => subject.split(""),
    Normalize: () => subject.normalize(),
  };
}

function formatted(value: Value, format: string): string {
  if (typeof value === "bigint" || typeof value === "number") return formatNumber(value, format);
  return format !== "" && isInstance(value) ? text(callMember(value.members, "ToString", [format])) : text(value);
}

function composed(form: string, args: readonly Value[]): string {
  let length = 0;
  const field = /\{\{|\}\}|\{(\d+)(?:,\s*(-?\d{1,5}))?(?::([^{}]*))?\}|[{}]/g;
  return form.replace(field, (all, index?: string, width = "0", format = "") => {
    if (index === undefined) return all[1] ?? noAnswer();
    const part = formatted(args[Number(index)], format).padStart(Number(width)).padEnd(-Number(width));
    length = bounded(length + part.length);
    return part;
  });
}

export const STRING: Members = {
  new: (value, times) => times === undefined ? text(value) : character(value).repeat(bounded(count(times))),
  Copy: text,
  Empty: () => "",
  IsNullOrEmpty: (value) => text(value ?? "") === "",
  IsNullOrWhiteSpace: (value) => text(value ?? "").trim() === "",
  "Concat*": (...args) => args.flat().map(text).join(""),
  "Join*"(separator: Value, ...args: Value[]): Value {
    bounded(args.flat().length * text(separator).length);
    return args.flat().map(text).join(text(separator));
  },
  "Format*": (form, ...args) => composed(text(form), args.length === 1 && isList(args[0]) ? args[0] : args),
  Equals: (a, b, comparison) => folding(comparison)(a) === folding(comparison)(b),
  Compare: compare,
  CompareOrdinal: (a, b) => difference(text(a), text(b)),
};

const CHARACTER_KINDS = {
  Digit: /\p{Nd}/u,
  Number: /\p{N}/u,
  Letter: /\p{L}/u,
  LetterOrDigit: /[\p{L}\p{Nd}]/u,
  Upper: /\p{Lu}/u,
  Lower: /\p{Ll}/u,
  Punctuation: /\p{P}/u,
  WhiteSpace: /\s/,
};

export const CHAR: Members = {
  ...Object.fromEntries(
    Object.entries(CHARACTER_KINDS).map(([name, kind]): [string, Members[string]] => [
      `Is${name}`,
      (value, index) => kind.test(index === undefined ? character(value) : text(value)[count(index)] ?? noAnswer()),
    ]),
  ),
  Parse: character,
  ToUpper: (value) => recased(character(value), "toUpperCase"),
  ToLower: (value) => recased(character(value), "toLowerCase"),
  ConvertFromUtf32: (code) =>
    count(code) >= 0 && count(code) < 0x110000 ? String.fromCodePoint(count(code)) : noAnswer(),
};
