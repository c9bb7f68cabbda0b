// WiX's tools write `-ext X`, `-dName=1`, `-dcl:high` and `/nologo`, none of which `parseArgs` of @std/cli can read.

import { Failure } from "../diagnostics/message.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { type Host, infoAt } from "../system/host.ts";
import { isSameFile } from "../system/input-files.ts";
import { outputIsInput } from "../system/messages.ts";
import { nativePath } from "../system/windows-path.ts";
import { type Flag, type Flags, type FlagValues, type Parsed, type Syntax, UsageFailure } from "./command.ts";
import { expectedArgument, illegalFlagValue, unknownFlag, unsupported } from "./messages.ts";
import { responseFileReader } from "./response-file.ts";

interface Match {
  readonly key: string;
  readonly flag: Flag;
  /** The value, if it is part of the same word. */
  readonly value?: string;
}

const HELP: Flag = { names: ["-h", "-?", "--help"], help: "Show this help" };

function bare(name: string): string {
  return name.replace(/^(--?|\/)/, "");
}

/** The flag of this name. The exact spelling wins over one in another case. */
function namedFlag(flags: Flags, name: string): Match | undefined {
  const all = Object.entries(flags).map(([key, flag]): Match => ({ key, flag }));
  return all.find(({ flag }) => flag.names.some((each) => bare(each) === name)) ??
    all.find(({ flag }) => flag.names.some((each) => bare(each).toLowerCase() === name.toLowerCase()));
}

/** The flag with the longest name that a text starts with, where the rest may be its value. */
function joinedFlag(flags: Flags, text: string): Match | undefined {
  const matches = Object.entries(flags).flatMap(([key, flag]) =>
    flag.names.map(bare)
      .filter((name) => text.startsWith(name) && flag.joined?.test(text.slice(name.length)))
      .map((name) => ({ key, flag, value: text.slice(name.length) }))
  );
  return matches.sort((a, b) => a.value.length - b.value.length)[0];
}

function findFlag(flags: Flags, word: string): Match | undefined {
  const text = bare(word);
  const exact = namedFlag(flags, text);
  if (exact !== undefined) return exact;
  const [, name, sign, value] = /^([^=:]+)([=:])(.*)$/s.exec(text) ?? [];
  const named = name === undefined ? undefined : namedFlag(flags, name);
  const assigned = named?.flag.value === undefined ? undefined : { ...named, value };
  if (word.startsWith("--")) return assigned;
  // `-dcl:high` sets the flag -dcl, and `-dcl=1` the variable cl.
  if (assigned !== undefined && sign === ":") return assigned;
  return joinedFlag(flags, text) ?? assigned;
}

/** `/nologo` is a flag and `/dist/app.wxs` a path, though `/d` is a flag too. */
function couldBeSlashFlag(host: Host, word: string): boolean {
  return /^\/[^/=:.]+([=:]|$)/.test(word) && infoAt(host, word) === undefined;
}

/** The flag that a word stands for; undefined for an operand. */
function flagIn(host: Host, { name, flags, slashes }: Syntax, word: string): Match | undefined {
  const dashed = /^[-–—][^\d\s]/.test(word);
  const match = dashed || (slashes && couldBeSlashFlag(host, word)) ? findFlag(flags, word) : undefined;
  if (match === undefined && dashed) {
    const names = Object.values(flags).flatMap((flag) => flag.names);
    const cure = didYouMean(word.split(/[=:]/)[0], names) ?? `'${name} --help' lists the flags.`;
    throw new UsageFailure(unknownFlag(word, name, cure));
  }
  if (!match?.flag.refused) return match;
  // The value may be a password.
  const shown = word.startsWith("--") ? word.split(/[=:]/)[0] : word;
  throw new UsageFailure(unsupported(`${name}'s flag ${shown}`, match.flag.help));
}

/** Takes a flag's value from the end of `pending`. */
function takeValue(flags: Flags, flag: Flag, word: string, pending: string[]): string {
  const next = pending.at(-1);
  if (flag.optional) return (flag.optional === true ? /^\d+$/ : flag.optional).test(next ?? "") ? pending.pop()! : "";
  if (next !== undefined && !(next.startsWith("-") && findFlag(flags, next))) return pending.pop()!;
  throw new UsageFailure(expectedArgument(`The value of ${word}`, `${word} ${flag.value}`));
}

function checkedValue({ choices }: Flag, word: string, value: string): string {
  if (choices === undefined) return value;
  if (choices.includes(value.toLowerCase())) return value.toLowerCase();
  throw new UsageFailure(illegalFlagValue(word, value, choices.join(", ")));
}

/** Parses a command line, with its `@response` files. Undefined means that it asks for help. */
export function parseFlags<Table extends Flags>(
  host: Host,
  syntax: Syntax<Table>,
  args: readonly string[],
): Parsed<Table> | undefined {
  const flags: Flags = { ...syntax.flags, help: HELP };
  const values: Record<string, boolean | string | string[]> = {};
  for (const [key, { value, repeat }] of Object.entries(flags)) {
    if (repeat) values[key] = [];
    else if (value === undefined) values[key] = false;
  }
  const readResponseFile = responseFileReader(host, (path) => responseFiles.push(path));
  const operands: string[] = [];
  const responseFiles: string[] = [];
  // The next word is last.
  const pending = args.toReversed();
  while (pending.length > 0) {
    const word = pending.pop()!;
    if (word === "--") break;
    if (/^@./.test(word)) {
      for (const inner of readResponseFile(word.slice(1)).reverse()) pending.push(inner);
      continue;
    }
    const match = flagIn(host, { ...syntax, flags }, word);
    if (match === undefined) operands.push(word);
    else if (match.flag.value === undefined) values[match.key] = true;
    else {
      const { key, flag } = match;
      const value = checkedValue(flag, word, match.value ?? takeValue(flags, flag, word, pending));
      const list = flag.operand ? operands : values[key];
      if (Array.isArray(list)) list.push(value);
      else values[key] = value;
    }
  }
  const { out } = values;
  if (typeof out === "string" && responseFiles.some((path) => isSameFile(host, path, nativePath(out)))) {
    throw new Failure(outputIsInput(out));
  }
  return values.help ? undefined : { flags: values as FlagValues<Table>, operands: operands.concat(pending.reverse()) };
}
