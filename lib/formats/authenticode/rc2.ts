// OpenSSL before 3.0 encrypts a .pfx file's certificates with RC2, which the platform lacks.

import untypedRc2 from "node-forge/rc2";
import untypedUtilities from "node-forge/util";

/** In this library, bytes are the characters of a string. */
interface Bytes {
  getBytes(): string;
}
interface Decipher {
  start(iv: string): void;
  update(input: Bytes): void;
  finish(): boolean;
  readonly output: Bytes;
}
const rc2: { createDecryptionCipher(key: string, bits: number): Decipher } = untypedRc2;
const utilities: { createBuffer(bytes: string): Bytes } = untypedUtilities;

function asText(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}

/** Undefined if the padding is wrong. */
export function decryptRc2(key: Uint8Array, iv: Uint8Array, data: Uint8Array): Uint8Array | undefined {
  const decipher = rc2.createDecryptionCipher(asText(key), key.length * 8);
  decipher.start(asText(iv));
  decipher.update(utilities.createBuffer(asText(data)));
  return decipher.finish() ? Uint8Array.from(decipher.output.getBytes(), (each) => each.charCodeAt(0)) : undefined;
}
