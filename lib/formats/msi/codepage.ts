import { Failure } from "../../diagnostics/message.ts";
import { encodeByTable, encodingTable } from "./codepage-tables.ts";
import { textOutsideCodepage, unknownCodepage } from "./messages.ts";

export const UTF8 = 65001;
const US_ASCII = 20127;

/** The ANSI pages in the order in which one is chosen for a text, with the runtime's names for them. */
const ANSI_PAGES: ReadonlyMap<number, string> = new Map([
  ...[1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874].map((page) => [page, `windows-${page}`] as const),
  [936, "gbk"],
  [950, "big5"],
  [932, "shift_jis"],
  [949, "euc-kr"],
]);

/** The DOS, ISO and other pages that keep ASCII in place, by the names that iconv-lite and .NET share. */
const OTHER_PAGES: ReadonlyMap<number, string> = new Map([
  ...[437, 737, 775, 850, 852, 855, 857, 860, 861, 863, 864, 865, 866, 869].map((page) =>
    [page, `ibm${page}`] as const
  ),
  ...[720, 858, 862].map((page) => [page, `cp${page}`] as const),
  ...[1, 2, 3, 4, 5, 6, 7, 8, 9, 13, 15].map((part) => [28590 + part, `iso-8859-${part}`] as const),
  [10000, "macintosh"],
  [20866, "koi8-r"],
  [21866, "koi8-u"],
  [51932, "euc-jp"],
  [51949, "euc-kr"],
  [54936, "gb18030"],
]);

const ALIASES: Readonly<Record<string, number>> = {
  "utf-8": UTF8,
  "us-ascii": US_ASCII,
  "ascii": US_ASCII,
  "latin1": 28591,
  "gb2312": 936,
  "shift-jis": 932,
  "sjis": 932,
  "ks_c_5601-1987": 949,
  "euc-kr": 51949,
  "tis-620": 874,
  "dos-720": 720,
  "dos-862": 862,
  "ibm00858": 858,
  "cp866": 866,
};

interface Codec {
  /** Nothing if the page lacks a character. */
  encode(text: string): Uint8Array | undefined;
  decode(bytes: Uint8Array): string;
}

const codecs = new Map<number, Codec>();
const utf8 = new TextEncoder();

/** Whether a text is the same in every code page. */
export function isAscii(text: string): boolean {
  return !/[\u0080-\uffff]/.test(text);
}

function runtimeCodec(label: string, encode: Codec["encode"]): Codec {
  const decoder = new TextDecoder(label, { ignoreBOM: true });
  return { encode, decode: (bytes) => decoder.decode(bytes) };
}

function makeCodec(codepage: number): Codec {
  if (codepage === UTF8) return runtimeCodec("utf-8", (text) => text.isWellFormed() ? utf8.encode(text) : undefined);
  // A neutral package should be ASCII. One that is not was most likely made on a Western system.
  if (codepage === 0 || codepage === US_ASCII) {
    return runtimeCodec("windows-1252", (text) => isAscii(text) ? utf8.encode(text) : undefined);
  }
  const label = ANSI_PAGES.get(codepage);
  if (label === undefined) throw new Failure(unknownCodepage(codepage));
  let table: Uint16Array | undefined;
  return runtimeCodec(label, (text) => {
    table ??= encodingTable(label);
    return encodeByTable(text, table);
  });
}

function codec(codepage: number): Codec {
  const found = codecs.get(codepage) ?? makeCodec(codepage);
  codecs.set(codepage, found);
  return found;
}

/** Makes a DOS, ISO or other rare code page usable. ASCII, UTF-8 and the ANSI pages need no loading. */
export async function loadCodepage(codepage: number): Promise<void> {
  const name = OTHER_PAGES.get(codepage);
  if (name === undefined || codecs.has(codepage)) return;
  const { default: iconv } = await import("iconv-lite");
  const decode = (bytes: Uint8Array): string => iconv.decode(bytes, name, { stripBOM: false });
  const encode = (text: string): Uint8Array | undefined => {
    const bytes = iconv.encode(text, name);
    return decode(bytes) === text && !text.includes("\ufffd") ? bytes : undefined;
  };
  codecs.set(codepage, { encode, decode });
}

/** The number of a code page given as `1252`, `windows-1252` or `utf-8`, if it is one that can be written. */
export function codepageNumber(nameOrNumber: string): number | undefined {
  const name = nameOrNumber.trim().toLowerCase();
  if (/^\d+$/.test(name)) {
    const number = Number(name);
    return [0, UTF8, US_ASCII].includes(number) || ANSI_PAGES.has(number) || OTHER_PAGES.has(number)
      ? number
      : undefined;
  }
  if (Object.hasOwn(ALIASES, name)) return ALIASES[name];
  return [...ANSI_PAGES, ...OTHER_PAGES].find(([, label]) => label === name)?.[0];
}

/** The first character of `text` that a code page lacks. Code page 0 has ASCII only. */
export function unencodable(text: string, codepage: number): string | undefined {
  if (isAscii(text) || codec(codepage).encode(text) !== undefined) return undefined;
  return Array.from(text).find((character) => codec(codepage).encode(character) === undefined);
}

/** `text` with a question mark for each character that a code page lacks, as Windows would store it. */
export function fitToCodepage(text: string, codepage: number): string {
  return text.replace(/[\u0080-\u{10ffff}]/gu, (character) => unencodable(character, codepage) ? "?" : character);
}

/** An ANSI code page that has every character of `texts`. Where none has, only UTF-8 will do. */
export function fittingCodepage(texts: Iterable<string>): number | undefined {
  const characters = new Set<string>();
  for (const text of texts) {
    if (isAscii(text)) continue;
    for (const character of text) characters.add(character);
  }
  const all = [...characters].join("");
  // The Chinese pages have kana too, but Japanese text belongs in the Japanese one.
  const likeliest = /[\u3040-\u30ff]/.test(all) ? [932] : [];
  return [...likeliest, ...ANSI_PAGES.keys()].find((codepage) => unencodable(all, codepage) === undefined);
}

/** `text` in a code page. A character that the page lacks is a {@linkcode Failure}. */
export function encodeText(text: string, codepage: number): Uint8Array {
  const bytes = isAscii(text) ? utf8.encode(text) : codec(codepage).encode(text);
  if (bytes !== undefined) return bytes;
  throw new Failure(textOutsideCodepage(text, unencodable(text, codepage) ?? text, codepage, fittingCodepage([text])));
}

/** `bytes` as text, if they are all ASCII. */
export function asciiText(bytes: Uint8Array): string | undefined {
  const text = codec(UTF8).decode(bytes);
  return isAscii(text) ? text : undefined;
}

/** The text that `bytes` are in a code page. */
export function decodeText(bytes: Uint8Array, codepage: number): string {
  return asciiText(bytes) ?? codec(codepage).decode(bytes);
}
