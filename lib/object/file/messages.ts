import { error } from "../../diagnostics/message.ts";

/**
 * A file given as an object or a library is something else, or holds a kind of output that wick does not build.
 * @example
 * @file part.wixobj <Notes />
 * @run wick build part.wixobj
 */
export const notAnObjectFile = error(2, (reason: string) => ({
  text: `This is not a .wixobj or .wixlib that wick reads: ${reason}.`,
  cure: "wick reads its own and WiX's. Build it again from its sources with wick.",
}));
/**
 * The file starts as an object or a library, and a part of it is missing or makes no sense.
 * @example A .wixlib was edited by hand, and one of its rows lost a field.
 */
export const damagedObjectFile = error(3, (reason: string) => ({
  text: `This object or library is damaged: ${reason}.`,
  cure: "Build it again from its sources.",
}));
/**
 * A later version of wick wrote this object or library, in a format that this one does not know.
 * @example A library comes from a colleague who has a newer wick.
 */
export const newerFormat = error(141, (found: string, known: number) => ({
  text: `This file has format ${found}, and this wick reads up to ${known}.`,
  cure: "Update wick, or build the file again with this version.",
}));
