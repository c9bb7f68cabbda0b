import { codepageNumber, decodeText } from "../formats/msi/codepage.ts";

const WESTERN = 1252;
const TOKEN = /\\([a-z]{1,32})(-?\d{1,10})? ?|\\'([\da-f]{2})|\\([^])|([{}])|([^\\{}\r\n]+)/gi;
/** Groups that hold no text of the document. */
const HIDDEN_GROUP = /^(fonttbl|colortbl|stylesheet|info|pict|object|fldinst|(header|footer)[lrf]?|list\w*table)$/;
const CHARACTERS: ReadonlyMap<string, string> = new Map(Object.entries({
  par: "\n",
  line: "\n",
  row: "\n",
  "\n": "\n",
  tab: " ",
  cell: " ",
  emdash: "—",
  endash: "–",
  bullet: "•",
  lquote: "‘",
  rquote: "’",
  ldblquote: "“",
  rdblquote: "”",
  "~": "\u00a0",
  "_": "-",
  "\\": "\\",
  "{": "{",
  "}": "}",
}));
/** The code page of each `\fcharset`. */
const CHARSET_PAGES: Readonly<Record<number, number>> = {
  128: 932,
  129: 949,
  134: 936,
  136: 950,
  161: 1253,
  162: 1254,
  163: 1258,
  177: 1255,
  178: 1256,
  186: 1257,
  204: 1251,
  222: 874,
  238: 1250,
};

interface Group {
  hidden: boolean;
  /** How many characters after a `\u` stand in for it. */
  standIns: number;
  font: number;
}

function isAnsi(codepage: number): boolean {
  return codepage >= 874 && codepage <= 1258 && codepageNumber(String(codepage)) !== undefined;
}

/** The words of an RTF document, without its formatting, pictures and objects. It takes one pass, and never fails. */
export function rtfText(rtf: string): string {
  if (!rtf.trimStart().startsWith("{\\rtf")) return rtf;
  const outer: Group[] = [];
  const fontPages = new Map<number, number>();
  let group: Group = { hidden: false, standIns: 1, font: 0 };
  let [text, codepage, toSkip] = ["", WESTERN, 0];
  let bytes: number[] = [];
  for (const [, word, digits, hex, symbol, brace, plain] of rtf.matchAll(TOKEN)) {
    if (hex !== undefined) {
      if (toSkip > 0) toSkip--;
      else if (!group.hidden) bytes.push(parseInt(hex, 16));
      continue;
    }
    if (bytes.length > 0) text += decodeText(Uint8Array.from(bytes), fontPages.get(group.font) ?? codepage);
    bytes = [];
    const number = Number(digits ?? 0);
    if (!group.hidden) text += plain?.slice(toSkip) ?? CHARACTERS.get(word ?? symbol) ?? "";
    toSkip = 0;
    if (brace === "{") outer.push({ ...group });
    else if (brace === "}") group = outer.pop() ?? group;
    else if (symbol === "*" || HIDDEN_GROUP.test(word ?? "")) group.hidden = true;
    else if (word === "ansicpg" && isAnsi(number)) codepage = number;
    else if (word === "f") group.font = number;
    else if (word === "fcharset" && number in CHARSET_PAGES) fontPages.set(group.font, CHARSET_PAGES[number]);
    else if (word === "uc") group.standIns = Math.max(0, number);
    else if (word === "u" && number !== 0 && !group.hidden) {
      text += String.fromCharCode(number);
      toSkip = group.standIns;
    }
  }
  return text.trimEnd();
}
