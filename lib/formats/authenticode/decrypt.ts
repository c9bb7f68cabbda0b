// The password-based encryption of keys and .pfx files: PBES2 of RFC 8018, and the older schemes of RFC 7292.

import { createDecipheriv, pbkdf2Sync } from "node:crypto";
import { concatenate } from "../byte-source.ts";
import { digestIn, type DigestName, digestOf } from "./algorithms.ts";
import { type Der, TAG } from "./der-read.ts";
import { wideText } from "./der-write.ts";

const PBES2 = "1.2.840.113549.1.5.13";
const PBKDF2 = "1.2.840.113549.1.5.12";
const HMACS = {
  sha1: "1.2.840.113549.2.7",
  sha256: "1.2.840.113549.2.9",
  sha384: "1.2.840.113549.2.10",
  sha512: "1.2.840.113549.2.11",
} as const;

type Cipher = readonly [name: string, keySize: number];
const TRIPLE_DES: Cipher = ["des-ede3-cbc", 24];
const PBES2_CIPHERS: Readonly<Record<string, Cipher>> = {
  "2.16.840.1.101.3.4.1.2": ["aes-128-cbc", 16],
  "2.16.840.1.101.3.4.1.42": ["aes-256-cbc", 32],
  "1.2.840.113549.3.7": TRIPLE_DES,
};
const OLDER_CIPHERS: Readonly<Record<string, Cipher>> = {
  "1.2.840.113549.1.12.1.3": TRIPLE_DES,
  "1.2.840.113549.1.12.1.5": ["rc2", 16],
  "1.2.840.113549.1.12.1.6": ["rc2", 5],
};
const MOST_ROUNDS = 1_000_000;

/** No password at all, which is not the same key as an empty one, is undefined. */
export type Password = string | undefined;

/** What RFC 7292 derives bytes for. */
export const DERIVED = { key: 1, iv: 2, mac: 3 } as const;

function roundsIn(count: Der | undefined): number {
  const rounds = count?.count() ?? 1;
  return rounds >= 1 && rounds <= MOST_ROUNDS ? rounds : count!.fail(`it asks for ${rounds} rounds of hashing`);
}

/** RFC 7292, appendix B: at least `size` bytes. */
export function derive(
  digest: DigestName,
  password: Password,
  [salt, count]: readonly [Der, Der | undefined],
  use: number,
  size: number,
): Uint8Array {
  const block = digest === "sha1" || digest === "sha256" ? 64 : 128;
  const repeated = (bytes: Uint8Array): Uint8Array =>
    Uint8Array.from({ length: Math.ceil(bytes.length / block) * block }, (_, index) => bytes[index % bytes.length]);
  const input = concatenate([salt.octets(), wideText(password === undefined ? "" : `${password}\0`)].map(repeated));
  let derived: Uint8Array = new Uint8Array();
  while (derived.length < size) {
    let piece = digestOf(digest, [new Uint8Array(block).fill(use), input]);
    for (let left = roundsIn(count) - 1; left > 0; left--) piece = digestOf(digest, [piece]);
    derived = concatenate([derived, piece]);
    // Each block of the input, as a big number, grows by the piece and one.
    const addend = repeated(piece);
    for (let index = input.length - 1, carry = 0; index >= 0; index--) {
      const sum = input[index] + addend[index % block] + (index % block === block - 1 ? 1 : carry);
      input[index] = sum;
      carry = sum >> 8;
    }
  }
  return derived;
}

function keysFor(algorithm: Der, password: Password): { cipher: string; key: Uint8Array; iv: Uint8Array } {
  const unknown = (id: Der): never =>
    id.fail(`it is encrypted by the scheme ${id.oid()}, and wick knows AES-128, AES-256, triple DES and RC2`);
  const [id, parameters] = [algorithm.at(0), algorithm.at(1)];
  if (id.oid() !== PBES2) {
    const [cipher, size] = OLDER_CIPHERS[id.oid()] ?? unknown(id);
    const bytes = (use: number, count: number): Uint8Array =>
      derive("sha1", password, [parameters.at(0), parameters.at(1)], use, count).subarray(0, count);
    return { cipher, key: bytes(DERIVED.key, size), iv: bytes(DERIVED.iv, 8) };
  }
  const [derivation, scheme] = [parameters.at(0), parameters.at(1)];
  if (derivation.at(0).oid() !== PBKDF2) unknown(derivation.at(0));
  const [cipher, size] = PBES2_CIPHERS[scheme.at(0).oid()] ?? unknown(scheme.at(0));
  const details = derivation.at(1);
  const hmac = details.find(TAG.sequence)?.at(0);
  const digest = hmac ? digestIn(HMACS, hmac.oid()) ?? unknown(hmac) : "sha1";
  const key = pbkdf2Sync(password ?? "", details.at(0).octets(), roundsIn(details.at(1)), size, digest);
  return { cipher, key, iv: scheme.at(1).octets() };
}

/** Undefined if the padding shows that the password is wrong. */
export async function decrypt(algorithm: Der, data: Uint8Array, password: Password): Promise<Uint8Array | undefined> {
  const { cipher, key, iv } = keysFor(algorithm, password);
  if (cipher === "rc2") return (await import("./rc2.ts")).decryptRc2(key, iv, data);
  try {
    const decipher = createDecipheriv(cipher, key, iv);
    return concatenate([decipher.update(data), decipher.final()]);
  } catch {
    return undefined;
  }
}
