import { type Font, isBold, type Label } from "./label.ts";
import { BOLD_AT_100, BOLD_AT_11, REGULAR_AT_100, REGULAR_AT_11, type Widths } from "./tahoma-widths.ts";

/** One line of a label, with its width in pixels. */
export interface Line {
  readonly text: string;
  readonly width: number;
}

/** The pixels that text may use, and whether it breaks into lines. */
export interface Room {
  readonly width: number;
  readonly height: number;
  readonly wraps: boolean;
}

const LINE_SPACING = 1.207;
/** Windows takes these from another font, in which each is a square. */
const SQUARE = /[\u1100-\u11ff\u2e80-\ud7ff\uf900-\ufaff\uff00-\uff60\u{1f300}-\u{3ffff}]/u;
const UNSPACED = "\\u2e80-\\u9fff\\uff00-\\uff60";
/** A word with the spaces after it. Chinese and Japanese may break after any letter. */
const WORD = new RegExp(`[^ ${UNSPACED}]+ *|[${UNSPACED}] *| +`, "g");

function byLetter(widths: Widths): Map<string, number> {
  return new Map(Object.entries(widths).flatMap(([width, all]) => Array.from(all, (letter) => [letter, +width])));
}

const EXACT = [REGULAR_AT_11, BOLD_AT_11].map(byLetter);
const SCALABLE = [REGULAR_AT_100, BOLD_AT_100].map(byLetter);

function letterWidth(letter: string, font: Font): number {
  const [table, scale] = font.pixels === 11 && !font.byOutline ? [EXACT, 1] : [SCALABLE, font.pixels / 100];
  const widths = table[Number(isBold(font))];
  const known = widths.get(letter);
  if (known !== undefined) return Math.round(known * scale);
  if (SQUARE.test(letter)) return font.pixels;
  if (/[\p{Mn}\p{Cf}\p{Cc}]/u.test(letter)) return 0;
  // An accent adds no width. Other scripts count as an average letter.
  const like = /\s/.test(letter) ? " " : /\p{Lu}/u.test(letter) ? "N" : "n";
  return Math.round((widths.get(letter.normalize("NFD")[0]) ?? widths.get(like) ?? 0) * scale);
}

/** The width in Tahoma, whatever the font's face. */
export function widthOf(text: string, font: Font): number {
  let width = 0;
  for (const letter of text) width += letterWidth(letter, font);
  return width;
}

export function lineHeight({ pixels }: Font): number {
  return Math.round(pixels * LINE_SPACING);
}

/** Breaks a label between words, as Windows does. A word that is wider than the room stays whole. */
export function linesOf({ text, font }: Label, room: Room): Line[] {
  const lines: string[] = [];
  for (const paragraph of text.trimEnd().replaceAll("\t", " ").split(/\r\n?|\n/)) {
    let [line, used] = ["", 0];
    for (const [word] of paragraph.matchAll(WORD)) {
      if (room.wraps && line !== "" && used + widthOf(word.trimEnd(), font) > room.width) {
        lines.push(line);
        [line, used] = ["", 0];
      }
      line += word;
      used += widthOf(word, font);
    }
    lines.push(line);
  }
  return lines.map((line) => line.trimEnd()).map((line) => ({ text: line, width: widthOf(line, font) }));
}

/** Why the lines do not fit, to follow "it". Undefined if they do. */
function whyClipped(lines: readonly Line[], font: Font, room: Room): string | undefined {
  const width = lines.reduce((widest, line) => Math.max(widest, line.width), 0);
  if (width === 0) return undefined;
  if (width > room.width) return `is ${width} pixels wide, and has room for ${Math.max(0, room.width)}`;
  const height = lines.length * lineHeight(font);
  // The last pixel of a line is blank.
  if (height - 1 <= room.height) return undefined;
  return `is ${height} pixels high${
    lines.length > 1 ? ` in ${lines.length} lines` : ""
  }, and has room for ${room.height}`;
}

/** Lays a label out in `room`, of which `seen` can be seen. It counts as clipped only if it is by both measures. */
export function fit(label: Label, room: Room, seen: Room): { readonly lines: Line[]; readonly why?: string } {
  const lines = linesOf(label, room);
  const why = whyClipped(lines, label.font, seen);
  if (why === undefined) return { lines };
  const narrower = linesOf({ ...label, font: { ...label.font, byOutline: true } }, room);
  return whyClipped(narrower, label.font, seen) === undefined ? { lines: narrower } : { lines, why };
}
