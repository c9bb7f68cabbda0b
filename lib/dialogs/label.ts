import type { Facts } from "../condition/facts.ts";
import { formatText } from "../condition/formatted.ts";
import { STYLE_BITS } from "../schema/ui-attributes.ts";
import { type Control, type DialogSet, hasOwnBit } from "./model.ts";

export interface Font {
  readonly face: string;
  /** At 96 dpi. */
  readonly pixels: number;
  /** Red in the lowest byte. */
  readonly color: number;
  readonly styleBits: number;
  /** Measure by the outlines even at 8 points, where Wine draws wider letters. */
  readonly byOutline?: boolean;
}

/** Text as a control shows it. */
export interface Label {
  readonly text: string;
  readonly font: Font;
}

const STYLE_PREFIX = /^\{[\\&]([^{}]*)\}/;
/** More text than any dialog has room for. */
const MAX_LABEL = 1 << 14;

export function isBold({ styleBits }: Font): boolean {
  return (styleBits & STYLE_BITS.Bold) !== 0;
}

/** Formats text, and takes its font from a leading `{\Style}`, or else from `DefaultUIFont`. */
export function labelOf(set: DialogSet, authored: string | null, facts: Facts): Label {
  let text = formatText(authored ?? "", facts).slice(0, MAX_LABEL);
  let style = set.textStyles.get(facts.property("DefaultUIFont"));
  for (let prefix = STYLE_PREFIX.exec(text); prefix !== null; prefix = STYLE_PREFIX.exec(text)) {
    style = set.textStyles.get(prefix[1]) ?? style;
    text = text.slice(prefix[0].length);
  }
  const font = {
    face: style?.FaceName ?? "Tahoma",
    pixels: Math.round(Math.max(1, style?.Size ?? 8) * 96 / 72),
    color: style?.Color ?? 0,
    styleBits: style?.StyleBits ?? 0,
  };
  return { text, font };
}

/** The label of a control, or of one of its radio buttons, without the `&` of its access key and the tags of links. */
export function captionOf(set: DialogSet, control: Control, facts: Facts, authored = control.Text): Label {
  const { text, font } = labelOf(set, authored, facts);
  if (control.Type === "Hyperlink") return { text: text.replace(/<a\b[^<>]*>|<\/a>/gi, ""), font };
  return { text: hasOwnBit(control, "NoPrefix") ? text : text.replace(/&(.?)/gs, "$1"), font };
}
