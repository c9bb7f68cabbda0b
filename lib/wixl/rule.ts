import type { Message } from "../diagnostics/message.ts";
import type { Platform } from "../object/section.ts";
import type { XmlElement } from "../xml/tree.ts";

/** Which wixl is followed, and for which processor. */
export interface WixlTarget {
  readonly platform: Platform;
  readonly version: string;
  /** The user has chosen the version, and need not be told what follows from it. */
  readonly isVersionNamed: boolean;
}

/** What a rule knows of the place of its element. */
export interface Site extends WixlTarget {
  /** The elements around it as they are written, the innermost first and the Product last. */
  readonly outer: readonly XmlElement[];
  /** What rules count or remember in the course of one product. */
  readonly memory: { nextOrder: number; readonly seen: Set<string> };
  warn(message: Message): void;
}

/** Gives what WiX 3 needs in the place of an element, to do what wixl does. The element's children are done already. */
export type Rule = (node: XmlElement, site: Site) => XmlElement | readonly XmlElement[];

/** Rules by the name of their element. */
export type Rules = Readonly<Record<string, Rule>>;

/** True the first time that a product asks with this key. */
export function isFirst({ memory: { seen } }: Site, key: string): boolean {
  return seen.size < seen.add(key).size;
}
