// Changed bytes seldom get past a format's first check. A target that wants to reach further takes its input only as
// the seed of its own choices, and damages whole tables, rows or cells.

import { type Random, seededRandom } from "./mutate.ts";

/** The one sample that such a target needs. */
export const SEED_SAMPLE: Uint8Array = Uint8Array.from({ length: 32 }, (_, at) => at);

/** Choices that depend on these bytes alone. */
export function choicesFrom(bytes: Uint8Array): Random {
  return seededRandom(bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 1));
}

/** One of the items. */
export function pick<Item>(items: readonly Item[], random: Random): Item {
  return items[random(items.length)];
}

/** Texts that mean something to some stage, or to JavaScript. */
export const AWKWARD_TEXTS: readonly string[] = [
  ...[
    "",
    " ",
    ".",
    "..",
    "*",
    "|",
    ":",
    "\\",
    ";",
    "#",
    "[",
    "[=Word]",
    "[=Bits;9]",
    "a|b:c|d",
    "é€語",
    "x".repeat(300),
  ],
  ...["0", "1", "-1", "1.5", "32768", "4294967296", "yes", "constructor", "__proto__", "toString"],
  ...["!(loc.X)", "!(wix.X=)", "!(wix.X=y)", "!(bind.property.ProductName)", "!(bindpath.X)", "stream:0", "ext:a/b"],
  ...["TARGETDIR", "File", "Media", "WixMerge", "_Validation", "_Streams", "{00000000-0000-0000-0000-000000000000}"],
];
