import { viewOf } from "../../lib/formats/byte-source.ts";

/** ECMA's stand-in for a public key, whose token is B77A5C561934E089. */
const STANDARD_KEY = [0, 0, 0, 0, 0, 0, 0, 0, 4, 0, 0, 0, 0, 0, 0, 0];

/** The least 32-bit PE file that names an assembly: `Demo`, version 1.2.3.4, culture `de`, with the given CLR flags. */
export function sampleAssembly(flags: number): Uint8Array {
  const bytes = new Uint8Array(0x400);
  const text = (at: number, value: string): void => bytes.set(new TextEncoder().encode(value), at);
  const words = (at: number, ...values: number[]): void =>
    values.forEach((value, index) => viewOf(bytes).setUint32(at + index * 4, value, true));
  const shorts = (at: number, ...values: number[]): void =>
    values.forEach((value, index) => viewOf(bytes).setUint16(at + index * 2, value, true));
  const [optional, clr, root] = [0x58, 0x200, 0x250];
  const [tables, strings, blobs] = [root + 0x60, root + 0xc0, root + 0xe0];

  text(0, "MZ");
  words(0x3c, 0x40, 0x4550, 0x1014c, 0, 0, 0, 224, 0x10b);
  words(optional + 92, 16);
  words(optional + 96 + 14 * 8, clr, 72);
  // One section, loaded at its own offset.
  words(optional + 224 + 8, 0x200, clr, 0x200, clr);
  words(clr, 72, 0x50002, root, 0x100, flags);

  words(root, 0x424a5342, 0x10001, 0, 4, 0, 3 << 16);
  let at = root + 24;
  for (const [name, position] of [["#~", tables], ["#Strings", strings], ["#Blob", blobs]] as const) {
    words(at, position - root, 0x20);
    text(at + 8, name);
    at += 8 + (name.length + 4 & ~3);
  }
  // One Module row of ten bytes, then the Assembly row.
  words(tables + 8, 1, 1, 0, 0, 1, 1);
  shorts(tables + 32 + 10 + 4, 1, 2, 3, 4, 0, 0, 1, 1, 6);
  text(strings, "\0Demo\0de\0");
  bytes.set([0, STANDARD_KEY.length, ...STANDARD_KEY], blobs);
  return bytes;
}
