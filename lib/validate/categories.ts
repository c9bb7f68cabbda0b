// The column data types of Windows Installer that need nothing but the cell to check.

import { parseCondition } from "../condition/parse.ts";
import { isIdentifier, splitDefaultDir } from "../schema/names.ts";

const SHORT_NAME = /^[^\\?|><:/*"+,;=[\]. ]{1,8}(\.[^\\?|><:/*"+,;=[\]. ]{0,3})?$/;
const LONG_NAME = /^[^\\?|><:/*"]{1,259}$/;
const SHORT_PATTERN = /^[^\\|><:/"+,;=[\]. ]{1,16}(\.[^\\|><:/"+,;=[\]. ]{0,6})?$/;
const LONG_PATTERN = /^[^\\|><:/"]{1,259}$/;

export function isGuid(text: string): boolean {
  return /^\{[0-9A-F]{8}(-[0-9A-F]{4}){3}-[0-9A-F]{12}\}$/.test(text);
}

export function isVersion(text: string): boolean {
  return /^\d+(\.\d+){0,3}$/.test(text) && text.split(".").every((field) => Number(field) <= 0xffff);
}

/** Whether a version's fields fit the 255.255.65535 that Windows Installer keeps of a product's. */
export function fitsProductVersion(text: string): boolean {
  return text.split(".").every((field, index) => Number(field) <= (index < 2 ? 0xff : 0xffff));
}

export function isLanguageList(text: string): boolean {
  return text.split(",").every((language) => /^ *\d+$/.test(language) && Number(language) <= 0xffff);
}

export function isLongPattern(text: string): boolean {
  return LONG_PATTERN.test(text);
}

function isNamePair(text: string, short: RegExp, long: RegExp): boolean {
  const bar = text.indexOf("|");
  return bar < 0 ? short.test(text) : short.test(text.slice(0, bar)) && long.test(text.slice(bar + 1));
}

function isFolderName(text: string): boolean {
  return text === "." || isNamePair(text, SHORT_NAME, LONG_NAME);
}

/** A path with each [reference] as one letter, since its value is not known yet. */
function withoutReferences(text: string): string {
  return text.replace(/\[\\.\]|\[[^[\]]*\]/gs, "x");
}

function hasPathCharacters(text: string): boolean {
  return !/[?|><:*"]/.test(withoutReferences(text).replace(/^[A-Za-z]:/, ""));
}

/** Whether a path starts at a drive, a server or a [property]. */
export function isFullPath(text: string): boolean {
  return /^([A-Za-z]:|\\\\|\[)/.test(text);
}

function isAnyPath(text: string): boolean {
  return withoutReferences(text).includes("|")
    ? text.split("|").length === 2 && withoutReferences(text).split("|").every((name) => LONG_NAME.test(name))
    : hasPathCharacters(text);
}

/** A category's test, and what a value that fails it should have been. */
export type Category = readonly [accepts: (text: string) => boolean, expected: string];

const NAME_PAIR = 'an 8.3 name, or 8.3|long without \\ ? > < : / * "';

/** By `_Validation`'s name in lower case. */
export const CATEGORIES: ReadonlyMap<string, Category> = new Map<string, Category>([
  ["identifier", [isIdentifier, "an identifier: letters, digits, _ and ., starting with a letter or _"]],
  ["property", [(text) => isIdentifier(text.replace(/^%/, "")), "the name of a property"]],
  ["uppercase", [(text) => !/[a-z]/.test(text), "in upper case"]],
  ["lowercase", [(text) => !/[A-Z]/.test(text), "in lower case"]],
  ["guid", [isGuid, "a GUID in upper case and braces"]],
  ["version", [isVersion, "a version of up to four numbers below 65536"]],
  ["language", [isLanguageList, "language numbers separated by commas"]],
  ["filename", [(text) => isNamePair(text, SHORT_NAME, LONG_NAME), NAME_PAIR]],
  ["wildcardfilename", [
    (text) => isNamePair(text, SHORT_PATTERN, LONG_PATTERN),
    "a file name or pattern, as 8.3|long",
  ]],
  ["defaultdir", [(text) => Object.values(splitDefaultDir(text)).every(isFolderName), `a folder name: ${NAME_PAIR}`]],
  ["cabinet", [
    (text) => text.startsWith("#") ? text.length > 1 : LONG_NAME.test(text),
    "a file name, or # and a stream's",
  ]],
  ["path", [hasPathCharacters, 'a path without ? | > < : * "']],
  ["paths", [(text) => text.split(";").every(hasPathCharacters), 'paths without ? | > < : * ", separated by ;']],
  ["anypath", [isAnyPath, 'a path without ? | > < : * ", or one folder as short|long']],
  ["regpath", [(text) => !text.startsWith("\\"), "a registry key without a backslash at its start"]],
  ["condition", [(text) => parseCondition(text).fault === undefined, "a condition that parses"]],
]);

/** The categories whose brackets are resolved. */
export const FORMATTED_CATEGORIES: ReadonlySet<string> = new Set(
  ["formatted", "keyformatted", "formattedsddltext", "regpath", "shortcut", "path", "paths", "anypath", "template"],
);

/** Every category that `_Validation` may name. */
export const KNOWN_CATEGORIES: ReadonlySet<string> = new Set([
  ...CATEGORIES.keys(),
  ...FORMATTED_CATEGORIES,
  ...["text", "binary", "customsource", "url", "integer", "doubleinteger", "timedate", "time/date"],
]);
