import { rtfText } from "../../../lib/dialogs/rtf-text.ts";

const SAMPLES = [
  String.raw`{\rtf1\ansi\ansicpg1252{\fonttbl{\f0 Arial;}{\f1\fcharset128 Gothic;}}\b Caf\'e9\par {\f1\'93\'fa}}`,
  String.raw`{\rtf1\uc2\u26085??\u-255\'3f\'3f \{a\}{\*\generator x;}{\pict 0102}\tab\~}`,
];

export default {
  name: "rtf",
  samples: (): Promise<Uint8Array[]> => Promise.resolve(SAMPLES.map((text) => new TextEncoder().encode(text))),
  run(bytes: Uint8Array): void {
    rtfText(new TextDecoder().decode(bytes));
  },
};
