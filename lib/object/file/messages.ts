import { error } from "../../diagnostics/message.ts";

export const notAnObjectFile = error(2, (reason: string) => ({
  text: `This is not a .wixobj or .wixlib that wick reads: ${reason}.`,
  cure: "wick reads its own and WiX's. Build it again from its sources with wick.",
}));
export const damagedObjectFile = error(3, (reason: string) => ({
  text: `This object or library is damaged: ${reason}.`,
  cure: "Build it again from its sources.",
}));
export const newerFormat = error(141, (found: string, known: number) => ({
  text: `This file has format ${found}, and this wick reads up to ${known}.`,
  cure: "Update wick, or build the file again with this version.",
}));
