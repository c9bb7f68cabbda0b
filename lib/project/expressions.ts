// Replaces `$(...)`: a property or a static function, and then any members called on it.

import { callInstance, callStatic } from "./functions/call.ts";
import { registryValue } from "./functions/machine.ts";
import { type Caller, isList, NoAnswer, noAnswer, text, type Value } from "./functions/values.ts";
import {
  closing,
  escaped,
  splitArguments,
  unescaped,
  unknown,
  unknownPart,
  unquoted,
  withReferences,
} from "./syntax.ts";

/** What an expression can see. */
export interface Scope extends Caller {
  /** A property's value, with its escapes. */
  property(name: string): string;
  /** Called with the length of each text that is made. It throws once there is too much. */
  spend(characters: number): void;
}

/** Carries an unknown value out of the calls that depend on it. */
class Doubt extends Error {}

/** The functions whose result keeps its meaning to MSBuild. */
const RAW_RESULT = /^(Escape|Unescape|ConvertFromBase64)$/i;

function certain(value: string): string {
  const doubt = unknownPart(value);
  if (doubt !== undefined) throw new Doubt(doubt);
  return unescaped(value);
}

/** A value as it stands in a property. An array becomes a list. */
function written(value: Value): string {
  return isList(value) ? value.map(written).join(";").replace(/^;+/, "") : escaped(text(value));
}

/** An argument that is one call keeps the type of its result. */
function argument(source: string, scope: Scope): Value {
  if (source === "null") return null;
  const bare = unquoted(source);
  if (!bare.startsWith("$(") || closing(bare, 1) !== bare.length - 1) return certain(expand(bare, scope));
  const value = evaluate(bare.slice(2, -1), scope);
  return typeof value === "string" ? certain(value) : value;
}

/** A text comes back with its escapes. */
function evaluate(source: string, scope: Scope): Value {
  const expression = source.trim();
  if (/^Registry:/i.test(expression)) return registryValue();
  const [start, type, property] = /^\[([\w.]+)\]\s*(?=::)|^([\w-]*)\s*/.exec(expression)!;
  let value: Value = property ? scope.property(property) : "";
  for (let rest = expression.slice(start.length); rest !== "";) {
    const [head, link, name = "Item"] = /^(?:(::|\.)\s*(\w+)\s*|(?=\[))/.exec(rest) ?? noAnswer();
    const hasArguments = rest[head.length] === (link ? "(" : "[");
    const end = hasArguments ? closing(rest, head.length) + 1 || noAnswer() : head.length;
    const args = splitArguments(rest.slice(head.length + 1, end - 1)).map((each) => argument(each, scope));
    const receiver: Value = typeof value === "string" ? certain(value) : value;
    value = link === "::" ? callStatic(scope, type ?? noAnswer(), name, args) : callInstance(receiver, name, args);
    if (typeof value === "string" && !(/^MSBuild$/i.test(type) && RAW_RESULT.test(name))) value = escaped(value);
    scope.spend(text(value).length);
    rest = rest.slice(end).trimStart();
  }
  return value;
}

function expanded(reference: string, scope: Scope): string {
  try {
    const value = evaluate(reference.slice(2, -1), scope);
    return typeof value === "string" ? value : written(value);
  } catch (thrown) {
    if (thrown instanceof NoAnswer) return unknown(reference);
    if (thrown instanceof Doubt) return thrown.message;
    throw thrown;
  }
}

function replaced(source: string, start: RegExp, scope: Scope): string {
  return withReferences(source, start, (reference) => {
    const value = reference.startsWith("$") ? expanded(reference, scope) : later(reference, scope);
    scope.spend(value.length);
    return value;
  });
}

/** A reference to items waits for them, with the properties in it as they are now. */
function later(reference: string, scope: Scope): string {
  const value = replaced(reference, /\$\(/g, scope);
  return unknownPart(value) ?? unknown(value);
}

/** Replaces each `$(...)` in a text. `@(...)` and `%(...)` become unknown parts, until there are items. */
export function expand(source: string, scope: Scope): string {
  return replaced(source, /\$\(|[@%]\(\s*[a-z_]/gi, scope);
}
