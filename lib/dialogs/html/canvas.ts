import { STYLE_BITS } from "../../schema/ui-attributes.ts";
import type { Font, Label } from "../label.ts";
import { type Line, lineHeight, linesOf, type Room } from "../text-fit.ts";
import { type Content, type Markup, tag } from "./markup.ts";

/** A rectangle in pixels. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Where text goes. */
export interface TextBox extends Box, Room {
  readonly align?: "middle" | "end";
  readonly isCentredDown?: boolean;
}

/** Installer units as pixels at 96 dpi. */
export function pixels(units: number): number {
  return Math.max(0, Math.round(units * 4 / 3));
}

export function boxOf(row: { X: number; Y: number; Width: number; Height: number }): Box {
  return { x: pixels(row.X), y: pixels(row.Y), width: pixels(row.Width), height: pixels(row.Height) };
}

/** A rectangle whose outline falls on whole pixels. */
export function frame({ x, y, width, height }: Box, look: string): Markup {
  const size = { width: Math.max(0, width - 1), height: Math.max(0, height - 1) };
  return tag("rect", { x: x + 0.5, y: y + 0.5, ...size, class: look });
}

/** Content with its origin in the box, and cut off at its edges. */
export function within({ x, y, width, height }: Box, ...content: Content[]): Markup {
  return tag("svg", { x, y, width: Math.max(0, width), height: Math.max(0, height) }, content);
}

function fontAttributes({ face, pixels, color, styleBits }: Font): Record<string, string | number | undefined> {
  const has = (name: keyof typeof STYLE_BITS): boolean => (styleBits & STYLE_BITS[name]) !== 0;
  return {
    "font-family": `"${face.replace(/[^\p{L}\p{N} -]/gu, "")}", Tahoma, sans-serif`,
    "font-size": pixels,
    "font-weight": has("Bold") ? "bold" : undefined,
    "font-style": has("Italic") ? "italic" : undefined,
    "text-decoration": has("Underline") ? "underline" : has("Strike") ? "line-through" : undefined,
    fill: `rgb(${color & 255},${color >> 8 & 255},${color >> 16 & 255})`,
  };
}

/** Each line is stretched to its measured width, so the picture is the same in a browser that lacks the font. */
export function drawText(label: Label, box: TextBox, lines: readonly Line[] = linesOf(label, box)): Markup {
  const { font } = label;
  const step = lineHeight(font);
  const top = box.isCentredDown ? Math.max(0, (box.height - lines.length * step) >> 1) : 0;
  const drawn = lines.slice(0, Math.ceil(box.height / step)).map(({ text, width }, index) => {
    const spare = box.width - width;
    const x = box.align === "end" ? spare : box.align === "middle" ? spare >> 1 : 0;
    const y = top + index * step + font.pixels;
    return text !== "" && tag("text", { x, y, textLength: width, lengthAdjust: "spacingAndGlyphs" }, text);
  });
  return within(box, tag("g", fontAttributes(font), drawn));
}
