// Types of attribute that several subjects share.

import { about } from "../../diagnostics/message.ts";
import type { AttributeSite, AttributeType } from "../framework/attribute.ts";
import { integer, MAX_SHORT, yesNo } from "../framework/types.ts";
import * as type from "../framework/types.ts";
import { patchOnly } from "./messages.ts";

/** A `DiskId`. */
export const diskId: AttributeType<number> = integer(1, MAX_SHORT);

/** A type that reports `message` whenever the attribute is used. */
export function noting<Parsed>(
  type: AttributeType<Parsed>,
  remark: string,
  message: (site: AttributeSite) => Parameters<AttributeSite["report"]>[0],
): AttributeType<Parsed> {
  return {
    ...type,
    description: `${type.description} (${remark})`,
    parse(value: string, site: AttributeSite): Parsed {
      site.report(about({ attribute: site.attribute, isName: true }, message(site)));
      return type.parse(value, site);
    },
  };
}

/** An attribute that only patch tools read. */
export function forPatches<Parsed>(type: AttributeType<Parsed>): AttributeType<Parsed> {
  return noting(type, "for patches; no effect", (site) => patchOnly(`${site.element}/@${site.attribute}`));
}

/** A yes-or-no attribute for each name of a table of bits. */
export function yesNoFlags<Name extends string>(
  bits: Readonly<Record<Name, number>>,
): Record<Name, AttributeType<boolean>> {
  return Object.fromEntries(Object.keys(bits).map((name) => [name, yesNo])) as Record<Name, AttributeType<boolean>>;
}

export function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** A language's number. */
export const language: AttributeType<number | string> = type.localizableInteger(0, type.MAX_SHORT);
