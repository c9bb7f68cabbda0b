import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { wholeFile } from "../diagnostics/place.ts";
import { whyUnreadable } from "../system/errors.ts";
import type { Host } from "../system/host.ts";
import { cannotRead, fileTooLarge, looksLikeUtf8, undecodable, unknownEncoding } from "./messages.ts";

const MOST_MEGABYTES = 400;
const DECLARED = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)["']/;
/** Labels that a file of single bytes cannot mean to the letter; editors leave them behind on saving as UTF-8. */
const READ_AS_UTF8 = /^(utf-?(8|16|32)(le|be)?|unicode|ucs-?2|(us-)?ascii|)$/i;
const WINDOWS_NAMES: Readonly<Record<string, string>> = {
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  65001: "utf-8",
};

/** The encoding that the first bytes prove: a byte-order mark, or the zero half of a UTF-16 ASCII character. */
function markedEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if ((a === 0 && b === 0 && c === 0xfe) || (a === 0xff && b === 0xfe && c === 0 && d === 0)) return "utf-32";
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0)) return "utf-16be";
  return undefined;
}

function declaredEncoding(bytes: Uint8Array): string {
  return DECLARED.exec(String.fromCharCode(...bytes.subarray(0, 400)))?.[1].trim() ?? "";
}

function decoderFor(label: string, file: string): TextDecoder {
  const number = /^(?:windows-?|cp-?)?(\d+)$/i.exec(label)?.[1];
  try {
    return new TextDecoder(number === undefined ? label : WINDOWS_NAMES[number] ?? `windows-${number}`, {
      fatal: true,
    });
  } catch {
    throw new Failure(unknownEncoding(label), { file, line: 1, column: 1 });
  }
}

function decodeOrFail(bytes: Uint8Array, label: string, reason: string, file: string): string {
  const decoder = decoderFor(label, file);
  try {
    return decoder.decode(bytes);
  } catch {
    const lossy = new TextDecoder(decoder.encoding).decode(bytes);
    const lines = lossy.slice(0, lossy.indexOf("\ufffd")).split(/\r\n?|\n/);
    const place = { file, line: lines.length, column: lines[lines.length - 1].length + 1 };
    throw new Failure(undecodable(label.toUpperCase(), reason), place);
  }
}

function isUtf8BeyondAscii(bytes: Uint8Array): boolean {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes).length < bytes.length;
  } catch {
    return false;
  }
}

/**
 * The text of a source, project or response file. A byte-order mark wins over an XML declaration, and without either
 * the file is UTF-8. Throws a Failure rather than guess a code page.
 */
export function decodeText(bytes: Uint8Array, file: string, diagnostics?: Diagnostics): string {
  const marked = markedEncoding(bytes.subarray(0, 4));
  if (marked !== undefined) return decodeOrFail(bytes, marked, "which is what the file starts as", file);
  const declared = declaredEncoding(bytes);
  if (READ_AS_UTF8.test(declared)) return decodeOrFail(bytes, "utf-8", "and the file names no code page", file);
  const text = decodeOrFail(bytes, declared, "which the file declares", file);
  if (isUtf8BeyondAscii(bytes) && text !== new TextDecoder().decode(bytes)) {
    diagnostics?.report(looksLikeUtf8(declared), { file, line: 1, column: 1 });
  }
  return text;
}

/** The platform's name for the encoding that {@linkcode decodeText} reads a file in. */
export function encodingOf(bytes: Uint8Array, file: string): string {
  const label = markedEncoding(bytes.subarray(0, 4)) ?? declaredEncoding(bytes).replace(READ_AS_UTF8, "utf-8");
  return decoderFor(label, file).encoding;
}

/** Reads and decodes a file, or throws a Failure. */
export function readTextFile(host: Host, path: string, diagnostics?: Diagnostics): string {
  let bytes: Uint8Array | undefined;
  try {
    if (host.stat(path).size <= MOST_MEGABYTES * 2 ** 20) bytes = host.readFile(path);
  } catch (thrown) {
    throw new Failure(cannotRead(path, whyUnreadable(thrown)));
  }
  if (bytes === undefined) throw new Failure(fileTooLarge(path, MOST_MEGABYTES), wholeFile(path));
  return decodeText(bytes, path, diagnostics);
}
