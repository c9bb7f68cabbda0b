// The names of files on the target machine.

import { isShortName, type NameKind } from "../../object/names.ts";
import { type AttributeType, type AttributeValues, v3 } from "../framework/attribute.ts";
import type { ElementContext } from "../framework/context.ts";
import * as say from "../framework/messages.ts";
import { longFileName, shortFileName } from "../framework/name-types.ts";
import { noting } from "./attribute-types.ts";
import { deprecatedLongName } from "./messages.ts";

/** The old `LongName` and its kin, which made `instead` the short name. */
export function oldLongName(type: AttributeType<string>, instead: string): AttributeType<string> {
  return noting(type, "deprecated", (site) => deprecatedLongName(site.element, site.attribute, instead));
}

/** The three attributes that can spell a name. */
export interface Names {
  readonly name: string | undefined;
  readonly short: string | undefined;
  /** The deprecated v3 attribute beside which `name` is the short name. */
  readonly long: string | undefined;
  /** What the three are called, if not `Name`, `ShortName` and `LongName`. */
  readonly attributes?: readonly [name: string, short: string, long: string];
}

/** A `short|long` cell, where v3 decides by its form whether `name` is the short or the long name. */
export function nameCell(
  context: ElementContext,
  { name, short, long, attributes = ["Name", "ShortName", "LongName"] }: Names,
  kind: NameKind,
  ...inputs: (string | undefined)[]
): string | undefined {
  if (name === undefined) return short;
  if (context.dialect === "v3" && (short ?? long) !== undefined) {
    const element = context.node.name;
    if (short !== undefined && long !== undefined) {
      context.report(say.illegalWithAttribute(element, attributes[1], attributes[2]));
    }
    const isShort = isShortName(name, kind === "pattern");
    if (isShort ? short !== undefined : long !== undefined) {
      context.report(say.illegalValueWithAttribute(element, attributes[0], name, attributes[isShort ? 1 : 2]));
    }
    if (long !== undefined) return context.fileNameCell(long, name, kind);
  }
  return context.fileNameCell(name, short, kind, ...inputs);
}

/** The attributes that name a file on the target machine. */
export const FILE_NAMES = {
  Name: longFileName,
  ShortName: shortFileName,
  LongName: v3(oldLongName(longFileName, "Name")),
};

/** The `short|long` cell of an INI file. `inputs` go into a generated short name. */
export function iniFileCell(
  context: ElementContext,
  { Name, ShortName, LongName }: AttributeValues<typeof FILE_NAMES>,
  ...inputs: string[]
): string {
  const element = context.node.name;
  if (Name === undefined) context.report(say.expectedAttribute(element, "Name"));
  return nameCell(context, { name: Name, short: ShortName, long: LongName }, "file", element, ...inputs) ?? "";
}
