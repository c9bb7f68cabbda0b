import { didYouMean } from "../../diagnostics/suggest.ts";
import type { Access, Dialect } from "../../object/section.ts";
import { REGISTRY_ROOTS } from "../../schema/attributes.ts";
import { isIdentifier } from "../../schema/names.ts";
import type { AttributeSite, AttributeType } from "./attribute.ts";
import * as say from "./messages.ts";
import { isVariable } from "./variable.ts";

export * from "./code-types.ts";
export * from "./folder-path.ts";
export * from "./name-types.ts";
export { isVariable };

// The types that attributes are declared with. Each reports illegal text and still returns a value.

const INTEGER = /^\s*[+-]?\d+\s*$/;
const LONGEST_IDENTIFIER = 72;

/** The largest value of a two-byte column. */
export const MAX_SHORT = 32767;
/** The largest value of a four-byte column. */
export const MAX_INT = 2147483647;

/** The identifier that WiX makes from a name. Only v3 replaces a run of dots. */
export function identifierFromName(name: string, dialect: Dialect = "v3"): string {
  return (/^[A-Za-z_]/.test(name) ? "" : "_") + name.replace(dialect === "v4" ? /[^\w.]/g : /[^\w.]|\.{2,}/g, "_");
}

/** Any text but the empty one. */
export const text: AttributeType<string> = { description: "text", fallback: "", parse: (value) => value };

function parseIdentifier(value: string, site: AttributeSite): string {
  if (!isIdentifier(value)) {
    const problem = /^\[.*\]$/s.test(value) ? say.formattedIdentifier : say.illegalIdentifier;
    site.report(problem(site.element, site.attribute, value));
  } else if (value.length > LONGEST_IDENTIFIER) site.report(say.longIdentifier(site.element, site.attribute, value));
  return value;
}

/** An identifier that names something defined elsewhere. */
export const identifier: AttributeType<string> = {
  description: "identifier",
  fallback: "",
  parsesEmpty: true,
  parse: parseIdentifier,
};

/** The Id of the row that an element defines, with the access modifier written before it. */
export interface SymbolId {
  readonly id: string;
  readonly access?: Access;
}

const ACCESS_WORDS: ReadonlyMap<string, Access> = new Map([
  ["global", "global"],
  ["public", "global"],
  ["package", "global"],
  ["library", "library"],
  ["internal", "library"],
  ["file", "file"],
  ["protected", "file"],
  ["section", "section"],
  ["private", "section"],
  ["fragment", "section"],
  ["virtual", "virtual"],
  ["override", "override"],
]);

/** Splits a v4+ access modifier from the Id after it. */
function splitAccess(value: string, site: Pick<AttributeSite, "dialect">): SymbolId {
  const space = site.dialect === "v4" ? value.indexOf(" ") : -1;
  const access = space < 0 ? undefined : ACCESS_WORDS.get(value.slice(0, space));
  return { id: access === undefined ? value : value.slice(space + 1).trim(), access };
}

/** An identifier that defines a row. In v4+ an access modifier may come first. */
export const symbolId: AttributeType<SymbolId> = {
  description: "identifier, with an optional access modifier",
  fallback: { id: "", access: undefined },
  parsesEmpty: true,
  unsetIfIllegal: "v4",
  passedOver(value: string, site: AttributeSite): boolean {
    const space = site.dialect === "v4" ? value.indexOf(" ") : -1;
    if (space <= 0 || ACCESS_WORDS.has(value.slice(0, space))) return false;
    site.report(say.ignoredId(site.element, site.attribute, value));
    return true;
  },
  parse(value: string, site: AttributeSite): SymbolId {
    const symbol = splitAccess(value, site);
    parseIdentifier(symbol.id, site);
    return symbol;
  },
};

function truthOf(value: string, site: AttributeSite): boolean | undefined {
  if (value === "yes" || value === "no") return value === "yes";
  return site.dialect === "v4" && (value === "true" || value === "false") ? value === "true" : undefined;
}

/** `yes` or `no`; in v4+ also `true` or `false`. */
export const yesNo: AttributeType<boolean> = {
  description: "yes or no",
  values: ["yes", "no"],
  fallback: false,
  parse(value: string, site: AttributeSite): boolean {
    const truth = truthOf(value, site);
    if (truth === undefined) site.report(say.illegalYesNo(site.element, site.attribute, value));
    return truth ?? false;
  },
};

/** Like {@linkcode yesNo}; `default` reads as if the attribute were absent. */
export const yesNoDefault: AttributeType<boolean | undefined> = {
  description: "yes, no or default",
  values: ["yes", "no", "default"],
  fallback: undefined,
  parse(value: string, site: AttributeSite): boolean | undefined {
    const truth = truthOf(value, site);
    if (truth === undefined && value !== "default") {
      site.report(say.illegalYesNoDefault(site.element, site.attribute, value));
    }
    return truth;
  },
};

function ranged(min: number, max: number, wide: boolean): AttributeType<number> {
  const fallback = Math.min(Math.max(min, 0), max);
  return {
    description: `integer, ${min} to ${max}`,
    fallback,
    parse(value: string, site: AttributeSite): number {
      const number = Number(value) + 0;
      if (!INTEGER.test(value) || (!wide && (number | 0) !== number)) {
        site.report((wide ? say.illegalLong : say.illegalInteger)(site.element, site.attribute, value));
      } else if (!wide && number <= -MAX_INT) site.report(say.reservedInteger(number));
      else if (number < min || number > max) {
        site.report(say.outOfRange(site.element, site.attribute, number, min, max));
      } else return number;
      return fallback;
    },
  };
}

/** A 32-bit whole number within limits. */
export function integer(min = 0, max: number = MAX_INT): AttributeType<number> {
  return ranged(min, max, false);
}

/** A whole number that WiX reads as 64-bit: illegal text is error 122. */
export function longInteger(min: number, max: number): AttributeType<number> {
  return ranged(min, max, true);
}

/** A whole number, or a variable such as `!(loc.X)` that the binder turns into one. */
export function localizableInteger(min = 0, max: number = MAX_INT): AttributeType<number | string> {
  const plain = integer(min, max);
  return {
    description: `${plain.description}, or a variable`,
    fallback: plain.fallback,
    unsetIfIllegal: true,
    whenFilled: () => ({ kind: "integer", min, max }),
    parse(value: string, site: AttributeSite): number | string {
      if (isVariable(value)) return value;
      const number = plain.parse(value, site);
      // v4+ keeps a spelling such as `01033`, which then reaches ProductLanguage and generated Ids.
      return site.dialect === "v4" && Number(value) === number && value !== String(number) ? value : number;
    },
  };
}

/** One of a list of words. */
export function oneOf<const Word extends string>(...words: Word[]): AttributeType<Word> {
  return {
    description: words.join(", "),
    values: words,
    fallback: words[0],
    parse(value: string, site: AttributeSite): Word {
      if (words.includes(value as Word)) return value as Word;
      site.report(say.illegalValue(site.element, site.attribute, value, words, didYouMean(value, words)));
      return words[0];
    },
  };
}

/** One of a list of words, read as the value that it stands for. */
export function mapped<const Meaning>(meanings: Readonly<Record<string, Meaning>>): AttributeType<Meaning> {
  const word = oneOf(...Object.keys(meanings));
  return { ...word, fallback: meanings[word.fallback], parse: (value, site) => meanings[word.parse(value, site)] };
}

/** An attribute whose type differs between the dialects. */
export function byDialect<Old, New>(old: AttributeType<Old>, current: AttributeType<New>): AttributeType<Old | New> {
  const same = old.description === current.description;
  return {
    description: same ? old.description : `v3: ${old.description}; v4+: ${current.description}`,
    values: old.values && current.values && [...new Set([...current.values, ...old.values])],
    fallback: current.fallback,
    unsetIfIllegal: old.unsetIfIllegal,
    passedOver: (value, site) => (site.dialect === "v3" ? old : current).passedOver?.(value, site) === true,
    whenFilled: (dialect) => (dialect === "v3" ? old : current).whenFilled?.(dialect),
    allowsEmpty: old.allowsEmpty || current.allowsEmpty,
    parse(value: string, site: AttributeSite): Old | New {
      const type = site.dialect === "v3" ? old : current;
      if (value !== "" || type.allowsEmpty) return type.parse(value, site);
      site.report(say.emptyAttribute(site.element, site.attribute));
      return type.fallback;
    },
  };
}

/** An attribute that still works, with warning 1054. */
export function deprecated<Parsed>(type: AttributeType<Parsed>, instead?: string): AttributeType<Parsed> {
  return {
    ...type,
    description: `${type.description} (deprecated)`,
    parse(value: string, site: AttributeSite): Parsed {
      site.report(say.deprecatedAttribute(site.element, site.attribute, instead));
      return type.parse(value, site);
    },
  };
}

/** A v4+ `Bitness`, read as whether it is 64-bit; `default` reads as if the attribute were absent. */
export const bitness: AttributeType<boolean | undefined> = mapped({
  default: undefined,
  always32: false,
  always64: true,
});

/** A registry root, read as its number in the Registry table. */
export const registryRoot: AttributeType<number> = {
  ...mapped(REGISTRY_ROOTS),
  unsetIfIllegal: "v3",
};

/** The sum of the bits whose attributes are `yes`. */
export function flagBits<Name extends string>(
  attributes: { readonly [Key in NoInfer<Name>]?: unknown },
  bits: Readonly<Record<Name, number>>,
): number {
  let sum = 0;
  for (const name in bits) if (attributes[name] === true) sum |= bits[name];
  return sum;
}
