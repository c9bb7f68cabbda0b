import { Failure } from "../../diagnostics/message.ts";
import type { Place } from "../../diagnostics/place.ts";
import type { ByteSource } from "../byte-source.ts";
import { codepageNumber, decodeText, unencodable } from "../msi/codepage.ts";
import type { Cell, Column, Table } from "../msi/database.ts";
import { unescapeField } from "./controls.ts";
import { invalidIdt } from "./messages.ts";

/** What an IDT file holds. `_ForceCodepage.idt` has no table. */
export interface Idt {
  readonly table?: Table;
  readonly codepage?: number;
}

/** Gives the bytes for a stream cell that names `file`. */
export type OpenStream = (table: string, file: string, place: Place) => ByteSource;

type Fail = (line: number, problem: string, cure: string) => never;

const LINE_END = /\r\n?|\n/;
const HEADING = "Start with three lines: the columns' names, their types, and the table's name with its key columns.";

/** The code page that the third line starts with, if it does. */
export function idtCodepage(bytes: Uint8Array): number | undefined {
  const third = new TextDecoder("windows-1252").decode(bytes.subarray(0, 1 << 16)).split(LINE_END, 3)[2];
  const digits = /^(\d{1,5})\t/.exec(third ?? "")?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/**
 * Whether bytes that read as this UTF-8 are more likely in the code page. A pair of its letters can form a sequence, as
 * the `ÓŁ` of Polish does, but then gives a stray character or two of a script that the page lacks.
 */
function isUtf8ByChance(text: string, codepage: number): boolean {
  const beyondAscii = new Set(text.match(/[^\0-\x7f]/gu));
  return beyondAscii.size < 3 &&
    [...beyondAscii].every((each) => /[\u0100-\u07ff]/.test(each) && unencodable(each, codepage) !== undefined);
}

function decode(bytes: Uint8Array, fail: Fail): string {
  const mark = (bytes[0] << 8) + bytes[1];
  const marked = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : mark === 0xefbb ? "utf-8" : undefined;
  const codepage = marked ? undefined : idtCodepage(bytes);
  if (codepage !== undefined && codepageNumber(String(codepage)) === undefined) {
    fail(3, `${codepage} is not a code page that wick knows`, "Use 65001 or a Windows ANSI code page.");
  }
  let text: string | undefined;
  try {
    text = new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    // It is in a code page, or damaged.
  }
  if (codepage && codepage !== 65001) {
    const inCodepage = decodeText(bytes, codepage);
    const fitsCodepage = !inCodepage.includes("\ufffd");
    if (text !== undefined && text !== inCodepage && !(fitsCodepage && isUtf8ByChance(text, codepage))) {
      fail(
        3,
        `it names code page ${codepage} and is saved as UTF-8`,
        "Take the number out of this line, or save the file in that code page.",
      );
    }
    text = fitsCodepage ? inCodepage : undefined;
  }
  if (text !== undefined) return text;
  return fail(
    0,
    `its text is not valid ${marked ?? (codepage ? `code page ${codepage}` : "UTF-8")}`,
    "Save it as UTF-8, or start its third line with its code page and a tab.",
  );
}

function readColumns(names: string[], types: string[], keys: string[], fail: Fail): Column[] {
  if (names.includes("") || types.length !== names.length) {
    fail(2, `it has ${names.length} column names and ${types.length} types`, HEADING);
  }
  const unknown = keys.find((key) => !names.includes(key));
  if (unknown !== undefined) fail(3, `the key '${unknown}' is none of its columns`, HEADING);
  return names.map((name, position) => {
    const [, letter, width] = /^([slivSLIV])(\d{1,3})$/.exec(types[position].trim()) ??
      fail(
        2,
        `'${types[position]}' is not a column type`,
        "Write s72, l255, i2, i4 or v0, with a capital letter to allow null.",
      );
    const kind = letter.toLowerCase();
    const type = kind === "i" ? "integer" : kind === "v" ? "stream" : "string";
    return {
      name,
      type,
      width: Number(width),
      key: keys.includes(name),
      nullable: letter !== kind,
      localizable: kind === "l",
    };
  });
}

/** Reads an IDT file as Microsoft's tools or msitools write it. Each row keeps its line as its place. */
export function readIdt(bytes: Uint8Array, file: string, openStream: OpenStream): Idt {
  const fail: Fail = (line, problem, cure) => {
    throw new Failure(invalidIdt(problem, cure), { file, line, column: 1 });
  };
  const lines = decode(bytes, fail).split(LINE_END);
  if (lines.length < 3) fail(0, "it has fewer than three lines", HEADING);
  const [names, types, third] = lines.slice(0, 3).map((line) => line.trimEnd().split("\t").map(unescapeField));
  const codepage = /^\d+$/.test(third[0]) && third.length > 1 ? Number(third.shift()) : undefined;
  const [name, ...keys] = third;
  if (name === "_ForceCodepage") {
    if (codepageNumber(String(codepage)) === undefined) {
      fail(3, "it names no code page that wick knows", "Start the line with one, such as 1252, and a tab.");
    }
    return { codepage };
  }
  if (name === "") fail(3, "it names no table", HEADING);
  const columns = readColumns(names, types, keys, fail);

  const rows: Cell[][] = [];
  const places: Place[] = [];
  for (let line = 4; line <= lines.length; line++) {
    if (lines[line - 1] === "" || (columns.length > 1 && /^ +$/.test(lines[line - 1]))) continue;
    const fields = lines[line - 1].split("\t");
    // Editors strip the tabs at the end of a line, so fields may be left out where null is allowed.
    if (fields.length > columns.length || columns.slice(fields.length).some((column) => !column.nullable)) {
      fail(
        line,
        `this line has ${fields.length} fields for ${columns.length} columns`,
        "Part fields with one tab. Within a text, write a tab as character 16 and a line break as 17 and 25.",
      );
    }
    const place = { file, line, column: 1 };
    places.push(place);
    rows.push(columns.map((column, position) => {
      const field = fields[position] ?? "";
      if (field === "") return null;
      if (column.type === "string") return unescapeField(field);
      if (column.type === "stream") return openStream(name, field, place);
      return /^ *[+-]?\d+ *$/.test(field)
        ? Number(field)
        : fail(line, `'${field}' in ${column.name} is not an integer`, "Write digits only.");
    }));
  }
  return { table: { name, columns, rows, places }, codepage };
}
