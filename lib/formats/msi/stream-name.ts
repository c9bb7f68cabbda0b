// Windows Installer packs two characters of a stream's name into one UTF-16 unit.

import { Failure } from "../../diagnostics/message.ts";
import { MAX_NAME_LENGTH } from "../cfb/layout.ts";
import type { Cell, Table } from "./database.ts";
import { streamNameTooLong } from "./messages.ts";

const ALPHABET = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz._";
const PAIR = 0x3800;
const SINGLE = 0x4800;

/** What the stored name of a table's stream starts with. */
export const TABLE_MARK = "\u4840";
export const SUMMARY_STREAM = "\x05SummaryInformation";
export const SIGNATURE_STREAM = "\x05DigitalSignature";

/** The class ids of root storages. */
export const DATABASE_CLASS = "{000C1084-0000-0000-C000-000000000046}";
export const TRANSFORM_CLASS = "{000C1082-0000-0000-C000-000000000046}";
export const PATCH_CLASS = "{000C1086-0000-0000-C000-000000000046}";

/** Whether a stream is a signature or another of the system's own. */
export function isSystemStream(name: string): boolean {
  return name.startsWith("\x05");
}

/** Names that start with a control character, such as a signature's, belong to the system and are not packed. */
function pack(name: string): string {
  if (name.charCodeAt(0) < 32) return name;
  let packed = "";
  for (let index = 0; index < name.length; index++) {
    const first = ALPHABET.indexOf(name[index]);
    const second = first < 0 || index + 1 === name.length ? -1 : ALPHABET.indexOf(name[index + 1]);
    if (first < 0) packed += name[index];
    else if (second < 0) packed += String.fromCharCode(SINGLE + first);
    else {
      packed += String.fromCharCode(PAIR + first + 64 * second);
      index++;
    }
  }
  return packed;
}

/** The stored name of a stream, or with {@linkcode TABLE_MARK} of a table. */
export function encodeStreamName(name: string, mark: "" | typeof TABLE_MARK = ""): string {
  const stored = mark + pack(name);
  if (stored.length > MAX_NAME_LENGTH) throw new Failure(streamNameTooLong(name));
  return stored;
}

/** The name that a stored one stands for. A table's keeps its {@linkcode TABLE_MARK}. */
export function decodeStreamName(stored: string): string {
  return stored.replace(/[\u3800-\u483f]/g, (character) => {
    const unit = character.charCodeAt(0);
    return unit >= SINGLE ? ALPHABET[unit - SINGLE] : ALPHABET[(unit - PAIR) & 63] + ALPHABET[(unit - PAIR) >> 6];
  });
}

/** A row's key cells, joined. */
export function rowKey({ columns }: Pick<Table, "columns">, row: readonly Cell[], separator = "/"): string {
  return row.filter((_, index) => columns[index]?.key).join(separator);
}

/** The name of the stream that holds a row's stream cell. */
export function cellStreamName(table: Pick<Table, "name" | "columns">, row: readonly Cell[]): string {
  return `${table.name}.${rowKey(table, row, ".")}`;
}
