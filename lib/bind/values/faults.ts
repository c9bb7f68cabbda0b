// What the compiler asks of a literal, asked of a value that came through variables. A literal is also tidied: a
// GUID gets braces and a path is normalized. WiX stores a variable's value as it is, so there untidy is wrong too.

import { isShortName } from "../../object/names.ts";
import type { ValueKind, ValueRule } from "../../object/value-kind.ts";
import { isIdentifier } from "../../schema/names.ts";
import { fitsProductVersion, isGuid, isLanguageList, isVersion } from "../../validate/categories.ts";
import { whyForbidden } from "../check-names.ts";
import { type Fault, unfitCodepage, unfitStreamName } from "./messages.ts";

const LONGEST_NAME = 255;
const LONGEST_PATH = 259;
const LONGEST_STREAM_NAME = 62;
const LONGEST_IDENTIFIER = 72;

const RENAME = "Change the value, or write a name that does not depend on it.";

function tooLong(value: string, what: string, limit: number): Fault | undefined {
  if (value.length <= limit) return undefined;
  return { reason: `it has ${value.length} characters, and ${what} can have ${limit}`, cure: "Shorten the value." };
}

function nameFault(name: string, allowsWildcards = false): Fault | undefined {
  // As a pattern, `*.` matches the names that have no extension.
  const forbidden = whyForbidden(allowsWildcards ? name.replace(/[*?]\.$|[*?]/g, "_") : name);
  if (forbidden !== undefined) return { ...forbidden, cure: RENAME };
  if (/^.{6}~\d/.test(name)) return { reason: "Windows may give another file that short name", cure: RENAME };
  return tooLong(name, "a name", LONGEST_NAME);
}

function pathFault(path: string): Fault | undefined {
  if (path === ".") return undefined;
  const levels = path.replace(/(.)\\$/, "$1").split("\\");
  if (levels.some((level) => level === "" || level === "." || level === "..")) {
    return { reason: "a folder's name cannot be empty, '.' or '..'", cure: RENAME };
  }
  return levels.map((level) => nameFault(level)).find(Boolean) ?? tooLong(path, "a path", LONGEST_PATH);
}

function shortNameFault(name: string, allowsWildcards: boolean): Fault | undefined {
  if (isShortName(name, allowsWildcards)) return nameFault(name, allowsWildcards);
  return { reason: "it is not an 8.3 name", cure: "Use up to eight letters or digits, a dot, and up to three more." };
}

function streamFault(name: string): Fault | undefined {
  const fault = tooLong(name, "an embedded cabinet's name", LONGEST_STREAM_NAME);
  return fault && { ...fault, refusal: unfitStreamName };
}

function codepageFault(value: string): Fault | undefined {
  if (!/^(6500[01]|utf-[78])$/i.test(value)) return undefined;
  return { reason: "Windows reads the summary as ANSI text", cure: "Use one such as 1252.", refusal: unfitCodepage };
}

function templateFault(template: string, isEmbedded: boolean): Fault | undefined {
  const widest = template.replace(/\{0(:[^}]*)?\}/g, "999");
  if (widest !== template) {
    return (isEmbedded ? streamFault(template.replace(/\{0(:[^}]*)?\}/g, "1")) : undefined) ?? nameFault(widest);
  }
  return { reason: "it has no {0} for the cabinet's number", cure: "Use a value such as cab{0}.cab." };
}

function integerFault(value: string, { min = -Infinity, max = Infinity }: ValueRule): Fault | undefined {
  if (!/^\s*[-+]?\d+\s*$/.test(value)) return { reason: "it is not a whole number", cure: "Give a whole number." };
  if (Number(value) < min) return { reason: `it cannot be less than ${min}`, cure: "Give a larger number." };
  return Number(value) > max ? { reason: `it cannot be more than ${max}`, cure: "Give a smaller number." } : undefined;
}

function unless(isRight: boolean, reason: string, cure: string): Fault | undefined {
  return isRight ? undefined : { reason, cure };
}

function guidFault(value: string): Fault | undefined {
  const cure = "A variable's value is stored as it is, so write it like {6F1B3C52-7A0E-4D57-9C41-2B8E5D7F9A10}.";
  return unless(isGuid(value), "it is not a GUID in upper case and braces", cure);
}

function versionFault(value: string): Fault | undefined {
  const isRight = /^v?\d+(\.\d+){0,3}(-[\w-]+(\.[\w-]+)*)?(\+.*)?$/i.test(value);
  return unless(isRight, "it is not a version", "Give up to four numbers with dots between them.");
}

function productVersionFault(value: string): Fault | undefined {
  const version = value.replace(/^v/i, "").split(".");
  const compared = version.slice(0, 3).join(".");
  const isRight = isVersion(compared) && fitsProductVersion(compared) && /^\d*$/.test(version.slice(3).join("."));
  return unless(isRight, "it is not a version that Windows Installer can compare", "Use numbers, up to 255.255.65535.");
}

function identifierFault(value: string): Fault | undefined {
  const cure = "Use letters, digits, '_' and '.', starting with a letter or '_'.";
  return unless(isIdentifier(value), "it is not an identifier", cure) ??
    tooLong(value, "an identifier", LONGEST_IDENTIFIER);
}

function providerKeyFault(value: string): Fault | undefined {
  const piece = /[ ";\\]/.exec(value)?.[0];
  return piece === undefined ? undefined : { reason: `a key cannot contain '${piece}'`, cure: "Leave it out.", piece };
}

const FAULTS: Readonly<Record<ValueKind, (value: string, rule: ValueRule) => Fault | undefined>> = {
  text: () => undefined,
  providerKey: providerKeyFault,
  summaryCodepage: codepageFault,
  fileName: (value) => nameFault(value),
  filePattern: (value) => nameFault(value, true),
  shortName: (value) => shortNameFault(value, false),
  shortPattern: (value) => shortNameFault(value, true),
  folderName: (value) => value === "." ? undefined : nameFault(value),
  folderPath: pathFault,
  embeddedCabinet: streamFault,
  cabinetTemplate: (value) => templateFault(value, false),
  embeddedCabinetTemplate: (value) => templateFault(value, true),
  word: (value, { words = [] }) =>
    unless(words.includes(value), "it is none of its column's values", `Use one of ${words.join(", ")}.`),
  integer: integerFault,
  guid: guidFault,
  guidOrStar: (value) => value === "*" ? undefined : guidFault(value),
  version: versionFault,
  productVersion: productVersionFault,
  languages: (value) =>
    unless(isLanguageList(value), "it is not a list of languages", "Give numbers, such as 1033,1031."),
  identifier: identifierFault,
};

/** What is wrong with a value that is not empty. A kind that only a later wick knows has no check. */
export function faultOf(value: string, rule: ValueRule): Fault | undefined {
  return Object.hasOwn(FAULTS, rule.kind) ? FAULTS[rule.kind](value, rule) : undefined;
}
