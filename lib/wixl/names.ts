// Upgrades depend on every value made here being the one that wixl makes.

import { sha1 } from "../formats/sha1/sha1.ts";

const GUID_NAMESPACE = Uint8Array.fromHex("de73ba5aed964a66ba1bfbb44e659ad7");
const utf8 = new TextEncoder();

/** The identifier that wixl and wixl-heat generate. */
export function wixlId(prefix: string, ...inputs: (string | undefined)[]): string {
  return prefix + sha1(utf8.encode(inputs.join("|"))).toHex().slice(0, 32).toUpperCase();
}

/** The GUID that wixl gives a component: a version 5 UUID of its path. */
export function wixlGuid(path: string): string {
  const bytes = sha1(Uint8Array.from([...GUID_NAMESPACE, ...utf8.encode(path)])).slice(0, 16);
  bytes[6] = (bytes[6] & 0x0f) | 0x50;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return bytes.toHex().toUpperCase().replace(/^(.{8})(.{4})(.{4})(.{4})(.{12})$/, "{$1-$2-$3-$4-$5}");
}
