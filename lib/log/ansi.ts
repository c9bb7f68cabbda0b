// An ANSI log does not name its code page, but it does name languages.

import { Failure } from "../diagnostics/message.ts";
import type { ReadableFile } from "../system/host.ts";
import { unknownLogCodepage } from "./messages.ts";

const WESTERN = 1252;
const LABELS: Readonly<Record<string, string>> = { 932: "shift_jis", 936: "gbk", 949: "euc-kr", 950: "big5" };

/** By whole language id where the script depends on the country, and else by primary language. */
const LANGUAGES: readonly (readonly [codepage: number, ...languages: number[]])[] = [
  [950, 0x404, 0xc04, 0x1404],
  [1251, 0xc1a, 0x1c1a, 0x201a, 0x281a, 0x301a, 0x02, 0x19, 0x22, 0x23, 0x2f, 0x3f, 0x40, 0x44, 0x50],
  [874, 0x1e],
  [932, 0x11],
  [936, 0x04],
  [949, 0x12],
  [1250, 0x05, 0x0e, 0x15, 0x18, 0x1a, 0x1b, 0x1c, 0x24],
  [1253, 0x08],
  [1254, 0x1f, 0x2c],
  [1255, 0x0d],
  [1256, 0x01, 0x20, 0x29],
  [1257, 0x25, 0x26, 0x27],
  [1258, 0x2a],
];

function codepageOf(language: number): number {
  return LANGUAGES.find(([, ...ids]) => ids.includes(language) || ids.includes(language & 0x3ff))?.[0] ?? WESTERN;
}

/** The decoder for one of Windows' ANSI code pages. */
export function ansiDecoder(codepage: string): TextDecoder {
  if (!/^(874|932|936|949|950|125[0-8])$/.test(codepage)) throw new Failure(unknownLogCodepage(codepage));
  return new TextDecoder(LABELS[codepage] ?? `windows-${codepage}`);
}

/** The decoder for the system's language, or in a log that ends before that is told, for the package's. */
export function guessedDecoder(file: Pick<ReadableFile, "readAt">): TextDecoder {
  const [buffer, bytewise, overlap] = [new Uint8Array(1 << 16), new TextDecoder("latin1"), 64];
  let ofPackage: string | undefined;
  for (let offset = 0;; offset += buffer.length - overlap) {
    const count = file.readAt(buffer, offset);
    const text = bytewise.decode(buffer.subarray(0, count));
    const ofSystem = /SystemLanguageID = (\d+)\s/.exec(text)?.[1];
    ofPackage ??= /(?:ProductLanguage = |,LangId=)(\d+)\D/.exec(text)?.[1];
    if (ofSystem !== undefined || count < buffer.length) {
      return ansiDecoder(String(codepageOf(Number(ofSystem ?? ofPackage))));
    }
  }
}
