// The republished @std/cli lacks the data file of its `unicodeWidth`, which so cannot be loaded.

import { eastAsianWidth } from "get-east-asian-width";

const TAKES_NO_ROOM = /[\p{Mn}\p{Me}\p{Cf}]/u;

/** How many columns of a terminal a text takes. */
export function textWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text) width += TAKES_NO_ROOM.test(character) ? 0 : eastAsianWidth(character.codePointAt(0)!);
  return width;
}
