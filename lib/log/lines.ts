// Bytes to lines. Appending mixes encodings and cutting loses the mark, so each line's encoding is judged by itself.

import type { ReadableFile } from "../system/host.ts";
import { guessedDecoder } from "./ansi.ts";
import { LONGEST_LINE } from "./limits.ts";

const LF = 10;
const CR = 13;
const UTF8 = new TextDecoder();
const UTF16 = new TextDecoder("utf-16le");
/** This much ASCII with no zero byte is not UTF-16. */
const SURELY_NARROW = 12;

/** Where a log's bytes come from. */
export type LogBytes = Pick<ReadableFile, "readAt">;

/** The same text with UTF-16's low byte first, if its mark says that it comes last. */
function littleEndian(file: LogBytes): LogBytes {
  const mark = new Uint8Array(2);
  file.readAt(mark, 0);
  if (mark[0] !== 0xfe || mark[1] !== 0xff) return file;
  return {
    readAt(target: Uint8Array, offset: number): number {
      const count = file.readAt(target.subarray(0, target.length & ~1), offset) & ~1;
      for (let at = 0; at < count; at += 2) [target[at], target[at + 1]] = [target[at + 1], target[at]];
      return count;
    },
  };
}

/** Reads a log a line at a time, in constant memory. */
export class LineReader {
  /** The number of the line that `next` gave last. */
  number = 0;
  /** Whether that line has its end. The last line of a log that is cut off may stop inside a number. */
  whole = true;
  readonly #file: LogBytes;
  readonly #buffer = new Uint8Array(16 * LONGEST_LINE);
  #ansi?: TextDecoder;
  #offset = 0;
  #start = 0;
  #end = 0;
  #drained = false;
  #wide = false;

  constructor(file: LogBytes, ansi?: TextDecoder) {
    this.#file = littleEndian(file);
    this.#ansi = ansi;
  }

  /** The next line without its end, and cut to the limit; undefined after the last. */
  next(): string | undefined {
    while (!this.whole) if (this.#piece() === undefined) return undefined;
    this.number++;
    return this.#piece();
  }

  #fill(): void {
    this.#buffer.copyWithin(0, this.#start, this.#end);
    this.#end -= this.#start;
    this.#start = 0;
    while (!this.#drained && this.#end < 2 * LONGEST_LINE) {
      const count = this.#file.readAt(this.#buffer.subarray(this.#end), this.#offset);
      this.#offset += count;
      this.#end += count;
      this.#drained = count === 0;
    }
  }

  #isMarkAt(at: number): boolean {
    return at + 1 < this.#end && this.#buffer[at] === 0xff && this.#buffer[at + 1] === 0xfe;
  }

  #skipMarks(): void {
    for (;; this.#start += 2) {
      if (!this.#drained && this.#end - this.#start <= LONGEST_LINE) this.#fill();
      if (!this.#isMarkAt(this.#start)) return;
      this.#wide = true;
    }
  }

  #piece(): string | undefined {
    this.#skipMarks();
    if (this.#start >= this.#end) return undefined;
    const bytes = this.#buffer;
    const start = this.#start;
    const limit = Math.min(this.#end, start + LONGEST_LINE);
    let zeros = false;
    let bits = 0;
    for (let at = start; at < limit; at++) {
      const byte = bytes[at];
      bits |= byte;
      if (byte === 0) zeros = true;
      else if (byte === 0xff && !zeros && this.#isMarkAt(at)) {
        // UTF-16 was appended to a line that had no end.
        this.#start = at;
        this.whole = true;
        return this.#narrow(start, at, bits);
      } else if (byte === LF) {
        const wide = (zeros || this.#wide) && at + 1 < this.#end && bytes[at + 1] === 0;
        // Otherwise this byte is half of a character, as in U+4E0A.
        const narrow = !zeros && (!this.#wide || bytes[at - 1] === CR || (at - start >= SURELY_NARROW && bits < 0x80));
        if (!wide && !narrow) continue;
        this.#wide = wide;
        this.#start = at + (wide ? 2 : 1);
        this.whole = true;
        // Counting from the end finds the right bytes in a log that starts in the middle of a character.
        return wide ? this.#utf16(start + (at - start) % 2, at) : this.#narrow(start, at, bits);
      }
    }
    this.#start = limit;
    this.whole = false;
    const padded = !this.#wide && bytes[start + 1] !== 0;
    return zeros && !padded ? this.#utf16(start, limit - (limit - start) % 2) : this.#narrow(start, limit, bits);
  }

  #utf16(start: number, end: number): string {
    const last = end > start && this.#buffer[end - 2] === CR && this.#buffer[end - 1] === 0 ? end - 2 : end;
    return last === start ? "" : UTF16.decode(this.#buffer.subarray(start, last));
  }

  #narrow(start: number, end: number, bits: number): string {
    const last = end > start && this.#buffer[end - 1] === CR ? end - 1 : end;
    if (last === start) return "";
    const bytes = this.#buffer.subarray(start, last);
    const text = UTF8.decode(bytes);
    if (bits < 0x80 || !text.includes("\ufffd")) return text;
    this.#ansi ??= guessedDecoder(this.#file);
    return this.#ansi.decode(bytes);
  }
}
