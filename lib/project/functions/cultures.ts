// CultureInfo and StringComparer.

import { cultureFacts } from "../../localize/cultures.ts";
import { compare } from "./strings.ts";
import { type Instance, type Members, noAnswer, text, type Value } from "./values.ts";

function culture(written: Value): Instance {
  const { lcid } = cultureFacts(text(written).toLowerCase()) ?? noAnswer();
  const [language, ...rest] = text(written).toLowerCase().split("-");
  const cased = rest.map((part) => part.length === 4 ? part[0].toUpperCase() + part.slice(1) : part.toUpperCase());
  const name = [language, ...cased].join("-");
  const members: Members = { Name: () => name, LCID: () => BigInt(lcid), TwoLetterISOLanguageName: () => language };
  return { type: "CultureInfo", text: name, members };
}

export const CULTURE_INFO: Members = { GetCultureInfo: culture, new: culture };

function comparer(kind: string): Instance {
  const members: Members = { Compare: (a, b) => compare(a, b, kind), Equals: (a, b) => compare(a, b, kind) === 0n };
  return { type: "StringComparer", text: kind, members };
}

export const STRING_COMPARER: Members = Object.fromEntries(
  ["Ordinal", "InvariantCulture", "CurrentCulture"].flatMap((kind) => [kind, `${kind}IgnoreCase`])
    .map((kind) => [kind, (): Value => comparer(kind)]),
);
