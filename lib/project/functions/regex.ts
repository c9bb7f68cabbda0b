// .NET's regular expressions, written anew for JavaScript. A pattern with no equal there has no answer.

import {
  bounded,
  count,
  enumNames,
  type Instance,
  isWhole,
  type Members,
  noAnswer,
  text,
  type Value,
} from "./values.ts";

/** The inline letter of each of RegexOptions, at the place of its bit. */
const OPTIONS = [["ignorecase", "i"], ["multiline", "m"], ["explicitcapture", "n"], ["compiled", ""], [
  "singleline",
  "s",
], ["ignorepatternwhitespace", "x"]];
const WORD = String.raw`\p{L}\p{Mn}\p{Nd}\p{Pc}`;
const TOKEN = /\\[pP]\{\w+\}|\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?#[^)]*\)|\(\?[<'](\w+)[>']|\(\??|\{\d+(?:,\d*)?\}|./gsu;
const MOST_PATTERN_CHARACTERS = 10_000;

interface Pattern {
  readonly regex: RegExp;
  /** JavaScript's number for each of .NET's, which counts the named groups last. */
  readonly groups: readonly number[];
}

function optionLetters(options: Value = "None"): string {
  if (isWhole(options)) {
    return count(options) & ~0x23f
      ? noAnswer()
      : OPTIONS.map(([, letter], bit) => count(options) >> bit & 1 ? letter : "").join("");
  }
  return enumNames(options).filter((name) => name !== "none" && name !== "cultureinvariant")
    .map((name) => OPTIONS.find(([each]) => each === name)?.[1] ?? noAnswer()).join("");
}

function literal(mark: string): string {
  return `\\u{${mark.codePointAt(0)!.toString(16)}}`;
}

function characterClass(token: string): string {
  if (token.includes("-[")) noAnswer();
  return token.replace(/^(\[\^?)\]/, "$1\\]").replace(/(\\[wds])-|\\./gsu, (all, set?: string) => {
    const escape = set ?? all;
    const written = escape === "\\w" ? WORD : /^\\\w/.test(escape) ? escape : literal(escape.slice(1));
    return set ? `${written}\\-` : written;
  });
}

function compiled(written: Value, options?: Value): Pattern {
  const [, inline = "", source] = /^(?:\(\?([imnsx]+)\))?(.*)$/s.exec(text(written))!;
  if (source.length > MOST_PATTERN_CHARACTERS) noAnswer();
  const letters = inline + optionLetters(options);
  const has = (letter: string): boolean => letters.includes(letter);
  const fixed = new Map([
    [".", has("s") ? "[^]" : "[^\\n]"],
    ["^", has("m") ? "(?<![^\\n])" : "^"],
    ["$", has("m") ? "(?![^\\n])" : "(?=\\n?$)"],
    ["\\A", "^"],
    ["\\z", "$"],
    ["\\Z", "(?=\\n?$)"],
    ["\\w", `[${WORD}]`],
    ["\\W", `[^${WORD}]`],
  ]);
  const isNamed: boolean[] = [false];
  if (has("x") && source.includes("#")) noAnswer();
  const translated = source.replace(TOKEN, (token, name?: string) => {
    if (token.startsWith("(?#") || (has("x") && /^\s$/.test(token))) return "";
    if (token === "(" && has("n")) return "(?:";
    if (token === "(" || name) isNamed.push(name !== undefined);
    if (name) return `(?<${name}>`;
    if (/^\\[1-9]/.test(token) && isNamed.includes(true)) noAnswer();
    if (/^\[./s.test(token)) return characterClass(token);
    return fixed.get(token) ?? (/^(\\\W|[{}\]])$/u.test(token) ? literal([...token].at(-1)!) : token);
  });
  const groups = [...isNamed.keys()].sort((a, b) => Number(isNamed[a]) - Number(isNamed[b]));
  try {
    return { regex: new RegExp(translated, has("i") ? "dgui" : "dgu"), groups };
  } catch {
    noAnswer();
  }
}

function capture(value: string | undefined, index = 0, more: Members = {}): Instance {
  const members: Members = {
    Value: () => value ?? "",
    Success: () => value !== undefined,
    Index: () => BigInt(index),
    Length: () => BigInt(value?.length ?? 0),
    ...more,
  };
  return { type: "Group", text: value ?? "", members };
}

function substitution({ groups }: Pattern, match: RegExpExecArray, form: string): string {
  return form.replace(/\$(?:([$&`'_])|(\d+)|\{(\w+)\})/g, (all, mark?: string, digits?: string, braced = "") => {
    const { input, index, 0: found } = match;
    const marked = {
      "$": "$",
      "&": found,
      "`": input.slice(0, index),
      "'": input.slice(index + found.length),
      _: input,
    };
    if (mark) return marked[mark as keyof typeof marked];
    const name = digits ?? braced;
    if (/^\d+$/.test(name)) return Number(name) < groups.length ? match[groups[Number(name)]] ?? "" : all;
    return match.groups && name in match.groups ? match.groups[name] ?? "" : all;
  });
}

function matchOf(pattern: Pattern, match: RegExpExecArray | null): Instance {
  const group = (key: Value): Instance => {
    if (!isWhole(key)) return capture(match?.groups?.[text(key)], match?.indices?.groups?.[text(key)]?.[0]);
    return capture(match?.[pattern.groups[count(key)]], match?.indices?.[pattern.groups[count(key)]]?.[0]);
  };
  const all = (): Instance[] => match ? pattern.groups.map((_, index) => group(BigInt(index))) : [capture(undefined)];
  return capture(match?.[0], match?.index, {
    Groups: () => ({ type: "Groups", text: text(all()), members: { Item: group, Count: () => BigInt(all().length) } }),
    Result: (form) => substitution(pattern, match ?? noAnswer(), text(form)),
  });
}

/** The input with what `between` makes of each match in its place. */
function pieces(input: string, { regex }: Pattern, between: (match: RegExpExecArray) => string[]): string[] {
  let [done, length] = [0, 0];
  const parts = [...input.matchAll(regex)].flatMap((match) => {
    const part = [input.slice(done, match.index), ...between(match)];
    done = match.index + match[0].length;
    length = bounded(length + part.join("").length);
    return part;
  });
  return [...parts, input.slice(done)];
}

const CONTROLS = new Map([["\n", "n"], ["\r", "r"], ["\t", "t"], ["\f", "f"]]);

function regex(source: Value, options: Value): Instance {
  compiled(source, options);
  const members: Members = {
    ...Object.fromEntries(
      ["IsMatch", "Match", "Matches", "Count", "Split"].map((
        name,
      ) => [name, (input: Value): Value => REGEX[name](input, source, options)]),
    ),
    Replace: (input, form) => REGEX.Replace(input, source, form, options),
  };
  return { type: "Regex", text: text(source), members };
}

export const REGEX: Members = {
  new: regex,
  IsMatch: (input, source, options) => compiled(source, options).regex.test(text(input)),
  Match(input: Value, source: Value, options: Value): Value {
    const pattern = compiled(source, options);
    return matchOf(pattern, pattern.regex.exec(text(input)));
  },
  Matches(input: Value, source: Value, options: Value): Value {
    const pattern = compiled(source, options);
    return [...text(input).matchAll(pattern.regex)].map((match) => matchOf(pattern, match));
  },
  Count: (input, source, options) => BigInt([...text(input).matchAll(compiled(source, options).regex)].length),
  Replace(input: Value, source: Value, form: Value, options: Value): Value {
    const pattern = compiled(source, options);
    return pieces(text(input), pattern, (match) => [substitution(pattern, match, text(form))]).join("");
  },
  Split(input: Value, source: Value, options: Value): Value {
    const pattern = compiled(source, options);
    return pieces(text(input), pattern, (match) => pattern.groups.slice(1).flatMap((index) => match[index] ?? []));
  },
  Escape: (input) => text(input).replace(/[\\*+?|{[()^$.# \n\r\t\f]/g, (mark) => `\\${CONTROLS.get(mark) ?? mark}`),
  Unescape: (input) =>
    text(input).replace(
      /\\(.)/gs,
      (_, mark: string) =>
        /\W/.test(mark) ? mark : [...CONTROLS].find(([, letter]) => letter === mark)?.[0] ?? noAnswer(),
    ),
};
