import { crc32 } from "node:zlib";
import { concatenate, viewOf } from "../../lib/formats/byte-source.ts";

/** Little-endian numbers, each with its size in bytes. */
function record(...fields: readonly (readonly [size: 2 | 4, value: number])[]): Uint8Array {
  return concatenate(fields.map(([size, value]) => {
    const bytes = new Uint8Array(4);
    viewOf(bytes).setUint32(0, value, true);
    return bytes.subarray(0, size);
  }));
}

/** A zip file that stores these files as they are. */
export function storedZip(files: Readonly<Record<string, Uint8Array>>): Uint8Array {
  const [members, entries]: Uint8Array[][] = [[], []];
  let position = 0;
  for (const [path, bytes] of Object.entries(files)) {
    const name = new TextEncoder().encode(path);
    const sizes = record([4, crc32(bytes)], [4, bytes.length], [4, bytes.length], [2, name.length], [2, 0]);
    const header = concatenate([record([2, 20], [2, 0], [2, 0], [4, 0x50210000]), sizes]);
    members.push(concatenate([record([4, 0x04034b50]), header, name, bytes]));
    entries.push(record([4, 0x02014b50], [2, 20]), header, record([2, 0], [2, 0], [2, 0], [4, 0], [4, position]), name);
    position += members.at(-1)!.length;
  }
  const directory = concatenate(entries);
  const counts = record([2, members.length], [2, members.length], [4, directory.length], [4, position], [2, 0]);
  return concatenate([...members, directory, record([4, 0x06054b50], [4, 0]), counts]);
}
