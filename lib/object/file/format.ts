import { Failure } from "../../diagnostics/message.ts";
import { attributeValue, childElements, type XmlElement } from "../../xml/tree.ts";
import type { Localization } from "../localization.ts";
import type { Section } from "../section.ts";
import { damagedObjectFile } from "./messages.ts";

// docs/object-format.md describes the format. Every released version of it must stay readable.

/** Raise this with any change that an older wick would misread. */
export const FORMAT_VERSION = 2;
export const OBJECTS_NAMESPACE = "http://schemas.microsoft.com/wix/2006/objects";
export const LIBRARIES_NAMESPACE = "http://schemas.microsoft.com/wix/2006/libraries";

/** What a .wixobj or .wixlib holds. */
export interface ObjectContents {
  readonly sections: readonly Section[];
  readonly localizations: readonly Localization[];
}

/** The path to which a library's bound file was unpacked, by its name in the library's cabinet. */
export type BoundFiles = ReadonlyMap<string, string>;

/** An attribute that must be there. */
export function needed(node: XmlElement, name: string): string {
  const value = attributeValue(node, name);
  if (value === undefined) throw new Failure(damagedObjectFile(`a ${node.name} has no ${name}`), node.place);
  return value;
}

/** An attribute that must be one of these words. */
export function neededWord<const Word extends string>(node: XmlElement, name: string, words: readonly Word[]): Word {
  const value = needed(node, name) as Word;
  if (!words.includes(value)) {
    throw new Failure(damagedObjectFile(`'${value}' is no ${name} of a ${node.name}`), node.place);
  }
  return value;
}

/** The children of one name. */
export function childrenNamed(node: XmlElement, name: string): XmlElement[] {
  return childElements(node).filter((child) => child.name === name);
}

/** Where a bound file was unpacked. */
export function boundFile(files: BoundFiles, name: string, node: XmlElement): string {
  const path = files.get(name);
  if (path === undefined) throw new Failure(damagedObjectFile(`its cabinet lacks the file '${name}'`), node.place);
  return path;
}
