// The property functions of MSBuild: which types there are, and how a member of one is called.

import { escaped, unescaped } from "../syntax.ts";
import { CULTURE_INFO, STRING_COMPARER } from "./cultures.ts";
import { TIME_SPAN, timeType } from "./dates.ts";
import { directoryType, fileType, pathFunctions, pathType } from "./files.ts";
import { ENCODING_FUNCTIONS, guidType, URI, URI_BUILDER } from "./identifiers.ts";
import { environmentType, MACHINE_FUNCTIONS, PLATFORM_TYPES } from "./machine.ts";
import { ARITHMETIC, NUMBER_TYPES, numberMembers } from "./numbers.ts";
import { REGEX } from "./regex.ts";
import { CHAR, STRING, stringMembers } from "./strings.ts";
import {
  type Caller,
  callMember,
  isInstance,
  isList,
  listMembers,
  type Members,
  noAnswer,
  text,
  type Value,
} from "./values.ts";
import { VERSION, VERSION_FUNCTIONS } from "./versions.ts";

const TYPES: Readonly<Record<string, Members | ((caller: Caller) => Members)>> = {
  MSBuild: (caller) => ({
    ...ARITHMETIC,
    ...VERSION_FUNCTIONS,
    ...ENCODING_FUNCTIONS,
    ...MACHINE_FUNCTIONS,
    ...pathFunctions(caller),
    ValueOrDefault: (value, fallback) => text(value) || text(fallback),
    Escape: (value) => escaped(text(value)),
    Unescape: (value) => unescaped(text(value)),
  }),
  ...NUMBER_TYPES,
  ...PLATFORM_TYPES,
  "System.String": STRING,
  "System.StringComparer": STRING_COMPARER,
  "System.Globalization.CultureInfo": CULTURE_INFO,
  "System.Char": CHAR,
  "System.Text.RegularExpressions.Regex": REGEX,
  "System.Version": VERSION,
  "System.Guid": guidType,
  "System.Uri": URI,
  "System.UriBuilder": URI_BUILDER,
  "System.DateTime": (caller) => timeType(caller, false),
  "System.DateTimeOffset": (caller) => timeType(caller, true),
  "System.TimeSpan": TIME_SPAN,
  "System.Environment": environmentType,
  "System.IO.Path": pathType,
  "System.IO.File": fileType,
  "System.IO.Directory": directoryType,
};

/** `[type]::name(args)` */
export function callStatic(caller: Caller, type: string, name: string, args: readonly Value[]): Value {
  const [, members] = Object.entries(TYPES).find(([each]) => each.toLowerCase() === type.toLowerCase()) ?? noAnswer();
  return callMember(typeof members === "function" ? members(caller) : members, name, args);
}

function membersOf(value: Value): Members {
  if (typeof value === "bigint" || typeof value === "number") return numberMembers(value);
  if (typeof value === "boolean") return { Equals: (other) => text(other).toLowerCase() === String(value) };
  return isList(value) ? listMembers(value) : isInstance(value) ? value.members : stringMembers(value ?? "");
}

/** `value.name(args)`. A property may be read as `get_Name()`. */
export function callInstance(value: Value, name: string, args: readonly Value[]): Value {
  const members = { ToString: (): Value => isList(value) ? noAnswer() : text(value), ...membersOf(value) };
  return callMember(members, name.replace(/^get_(?!chars)/i, ""), args);
}
