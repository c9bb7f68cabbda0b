import { parseArgs as untypedParseArgs } from "@std/cli/parse-args";
import { fail } from "./release/deno.ts";

interface Known<Switch extends string, Valued extends string> {
  readonly boolean?: readonly Switch[];
  readonly string?: readonly Valued[];
}

type Values<Switch extends string, Valued extends string> = Record<Switch, boolean> & Partial<Record<Valued, string>>;

/** The republished standard library has no types. */
const parseArgs: <Switch extends string, Valued extends string>(
  args: readonly string[],
  options: Known<Switch, Valued> & { unknown(word: string): void },
) => Values<Switch, Valued> = untypedParseArgs;

/** The flags of a development tool. Any other word, and a flag without its value, ends the process with the usage. */
export function toolFlags<const Switch extends string = never, const Valued extends string = never>(
  usage: string,
  known: Known<Switch, Valued>,
): Values<Switch, Valued> {
  const values = parseArgs(Deno.args, { ...known, unknown: (word) => fail(`'${word}' is not expected.\n${usage}`) });
  const empty = known.string?.find((name) => values[name] === "");
  if (empty !== undefined) fail(`--${empty} needs a value.\n${usage}`);
  return values;
}
