// The front of a cabinet: its header and its lists of folders and files.

import { Failure } from "../../diagnostics/message.ts";
import { type ByteSource, viewOf } from "../byte-source.ts";
import { unreadableCabinet } from "./read-messages.ts";

const HAS_PREVIOUS = 1;
const HAS_NEXT = 2;
const HAS_RESERVE = 4;
const FROM_PREVIOUS = 0xfffd;
const TO_NEXT = 0xfffe;
const THROUGH = 0xffff;
const UTF8_NAME = 0x80;
const MAX_NAME_BYTES = 256;
const READ_AHEAD = 1 << 18;
const ANSI = new TextDecoder("windows-1252");
const UTF8 = new TextDecoder();

/** Reads a source from front to back in large steps, and fails where it ends too soon. */
export class Cursor {
  #ahead: Uint8Array = new Uint8Array();

  constructor(
    private readonly source: ByteSource,
    public position: number,
    private readonly fail: (why: string) => never,
  ) {}

  #fill(length: number): void {
    if (this.#ahead.length < length) this.#ahead = this.source.read(this.position, Math.max(length, READ_AHEAD));
  }

  bytes(length: number): Uint8Array {
    if (this.position + length > this.source.size) this.fail("it is cut off");
    this.#fill(length);
    const bytes = this.#ahead.subarray(0, length);
    this.#ahead = this.#ahead.subarray(length);
    this.position += length;
    return bytes;
  }

  fields(length: number): DataView {
    return viewOf(this.bytes(length));
  }

  name(decoder: TextDecoder = ANSI): string {
    this.#fill(MAX_NAME_BYTES + 1);
    const length = this.#ahead.indexOf(0);
    if (length < 0 || length > MAX_NAME_BYTES) this.fail("it is cut off, or a name in it has no end");
    return decoder.decode(this.bytes(length + 1).subarray(0, length));
  }
}

/** A file in a cabinet. */
export interface CabinetFile {
  readonly name: string;
  readonly size: number;
  /** A cabinet's times have no zone; they are read as local ones. */
  readonly modified: Date;
  /** The number of the folder that holds its bytes, and where they start in it once expanded. */
  readonly folder: number;
  readonly offset: number;
}

/** A run of data blocks that are compressed as one. */
export interface CabinetFolder {
  readonly position: number;
  readonly blocks: number;
  readonly compression: number;
}

/** What a cabinet lists. */
export interface CabinetIndex {
  readonly source: ByteSource;
  readonly folders: readonly CabinetFolder[];
  /** Where their list starts. */
  readonly foldersAt: number;
  readonly files: readonly CabinetFile[];
  /** The bytes that each data block sets aside after its header. */
  readonly blockReserve: number;
  /** Whether the first folder is the rest of one that an earlier cabinet began. */
  readonly continuesPrevious: boolean;
  /** The cabinet in which the last folder goes on. */
  readonly continuedIn?: string;
  fail(why: string): never;
}

function dosTime(date: number, time: number): Date {
  return new Date(1980 + (date >> 9), (date >> 5 & 15) - 1, date & 31, time >> 11, time >> 5 & 63, (time & 31) * 2);
}

/** Reads the lists at the front of a cabinet. */
export function readIndex(source: ByteSource, name: string): CabinetIndex {
  const fail = (why: string): never => {
    throw new Failure(unreadableCabinet(name, why));
  };
  if (String.fromCharCode(...source.read(0, 4)) !== "MSCF") fail("it does not start as a cabinet does");
  const front = new Cursor(source, 0, fail);
  const header = front.fields(36);
  const stated = header.getUint32(8, true);
  if (stated > source.size) fail(`it is cut off: it has ${source.size} of its ${stated} bytes`);
  const flags = header.getUint16(30, true);
  const reserves = flags & HAS_RESERVE ? front.fields(4) : new DataView(new ArrayBuffer(4));
  front.bytes(reserves.getUint16(0, true));
  const neighbour = (flag: number): string | undefined => flags & flag ? [front.name(), front.name()][0] : undefined;
  neighbour(HAS_PREVIOUS);
  const next = neighbour(HAS_NEXT);

  const foldersAt = front.position;
  const folders = Array.from({ length: header.getUint16(26, true) }, (): CabinetFolder => {
    const entry = front.fields(8 + reserves.getUint8(2));
    return {
      position: entry.getUint32(0, true),
      blocks: entry.getUint16(4, true),
      compression: entry.getUint16(6, true),
    };
  });

  const list = new Cursor(source, header.getUint32(16, true), fail);
  let continuesPrevious = false;
  let continues = false;
  const files = Array.from({ length: header.getUint16(28, true) }, (): CabinetFile => {
    const entry = list.fields(16);
    const name = list.name(entry.getUint16(14, true) & UTF8_NAME ? UTF8 : ANSI);
    const mark = entry.getUint16(8, true);
    continuesPrevious ||= mark === FROM_PREVIOUS || mark === THROUGH;
    continues ||= mark === TO_NEXT || mark === THROUGH;
    const folder = mark === TO_NEXT ? folders.length - 1 : mark >= FROM_PREVIOUS ? 0 : mark;
    if (folders[folder] === undefined) fail(`'${name}' is in a folder that the cabinet does not have`);
    const modified = dosTime(entry.getUint16(10, true), entry.getUint16(12, true));
    return { name, size: entry.getUint32(0, true), modified, folder, offset: entry.getUint32(4, true) };
  });
  if (continues && next === undefined) fail("a file goes on in the next cabinet, and none is named");
  const continuedIn = continues ? next : undefined;
  return {
    source,
    folders,
    foldersAt,
    files,
    blockReserve: reserves.getUint8(3),
    continuesPrevious,
    continuedIn,
    fail,
  };
}
