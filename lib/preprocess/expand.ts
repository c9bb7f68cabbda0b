import { about, Failure } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import type { SourcePart } from "../diagnostics/span.ts";
import { closest } from "../diagnostics/suggest.ts";
import { buildTime } from "../system/build-time.ts";
import { autoVersion, SYSTEM_VARIABLES } from "./built-ins.ts";
import { LimitFailure, MOST_PARENTHESES, MOST_VALUE_GROWTH } from "./limits.ts";
import * as messages from "./messages.ts";
import { type Scope, textFrom } from "./scope.ts";

/** The index of the `)` that pairs with the `(` at `open`, or -1. */
export function closingParenthesis(text: string, open: number, skipQuoted = false): number {
  let depth = 0;
  let inQuotes = false;
  for (let index = open; index < text.length; index++) {
    const character = text[index];
    if (character === '"' && skipQuoted) inQuotes = !inQuotes;
    else if (inQuotes) continue;
    else if (character === ")" && --depth === 0) return index;
    else if (character === "(" && ++depth > MOST_PARENTHESES) {
      throw new LimitFailure(messages.tooManyParentheses(MOST_PARENTHESES));
    }
  }
  return -1;
}

/** Runs `work`. An error in it is about `part`, unless it knows better. */
function pointingAt(part: SourcePart, work: () => string): string {
  try {
    return work();
  } catch (thrown) {
    const isPlain = thrown instanceof Failure && thrown.constructor === Failure;
    throw isPlain ? new Failure(about(part, thrown.reason), thrown.place) : thrown;
  }
}

/** Replaces each `$(...)` in a text, and each `$$` by `$`. Throws a Failure at the first that has no value. */
export function expand(text: string, scope: Scope, place: Place): string {
  let result = "";
  let done = 0;
  let inserted = 0;
  for (let dollar = text.indexOf("$"); dollar >= 0; dollar = text.indexOf("$", done)) {
    const localizedEnd = text.startsWith("(loc.", dollar + 1) ? text.indexOf(")", dollar) : -1;
    if (localizedEnd >= 0) {
      result += text.slice(done, localizedEnd + 1);
      done = localizedEnd + 1;
      continue;
    }
    if (text[dollar + 1] !== "(") {
      result += text.slice(done, dollar + 1);
      done = dollar + (text[dollar + 1] === "$" ? 2 : 1);
      continue;
    }
    const close = closingParenthesis(text, dollar + 1);
    if (close < 0) {
      const rest = text.slice(dollar);
      const cure = "Close it with ')', or write $$( for the characters themselves.";
      const message = rest.includes("(", 2) ? messages.invalidFunction(rest) : messages.invalidVariable(rest, cure);
      throw new Failure(about({ value: text, start: dollar }, message));
    }
    const part = { value: text, start: dollar, end: close + 1 };
    const value = pointingAt(part, () => valueOf(text.slice(dollar + 2, close), scope, place));
    inserted += value.length;
    if (inserted > MOST_VALUE_GROWTH) throw new LimitFailure(messages.valueTooLong(MOST_VALUE_GROWTH));
    // Even an empty value takes time to look up.
    scope.growth.addCharacters(value.length + 16);
    result += text.slice(done, dollar) + value;
    done = close + 1;
  }
  return done === 0 ? text : result + text.slice(done);
}

function valueOf(reference: string, scope: Scope, place: Place): string {
  const prefixOptional = scope.rules.prefixIsOptional;
  const isCall = reference.includes("(") && !(prefixOptional && reference.startsWith("env."));
  // Names may hold parentheses too: $(env.ProgramFiles(x86)).
  const value = (isCall ? call(reference, scope, place) : undefined) ?? scope.lookUp(reference, place, prefixOptional);
  if (value !== undefined) return value;
  if (isCall) throw new Failure(messages.undefinedFunction(reference));
  throw new Failure(messages.undefinedVariable(reference, cureForUndefined(reference, scope)));
}

function call(reference: string, scope: Scope, place: Place): string | undefined {
  const [, prefix, name, list] = /^([^.]+)\.([^(]+)\((.*)\)$/s.exec(reference) ?? [];
  if (name === undefined) throw new Failure(messages.invalidFunction(`$(${reference})`));
  const args = list.split(",").map((argument) => expand(argument.trim(), scope, place));
  if (prefix === "fun" && name === "AutoVersion") return autoVersion(args[0], buildTime(scope.options.host));
  const extension = scope.extensionFor(prefix);
  return extension && scope.call(
    place,
    (why) => messages.functionFailed(reference, why),
    (context) => textFrom(extension.function?.(prefix, name, list.trim() === "" ? [] : args, context)),
  );
}

function cureForUndefined(reference: string, scope: Scope): string {
  const [, prefix = "", name] = /^(?:(var|env|sys)\.)?(.*)$/s.exec(reference) ?? [];
  if (prefix === "sys" && SYSTEM_VARIABLES.includes(name)) return "Only sources for WiX 4 and later have it.";
  const known = prefix === "env"
    ? Object.keys(scope.options.host.variables())
    : prefix === "sys"
    ? SYSTEM_VARIABLES
    : [];
  const names = prefix === "var" || prefix === "" ? scope.variables.keys() : known;
  // With thousands of errors, searching thousands of names for each would take minutes.
  const meant = scope.errorCount < 100 ? closest(name, names) : undefined;
  if (meant !== undefined) return `Did you mean '$(${prefix && `${prefix}.`}${meant})'?`;
  if (prefix === "env") return `Set ${name} in the environment, or test for it with <?ifdef env.${name}?>.`;
  if (prefix === "sys") return `The system variables are ${SYSTEM_VARIABLES.join(", ")}.`;
  if (prefix === "" && name.includes(".")) return "Start it with var., env. or sys., or load its extension with -ext.";
  return `Define it with <?define ${name} = "..." ?> before this line, or pass -d ${name}=VALUE.`;
}
