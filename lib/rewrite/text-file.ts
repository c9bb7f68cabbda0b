// Files that are rewritten in place, in the encoding that they came in.

import { Failure } from "../diagnostics/message.ts";
import { wholeFile } from "../diagnostics/place.ts";
import type { Host } from "../system/host.ts";
import { withTexts } from "../system/overlay.ts";
import { Transaction } from "../system/transaction.ts";
import { encodingOf, readTextFile } from "../xml/decode.ts";
import { encodingNotKept, tooLargeToRewrite } from "./messages.ts";

const MOST_MEGABYTES = 50;
const MARKS: Readonly<Record<string, readonly number[]>> = {
  "utf-8": [0xef, 0xbb, 0xbf],
  "utf-16le": [0xff, 0xfe],
  "utf-16be": [0xfe, 0xff],
};

type Encode = (text: string) => Uint8Array;

/** A file's text, and the way back to bytes. */
export interface TextFile {
  readonly path: string;
  readonly text: string;
  readonly encode: Encode;
}

/** A file and the text that it is to have. A new file's old text is empty. */
export interface Rewritten {
  readonly file: TextFile;
  readonly text: string;
}

function utf16(text: string, isLittleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), isLittleEndian);
  return new Uint8Array(view.buffer);
}

/** The platform cannot encode to a code page, so each character gets the bytes that it has in the file. */
function learntEncoder(bytes: Uint8Array, encoding: string): Encode {
  const decoder = new TextDecoder(encoding);
  const spellings = new Map<string, Uint8Array>();
  for (let start = 0, end = 1; end <= bytes.length; end++) {
    const isAscii = end === start + 1 && bytes[start] < 0x80;
    const character = isAscii ? "." : decoder.decode(bytes.subarray(end - 1, end), { stream: true });
    if (character === "") continue;
    if (!isAscii) spellings.set(character, bytes.subarray(start, end));
    start = end;
  }
  const spell = (character: string): Iterable<number> => {
    const code = character.codePointAt(0)!;
    return code < 0x80 ? [code] : spellings.get(character) ?? new TextEncoder().encode(`&#${code};`);
  };
  return (text) => Uint8Array.from(Iterator.from(text).flatMap(spell));
}

function encoderFor(bytes: Uint8Array, encoding: string): Encode {
  if (!Object.hasOwn(MARKS, encoding)) return learntEncoder(bytes, encoding);
  const mark = MARKS[encoding].every((byte, at) => bytes[at] === byte) ? "\ufeff" : "";
  if (encoding === "utf-8") return (text) => new TextEncoder().encode(mark + text);
  return (text) => utf16(mark + text, encoding === "utf-16le");
}

/** Reads a file. Throws a Failure if it cannot be read, or if its text would not be written back byte for byte. */
export function readForRewriting(host: Host, path: string): TextFile {
  let bytes: Uint8Array = new Uint8Array();
  function readFile(name: string): Uint8Array {
    bytes = host.readFile(name);
    return bytes;
  }
  const text = readTextFile({ ...host, readFile }, path);
  if (bytes.length > MOST_MEGABYTES * 2 ** 20) throw new Failure(tooLargeToRewrite(MOST_MEGABYTES), wholeFile(path));
  const encoding = encodingOf(bytes, path);
  const encode = encoderFor(bytes, encoding);
  const again = encode(text);
  if (again.length !== bytes.length || again.some((byte, at) => byte !== bytes[at])) {
    throw new Failure(encodingNotKept(encoding), wholeFile(path));
  }
  return { path, text, encode };
}

/** A file that is not there yet, in UTF-8. */
export function newFile(path: string, text: string): Rewritten {
  return { file: { path, text: "", encode: (each) => new TextEncoder().encode(each) }, text };
}

/** A host on which the files read as if they had been written. One that is its package's payload too stays the same. */
export function asRewritten(host: Host, rewritten: readonly Rewritten[]): Host {
  const over = (files: readonly Rewritten[]): Host =>
    withTexts(host, Object.fromEntries(files.map(({ file, text }) => [file.path, text])));
  return { ...over(rewritten.filter(({ file }) => file.text === "")), readFile: over(rewritten).readFile };
}

/** Replaces all the files, or none. */
export function writeRewritten(host: Host, rewritten: readonly Rewritten[]): void {
  using transaction = new Transaction(host, []);
  for (const { file, text } of rewritten) transaction.add(file.path, (write) => write(file.encode(text)));
  transaction.commit();
}
